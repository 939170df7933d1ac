"""Answers and their reasons beyond the paper's logic."""

import copy
import json
from functools import partial

import pytest
from checker import check
from helpers import ROOT, explained, onto, owl, sample, text
from hypothesis import given, settings
from related import (
    CASES,
    STEPS,
    beside_a_union,
    description,
    flat_queries,
    recorded,
    related_cases,
    roles,
    true_of,
)
from strategies import randoms
from verified import verified

from lwo_logic import Inclusion, Ontology, Reasoner, load, parse, show
from lwo_logic.views.picture import picture
from lwo_logic.views.trace import trace

PARTS = "Finger ⊑ ∃part_of.Hand; Hand ⊑ ∃part_of.Arm"


def answers(case, engine):
    queries = [*flat_queries(case["logic"]), *case["implied"], *case["not_implied"]]
    return true_of(parse(case["ontology"]), queries, engine), {*case["flat"], *case["implied"]}


@pytest.mark.parametrize("logic", ["el", "ql"])
def test_every_recorded_answer_is_found(shared, engine, logic):
    for case in sample(recorded(shared, logic), 2 if engine == "duckdb" else 10):
        found, expected = answers(case, engine)
        assert found == expected
        reasoner = Reasoner(parse(case["ontology"]))
        for query in case["flat"][:3] + case["not_implied"]:
            assert not reasoner.exactness.reasons(reasoner.inclusions(query))


def test_on_mixtures_the_search_finds_what_the_rules_miss(shared, engine):
    for case in sample(recorded(shared, "mixed"), 14):
        found, expected = answers(case, engine)
        assert found <= expected
        assert (
            true_of(parse(case["ontology"]), expected - found, engine, "normal") == expected - found
        )


def verify(reasoner, query, source):
    """The checker accepts a yes or an exact no, and a proof needs all that it cites."""
    found = explained(reasoner, query)
    if found["counter_example"] or any(proof[0]["rule"] == "search" for proof in found["proofs"]):
        verified(reasoner, query)
        return found
    if found["answer"] == "yes" or found["exact"]:
        check(found, source)
    for proof in reasoner.explain(query).proofs:
        cited, inclusion = proof.justification, reasoner.inclusions(query)[0]
        for spared in cited:
            rest = reasoner.ontology.stating(c for c in cited if c != spared)
            assert not Reasoner(rest, effort="rules").implies(inclusion)
    return found


def spelled(reasoner, query):
    return show(reasoner.inclusions(query)[0], reasoner.ontology, ascii=True)


@settings(max_examples=settings().max_examples // 2)
@given(related_cases("el", "ql", "mixed"), randoms)
def test_random_queries_have_checked_explanations(engine, case, random):
    reasoner, flat = Reasoner(case.ontology, engine=engine), flat_queries(case.logic)
    true = sorted(true_of(case.ontology, flat))
    e, f = (description(random, case.logic) for _ in range(2))
    p, q, r = random.choices(roles(case.logic), k=3)
    others = [f"{e} <= {f}", f"{e} <= not ({f})", f"{p} o {q} <= {r}", *random.sample(flat, 3)]
    for query in [random.choice(true or flat), random.choice(others)]:
        verify(reasoner, spelled(reasoner, query), case.text)


@pytest.mark.parametrize(("constraints", "query", "rule"), STEPS)
def test_the_checker_takes_each_step_and_no_forgery(engine, constraints, query, rule):
    source = text(f"property p, q, r, s; class A, B, C, D; {constraints}")
    found = verify(Reasoner(parse(source), engine=engine), query, source)
    (proof,) = found["proofs"]
    assert rule in [step["rule"] for step in proof]
    for i, step in enumerate(proof):
        left, _, _ = step["conclusion"].partition(" <= ")
        forged = copy.deepcopy(found)
        forged["proofs"][0][i]["conclusion"] = f"{left} <= Other"
        with pytest.raises(AssertionError):
            check(forged, source)


@pytest.mark.parametrize(
    ("constraints", "query"),
    [
        ("A <= some p. B; B <= some p. C", "A <= some p. C"),
        ("A <= some p. A; p o p <= p; some p. B <= C", "A <= C"),
        ("p <= q", "q <= p"),
        ("p <= q; p o q <= r", "q o p <= r"),
        ("A <= (>= 2 p); some p^- <= B; class C", "A <= some p. C"),
    ],
)
def test_the_checker_takes_a_counter_model_and_nothing_less(constraints, query):
    source = text(f"property p, q, r; {constraints}")
    found = verify(Reasoner(parse(source)), query, source)
    assert (found["answer"], found["exact"]) == ("no", True)
    del found["counter_model"]["kinds"][0]["successors"][0]
    with pytest.raises(AssertionError):
        check(found, source)


@pytest.mark.parametrize(("constraints", "query"), CASES)
def test_a_proof_by_cases(engine, constraints, query):
    found = explained(Reasoner(beside_a_union(text(constraints)), engine=engine), query)
    assert found["answer"] == "yes"
    check(found, text(f"{constraints}; A <= B or C or D"))


def test_two_unions_whose_cases_are_all_disjoint(engine):
    pairs = "".join(f"DisjointClasses(:{a} :{b})" for a in "BC" for b in "EF")
    unions = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:D ObjectUnionOf(:E :F))"
    found = explained(Reasoner(owl(unions + pairs), engine=engine), "A <= not D")
    disjoint = "; ".join(f"{a} <= not {b}" for a in "BC" for b in "EF")
    assert found["answer"] == "yes"
    check(found, text(f"A <= B or C; D <= E or F; {disjoint}"))


def test_a_finger_is_part_of_an_arm_only_by_transitivity(engine):
    query = "Finger ⊑ ∃part_of.Arm"
    assert Reasoner(onto(f"{PARTS}; part_of ∘ part_of ⊑ part_of"), engine=engine).implies(query)
    found = Reasoner(onto(PARTS), engine=engine).explain(query)
    assert found.exact and not found.implied


def test_a_range_can_empty_a_class(lwo):
    source = text("∃author⁻ ⊑ Person; Place ⊑ ¬Person; Book ⊑ ∃author.Place")
    status, out, _ = lwo("check", "-", stdin=source)
    assert status == 1 and "Book is empty (a root cause)" in out
    assert all(f"<stdin>:{n}" in out for n in (1, 2, 3))


def test_what_needs_an_empty_successor_is_no_root_cause(lwo):
    out = lwo("check", "-", stdin=text("B ⊑ ⊥; A ⊑ ∃p.B")).out
    assert "B is empty (a root cause)" in out and "A is empty because of B" in out


def test_answers_about_pizza(lwo, shared):
    pizza = shared / "ontologies/vocabularies/pizza.owl"
    assert lwo("implies", pizza, "Margherita ⊑ CheeseyPizza").status == 0
    assert lwo("implies", pizza, "Margherita ⊑ VegetarianPizza").status == 0
    status, out, _ = lwo("explain", pizza, "American ⊑ VegetarianPizza")
    assert status == 1 and out.startswith("no: ") and len(out.splitlines()) < 30


@pytest.mark.parametrize(
    ("constraints", "logic", "exact", "inexact"),
    [
        ("A ⊑ (≥2 p⁻); class B", "lightweight", "A ⊑ ∃p.B", "∃p.A ⊑ B"),
        ("A ⊑ ∃p; class B", "lightweight", "∃p.A ⊑ B", "∃p⁻.A ⊑ B"),
        ("A ≡ B ⊓ ∃p.B; ∃p⁻ ⊑ B; p ∘ p ⊑ p", "EL", "∃p.∃p.A ⊑ A ⊓ B", "A ⊑ ∃p⁻"),
        ("∃p.A ⊑ ⊥", "EL", "∃p⁻ ⊑ A", "∃p⁻ ⊑ ¬A"),
        ("A ⊑ ∃p⁻.B", "QL", "B ⊑ ∃p.A", "A ⊑ ∃p⁻.∃p.B"),
        # This one does follow, by two successors in disjoint classes.
        ("A ⊑ ∃p⁻.B ⊓ ∃p⁻.C; B ⊑ ¬C", "QL", "(≥2 p) ⊑ B", "A ⊑ (≥2 p⁻)"),
        ("p ∘ q ⊑ r; ∃r⁻ ⊑ A; ∃q⁻ ⊑ B; B ⊑ A", "EL", "A ⊑ B", "A ⊑ (≥2 p)"),
        ("p ∘ q ⊑ r; ∃r⁻ ⊑ A; class B", "mixed", None, "A ⊑ B"),
        ("∃p⁻.A ⊑ B", "mixed", None, "A ⊑ B"),
        ("A ⊑ ∃p.B; (≥2 p) ⊑ ⊥", "mixed", None, "A ⊑ B"),
        ("A ⊑ ∃d.xsd:int; ∃d.xsd:integer ⊑ B", "EL", None, "A ⊑ B"),
    ],
)
def test_each_logic_has_exact_and_inexact_queries(lwo, write, constraints, logic, exact, inexact):
    write("x.lwo", text(constraints))
    assert json.loads(lwo("check", "x.lwo", "--json").out)["logic"] == logic
    by_rules = partial(lwo, "--effort", "rules")
    assert f"Logic: {logic}" in lwo("check", "x.lwo").out
    for query in filter(None, (exact, inexact)):
        for command in ("explain", "trace"):
            assert json.loads(by_rules(command, "x.lwo", query, "--json").out)["exact"] == (
                query == exact
            )
        assert json.loads(by_rules("implies", "x.lwo", query, "--json").out)[0]["exact"] == (
            query == exact
        )
    assert "cannot tell" in by_rules("implies", "x.lwo", inexact).err
    assert by_rules("trace", "x.lwo", inexact).out.splitlines()[-1].startswith("cannot tell")
    assert by_rules("explain", "x.lwo", inexact).out.startswith("cannot tell")
    assert json.loads(lwo("explain", "x.lwo", inexact, "--json").out)["exact"]


def test_every_constraint_can_be_asked_and_shown():
    ontology = load(ROOT / "examples/arm.lwo")
    reasoner = Reasoner(ontology)
    for c in ontology.constraints:
        assert all(map(reasoner.implies, (c, Inclusion(c.left, c.right), show(c, ontology))))
        assert reasoner.explain(c).proofs[0].justification == [c]
        assert f"{show(c.left)} ⊑ {show(c.right)}" == show(c)
        assert not Reasoner(Ontology()).implies(c)


def test_a_query_leaves_nothing_behind(engine):
    reasoner = Reasoner(onto("A ⊑ ∃p.B; B ⊑ C; class D"), engine=engine)
    asked = ["A ⊑ ∃p.C", "∃p.C ⊑ A", "A ⊓ D ⊑ ∃p.C", "D ⊑ ∃p.C", "A ⊑ ∃p.C"]
    assert list(map(reasoner.implies, asked)) == [True, False, True, False, True]


def test_a_long_chain_of_parts_makes_few_links():
    links = "; ".join(f"C{i} ⊑ ∃p.C{i + 1}" for i in range(1500))
    reasoner = Reasoner(onto(f"{links}; p ∘ p ⊑ p"))
    question = reasoner.graph.question(reasoner.inclusions("C0 ⊑ ∃p.C1500"))
    assert len(reasoner.graph.answer(["link"], question)[0]) == 1500
    (proof,) = reasoner.explain("C0 ⊑ ∃p.C1500").proofs
    assert len(proof.justification) == 1501


def test_a_proof_does_not_double_at_each_step():
    rungs = "; ".join(
        f"A{i} ⊑ B{i}; A{i} ⊑ C{i}; ∃p.B{i} ⊓ ∃p.C{i} ⊑ A{i + 1}; X{i + 1} ⊑ ∃p.X{i}"
        for i in range(22)
    )
    source = text(f"{rungs}; X0 ⊑ A0").translate(
        str.maketrans({"⊑": "<=", "⊓": "and", "∃": "some "})
    )
    reasoner = Reasoner(parse(source))
    found = reasoner.explain("X22 ⊑ A22")
    assert "as above" in show(found) and len(show(found).splitlines()) < 500
    check(explained(reasoner, "X22 <= A22"), source)


def test_a_trace_shows_the_new_nodes_and_arcs(lwo, engine):
    arguments = "trace", ROOT / "examples/arm.lwo", "Thumb ⊑ ArmPart", "--engine", engine
    found = json.loads(lwo(*arguments, "--json").out)
    assert ["∃part_of.Hand", "∃part_of.Arm"] in found["arcs"]["found"]
    assert ["∃part_of.Hand", "Hand ⊓ ∃part_of⁻"] in found["arcs"]["successor"]
    assert found["conditions"] == ["iii"] and "Arcs that the rules find" in lwo(*arguments).out


@settings(max_examples=settings().max_examples // 2)
@given(related_cases("el", "ql", "mixed"), randoms)
def test_a_trace_and_a_picture_agree_with_the_answer(case, random):
    reasoner, flat = Reasoner(case.ontology), flat_queries(case.logic)
    query = random.choice([*sorted(true_of(case.ontology, flat))[:9], "A <= not B", "p o q <= r"])
    found = reasoner.explain(query)
    assert bool(trace(reasoner, query)) == found.implied
    drawn = picture(reasoner, found, positive=True)
    empty = {
        e for node in drawn.nodes for e in node.labels if node.tag and e in case.ontology.classes
    }
    assert (
        empty
        >= reasoner.graph.empty
        & {e for node in drawn.nodes for e in node.labels}
        & case.ontology.classes
    )


@settings(max_examples=settings().max_examples // 5)
@given(related_cases("el", "ql", "mixed"))
def test_a_reasoner_that_is_asked_often_answers_as_a_fresh_one(case):
    queries = [f"{a} <= {b}" for a in "ABCDEF" for b in "ABCDEF" if a != b]
    reasoner = Reasoner(case.ontology, effort="rules")
    assert set(filter(reasoner.implies, queries)) == true_of(case.ontology, queries)


def test_two_successors_of_one_kind_each_learn_along_their_own_role(engine):
    """Both are in ∃p⁻ ⊓ ∃q⁻, but only the q-successor is in C."""
    ontology = onto("A ⊑ ∃p.∃q⁻; A ⊑ ∃q.∃p⁻; ∃q⁻.A ⊑ C; ∃p⁻.A ⊑ D; ∃q.C ⊑ E; ∃p.(C ⊓ D) ⊑ F")
    reasoner = Reasoner(ontology, engine=engine)
    queries = ["A ⊑ E", "A ⊑ ∃p.D", "A ⊑ ∃p.C", "A ⊑ ∃q.D", "A ⊑ F"]
    assert list(map(reasoner.implies, queries)) == [True, True, False, False, False]
