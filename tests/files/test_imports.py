import socket

import pytest
from helpers import EX, TURTLE, lines, stated

from lwo_logic import LwoError, diff, load, rename, save


def module(name, body, *imports):
    listed = "".join(f"; owl:imports <{EX}{other}> " for other in imports)
    return f"{TURTLE}<{EX}{name}> a owl:Ontology {listed}.\n{body}\n"


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    monkeypatch.delattr(socket, "socket")


def test_neighbours_are_found_by_their_header_despite_a_cycle(write):
    write("whatever.ttl", module("two", ":B rdfs:subClassOf :C .", "one"))
    write("broken.ttl", "two is not Turtle")
    root = write("one.ttl", module("one", ":A rdfs:subClassOf :B .", "two"))
    assert stated(load(root)) == lines("A ⊑ B; B ⊑ C")
    assert stated(load(root, imports=False)) == lines("A ⊑ B")


def test_the_catalog_comes_first(write):
    write("two.ttl", module("two", ":B rdfs:subClassOf :Wrong ."))
    write("lib/v 2.ttl", module("two", ":B rdfs:subClassOf :C ."))
    write(
        "catalog-v001.xml",
        f"""<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <group><uri name="{EX}two" uri="lib/v%202.ttl"/></group></catalog>""",
    )
    assert stated(load(write("one.ttl", module("one", "", "two")))) == lines("B ⊑ C")


def test_a_missing_import_is_named(write):
    root = write("one.ttl", module("one", ":A rdfs:subClassOf :B .", "gone"))
    (note,) = load(root).notes
    assert f"<{EX}gone>" in note.text and "answers may be incomplete" in note.text
    with pytest.raises(LwoError, match="gone> is missing"):
        load(root, strict=True)


def test_two_candidates_are_not_chosen_between(write):
    for name in ("a.ttl", "b.ttl"):
        write(name, module("two", ":B rdfs:subClassOf :C ."))
    ontology = load(write("one.ttl", module("one", "", "two")))
    assert not ontology.constraints and "a.ttl, b.ttl" in ontology.notes[0].text


def test_an_import_is_written_out_only_where_it_could_not_be_found_again(write):
    write("in/two.ttl", module("two", ":B rdfs:subClassOf :C ."))
    root = write("in/one.ttl", module("one", ":A rdfs:subClassOf :B .", "two"))
    beside, elsewhere = root.with_name("copy.ttl"), root.parent.with_name("copy.ttl")
    for path in (beside, elsewhere):
        save(load(root), path)
        assert load(path) == load(root)
    assert " :C" not in beside.read_text() and " :C" in elsewhere.read_text()


def test_a_namesake_with_another_header_is_not_the_import(write):
    write("core.ttl", module("zoo", ":A rdfs:subClassOf :B ."))
    assert not load(write("one.ttl", module("one", "", "core"))).constraints


def test_a_renamed_import_does_not_come_back(write):
    write("two.ttl", module("two", ":B rdfs:subClassOf :C ."))
    root = write("one.ttl", module("one", "", "two", "gone"))
    save(rename(load(root), {"B": "Z"}), root)
    assert stated(load(root)) == lines("Z ⊑ C") and ":gone" in root.read_text()


@pytest.mark.parametrize("name", ["two", "two.obo"])
def test_an_obo_import_survives_conversion(write, name):
    write("two.obo", "ontology: two\n[Term]\nid: X:1\nis_a: X:2\n")
    root = write("one.obo", f"ontology: one\nimport: {name}\n")
    save(load(root), root.with_suffix(".ttl"))
    assert load(root).constraints and not diff(load(root), load(root.with_suffix(".ttl")))


@pytest.mark.parametrize(
    "entries",
    [
        '<uri name="{0}two" uri="lib/two.ttl"/><uri name="{0}two" uri="wrong.ttl"/>',
        '<uri name="{0}two/" uri="wrong.ttl"/><uri name="{0}two" uri="lib\\two.ttl"/>',
        '<group xml:base="lib/x/">'
        '<group xml:base="../"><uri name="{0}two" uri="two.ttl"/></group></group>',
        '<uri xml:base="lib" name="{0}two" uri="two.ttl"/>',
        '<uri name="{0}two" uri="{1}/lib/two.ttl"/>',
        '<uri name="{0}two" uri="file:/C:/my%20lib/two.ttl"/>',
        '<uri name="{0}two" uri="http://lwo.invalid/two"/>'
        '<uri name="{0}two" uri="file:lib/two.ttl"/>',
        '<rewriteURI uriStartString="http:" rewritePrefix="x/"/>'
        '<rewriteURI uriStartString="{0}" rewritePrefix="lib/plain-"/>',
        '<uriSuffix uriSuffix="o" uri="wrong.ttl"/><uriSuffix uriSuffix="/two" uri="lib/two.ttl"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="gone.xml"/>'
        '<nextCatalog catalog="lib/next.xml"/>',
        '<nextCatalog catalog="lib/next.xml"/><uri name="{0}two" uri="lib/plain-two"/>',
        '<delegateURI uriStartString="{0}" catalog="lib/next.xml"/>',
    ],
)
def test_a_catalog_follows_its_standard(write, tmp_path, monkeypatch, entries):
    monkeypatch.chdir(tmp_path)  # where a folder called C: stands for the drive
    for name in ("lib/two.ttl", "lib/plain-two", "C:/my lib/two.ttl"):
        write(name, module("two", ":B rdfs:subClassOf :C ."))
    write("wrong.ttl", module("two", ":B rdfs:subClassOf :Wrong ."))
    write("lib/next.xml", f'<catalog><uri name="{EX}two" uri="two.ttl"/></catalog>')
    write("catalog-v001.xml", f"<catalog>{entries.format(EX, tmp_path.as_uri())}</catalog>")
    assert stated(load(write("one.ttl", module("one", "", "two")))) == lines("B ⊑ C")


@pytest.mark.parametrize(
    "command",
    [
        *(f"convert lib.ttl -o {name}" for name in ("lib.owl", "a.ofn", "a.ttl", "lib.obo")),
        "project lib.ttl --keep B -o a.owl",
    ],
)
def test_our_own_output_does_not_hide_an_import(lwo, write, command):
    write("lib.ttl", module("lib", ":B rdfs:subClassOf :C ."))
    lwo(*command.split())
    write("lib.ttl", module("lib", ":B rdfs:subClassOf :Edited ."))
    ontology = load(write("one.ttl", module("one", "", "lib")))
    assert stated(ontology) == lines("B ⊑ Edited")
    assert "lib.ttl" in ontology.notes[0].text and not ontology.document.missing_imports
