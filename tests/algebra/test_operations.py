"""Small inputs on which an operation is easy to get wrong."""

from itertools import permutations

import pytest
from helpers import lines, onto, stated

import lwo_logic as lwo
from lwo_logic.algebra import comparison


@pytest.mark.parametrize("operation", [lwo.minimize, lwo.reduce])
@pytest.mark.parametrize(
    ("given", "result"),
    [
        ("A ⊑ B; B ⊑ A", "A ⊑ B; B ⊑ A"),
        ("A ≡ B; A ⊑ B; B ⊑ A", "A ⊑ B; B ⊑ A"),
        ("A ⊑ (≥2 p); A ⊑ ∃p", "A ⊑ (≥2 p)"),
        ("A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ D", "A ⊑ B; B ⊑ C; C ⊑ D"),
        ("A ⊑ B; C ⊑ D; B ⊑ ¬D; A ⊑ ¬C", "A ⊑ B; C ⊑ D; B ⊑ ¬D"),
        ("A ⊑ A", ""),
        ("∃p ⊑ ⊥; (≥2 p) ⊑ A", "∃p ⊑ ⊥"),
        ("A ⊑ (≥3 p); (≥2 p) ⊑ A", "A ⊑ (≥3 p); (≥2 p) ⊑ A"),
    ],
)
def test_minimize_and_reduce_agree(engine, operation, given, result):
    assert stated(operation(onto(given), engine=engine)) == lines(result)


def test_an_equivalence_is_written_once():
    assert lwo.show(lwo.reduce(onto("A ≡ B; A ⊑ B; B ⊑ A"))) == "A ≡ B"


def test_equivalent_parents_become_one(engine):
    for order in permutations(["A ≡ B", "C ⊑ A", "D ⊑ B"]):
        result = lwo.minimize(onto("; ".join(order)), engine=engine)
        assert lwo.show(result) == "A ≡ B\nC ⊑ A\nD ⊑ A"


def test_reduce_only_deletes(engine):
    ontology = onto("A ⊑ B; B ⊑ ⊥")
    assert lwo.reduce(ontology, engine=engine) == ontology
    assert stated(lwo.minimize(ontology, engine=engine)) == lines("A ⊑ ⊥; B ⊑ ⊥")


def test_vacuous_forms_only_declare():
    assert lwo.show(lwo.minimize(onto("A ⊑ ⊤; ⊥ ⊑ A"))) == "class A"


@pytest.mark.parametrize(
    ("given", "keep", "closed", "result"),
    [
        ("∃p ⊑ B; B ⊑ C", ["p", "C"], False, "∃p ⊑ C"),
        ("A ⊑ (≥3 p); C ⊑ (≤2 p)", ["A", "C"], False, "A ⊑ ¬C"),
        ("A ⊑ B; B ⊑ C", ["A", "C"], True, "A ⊑ C; B ⊑ ⊥"),
    ],
)
def test_project(engine, given, keep, closed, result):
    assert stated(lwo.project(onto(given), keep, closed=closed, engine=engine)) == lines(result)


def test_project_names_an_unknown_term():
    with pytest.raises(lwo.LwoError, match="unknown term Z"):
        lwo.project(onto("A ⊑ B"), ["A", "Z"])


@pytest.mark.parametrize(
    ("first", "second", "result"),
    [
        ("A ⊑ (≥3 p)", "A ⊑ (≥5 p)", "A ⊑ (≥3 p)"),
        ("class B; A ⊑ ⊥", "class A; B ⊑ ⊥", "A ⊑ ¬B"),
        ("A ⊑ ⊥", "A ⊑ B", ""),
    ],
)
def test_intersect(engine, first, second, result):
    assert stated(lwo.intersect(onto(first), onto(second), engine=engine)) == lines(result)


def test_union_warns_of_what_it_emptied(engine):
    both = lwo.union(onto("A ⊑ B"), onto("A ⊑ ¬B"), engine=engine)
    (note,) = both.notes
    assert (stated(both), note.text) == ({"A ⊑ ⊥"}, "the union emptied A")
    assert len(note.proof.justification) == 2


def test_union_tells_apart_two_meanings_of_a_prefix():
    both = lwo.union(onto("prefix x: <a:b/>; x:A ⊑ x:B"), onto("prefix x: <c:d/>; x:B ⊑ x:A"))
    assert len(both.classes) == 4
    assert lwo.parse(lwo.show(both)) == both


def test_diff_ignores_what_already_followed(engine):
    assert not lwo.diff(onto("A ⊑ B; B ⊑ C"), onto("A ⊑ B; B ⊑ C; A ⊑ C"), engine=engine)


def test_diff_all(engine):
    found = lwo.diff(onto("class C; A ⊑ B"), onto("A ⊑ B; B ⊑ C"), all=True, engine=engine)
    assert lwo.show(found) == "+ A ⊑ C\n+ B ⊑ C"


def test_diff_over_chosen_terms():
    old, new = onto("A ⊑ B; B ⊑ C; D ⊑ A"), onto("A ⊑ X; X ⊑ C; class D")
    assert not lwo.diff(old, new, keep=["A", "C"])
    assert lwo.show(lwo.diff(old, new, keep=["D", "C"])) == "- D ⊑ C"


def test_a_change_of_number_is_in_the_diff_but_not_in_the_difference():
    old, new = onto("A ⊑ (≥3 p)"), onto("A ⊑ (≥2 p)")
    assert lwo.show(lwo.diff(old, new)) == "- A ⊑ (≥3 p)"
    assert not lwo.difference(old, new).constraints


def test_a_huge_answer_is_refused_with_advice(monkeypatch):
    monkeypatch.setattr(comparison, "MAX_CANDIDATES", 3)
    with pytest.raises(lwo.LwoError, match="--keep"):
        lwo.diff(onto("A ⊑ B; B ⊑ C; C ⊑ D"), onto("A ⊑ B; C ⊑ D"), all=True)


def test_deprecate_takes_a_disjointness_either_way_round(engine):
    assert lwo.show(lwo.deprecate(onto("A ⊑ ¬B"), ["B ⊑ ¬A"], engine=engine)) == "class A, B"


def test_deprecate_warns_of_what_still_follows(engine):
    (note,) = lwo.deprecate(onto("A ⊑ B; B ⊑ C; A ⊑ C"), ["A ⊑ C"], engine=engine).notes
    assert "still follows" in note.text
    assert set(map(lwo.show, note.proof.justification)) == lines("A ⊑ B; B ⊑ C")


def test_deprecate_refuses_what_is_not_stated(engine):
    with pytest.raises(lwo.LwoError, match=r"(?s)not stated, but follows.*A ⊑ B.*B ⊑ C"):
        lwo.deprecate(onto("A ⊑ B; B ⊑ C"), ["A ⊑ C"], engine=engine)


def test_check_puts_the_root_cause_first(engine):
    report = lwo.show(lwo.check(onto("A ⊑ B; A ⊑ ¬B; C ⊑ A"), engine=engine))
    assert "A is empty (a root cause)" in report
    assert "test.lwo:1" in report and "test.lwo:2" in report and "test.lwo:3" not in report
    assert "C is empty because of A" in report


def test_check_lists_redundant_constraints():
    findings = lwo.check(onto("A ⊑ B; B ⊑ C; A ⊑ C; ∃p ⊑ A; (≥2 p) ⊑ ⊥"))
    assert (findings.empty, list(map(lwo.show, findings.redundant))) == ((), ["A ⊑ C"])


def test_rename_cannot_make_a_class_of_a_property():
    with pytest.raises(lwo.LwoError, match="both a class and a property"):
        lwo.rename(onto("A ⊑ ∃p"), {"p": "A"})


def test_a_result_that_may_surprise_has_a_note():
    assert "share no term" in lwo.intersect(onto("A ⊑ B"), onto("C ⊑ D")).notes[0].text
    assert "merged into B" in lwo.rename(onto("A ⊑ C; B ⊑ C"), {"A": "B"}).notes[0].text
    assert not lwo.rename(onto("A ⊑ B"), {"A": "B", "B": "A"}).notes
