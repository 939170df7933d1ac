"""The spellings of format 3: they read, print, tidy, convert and can be edited in place."""

import pytest
from helpers import onto, text

from lwo_logic import LwoError, Reasoner, deprecate, diff, load, parse, rename, save, show
from lwo_logic.formats.lwo.revision import revised
from lwo_logic.formats.lwo.tidy import tidied

LINES = [
    ("A ⊑ B ⊔ C ⊓ D", "A <= B or C and D"),
    ("A ⊑ ∀p.B", "A <= only p. B"),
    ("¬A ⊑ ∃p⁻.¬B", "not A <= some p^-. not B"),
    ("⊤ ⊑ (≤2 p.(B ⊔ C))", "top <= (<= 2 p. (B or C))"),
    ("(= 2 p.B) ≡ A", "(= 2 p. B) == A"),
    ("A ⊑ (1..3 p.B)", "A <= (1..3 p. B)"),
    ("A ≡ {a, b} ⊓ (self p)", "A == {a, b} and (self p)"),
    ("A ⊑ ∃d.xsd:integer[≥ 18, < 65]", "A <= some d. xsd:integer[>= 18, < 65]"),
    ('A ⊑ ∀d.{-1, 2.5, true, "a, b"@en}', 'A <= only d. {-1, 2.5, true, "a, b"@en}'),
    ("property d range xsd:string[maxLength 9]",) * 2,
    ("partition A: B, C",) * 2,
    ("property p reflexive",) * 2,
    ("property p irreflexive asymmetric",) * 2,
    ("disjoint p, q⁻", "disjoint p, q^-"),
    ("key A: p, q",) * 2,
    ('individual a "Ann", b',) * 2,
    ("(A ⊔ B)(a)", "(A or B)(a)"),
    ("{a, b}(c)",) * 2,
    ('d(a, "1"^^xsd:byte)',) * 2,
    ("¬p(a, b)", "not p(a, b)"),
    ("a = b",) * 2,
    ("a ≠ b", "a != b"),
    ("different a, b, c",) * 2,
]


def same(one, other):
    found = diff(one, other)
    return not (found or found.notes) and one.individuals == other.individuals


@pytest.mark.parametrize(("symbols", "ascii"), LINES)
def test_a_line_in_each_spelling_and_format(symbols, ascii, tmp_path):
    ontology = onto(symbols)
    assert ontology.document.beyond_the_logic == onto(ascii).document.beyond_the_logic
    assert (tidied(ascii, ascii=True), tidied(symbols, ascii=False)) == (
        f"{ascii}\n",
        f"{symbols}\n",
    )
    assert same(ontology, parse(show(ontology, ascii=True)))
    for suffix in ("lwo", "ttl", "owl", "ofn", "obo"):
        assert save(ontology, tmp_path / f"copy.{suffix}") == ()
        assert same(ontology, load(tmp_path / f"copy.{suffix}")), suffix
    if not symbols.startswith("individual"):
        assert Reasoner(ontology).implies(ascii)
        assert not onto(f"{symbols}; expect yes {ascii}").notes


@pytest.mark.parametrize(
    "line",
    [
        *("or <= only", "only and self <= or", "key <= partition", "individual and A <= different"),
        *("A <= (self and B)", "value o min <= max", "property reflexive domain only range self"),
    ],
)
def test_the_new_words_are_names_where_format_2_had_them_so(line):
    ontology = onto(line)
    assert ontology.constraints and not ontology.document.outside


def test_a_number_divides_its_dot_as_an_existential_does():
    assert Reasoner(onto("Committee <= (>= 2 member.Professor)")).implies(
        "Committee <= (>= 2 member)"
    )
    assert len(onto("property has.Part; A <= (>= 2 has.Part)").classes) == 1
    assert len(onto("A <= (>= 2 has.Part); A <= some has.name").classes) == 1


def test_disjoint_is_about_properties_if_other_lines_make_them_so():
    assert len(onto("disjoint p, q; A <= some p").properties) == 2
    assert len(onto("disjoint p, q").classes) == 2


def test_the_order_of_manchester():
    reasoner = Reasoner(onto("A <= cell and some part_of. heart and (= 2 part_of); part_of(a, b)"))
    assert reasoner.implies(
        "A <= part_of some heart and cell and part_of min 2 and part_of max 2 heart"
    )
    assert reasoner.implies("(part_of value b)(a)") and not reasoner.implies(
        "A <= part_of only heart"
    )


@pytest.mark.parametrize(
    ("statements", "cause"),
    [
        ("A <= B; A = B", "A is no individual"),
        ("A = B and C", "write: A == B and C"),
        ("SubClassOf(A, B)", "this would link two individuals"),
        ("A(5)", "5 is a value; as a name, write it :5"),
        ("A <= only p B", "write: A <= only p. B"),
        ("A <= ∀p", "a filler follow the property"),
        ("A <= B | C", "write: A <= B or C"),
        ("A <= (>= 2 p B)", "follows a dot"),
        ("A <= some p. B[> 1]", "bounds follow a datatype"),
        ('A <= some p. xsd:integer[> "many"]', "no value of integer"),
        ("A <= some p. xsd:string[size 1]", "unknown bound size"),
        ("partition A B, C", "a colon and a space"),
        ("A(a); expect yes A(b)", "unknown individual b"),
    ],
)
def test_a_mistake_is_named(statements, cause):
    with pytest.raises(LwoError) as raised:
        onto(statements)
    assert cause in str(raised.value)


def test_a_file_is_edited_in_place():
    ontology = onto("A, {a, b} <= only p. B  # why; property p reflexive range B or C; A(a)")
    renamed = rename(ontology, {"B": "E", "a": "ann"})
    assert revised(renamed) == text(
        "A, {ann, b} <= only p. E  # why; property p reflexive range E or C; A(ann)"
    )
    rest = deprecate(ontology, ["A <= only p. B", "property p reflexive", "A(a)"], as_stated=True)
    assert revised(rest) == text("{a, b} <= only p. B  # why; property p range B or C; class A")
