"""All errors at once, hints, and the warnings of check and union."""

import re
import shlex

import pytest
from helpers import onto, text
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import LwoError, check, parse, union


def test_all_errors_come_at_once_in_the_order_of_the_lines(lwo, write):
    lines = "A ⊑ ∃p; ⊑ ∃q.B; A B; ex:A ⊑ B; class p; expect no A ⊑ Z; prefix x <a:b>; A ⊑ ∃A"
    write("m.lwo", text(lines))
    status, out, err = lwo("check", "m.lwo")
    places = re.findall(r"(?m)^error: m\.lwo:(\d+:\d+): ", err)
    assert (status, out, places) == (2, "", ["1:6", "2:1", "3:3", "4:1", "6:15", "7:8", "8:1"])


@pytest.mark.parametrize(("n", "is_cut"), [(20, False), (21, True), (100_000, True)])
def test_the_errors_stop_at_twenty(lwo, n, is_cut):
    err = lwo("check", "-", stdin="A ⊑\n" * n).err
    assert err.count("<stdin>:") == 20 and ("only the first 20 are shown" in err) == is_cut


def test_an_error_causes_no_others():
    with pytest.raises(LwoError) as caught:
        onto("prefix ex: http://example.org/; ex:A ⊑ ex:B; C ⊑ D.; expect yes C ⊑ D")
    assert re.findall(r"test\.lwo:(\d)", str(caught.value)) == ["1", "3"]


def cause(line):
    with pytest.raises(LwoError) as caught:
        parse(line)
    return caught.value.cause


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("A <= exists p", "A ⊑ ∃p"),
        ("exists p^-.B and C <= A", "∃p⁻.B ⊓ C ⊑ A"),
        ("A <= exists has.part", "A ⊑ ∃has. part"),
        ("A ⊑ (> 1 p)", "A ⊑ (≥2 p)"),
        ("A <= (< 2 p)", "A ⊑ (≤1 p)"),
        ("A ⊑ ≤1 p", "A ⊑ (≤1 p)"),
        ("A ⊑ B.", "A ⊑ B"),
        ("A ⊑ ∃p.B.  # why", "A ⊑ ∃p. B"),
        ("A ⊑ B // why", "A ⊑ B"),
        ("// A ⊑ B", "# nothing"),
        (r"A \sqsubseteq B", "A ⊑ B"),
        (r"A \equiv \exists p^{-1}.B \sqcap C", "A ≡ ∃p⁻.B ⊓ C"),
        (r"A \sqsubseteq \neg (\geq 2 p)", "A ⊑ (≤1 p)"),
        ("A SubClassOf: p some B and not C", "A ⊑ ∃p. B; A ⊑ ¬C"),
        ("A & B -> !C", "A ⊓ B ⊑ ¬C"),
        ("A <=> B", "A ≡ B"),
        ('Class A "x -> y. // z"', "class A"),
    ],
)
def test_a_mended_line_means_what_was_typed(typed, meant):
    assert parse(cause(typed).partition("; write: ")[2] or "?") == onto(meant)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("Graduate Student ⊑ Person", "write Graduate_Student"),
        ("A ⊑ ∃p. Red Wine", "write Red_Wine"),
        ("A <= some has part", "has_part"),
        ("class A B", "else put commas"),
        ("A ⊑ only p", "needs a filler"),
        *((f"A ⊑ {e}", "follows a dot") for e in ("(≥2 p B)", "(1..2 p B)", "(> 1 p B)")),
        ("A ⊑ (< 0 p)", "a number is written"),
        ("A ⊑ (1..n p)", "(1..* p)"),
        ("A ⊒ B", "turn the inclusion round"),
        ("A ⊑ B, C", "only the left side"),
        ("/* old */ A ⊑ B", "starts with #"),
        ("expect A ⊑ B", "expect yes or expect no"),
        ("import other.lwo", "in quotes"),
    ],
)
def test_what_has_no_one_translation_gets_advice_alone(typed, advice):
    assert advice in cause(typed) and "write:" not in cause(typed)


def test_a_class_that_was_swallowed_by_a_dot_is_pointed_to():
    lines = "prefix x: <a:x/>; A ⊑ ∃x:p.B"
    assert onto(lines).notes[0].text.endswith("write ∃x:p. B")
    with pytest.raises(LwoError, match=r"unknown class B; on line 2, p\.B is read as one name"):
        onto(f"{lines}; expect no B ⊑ A")


WORDS = (
    'A p ⊑ <= ( ) . , ∃ only exists min 2 > = // \\neg \\ " # ⁻ disjoint expect yes property 1..2'
)


@given(st.lists(st.lists(st.sampled_from([*WORDS.split(), " ", " "]), max_size=9), max_size=20))
def test_any_line_is_read_or_refused_with_its_place(lines):
    for line in (gap.join(words) for words in lines for gap in ("", " ")):
        try:
            parse(line)
        except LwoError as error:
            assert re.match(r"<text>:1:\d+: ", str(error)) and 0 < error.column <= len(line) + 1


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("A ⊑ Person; B ⊑ Person; C ⊑ Persn", "3: Persn is used only once; did you mean Person?"),
        ("A ⊑ Preson; class Person", "1: Preson is used only once; did you mean Person?"),
        ("A ⊑ Professor; B ⊑ Proffesor", "2: Proffesor is used only once; did you mean Professor?"),
        ("A ⊑ ∃partOf; ∃part_of ⊑ B; ∃part_of⁻ ⊑ B", "1: partOf is used only once"),
        ("class Car; A ⊑ car; B ⊑ car", "2: car differs from Car only in case"),
        ("prefix x: <a:x/>; x:Car ⊑ A; B ⊑ Car", "3: Car is in another namespace than x:Car"),
        ("A ⊑ B; C ⊑ B; A <= B", "3: this says nothing new after line 1"),
        ("A ⊑ Person; B ⊑ Persn; class Persn, Person", None),
        ("A, B ⊑ Person; C ⊑ Persn; D ⊑ Persn; E ⊑ Person", None),
        ("Author ⊑ ∃author", None),
        ("Level1 ⊑ Level2; VitaminA ⊑ VitaminC; Cat ⊑ Car; Hand ⊑ Head; Male ⊑ Female", None),
        ("prefix x: <a:x/>; Car ⊑ x:Car", None),
        ("disjoint A, B, C; disjoint A, B, D", None),
    ],
)
def test_check_warns_of_a_slip_and_keeps_its_status(lwo, write, lines, warning):
    write("m.lwo", text(lines))
    status, _, err = lwo("check", "m.lwo")
    assert (status, len(err.splitlines())) == (0, bool(warning))
    assert not warning or err.startswith(f"warning: m.lwo:{warning}")
    assert len(check(onto(lines)).notes) == bool(warning)


def test_union_shows_the_mapping_that_joins_namesakes(lwo, write):
    write("a.lwo", text("prefix : <http://example.org/>; A ⊑ B; A ⊑ ∃p"))
    write("b.lwo", text("B ⊑ C; ∃p ⊑ C"))
    for files in (["a.lwo", "b.lwo"], ["b.lwo", "a.lwo"]):
        status, _, err = lwo("union", *files)
        assert status == 0 and "B, p stand in two namespaces" in err
        status, out, err = lwo("union", *files, *shlex.split(err[err.index("--map") :]))
        assert (status, err, len(parse(out).terms)) == (0, "", 4)


def test_union_leaves_alone_the_namesakes_that_an_input_has_both_of():
    both = onto("prefix x: <a:x/>; B ⊑ x:B")
    assert not union(onto("A ⊑ B"), both).notes and not union(both, onto("A ⊑ B")).notes
