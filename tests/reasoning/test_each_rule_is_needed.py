"""Deleting any one rule changes a result that users see, unless the rule only saves work."""

from contextlib import suppress
from functools import cache, partial
from unittest.mock import patch

import pytest
from helpers import onto, owl, text
from related import CASES, STEPS, beside_a_union

import lwo_logic as lwo
from lwo_logic import Reasoner, show
from lwo_logic.datalog.program import Program, parse_rules
from lwo_logic.exploring.glance import Explorer
from lwo_logic.files.save import written
from lwo_logic.formats.lwo.lines import Line
from lwo_logic.model.iris import BARE
from lwo_logic.reasoning import deep, facts
from lwo_logic.reasoning.cases import completed
from lwo_logic.repl.goals import answers
from lwo_logic.resources import folder
from lwo_logic.views.pen import Pen

SAVE_WORK = {
    *("empty in both", "common parent", "through a common parent", "as its parent"),
    *("link of a node above", "vaguer common link", "vaguer common role", "pair of a shared group"),
    "class of a union",
    "in some shared group",
    *("inner chain", "regrouped", "plainly apart", "plainly apart by a group"),
    *("side in the forest", "covered in the forest", "path in the forest"),
}


def by_rules(ontology):
    """The search would make up for a rule that is missing."""
    return Reasoner(ontology, effort="rules")


def implies(source, query):
    return by_rules(onto(source)).implies(query)


def explained(source, query):
    return show(by_rules(onto(source)).explain(query))


def traced(source, query):
    return show(lwo.trace(onto(source), query))


def solved(source, goal):
    """As at the prompt."""
    ontology = onto(source)
    return answers(by_rules(ontology), Line(f"?- {goal}"), Pen(ontology))


def involved(source, query):
    """What a trace of a large ontology shows."""
    reasoner = by_rules(onto(source))
    return reasoner.involved(*reasoner.inclusions(query))


def projected(source, keep):
    return show(lwo.project(onto(source), keep.split()))


def result(operation, *sources, **options):
    return show(operation(*map(onto, sources), **options))


def implies_beside_a_union(source, query):
    return by_rules(beside_a_union(text(source))).implies(query)


def result_beside_a_union(operation, source):
    found = operation(beside_a_union(text(source)))
    return show(found), show(completed(found, "auto"))


def implies_in_owl(axioms, query):
    return by_rules(owl(axioms)).implies(query)


def described(source, name):
    return Explorer(by_rules(onto(source))).glance(BARE + name).sections


def saved(source):
    return "".join(written(onto(source), "Turtle")[0])


def minimized_as_deep(source):
    with patch.multiple(deep, DEPTH=0, PAIRS=0):
        return result(lwo.minimize, source)


def classified_as_deep(source):
    with patch.multiple(deep, DEPTH=0, PAIRS=0):
        return result(lwo.classify, source)


NUMBERS = "A ⊑ (≥9 p); (≥2 p) ⊑ B; B ⊑ ¬C; D ⊑ C; Z ⊑ D; (≥7 p) ⊑ ∃q; E ⊑ ⊥; F ⊑ E"
RANKS = "K ⊑ B; K ⊑ ¬B; J ⊑ K; J ≡ I; ∃p ⊑ I; H ⊑ ∃p⁻; G ⊑ ⊥; G ⊑ K; L ⊑ ∃q; ∃q⁻ ⊑ K"
QUERIES = ("A ⊑ (≥4 p)", "(≥4 p) ⊑ B", "(≥5 p) ⊑ (≥4 p)", "F ⊑ A", "A ⊑ ¬F", "Z ⊑ ¬A")
UNIONS = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:D ObjectUnionOf(:E :F))"
UNIONS += "".join(f"DisjointClasses(:{a} :{b})" for a in "BC" for b in "EF")
NESTED = """SubClassOf(:G ObjectUnionOf(:A :H)) SubClassOf(:A ObjectUnionOf(:B :C :D))
DisjointClasses(:B :C :D) SubClassOf(ObjectIntersectionOf(:A :B) :Y)
SubClassOf(:X :G) SubClassOf(:X :B)"""
GROUP = "disjoint A, B, C"
FAR = "A ⊑ ∃p.B; A ⊑ ∃q.C; A ⊑ ∃r.D; A ⊑ ∃s.E; A ⊑ ∃t.F; p ⊑ u; q ∘ r ⊑ u; class X"


def both_ways(operation, one, other):
    return [(result, operation, one, other), (result, operation, other, one)]


# For each rule file, by how its name starts: calls, each a function with its arguments.
OBSERVED = {
    ("1", "2", "3", "4", "5", "6", "7"): [
        (traced, NUMBERS, "A ⊑ ¬Z"),
        (traced, RANKS, "H ⊑ ¬L"),
        (solved, RANKS, "ranked_by(X1, X2, N)"),
        (solved, RANKS, "involved_arc(H, X1)"),
        (solved, RANKS, "involved_arc(K, X1)"),
        (solved, RANKS, "involved(H), involved(X1)"),
        (involved, RANKS, "H ⊑ ⊥"),
        (solved, NUMBERS, "disjoint(A, Z)"),
        *((implies, NUMBERS, query) for query in QUERIES),
        *((explained, NUMBERS, query) for query in QUERIES),
        (explained, RANKS, "H ⊑ ⊥"),
        (projected, NUMBERS, "A Z F q"),
        (projected, NUMBERS, "B C D"),
        (projected, RANKS, "H"),
        (result, lwo.minimize, "A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ D; D ⊑ ¬X; A ⊑ ¬X"),
        (result, lwo.minimize, "A ⊑ (≥9 p); A ⊑ (≥2 p); (≥9 p) ⊑ (≥3 p); (≥9 p) ⊑ X"),
        (result, lwo.minimize, "A ⊑ (≥9 p); (≥2 p) ⊑ B; A ⊑ B; X ⊑ (≥5 p)"),
        (result, lwo.minimize, "A ⊑ (≥9 p); (≥5 p) ≡ (≥5 q); A ⊑ (≥2 q)"),
        (result, partial(lwo.diff, all=True), "A ⊑ B; B ⊑ C; X ⊑ A", "A ⊑ B; X ⊑ A"),
    ],
    ("8", "r7"): [
        (result, lwo.intersect, "A ⊑ X; X ⊑ ¬B; B ⊑ Y; Y ⊑ C", "A ⊑ ¬B; B ⊑ C"),
        (result, lwo.intersect, "A ⊑ ⊥; B ⊑ ⊥; class C", "A ⊑ ⊥; C ⊑ ⊥; class B"),
        (result, lwo.intersect, "A ⊑ B; A ⊑ ¬C", "A ⊑ B; A ⊑ X; X ⊑ ¬C"),
        (result, lwo.intersect, "A ⊑ B; A ⊑ ⊥; C ⊑ ⊥; B ⊑ Y", "A ⊑ B; A ⊑ ⊥; class C"),
        (result, lwo.intersect, "A ⊑ ⊥; class B, C", "A ⊑ B; B ⊑ ¬C"),
        (result, lwo.intersect, "A ⊑ B; A ⊑ ⊥; class C", "A ⊑ B; C ⊑ ⊥"),
        *both_ways(lwo.intersect, "A ⊑ ⊥; class B, C; property p", "A ⊑ B; A ⊑ ∃p.X; X ⊑ C"),
        (result, lwo.intersect, f"{GROUP}; A ⊑ X", "A ⊑ X; A ⊑ ¬B"),
        (result, lwo.intersect, f"{GROUP}; E ⊑ X; E ⊑ A", "disjoint B, P, Q; E ⊑ X; E ⊑ P"),
        (result, lwo.intersect, f"{GROUP}; X ⊑ C", f"{GROUP}; X ⊑ B"),
        (result, lwo.intersect, "A ⊑ ∃p.X; X ⊑ B", "A ⊑ ∃p.Y; Y ⊑ B"),
    ],
    ("r0",): [
        (implies, GROUP, "A ⊑ ¬B"),
        (implies, f"{GROUP}; X ⊑ A; X ⊑ B", "X ⊑ ⊥"),
        (implies, f"{GROUP}; X ⊑ ∃p.(A ⊓ B)", "X ⊑ ⊥"),
        (implies_beside_a_union, "disjoint B, C, X; disjoint D, X, Y", "A ⊑ ¬X"),
        (implies_in_owl, NESTED + "DisjointClasses(:X :Y)", "X ⊑ H"),
        (implies_in_owl, NESTED + "SubClassOf(:Y owl:Nothing)", "X ⊑ H"),
        (projected, f"{GROUP}; X ⊑ A", "X B C"),
        (result, lwo.reduce, f"{GROUP}; X ⊑ A; X ⊑ ¬B"),
        (result, lwo.reduce, f"{GROUP}; A ⊑ X; X ⊑ ¬B"),
        (result, lwo.reduce, f"{GROUP}; disjoint X, Y, Z; X ⊑ A; Y ⊑ B"),
        (result, lwo.minimize, f"{GROUP}; X ⊑ A; X ⊑ B"),
    ],
    ("r1", "r2", "r3", "r4", "r6"): [
        *((implies, f"property p, q, r, s; {source}", query) for source, query, _ in STEPS),
        *((implies_beside_a_union, source, query) for source, query in CASES),
        (implies, "property p; p ⊑ q", "(≥7 p) ⊑ (≥7 q)"),
        (implies, "A ⊑ ∃p; B ⊑ C; ∃p⁻ ⊑ D", "A ⊓ B ⊑ C"),
        (implies, "A ⊑ ∃p.B; B ⊑ ⊥", "A ⊑ ∃p.A"),
        (implies, "A ⊑ ∃p.B; ∃p.B ⊑ C; C ⊑ D", "A ⊑ D"),
        (implies_in_owl, UNIONS, "A ⊑ ¬D"),
        (implies_in_owl, UNIONS + "SubClassOf(:G :D) SubClassOf(:G ObjectUnionOf(:A :H))", "G ⊑ H"),
        (projected, "p ⊑ q⁻; ∃q ⊑ B; A ⊑ ∃p⁻", "A B"),
        (projected, "A ⊑ B ⊓ C", "A B"),
        (projected, "A ⊑ ∃p.X; X ⊑ B", "A B p"),
        (projected, "A ⊑ X; X ⊑ ∃p.Y; ∃p.Y ⊑ Z; Z ⊑ B; A ⊑ ∃p; ∃p ⊑ B", "A B p"),
        (described, "A ⊑ X; X ⊑ ∃p.B; B ⊑ C; p ⊑ q", "A"),
        (result, lwo.classify, "A ⊑ B ⊓ C; B ⊑ C; C ≡ D; E ⊑ ∃p.F; F ⊑ ⊥"),
        (result_beside_a_union, lwo.classify, "B ⊑ E; C ⊑ E; D ⊑ E; E ⊑ F"),
        (result_beside_a_union, lwo.reduce, "B ⊑ E; C ⊑ E; D ⊑ E; E ⊑ F"),
        (result_beside_a_union, lwo.reduce, "B ⊑ ¬X; C ⊑ ¬X; D ⊑ ¬X; Y ⊑ X; A ⊑ ¬Z"),
        (result, lwo.reduce, "A ⊑ B; B ⊑ ∃p.C; A ⊑ ∃p.C"),
        (result, lwo.reduce, "A ⊑ ∃p.B; B ⊑ C; A ⊑ ∃p.C"),
        (result, lwo.reduce, "A ⊑ ∃p.B; B ⊑ ⊥; A ⊑ ∃q.C"),
        (result, lwo.reduce, "A ⊑ ∃p.B; C ⊑ ¬∃p; A ⊑ ¬C"),
        (result, lwo.reduce, "A ⊑ ¬B; B ⊑ ∃p.C; C ⊑ ⊥"),
        (result, lwo.reduce, "p ⊑ q; q ∘ q ⊑ r; p ∘ q ⊑ r"),
        (explained, FAR, "A ⊑ ∃u.X"),
        (
            implies_in_owl,
            UNIONS + "SubClassOf(:G ObjectUnionOf(:D :H)) SubClassOf(:I :G) SubClassOf(:I :A)",
            "I ⊑ H",
        ),
        (
            implies_in_owl,
            UNIONS + "SubClassOf(:G ObjectUnionOf(:A :H)) SubClassOf(:I :G) SubClassOf(:I :E)",
            "I ⊑ H",
        ),
        (result, lwo.classify, "A ⊑ ∃p.B; ∃p.B ⊑ C; C ⊑ D"),
        (result, lwo.classify, "A ⊑ ∃p; ∃p⁻ ⊑ B; A ⊑ ∃q.X; ∃q.X ≡ ∃r.X; ∃r ⊑ C"),
        (result_beside_a_union, lwo.classify, "B ⊑ E; C ⊑ E; D ⊑ E; X ⊑ A"),
        (classified_as_deep, "A ⊑ B; B ⊑ C"),
        (saved, "p ∘ p ⊑ p; A ⊑ (≥2 p)"),
    ],
    ("x",): [
        (minimized_as_deep, "A ⊑ B; B ⊑ C; A ⊑ C; C ⊑ ¬X; A ⊑ ¬X; Z ⊑ A; Z ⊑ X; (≥3 p) ⊑ (≥2 p)"),
        (
            minimized_as_deep,
            "A ⊑ B; B ⊑ C; C ⊑ D; B ⊑ E; A ⊑ E; X ⊑ Y; Y ⊑ Z; X ⊑ W; E ⊑ ¬W; A ⊑ ¬X",
        ),
    ],
}
RULES = [
    pytest.param(rule, files, id=rule.name)
    for files in OBSERVED
    for path in sorted(folder("rules").glob("*.dl"))
    if path.name.startswith(files)
    for rule in parse_rules(path.read_text("utf-8"))
]


@cache
def with_all_rules(files):
    return [function(*arguments) for function, *arguments in OBSERVED[files]]


def a_result_changes(files, expected):
    for (function, *arguments), before in zip(OBSERVED[files], expected, strict=True):
        with suppress(Exception):  # a driver that misses an answer and fails shows nothing
            if function(*arguments) != before:
                return True
    return False


def test_every_rule_is_tried():
    assert len(RULES) == len(facts.rules().rules)


@pytest.mark.parametrize(("rule", "files"), RULES)
def test_deleting_a_rule_changes_a_result(monkeypatch, rule, files):
    expected, whole = with_all_rules(files), facts.rules()
    rest = Program(other for other in whole.rules if other != rule)
    rest.needs = {name: {name} for name in whole.needs} | rest.needs
    rest.arity = whole.arity
    for name, value in vars(rest).items():
        monkeypatch.setattr(whole, name, value)
    assert a_result_changes(files, expected) == (rule.name not in SAVE_WORK)
