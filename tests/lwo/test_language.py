import codecs
import re
import unicodedata

import pytest
from helpers import onto, stated, text
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import Inclusion, LwoError, Ontology, Reasoner, load, parse, show
from lwo_logic.formats.lwo import patterns

EVERY_FORM = """\
# Each form of the language. Files like this one must open in every release.
prefix ex: <http://example.org/>
prefix GO: <http://purl.obolibrary.org/obo/GO_>
class Künstler "an \\"artist\\"", :top, GO:0006915 "apoptosis"  # a comment
property ex:name data "name", p
Künstler ⊑ ¬<http://example.org/a#b>
some ex:name^- <= xsd:string
(≥2 p⁻) ≡ ∃p
:top == (>= 3 p)
GO:0006915 <= (<= 1 p)
owl:Nothing ⊑ owl:Thing
"""


def test_every_form_of_statement_is_read_and_printed():
    ontology = parse(EVERY_FORM)
    assert show(ontology).splitlines() == [
        "prefix GO: <http://purl.obolibrary.org/obo/GO_>",
        "prefix ex: <http://example.org/>",
        "",
        'class Künstler "an \\"artist\\""',
        'class GO:0006915 "apoptosis"',
        'property ex:name data "name"',
        "",
        "<http://example.org/a#b> ⊑ ¬Künstler",
        ":top ≡ (≥3 p)",
        "GO:0006915 ⊑ (≤1 p)",
        "∃ex:name⁻ ⊑ xsd:string",
        "∃p ≡ (≥2 p⁻)",
    ]
    assert show(parse(show(ontology, ascii=True))) == show(ontology)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("¬B ⊑ ¬A", "A ⊑ B"),
        ("⊤ ⊑ ¬A", "A ⊑ ⊥"),
        ("A ⊑ ¬B", "B ⊑ ¬A"),
        ("A ⊑ (≤0 p)", "A <= not some p"),
        ("A ⊑ ¬(≤1 p)", "A <= (>= 2 p)"),
        ("A⊑¬∃p⁻", "A<=not (>=1 p^-)"),
        ("A ⊑ owl:Nothing", "A <= bottom"),
        ("prefix : <a:b/>; A ⊑ :B", "x:A ⊑ <a:b/B>; prefix x: <a:b/>"),
    ],
)
def test_two_spellings_of_one_thing(one, other):
    assert onto(one) == onto(other)


@pytest.mark.parametrize(
    ("line", "column", "advice"),
    [
        ("A ⊑ ex:B", 5, "add a line: prefix ex:"),
        ("A ⊓ B ⊑ p", 9, "write ∃p"),
        ("p ⊑ q ∘ r", 5, "only on the left"),
        ("p⁻ ⊑ ∃q", 7, "one side is a property"),
        ("A ⊑ (≥2 p B)", 11, "follows a dot"),
        ("A ⊑", 4, "expected a description"),
        ("A B", 3, "expected '<=' or '==' or '≡' or '⊑'"),
        ("A ⊑ ≥2 p", 5, "parentheses"),
        ("A ⊑ (4..3 p)", 6, "above the maximum"),
        ("A ⊑ some p B", 12, "follows a dot"),
        ("A ⊑ (≥0 p)", 7, "1 or more"),
        (f"A ⊑ (≥{'9' * 5000} p)", 7, "at most 100 digits"),
        ("A ⊑ http://example.org/B", 5, "angle brackets"),
        ('class A "\\q"', 9, "bad escape"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_gives_the_place_and_the_remedy(line, column, advice):
    with pytest.raises(LwoError) as caught:
        parse(f"property p\n{line}\n", "my.lwo")
    message, excerpt, caret = str(caught.value).splitlines()
    assert message.startswith(f"my.lwo:2:{column}: ") and advice in message
    assert (excerpt, caret) == (f"  {line[:160]}", " " * (column + 1) + "^")


@pytest.mark.parametrize(("name", "advice"), [("p.B", "write ∃p. B"), ("p-", "p^-")])
def test_a_doubtful_name_is_warned_of_unless_it_is_declared(name, advice):
    (note,) = onto(f"A ⊑ ∃{name}; prefix : <a:b/>").notes
    assert note.text.startswith(f"test.lwo:1: {name} is read") and advice in note.text
    assert not onto(f"property {name}; A ⊑ ∃{name}; prefix : <a:b/>").notes


def test_a_query_names_terms_in_four_ways():
    reasoner = Reasoner(onto('prefix ex: <a:b/>; class ex:C1 "red wine"; ex:C1 ⊑ ex:Wine'))
    for name in ("ex:C1", "C1", '"red wine"', "<a:b/C1>"):
        assert reasoner.implies(f"{name} ⊑ Wine")


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ("Persn ⊑ x:Agent", "unknown class Persn; did you mean x:Person?"),
        ("Person ⊑ Agent", "Agent is ambiguous: it could be x:Agent, y:Agent"),
        ("Person ⊑ knows", "write ∃knows"),
        ("Person ⊑ ∃Person", "is a class"),
    ],
)
def test_a_wrong_term_in_a_query_is_never_a_no(query, advice):
    ontology = onto("prefix x: <a:x/>; prefix y: <a:y/>; x:Person ⊑ x:Agent; ∃x:knows ⊑ y:Agent")
    with pytest.raises(LwoError, match=re.escape(advice)):
        Reasoner(ontology).implies(query)


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + EVERY_FORM.encode(),
        EVERY_FORM.encode("utf-16"),
        EVERY_FORM.encode("utf-16-be"),
        EVERY_FORM.replace("\n", "\r\n"),
        EVERY_FORM.replace("\n", "\r"),
        EVERY_FORM.replace(" <", "\t<").replace("\n", " \t\n\t"),
        EVERY_FORM.replace(" <", "\N{NO-BREAK SPACE}<"),
        unicodedata.normalize("NFD", EVERY_FORM),
    ],
    ids=["bom", "utf-16", "utf-16-be", "crlf", "cr", "tabs", "nbsp", "decomposed"],
)
def test_a_file_as_people_save_it(write, saved):
    assert show(load(write("saved.lwo", saved))) == show(parse(EVERY_FORM))


@given(st.text(), st.text(), st.booleans())
def test_any_iri_and_label_survive_printing(local, label, ascii):
    iri, other = f"http://example.org/{local}", "a:b"
    ontology = Ontology(
        frozenset({iri, other}),
        sources={Inclusion(iri, other): None},
        labels={iri: label},
        prefixes={"": "http://example.org/"},
    )
    again = parse(show(ontology, ascii=ascii))
    assert (again, again.labels) == (ontology, ontology.labels)


NAMES = st.sampled_from(["A", "x:A", "y:B", "top", "some", "owl:Thing", "a.b-", "1", "é", "p"])
LINES = st.sampled_from(["{} ⊑ {}", "{} <= some {}", "{} ⊑ (≥2 {})", "{} ⊑ ∃{})", 'class {} "{}"'])


@given(st.lists(st.builds(str.format, LINES, NAMES, NAMES), max_size=4))
def test_the_quick_reading_of_plain_lines_agrees_with_the_grammar(statements):
    def outcome():
        try:
            ontology = parse(text("; ".join(["prefix x: <a:b/>", *statements])))
        except LwoError as error:
            return str(error)
        return ontology, dict(ontology.sources), dict(ontology.labels)

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(patterns, "PLAIN_LINE", re.compile("(?!)"))
        assert outcome() == quick


def test_an_empty_ontology_can_be_read_back(write):
    assert stated(load(write("empty.lwo", show(Ontology())))) == set()
