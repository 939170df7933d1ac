"""The fast paths for OBO's annotations give what the general reader and writer do."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lwo_logic.files import save
from lwo_logic.files.copied_text import copied_text
from lwo_logic.files.load import load_bytes
from lwo_logic.formats.obo.annotations import Plain, annotations
from lwo_logic.formats.obo.values import Identifiers
from lwo_logic.model.axioms import Axiom
from lwo_logic.model.iris import OBO, OIO, STANDARD
from lwo_logic.model.statements import AnnotationAssertion

TAGS = "id name xref comment alt_id creation_date namespace subset is_obsolete def synonym"
words = st.sampled_from([*' "\\![]{}, é\t\xa0\x7f', "a b", "X:1", "EXACT", "true", "part_of"])
texts = st.lists(words, max_size=4).map("".join)
scopes = st.sampled_from(["", " EXACT", " NARROW", " odd", " EXACT type"])
values = texts.map(" {}".format) | st.builds(' "{}"{} [{}]'.format, texts, scopes, texts)


@settings(max_examples=settings().max_examples * 10)
@given(st.sampled_from(TAGS.split()), values)
def test_patterns_read_an_obo_line_as_the_general_reader_does(tag, raw):
    ids = Identifiers("x", {})
    ids.shorthands["part_of"] = "BFO:0000050"
    if said := Plain(ids).read(tag, raw):
        assert annotations("s", [(tag, raw)], ids) == [
            Axiom(AnnotationAssertion(said[0], "s", said[1]), said[2])
        ]


def test_the_usual_lines_are_plain():
    plain = Plain(Identifiers("x", {}))
    assert plain.read("def", ' "A part." [X:1, X:2]') and plain.read("synonym", ' "a" EXACT []')


USUAL = [
    *("is_a: X:2 ! two", "relationship: part_of X:2", "name: one", "namespace: own"),
    *('def: "A part." [X:2, X:10]', 'synonym: "a" EXACT []', 'synonym: "a b" EXACT [X:2]'),
    *('xref: Y:1 "its name"', "xref: Y:2", "subset: slim", "is_obsolete: true", "comment: a < b"),
]
ODD = [
    *('synonym: "a" EXACT [X:3]', 'synonym: "a" []', 'synonym: "a" ODD []', 'def: "" [ , ]'),
    *('def: "x" [X:1 "described"]', "xref: Y:2 {source=X:3}", "comment: \x01", "ontology: y"),
    *("relationship: seen X:2", "property_value: part_of X:2", "property_value: dc:x X:2"),
    *('property_value: IAO:1 "1" xsd:integer', "data-version: 1", "alt_id: X:2", "import: y"),
    *('subsetdef: slim "few"', "! a remark", "property_value: rdf:type X:2"),
]
REST = "[Term]\nid: X:2\n\n[Typedef]\nid: part_of\n\n[Typedef]\nid: seen\nis_metadata_tag: true"
marks = st.lists(st.sampled_from([*' "\\!]{,<&é\xa0\uffff', "a", "X:1"]), max_size=3).map("".join)
lines = st.sampled_from(USUAL + ODD) | st.builds(
    str.format,
    st.sampled_from(
        ['def: "{}" [{}]', 'xref: {} "{}"', "comment: {}{}", 'synonym: "{}" EXACT [{}]']
    ),
    marks,
    marks,
)


def term(lines, header="ontology: x\ndefault-namespace: all"):
    text = "\n".join([header, "\n[Term]\nid: X:1\nname: first", *lines, "", REST])
    return load_bytes(text.encode(), "x.obo")


def assert_written_alike(ontology):
    def written():
        parts, notes = save.written(ontology, "RDF/XML")
        return "".join(parts), notes

    quick = written()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(save, "copied_text", lambda *_: {})
        assert quick == written()


def test_a_usual_term_goes_straight_to_rdfxml():
    ontology = term(USUAL)
    assert OBO + "X_1" in copied_text(ontology, {**STANDARD, "obo": OBO, "oboInOwl": OIO})
    assert_written_alike(ontology)
    assert_written_alike(term(USUAL, "ontology: x\nidspace: obo http://e.org/other/"))


@pytest.mark.parametrize("line", ODD)
def test_an_odd_line_beside_usual_ones(line):
    assert_written_alike(term([*USUAL, line]))


@settings(max_examples=settings().max_examples * 5)
@given(st.lists(lines, max_size=4))
def test_any_term_is_written_as_the_general_way_writes_it(lines):
    assert_written_alike(term(lines))


def test_a_term_keeps_a_line_whose_tag_belongs_in_the_header():
    assert list(term(["ontology: y"]).document.values(OBO + "X_1", OIO + "ontology")) == ['"y"']
