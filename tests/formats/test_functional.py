"""Functional syntax as it is written."""

import pytest
from copies import copy_in, said, text_in
from helpers import EX, onto, owl, turtle

DECLARED = """Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q))
Declaration(DataProperty(:d)) Declaration(DataProperty(:e)) Declaration(AnnotationProperty(:a))
Declaration(Datatype(:T))
"""
AXIOMS = r"""SubClassOf(Annotation(:a "why") :A ObjectSomeValuesFrom(ObjectInverseOf(:p) :B))
SubClassOf(ObjectUnionOf(:A ObjectComplementOf(:B)) ObjectAllValuesFrom(:p ObjectOneOf(:i :j)))
SubClassOf(:A ObjectIntersectionOf(ObjectHasValue(:p :i) ObjectMinCardinality(2 :p) ObjectHasSelf(:p)))
SubClassOf(:A ObjectIntersectionOf(ObjectExactCardinality(1 :p :B) DataMaxCardinality(3 :d xsd:int)))
SubClassOf(:A DataSomeValuesFrom(:d DataUnionOf(xsd:int DataComplementOf(DataOneOf("x")))))
SubClassOf(:A DataHasValue(:d "1"^^xsd:integer))
EquivalentClasses(:A :B)
DisjointClasses(Annotation(:a :i) :A :B :C)
DisjointUnion(:A :B :C)
HasKey(:A (:p) (:d))
DatatypeDefinition(:T DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))
SubObjectPropertyOf(ObjectPropertyChain(:q :p) :p)
InverseObjectProperties(:q :p)
DisjointObjectProperties(:p :q)
IrreflexiveObjectProperty(:p)
ObjectPropertyRange(:p :A)
SubDataPropertyOf(:d :e)
EquivalentDataProperties(:d :e)
FunctionalDataProperty(:d)
DataPropertyRange(:d :T)
SubAnnotationPropertyOf(:a rdfs:label)
AnnotationPropertyDomain(:a :A)
AnnotationAssertion(:a :A "say \"a\\b\""@en)
ClassAssertion(:A _:genid1)
ObjectPropertyAssertion(:p :i :j)
DataPropertyAssertion(:d :i "x")
NegativeObjectPropertyAssertion(:p :i :j)
NegativeDataPropertyAssertion(:d :i "x")
SameIndividual(:i :j)
DifferentIndividuals(:i :j :k)
Annotation(:a "of the ontology")
DLSafeRule(Body(ClassAtom(:A Variable(:x)) BuiltInAtom(:b "2"))Head(ObjectPropertyAtom(:p Variable(:x) :i)))"""  # noqa: E501


@pytest.mark.parametrize("axiom", AXIOMS.splitlines())
def test_an_axiom_is_written_as_it_was_read(axiom):
    source = owl(f"{axiom}\n{DECLARED}")
    text, lost = text_in("ofn", source)
    assert axiom in text.splitlines() and not lost


def test_the_layout_is_that_of_the_owl_api():
    source = owl("""SubClassOf(ObjectSomeValuesFrom(:p :B) :A) SubClassOf(:B :A)
        AnnotationAssertion(rdfs:label :B "two\nlines") TransitiveObjectProperty(:p)""")
    assert text_in("ofn", source)[0].partition("\n\n\n")[2] == (
        f"Ontology(<{EX}o>\n\n"
        "Declaration(Class(:A))\nDeclaration(Class(:B))\nDeclaration(ObjectProperty(:p))\n\n"
        f"{'#' * 28}\n#   Object Properties\n{'#' * 28}\n\n"
        "# Object Property: :p (:p)\n\nTransitiveObjectProperty(:p)\n\n\n\n"
        f"{'#' * 28}\n#   Classes\n{'#' * 28}\n\n"
        '# Class: :B (two\n# lines)\n\nAnnotationAssertion(rdfs:label :B "two\nlines")\n'
        "SubClassOf(:B :A)\n\n\nSubClassOf(ObjectSomeValuesFrom(:p :B) :A)\n)"
    )


@pytest.mark.parametrize(
    ("triples", "axiom"),
    [
        (":A a rdfs:Class .", "Declaration(Class(:A))"),
        (":p a rdf:Property ; rdfs:range :A .", "ObjectPropertyRange(:p :A)"),
        (":p a rdf:Property ; rdfs:range rdfs:Literal .", "DataPropertyRange(:p rdfs:Literal)"),
        (":p a rdf:Property . :A a owl:Class ; :p :B .", "AnnotationAssertion(:p :A :B)"),
        (":A owl:unionOf (:C :B) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (":A rdfs:subClassOf [ owl:unionOf (:B) ] .", "SubClassOf(:A :B)"),
        (":A rdfs:subClassOf [ owl:unionOf () ] .", "SubClassOf(:A owl:Nothing)"),
        (':A :by [ :name "N" ] .', 'AnnotationAssertion(:name _:genid1 "N")'),
        (
            ":A a owl:DeprecatedClass .",
            'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
        ),
    ],
)
def test_what_rdf_leaves_open_is_settled(triples, axiom):
    text, lost = text_in("ofn", turtle(triples))
    assert axiom in text.splitlines() and not lost


@pytest.mark.parametrize(
    ("triples", "lost"),
    [
        (":A :authors (:i :j) .", "1 statement outside OWL 2"),
        (":A rdfs:subClassOf [ owl:onProperty :p ] .", "1 statement outside OWL 2"),
        (
            ':A rdfs:subClassOf [ owl:unionOf (:B :C) ; :a "x" ] .',
            "1 annotation inside an expression",
        ),
        ("<http://e/a\\u0020b> a owl:Class .", "1 spelling of an IRI that needs percent-encoding"),
        ("<http://e:x/[1]#a#b> a owl:Class .", "1 spelling of an IRI that needs percent-encoding"),
        ("<http://me@e:80/a?b#c> a owl:Class .", ""),
        (':A :a "\\u0000" .', "1 NUL character"),
    ],
)
def test_what_cannot_be_written_is_counted(triples, lost):
    assert copy_in("ofn", turtle(triples))[1] == lost


def test_a_number_that_other_tools_would_misread_is_counted():
    assert copy_in("ofn", onto("A ⊑ (≥3000000000 p)"))[1] == "1 statement outside OWL 2"


def test_anonymous_individuals_are_numbered_by_what_is_said_of_them():
    triples = ["_:x :knows _:y .", "_:y :knows _:z .", "_:z :knows _:x .", '_:y :name "Y" .']
    triples += [":A :by _:x .", ":B :by _:z .", ":C :by _:y ."]
    one, other = turtle("\n".join(triples)), turtle("\n".join(triples[::-1]))
    assert text_in("ofn", one) == text_in("ofn", other)
    assert len(said(copy_in("ofn", one)[0])) == len(said(one))
