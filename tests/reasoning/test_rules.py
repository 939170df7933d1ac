"""The files in rules/ are the reasoner, and are plain Datalog."""

import json
from unittest.mock import patch

import clingo
import pytest
from helpers import EXAMPLES, ROOT, text
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import descriptions, inclusions
from related import beside_a_union, flat_queries, related_cases
from strategies import cases, randoms

import lwo_logic
from lwo_logic import Reasoner, parse
from lwo_logic.datalog.database import Database
from lwo_logic.datalog.program import parse_rules
from lwo_logic.reasoning import deep, facts
from lwo_logic.reasoning.factbase import fact_lines
from lwo_logic.views.pen import Pen


def as_if_deep():
    return patch.multiple(deep, DEPTH=0, PAIRS=0)


def rules_in(files):
    texts = (path.read_text("utf-8") for path in sorted(ROOT.glob(f"rules/{files}.dl")))
    return [line for source in texts for line in source.splitlines() if ":-" in line]


PAPER, BEYOND = rules_in("[0-9]*"), rules_in("r*")


def solved(fact_text):
    """The one answer set that clingo finds for the facts and the rule files, as they are."""
    control = clingo.Control(["--warn=none", "0"])
    for path in sorted((ROOT / "rules").glob("*.dl")):
        control.load(str(path))
    control.add(fact_text)
    control.ground()
    with control.solve(yield_=True) as models:
        (atoms,) = [model.symbols(atoms=True) for model in models]
    relations = {predicate: set() for predicate in facts.rules().arity}
    for atom in atoms:
        relations[atom.name].add(tuple(argument.number for argument in atom.arguments))
    return relations


def assert_clingo_agrees(given, engine):
    expected = solved(
        " ".join(f"{p}({','.join(map(str, row))})." for p, rows in given.items() for row in rows)
    )
    derived = Database(facts.rules(), given, engine).ask_all(list(expected), {})
    assert dict(zip(expected, map(set, derived), strict=True)) == expected


def facts_of(graph, queries, **more):
    found = {predicate: set(rows) for predicate, rows in graph.facts.items()}
    for predicate, rows in (graph.question(queries).given | more).items():
        found.setdefault(predicate, set()).update(rows)
    return found


@given(cases, randoms)
def test_clingo_derives_every_relation_alike(engine, case, random):
    reasoner = Reasoner(case.ontology)
    asked = random.choices(inclusions(descriptions(case.terms)), k=6)
    queries = [reasoner.vocabulary.query(" <= ".join(c))[0] for c in asked]
    nodes = reasoner.graph.facts["description"]
    more = {p: random.choices(nodes, k=4) for p in ("asked", "target", "kept", "fork")}
    more["level"] = [(n,) for n in range(4)]
    assert_clingo_agrees(facts_of(reasoner.graph, queries, **more), engine)


@settings(max_examples=settings().max_examples // 5)
@given(related_cases("el", "mixed"), randoms)
def test_clingo_derives_every_relation_beyond_the_paper_alike(engine, case, random):
    reasoner = Reasoner(beside_a_union(case.text))
    queries = [reasoner.inclusions(q)[0] for q in random.sample(flat_queries(case.logic), 6)]
    nodes, roles = (reasoner.graph.facts[p] for p in ("description", "role"))
    more = {p: random.choices(nodes, k=4) for p in ("context", "kept", "kept_class")}
    more |= {"kept_role": random.choices(roles, k=2)}
    assert_clingo_agrees(facts_of(reasoner.graph, queries, **more), engine)


def test_clingo_answers_about_relations_from_the_printed_facts(lwo):
    for query, holds in (("Thumb ⊑ ArmPart", True), ("Arm ⊑ ∃part_of.Hand", False)):
        assert bool(solved(lwo("facts", EXAMPLES / "arm.lwo", query).out)["implied"]) == holds


@given(cases, st.lists(st.tuples(*[st.integers(0, 11)] * 2, st.integers(0, 6)), max_size=30))
def test_the_fast_path_for_deep_graphs_changes_nothing(engine, case, arcs):
    tangle = (
        f"K{max(e, f)} ⊑ {'¬L' if n == 0 else '¬K' if n == 1 else 'K'}{min(e, f)}"
        for e, f, n in arcs
        if e != f
    )
    for ontology in (case.ontology, parse("\n".join(["L1 ⊑ L0\nL2 ⊑ L1", *tangle]))):
        expected = lwo_logic.minimize(ontology)
        with as_if_deep():
            assert lwo_logic.minimize(ontology, engine=engine) == expected


@given(related_cases("el", "ql", "mixed"))
def test_the_way_for_deep_graphs_changes_nothing_with_relations(engine, case):
    ontology = parse(case.text)
    classified, reduced = lwo_logic.classify(ontology), lwo_logic.reduce(ontology)
    with as_if_deep():
        assert lwo_logic.classify(ontology, engine=engine) == classified
        found = lwo_logic.reduce(ontology, engine=engine)
    # Of two constraints that imply each other, it may keep the other.
    assert len(found.constraints) == len(reduced.constraints) and not lwo_logic.diff(found, reduced)


ENDS = [("C0 ⊑ ⊥", "⊥"), ("C0 ⊑ X\n∃p.X ⊑ X", "X")]


def long_row(n, end):
    return parse("\n".join([end, *(f"C{i + 1} ⊑ ∃p.C{i}" for i in range(n))]))


@pytest.mark.parametrize(("end", "goal"), ENDS)
def test_what_passes_along_many_links_has_a_proof(engine, end, goal):
    n = 45
    ontology = long_row(n, end)
    (proof,) = Reasoner(ontology, engine=engine).explain(f"C{n} ⊑ {goal}").proofs
    assert set(proof.justification) == set(ontology.constraints)


@given(cases, randoms)
def test_no_new_rule_fires_in_the_logic_of_the_paper(case, random):
    reasoner = Reasoner(case.ontology)
    asked = random.choices(inclusions(descriptions(case.terms)), k=6)
    queries = [reasoner.vocabulary.query(" <= ".join(c))[0] for c in asked]
    found = solved("\n".join(fact_lines(reasoner.ontology, queries, Pen(reasoner.ontology).names)))
    old, new = ({r.head.predicate for r in parse_rules("\n".join(own))} for own in (PAPER, BEYOND))
    assert [predicate for predicate in new - old if found[predicate]] == []


def test_clingo_gives_the_recorded_answers_from_the_printed_facts(shared):
    for line in (shared / "cases/implication.jsonl").read_text().splitlines():
        case = json.loads(line)
        reasoner = Reasoner(parse(case["ontology"]))
        for answer, texts in ((True, case["implied"]), (False, case["not_implied"])):
            queries = [reasoner.vocabulary.query(query)[0] for query in texts]
            found = solved(
                "\n".join(fact_lines(reasoner.ontology, queries, Pen(reasoner.ontology).names))
            )
            assert len(found["query"]) == len(set(queries))
            assert {row[:2] for row in found["implied"]} == (found["query"] if answer else set())


def test_names_and_labels_never_become_facts(lwo):
    source = text('class X123 "\\nbottom(2). *% %*"; X123 ⊑ <a:b\\u000abottom(2).>')
    assert solved(lwo("facts", "-", stdin=source).out)["bottom"] == {(1,)}


def test_each_rule_has_a_name_of_its_own():
    names = [rule.name for rule in facts.rules().rules]
    assert all(names) and len(set(names)) == len(names)
