"""The operations on ontologies that people publish, with ROBOT as a second opinion."""

import re
from itertools import pairwise

import pytest
from helpers import ROOT, robot, thorough

from lwo_logic import Reasoner, diff, load, save
from lwo_logic.files.load import load_bytes
from lwo_logic.model.statements import canonical

FILES = sorted(ROOT.parent.glob("shared/ontologies/relations/*.gz"))
NOT_LOGICAL = re.compile(r"Declaration|Annotation|SubAnnotation|OntologyID|Import")


@pytest.fixture
def published(shared):
    return lambda name: shared / f"ontologies/relations/{name}.gz"


def test_the_heart_and_what_it_is_part_of(lwo, published):
    terms = [f"UBERON:{n}" for n in ("0002084", "0000948", "0004535", "0000468")]
    out = lwo("project", published("uberon-2015.obo"), "--keep", ",".join([*terms, "part_of"])).out
    assert {line for line in out.splitlines() if "∃BFO:0000050." in line} == {
        f"{part} ⊑ ∃BFO:0000050.{whole}" for part, whole in pairwise(terms)
    }


def test_each_axiom_that_robot_lists_is_reported_or_follows(published):
    paths = [published(f"envo-{day}.obo") for day in ("2024-07-01", "2025-10-20")]
    listing = robot("diff", "--left", paths[0], "--right", paths[1]).splitlines()
    old, new = map(load, paths)
    found = diff(old, new)
    for mark, only, other in (("-", found.lost, new), ("+", found.gained, old)):
        lines = [x[2:] for x in listing if re.match(rf"\{mark} \w+\(", x)]
        lines = [line for line in lines if not NOT_LOGICAL.match(line)]
        axioms = load_bytes(f"Ontology({' '.join(lines)})".encode(), "robot.ofn").document.axioms
        assert len(axioms) >= 0.95 * len(lines) > 10  # some differ only in their annotations
        written = {canonical(a.statement) for a in (*only.outside, *other.document.outside)}
        assert all(a.approximation.exact or canonical(a.statement) in written for a in axioms)
        rest = {c for a in axioms for c in a.approximation.constraints}.difference(only.inclusions)
        assert all(Reasoner(other).implies_each(list(rest)))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_copy_differs_in_no_annotation(path, tmp_path):
    if not thorough() and path.name != "ro.owl.gz":
        pytest.skip("this takes minutes; --hypothesis-profile=thorough runs it")
    original = load(path, imports=False)
    for ending in ("ttl", "owl", "ofn", "obo")[: 3 + (".obo" in path.name)]:
        save(original, tmp_path / f"copy.{ending}")
        found = diff(original, load(tmp_path / f"copy.{ending}", imports=False), annotations=True)
        assert not found and not found.notes
