"""RDF by OWL's mapping: what is not understood is left out and counted, never guessed."""

import pytest
from helpers import EX, TURTLE, lines, stated, turtle

from lwo_logic import Reasoner, deprecate, load
from lwo_logic.files.save import written

ON_P = ":A rdfs:subClassOf [ owl:onProperty :p ; {} ] ."
REIFIED = "a owl:Axiom ; owl:annotatedSource {} ; owl:annotatedProperty {} ; owl:annotatedTarget {}"


@pytest.mark.parametrize(
    "triples",
    [
        ON_P.format("owl:maxQualifiedCardinality 1"),
        ON_P.format("owl:minCardinality 1 ; owl:onClass :B"),
        ON_P.format("owl:minQualifiedCardinality 1 ; owl:onClass :B, :C"),
        ON_P.format("owl:someValuesFrom :B ; :unless :C"),
        ON_P.format("owl:hasSelf false"),
        ON_P.format("owl:minCardinality 1") + " :p a owl:AnnotationProperty .",
        "owl:Thing rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :B ; :unless :C ] .",
        "[ owl:inverseOf :p, :q ] rdfs:domain :A .",
        ":p rdfs:subPropertyOf owl:SymmetricProperty .",
        ":p owl:equivalentProperty rdfs:subClassOf .",
        ":A owl:subClassOf :B .",
        ":A rdfs:subclassOf :B .",
        ":p a owl:AntisymmetricProperty .",
        ":p <http://www.w3.org/2006/12/owl11#disjointObjectProperties> :q .",
        "[] a owl:AllDisjointClasses ; owl:members (:A :B), (:C :D) .",
        f"[] {REIFIED.format(':A', 'rdfs:subClassOf', ':B')} .",
        ":A a owl:Class, :B .",
        ":A a owl:Class ; :p :x . :p a owl:ObjectProperty .",
        ":A a owl:Class ; owl:sameAs :B .",
        ":x a owl:Nothing .",
        "[] a owl:Thing, :A .",
        ":A a owl:Class ; rdfs:seeAlso [ a :B ] .",
        "rdf:type a owl:AnnotationProperty . :x a :A .",
    ],
)
def test_rdf_that_is_not_owl_is_left_out_and_counted(triples):
    ontology = turtle(triples)
    assert not ontology.constraints and len(ontology.document.outside) == 1


@pytest.mark.parametrize(
    ("triples", "constraints"),
    [
        (ON_P.format('owl:minCardinality 1 ; rdfs:comment "c"'), "A ⊑ ∃p"),
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :A) .", "A ⊑ ¬B"),
        (
            ":n rdfs:subPropertyOf owl:priorVersion . :m rdfs:subPropertyOf :n ; rdfs:domain :A .",
            "",
        ),
        (':A a owl:Class ; :p "x" . :p a rdf:Property . :x a owl:Thing .', ""),
    ],
)
def test_unusual_rdf_is_read_exactly(triples, constraints):
    ontology = turtle(triples)
    assert stated(ontology) == lines(constraints) and not ontology.document.outside


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lib.ofn", f"Ontology(<{EX}lib> AnnotationPropertyRange(<{EX}n> xsd:int))"),
        ("lib.omn", f"Ontology: <{EX}lib> AnnotationProperty: <{EX}n>"),
        ("lib.obo", f"ontology: {EX}lib\n[Typedef]\nid: {EX}n\nis_metadata_tag: true"),
    ],
)
def test_a_kind_comes_from_an_import_of_an_import(write, name, text):
    write(name, text)
    write("mid.ttl", TURTLE + ":mid a owl:Ontology ; owl:imports :lib .")
    main = write(
        "main.ttl", TURTLE + ":main a owl:Ontology ; owl:imports :mid . :n rdfs:domain :A ."
    )
    assert not load(main).constraints and load(main, imports=False).constraints


@pytest.mark.parametrize(
    "triples",
    [
        f":named {REIFIED.format(':A', 'owl:disjointWith', ':B')} ; :by :me .",
        f"_:x {REIFIED.format(':A', 'owl:disjointWith', ':B')} ; :by :me . :me :said _:x .",
        f"[] {REIFIED.format(':B', 'owl:disjointWith', ':A')} ; :by :me .",
        f"[] {REIFIED.format(':A', 'owl:disjointWith', ':B')[13:]} ; :by :me .",
        f"[] {REIFIED.format(':A', 'owl:disjointWith', ':B')} ; :by :me ; a :Evidence .",
        "[] a owl:Axiom ; rdf:subject :A ; rdf:predicate owl:disjointWith ; rdf:object :B ; "
        ":by :me .",
        f"""_:x a owl:AllDisjointClasses ; owl:members (:A :B) ; :by :me .
        [] {REIFIED.format("_:x", ":by", ":me").replace("Axiom", "Annotation")} ; :on 1 .""",
    ],
)
def test_an_axiom_and_its_annotations_go_together(triples):
    source = turtle(":A owl:disjointWith :B . " + triples)
    kept = "".join(written(source, "Turtle")[0])
    assert ":by :me" in kept and "".join(written(turtle(kept), "Turtle")[0]).count(":by :me") == 1
    parts, (note,) = written(deprecate(source, ["A ⊑ ¬B"]), "Turtle")
    assert "isjoint" not in "".join(parts) and "on a removed axiom" in note.text


@pytest.mark.parametrize(
    ("triples", "query", "fails"),
    [
        (":d rdfs:range xsd:int . :e rdfs:range xsd:decimal .", "∃d⁻ ⊑ xsd:decimal", False),
        (":d rdfs:range xsd:int . :e rdfs:range xsd:string .", "∃d⁻ ⊑ ¬∃e⁻", False),
        (":d rdfs:range xsd:int . :e rdfs:range xsd:string .", "∃d ⊑ ∃e", True),
        (
            ":d rdfs:range xsd:int ; rdfs:subPropertyOf :e . :e rdfs:range xsd:string .",
            "∃d ⊑ ⊥",
            False,
        ),
        (":d rdfs:range xsd:int . :e rdfs:range rdfs:Literal .", "∃d⁻ ⊑ rdfs:Literal", False),
        (":d rdfs:range xsd:int, rdfs:Literal .", "∃d ⊑ ⊥", True),
        (":d rdfs:range xsd:boolean .", "(≥3 d) ⊑ ⊥", False),
        (":d rdfs:range xsd:boolean .", "(≥2 d) ⊑ ⊥", True),
        (":p rdfs:range xsd:byte . " + ON_P.format("owl:minCardinality 257"), "A ⊑ ⊥", False),
    ],
)
def test_the_search_decides_where_a_datatype_could_matter(triples, query, fails):
    explanation = Reasoner(turtle(triples)).explain(query)
    assert (explanation.implied, explanation.exact) == (not fails, True)
