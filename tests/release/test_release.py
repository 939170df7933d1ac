"""The two promises: what a release took and gave, every later one does.

Each folder beside this file was recorded from the commit that it is named after. Add a folder for
a new release; never record one again.
"""

import inspect
import json
import re
import shlex
import shutil
from pathlib import Path

import pygraphviz
import pytest
from helpers import EXAMPLES, onto

import lwo_logic
from lwo_logic import cli
from lwo_logic.repl.commands import COMMANDS
from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))
RUNS = [
    pytest.param(release, *run, id=f"{release.name} {run[0]}")
    for release in RELEASES
    for run in re.findall(
        r"(?ms)^\$ lwo ([^\n]*)\n(.*?)\[status (\d)\]$",
        (release / "transcript.txt").read_text("utf-8"),
    )
]


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def surface(request):
    return json.loads((request.param / "surface.json").read_text("utf-8"))


def cut_to(recorded, value):
    """The JSON value without the fields that the release did not have."""
    if isinstance(recorded, dict) and isinstance(value, dict):
        return {key: cut_to(recorded[key], value[key]) for key in recorded}
    if isinstance(recorded, list) and isinstance(value, list):
        return [cut_to(*pair) for pair in zip(recorded, value, strict=True)]
    return value


def made_exact(recorded):
    """What the release left in doubt, the search now decides."""
    if isinstance(recorded, list):
        return list(map(made_exact, recorded))
    if isinstance(recorded, dict) and recorded.get("exact") is False:
        return recorded | {"exact": True} | ({"doubts": []} if "doubts" in recorded else {})
    return recorded


def drawn(dot):
    """The first line and the shape of each node; the ends and the kind of each arc."""
    graph = pygraphviz.AGraph(string=dot)
    nodes = {node: (node.attr["label"].split("\\n")[0], node.attr["shape"]) for node in graph}
    return nodes, {(*a, a.attr["style"] or "", a.attr["arrowhead"] or "") for a in graph.edges()}


def still_said(command, old, new):
    """The release could not read all of outside.ofn. So its answers have become exact, its caveats
    have gone, and .lwo now holds the axioms themselves. The fields and the meaning stay."""
    if "--json" in command:
        for was, now in zip(
            *(json.loads(f"[{text.strip().strip('[]')}]") for text in (old, new)), strict=True
        ):
            assert all(was[key] is None or type(now[key]) is type(was[key]) for key in was)
            assert all(
                now[key] == was[key]
                for key in was.keys() & {"query", "answer", "proofs", "classes"}
            )
    elif "--to" in command:
        assert new == re.sub(r"(?m)^.* This is made from an input.*\n", "", old)
    else:
        reasoner = lwo_logic.Reasoner(lwo_logic.parse(new))
        assert all(map(reasoner.implies, lwo_logic.parse(old).constraints))


@pytest.mark.parametrize(("release", "command", "out", "status"), RUNS)
def test_a_command_gives_what_it_gave(lwo, tmp_path, release, command, out, status):
    shutil.copytree(release / "files", tmp_path, dirs_exist_ok=True)
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    outcome = lwo(*shlex.split(command))
    assert outcome.status == int(status)
    if "outside.ofn" in command:
        still_said(command, out, outcome.out)
    elif command.startswith("convert dots.lwo"):  # it now declares a name that could be read as two
        assert lwo_logic.parse(outcome.out) == lwo_logic.parse(out) == lwo_logic.load("dots.lwo")
    elif "--json" in command:
        recorded = made_exact(json.loads(out))
        assert cut_to(recorded, json.loads(outcome.out)) == recorded
    elif command.startswith("check"):  # its report has gained two lines
        assert re.sub("(?m)^(Consistent, and every|Logic: lightweight).*\n", "", outcome.out) == out
    elif command.startswith("trace"):  # and this one too
        assert re.sub("(?m)^The path: .*\n", "", outcome.out) == out
    elif command.startswith("graph"):  # a picture has gained ranks, links and a caption
        (nodes, arcs), (old_nodes, old_arcs) = drawn(outcome.out), drawn(out)
        assert nodes == old_nodes and arcs >= old_arcs
    else:
        assert outcome.out == out


def test_every_public_name_takes_its_arguments(surface):
    assert set(surface["names"]) <= set(lwo_logic.__all__)
    for name, recorded in surface["arguments"].items():
        parameters = inspect.signature(getattr(lwo_logic, name)).parameters.values()
        spelled = {str(p.replace(annotation=p.empty)): p for p in parameters}
        assert [text for text in spelled if text in recorded] == recorded
        added = [p for text, p in spelled.items() if text not in recorded]
        assert all(p.kind == p.KEYWORD_ONLY and p.default is not p.empty for p in added)


def test_every_value_has_its_attributes():
    ontology = onto("A ⊑ B; A ⊑ ¬B; C ⊑ A; D ⊑ B")
    reasoner, findings = lwo_logic.Reasoner(ontology), lwo_logic.check(ontology)
    yes, changes = reasoner.explain("C ⊑ B"), lwo_logic.diff(ontology, onto("A ⊑ B"))
    for value, attributes in (
        (ontology, "classes properties constraints labels prefixes notes"),
        (lwo_logic.union(onto("A ⊑ B"), onto("A ⊑ ¬B")).notes[0], "text proof"),
        (next(iter(ontology.constraints)), "left right"),
        (yes, "implied exact proofs counter_model"),
        (yes.proofs[0], "rule premises justification"),
        (changes, "lost gained notes"),
        (changes.lost, "classes properties inclusions outside annotations"),
        (findings, "empty redundant logic failed notes"),
        (lwo_logic.graph(ontology), "svg dot save"),
        (findings.empty[0], "root proof followers"),
    ):
        assert [name for name in attributes.split() if not hasattr(value, name)] == []


def test_every_command_takes_its_options(surface):
    commands = {"": cli.lwo, **cli.lwo.commands}
    for name, recorded in surface["options"].items():
        assert set(recorded) <= {option for p in commands[name].params for option in p.opts}
    assert set(surface["prompt"]) <= COMMANDS.keys()


def test_every_route_is_served_with_its_fields(surface):
    app = create_app(Bench())
    routes = {f"{method} {r.rule}" for r in app.url_map.iter_rules() for method in r.methods}
    assert set(surface["routes"]) <= routes
    client = app.test_client()
    state = client.post("/api/examples/apo").json
    rows = client.get("/api/sheets/1/rows").json
    answer = client.get("/api/sheets/1/answer?query=Label <= Agent").json
    for value, fields in (
        (state, "token limit mapping sheets new"),
        (state["sheets"][0], "id name kind edited sizes outside expression command notes"),
        (rows, "total page size rows"),
        (rows["rows"][0], "key mark cells"),
        (answer, "answer query proof counter_model note"),
        (client.get("/api/sheets/1/text").json, "text notes"),
    ):
        assert set(fields.split()) <= value.keys()
