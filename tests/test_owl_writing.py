"""What each operation keeps of an OWL file, and how constraints are written as OWL."""

import pytest
from helpers import EX, TURTLE, onto, turtle
from hypothesis import given
from strategies import cases

import lwo_logic
from lwo_logic import diff, load, save
from lwo_logic.formats.load import load_bytes
from lwo_logic.formats.save import written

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
def test_idiom(constraint, idiom):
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
    assert "3 axioms beyond the logic and 5 annotations" in lwo("convert", "rich.ttl").err
    source = "property p data\n∃p⁻ ⊑ ∃q\n"
    assert "1 constraint on the values" in lwo("convert", "-", "--to", "owl", stdin=source).err
