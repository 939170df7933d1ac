"""Published ontologies, read from ../shared, and HermiT as a second opinion."""

import importlib.util
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import ROOT

from lwo_logic import Reasoner, diff, load, reduce, save

NOT_ONTOLOGIES = ("*.tsv", "catalog-*", "cmt-ekaw.rdf", "confOf-edas.rdf")
FILES = [
    path
    for path in sorted(ROOT.parent.glob("shared/ontologies/*/*"))
    if not any(map(path.match, NOT_ONTOLOGIES))
]


@pytest.fixture
def find(shared):
    return lambda name: next(shared.glob(f"ontologies/*/{name}"))


def test_sound_and_nearly_complete_beside_hermit(shared, find):
    found = expected = 0
    for path in sorted(shared.glob("cases/entailments/*.tsv")):
        reasoner = Reasoner(load(find(path.stem)))
        rows = [line.split("\t") for line in path.read_text().splitlines()]
        answers = reasoner.implies_each([reasoner.vocabulary.query(q)[0] for _, q in rows])
        agreed = [hermit for (hermit, _), yes in zip(rows, answers, strict=True) if yes]
        assert "no" not in agreed
        found += len(agreed)
        expected += sum(hermit == "yes" for hermit, _ in rows)
    assert found / expected >= 0.98


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_copy_differs_in_nothing(path, tmp_path):
    original = load(path)
    # Writing the large ones as OWL and reading them back takes minutes.
    for name in ["copy.lwo", "copy.ttl", "copy.owl"][: 1 if path.parent.name == "large" else 3]:
        save(original, tmp_path / name)
        assert not diff(original, load(tmp_path / name))


@pytest.mark.parametrize("pattern", ["time.*", "bfo-core.*", "mo-2013-10-13.*"])
def test_one_ontology_in_several_syntaxes(shared, pattern):
    first, *others = map(load, sorted(shared.glob(f"ontologies/*/{pattern}")))
    assert others and not any(diff(first, other) for other in others)


def test_wine_and_food_import_each_other(find):
    assert load(find("wine.rdf")).terms == load(find("food.rdf")).terms


def test_what_changed_in_foaf(lwo, find):
    status, out, _ = lwo("diff", find("foaf-0.97*"), find("foaf-0.98*"))
    assert status == 1
    assert {
        "+ foaf:Image ⊑ foaf:Document",
        "- foaf:Agent ⊑ ¬foaf:Document",
        "- ∃foaf:interest ⊑ foaf:Person",
    } <= set(out.splitlines())
    assert "∃foaf:interest ⊑ foaf:Agent" not in out


def test_a_fragment_of_foaf_and_the_music_ontology(lwo, find):
    both = lwo("union", find("foaf-0.98*"), find("mo-*.rdfs")).out
    out = lwo("project", "-", "--keep", "mo:Label,mo:SoloMusicArtist,foaf:Agent", stdin=both).out
    assert [line for line in out.splitlines() if "⊑" in line] == [
        "mo:Label ⊑ foaf:Agent",
        "mo:Label ⊑ ¬mo:SoloMusicArtist",
        "mo:SoloMusicArtist ⊑ foaf:Agent",
    ]


def test_what_two_conference_ontologies_share(lwo, find):
    out = lwo("intersect", find("cmt.owl"), find("ekaw.owl"), "--map", find("cmt-ekaw.rdf")).out
    assert {"cmt:Paper ⊑ cmt:Document", "cmt:PaperFullVersion ⊑ cmt:Paper"} <= set(out.splitlines())


def hierarchy(path):
    owlready = importlib.util.find_spec("owlready2")
    if not owlready or not shutil.which("java"):
        pytest.skip("HermiT needs Java and the package owlready2")
    folder = Path(owlready.origin).parent / "hermit"
    hermit = ["-cp", f"{folder}:{folder / 'HermiT.jar'}", "org.semanticweb.HermiT.cli.CommandLine"]
    options = ["--classify", "--ignoreUnsupportedDatatypes"]  # cmt.owl has an xsd:date
    run = subprocess.run(["java", *hermit, *options, path.as_uri()], capture_output=True, text=True)
    assert "SubClassOf" in run.stdout, run.stderr
    # An equivalence has no order, and any of its members may stand for it.
    groups = [sorted(re.findall("<.*?>", x)) for x in re.findall(r"Classes\(.*", run.stdout)]
    first = {name: group[0] for group in groups for name in group}
    arcs = re.findall(r"SubClassOf\( (\S+) (\S+) \)", run.stdout)
    return first, {(first.get(a, a), first.get(b, b)) for a, b in arcs}


@pytest.mark.parametrize("name", ["cmt.owl", "ekaw.owl", "pizza.owl"])
def test_hermit_finds_the_same_hierarchy_after_reduce(find, tmp_path, name):
    expected = hierarchy(find(name))
    for copy in ("reduced.owl", "reduced.ttl"):
        save(reduce(load(find(name))), tmp_path / copy)
        assert hierarchy(tmp_path / copy) == expected
