"""The files in rules/ are the reasoner, and are plain Datalog."""

import json
import re

import clingo
import pytest
from helpers import ROOT, onto, text
from hypothesis import given
from oracle import descriptions, inclusions
from strategies import cases, randoms

import lwo_logic
from lwo_logic import Reasoner, parse, show
from lwo_logic.datalog.database import Database
from lwo_logic.datalog.program import Program, parse_rules
from lwo_logic.reasoning import facts
from lwo_logic.reasoning.graph import ConstraintGraph
from lwo_logic.views.factbase import fact_lines
from lwo_logic.views.pen import Pen
from lwo_logic.views.trace import trace

RULES = [line for line in facts.rule_text().splitlines() if ":-" in line]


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


@given(cases, randoms)
def test_clingo_derives_every_relation_alike(engine, case, random):
    reasoner = Reasoner(case.ontology)
    asked = random.choices(inclusions(descriptions(case.terms)), k=6)
    _, given = reasoner.graph.question(
        [reasoner.vocabulary.query(" <= ".join(c))[0] for c in asked]
    )
    nodes = reasoner.graph.facts["description"]
    given |= {p: set(random.choices(nodes, k=4)) for p in ("asked", "target", "kept", "fork")}
    given |= {**reasoner.graph.facts, "level": [(n,) for n in range(4)]}
    expected = solved(
        " ".join(f"{p}({','.join(map(str, row))})." for p, rows in given.items() for row in rows)
    )
    derived = Database(facts.rules(), given, engine).ask_all(list(expected), {})
    assert dict(zip(expected, map(set, derived), strict=True)) == expected


def test_clingo_gives_the_recorded_answers_from_the_printed_facts(shared):
    for line in (shared / "cases/implication.jsonl").read_text().splitlines():
        case = json.loads(line)
        reasoner = Reasoner(parse(case["ontology"]))
        for answer, texts in ((True, case["implied"]), (False, case["not_implied"])):
            queries = [reasoner.vocabulary.query(query)[0] for query in texts]
            found = solved("\n".join(fact_lines(reasoner, queries, Pen(reasoner.ontology))))
            assert len(found["query"]) == len(set(queries))
            assert {row[:2] for row in found["implied"]} == (found["query"] if answer else set())


def test_names_and_labels_never_become_facts(lwo):
    source = text('class X123 "\\nbottom(2). *% %*"; X123 ⊑ <a:b\\u000abottom(2).>')
    assert solved(lwo("facts", "-", stdin=source).out)["bottom"] == {(1,)}


def test_each_rule_has_a_name():
    for comment in re.findall(r"(?m)^(.*)\n.*:-", facts.rule_text()):
        assert comment.startswith("% [")


def observations():
    """Results that users see, which between them depend on every rule."""
    numbers = "A ⊑ (≥9 p); (≥2 p) ⊑ B; B ⊑ ¬C; D ⊑ C; Z ⊑ D; (≥7 p) ⊑ ∃q; E ⊑ ⊥; F ⊑ E"
    ranks = "K ⊑ B; K ⊑ ¬B; J ⊑ K; J ≡ I; ∃p ⊑ I; H ⊑ ∃p⁻; G ⊑ ⊥; G ⊑ K; L ⊑ ∃q; ∃q⁻ ⊑ K"
    for source, query in ((numbers, "A ⊑ ¬Z"), (ranks, "H ⊑ ¬L")):
        yield trace(Reasoner(onto(source)), query)
    reasoner = Reasoner(onto(numbers))
    for query in ("A ⊑ (≥4 p)", "(≥4 p) ⊑ B", "(≥5 p) ⊑ (≥4 p)", "F ⊑ A", "A ⊑ ¬F", "Z ⊑ ¬A"):
        yield show(reasoner.explain(query))
    yield show(Reasoner(onto(ranks)).explain("H ⊑ ⊥"))
    for keep in (["A", "Z", "F", "q"], ["B", "C", "D"]):
        yield show(lwo_logic.project(onto(numbers), keep))
    yield show(lwo_logic.project(onto(ranks), ["H"]))
    for source in (
        "A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ D; D ⊑ ¬X; A ⊑ ¬X",
        "A ⊑ (≥9 p); A ⊑ (≥2 p); (≥9 p) ⊑ (≥3 p); (≥9 p) ⊑ X",
        "A ⊑ (≥9 p); (≥2 p) ⊑ B; A ⊑ B; X ⊑ (≥5 p)",
        "A ⊑ (≥9 p); (≥5 p) ≡ (≥5 q); A ⊑ (≥2 q)",
    ):
        yield show(lwo_logic.minimize(onto(source)))
    yield show(lwo_logic.diff(onto("A ⊑ B; B ⊑ C; X ⊑ A"), onto("A ⊑ B; X ⊑ A"), all=True))
    yield show(lwo_logic.intersect(onto("A ⊑ X; X ⊑ ¬B"), onto("A ⊑ ¬B")))
    sub, query = sorted(onto("(≥2 p) ⊑ (≥2 q); (≥2 p) ⊑ ∃q").constraints, reverse=True)
    yield ConstraintGraph([], [query.right]).conditions([query], [sub])


@pytest.fixture(scope="module")
def with_all_rules():
    return list(observations())


@pytest.mark.parametrize("rule", RULES)
def test_deleting_a_rule_changes_a_result(with_all_rules, monkeypatch, rule):
    rest = Program(parse_rules("\n".join(other for other in RULES if other != rule)))
    for name, value in vars(rest).items():
        monkeypatch.setattr(facts.rules(), name, value)
    try:
        is_same = all(a == b for a, b in zip(observations(), with_all_rules, strict=True))
    except (LookupError, ValueError, TypeError):  # the drivers found an answer missing
        is_same = False
    assert not is_same
