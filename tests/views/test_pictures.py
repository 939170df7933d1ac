import json
import subprocess
import sys
from xml.etree import ElementTree

import pygraphviz
import pytest
from helpers import EXAMPLES


@pytest.fixture
def graph(lwo):
    """The nodes and the arcs of a picture, by their labels, with their looks."""

    def draw(*arguments, stdin=""):
        drawn = pygraphviz.AGraph(string=lwo("graph", *arguments, stdin=stdin).out)
        name = {node: node.attr["label"].split("\\n")[0] for node in drawn}
        arcs = {(name[arc[0]], name[arc[1]]): dict(arc.attr) for arc in drawn.edges()}
        return {name[node]: dict(node.attr) for node in drawn}, arcs

    return draw


def having(looks, key, value):
    return {item for item, look in looks.items() if look.get(key) == value}


def test_the_redundant_arcs_of_pmg_are_dashed(graph):
    _, arcs = graph(EXAMPLES / "pmg.lwo", "--positive")
    assert having(arcs, "style", "dashed") == {
        ("mo:MusicGroup", "foaf:Agent"),
        ("∃mo:member_of⁻", "foaf:Agent"),
    }


def test_the_path_of_a_query_is_thick(graph):
    _, arcs = graph(EXAMPLES / "apo.lwo", "--query", "Label ⊑ ¬∃member_of")
    assert having(arcs, "penwidth", "3.2") == {
        ("mo:Label", "mo:CorporateBody"),
        ("mo:CorporateBody", "foaf:Organization"),
        ("foaf:Organization", "¬foaf:Person"),
        ("¬foaf:Person", "¬∃mo:member_of"),
    }


def test_kinds_are_told_apart_without_colour(graph):
    nodes, arcs = graph("-", stdin="A ⊑ (≥2 p)\nB ⊑ ¬B")
    assert having(arcs, "style", "dotted") == {("(≥2 p)", "∃p")}
    assert ("(≤1 p)", "¬A") in having(arcs, "arrowhead", "empty")
    assert (having(nodes, "shape", "octagon"), having(nodes, "shape", "ellipse")) == ({"B"}, {"¬B"})


def test_a_projection_and_a_neighbourhood(graph):
    options = ("--around", "Label", "--depth", "2", "--keep", "Label", "--positive")
    nodes, _ = graph(EXAMPLES / "apo.lwo", *options)
    assert set(nodes) == {"mo:Label", "mo:CorporateBody", "foaf:Organization"}
    assert having(nodes, "penwidth", "2.8") == {"mo:Label"}


@pytest.mark.parametrize(
    "label", ['say "hi"', "<b>a < b</b>", "back\\N \\l slash\\", "&amp; {x|y}"]
)
def test_a_label_is_drawn_as_typed(lwo, label):
    svg = lwo("graph", "-", "--to", "svg", stdin=f"class A {json.dumps(label)}").out
    assert f"“{label}”" in [
        text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")
    ]


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.svg", b"<?xml"), ("a.png", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.dot", b"digraph")],
)
def test_the_suffix_chooses_the_format_of_a_picture(lwo, tmp_path, name, start):
    assert lwo("graph", EXAMPLES / "pmg.lwo", "-o", name) == (0, "", "")
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_large_graph_gets_advice_or_only_its_query(lwo, graph):
    star = "".join(f"C{i} ⊑ Hub\n" for i in range(300))
    status, _, err = lwo("graph", "-", stdin=star)
    assert status == 2 and all(option in err for option in ("--around", "--query", "--positive"))
    assert set(graph("-", "--query", "C7 ⊑ Hub", "--positive", stdin=star)[0]) == {"C7", "Hub"}


def test_pictures_can_be_asked_for_from_many_threads():
    """As the workbench does. In a process of its own, because the fault is a crash."""
    program = f"""
import threading
from lwo_logic import Reasoner, load
from lwo_logic.views.drawing import drawn
from lwo_logic.views.pen import Pen
from lwo_logic.views.picture import picture

apo, found = load({str(EXAMPLES / "apo.lwo")!r}), []
arguments = picture(Reasoner(apo), None), Pen(apo), "svg"
threads = [threading.Thread(target=lambda: found.append(drawn(*arguments))) for _ in range(100)]
[thread.start() for thread in threads], [thread.join() for thread in threads]
print(len(found), len(set(found)))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "100 1\n"


@pytest.mark.parametrize("options", [[], ["--positive"], ["--positive", "--around", "duets"]])
def test_ranks_and_the_link_between_inverses(graph, options):
    nodes, arcs = graph(EXAMPLES / "bands.lwo", *options)
    assert nodes["Songbook"]["label"].endswith("rank 3")
    assert nodes["Duo"]["label"].endswith("rank 0\\nclash: SoloAct and ¬SoloAct")
    assert having(arcs, "label", "  inverse") == {("∃duets⁻", "∃duets")}


def test_the_clash_is_marked(graph):
    _, arcs = graph(EXAMPLES / "bands.lwo")
    assert having(arcs, "arrowhead", "inv") == {("SoloAct", "¬SoloAct")}
    _, arcs = graph(EXAMPLES / "bands.lwo", "--positive")
    assert having(arcs, "label", " clash ") == {("SoloAct", "(≥2 member)")}


def test_a_label_does_not_look_like_an_equivalent(graph):
    nodes, _ = graph("-", "--positive", stdin='class A "B"\nA ≡ C')
    assert nodes["A"]["label"] == "A\\n“B”\\n≡ C"


def test_many_properties_leave_an_overview_of_the_classes(graph):
    source = "A ⊑ ∃p0\nB ⊑ ¬C\n" + "".join(f"∃p{i} ⊑ B\n" for i in range(60))
    nodes, arcs = graph("-", stdin=source)
    assert (set(nodes), set(arcs)) == ({"A", "B", "C"}, {("A", "B"), ("B", "C")})
