"""What is written in any format comes back the same."""

import gzip
import json
import os
import subprocess

import pytest
from copies import copy_in, said, text_in
from helpers import EXAMPLES, LWO, turtle
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import load
from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench

OBO = "http://purl.obolibrary.org/obo/"
OIO = "http://www.geneontology.org/formats/oboInOwl#"


def iris(*names):
    return st.sampled_from([name if name[0] == ":" else f"<{name}>" for name in names])


def filled(form, *parts):
    return st.builds(form.format, *parts)


classes = iris(":A", OBO + "X_1", OBO + "X_#a_b", OBO + "x#bare", "urn:a:b!c", "tag:e,2020:é")
roles = iris(":p", OBO + "BFO_0000050", OBO + "x#r")
notes = iris(
    *(":note", OBO + "IAO_0000115", OBO + "x#source", "http://e/a=b"),
    *(f"http://www.w3.org/2000/01/rdf-schema#{name}" for name in ("label", "comment")),
    *(OIO + name for name in ("hasDbXref", "hasExactSynonym", "hasOBONamespace", "source", "id")),
    *(OIO + name for name in ("hasAlternativeId", "hasSynonymType", "cardinality", "shorthand")),
)
pieces = st.sampled_from([*' \t\n"\\!{}[],:=#()<é\u2028\xa0a', "X:1", ' {a="b"}', " ! c", "\\n"])
texts = st.builds(
    lambda parts, end: json.dumps("".join(parts) + end),
    st.lists(pieces, max_size=5),
    st.sampled_from('"\\!}]a'),
)
restrictions = st.one_of(
    filled("owl:{} {}", st.sampled_from(["someValuesFrom", "allValuesFrom"]), classes),
    filled("owl:minQualifiedCardinality {} ; owl:onClass {}", st.integers(0, 2), classes),
    filled("owl:maxCardinality {}", st.integers(0, 2)),
)
simple = classes | filled("[ owl:onProperty {} ; {} ]", roles, restrictions)
expressions = simple | filled(
    "[ owl:{} ({} {}) ]", st.sampled_from(["intersectionOf", "unionOf"]), classes, simple
)
verbs = st.sampled_from(["rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith"])
statements = st.one_of(
    st.tuples(classes, verbs, expressions),
    st.tuples(classes | roles, notes, texts),
    st.tuples(roles, st.sampled_from(["rdfs:domain", "rdfs:range"]), expressions),
    st.tuples(roles, st.just("owl:propertyChainAxiom"), filled("({} {})", roles, roles)),
    st.tuples(roles, st.sampled_from(["rdfs:subPropertyOf", "owl:inverseOf"]), roles),
)
ANNOTATED = """{0} {1} {2} . [] a owl:Axiom ; owl:annotatedSource {0} ; owl:annotatedProperty {1} ;
    owl:annotatedTarget {2} ; {3} {4} ."""
triples = st.builds(lambda s: "{} {} {} .".format(*s), statements) | st.builds(
    lambda s, *note: ANNOTATED.format(*s, *note), statements, notes, texts
)
START = f"""<{OBO}x.owl> a owl:Ontology . :A a owl:Class . <{OBO}X_1> a owl:Class .
:p a owl:ObjectProperty . <{OBO}x#r> a owl:ObjectProperty .
<{OBO}BFO_0000050> a owl:ObjectProperty ; <{OIO}shorthand> "part_of" ;
    <{OIO}hasDbXref> "BFO:0000050" .
"""


@pytest.mark.parametrize("suffix", ["ofn", "obo"])
@given(st.lists(triples, max_size=8))
def test_any_statements_come_back_whatever_their_order(suffix, lines):
    source = turtle(START + "\n".join(lines))
    copy, lost = copy_in(suffix, source)
    assert not lost and said(source) <= said(copy)
    assert copy.constraints == source.constraints
    assert copy.terms >= source.terms if suffix == "obo" else copy == source  # an alt_id is a term
    assert suffix == "obo" or said(copy) == said(source)  # OBO's id lines say something too
    assert text_in(suffix, turtle(START + "\n".join(lines[::-1]))) == text_in(suffix, source)


@pytest.mark.parametrize(
    ("name", "suffixes"),
    [
        ("relations/zfa.obo.gz", "obo ofn"),
        ("relations/ro.owl.gz", "ofn"),
        ("relations/so.owl.gz", "obo"),
        ("syntaxes/caro.obo", "obo ofn ttl owl"),
        ("syntaxes/cardinality.obo", "obo ofn ttl owl"),
        ("../cases/faults/all-tags.obo", "obo"),
        ("vocabularies/pizza.owl", "ofn"),
    ],
)
def test_a_published_file_comes_back(shared, name, suffixes):
    source = load(shared / "ontologies" / name)
    statements = said(source)
    for suffix in suffixes.split():
        copy, lost = copy_in(suffix, source)
        assert not lost and said(copy) == statements


@pytest.mark.parametrize("suffix", ["ofn", "obo"])
@pytest.mark.parametrize("name", ["foaf-0.98-20100809.rdf", "pizza.owl", "prov-o.ttl"])
def test_a_vocabulary_keeps_its_meaning(shared, name, suffix):
    source = load(shared / "ontologies/vocabularies" / name)
    assert copy_in(suffix, source)[0] == source


@pytest.mark.parametrize("suffix", ["ofn", "obo"])
def test_the_hash_seed_leaves_no_trace(shared, suffix):
    command = [*LWO, "convert", shared / "ontologies/syntaxes/family.owx", "--to", suffix]
    one, other = (
        subprocess.run(command, capture_output=True, check=True, env=os.environ | seed).stdout
        for seed in ({"PYTHONHASHSEED": "1"}, {"PYTHONHASHSEED": "2"})
    )
    assert one == other


@pytest.mark.parametrize("suffix", ["ofn", "obo"])
def test_each_front_end_writes_the_format(lwo, tmp_path, suffix):
    apo = EXAMPLES / "apo.lwo"
    text = lwo("convert", apo, "--to", suffix).out
    assert lwo("convert", apo, "-o", f"a.{suffix}.gz").status == 0
    assert gzip.decompress((tmp_path / f"a.{suffix}.gz").read_bytes()).decode() == text
    assert lwo("repl", apo, stdin=f"save b.{suffix}\n").status == 0
    assert (tmp_path / f"b.{suffix}").read_text("utf-8") == text
    client = create_app(Bench()).test_client()
    client.post("/api/examples/apo")
    assert client.get(f"/api/sheets/1/download.{suffix}").text == text
    assert load(f"b.{suffix}") == load(apo)
