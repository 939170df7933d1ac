"""Random ontologies with odd names, odd literals and nested annotations, in each format."""

import re
from pathlib import Path

import pytest
from copies import copy_in, said, text_in
from helpers import functional, robot, thorough
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import load
from lwo_logic.files.load import load_bytes


def filled(form, *parts):
    return st.builds(form.format, *parts)


def names(kind):
    """Each kind has names of its own, as OWL DL asks."""
    starts = st.sampled_from(["http://e/{}/", "urn:e:{}:", "http://e/?a={}&b=", "http://e/é{}#"])
    ends = st.sampled_from(
        ["a", "1a", "a.b", "µm", "类", "a'(b", "%20x", "-_", "a:b", "Class", "😀x"]
    )
    return st.builds(lambda start, end: f"<{start.format(kind)}{end}>", starts, ends)


classes, roles, data, notes, individuals = map(names, "CRDNI")
pieces = [*" \t\n\"\\!{}[],:=#()<>&'@é\x7f\x85\u2028\xa0😀a", "]]>", "<!--", "&amp;", "\\n", "^^"]
texts = st.lists(st.sampled_from(pieces), max_size=5).map("".join)
marks = st.sampled_from(["", "@en", "@zh-Hant", "^^xsd:int", "^^rdf:XMLLiteral", "^^<urn:e:T>"])
literals = filled('"{}"{}', texts.map(lambda text: re.sub(r'["\\]', r"\\\g<0>", text)), marks)
values = literals | classes
annotations = st.recursive(
    st.just(""),
    lambda inner: filled("Annotation({} {} {}) {}", inner, notes, values, inner),
    max_leaves=4,
)
paths = roles | filled("ObjectInverseOf({})", roles)
expressions = st.recursive(
    classes
    | filled("DataHasValue({} {})", data, literals)
    | filled("DataSomeValuesFrom({} DataOneOf({}))", data, literals)
    | filled("ObjectOneOf({})", individuals),
    lambda inner: (
        filled("ObjectSomeValuesFrom({} {})", paths, inner)
        | filled("ObjectMaxCardinality({} {} {})", st.integers(0, 3), paths, inner)
        | filled("ObjectComplementOf({})", inner)
        | filled("Object{}Of({} {})", st.sampled_from(["Union", "Intersection"]), classes, inner)
    ),
    max_leaves=3,
)
axioms = st.one_of(
    filled("SubClassOf({} {} {})", annotations, expressions, expressions),
    filled("EquivalentClasses({} {} {})", annotations, classes, expressions),
    filled("DisjointClasses({} :A :B {})", annotations, expressions),
    filled(
        "SubObjectPropertyOf({} ObjectPropertyChain({} {}) {})", annotations, paths, paths, roles
    ),
    filled("ObjectPropertyDomain({} {} {})", annotations, paths, expressions),
    filled("FunctionalDataProperty({} {})", annotations, data),
    filled("ClassAssertion({} {} {})", annotations, expressions, individuals),
    filled("NegativeDataPropertyAssertion({} {} {} {})", annotations, data, individuals, literals),
    filled("AnnotationAssertion({} {} :A {})", annotations, notes | st.just("rdfs:label"), values),
    filled("Annotation({} {} {})", annotations, notes, values),
)
ontologies = st.lists(axioms, min_size=1, max_size=6).map(
    lambda lines: load_bytes(
        functional("Declaration(Class(:A))\n" + "\n".join(lines)).encode(), "a.ofn"
    )
)


@pytest.mark.parametrize("suffix", ["ttl", "owl", "ofn"])
@given(ontologies)
def test_odd_axioms_survive_a_round_trip(suffix, source):
    copy, lost = copy_in(suffix, source)
    assert not lost and said(copy) == said(source)
    assert (copy, copy.data_properties) == (source, source.data_properties)


@given(ontologies)
def test_what_obo_loses_it_counts(source):
    copy, lost = copy_in("obo", source)
    assert copy == source
    assert lost or said(source) <= said(copy)


@given(ontologies)
def test_lwo_keeps_terms_constraints_and_labels(source):
    copy, _ = copy_in("lwo", source)
    assert copy.terms == source.terms and copy.labels == source.labels
    assert copy.constraints >= source.constraints


def test_robot_reads_our_copies_of_odd_axioms(tmp_path):
    lines = []
    given(axioms)(lambda axiom: lines.append(axiom))()
    lines = [line for line in lines if not line.startswith("Annotation(")]
    source = load_bytes(functional("\n".join(lines)).encode(), "a.ofn")
    for suffix in ["ttl", "owl", "ofn", "obo"][: 4 if thorough() else 2]:
        (path := tmp_path / f"ours.{suffix}").write_bytes(text_in(suffix, source)[0].encode())
        robot("convert", "-i", path, "-o", tmp_path / "robots.ofn")
        assert load(tmp_path / "robots.ofn").constraints == source.constraints


@pytest.mark.parametrize("suffix", ["ttl", "owl"])
def test_rdf_that_is_no_owl_comes_back_too(suffix):
    source = load(Path(__file__).parent / "samples/odd.ttl")
    copy, lost = copy_in(suffix, source)
    assert copy == source and len(said(copy)) == len(said(source)) and not lost
