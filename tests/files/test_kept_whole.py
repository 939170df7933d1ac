"""What an axiom with several members, a nested individual or an odd form must not lose."""

import pytest
from helpers import TURTLE, functional, onto, owl, stated

import lwo_logic
from lwo_logic import Reasoner

WHY = 'Annotation(rdfs:comment "why")'
RULE = """:A a owl:Class . :B a owl:Class . :x a swrl:Variable .
:rule a swrl:Imp ;
  swrl:body ( [ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ] ) ;
  swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate :B ; swrl:argument1 :x ] ) ."""


def test_an_intersection_has_only_the_shared_pairs_of_a_long_equivalence(lwo, write):
    write("a.ofn", functional("EquivalentClasses(:A :B ObjectHasSelf(:p))"))
    write("b.ofn", functional("Declaration(Class(:B)) EquivalentClasses(:A ObjectHasSelf(:p))"))
    lwo("intersect", "a.ofn", "b.ofn", "-o", "both.ofn")
    assert lwo("diff", "both.ofn", "b.ofn").status == 0


@pytest.mark.parametrize(
    ("one", "other", "common"),
    [
        ("A ⊑ ¬C; A ⊓ B ⊑ C", "A ⊑ ¬B", "A ⊑ ¬B"),
        ("A ⊓ B ⊑ ⊥; X ⊑ A; Y ⊑ B", "X ⊑ P; Y ⊑ Q; P ⊑ ¬Q", "X ⊑ ¬Y"),
    ],
)
def test_an_intersection_has_the_disjointness_of_an_empty_conjunction(one, other, common):
    assert stated(lwo_logic.intersect(onto(one), onto(other))) == {common}


def test_merging_the_members_of_a_union_keeps_its_axiom():
    merged = lwo_logic.rename(owl("SubClassOf(:W ObjectUnionOf(:A :B))"), {"A": "B"})
    assert stated(merged) == {"W ⊑ B"}
    assert not lwo_logic.rename(owl("EquivalentClasses(:A :B)"), {"A": "B"}).constraints


@pytest.mark.parametrize("suffix", ["ofn", "obo", "ttl"])
@pytest.mark.parametrize(
    "axiom",
    [
        "EquivalentClasses(:B :A ObjectAllValuesFrom(:p :C))",
        "EquivalentClasses(ObjectAllValuesFrom(:p :C) ObjectUnionOf(:A :B) ObjectHasSelf(:p))",
        "SameIndividual(:b :a :c)",
    ],
)
def test_the_order_of_members_is_no_change(lwo, write, axiom, suffix):
    write("x.ofn", functional(axiom))
    lwo("convert", "x.ofn", "-o", f"copy.{suffix}")
    assert lwo("diff", "x.ofn", f"copy.{suffix}").status == 0


@pytest.mark.parametrize("kind", ["EquivalentClasses", "DisjointClasses"])
def test_a_projection_keeps_the_rest_of_an_annotated_axiom(lwo, write, kind):
    write("x.ofn", functional(f"{kind}({WHY} :A :B :C)"))
    assert f"{kind}({WHY} :A :B)" in lwo("project", "x.ofn", "--drop", "C", "--to", "ofn").out


def test_a_long_equivalence_is_lines_in_obo(lwo, write):
    write("x.ofn", functional("EquivalentClasses(:A :B :C)"))
    assert lwo("convert", "x.ofn", "--to", "obo").out.count("equivalent_to:") == 2


def test_a_group_keeps_a_pair_that_follows_only_by_a_definition():
    ontology = onto("disjoint A, B, C; C ≡ A ⊓ ∃p.A")
    assert lwo_logic.reduce(ontology) == ontology


def test_a_large_group_is_edited_in_place(lwo, write):
    path = write("x.lwo", f"disjoint {', '.join(f'C{i}' for i in range(4000))}  # all\n")
    assert lwo("deprecate", "x.lwo", "C1 ⊑ ¬C2", "--as-stated", "-o", "x.lwo").status == 0
    edited = lwo_logic.load(path)
    assert len(edited.constraints) == 4000 * 3999 // 2 - 1 and "# all" in path.read_text("utf-8")
    assert Reasoner(lwo_logic.rename(edited, {"C7": "C8"})).implies("C8 ⊑ ⊥")
    assert not lwo_logic.deprecate(onto("C3 ⊑ ¬C4"), [], all_of=edited).constraints


def test_a_projection_keeps_the_people_in_the_header(lwo, write):
    header = ":o a owl:Ontology ; :creator [ a :Person ; :page :home ] ."
    write("x.ttl", f"{TURTLE}:page a owl:ObjectProperty . :A rdfs:subClassOf :B . {header}")
    out = lwo("project", "x.ttl", "--keep", "A,B", "--to", "ttl").out
    assert ":Person" in out and ":home" in out


def test_a_restriction_with_a_nested_individual_keeps_its_comment(lwo, write):
    restriction = (
        '[ a owl:Restriction; owl:onProperty :p; owl:hasValue [ a :B ]; rdfs:comment "c" ]'
    )
    write("x.ttl", f"{TURTLE}:A rdfs:subClassOf {restriction} .")
    out = lwo("convert", "x.ttl", "--to", "ttl").out
    assert '"c"' in out and out.count("a :B") == 1


def test_an_annotation_beside_the_same_assertion_keeps_its_comment(lwo, write):
    twins = f"ObjectPropertyAssertion(:p :a :b) AnnotationAssertion({WHY} :p :a :b)"
    write("x.ofn", functional(twins))
    assert WHY in lwo("convert", "x.ofn", "--to", "ofn").out


def test_a_rule_with_a_name_is_compared(lwo, write):
    start = f"{TURTLE}@prefix swrl: <http://www.w3.org/2003/11/swrl#> .\n"
    write("a.ttl", start + RULE)
    write("b.ttl", start + RULE.replace("Predicate :B", "Predicate :A"))
    assert lwo("diff", "a.ttl", "b.ttl").status == 1
    assert "swrl:Imp" not in lwo("convert", "a.ttl").out


def test_a_restriction_on_several_data_properties_is_reported(lwo, write):
    write("x.ofn", functional("SubClassOf(:A DataSomeValuesFrom(:d :e xsd:integer))"))
    assert "(d, e) some xsd:integer" in lwo("check", "x.ofn").out


def test_a_property_value_between_instances_is_a_link(lwo, write):
    write("x.obo", "ontology: x\n[Typedef]\nid: p\n[Instance]\nid: X:1\nproperty_value: p X:2\n")
    assert "ObjectPropertyAssertion(" in lwo("convert", "x.obo", "--to", "ofn").out
