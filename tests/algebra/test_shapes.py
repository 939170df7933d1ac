"""Long chains and tangled cycles are reduced to just what they need."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lwo_logic as lwo

NODES = ["A", "B", "C", "D", "∃p", "(≥2 p)", "(≥3 p)", "∃q", "(≥2 q)"]
arcs = st.lists(st.tuples(*[st.sampled_from(NODES)] * 2), min_size=8, max_size=20)


@given(arcs, st.sampled_from(["", "property p, q\np ⊑ q"]))
def test_reducing_a_tangle_of_cycles_leaves_nothing_to_spare(arcs, roles):
    ontology = lwo.parse("\n".join([roles, *(f"{e} ⊑ {f}" for e, f in arcs)]))
    result = lwo.reduce(ontology)
    assert not lwo.diff(ontology, result)
    assert lwo.reduce(result) == result


N = 30
CHAIN = [f"C{i} ⊑ C{i - 1}" for i in range(1, N)]
SHAPES = {
    "equivalences": ([f"C{i} ≡ C{i - 1}" for i in range(1, N)], 2 * N - 2),
    "shortcuts": ([*CHAIN, *(f"C{i} ⊑ C{i - 2}" for i in range(2, N))], N - 1),
    "one link": ([*CHAIN, *(f"C{i} ⊑ ∃p.D" for i in range(N))], N),
    "empty": ([*CHAIN, *(f"C{i} ⊑ ¬C{i - 1}" for i in range(1, N))], N),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_long_chain_is_reduced_to_what_it_needs(shape):
    lines, size = SHAPES[shape]
    ontology = lwo.parse("\n".join(lines))
    result = lwo.reduce(ontology)
    assert len(result.constraints) == size and lwo.minimize(result) == lwo.minimize(ontology)
