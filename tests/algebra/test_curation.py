"""Subsets, edits, reviews and caveats: the operations as those who keep an ontology use them."""

import json

import pytest
from helpers import TURTLE, functional, lines, onto, owl, stated, text, turtle

import lwo_logic
from lwo_logic import load, show

BODY = """format-version: 1.2
data-version: 2026-01-01
ontology: body
subsetdef: slim "a few terms"
subsetdef: unused "no terms"

[Term]
id: B:1
name: finger
def: "A digit of the hand." [REF:1]
synonym: "digit of hand" EXACT []
subset: slim
relationship: part_of B:2 {source="REF:2"}

[Term]
id: B:2
name: hand
relationship: part_of B:3

[Term]
id: B:3
name: arm, upper or lower
subset: slim

[Term]
id: B:4
name: obsolete paw
comment: Not human.
is_obsolete: true
replaced_by: B:2

[Term]
id: B:5
name: left hand
is_a: B:4

[Typedef]
id: part_of
name: part of
xref: BFO:0000050
is_transitive: true
"""
LINK = "B:1 ⊑ ∃BFO:0000050.B:3"
HEADED = """:o a owl:Ontology ; :licence :free ; owl:versionIRI :v1 .
:def a owl:AnnotationProperty ; rdfs:label "definition" ; rdfs:subPropertyOf :note .
:note a owl:AnnotationProperty ; rdfs:label "note" .
:idle a owl:AnnotationProperty ; rdfs:label "idle" .
:A a owl:Class ; :def "an A" . :B rdfs:subClassOf :A . :Old a owl:Class ; :idle "x" .
[] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ;
   owl:annotatedTarget :A ; rdfs:comment "evidence" .
:a a owl:NamedIndividual, :A ; rdfs:label "first" .
:B rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :a ] ."""
ONLY = "SubClassOf(:A :B) SubClassOf(:A ObjectAllValuesFrom(:p :C))"


@pytest.fixture(autouse=True)
def files(write):
    write("body.obo", BODY)
    write("h.ttl", TURTLE + HEADED)


def classes(out):
    return {line.split()[1] for line in out.splitlines() if line.startswith("class ")}


def test_a_subset_adds_to_what_is_kept(lwo):
    status, out, err = lwo("project", "body.obo", "--subset", "slim", "--keep", "part_of")
    assert status == 0 and LINK in out and classes(out) == {"B:1", "B:3"} and "lost" not in err
    assert "the ontology has slim" in lwo("project", "body.obo", "--subset", "slin").err


def test_a_slim_keeps_its_annotations(lwo):
    out = lwo("project", "body.obo", "--subset", "slim", "--keep", "part_of", "--to", "obo").out
    assert set(BODY.split("\n\n")[1].splitlines()[:-1]) <= set(out.splitlines())
    assert 'subsetdef: slim "a few terms"' in out and "unused" not in out
    assert "data-version" not in out and "body/2026-01-01/body.owl" in out


def test_a_note_names_what_to_add(lwo):
    assert 'add BFO:0000050 "part of"' in lwo("project", "body.obo", "--subset", "slim").err
    assert "lost" not in lwo("project", "body.obo", "--keep", "B:1,B:5").err
    assert "lost" not in lwo("project", "body.obo", "--drop", "part_of").err
    source = owl("Declaration(DataProperty(:d)) DataPropertyRange(:d xsd:string)")
    assert "add xsd:string" in lwo_logic.project(source, ["d"]).notes[0].text
    assert not lwo_logic.project(source, ["d", "xsd:string"]).notes


@pytest.mark.parametrize(
    "content",
    [
        "B:1\nB:3",
        "# mine\nB:1 # finger\n! theirs\nB:3 ! arm\n",
        "B:1 finger\nB:3 arm, upper or lower",
        "ID\tLabel\tNotes\r\nB:1\tfinger\t\r\n\t\t\r\nB:3\tarm\tsee #4\r\n",
        '\ufeffsep=;\nTerm ID;Name\n"B:1";"the ""finger"""\n"B:3";"arm; all"',
        'label,curie\nfinger,B:1\n"arm, upper or lower",B:3',
        'My slim\n\nID,Notes\nB:1,"two\nor three\nlines"\nB:3,a\ttab',
        "term\nfinger\narm, upper or lower",
        '"finger"  the digit\n"arm, upper or lower"',
        "?x\n<http://purl.obolibrary.org/obo/B_1>\nhttp://purl.obolibrary.org/obo/B_3",
        "group\tid\nhands\tB:1\n\tB:3",
    ],
)
def test_a_list_of_terms(lwo, write, content):
    status, out, err = lwo("project", "body.obo", "--keep-file", write("terms.txt", content))
    assert (status, classes(out)) == (0, {"B:1", "B:3"}) and "beside" not in err


@pytest.mark.parametrize(
    ("content", "number"),
    [("B:9\nB:1", 1), ("fingr\nhand", 1), ("B:1,finger\nB:9,hand", 2), ("hand\nfinger nail", 2)],
)
def test_an_unknown_term_is_refused_or_counted(lwo, write, content, number):
    arguments = "project", "body.obo", "--keep-file", write("terms.txt", content)
    status, _, err = lwo(*arguments)
    assert status == 2 and f"terms.txt:{number}: unknown term" in err
    status, out, err = lwo(*arguments, "--skip-unknown", "--keep", "X:1", "--drop", "X:1")
    assert status == 0 and len(classes(out)) == 1 and "2 unknown terms skipped" in err


def test_a_second_term_on_a_line_is_not_dropped_in_silence(lwo, write):
    err = lwo("project", "body.obo", "--keep-file", write("terms.txt", "B:1, B:2\nB:3 B:5")).err
    assert "2 terms beside another" in err


def test_a_projection_keeps_the_header_and_the_definitions_in_use(lwo):
    out = lwo("project", "h.ttl", "--drop", "Old", "--to", "ttl").out
    again = lwo("project", "-", "--keep", "A", "--to", "ttl", stdin=out).out
    for result in (out, again):
        assert all(word in result for word in (":licence :free", '"definition"', '"note"'))
        assert "idle" not in result and "versionIRI" not in result
    assert "evidence" in out


def test_every_operation_keeps_or_counts_what_annotates_an_axiom(lwo, write):
    write("other.lwo", "prefix : <http://example.org/>\nclass A, B")
    for command in ("intersect h.ttl h.ttl", "difference h.ttl other.lwo", "union h.ttl h.ttl"):
        assert "evidence" in lwo(*command.split(), "--to", "ttl").out
    for command in ("intersect h.ttl other.lwo", "difference h.ttl h.ttl", "deprecate h.ttl B<=A"):
        _, out, err = lwo(*command.split(), "--to", "ttl")
        assert "evidence" not in out and "1 annotation on a removed axiom" in err


def test_an_intersection_keeps_what_both_say_beyond_the_logic():
    assert not lwo_logic.diff(lwo_logic.intersect(owl(ONLY), owl(ONLY)), owl(ONLY))
    assert not lwo_logic.intersect(owl(ONLY), owl(ONLY.replace(":C", ":B"))).document.outside


def test_edits_as_stated(lwo, write):
    write("a.lwo", text("A ⊑ B; B ⊑ C; A ⊑ C; A ⊑ B ⊓ ∃p.C"))
    write("b.lwo", text("A ⊑ C; C ⊑ D"))
    both = lwo("union", "a.lwo", "b.lwo", "--as-stated").out
    assert set(both.splitlines()) == stated(load("a.lwo")) | {"C ⊑ D"}
    out = lwo("deprecate", "-", "C <= D", "--as-stated", stdin=both).out
    assert stated(onto(out)) == stated(load("a.lwo"))
    _, out, err = lwo("deprecate", "a.lwo", "--all-of", "b.lwo", "--as-stated")
    assert stated(onto(out)) == lines("A ⊑ B; B ⊑ C; A ⊑ B ⊓ ∃p.C")
    assert "A ⊑ C still follows" in err and "1 constraint of the other file" in err
    assert lwo("deprecate", "a.lwo").status == 2


def test_all_of_another_file_is_also_its_axioms_beyond_the_logic():
    value = "SubClassOf(:A ObjectHasValue(:p :a))"
    rest = lwo_logic.deprecate(owl(ONLY + value), [], all_of=owl(value))
    assert not lwo_logic.diff(rest, owl(ONLY))


def test_rename_reaches_annotation_properties_and_individuals(lwo, write):
    write("new.ttl", TURTLE + HEADED.replace(":def", ":meaning").replace(":a ", ":b "))
    write("map.csv", "def,meaning\na,b")
    for mapping in ("def=meaning,a=b", "map.csv"):
        assert lwo("rename", "h.ttl", "--map", mapping, "--to", "ttl").out == (
            lwo("convert", "new.ttl", "--to", "ttl").out
        )
    assert lwo("rename", "h.ttl", "--map", "def=A").status == 2


def test_a_replacement_keeps_its_label_id_and_status(lwo):
    _, out, err = lwo("rename", "body.obo", "--map", "B:4=B:2", "--to", "obo")
    assert "id: B:2\nname: hand\nrelationship: part_of B:3" in out and "is_a: B:2 ! hand" in out
    assert not any(word in out for word in ("obsolete", "B:4", "human", "replaced"))
    assert "4 annotations left out" in err
    out = lwo("rename", "body.obo", "--map", "B:1=B:3", "--to", "obo").out
    assert "digit of hand" in out and "name: finger" not in out and "B:1" not in out


def test_a_renamed_term_has_its_new_id(lwo):
    lwo("convert", "body.obo", "-o", "body.ttl")
    assert "B:1" not in lwo("rename", "body.ttl", "--map", "B:1=B:7", "--to", "ttl").out


def test_changed_annotations(lwo, write):
    changed = BODY.replace("name: hand", "name: manus\nis_obsolete: true\nxref: X:1")
    write("new.obo", changed.replace("A digit", "One digit").replace("EXACT", "BROAD"))
    assert lwo("diff", "body.obo", "new.obo") == (0, "", "")
    status, out, err = lwo("diff", "body.obo", "new.obo", "--annotations")
    assert status == 1 and out.splitlines() == [
        '- definition B:1 "A digit of the hand."',
        '- exact synonym B:1 "digit of hand"',
        '- label B:2 "hand"',
        '+ broad synonym B:1 "digit of hand"',
        '+ definition B:1 "One digit of the hand."',
        '+ label B:2 "manus"',
        "+ obsolete B:2",
    ]
    assert "1 change to other" in err and "lost 3 annotations; gained 4 annotations" in err
    found = json.loads(lwo("diff", "body.obo", "new.obo", "--annotations", "--json").out)
    label = {"term": "B:2", "kind": "label", "value": "hand", "language": None}
    assert label in found["lost"]["annotations"]


def test_a_label_in_lwo_is_compared_whatever_its_language():
    tagged = turtle(':A a owl:Class ; rdfs:label "an a"@en .')
    same, other = (onto(f'prefix : <http://example.org/>; class A "{x}"') for x in ("an a", "b"))
    assert not lwo_logic.diff(tagged, same, annotations=True)
    assert show(lwo_logic.diff(same, other, annotations=True)) == '- label A "an a"\n+ label A "b"'


def test_a_report_in_markdown(lwo, write):
    changed = BODY.replace("part_of B:2", "part_of B:5")
    write("new.obo", changed.replace("name: finger", "name: <b>`f`</b> [x](y) @me"))
    status, out, _ = lwo("diff", "body.obo", "new.obo", "--to", "markdown")
    assert status == 1 and out.splitlines()[2:] == [
        "Lost 1 constraint; gained 1 constraint.",
        "",
        r"## \<b\>\`f\`\</b\> \[x\](y) \@me `B:1`",
        "",
        '- Lost: `` "<b>`f`</b> [x](y) @me" ⊑ ∃"part of"."hand" `` (`B:1 ⊑ ∃BFO:0000050.B:2`)',
        '- Gained: `` "<b>`f`</b> [x](y) @me" ⊑ ∃"part of"."left hand" `` '
        "(`B:1 ⊑ ∃BFO:0000050.B:5`)",
    ]
    assert "  ```\n" in lwo("diff", "body.obo", "new.obo", "--to", "markdown", "--explain").out


def test_a_warning_is_printed_once(lwo, write):
    write("i.ofn", functional("Import(<http://example.org/absent>)"))
    assert lwo("diff", "i.ofn", "i.ofn").err.count("warning") == 1


@pytest.mark.parametrize("ending", ["lwo", "ttl", "owl", "ofn", "obo"])
@pytest.mark.parametrize(
    "command",
    [
        *("minimize", "reduce", "classify", "project --keep A,B", "deprecate A<=B"),
        *("union e.lwo", "intersect e.lwo", "difference e.lwo"),
    ],
)
def test_a_caveat_survives(lwo, write, command, ending):
    write("e.lwo", "prefix : <http://example.org/>\nA ⊑ B")
    write(
        "a--b.ofn", functional("SubClassOf(:A :B) SubClassOf(:A DataAllValuesFrom(:d :e xsd:int))")
    )
    name, *arguments = command.split()
    caveat = 'not read exactly: 1 axiom of "a--b.ofn" beyond the logic'
    assert caveat in lwo(name, "a--b.ofn", *arguments, "-o", f"x.{ending}").err
    assert caveat in lwo_logic.project(load(f"x.{ending}"), ["A"]).notes[-1].text
    assert "not read exactly" not in str(lwo(name, "e.lwo", *arguments, "--to", ending))


def test_a_result_from_a_mixture_says_that_it_may_lack_something():
    mixed = onto("A ⊑ ∃p.B; ∃p⁻.A ⊑ C")
    results = lwo_logic.project(mixed), lwo_logic.intersect(mixed, mixed)
    assert all("a link or a number may be missing" in result.notes[0].text for result in results)
    assert "cannot tell" in lwo_logic.classify(mixed, effort="rules").notes[0].text
