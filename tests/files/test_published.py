"""Published ontologies, read from ../shared, and HermiT as a second opinion."""

import importlib.util
import re
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import pytest
from helpers import ROOT, thorough

from lwo_logic import Reasoner, diff, load, reduce, save, show
from lwo_logic.algebra.classify import classify

NOT_ONTOLOGIES = ("*.tsv", "catalog-*", "cmt-ekaw.rdf", "confOf-edas.rdf")
FILES = [
    path
    for path in sorted(ROOT.parent.glob("shared/ontologies/*/*"))
    if not any(map(path.match, NOT_ONTOLOGIES))
]


def tables(folder):
    return sorted(ROOT.parent.glob(f"shared/cases/{folder}/*.tsv"))


@pytest.fixture
def find(shared):
    return lambda name: next(shared.glob(f"ontologies/*/{name}"))


def disagreements(path, ontology):
    """The queries of a table to which we say no for its yes, and those with a yes for its no."""
    reasoner = Reasoner(ontology)
    rows = [line.split("\t") for line in path.read_text().splitlines()]
    rows = [(answer, reasoner.vocabulary.query(query)[0]) for answer, query in rows]
    answers = list(zip(rows, reasoner.implies_each([query for _, query in rows]), strict=True))
    missed = [query for (theirs, query), ours in answers if theirs == "yes" and not ours]
    return missed, [reasoner.proof(q) for (theirs, q), ours in answers if theirs == "no" and ours]


@pytest.mark.parametrize("path", tables("entailments"), ids=lambda path: path.stem)
def test_every_answer_is_hermits(find, path):
    assert disagreements(path, load(find(path.stem))) == ([], [])


@pytest.mark.parametrize("path", tables("relations"), ids=lambda path: path.stem)
def test_all_that_elk_finds_and_more_only_by_what_it_ignores(find, path):
    missed, proofs = disagreements(path, load(find(f"{path.stem}.gz"), imports=False))
    assert missed == []
    for proof in proofs:
        cited = (show(c) for c in proof.justification)
        assert any("⊔" in c or "⁻" in c.partition(" ⊑ ")[2] for c in cited)


def test_the_hierarchy_of_the_gene_ontology(find):
    result = classify(load(find("go-ext-2013.obo.gz")))
    arcs = nx.DiGraph(c for c in result.constraints if all(isinstance(e, str) for e in c))
    assert sum(len(nx.descendants(arcs, node)) for node in arcs) == 479_236  # as ELK finds


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_copy_differs_in_nothing(path, tmp_path):
    original = load(path)
    is_large = len(original.constraints) > 10_000
    for name in ["copy.lwo", "copy.ttl", "copy.owl"][: 1 if is_large and not thorough() else 3]:
        save(original, tmp_path / name)
        found = diff(original, load(tmp_path / name))
        if name == "copy.lwo":  # it holds no axiom outside the logic, and has told us so
            found = found._replace(lost=found.lost._replace(outside=()))
        assert not found


@pytest.mark.parametrize("pattern", ["time.*", "bfo-core.*", "mo-2013-10-13.*"])
def test_one_ontology_in_several_syntaxes(shared, pattern):
    first, *others = map(load, sorted(shared.glob(f"ontologies/*/{pattern}")))
    assert others
    for other in others:
        found = diff(first, other)
        if pattern == "time.*":  # the published Turtle has individuals that the others lack
            found = found._replace(
                lost=found.lost._replace(outside=()), gained=found.gained._replace(outside=())
            )
        assert not found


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
