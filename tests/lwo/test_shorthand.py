"""Shorthand and expect lines."""

import json

import pytest
from helpers import onto, stated, text

from lwo_logic import LwoError, Reasoner, check, show


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("A, ∃p, B ⊓ C ⊑ D", "A ⊑ D; ∃p ⊑ D; B ⊓ C ⊑ D"),
        ("A, B == C", "A ≡ C; B ≡ C"),
        ("p, q ⊑ r; property r", "p⁻ ⊑ r⁻; q⁻ ⊑ r⁻"),
        ("A, ∃p.B ⊑ ∃q.C", "A ⊑ ∃q. C; ∃p. B ⊑ ∃q. C"),
        ("disjoint A, B, ∃p", "A ⊑ ¬B; A ⊑ ¬∃p; B ⊑ ¬∃p"),
        ("disjoint and, o, disjoint", "and ⊑ ¬o; and ⊑ ¬disjoint; o ⊑ ¬disjoint"),
        ("A ⊑ (= 1 p)", "A ⊑ ∃p; A ⊑ (≤1 p)"),
        ("A <= (=0 p)", "A ⊑ ¬∃p"),
        ("A ⊑ (1..30 p⁻)", "A ⊑ ∃p⁻; A ⊑ (≤30 p⁻)"),
        ("A ⊑ (0 .. 1 and)", "A ⊑ (≤1 and)"),
        ("(2..* p) ⊑ A", "(≥2 p) ⊑ A"),
        ("A ⊑ (0..* p)", "class A; property p"),
        ("A ⊑ B ⊓ (2..3 p)", "A ⊑ B ⊓ (≥2 p); A ⊑ (≤3 p)"),
        ("property p domain A range B functional", "∃p ⊑ A; ∃p⁻ ⊑ B; (≥2 p) ⊑ ⊥"),
        ("property p inverse q transitive symmetric", "p ≡ q⁻; p ∘ p ⊑ p; p ⊑ p⁻"),
        ("property p inverse functional", "(≥2 p⁻) ⊑ ⊥"),
        ("property p inverse :functional", "p ≡ functional⁻"),
        ('property p data "p" range xsd:int, q domain ∃p.A', "∃p⁻ ⊑ xsd:int; ∃q ⊑ ∃p. A"),
        ("property domain domain range range domain2", "∃domain ⊑ range; ∃domain⁻ ⊑ domain2"),
    ],
)
def test_shorthand_means_its_longhand(short, long):
    assert onto(short) == onto(long)


@pytest.mark.parametrize(
    "line",
    [
        *("import ⊑ expect", "expect ⊑ yes", "disjoint ⊑ no", "disjoint ⊑ 1..3", "A ⊑ ∃1..3"),
        *("disjoint ⊓ z ⊑ A", "expect ⊓ yes ⊑ A", "disjoint ∘ o ⊑ p", "A ⊑ ∃p.(1..3 ⊓ B)"),
    ],
)
def test_a_new_word_is_a_name_wherever_it_can_be(line):
    ontology = onto(line)
    assert stated(ontology) == {line} and onto(show(ontology, ascii=True)) == ontology
    assert onto(line.replace(" ⊑", " \u200b⊑")) == ontology


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"A ⊑ (1..{'9' * 101} p)", "at most 100 digits"),
        ("property p, q domain A", "a line of its own"),
        ("property p domain A, functional", "a line of its own"),
        (f"disjoint {', '.join(f'∃p{i}' for i in range(1001))}", "at most 1,000"),
    ],
    ids=lambda value: value[:20],
)
def test_shorthand_with_no_clear_meaning_is_refused(line, cause):
    with pytest.raises(LwoError, match=rf"test\.lwo:1:\d+: .*{cause}"):
        onto(line)


def test_a_query_may_have_a_range():
    reasoner = Reasoner(onto("A ⊑ (2..3 p)"))
    assert reasoner.implies("A ⊑ (1..3 p)") and not reasoner.implies("A ⊑ (= 2 p)")


def test_a_proof_cites_the_line_as_it_was_written(lwo, write):
    write("m.lwo", text("X,  Y ⊑ A  # why; disjoint A, B, C; Z ⊑ C"))
    out = lwo("explain", "m.lwo", "Y <= not Z").out
    assert "m.lwo:1: X,  Y ⊑ A\n" in out and "m.lwo:2: disjoint A, B, C\n" in out
    assert "m.lwo:3\n" in out
    (proof,) = json.loads(lwo("explain", "m.lwo", "B <= not C", "--json").out)["proofs"]
    assert proof[0]["source"] == {"file": "m.lwo", "line": 2, "axiom": "disjoint A, B, C"}


MODEL = 'class A "the a"; A ⊑ B; B ⊑ C; disjoint C, D; A ⊑ (= 1 p)'


@pytest.mark.parametrize(
    ("test", "passes"),
    [
        ("yes A ⊑ C", True),
        ('yes "the a" <= (1..2 p)', True),
        ("yes disjoint A, D", True),
        ("no C ⊑ A", True),
        ("no A ≡ C", True),
        ("yes A ≡ C", False),
        ("no A ⊑ C", False),
        ("yes A, D ⊑ C", False),
        ("no A, D ⊑ C", False),
    ],
)
def test_check_runs_the_expect_lines(lwo, write, test, passes):
    write("m.lwo", text(f"{MODEL}; expect {test}  # why"))
    status, out, _ = lwo("check", "m.lwo")
    assert status == (not passes) and (f"m.lwo:6: failed: expect {test}\n" in out) != passes
    assert f"1 expect line: {int(passes)} passed" in out
    found = json.loads(lwo("check", "m.lwo", "--json").out)["expectations"]
    assert all(t["passed"] for t in found) == passes and {t["line"] for t in found} == {6}


def test_a_failure_has_its_reason():
    report = show(check(onto(f"{MODEL}; expect no A ⊑ C; expect yes C ⊑ A")))
    assert "B ⊑ C  stated  test.lwo:3" in report and "in C and not in A" in report


def test_a_test_states_nothing_and_declares_nothing():
    assert onto(f"{MODEL}; expect yes C ⊑ A") == onto(MODEL)
    with pytest.raises(LwoError, match=r"test\.lwo:2:11: unknown class Persn; did you mean Person"):
        onto("Person ⊑ A; expect no Persn ⊑ A")


def test_a_datatype_that_no_constraint_has_leaves_a_no_exact():
    findings = check(onto("class xsd:byte; A ⊑ (≥2 p); expect no ∃p ⊑ A"))
    assert (findings.failed, findings.unsure) == ((), ())


def test_a_pass_by_an_inexact_no_is_marked():
    report = show(check(onto("∃p⁻.A ⊑ B; A ⊑ (≥2 p); expect no B ⊑ A"), effort="rules"))
    assert "1 passed; cannot tell on line 3." in report
