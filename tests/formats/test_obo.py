"""What OBO's lines mean, and how they are written."""

import pytest
from copies import copy_in, said, text_in
from helpers import onto, owl, turtle

from lwo_logic import Reasoner
from lwo_logic.files.load import load_bytes

OBO = "http://purl.obolibrary.org/obo/"
OIO = "http://www.geneontology.org/formats/oboInOwl#"
HEADER = "format-version: 1.2\nontology: x\n\n"
PART_OF = "[Typedef]\nid: part_of\nxref: BFO:0000050\n\n"


def obo(text):
    return load_bytes(text.encode(), "test.obo")


def stanza(kind, lines):
    name = {"Term": "X:1", "Typedef": "r"}[kind]
    own = f"[{kind}]\nid: {name}\n{lines}\n\n"
    return HEADER + (own + PART_OF if kind == "Term" else PART_OF + own)


def axioms(ontology):
    """In functional syntax, with the namespaces cut off."""
    text = text_in("ofn", ontology)[0].replace(OBO, "").replace(OIO, "")
    return text.replace("<", "").replace(">", "").splitlines()


OF_TERMS = {
    "is_a: X:a_b": "SubClassOf(X_1 X_#a_b)",
    'is_a: X:2 {xref="P:1", comment="c"}': (
        'SubClassOf(Annotation(hasDbXref "P:1") Annotation(rdfs:comment "c") X_1 X_2)'
    ),
    'relationship: part_of X:2 {cardinality="0"}': (
        "SubClassOf(X_1 ObjectAllValuesFrom(BFO_0000050 ObjectComplementOf(X_2)))"
    ),
    'relationship: part_of owl:Thing {minCardinality="2"}': (
        "SubClassOf(X_1 ObjectMinCardinality(2 BFO_0000050))"
    ),
    'relationship: part_of X:2 {all_only="true"}': (
        "SubClassOf(X_1 ObjectAllValuesFrom(BFO_0000050 X_2))"
    ),
    'is_a: X:2 {gci_relation="part_of", gci_filler="X:3"}': (
        "SubClassOf(ObjectIntersectionOf(X_1 ObjectSomeValuesFrom(BFO_0000050 X_3)) X_2)"
    ),
    'intersection_of: X:2\nintersection_of: part_of X:3 {cardinality="2"}': (
        "EquivalentClasses(X_1 ObjectIntersectionOf(X_2 ObjectExactCardinality(2 BFO_0000050 X_3)))"
    ),
    "union_of: X:2\nunion_of: X:3": "EquivalentClasses(X_1 ObjectUnionOf(X_2 X_3))",
    "disjoint_from: X:2": "DisjointClasses(X_1 X_2)",
    "alt_id: X:9": "AnnotationAssertion(IAO_0100001 X_9 X_1)",
    r"name: \ a\! \{b\}": 'AnnotationAssertion(rdfs:label X_1 " a! {b}")',
    r'def: "d" [a\,b\]]': 'AnnotationAssertion(Annotation(hasDbXref "a,b]") IAO_0000115 X_1 "d")',
    'synonym: "s" BROAD T []': (
        'AnnotationAssertion(Annotation(hasSynonymType x#T) hasBroadSynonym X_1 "s")'
    ),
    r'xref: a\"b "l"': r'AnnotationAssertion(Annotation(rdfs:label "l") hasDbXref X_1 "a\"b")',
    'property_value: n "3" xsd:int': 'AnnotationAssertion(x#n X_1 "3"^^xsd:int)',
}
OF_TYPEDEFS = {
    "is_a: part_of": "SubObjectPropertyOf(x#r BFO_0000050)",
    "domain: X:1": "ObjectPropertyDomain(x#r X_1)",
    "inverse_of: part_of": "InverseObjectProperties(x#r BFO_0000050)",
    "transitive_over: part_of": "SubObjectPropertyOf(ObjectPropertyChain(x#r BFO_0000050) x#r)",
    "holds_over_chain: part_of r": "SubObjectPropertyOf(ObjectPropertyChain(BFO_0000050 x#r) x#r)",
    "equivalent_to_chain: r r": (
        'SubObjectPropertyOf(Annotation(IAO_isReversiblePropertyChain "true") '
        "ObjectPropertyChain(x#r x#r) x#r)"
    ),
    "is_inverse_functional: true": "InverseFunctionalObjectProperty(x#r)",
    "is_symmetric: false": 'AnnotationAssertion(is_symmetric x#r "false"^^xsd:boolean)',
    "is_anti_symmetric: true": 'AnnotationAssertion(IAO_0000427 x#r "true"^^xsd:boolean)',
    'expand_expression_to: "e" []': 'AnnotationAssertion(IAO_0000424 x#r "e")',
}


@pytest.mark.parametrize("lines", OF_TERMS | OF_TYPEDEFS)
def test_a_line_means_its_axiom_and_is_written_as_it_was(lines):
    text = stanza("Term" if lines in OF_TERMS else "Typedef", lines)
    assert (OF_TERMS | OF_TYPEDEFS)[lines] in axioms(obo(text))
    assert text_in("obo", obo(text)) == (text, "")


def test_a_file_is_sorted_and_commented():
    tidy = """format-version: 1.2
data-version: releases/1
subsetdef: slim "A slim"
synonymtypedef: T "a type" EXACT
default-namespace: ns
idspace: ex http://e/ \nremark: hello
ontology: x
property_value: ex:title "X" xsd:string

[Term]
id: X:1
name: one
def: "d" [a:1, B:2 "a book"]
subset: slim
synonym: "a" EXACT []
synonym: "B" EXACT []
is_a: X:2 ! two
relationship: R:1 X:2 ! near two

[Term]
id: X:2
name: two
namespace: other
is_obsolete: true

[Typedef]
id: R:1
name: near

"""
    header, *stanzas = (part.splitlines() for part in tidy.split("\n\n")[:-1])
    shuffled = [header[::-1], *([lines[0], *lines[:0:-1]] for lines in stanzas[::-1])]
    assert text_in("obo", obo("\n\n".join(map("\n".join, shuffled)))) == (tidy, "")


def test_stanzas_with_one_id_are_one_frame():
    halves = (f"[Term]\nid: X:1\nunion_of: X:{i}\nunion_of: X:{i + 1}\n" for i in (2, 4))
    union = "EquivalentClasses(X_1 ObjectUnionOf(X_2 X_3 X_4 X_5))"
    assert union in axioms(obo(HEADER + "".join(halves)))


def test_a_flag_is_false_in_any_case():
    assert not obo(stanza("Typedef", "is_functional: False")).constraints


def test_the_qualifiers_of_a_reference_annotate_its_line():
    source = obo(stanza("Term", 'def: "d" [R:7 {year="2011", lang="de"}]'))
    notes = 'Annotation(hasDbXref "R:7") Annotation(lang "de") Annotation(year "2011")'
    assert f'AnnotationAssertion({notes} IAO_0000115 X_1 "d")' in axioms(source)


def test_definitions_are_meant_through_the_view_relation():
    lines = stanza("Term", "intersection_of: X:2\nintersection_of: X:3")
    source = obo(lines.replace("\n", "\nlogical-definition-view-relation: part_of\n", 1))
    assert not Reasoner(source).explain("X:1 <= X:2").implied
    copy, lost = copy_in("obo", source)
    assert copy == source and lost == "1 logical-definition-view-relation line"


def test_an_individual_has_a_stanza_and_is_in_owl_axioms_too():
    source = owl("""Declaration(ObjectProperty(:p)) ClassAssertion(:A :i)
        ObjectPropertyAssertion(:p :i :j)""")
    text = text_in("obo", source)[0].replace("http://example.org/", "")
    assert "[Instance]\nid: i\ninstance_of: A\nrelationship: p j\n" in text
    assert "ClassAssertion(<A> <i>)" in text


@pytest.mark.parametrize(
    "axiom",
    [
        "SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B :C)))",
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) :B))",
        "SubObjectPropertyOf(ObjectPropertyChain(:p :p :p) :p)",
        "ObjectPropertyDomain(:p :A) ObjectPropertyDomain(:p :B)",
        "Declaration(DataProperty(:d)) DataPropertyRange(:d xsd:int)",
        'Declaration(Class(:A)) AnnotationAssertion(:a :A "2020-01-01"^^xsd:date)',
        'Declaration(Class(:A)) AnnotationAssertion(rdfs:comment :A "oui {!}"@fr)',
        "SubClassOf(:A <mailto:a@b>)",
    ],
)
def test_what_has_no_tag_goes_into_owl_axioms(axiom):
    source = owl(axiom)
    copy, lost = copy_in("obo", source)
    assert "\nowl-axioms: " in text_in("obo", source)[0]
    assert said(source) <= said(copy) and copy.terms == source.terms and not lost


@pytest.mark.parametrize(
    ("triples", "line", "lost"),
    [
        ('rdfs:label "b"@de, "a"@en', "name: a", "1 language tag"),
        ('rdfs:label "a", "b"', 'property_value: rdfs:label "b" xsd:string', ""),
        ('rdfs:comment "a\\r\\nb"', r"comment: a\nb", "1 carriage return"),
        ('rdfs:comment "a "', "comment: a", "1 space at the end of a value"),
        (
            f"<{OIO}created_by> <http://e/me>",
            "created_by: http://e/me",
            "1 type of an annotation's value",
        ),
    ],
)
def test_what_a_line_cannot_hold_is_counted(triples, line, lost):
    text, note = text_in("obo", turtle(f":A a owl:Class ; {triples} ."))
    assert line in text.splitlines() and note == lost


def test_bare_names_get_an_idspace():
    source = onto("A ⊑ B; A ⊑ (≤2 p); B ⊑ ¬∃p⁻; class Alone")
    text, lost = text_in("obo", source)
    assert 'is_a: lwo:B\nrelationship: lwo:p owl:Thing {maxCardinality="2"}\n' in text
    assert obo(text) == source and not lost


@pytest.mark.parametrize(
    ("lines", "axiom"),
    [
        ("intersection_of: X:2", "EquivalentClasses(X_1 X_2)"),
        ("comment: 5' end! really", 'AnnotationAssertion(rdfs:comment X_1 "5\' end")'),
        ("xref: http://e/#!a ! b", 'AnnotationAssertion(hasDbXref X_1 "http://e/#!a")'),
        ("xref_analog: A:1", 'AnnotationAssertion(hasDbXref X_1 "A:1")'),
        ("alt_id: X:9", "Declaration(Class(X_9))"),
        ("property_value: part_of X:2", "AnnotationAssertion(BFO_0000050 X_1 X_2)"),
        (
            'relationship: part_of X:2 {all_only="True"}',
            "SubClassOf(X_1 ObjectAllValuesFrom(BFO_0000050 X_2))",
        ),
        (
            "relationship: R:1 X:2\n[Typedef]\nid: R:1\n[Typedef]\nid: R:1\nxref: RO:1",
            "SubClassOf(X_1 ObjectSomeValuesFrom(RO_1 X_2))",
        ),
        (
            "relationship: M:1 X:2\n[Typedef]\nid: m\nxref: M:1\nis_metadata_tag: true",
            "AnnotationAssertion(M_1 X_1 X_2)",
        ),
        (
            "intersection_of: X:2\nintersection_of: m X:3\n[Typedef]\nid: m\nis_metadata_tag: true",
            "EquivalentClasses(X_1 ObjectIntersectionOf(X_2 ObjectSomeValuesFrom(x#m X_3)))",
        ),
    ],
)
def test_a_line_means_what_it_means_to_robot(lines, axiom):
    assert axiom in axioms(obo(stanza("Term", lines)))


def test_an_xref_into_ro_does_not_rename_a_relation_that_we_write():
    source = turtle(f':p a owl:ObjectProperty ; rdfs:domain :A ; <{OIO}hasDbXref> "RO:1" .')
    assert copy_in("obo", source)[0] == source


@pytest.mark.parametrize(
    "text",
    ["ontology: a b:c\n[Term]\nid: a", "idspace: X x_y:z\n[Term]\nid: X:1", "[Term]\nid: 1://a"],
)
def test_every_identifier_becomes_a_full_iri(text):
    source = obo("format-version: 1.2\n" + text)
    assert source.classes and copy_in("lwo", source)[0] == source


def test_a_relation_that_also_annotates_keeps_its_range_for_other_tools():
    source = obo(stanza("Typedef", "range: X:1\n[Term]\nid: X:2\nproperty_value: r X:3"))
    assert ":r a owl:ObjectProperty ;" in text_in("ttl", source)[0]
    assert "AnnotationAssertion(x#r X_2 X_3)" in axioms(source)


def test_metadata_on_a_relation_is_a_property_value(lwo):
    source = (
        "format-version: 1.2\nontology: x\n\n[Typedef]\nid: counts\nis_metadata_tag: true\n\n"
        "[Typedef]\nid: rib_number\nproperty_value: counts X:1\n"
    )
    assert "property_value: counts X:1" in lwo("convert", "-", "--to", "obo", stdin=source).out


def test_a_cardinality_that_is_no_number_is_left_out_and_kept(lwo, write):
    write("x.obo", 'ontology: x\n[Term]\nid: X:1\nrelationship: p X:2 {cardinality="many"}\n')
    status, out, err = lwo("convert", "x.obo", "--to", "ttl")
    assert (
        status == 0
        and 'owl:qualifiedCardinality "many"' in out
        and "1 axiom could not be read" in err
    )
