"""The operations beyond the paper's logic, whose results are defined by flat inclusions."""

import json
import random as chance
from itertools import permutations
from unittest.mock import patch

import pytest
from helpers import functional, lines, onto, sample, stated, text
from hypothesis import given, settings
from related import (
    CLASSES,
    PROPERTIES,
    Related,
    beside_a_union,
    flat_queries,
    line,
    recorded,
    related_cases,
    true_of,
)
from strategies import randoms

import lwo_logic as lwo
from lwo_logic import Reasoner, parse, show
from lwo_logic.model.descriptions import BOTTOM

few = settings(max_examples=settings().max_examples // 5)


def over(flat, logic, terms):
    return set(flat).intersection(flat_queries(logic, terms))


def holds_of_projection(ontology, logic, flat, terms, engine):
    result = lwo.project(ontology, terms, engine=engine)
    assert true_of(result, flat_queries(logic, terms)) == over(flat, logic, terms)
    for link in (
        c for c in result.constraints if "." in show(c.right) and c[::-1] not in result.constraints
    ):
        assert not Reasoner(result.stating(result.constraints - {link})).implies(link)
    assert parse(show(result)) == result


def holds_of_pair(first, second, logic, flats, engine):
    queries = flat_queries(logic)
    assert true_of(lwo.intersect(first, second, engine=engine), queries) == flats[0] & flats[1]
    assert lwo.diff(first, second, engine=engine) or flats[0] == flats[1]
    found = lwo.diff(first, second, all=True, engine=engine)
    empty = {q.partition(" <= ")[0] for q in flats[0] if q.endswith("bottom")}
    empty |= {e.removeprefix("some ") for e in empty}
    lost = {
        q
        for q in flats[0] - flats[1]
        if q.endswith("bottom") or q.partition(" <= ")[0] not in empty
    }
    assert {show(c, ascii=True) for c in found.lost.inclusions}.intersection(queries) == lost


def holds_of_reduction(source, logic, flat, random, engine):
    head, body = source.splitlines()[:2], source.splitlines()[2:]
    ontology, shuffled = parse(source), parse("\n".join(head + random.sample(body, len(body))))
    for operation in (lwo.reduce, lwo.minimize):
        result = operation(ontology, engine=engine)
        assert true_of(result, flat_queries(logic)) == flat
        assert all(Reasoner(result).implies_each(list(ontology.constraints)))
        assert show(operation(shuffled, engine=engine)) == show(result)


@pytest.mark.parametrize("part", range(4))
def test_the_recorded_ontologies(shared, part):
    for case in sample(recorded(shared, "el", "ql")[part::4], 10):
        random, logic, source = chance.Random(case["seed"]), case["logic"], case["ontology"]
        flats = set(case["flat"]), set(case["other_flat"])
        terms = random.sample(CLASSES + PROPERTIES, random.randint(4, 8))
        holds_of_projection(parse(source), logic, flats[0], terms, "auto")
        holds_of_pair(parse(source), parse(case["other"]), logic, flats, "auto")
        holds_of_reduction(source, logic, flats[0], random, "auto")


def exact_cases():
    return related_cases("el", "ql").filter(lambda case: lwo.check(case.ontology).logic != "mixed")


@few
@given(exact_cases(), randoms)
def test_project(engine, case, random):
    flat = true_of(case.ontology, flat_queries(case.logic))
    terms = random.sample(CLASSES + PROPERTIES, random.randint(3, 9))
    holds_of_projection(case.ontology, case.logic, flat, terms, engine)


@few
@given(exact_cases(), randoms)
def test_intersect_and_diff(engine, case, random):
    kept = [each for each in case.lines if random.random() < 0.75]
    other = Related(case.logic, [*kept, line(random, case.logic)]).ontology
    flats = [true_of(o, flat_queries(case.logic)) for o in (case.ontology, other)]
    holds_of_pair(case.ontology, other, case.logic, flats, engine)
    assert not lwo.diff(lwo.intersect(case.ontology, case.ontology), case.ontology)


@few
@given(exact_cases(), randoms)
def test_reduce_and_minimize(engine, case, random):
    flat = true_of(case.ontology, flat_queries(case.logic))
    holds_of_reduction(case.text, case.logic, flat, random, engine)


@few
@given(related_cases("el", "ql", "mixed"), related_cases("el", "ql", "mixed"))
def test_every_result_is_sound(first, second):
    one, other = first.ontology, second.ontology
    results = [lwo.classify(one), lwo.minimize(one), lwo.intersect(one, other)]
    results += [lwo.project(one, drop=["B", "q"]), lwo.project(one, lightweight=True)]
    results += [
        lwo.difference(one, other),
        lwo.deprecate(one, sorted(one.constraints, key=show)[:1]),
    ]
    assert all(Reasoner(one).implies_each([c for result in results for c in result.constraints]))
    assert not lwo.diff(
        lwo.union(one, other), parse(f"{first.text}\n{second.text}")
    ).lost.inclusions


@few
@given(related_cases("el", "ql", "mixed"), randoms)
def test_a_module_changes_no_result(case, random):
    ontology, terms = beside_a_union(case.text), random.sample(CLASSES + PROPERTIES, 4)
    other = beside_a_union(Related(case.logic, [*case.lines[1:], line(random, case.logic)]).text)

    def results():
        projections = (lwo.project(ontology, terms, lightweight=x) for x in (False, True))
        return [*projections, show(lwo.diff(ontology, other))]

    expected = results()
    with patch("lwo_logic.algebra.project.module", lambda whole, _: whole):
        found = results()
    assert found[2] == expected[2] and not any(map(lwo.diff, found[:2], expected[:2]))


@few
@given(exact_cases())
def test_classify_states_the_hierarchy(engine, case):
    result = lwo.classify(case.ontology, engine=engine)
    pairs = [f"{a} <= {b}" for a, b in permutations(CLASSES, 2)]
    arcs = [c for c in result.constraints if set(c) <= {*result.classes, BOTTOM}]
    assert true_of(result.stating(arcs), pairs) == true_of(case.ontology, pairs)
    assert not lwo.diff(result, case.ontology)


def test_classify_drops_what_is_indirect_and_keeps_equivalents():
    result = lwo.classify(onto("A ⊑ B; A ⊑ ∃p.C; D ≡ B ⊓ ∃p.C; E ≡ D ⊓ B"))
    between = {c for c in stated(result) if not set(c) & set("∃⊓")}
    assert between == lines("A ⊑ D; A ⊑ E; D ⊑ E; E ⊑ D; D ⊑ B; E ⊑ B")


def test_classify_reports_an_empty_class(lwo):
    status, out, err = lwo("classify", "-", stdin=text("A ⊑ ∃p.B; ∃p⁻ ⊑ ¬B; C ⊑ A"))
    assert status == 1 and {"A ⊑ ⊥", "C ⊑ ⊥"} <= set(out.splitlines())
    assert "A is empty, and with it 1 more term" in err and "<stdin>:2" in err
    assert lwo("classify", "-", stdin="(≥2 p) ⊑ ⊥").status == 0


def test_classify_writes_a_parent_that_was_only_part_of_an_axiom(lwo, write):
    write("x.ofn", functional("SubClassOf(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:p :C)))"))
    assert "rdfs:subClassOf :B" in lwo("classify", "x.ofn", "--to", "ttl").out


@pytest.mark.parametrize(
    ("given", "keep", "result"),
    [
        ("property p, q, r; p ⊑ q; q ⊑ r", "p r", "p ⊑ r"),
        ("A ⊑ B; B ⊑ ∃part_of.C", "A C part_of", "A ⊑ ∃part_of.C"),
        ("A ⊑ B; B ⊑ ∃part_of.C", "A part_of", "A ⊑ ∃part_of"),
        ("A ⊑ B ⊓ ∃p.C; D ≡ B ⊓ ∃p.C", "A D", "A ⊑ D"),
        ("A ⊓ B ⊑ C; A ⊑ ¬C", "A B", "A ⊑ ¬B"),
        ("A ⊑ ∃p.B; B ⊑ ∃p.C; C ⊑ ∃p.D; p ∘ p ⊑ p", "A C D p", "A ⊑ ∃p.C; C ⊑ ∃p.D; p ∘ p ⊑ p"),
        ("A ⊑ ∃p.B; ∃p ⊑ C", "A B C p", "A ⊑ ∃p.B; A ⊑ C; ∃p ⊑ C"),
    ],
)
def test_a_projection_has_the_flat_inclusions(engine, given, keep, result):
    assert stated(lwo.project(onto(given), keep.split(), engine=engine)) == lines(result)


def test_a_sub_property_is_written_as_that_and_nothing_more(lwo):
    source = text("property p, q, r; p ⊑ q; q ⊑ r")
    out = lwo("project", "-", "--keep", "p,r", "--to", "ttl", stdin=source).out
    assert (
        ":p a owl:ObjectProperty ;\n    rdfs:subPropertyOf :r ." in out and "Restriction" not in out
    )


def test_a_lightweight_projection_stays_in_the_logic_of_the_paper():
    result = lwo.project(onto("A ⊑ ∃p.B; ∃p.B ⊑ C; p ⊑ q; A ⊑ (≥2 p)"), lightweight=True)
    assert stated(result) == lines("A ⊑ C; A ⊑ (≥2 p); ∃p ⊑ ∃q; ∃p⁻ ⊑ ∃q⁻; (≥2 p) ⊑ (≥2 q)")


def test_an_intersection_finds_a_link_that_one_side_only_implies(engine):
    result = lwo.intersect(onto("A ⊑ ∃p.B; B ⊑ C"), onto("A ⊑ ∃p.C; C ⊑ E"), engine=engine)
    assert stated(result) == {"A ⊑ ∃p.C"}


@pytest.mark.parametrize("operation", [lwo.reduce, lwo.minimize])
@pytest.mark.parametrize(
    ("given", "dropped"),
    [
        ("A ⊑ ∃p.B; B ⊑ C; A ⊑ ∃p.C; A ⊑ ∃p", "A ⊑ ∃p.C; A ⊑ ∃p"),
        ("A ⊑ B; A ⊑ ∃p.C; D ≡ B ⊓ ∃p.C", ""),
        ("∃moves ⊑ Pump; FuelPump ⊑ Pump; FuelPump ⊑ ∃moves.Fuel", ""),
        ("∃m ⊑ P; F ⊑ P; F ⊑ ∃m.X; F ⊑ ∃m", "F ⊑ ∃m"),
        ("A ⊑ ∃p.B; B ⊑ ∃p.C; A ⊑ ∃p.C; p ∘ p ⊑ p", "A ⊑ ∃p.C"),
        ("A ⊑ ∃p.A; A ⊑ ∃p.B; p ∘ p ⊑ p", ""),
        ("A ⊑ ∃p.B; A ⊑ ∃p.C; B ≡ C", "A ⊑ ∃p.C"),
        ("property p; p ⊑ q; q ⊑ r; p ⊑ r; ∃r ⊑ A; ∃p ⊑ A; ∃p ⊑ ∃q", "p ⊑ r; ∃p ⊑ A; ∃p ⊑ ∃q"),
        ("p ⊑ q; q ∘ q ⊑ r; p ∘ q ⊑ r", "p ∘ q ⊑ r"),
        ("A ⊑ ∃p.B; C ⊑ ¬∃p; A ⊑ ¬C", "A ⊑ ¬C"),
    ],
)
def test_reduce_and_minimize_drop_what_follows_by_relations(operation, given, dropped):
    assert stated(operation(onto(given))) == stated(onto(given)) - lines(dropped)


def test_a_changed_filler_is_a_change_in_any_format(lwo, write):
    for name in ("Hand", "Foot"):
        source = f"class Hand, Foot\nFinger ⊑ ∃part_of.{name}"
        for ending in ("lwo", "ttl", "owl"):
            lwo("convert", "-", "-o", f"{name}.{ending}", stdin=source)
    for old, new in permutations(("lwo", "ttl", "owl"), 2):
        status, out, _ = lwo("diff", f"Hand.{old}", f"Foot.{new}")
        assert (status, out) == (1, "- Finger ⊑ ∃part_of.Hand\n+ Finger ⊑ ∃part_of.Foot\n")


def test_diff_lists_an_axiom_that_is_no_constraint(lwo, write):
    for name in "BC":
        axiom = f"SubClassOf(:A ObjectAllValuesFrom(:p :{name}))"
        write(f"{name}.ofn", functional(f"Declaration(Class(:B)) Declaration(Class(:C)) {axiom}"))
    status, out, _ = lwo("diff", "B.ofn", "C.ofn")
    assert (status, out) == (1, "- A ⊑ ∀p.B\n+ A ⊑ ∀p.C\n")
    found = json.loads(lwo("diff", "B.ofn", "C.ofn", "--json").out)
    assert [a["axiom"] for a in found["gained"]["outside"]] == ["A SubClassOf p only C"]


def test_a_difference_is_of_the_lightweight_parts():
    result = lwo.difference(onto("A ⊑ ∃p.B; ∃p.B ⊑ C"), onto("A ⊑ ∃p.B; class C"))
    assert stated(result) == {"A ⊑ C"} and "lightweight parts" in result.notes[0].text


def test_deprecate_and_rename_reach_relations():
    ontology = onto("A ⊑ ∃p.B; p ∘ p ⊑ p; p ⊑ q⁻")
    assert stated(lwo.deprecate(ontology, ["p o p <= p", "p⁻ ⊑ q"])) == {"A ⊑ ∃p.B"}
    assert lwo.rename(ontology, {"p": "r", "B": "C"}) == onto("A ⊑ ∃r.C; r ∘ r ⊑ r; r ⊑ q⁻")


def test_a_result_over_fewer_terms_has_what_a_union_gives(lwo, write):
    axioms = """ObjectPropertyDomain(:p ObjectUnionOf(:A :B)) SubClassOf(:A :C) SubClassOf(:B :C)
        DisjointClasses(:A :D) DisjointClasses(:B :D) SubClassOf(:E :D)"""
    write("x.ofn", functional(axioms))
    for command in ("project --keep p,C,D", "intersect x.ofn"):
        found = set(lwo(*command.split(), "x.ofn").out.splitlines())
        assert {"∃p ⊑ C", "D ⊑ ¬∃p"} <= found and "E ⊑ ¬∃p" not in found


def test_a_disjointness_from_an_empty_class_is_dropped():
    for pair in ("A ⊑ ¬B", "Z ⊑ ¬B"):
        ontology = parse(f"{pair}\nB ⊑ ∃p.C\nC ⊑ ⊥")
        assert lwo.reduce(ontology).constraints == parse("B ⊑ ∃p.C\nC ⊑ ⊥").constraints


def test_reduce_says_when_it_stops_at_its_limit(monkeypatch):
    links = "; ".join(f"A{i} ⊑ ∃p.B{i}; A{i} ⊑ ∃p.C{i}; B{i} ≡ C{i}" for i in range(40))
    assert not lwo.reduce(onto(links)).notes
    monkeypatch.setattr("lwo_logic.algebra.pruning.MAX_WORK", 1)
    stopped = lwo.reduce(onto(links))
    assert "stopped at a limit" in stopped.notes[0].text and not lwo.diff(stopped, onto(links))
