"""RDF/XML, clause by clause, and as Protégé takes it."""

from pathlib import Path

import pytest
from copies import said
from helpers import EX, turtle

from lwo_logic import LwoError
from lwo_logic.files.load import load_bytes
from lwo_logic.formats import entities
from lwo_logic.formats.rdf.reader import _by_library, parse_rdf

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
SPACES = f'xmlns:rdf="{RDF}" xmlns="{EX}" xmlns:owl="http://www.w3.org/2002/07/owl#"'


def document(body, doctype=""):
    return f'{doctype}<rdf:RDF {SPACES} xml:base="{EX}">\n{body}\n</rdf:RDF>'


def read(text):
    return load_bytes(text.encode(), "test.rdf")


def about(body):
    return f'<rdf:Description rdf:about="A">{body}</rdf:Description>'


def test_the_library_agrees_on_the_whole_grammar():
    text = (Path(__file__).parent / "samples/all.rdf").read_text("utf-8")
    ours = parse_rdf(text, "RDF/XML", "all.rdf")
    assert ours.graph == _by_library(entities.plain(text, ""), "RDF/XML", "").graph
    assert len(ours.graph) == 17 and not ours.remarks


@pytest.mark.parametrize(
    ("body", "triples"),
    [
        (about("<p> </p>"), ':A :p " " .'),
        (about("<p>a<!-- c -->b<?pi?>c</p>"), ':A :p "abc" .'),
        (about('<p xml:lang="EN_us">a</p>'), ':A :p "a"@en-us .'),
        (about('<p xml:base="x/" rdf:resource="../B"/>'), ":A :p :B ."),
        (about('<p rdf:resource="B#"> </p>'), f":A :p <{EX}B#> ."),
        (about('<p resource="B"/><p parseType="Collection"/>'), ":A :p :B, () ."),
        (
            about('<p rdf:parseType="Other"><b a=">"/></p>'),
            ':A :p "<b a=\\">\\"/>"^^rdf:XMLLiteral .',
        ),
        (about('<p rdf:parseType="Literal"/>'), ':A :p ""^^rdf:XMLLiteral .'),
        ('<rdf:Description rdf:ID="1 a" p="x\ny"/>', f'<{EX}#1\\u0020a> :p "x y" .'),
        ('<T rdf:ID="A"/><U rdf:ID="A"/>', f"<{EX}#A> a :T, :U ."),
        ('<T xml:base="urn:e:o" rdf:about="#A"/>', "<urn:e:o#A> a :T ."),
    ],
)
def test_each_clause_of_the_grammar_gives_its_triples(body, triples):
    ontology = read(document(body))
    assert said(ontology) == said(turtle(triples))
    assert not any("other tools" in note.text for note in ontology.notes)


@pytest.mark.parametrize(
    "body",
    [
        about('stray<p rdf:resource="B"/>'),
        about('<p rdf:resource="B"/>') + "stray",
        about('<p>stray<rdf:Description rdf:about="B"/></p>'),
        about('<p xmlns="" rdf:resource="B"/>'),
        about('<p><rdf:Description rdf:about="C"/><rdf:Description rdf:about="B"/></p>'),
    ],
)
def test_what_protege_passes_over_gets_a_warning(body):
    ontology = read(document(body))
    assert said(ontology) == said(turtle(":A :p :B ."))
    assert "despite 1 fault; line 2" in ontology.notes[0].text


def test_other_xml_is_refused():
    with pytest.raises(LwoError, match=":1: bad RDF/XML"):
        read('<project xmlns="urn:e:"><parent><name>x</name></parent></project>')


def test_a_single_node_needs_no_rdf_element():
    assert read(f'<owl:Class {SPACES} rdf:about="{EX}A"/>').classes == {EX + "A"}


def test_a_long_list_of_literals_nests_without_limit():
    cells = '<rdf:first>x</rdf:first><rdf:rest rdf:parseType="Resource">' * 1500
    last = f'<rdf:first>x</rdf:first><rdf:rest rdf:resource="{RDF}nil"/>'
    body = f'<p rdf:parseType="Resource">{cells}{last}{"</rdf:rest>" * 1500}</p>'
    assert said(read(document(about(body)))) == said(turtle(":A :p (" + '"x" ' * 1501 + ") ."))


def test_what_is_not_well_formed_but_has_one_meaning_loads_with_a_warning():
    ontology = read(document(about("<m²>1</m²>")))
    assert said(ontology) == said(turtle(f':A <{EX}m²> "1" .'))
    assert "other tools may refuse it: line 2" in ontology.notes[0].text


@pytest.mark.parametrize(
    ("body", "doctype", "cause"),
    [
        (
            about('<p rdf:resource="B">stray</p>'),
            "",
            "the text 'stray' is the value of no property",
        ),
        (about("<x:p/>"), "", "unbound prefix"),
        ('<T rdf:about="A" rdf:nodeID="a"/>', "", "only one of"),
        (about("<p>&e;</p>"), "", "undefined entity"),
        (about("<p>&e;</p>"), '<!DOCTYPE rdf:RDF [<!ENTITY e "&e;">]>', "contains itself"),
        ('<owl:Class rdf:nodeID="a"><owl:complementOf rdf:nodeID="a"/></owl:Class>', "", "cyclic"),
        (
            "<owl:Class><owl:complementOf>" * 200 + "</owl:complementOf></owl:Class>" * 200,
            "",
            "depth",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_every_refusal_has_its_line(body, doctype, cause):
    with pytest.raises(LwoError, match=rf"^test\.rdf:2:.*{cause}"):
        read(document(body, doctype))


def test_entities_may_add_what_the_manual_says():
    def text(n):
        return document(
            about(f"<p>{'&e;' * n}</p>"), f'<!DOCTYPE r [<!ENTITY e "{"x" * 10_000}">]>'
        )

    most = (20 * len(text(0)) + 10**6) // 10_000 - 21  # the declaration is not part of the size
    assert read(text(most)).document.entries
    with pytest.raises(LwoError, match="20 times the file and 1,000,000 characters"):
        read(text(most + 25))
