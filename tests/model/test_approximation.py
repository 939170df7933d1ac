"""What becomes of each OWL construct."""

from itertools import permutations

import pytest
from helpers import lines, onto, owl, stated, text, turtle

import lwo_logic as lwo
from lwo_logic import Reasoner
from lwo_logic.files.load import load_bytes


@pytest.mark.parametrize(
    ("axiom", "verdict", "constraints"),
    [
        ("SubClassOf(:A :B)", "exact", "A ⊑ B"),
        ("EquivalentClasses(:A :B)", "exact", "A ⊑ B; B ⊑ A"),
        ("DisjointClasses(:A :B :C)", "exact", "A ⊑ ¬B; A ⊑ ¬C; B ⊑ ¬C"),
        ("SubClassOf(:A ObjectComplementOf(:B))", "exact", "A ⊑ ¬B"),
        ("SubClassOf(:A ObjectIntersectionOf(:B :C))", "exact", "A ⊑ B; A ⊑ C"),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", "exact", "A ⊑ C; B ⊑ C"),
        ("SubClassOf(ObjectIntersectionOf(:A :B) owl:Nothing)", "exact", "A ⊑ ¬B"),
        ("ObjectPropertyDomain(:p :A)", "exact", "∃p ⊑ A"),
        ("ObjectPropertyRange(:p :A)", "exact", "∃p⁻ ⊑ A"),
        ("SubClassOf(owl:Thing ObjectAllValuesFrom(:p :A))", "exact", "∃p⁻ ⊑ A"),
        ("DataPropertyRange(:p xsd:string)", "exact", "∃p⁻ ⊑ xsd:string"),
        ("FunctionalObjectProperty(:p)", "exact", "(≥2 p) ⊑ ⊥"),
        ("InverseFunctionalObjectProperty(:p)", "exact", "(≥2 p⁻) ⊑ ⊥"),
        ("SubClassOf(:A ObjectExactCardinality(2 :p))", "exact", "A ⊑ (≥2 p); A ⊑ (≤2 p)"),
        ("SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing))", "exact", "A ⊑ ∃p⁻"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "exact", "A ⊑ ∃p.B"),
        ("SubClassOf(ObjectSomeValuesFrom(:p :B) :A)", "exact", "∃p.B ⊑ A"),
        ("SubClassOf(:A ObjectAllValuesFrom(:p ObjectComplementOf(:B)))", "exact", "A ⊑ ¬∃p.B"),
        ("EquivalentClasses(:A ObjectIntersectionOf(:B :C))", "exact", "A ⊑ B ⊓ C; B ⊓ C ⊑ A"),
        ("SubObjectPropertyOf(:p :q)", "exact", "p ⊑ q"),
        ("EquivalentObjectProperties(:p :q)", "exact", "p ⊑ q; q ⊑ p"),
        ("InverseObjectProperties(:p :q)", "exact", "p ⊑ q⁻; q ⊑ p⁻"),
        ("SymmetricObjectProperty(:p)", "exact", "p ⊑ p⁻"),
        ("TransitiveObjectProperty(:p)", "exact", "p ∘ p ⊑ p"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p :q :p) :r)", "exact", "p ∘ q ∘ p ⊑ r"),
        ("SubClassOf(:A ObjectMinCardinality(3 :p :B))", "weakened", "A ⊑ (≥3 p); A ⊑ ∃p.B"),
        ("SubClassOf(:A ObjectExactCardinality(2 :p :B))", "weakened", "A ⊑ (≥2 p); A ⊑ ∃p.B"),
        ("SubClassOf(:A ObjectHasValue(:p :x))", "weakened", "A ⊑ ∃p"),
        ("SubClassOf(:A ObjectHasSelf(:p))", "weakened", "A ⊑ ∃p; A ⊑ ∃p⁻"),
        ("DisjointUnion(:A :B :C)", "weakened", "B ⊑ A; C ⊑ A; B ⊑ ¬C"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p :B))", "left out", ""),
        ("SubClassOf(:A ObjectAllValuesFrom(:p :B))", "left out", ""),
        ("SubClassOf(owl:Thing :A)", "left out", ""),
        ("ClassAssertion(:A :x)", "left out", ""),
    ],
)
def test_each_owl_construct_gives_its_constraints(axiom, verdict, constraints):
    ontology = owl(axiom)
    assert stated(ontology) == lines(constraints)
    assert {a.approximation.verdict for a in ontology.document.axioms} == {verdict}
    assert not ontology.notes  # the search reads the rest


def test_a_union_gives_what_holds_of_all_its_members(engine):
    axioms = """ObjectPropertyDomain(:p ObjectUnionOf(:A :B)) SubClassOf(:A :C) SubClassOf(:B :C)
        DisjointClasses(:A :D) DisjointClasses(:B :D)"""
    reasoner = Reasoner(owl(axioms), engine=engine)
    assert list(map(reasoner.implies, ["∃p ⊑ C", "∃p ⊑ ¬D", "∃p ⊑ A"])) == [True, True, False]


def test_a_sub_property_inherits(engine):
    axioms = """SubObjectPropertyOf(:p :q) ObjectPropertyDomain(:q :A) FunctionalObjectProperty(:q)
        SubObjectPropertyOf(:r :s)"""
    reasoner = Reasoner(owl(axioms), engine=engine)
    assert all(map(reasoner.implies, ["∃p ⊑ A", "(≥2 p) ⊑ ⊥", "(≥77 r⁻) ⊑ (≥70 s⁻)"]))
    assert not reasoner.implies("(≥70 r) ⊑ (≥77 s)")
    assert "r SubPropertyOf s" in lwo.show(reasoner.explain("(≥77 r) ⊑ (≥70 s)"))


def test_an_inverse_property_shares_its_numbers():
    ontology = owl("InverseObjectProperties(:p :q) SubClassOf(:A ObjectMinCardinality(3 :p))")
    assert Reasoner(ontology).implies("A ⊑ (≥3 q⁻)")


def test_a_new_number_is_no_change_to_a_sub_property():
    old = "SubObjectPropertyOf(:p :q) Declaration(Class(:A))"
    new = old + " SubClassOf(:A ObjectMinCardinality(3 :p))"
    assert lwo.show(lwo.diff(owl(old), owl(new))) == "+ A ⊑ (≥3 p)"


def test_a_diff_shows_a_changed_axiom_once():
    old = "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))"
    found = lwo.diff(owl(old), owl(old + " SubClassOf(:A ObjectIntersectionOf(:B :C))"))
    assert lwo.show(found) == "+ A ⊑ B  # A SubClassOf B and C"


def test_reduce_keeps_what_a_union_needs():
    axioms = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :E) SubClassOf(:C :E)"
    assert "B ⊑ E" in stated(lwo.reduce(owl(axioms + " SubClassOf(:B :A)")))


@pytest.mark.parametrize(
    ("triples", "constraints"),
    [
        (":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .", "(≥2 p⁻) ⊑ ⊥"),
        (":p a owl:DatatypeProperty, owl:ObjectProperty ; rdfs:domain :A .", "∃p ⊑ A"),
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :C) .", "A ⊑ ¬B; A ⊑ ¬C; B ⊑ ¬C"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 2.0 ] .", "A ⊑ (≥2 p)"),
        (':A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality "0"^^xsd:int ] .', "A ⊑ ¬∃p"),
        ("<#A> rdfs:subClassOf :B .", "<http://lwo.invalid/terms#A> ⊑ B"),
        (":A owl:intersectionOf (:B :C) .", "A ⊑ B ⊓ C; B ⊓ C ⊑ A"),
    ],
)
def test_rdf_as_it_is_published(triples, constraints):
    assert stated(turtle(triples)) == lines(constraints)


def test_an_english_label_is_preferred():
    ontology = turtle(':A a owl:Class ; rdfs:label "Bier"@de, "beer"@en-GB .')
    assert list(ontology.labels.values()) == ["beer"]


OBO = """format-version: 1.2
ontology: x

[Term]
id: X:001
name: wing ! a comment
def: "A \\"limb\\"." [PMID:1]
xref: sloppy link (with "quotes and [brackets
is_a: X:002 {source="a"} ! limb
relationship: part_of X:003

[Term]
id: X:002
name: limb
disjoint_from: X:003

[Typedef]
id: part_of
xref: BFO:0000050
domain: X:002
"""


def test_an_obo_file_gives_its_constraints(lwo, write):
    write("x.obo", OBO)
    assert lwo("convert", "x.obo").out.endswith(
        "X:001 ⊑ X:002\nX:001 ⊑ ∃BFO:0000050.X:003\nX:002 ⊑ ¬X:003\n∃BFO:0000050 ⊑ X:002\n"
    )
    proof = lwo("explain", "x.obo", '"wing" ⊑ ¬X:003').out
    assert 'X:001 "wing" ⊑ X:002 "limb"' in proof and "x.obo:9" in proof
    written = lwo("convert", "x.obo", "--to", "ttl").out
    assert all(part in written for part in ('"A \\"limb\\"."', '"PMID:1"', "sloppy link"))


@pytest.mark.parametrize(
    ("stanza", "constraints"),
    [
        ("[Term]; id: X:1; relationship: p X:2", "X:1 ⊑ ∃p.X:2"),
        (
            "[Term]; id: X:1; intersection_of: X:2; intersection_of: p X:3",
            "X:1 ⊑ X:2 ⊓ ∃p.X:3; X:2 ⊓ ∃p.X:3 ⊑ X:1",
        ),
        ('[Term]; id: X:1; is_a: X:2 {gci_relation="p", gci_filler="X:3"}', "X:1 ⊓ ∃p.X:3 ⊑ X:2"),
        (
            '[Term]; id: X:1; relationship: q X:2 {gci_relation="p", gci_filler="X:3"}',
            "X:1 ⊓ ∃p.X:3 ⊑ ∃q.X:2",
        ),
        ("[Typedef]; id: p; is_a: q; is_transitive: true", "p ⊑ q; p ∘ p ⊑ p"),
        ("[Typedef]; id: p; inverse_of: q", "p ⊑ q⁻; q ⊑ p⁻"),
        ("[Typedef]; id: p; is_symmetric: true", "p ⊑ p⁻"),
        ("[Typedef]; id: p; transitive_over: q; holds_over_chain: q r", "p ∘ q ⊑ p; q ∘ r ⊑ p"),
    ],
)
def test_an_obo_tag_is_read_exactly(stanza, constraints):
    ontology = load_bytes(text(f"ontology: x; {stanza}").encode(), "x.obo")
    assert stated(ontology) == lines(constraints) and not ontology.notes


def test_an_obo_relation_is_named_as_its_file_names_it(lwo, write):
    write("x.obo", OBO + "name: is part of\n")
    for name in ("part_of", '"is part of"', "is_part_of", "BFO:0000050"):
        assert lwo("implies", "x.obo", f'"wing" ⊑ ∃{name}.X:003').status == 0
        assert "X:001 ⊑ ∃BFO:0000050\n" in lwo("project", "x.obo", "--keep", f"wing,{name}").out


@pytest.mark.parametrize("end", ["", " ", "\n", "\n\n[Term]\nid: X:1\n"])
def test_an_obo_stanza_says_the_same_in_any_order(end):
    tags = ["id: X:1", "name: wing ", 'def: "d" []', "is_a: X:2 ! limb", "relationship: p X:3"]

    def read(order):
        return load_bytes(("[Term]\n" + "\n".join(order) + end).encode(), "x.obo")

    usual = read(tags)
    for order in permutations(tags):
        ontology = read(order)
        assert ontology == usual and list(ontology.labels.values()) == ["wing"]
        cited = [order[axiom.line - 2] for axiom in ontology.document.axioms]
        assert sorted(cited) == tags[3:]
        (subject,) = ontology.labels
        first, expected = (o.document.entries[subject][0] for o in (ontology, usual))
        assert set(first.read()) == set(expected.read()) and first.extra() == 1


@pytest.mark.parametrize("filler", [":B", "owl:Thing", "owl:Nothing", "ObjectUnionOf(:B :C)"])
@pytest.mark.parametrize("role", [":p", "ObjectInverseOf(:p)", "owl:topObjectProperty"])
def test_some_is_read_as_at_least_one(role, filler):
    some = owl(f"SubClassOf(:A ObjectSomeValuesFrom({role} {filler}))")
    one = owl(f"SubClassOf(:A ObjectMinCardinality(1 {role} {filler}))")
    assert (
        some == one
        and some.document.axioms[0].approximation == one.document.axioms[0].approximation
    )


def test_rename_warns_of_merging_a_data_and_an_object_property():
    ontology = turtle(
        ":d a owl:DatatypeProperty . :e a owl:DatatypeProperty . :o a owl:ObjectProperty ."
    )
    assert "OWL DL" in str(lwo.rename(ontology, {"d": "o"}).notes)
    assert "OWL DL" not in str(lwo.rename(ontology, {"d": "e"}).notes)


def test_an_owl_file_and_its_lwo_twin_are_one_ontology():
    twin = onto("prefix : <http://example.org/>; A ⊑ ¬∃p")
    assert owl("SubClassOf(:A ObjectMaxCardinality(0 :p))") == twin


def test_a_label_is_no_axiom_even_if_rdfs_label_is_declared():
    assert not turtle('rdfs:label a rdf:Property . :x rdfs:label "x" .').document.axioms


def test_a_long_equivalence_joins_its_named_classes():
    assert Reasoner(owl("EquivalentClasses(ObjectSomeValuesFrom(:p :B) :X :Y)")).implies("X ≡ Y")


def test_another_way_to_write_an_axiom_is_no_change():
    one = turtle(":p owl:inverseOf :q . :p rdfs:domain [ a owl:Class ; owl:unionOf (:A :B) ] .")
    other = turtle(
        """:q owl:inverseOf :p . :p rdfs:domain [ owl:unionOf (:B :A) ] .
        xsd:date a rdfs:Datatype ."""
    )
    assert not lwo.diff(one, other) and not lwo.diff(one, other).notes
    chains = (turtle(f":r owl:propertyChainAxiom ({links}) .") for links in (":p :q", ":q :p"))
    assert lwo.show(lwo.diff(*chains)) == "- p ∘ q ⊑ r\n+ q ∘ p ⊑ r"
