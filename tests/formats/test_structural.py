"""Functional syntax, OWL/XML and Manchester syntax, clause by clause."""

from pathlib import Path

import pytest
from copies import copy_in, said
from helpers import EX, functional, lines, owl, stated

from lwo_logic import LwoError, load
from lwo_logic.files.load import load_bytes
from lwo_logic.model.iris import OWL, RDF

SAMPLES = Path(__file__).parent / "samples"


def manchester(frames):
    return load_bytes(f"Prefix: : <{EX}>\nOntology: <{EX}o>\n{frames}".encode(), "test.omn")


def owl_xml(axioms):
    text = f'<Ontology xmlns="{OWL}" xml:base="{EX}" ontologyIRI="{EX}o">\n{axioms}</Ontology>'
    return load_bytes(text.encode(), "test.owx")


@pytest.mark.parametrize("name", ["all.omn", "all.owx"])
def test_every_form_reads_alike(name):
    one, other = (load(SAMPLES / n, imports=False) for n in ("all.ofn", name))
    assert len(one.document.axioms) == 26 and one == other
    assert said(one) == said(other)


@pytest.mark.parametrize("suffix", ["ofn", "ttl", "owl"])
def test_every_form_comes_back(suffix):
    source = load(SAMPLES / "all.ofn", imports=False)
    copy, lost = copy_in(suffix, source)
    assert said(copy) == said(source) and not lost
    assert len(copy.document.outside) == len(source.document.outside)


@pytest.mark.parametrize(("name", "line"), [("all.ofn", 22), ("all.omn", 21), ("all.owx", 27)])
def test_an_axiom_has_its_line(name, line):
    axioms = load(SAMPLES / name, imports=False).document.axioms
    assert [a.line for a in axioms if type(a.statement).__name__ == "PropertyDomain"] == [line]


@pytest.mark.parametrize(
    ("axiom", "constraints"),
    [
        ("InverseObjectProperties(ObjectInverseOf(:p) :q)", "p ⊑ q; q ⊑ p"),
        ("InverseObjectProperties(:p ObjectInverseOf(:q))", "p ⊑ q; q ⊑ p"),
        ("ObjectPropertyDomain(ObjectInverseOf(:p) :A)", "∃p⁻ ⊑ A"),
        ("EquivalentObjectProperties(:p :q :p)", "p ⊑ q; q ⊑ p"),
        ("DisjointClasses(:A :A)", "A ⊑ ⊥"),
        ("DisjointUnion(:A :B :C :B)", "B ⊑ A; C ⊑ A; B ⊑ ¬C"),
        ("DisjointClasses(ObjectUnionOf(:A :B) :C ObjectUnionOf(:B :A))", "A ⊑ ¬C; B ⊑ ¬C"),
        ("SubClassOf # a comment\n (:A#another\n:B)", "A ⊑ B"),
        ("SubClassOf(:A DataSomeValuesFrom(:d :e xsd:int))", ""),
        ("ObjectPropertyAssertion(rdfs:subClassOf :A :B)", ""),
        ("AnnotationAssertion(owl:equivalentClass :A :B)", ""),
        ("Declaration(ObjectProperty(:p)) AnnotationPropertyDomain(:p :A)", ""),
        ("Declaration(AnnotationProperty(:p)) ObjectPropertyDomain(:p :A)", "∃p ⊑ A"),
    ],
)
def test_what_an_axiom_gives(axiom, constraints):
    assert stated(owl(axiom)) == lines(constraints)


@pytest.mark.parametrize(
    ("frames", "axioms"),
    [
        (
            "Class: A SubClassOf: not p some B or C",
            "SubClassOf(:A ObjectUnionOf(:C ObjectComplementOf(ObjectSomeValuesFrom(:p :B))))",
        ),
        (
            "Class: A SubClassOf: p min 2 not B",
            "SubClassOf(:A ObjectMinCardinality(2 :p ObjectComplementOf(:B)))",
        ),
        (
            "Class: A SubClassOf: p some q only B",
            "SubClassOf(:A ObjectSomeValuesFrom(:p ObjectAllValuesFrom(:q :B)))",
        ),
        (
            "Class: order SubClassOf: notes and android",
            "SubClassOf(:order ObjectIntersectionOf(:notes :android))",
        ),
        ("Class: A SubClassOf: p SOME B", "SubClassOf(:A ObjectSomeValuesFrom(:p :B))"),
        (
            "Individual: i Facts: p max, p Max",
            "ObjectPropertyAssertion(:p :i :max) ObjectPropertyAssertion(:p :i :Max)",
        ),
        ("Class:A SuperClassOf:B", "SubClassOf(:B :A)"),
        (
            "Class: A SubClassOf: d value -1.5e3f",
            'SubClassOf(:A DataHasValue(:d "-1.5e3"^^xsd:float))',
        ),
        (
            "Class: A SubClassOf: d value true",
            'SubClassOf(:A DataHasValue(:d "true"^^xsd:boolean))',
        ),
        (
            "Class: A SubClassOf: d only string[length 2]",
            "SubClassOf(:A DataAllValuesFrom(:d "
            'DatatypeRestriction(xsd:string xsd:length "2"^^xsd:integer)))',
        ),
        ("Class: A SubClassOf: d max 1 DataProperty: d", "SubClassOf(:A DataMaxCardinality(1 :d))"),
        ("ObjectProperty: inverse p Range: A", "ObjectPropertyRange(ObjectInverseOf(:p) :A)"),
        ("DataProperty: d EquivalentProperties: d, e", "EquivalentDataProperties(:d :e)"),
        ("Individual: i Facts: inverse p j", "ObjectPropertyAssertion(:p :j :i)"),
    ],
)
def test_manchester_frames_mean_their_axioms(frames, axioms):
    assert said(manchester(frames)) == said(owl(axioms))
    assert manchester(frames).data_properties == owl(axioms).data_properties


def test_an_import_tells_what_manchester_leaves_open(write):
    write("lib.ofn", functional("Declaration(DataProperty(:d))").replace(f"{EX}o", f"{EX}lib"))
    main = write(
        "main.omn", f"Prefix: : <{EX}>\nOntology: Import: lib Class: A SubClassOf: d min 1"
    )
    assert load(main).data_properties == {EX + "d"}


@pytest.mark.parametrize(
    ("element", "text"),
    [
        ("<Literal>a<!-- no -->b&#10;<![CDATA[&]]></Literal>", '"ab\n&"'),
        ("<Literal> a </Literal>", '" a "'),
        (
            f'<Literal xml:lang="" datatypeIRI="{RDF}PlainLiteral">a@b</Literal>',
            '"a@b"',
        ),
        ("<IRI/>", f"<{EX}>"),
        ('<IRI xml:base="sub/">B</IRI>', f"<{EX}sub/B>"),
        ("<IRI>./x/../B</IRI>", f"<{EX}B>"),
        ("<AbbreviatedIRI> late:B </AbbreviatedIRI>", "<urn:late:B>"),
    ],
)
def test_a_value_in_owl_xml(element, text):
    found = owl_xml(f"""<AnnotationAssertion><AnnotationProperty IRI="a"></AnnotationProperty>
        <IRI>A</IRI>{element}</AnnotationAssertion><Prefix name="late" IRI="urn:late:"/>""")
    assert said(found) == said(owl(f"AnnotationAssertion(:a :A {text})"))


def test_a_plain_literal_holds_its_language():
    one, other = (owl(f"Annotation(:a {v})") for v in ('"a@b@en"^^rdf:PlainLiteral', '"a@b"@EN'))
    assert said(one) == said(other)


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (
            owl,
            "\nSubClassOf(:A 3)",
            ":4: bad functional syntax: SubClassOf takes a class expression",
        ),
        (owl, "SubClassOf(:A DataOneOf())", ":3: bad functional syntax: SubClassOf takes a class"),
        (owl, "SubClassOf(:A x:B)", ":3: bad functional syntax: the prefix x: of x:B is not"),
        (owl, "SubclassOf(:A :B)", ":3: bad functional syntax: expected an axiom"),
        (owl, "SubClassOf(:A :B) :C", ":3: bad functional syntax: an Ontology has its IRI"),
        (owl, "SubClassOf(:A :B))", ":4:1: bad functional syntax: expected the end of the file"),
        (owl, "SubClassOf(:A :B", ":4:2: bad functional syntax: expected a name"),
        (manchester, "Class: A SubClassOf: B orange", ":3:24: bad Manchester syntax: expected"),
        (manchester, "Class: A\nDomain: B", ":4: bad Manchester syntax: Domain: is no section"),
        (
            manchester,
            "DataProperty: d Characteristics: Symmetric",
            "Symmetric is no characteristic",
        ),
        (
            manchester,
            "Class: A SubClassOf: p min 1.5",
            ":3: bad Manchester syntax: expected a card",
        ),
        (manchester, f"Class: A SubClassOf: {'not ' * 2000}B", "nesting depth"),
        (owl_xml, '<SubClassOf><Class IRI="A"/></SubClassOf>', ":2: bad OWL/XML: SubClassOf takes"),
        (owl_xml, "\n<Declaration><Class/></Declaration>", ":3: bad OWL/XML: Declaration takes"),
        (owl_xml, "<a>" * 2000 + "</a>" * 2000, ":2: bad OWL/XML: the nesting depth"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_a_refusal_has_its_line(read, text, message):
    with pytest.raises(LwoError) as refusal:
        read(text)
    assert message in str(refusal.value)
