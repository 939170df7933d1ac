"""A trace's path and vacuous answers, and the pictures that agree with them."""

import json
from itertools import pairwise

import oracle
import pytest
from helpers import EXAMPLES, text
from hypothesis import given, settings
from strategies import cases, randoms

from lwo_logic import Reasoner
from lwo_logic.model.descriptions import BOTTOM
from lwo_logic.views.picture import picture
from lwo_logic.views.trace import trace

BANDS = EXAMPLES / "bands.lwo"


def test_without_a_query_the_trace_ends_with_the_tags(lwo):
    status, out, _ = lwo("trace", BANDS)
    assert status == 0 and "rank 3  Songbook" in out and "Theorem 1" not in out
    assert json.loads(lwo("trace", BANDS, "--json").out)["answer"] is None
    assert lwo("repl", BANDS, stdin="trace").out == out
    elsewhere = f"Label ⊑ Agent\nload {BANDS}\ntrace"
    assert lwo("repl", EXAMPLES / "apo.lwo", stdin=elsewhere).out.endswith(out)


@settings(max_examples=settings().max_examples // 4)
@given(cases, randoms)
def test_the_picture_has_the_path_and_the_ranks_of_the_trace(case, random):
    reasoner = Reasoner(case.ontology)
    query = " <= ".join(random.choice(sorted(case.theory - oracle.theory([])) or [("bottom",) * 2]))
    found, drawn = trace(reasoner, query), picture(reasoner, reasoner.explain(query))
    path, arcs = found.decision.path, {arc for own in found.arcs.values() for arc in own}
    assert bool(path) == (3 in found.conditions) and arcs.issuperset(pairwise(path))
    node = {e: i for i, each in enumerate(drawn.nodes) for e in each.labels}
    thick = {(edge.tail, edge.head) for edge in drawn.edges if edge.highlighted}
    assert all((node[e], node[f]) in thick or node[e] == node[f] for e, f in pairwise(path))
    for ranked in (each for each in found.bottom if each.labels != (BOTTOM,)):
        assert drawn.nodes[node[ranked.labels[0]]].ranked[1:] == ranked[1:]


@pytest.mark.parametrize(
    ("source", "query", "is_vacuous"),
    [
        ("A ⊑ ⊥; class B", "A ⊑ B", True),
        ("A ⊑ ⊥; class B", "A ⊑ ¬B", True),
        ("A ⊑ ⊥; A ⊑ B", "A ⊑ B", False),
        ("A ⊑ ⊥", "A ⊑ ⊥", False),
        ("A ⊑ ⊥; B ⊑ ⊥", "A ⊑ ¬B", False),
        ("A ⊑ ∃p.C; C ⊑ ⊥; class B", "A ⊑ ∃p.B", True),
        ("A ⊑ ∃p.C; C ⊑ ⊥; class B", "A ⊑ ¬B", True),
        ("A ⊑ ∃p.C; C ⊑ ⊥; A ⊑ ¬B", "A ⊑ ¬B", False),
        ("A ⊑ ∃p.C; ∃p ⊑ ¬B", "A ⊑ ¬B", False),
        ("∃p ⊑ ⊥; property q", "p ⊑ q", True),
    ],
)
def test_a_yes_for_an_empty_left_says_so(lwo, write, source, query, is_vacuous):
    file, words = write("x.lwo", text(source)), f"only because {query[0]} is empty"
    status, out, err = lwo("implies", file, query)
    assert (status, out, words in err) == (0, f"yes\t{query}\n", is_vacuous)
    for command in (
        ["explain", file, query],
        ["trace", file, query],
        ["graph", file, "--query", query],
    ):
        assert (words in lwo(*command).out) == is_vacuous
    assert (words in lwo("repl", file, stdin=query).out) == is_vacuous


def test_the_graph_at_the_prompt_follows_the_last_trace(lwo, tmp_path):
    lwo("repl", BANDS, stdin="Duo ⊑ SoloAct\ntrace SoloAct ⊑ Duo\ngraph a.dot")
    assert (tmp_path / "a.dot").read_text("utf-8") == lwo(
        "graph", BANDS, "--query", "SoloAct ⊑ Duo"
    ).out


def test_a_proof_cites_a_short_name(lwo):
    assert "stated  bands.lwo:3" in lwo("explain", BANDS, "Duo ⊑ SoloAct").out


def test_a_clash_is_named_by_another_node_if_it_can_be(lwo):
    assert "paths to B and to ¬B" in lwo("trace", "-", stdin="A ⊑ B\nA ⊑ ¬B").out
