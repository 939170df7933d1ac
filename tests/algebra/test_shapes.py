"""Shapes that would be quadratic, and the fast paths that keep them from being so."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lwo_logic as lwo
from lwo_logic.algebra import irredundant, pruning
from lwo_logic.reasoning import deep

NODES = ["A", "B", "C", "D", "∃p", "(≥2 p)", "(≥3 p)", "∃q", "(≥2 q)"]
arcs = st.lists(st.tuples(*[st.sampled_from(NODES)] * 2), min_size=8, max_size=20)


def assert_reduced(ontology, result):
    assert result.constraints <= ontology.constraints and not lwo.diff(ontology, result)
    for c in result.constraints:
        assert not lwo.Reasoner(result.stating(result.constraints - {c})).implies(c)


@given(arcs, st.sampled_from(["", "property p, q\np ⊑ q"]))
def test_the_fast_path_for_large_cycles_leaves_nothing_to_spare(arcs, roles):
    ontology = lwo.parse("\n".join([roles, *(f"{e} ⊑ {f}" for e, f in arcs)]))
    with patch.object(irredundant, "LARGE_CYCLE", 0):
        result = lwo.reduce(ontology)
    assert not lwo.diff(ontology, result)
    assert lwo.reduce(result) == result


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5), st.integers(0, 4)), max_size=14))
def test_nor_does_the_one_for_what_a_deep_hierarchy_inherits(lines):
    forms = ["K{} ⊑ K{}", "K{} ⊑ K{}", "K{} ⊑ ∃p.L{}", "K{} ⊑ ∃p.L0", "K{} ⊑ ¬M{}"]
    text = [forms[n].format(max(e, f), min(e, f)) for e, f, n in lines]
    ontology = lwo.parse("\n".join(["M1 ⊑ M0\nK0 ⊑ ∃p.L5", *text]))
    with patch.multiple(deep, DEPTH=0, PAIRS=0):
        result = lwo.reduce(ontology)
    assert result == lwo.reduce(ontology)
    assert_reduced(ontology, result)


N = 1000
CHAIN = [f"C{i} ⊑ C{i - 1}" for i in range(1, N)]
SHAPES = {
    "equivalences": ([f"C{i} ≡ C{i - 1}" for i in range(1, N)], 2 * N - 2),
    "cycle": ([*CHAIN, f"C0 ⊑ C{N - 1}", *(f"C{i} ⊑ C{i - 2}" for i in range(2, N))], N),
    "one link": ([*CHAIN, *(f"C{i} ⊑ ∃p.D" for i in range(N))], N),
    "empty": ([*CHAIN, *(f"C{i} ⊑ ¬C{i - 1}" for i in range(1, N))], N),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_long_chain_is_reduced_without_a_graph_for_each_constraint(shape):
    lines, size = SHAPES[shape]
    ontology = lwo.parse("\n".join(lines))
    with (
        patch.object(irredundant, "ConstraintGraph", wraps=irredundant.ConstraintGraph) as graphs,
        patch.object(pruning, "_spare", wraps=pruning._spare) as asked,
    ):
        result = lwo.reduce(ontology)
    assert graphs.call_count < 10 and not asked.called
    assert len(result.constraints) == size and lwo.minimize(result) == lwo.minimize(ontology)
