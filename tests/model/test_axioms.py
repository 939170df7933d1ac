"""One kind of Axiom comes from every syntax, and the constraints are a view of the axioms."""

import pytest
from helpers import EX, onto, owl, turtle

from lwo_logic import Inclusion
from lwo_logic.files.load import load_bytes
from lwo_logic.model import expressions as ex
from lwo_logic.model.axioms import logical_axiom, subclass_axiom
from lwo_logic.model.descriptions import BOTTOM, Not, Role
from lwo_logic.model.iris import THING
from lwo_logic.model.statements import DisjointClasses, SubClassOf, canonical

A, B, C = (EX + name for name in "ABC")
P = Role(EX + "p")
PREFIX = f"prefix : <{EX}>; "


def test_expressions_of_different_kinds_differ():
    quantified = {kind(P, A) for kind in (ex.SomeValuesFrom, ex.AllValuesFrom, ex.HasValue)}
    junctions = {kind((A, B)) for kind in (ex.UnionOf, ex.IntersectionOf, ex.OneOf)}
    numbers = {kind(1, P) for kind in (ex.MinCardinality, ex.MaxCardinality, ex.ExactCardinality)}
    assert len(quantified | junctions | numbers) == 9


@pytest.mark.parametrize(
    "ontology",
    [
        onto(PREFIX + "A ⊑ ∃p.B; disjoint A, B, C"),
        owl("SubClassOf(:A ObjectSomeValuesFrom(:p :B)) DisjointClasses(:C :B :A)"),
        turtle(
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] ."
            "[] a owl:AllDisjointClasses ; owl:members (:B :A :C) ."
        ),
        load_bytes(
            f"Prefix: : <{EX}>\nObjectProperty: p\nClass: B\nClass: C\n"
            "Class: A SubClassOf: p some B\nDisjointClasses: A, C, B".encode(),
            "test.omn",
        ),
    ],
    ids=["lwo", "functional", "turtle", "manchester"],
)
def test_each_syntax_gives_the_same_statements(ontology):
    assert {canonical(axiom.statement) for axiom in ontology.document.axioms} == {
        SubClassOf(A, ex.SomeValuesFrom(P, B)),
        DisjointClasses((A, B, C)),
    }


def test_a_constraint_knows_all_the_axioms_that_give_it():
    ontology = owl(
        "SubClassOf(:A ObjectIntersectionOf(:B ObjectHasValue(:p :x)))\n"
        "SubClassOf(:A :B)\nEquivalentClasses(:A :B)\n"
        "DisjointClasses(:A :C :D)\nSubClassOf(:C ObjectComplementOf(:A))"
    )
    assert [axiom.line for axiom in ontology.sources_of(Inclusion(A, B))] == [4, 5, 3]
    assert [axiom.line for axiom in ontology.sources_of(Inclusion(A, Not(C)))] == [6, 7]


def test_anonymous_individuals_get_the_same_labels_in_any_order():
    one = owl("ClassAssertion(:A _:x) ObjectPropertyAssertion(:p _:x _:y) ClassAssertion(:B _:y)")
    other = owl("ClassAssertion(:B _:a) ClassAssertion(:A _:b) ObjectPropertyAssertion(:p _:b _:a)")
    said = [{axiom.statement for axiom in o.document.axioms} for o in (one, other)]
    assert said[0] == said[1]


@pytest.mark.parametrize("sides", [(A, B), (A, A), (A, THING), (BOTTOM, A), (A, BOTTOM)])
def test_the_quick_way_to_a_subclass_axiom_gives_the_usual_one(sides):
    assert subclass_axiom(*sides, "f", 3) == logical_axiom(SubClassOf(*sides), (), "f", 3)
