"""The steps end in the operation's own result, and each reason that they give is true."""

import re
from itertools import pairwise

import oracle
import pytest
from helpers import EXAMPLES, ROOT, lines, sample
from hypothesis import given, settings
from strategies import cases, pairs, term_sets
from test_docs import output

from lwo_logic import Ontology, difference, intersect, minimize, project
from lwo_logic.model.iris import BARE
from lwo_logic.teaching.comparing import difference_steps, intersect_steps
from lwo_logic.teaching.minimizing import minimize_steps
from lwo_logic.teaching.projecting import project_steps
from lwo_logic.views.pen import Pen

MAC = "MusicArtist,SoloMusicArtist,MusicGroup,Label,name,string"


def stages(text):
    """Each stage's rows, split into their columns, by the stage's number."""
    parts = re.findall(r"(?m)^(\d+)\. .*\n((?:   .*\n)*)", text)
    return {
        int(n): [re.split(r"  +", row.strip()) for row in rows.splitlines()] for n, rows in parts
    }


def rows(steps, title):
    return [
        row for stage in steps.worked.stages if stage.title.startswith(title) for row in stage.rows
    ]


def route(text):
    return [oracle.description(e) for e in text.split(" -> ")]


def assert_dropped_for_a_reason(steps):
    """Each arc of a path that replaces a dropped arc holds in the result."""
    pen = Pen(Ontology(), ascii=True)
    alive = oracle.models(oracle.sides(pen.bare.inclusion(c)) for c in steps.result)
    for row, reason in rows(steps, "MinimizeGraph"):
        assert row.startswith("keep") != bool(reason)
        if reason.startswith("there is the path"):
            path = route(reason.removeprefix("there is the path "))
            assert [path[0], path[-1]] == route(row[6:]) and len(path) > 2
            assert all(oracle.holds(alive, arc) for arc in pairwise(path))


def test_table_5_leads_to_table_6(lwo, engine):
    found = stages(lwo("minimize", EXAMPLES / "pmg.lwo", "--steps", "--engine", engine).out)
    assert len(found[1]) == 7
    assert {row[1]: row[2] for row in found[3] if row[0] == "drop"} == {
        f"{e} → foaf:Agent": f"there is the path {e} → foaf:Group → foaf:Agent"
        for e in ("mo:MusicGroup", "∃mo:member_of⁻")
    }
    assert {row[0] for row in found[5]} == lines(
        "∃mo:member_of ⊑ foaf:Person; ∃mo:member_of⁻ ⊑ foaf:Group; mo:MusicGroup ⊑ foaf:Group; "
        "foaf:Group ⊑ foaf:Agent; foaf:Agent ⊑ ¬foaf:Person"
    )


def test_apo_leads_to_table_7(lwo):
    found = stages(lwo("project", EXAMPLES / "apo.lwo", "--keep", MAC, "--steps").out)
    path = "by mo:Label → mo:CorporateBody → foaf:Organization → ¬foaf:Person → ¬∃foaf:name"
    assert ["add", "mo:Label → ¬∃foaf:name", path] in found[2]
    assert {row[0] for row in found[6]} == lines(
        "∃foaf:name⁻ ⊑ xsd:string; mo:SoloMusicArtist ⊑ mo:MusicArtist; mo:Label ⊑ ¬∃foaf:name; "
        "mo:MusicGroup ⊑ mo:MusicArtist; mo:Label ⊑ ¬mo:SoloMusicArtist"
    )


@settings(max_examples=settings().max_examples // 4)
@given(cases)
def test_minimize(case):
    steps = minimize_steps(case.ontology, Pen(case.ontology, ascii=True))
    assert set(steps.result) == minimize(case.ontology).constraints
    assert_dropped_for_a_reason(steps)


@settings(max_examples=settings().max_examples // 4)
@given(cases, term_sets)
def test_project(case, terms):
    kept, closed = {BARE + t for t in terms & case.terms}, len(terms) % 3 == 0
    steps = project_steps(case.ontology, kept, closed, Pen(case.ontology, ascii=True))
    assert set(steps.result) == project(case.ontology, kept, closed=closed).constraints
    for _, reason in rows(steps, "The transitive closure"):
        path = route(reason.removeprefix("by "))
        assert len(path) > 2 and all(oracle.holds(case.models, arc) for arc in pairwise(path))
    assert_dropped_for_a_reason(steps)


@settings(max_examples=settings().max_examples // 4)
@given(pairs)
def test_intersect(pair):
    both = [case.ontology for case in pair]
    steps = intersect_steps(*both, Pen(both[0], ascii=True))
    assert set(steps.result) == intersect(*both).constraints
    for row, reason in rows(steps, "Σ₃"):
        holds = [oracle.holds(case.models, oracle.sides(row[6:])) for case in pair]
        assert row.startswith("add") == reason.startswith("case") == all(holds)


@settings(max_examples=settings().max_examples // 4)
@given(pairs)
def test_difference(pair):
    both = [case.ontology for case in pair]
    pen = Pen(both[0], ascii=True)
    steps = difference_steps(*both, pen)
    assert set(steps.result) == difference(*both).constraints
    result = [oracle.sides(pen.bare.inclusion(c)) for c in steps.result]
    for row, reason in rows(steps, "H:"):
        if row.startswith("skip"):
            shared = oracle.sides(
                re.fullmatch("H would give (.*), which Sigma2 implies", reason)[1]
            )
            assert oracle.holds(oracle.models([*result, route(row[6:])]), shared)
            assert oracle.holds(pair[1].models, shared)
            assert not oracle.holds(oracle.models([]), shared)


def test_relations_get_the_steps_of_their_lightweight_part(lwo):
    arm, keep = EXAMPLES / "arm.lwo", ("--keep", "Thumb,Finger,ArmPart,part_of")
    for command in (["minimize"], ["intersect", arm], ["difference", EXAMPLES / "dblp.lwo"]):
        out = lwo(command[0], arm, *command[1:], "--steps", "--ascii").out
        assert "its lightweight part" in out and "Thumb <= Finger" in out and out.isascii()
    result = stages(lwo("project", arm, *keep, "--steps").out)[6]
    assert [row[0] for row in result] == lwo(
        "project", arm, *keep, "--lightweight"
    ).out.splitlines()


def test_a_large_ontology_shows_what_is_reached_or_gets_advice(lwo):
    star = "Hub ⊑ Top\n" + "".join(f"C{i} ⊑ Hub\n" for i in range(2100))
    assert stages(lwo("project", "-", "--keep", "C1,Top", "--steps", stdin=star).out)[6] == [
        ["C1 ⊑ Top"]
    ]
    status, out, err = lwo("minimize", "-", "--steps", stdin=star)
    assert (status, out) == (2, "") and "project onto fewer terms" in err


def test_steps_and_an_output_file_go_together(lwo, tmp_path):
    pmg = EXAMPLES / "pmg.lwo"
    assert "MinimizeGraph" in lwo("minimize", pmg, "--steps", "-o", "out.lwo").out
    assert (tmp_path / "out.lwo").read_text("utf-8") == lwo("minimize", pmg).out
    assert "write that with -o" in lwo("minimize", pmg, "--steps", "--to", "ttl").err


@pytest.mark.parametrize(
    ("expression", "command"),
    [
        ("minimize(pmg)", ["minimize"]),
        ("π[Agent, MusicGroup](pmg)", ["project", "--keep", "Agent,MusicGroup"]),
        ("pmg & apo", ["intersect", EXAMPLES / "apo.lwo"]),
        ("pmg − apo", ["difference", EXAMPLES / "apo.lwo"]),
    ],
)
def test_the_prompt_shows_the_steps_that_the_command_does(lwo, expression, command):
    files = EXAMPLES / "pmg.lwo", EXAMPLES / "apo.lwo"
    expected = lwo(command[0], files[0], *command[1:], "--steps").out
    assert lwo("repl", *files, stdin=f"steps {expression}") == (0, expected, "")


def test_the_manual_has_a_command_that_runs_for_each_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(EXAMPLES)
    commands = re.findall(
        r"(?m)^\|.*\| `(lwo .*)` \|$", (ROOT / "docs/paper.md").read_text("utf-8")
    )
    assert len(commands) == 10
    for command in sample(commands, 3):
        assert output(command.replace("\\|", "|") + " && echo done").endswith("done\n"), command
