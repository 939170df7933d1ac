"""Small files that were once misread, refused or written wrongly, each with its right result."""

import json
import re
import shutil
from pathlib import Path

import pytest
from helpers import robot

from lwo_logic import load

FAULTS = Path(__file__).parent / "faults"


@pytest.fixture(autouse=True)
def faults(tmp_path):
    shutil.copytree(FAULTS, tmp_path, dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("file", "query", "answer", "exact"),
    [
        ("empty-literal.owx", "A <= B", "yes", True),
        ("anonymous/main.ofn", "A <= B", "yes", True),
        ("manchester.omn", "C <= A", "yes", True),
        ("manchester.omn", "D <= B", "yes", True),
        ("repeated-member.ofn", "A <= bottom", "no", True),
        ("under-functional.ttl", "(>= 2 p) <= bottom", "no", False),
        ("owl11-qualifier.ttl", "A <= (<= 1 p)", "no", False),
        ("two-datatypes.ttl", "A <= bottom", "yes", True),
        ("numeric-id.owl", "A <= (>= 2 p)", "yes", True),
        ("split-stanza.obo", "X:4 <= X:9", "no", True),
        ("flag.obo", "(>= 2 r) <= bottom", "no", True),
        ("catalog/main.ttl", "A <= B", "yes", True),
        ("catalog/main.ttl", "A <= C", "no", True),
    ],
)
def test_an_odd_file_gets_the_right_answer(lwo, file, query, answer, exact):
    found = json.loads(lwo("explain", "--json", file, query).out)
    assert found["answer"] == answer and (answer == "yes" or found["exact"] == exact)


@pytest.mark.parametrize(
    ("command", "has", "lacks"),
    [
        ("convert empty-literal-last.owx --to ofn", ['AnnotationAssertion(rdfs:label :A "")'], []),
        ("convert cdata.owx", ['"a < b"'], ["CDATA"]),
        ("convert spaced-iri.owx", ['class <http://e/A> "x"'], []),
        ("convert anonymous/main.ofn --to ttl", ['rdfs:comment "c"'], []),
        (
            "convert undeclared.ofn --to ofn",
            [
                "FunctionalDataProperty(:d)",
                "ObjectPropertyAssertion(:p",
                "DataPropertyAssertion(:e",
            ],
            ["ObjectProperty(:d)", "AnnotationAssertion"],
        ),
        ("convert annotation-domain.ofn", [], ["⊑"]),
        ("convert annotation-domain.ofn --to ofn", ["AnnotationPropertyDomain(:n :A)"], []),
        (
            "convert nested-annotations.ofn --to ofn",
            [f'Annotation(Annotation(rdfs:comment "on {n}") rdfs:label "{n}") ' for n in "12"],
            [],
        ),
        ("convert kinds/main.ttl", ["∃age ⊑ B", "age data"], ["note"]),
        ("convert version-info.ttl --to ttl", ["owl:versionInfo"], ["owl:ObjectProperty"]),
        ("convert under-functional.ttl", [], ["⊑"]),
        ("deprecate nested-reification.ttl A<=B --to ttl", [], ["subClassOf", "outer", "inner"]),
        (
            "convert xml-details.owl --to ttl",
            [
                "<http://e/d/sub/D>",
                '"none" ',
                r'"x <b xmlns=\"http://www.w3.org/1999/xhtml\">y</b> &amp; z"^^rdf:XMLLiteral',
            ],
            ["@und", "<sub/D>"],
        ),
        ("convert mixed-text.owl --to ttl", ['"if a < b then"'], []),
        ("convert xref-qualifier.obo --to ttl", ['hasDbXref "REF:7" ;', '"2011"', '"de"'], ["{"]),
        ("rename mappings/vehicles.lwo --map mappings/old-new.csv", ["Car", "Truck"], ["Auto"]),
        ("rename mappings/terms.lwo --map mappings/ext.sssom.tsv", ["<http://b/"], ["a:X"]),
        ("rename mappings/terms.lwo --map mappings/semi.sssom.tsv", ["b/q?x=1;id="], ["a:X"]),
        ("rename mappings/terms.lwo --map mappings/lit.sssom.tsv", ["<http://b/"], ["a:X"]),
        ("rename mappings/terms.lwo --map mappings/attr.rdf", ["a:X ⊑ b:Y"], []),
        (
            "project header.ttl --drop Old --to ttl",
            ["licence", "a owl:Ontology", '"definition"'],
            [":Old"],
        ),
        ("intersect header.ttl header.ttl --to ttl", ['"evidence"'], []),
        (
            "rename obsolete.obo --map VEH:5=VEH:2 --to obo",
            ["id: VEH:2\nname: carriage\n", "id: VEH:6\nis_a: VEH:2"],
            ["is_obsolete", "name: obsolete"],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_odd_file_gets_the_right_output(lwo, command, has, lacks):
    status, out, _ = lwo(*command.split())
    assert status == 0
    assert [part for part in has if part not in out] == [p for p in lacks if p in out] == []


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("convert odd-predicate.ttl --to owl", "1 statement whose predicate is no XML name"),
        ("convert space-in-iri.owl --to ttl", "1 spelling of an IRI"),
        ("convert huge-number.lwo --to ttl", "1 number above 2,147,483,647"),
        ("convert data-key.lwo --to owl", "a key on d"),
        ("convert all-tags.obo --to owl", "1 description of a reference and 1 is-a line"),
        ("deprecate nested-reification.ttl A<=B --to ttl", "2 annotations on a removed axiom"),
    ],
)
def test_an_odd_file_gets_its_warning(lwo, command, message):
    assert message in lwo(*command.split()).err


@pytest.mark.parametrize("suffix", ["ttl", "owl", "ofn", "obo"])
@pytest.mark.parametrize("file", ["odd-predicate.ttl", "odd-prefix.lwo", "space-in-iri.owl"])
def test_odd_names_are_read_back(lwo, file, suffix):
    is_counted = "not written" in lwo("convert", file, "-o", f"copy.{suffix}").err
    copy = load(f"copy.{suffix}")
    assert not copy.notes and len(copy.constraints) == len(load(file).constraints)
    assert is_counted or copy == load(file)


def test_robot_reads_odd_names_back(lwo):
    files = ["odd-predicate.ttl", "odd-prefix.lwo", "space-in-iri.owl"]
    copies = [f"copy{i}.{suffix}" for i in range(3) for suffix in ("ttl", "owl", "ofn", "obo")]
    for copy in copies:
        lwo("convert", files[int(copy[4])], "-o", copy)
    robot("merge", *(word for copy in copies for word in ("-i", copy)), "-o", "all.owx")
    found = {(e.replace("%20", " "), f) for e, f in load("all.owx").constraints}
    assert found == {("http://e/A", "http://e/B"), ("http://e/my class", "http://e/B")}


def test_a_second_header_is_counted(lwo):
    text = "<a:1> a <{0}Ontology> . <a:2> a <{0}Ontology> .".format(
        "http://www.w3.org/2002/07/owl#"
    )
    assert "1 header of another ontology" in lwo("convert", "-", "--to", "ttl", stdin=text).err


def test_all_tags_mean_what_they_mean_to_robot(lwo):
    lwo("convert", "all-tags.obo", "-o", "ours.owl")
    found = re.findall(
        "(?m)^[+-] .*", robot("diff", "--left", "all-tags.obo", "--right", "ours.owl")
    )
    usual = r". Declaration|- AnnotationAssertion\(rdfs:label <[^>]*(oboInOwl#|IAO_)"
    assert found and [line for line in found if not re.match(usual, line)] == []
