"""Setting annotations aside changes nothing that a file says."""

import random
from pathlib import Path

import pytest

import lwo_logic as lwo
from lwo_logic.files.load import load_bytes
from lwo_logic.files.save import written
from lwo_logic.formats.rdf import reader
from lwo_logic.formats.rdf.aside import Aside

SAMPLE = (Path(__file__).parent / "samples" / "frames.owl").read_text("utf-8")
O = "http://e.org/o#"  # noqa: E741
FINGER = f'    <owl:Class rdf:about="{O}Finger">\n'
END = "</rdf:RDF>"


def axiom(predicate, target):
    return (
        f'    <owl:Axiom>\n        <owl:annotatedSource rdf:resource="{O}Digit"/>\n'
        f'        <owl:annotatedProperty rdf:resource="{predicate}"/>\n'
        f"        <owl:annotatedTarget{target}\n"
        "        <e:source>far away</e:source>\n    </owl:Axiom>\n"
    )


def more(about, inside):
    return END, f'<rdf:Description rdf:about="{about}">{inside}</rdf:Description>{END}'


def typed(about, kind):
    return more(about, f'<rdf:type rdf:resource="http://www.w3.org/2002/07/owl#{kind}"/>')


RDFS, RDF = "http://www.w3.org/2000/01/rdf-schema#", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
CHANGES = [
    ("\n", "\r\n"),
    ("xml:base", 'xml:lang="fr" xml:base'),
    ("xmlns:e=", "xmlns:_e="),
    ("<e:", "<f:"),
    ("xmlns:rdfs=", 'xmlns:rdfs="http://e.org/other#" xmlns:s='),
    ("paw<", "p&#0;w<"),
    ("paw<", "p\x01w<"),
    ("paw<", "p\uffffw<"),
    ("paw<", "p]]>w<"),
    ("paw<", "p&nbsp;w<"),
    ("paw<", "p<![CDATA[<a>]]>w<"),
    ("<e:synonym>paw", "<e:synonym>claw"),
    ("http://e.org/book", "book"),
    ("    <!-- http://e.org/o#Finger -->\n", "-->", "    <!-- http://e.org/o#Digit -->", "<!--"),
    (
        "a lecture</e:source>",
        "x</e:source><!--",
        '\n    <owl:Class rdf:about="' + O + "H",
        '--></owl:Axiom>\n    <owl:Class rdf:about="' + O + "H",
    ),
    (
        *("    <!-- http://e.org/o#Digit -->", '<rdf:Description xml:lang="fr"><rdfs:seeAlso>'),
        *("    <!-- http://e.org/o#Finger -->", "</rdfs:seeAlso></rdf:Description>"),
    ),
    ('o#Hand">', 'o#Digit">'),
    (FINGER, FINGER + '        <rdfs:comment rdf:parseType="Literal"><b>x</b></rdfs:comment>\n'),
    (FINGER, FINGER + f'        <part_of rdf:resource="{O}Hand"/>\n'),
    (END, axiom(RDFS + "label", ' xml:lang="de">Glied</owl:annotatedTarget>') + END),
    (END, axiom(RDF + "type", ' rdf:resource="http://www.w3.org/2002/07/owl#Class"/>') + END),
    more(O + "Hand", "<e:synonym>paw</e:synonym>"),
    more(O + "Hand", "<e:undeclared>paw</e:undeclared>"),
    typed(O + "Hand", "NamedIndividual"),
    typed(O + "Hand", "Ontology"),
    typed(O + "Finger", "Ontology"),
    more(
        O + "Finger",
        '<rdf:type rdf:resource="http://www.w3.org/2002/07/owl#Axiom"/>'
        f'<owl:annotatedSource rdf:resource="{O}Hand"/>'
        f'<owl:annotatedTarget rdf:resource="{O}Digit"/>'
        '<owl:annotatedProperty rdf:resource="http://www.w3.org/2002/07/owl#disjointWith"/>',
    ),
    *(
        ("<!-- http://e.org/o#Finger -->", gap)
        for gap in ("<!-- a -- b -->", "<!-- a --->", "<!-- \x01 -->", "text", "<!-- a-b -->")
    ),
    ('o#Hand"/>\n            </', 'o#Hand"/><e:source>x</e:source>\n            </'),
    ('rdf:resource="http://e.org/o#part_of"', 'rdf:resource="#part_of"'),
    typed(O + "seen", "DatatypeProperty"),
    (
        f'<owl:AnnotationProperty rdf:about="{O}seen"/>',
        f'<!-- <owl:AnnotationProperty rdf:about="{O}seen"/> -->',
    ),
]


def as_text(ontology, format):
    parts, notes = written(ontology, format)
    return "".join(parts), notes


def read(text):
    return load_bytes(text.encode(), "f.owl")


def in_one_part(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reader, "_in_two_parts", lambda *_: None)
        return read(text)


def assert_same(one, other):
    assert one.labels == other.labels
    for format in ("lwo", "Turtle", "functional syntax", "OBO"):
        assert as_text(one, format) == as_text(other, format)
    copies = (in_one_part(as_text(ontology, "RDF/XML")[0]) for ontology in (one, other))
    assert len({as_text(copy, "Turtle") for copy in copies}) == 1


def assert_reads_alike(text):
    try:
        expected = in_one_part(text)
    except lwo.LwoError as error:
        with pytest.raises(lwo.LwoError) as raised:
            read(text)
        assert str(raised.value) == str(error)
    else:
        assert_same(read(text), expected)


def set_aside(ontology):
    return {s for s, parts in ontology.document.entries.items() if parts[-1].as_rdfxml}


def test_the_usual_layouts_are_set_aside():
    ours = as_text(in_one_part(SAMPLE), "RDF/XML")[0]
    assert set_aside(read(SAMPLE)) == {O + "Digit", O + "Finger", O + "Hand"}
    assert set_aside(read(ours)) >= {O + "Digit", O + "Finger"}
    assert_reads_alike(SAMPLE)
    assert_reads_alike(ours)


def test_a_usual_class_after_another_needs_no_parser():
    aside = Aside(SAMPLE, "f.owl")
    assert [statement[0] for statement in aside.graph] == [O + "Finger"] * 3
    assert "owl:Restriction" not in aside.rest


def test_a_copy_keeps_the_spelling_and_a_copy_of_it_is_the_same():
    copy = as_text(read(SAMPLE), "RDF/XML")[0]
    assert "hand&apos;s digit" in copy
    for first in (copy, as_text(in_one_part(SAMPLE), "RDF/XML")[0]):
        assert as_text(read(first), "RDF/XML")[0] == first


@pytest.mark.parametrize("change", CHANGES, ids=range(len(CHANGES)))
def test_a_file_that_only_looks_usual(change):
    text = SAMPLE
    for old, new in zip(change[::2], change[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    assert_reads_alike(text)


@pytest.mark.parametrize("seed", range(100))
def test_a_file_with_a_line_out_of_place(seed):
    chance, lines = random.Random(seed), SAMPLE.splitlines(keepends=True)
    i, j = (chance.randrange(9, len(lines) - 1) for _ in range(2))
    lines.insert(j, lines.pop(i) if seed % 2 else lines[i])
    assert_reads_alike("".join(lines))


@pytest.mark.parametrize(
    "operation",
    [
        lambda o: lwo.project(o, ["Finger", "Digit"]),
        lambda o: lwo.deprecate(o, ["Finger ⊑ Digit"]),
        lambda o: lwo.union(o, in_one_part(SAMPLE.replace("a map", "a song"))),
        lambda o: lwo.union(lwo.parse("prefix e: <http://x.org/>\ne:A ⊑ e:B"), o),
        lambda o: lwo.union(o, lwo.parse(f"∃<{O}seen> ⊑ <{O}Hand>")),
        lambda o: lwo.rename(o, {"Finger": "Hand"}),
        lambda o: lwo.rename(o, {"Finger": "Toe"}),
        lwo.classify,
    ],
)
def test_an_operation_gives_the_same(operation):
    assert_same(operation(read(SAMPLE)), operation(in_one_part(SAMPLE)))


def test_a_malformed_language_tag_is_mended():
    copy, _ = as_text(read(SAMPLE.replace('"EN"', '"de-"')), "RDF/XML")
    assert 'xml:lang="de"' in copy and "de-" not in copy
