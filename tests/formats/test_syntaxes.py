"""One ontology in each syntax, and files that are broken or too much."""

import codecs
import gzip

import pytest
from helpers import EX, TURTLE, functional, onto

from lwo_logic import diff, load

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SPACES = f'xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}"'
TRIPLES = [
    f"<{EX}Café> <{RDFS}subClassOf> _:b",
    f"_:b <{OWL}onProperty> <{EX}p>",
    f'_:b <{OWL}minCardinality> "2"',
]
FILES = {
    "lwo": f"prefix : <{EX}>\nCafé ⊑ (≥2 p)\n",
    "turtle": TURTLE + ":Café rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 2 ] .\n",
    "n-triples": "".join(f"{triple} .\n" for triple in TRIPLES),
    "n-quads": "".join(f"{triple} <{EX}g> .\n" for triple in TRIPLES),
    "json-ld": f"""{{"@context": {{"owl": "{OWL}"}}, "@id": "{EX}Café", "{RDFS}subClassOf":
        {{"owl:onProperty": {{"@id": "{EX}p"}}, "owl:minCardinality": 2}}}}""",
    "rdf/xml": f"""<?xml version="1.0"?>
        <!DOCTYPE rdf:RDF [ <!ENTITY ex '{EX}'> ]>
        <rdf:RDF {SPACES}><owl:Class rdf:about="&ex;Café"><rdfs:subClassOf><owl:Restriction>
        <owl:onProperty rdf:resource="&ex;p"/><owl:minCardinality>2</owl:minCardinality>
        </owl:Restriction></rdfs:subClassOf></owl:Class></rdf:RDF>""",
    "owl/xml": f"""<?xml version="1.0"?>
        <!DOCTYPE Ontology [ <!ENTITY ex "{EX}"> ]>
        <Ontology xmlns="{OWL}"><SubClassOf><Class IRI="&ex;Café"/>
        <ObjectMinCardinality cardinality="2"><ObjectProperty IRI="&ex;p"/>
        <Class abbreviatedIRI="owl:Thing"/></ObjectMinCardinality></SubClassOf></Ontology>""",
    "functional": functional("SubClassOf(:Café ObjectMinCardinality(2 :p owl:Thing))"),
    "manchester": f"""Prefix: : <{EX}>\nOntology: <{EX}o>\nObjectProperty: :p
Class: :Café\n    SubClassOf: :p min 2 owl:Thing\n""",
}
SAVED = {
    "plain": str.encode,
    "gzipped": lambda text: gzip.compress(text.encode()),
    "windows": lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("syntax", FILES)
def test_a_file_is_known_by_its_content(write, syntax, saved):
    ontology = load(write("any.owl", SAVED[saved](FILES[syntax])))
    assert ontology == onto(FILES["lwo"])
    assert not diff(ontology, load(write("other.ttl", FILES["turtle"]))).notes


def test_a_declared_encoding_is_obeyed(write):
    latin = FILES["rdf/xml"].replace('"1.0"', '"1.0" encoding="ISO-8859-1"').encode("latin-1")
    assert load(write("latin.rdf", latin)) == onto(FILES["lwo"])


def xml(doctype, body):
    return f"""<?xml version="1.0"?><!DOCTYPE rdf:RDF [{doctype}]>
        <rdf:RDF {SPACES}><owl:Class rdf:about="{EX}A">{body}</owl:Class></rdf:RDF>"""


LAUGHS = '<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{i + 1} "{f"&a{i};" * 10}">' for i in range(9))
BAD = {
    "empty": (b"", "is empty"),
    "blank": (b" \r\n\n", "is empty"),
    "binary": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
    "code page": ("A <= B\nCafé <= B".encode("cp1252"), ":2: the byte 0xe9"),
    "web page": ("<!DOCTYPE html><html><body>404</body></html>", "web page"),
    "cut gzip": (gzip.compress(FILES["turtle"].encode())[:-12], "damaged gzip"),
    "cut xml": (FILES["rdf/xml"][:-30], "bad XML"),
    "turtle": (TURTLE + ":A rdfs:subClassOf .", ":6:"),
    "functional": (functional("SubClassOf(:A)"), ":3:"),
    "obo": ("format-version: 1.2\n[Term]\nid: X:1\nis_a:\n", ":4: bad OBO"),
    "obo line": ("ontology: x\n\n[Term]\n  id: X:1\n\n[Term]\nid: X:2\nis a X:1", ":8:1: bad OBO"),
    "obo title": ("ontology: x\r\n! note\r\n[Trem]\r\nid: X:1\r\n", ":3:1: bad OBO"),
    "obo id": ("[Term]\nid: X:1\n\n[Term]\nname: none\n", ":4: bad OBO: a [Term] needs"),
    "obo ids": ("[Term]\nid: X:1\nname: a\nid: X:2", ":1: bad OBO: a [Term] needs"),
    "json": ('{"name": "no ontology"}', "no RDF statement"),
    "remote context": ('{"@context": "http://lwo.invalid/c", "@id": "a:b"}', "nothing is fetched"),
    "external entity": (xml('<!ENTITY e SYSTEM "other.txt">', "&e;"), "nothing is fetched"),
    "entities": (xml(LAUGHS, "<rdfs:label>&a9;</rdfs:label>"), "entity expansion"),
    "gzip bomb": (gzip.compress(b" " * (40 << 20)), "decompresses to more than"),
    "cyclic list": (
        TURTLE + ":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .",
        "cyclic RDF list",
    ),
    "deep turtle": (
        TURTLE + f":A rdfs:subClassOf {'[ owl:complementOf ' * 9000}:B{']' * 9000} .",
        "nesting depth",
    ),
    "deep functional": (
        functional(f"SubClassOf(:A {'ObjectComplementOf(' * 9000}:B{')' * 9001}"),
        "nesting depth",
    ),
    "deep json": ('{"a:p": ' * 9000 + "1" + "}" * 9000, "nesting depth"),
}


@pytest.mark.parametrize("case", BAD)
def test_bad_input_gets_one_message_and_leaves_the_output_alone(lwo, write, case):
    content, cause = BAD[case]
    write("bad.owl", content)
    output = write("out.lwo", "precious")
    status, out, err = lwo("convert", "bad.owl", "-o", "out.lwo")
    assert (status, out, output.read_text()) == (2, "", "precious")
    assert err.startswith("error: bad.owl") and cause in err and err.count("error:") == 1
    assert sorted(path.name for path in output.parent.iterdir()) == ["bad.owl", "out.lwo"]


def test_owl_xml_may_have_any_label_and_language_tag(write):
    text = f"""<Ontology xmlns="{OWL}"><ClassAssertion><Class IRI="{EX}A"/>
        <AnonymousIndividual nodeID="some one"/></ClassAssertion><AnnotationAssertion>
        <AnnotationProperty IRI="{RDFS}label"/><IRI>{EX}A</IRI><Literal xml:lang="en_US">a</Literal>
        </AnnotationAssertion><Declaration><Class IRI="{EX}A"/></Declaration></Ontology>"""
    assert load(write("a.owx", text)).labels == {EX + "A": "a"}


def test_owl_xml_shortens_iris_by_its_base(write):
    text = f"""<Ontology xmlns="{OWL}" xml:base="{EX}"><Prefix name="" IRI="urn:other:"/>
        <SubClassOf><Class IRI="A"/><Class IRI="#B"/></SubClassOf><AnnotationAssertion>
        <AnnotationProperty IRI="{RDFS}isDefinedBy"/><IRI>A</IRI><IRI></IRI>
        </AnnotationAssertion></Ontology>"""
    assert load(write("a.owx", text)).constraints == {(EX + "A", EX + "#B")}
