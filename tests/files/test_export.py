"""What each operation keeps of an OWL file, and how constraints are written as OWL."""

import re

import pytest
from helpers import EX, TURTLE, onto, owl, turtle
from hypothesis import given
from strategies import cases

import lwo_logic
from lwo_logic import Reasoner, diff, load, save
from lwo_logic.files.load import load_bytes
from lwo_logic.files.save import written
from lwo_logic.model.statements import canonical

RICH = """
:o a owl:Ontology ; rdfs:comment "the header" .
:A a owl:Class ; rdfs:comment "about A <&>"@en ;
    rdfs:subClassOf :B, :C, [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :C ] .
:B a owl:Class ; rdfs:comment "about B" ; rdfs:subClassOf :C .
:C a owl:Class .
:p a owl:ObjectProperty, owl:TransitiveProperty .
:x a :B .
[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
    owl:annotatedTarget :B ; rdfs:comment "first note" .
"""


def as_turtle(ontology):
    return "".join(written(ontology, "Turtle")[0])


@pytest.mark.parametrize("format", ["Turtle", "RDF/XML"])
@given(cases)
def test_write_then_read(format, case):
    again = load_bytes("".join(written(case.ontology, format)[0]).encode(), "again")
    assert again.terms == case.ontology.terms
    assert not diff(case.ontology, again) and not again.document.outside


@pytest.mark.parametrize(
    ("constraint", "idiom"),
    [
        ("∃p ⊑ A", "rdfs:domain :A"),
        ("∃p⁻ ⊑ A", "rdfs:range :A"),
        ("(≥2 p) ⊑ ⊥", "owl:FunctionalProperty"),
        ("(≥2 p⁻) ⊑ ⊥", "owl:InverseFunctionalProperty"),
        ("A ⊑ ¬B", "owl:disjointWith :B"),
        ("A ≡ B", "owl:equivalentClass :B"),
        ("A ⊑ (≤1 p)", 'owl:maxCardinality "1"'),
        ("∃p⁻ ⊑ xsd:string", ":p a owl:DatatypeProperty"),
    ],
)
def test_a_constraint_is_written_as_the_usual_axiom(constraint, idiom):
    assert idiom in as_turtle(onto(f"prefix : <{EX}>; {constraint}"))


@pytest.mark.parametrize("name", ["copy.ttl", "copy.owl", "copy.rdf.gz"])
def test_a_copy_has_every_statement(tmp_path, name):
    assert save(turtle(RICH), tmp_path / name) == ()
    assert as_turtle(load(tmp_path / name)) == as_turtle(turtle(RICH))


@pytest.mark.parametrize(
    "operation",
    [
        lwo_logic.reduce,
        lwo_logic.minimize,
        lwo_logic.union,
        lambda ontology: lwo_logic.deprecate(ontology, ["A ⊑ C"]),
        lambda ontology: lwo_logic.reduce(lwo_logic.rename(ontology, {"p": "q"})),
    ],
)
def test_all_that_is_outside_the_logic_is_kept_and_not_restated(operation):
    result = as_turtle(operation(turtle(RICH)))
    kept = ["the header", "about A", "first note", "Transitive", "someValuesFrom :C", ":x a :B"]
    assert all(part in result for part in kept)
    assert "owl:Thing" not in result and result.count("rdfs:subClassOf :C") == 1
    assert "subClassOf :B ,\n        :C" not in result


def test_project_keeps_what_speaks_of_kept_terms_only():
    result = as_turtle(lwo_logic.project(turtle(RICH), ["A", "p"]))
    assert all(part in result for part in ("about A", "Transitive", "someValuesFrom owl:Thing"))
    assert " :B" not in result and " :C" not in result


def test_intersect_and_difference_keep_annotations_but_no_outside_axiom():
    other = turtle(":A rdfs:subClassOf :C .")
    for operation in (lwo_logic.intersect, lwo_logic.difference):
        result = as_turtle(operation(turtle(RICH), other))
        assert "about A" in result and "Transitive" not in result


def test_union_merges_the_annotations_of_one_axiom():
    both = lwo_logic.union(turtle(RICH), turtle(RICH.replace("first note", "second note")))
    result = as_turtle(both)
    assert result.count("subClassOf :B") == 1
    assert "first note" in result and "second note" in result


def test_the_order_of_the_input_does_not_show():
    statements = RICH.split(" .\n")[:-1]
    assert as_turtle(turtle(" .\n".join(statements[::-1]) + " .")) == as_turtle(turtle(RICH))


def test_what_a_format_cannot_hold_is_counted(lwo, write):
    write("rich.ttl", TURTLE + RICH)
    assert ": 5 annotations" in lwo("convert", "rich.ttl").err
    source = "property p data\n∃p⁻ ⊑ ∃q\n"
    assert "1 constraint on the values" in lwo("convert", "-", "--to", "owl", stdin=source).err


@pytest.mark.parametrize(
    ("constraint", "axiom"),
    [
        ("A ⊑ ∃p. B", "SubClassOf(:A ObjectSomeValuesFrom(:p :B))"),
        (
            "A ≡ B ⊓ ∃p⁻.C",
            "EquivalentClasses(:A ObjectIntersectionOf(:B "
            "ObjectSomeValuesFrom(ObjectInverseOf(:p) :C)))",
        ),
        ("property p; p ⊑ q", "SubObjectPropertyOf(:p :q)"),
        ("p ≡ q⁻", "InverseObjectProperties(:p :q)"),
        ("p ⊑ p⁻", "SymmetricObjectProperty(:p)"),
        ("p ∘ p ⊑ p", "TransitiveObjectProperty(:p)"),
        ("p ∘ q ⊑ r", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)"),
    ],
)
def test_a_relation_is_written_as_the_axiom_that_an_editor_shows(constraint, axiom):
    copy = load_bytes(as_turtle(onto(f"prefix : <{EX}>; {constraint}")).encode(), "copy.ttl")
    (written,), (expected,) = copy.document.axioms, owl(axiom).document.axioms
    assert canonical(written.statement) == canonical(expected.statement)


@pytest.mark.parametrize(
    ("axiom", "part"),
    [
        ("DisjointClasses({} :A :B :C)", "owl:members ( :A :B :C )"),
        ("DisjointUnion({} :A :B :C)", "owl:disjointUnionOf ( :B :C )"),
        ("SubObjectPropertyOf({} ObjectPropertyChain(:p :q) :r)", "ChainAxiom ( :p :q )"),
        ("DifferentIndividuals({} :x :y :z)", 'rdfs:comment "why" ;\n    owl:members ( :x :y :z )'),
        ("ClassAssertion({} :A _:someone)", "a :A"),
    ],
)
def test_an_annotated_axiom_stays_whole(axiom, part):
    result = as_turtle(owl(axiom.format('Annotation(rdfs:comment "why")')))
    assert part in result and result.count('"why"') == 1 and "rdf:first" not in result


@pytest.mark.parametrize(
    "use",
    [
        ':A rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue "x" ] .',
        ":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom xsd:int ] .",
        ":p rdfs:subPropertyOf :q . :q a owl:DatatypeProperty .",
        ":p rdfs:domain :A . :x :p 3 .",
    ],
)
def test_an_untyped_property_is_declared_by_its_use(use):
    assert ":p a owl:DatatypeProperty" in as_turtle(turtle(use))


def test_what_owl_dl_forbids_is_not_written():
    source = turtle(
        """:p rdfs:subPropertyOf :t . :t a owl:TransitiveProperty . :d rdfs:range xsd:int .
        :A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 2 ] ."""
    )
    parts, (note,) = written(lwo_logic.project(source, ["A", "t"], closed=True), "Turtle")
    result = "".join(parts)
    assert "Cardinality" not in result and "xsd:int rdfs:subClassOf" not in result
    assert Reasoner(load_bytes(result.encode(), "again")).implies("A ⊑ ∃t")
    assert "on a transitive property" in note.text


def test_the_header_is_the_ontology_that_no_other_mentions():
    source = """:new a owl:Ontology ; owl:priorVersion :old .
        :old a owl:Ontology ; rdfs:label "a" ; rdfs:comment "b" ."""
    assert ":new a owl:Ontology" in as_turtle(turtle(source))


def test_an_anonymous_class_stays_one():
    result = as_turtle(turtle(":A rdfs:subClassOf _:x . _:x rdfs:subClassOf :B ."))
    (label,) = set(re.findall(r"_:\w+", result))
    assert result.count(label) == 2


def test_a_sloppy_language_tag_becomes_turtle():
    source = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Property rdf:about="a:p"><rdf:value xml:lang="en_US">x</rdf:value></rdf:Property>
        </rdf:RDF>"""
    assert '"x"@en-us' in as_turtle(load_bytes(source.encode(), "a.rdf")).lower()


def test_qualifiers_in_an_obo_header_are_kept():
    source = 'ontology: x\ndata-version: 1 {by="me"}\nsubsetdef: slim "A slim" {since="2020"}\n'
    result = as_turtle(load_bytes(source.encode(), "x.obo"))
    assert 'oboInOwl:by "me"' in result and 'oboInOwl:since "2020"' in result


def test_obo_tags_become_what_owl_tools_expect():
    source = """format-version: 1.2\nontology: x\ndata-version: 2024\ndefault-namespace: ns
subsetdef: slim "A slim"\n[Term]\nid: X:1\ndef: "d" [PMID:1 "a paper"]\nconsider: X:2
is_a: X:2!two\n[Typedef]\nid: part_of\nxref: BFO:0000050\n"""
    result = as_turtle(load_bytes(source.encode(), "x.obo"))
    for part in (
        "owl:versionIRI <http://purl.obolibrary.org/obo/x/2024/x.owl>",
        'oboInOwl:hasOBONamespace "ns"',
        "rdfs:subPropertyOf oboInOwl:SubsetProperty",
        'oboInOwl:hasDbXref "PMID:1"',
        "oboInOwl:consider X:2",
        "rdfs:subClassOf X:2",
        'oboInOwl:shorthand "part_of"',
    ):
        assert part in result
