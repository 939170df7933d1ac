"""The search against HermiT's answers, against brute force, and on published ontologies."""

import gzip
import json
import random
from collections import Counter

import networkx as nx
import pytest
from helpers import onto, sample
from semantics import interpretations
from verified import verified

from lwo_logic import Inclusion, Reasoner, check, classify, load
from lwo_logic.files.load import load_bytes
from lwo_logic.model.descriptions import BOTTOM
from lwo_logic.model.idioms import as_statement
from lwo_logic.model.iris import BARE
from lwo_logic.model.sorts import kinds_of


@pytest.mark.parametrize("syntax", ["lwo", "ofn"])
@pytest.mark.parametrize("kind", ["alc", "shiq", "sroiq", "individuals"])
def test_random_ontologies_get_the_answers_of_hermit(shared, kind, syntax):
    cases = map(json.loads, (shared / "cases/full.jsonl").read_text("utf-8").splitlines())
    answers = Counter()
    for case in sample([case for case in cases if case["kind"] == kind][syntax == "ofn" :], 12):
        reasoner = Reasoner(load_bytes(case[syntax].encode(), f"case.{syntax}"))
        for right, queries in (("yes", case["implied"]), ("no", case["not_implied"])):
            for query in sample(queries[::-1], 4):
                answers[answer := verified(reasoner, query)] += 1
                assert answer in (right, "cannot tell"), (case["seed"], query)
    assert answers["cannot tell"] <= answers.total() / 100


def description(chance, depth):
    forms = ["not {0}", "({0} and {1})", "({0} or {1})", "(some {r}. {0})", "(only {r}. {0})"]
    forms += ["(>= 2 {r}. {0})", "(<= 1 {r}. {0})", "(self p)", "{{a}}"]
    if not depth or chance.random() < 0.25:
        return chance.choice("AB")
    parts = (description(chance, depth - 1) for _ in range(2))
    return chance.choice(forms).format(*parts, r=chance.choice(["p", "p^-"]))


@pytest.mark.parametrize("seed", sample(range(300), 10))
def test_a_tiny_counter_example_is_never_missed(seed):
    chance = random.Random(seed)
    lines = [f"{description(chance, 2)} <= {description(chance, 2)}" for _ in range(9)]
    trait = chance.choice(["", "", "symmetric", "asymmetric", "functional", "irreflexive"])
    ontology = onto("; ".join([f"class A, B; property p {trait}; individual a", *lines[:3]]))
    reasoner, terms = Reasoner(ontology), ([BARE + "A", BARE + "B"], [BARE + "p"], [BARE + "a"])
    every = (model for size in (1, 2) for model in interpretations(size, *terms))
    models = [m for m in every if all(m.holds(axiom.statement) for axiom in ontology.axioms)]
    for query in lines[3:]:
        statements = list(map(as_statement, reasoner.inclusions(query)))
        is_refuted = any(not model.holds(s) for model in models for s in statements)
        answer = verified(reasoner, query)
        assert answer == "no" or not is_refuted, query
    assert check(ontology).consistent is not False or not models


def published(shared, name):
    return load(next((shared / "ontologies").rglob(name + "*")), imports=False)


def superclasses(arcs):
    graph = nx.DiGraph(arcs)
    above = {e: nx.descendants(graph, e) - {"top"} for e in graph}
    return {e: {BOTTOM} if BOTTOM in own else own for e, own in above.items() if own}


QUICK = ["bfo-core.owl", "cmt.owl", "confOf.owl", "edas.owl", "ekaw.owl", "family.owx"]
QUICK += ["foaf-0.98-20100809.rdf", "gistCore.ttl", "iao.owl", "org.ttl", "people+pets.owl"]
QUICK += ["pizza.owl", "prov-o.ttl", "ro.owl", "so.owl", "time.ttl", "zfa.obo", "food.rdf"]


@pytest.mark.parametrize("name", QUICK + sample(["", "sio.owl"], 2)[1:])
def test_classify_gives_the_hierarchy_of_hermit_and_konclude(shared, name):
    result = classify(published(shared, name))
    with gzip.open(shared / f"cases/hierarchies/{name}.tsv.gz", "rt") as file:
        theirs = [(e, BOTTOM if f == "bottom" else f) for e, f in map(str.split, file)]
    ours = [c for c in result.constraints if all(isinstance(e, str) for e in c)]
    ours = [c for c in ours if not kinds_of(result).is_data(c.left)] if "family" in name else ours
    assert superclasses(ours) == superclasses(theirs)
    assert not [note for note in result.notes if note.kind == "undecided"]


@pytest.mark.parametrize(
    "name", ["foaf-0.98", "pizza.owl", "org.ttl", "gistCore", "ro.owl", "so.owl"]
)
def test_a_false_inclusion_has_a_world_that_obeys_the_whole_file(shared, name):
    reasoner, chance = Reasoner(published(shared, name)), random.Random(0)
    classes = sorted(iri for iri in reasoner.ontology.classes if "w3.org/2001" not in iri)
    queries = [Inclusion(*chance.sample(classes, 2)) for _ in sample(range(100), 25)]
    assert "cannot tell" not in [verified(reasoner, query) for query in queries]
