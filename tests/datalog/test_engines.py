"""The engines, on programs that have nothing to do with ontologies."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import LwoError
from lwo_logic.datalog.database import Database
from lwo_logic.datalog.program import Program, parse_rules

GRAPHS = Program(
    parse_rules("""
        reach(X, Y) :- arc(X, Y).
        reach(X, Z) :- reach(X, Y), arc(Y, Z).
        cyclic(X) :- reach(X, X).
        one_way(X, Y) :- reach(X, Y), not reach(Y, X).
        ascent(X, Y - X) :- arc(X, Y), X < Y, not cyclic(X + 1).
        from_start(Y) :- start(X), reach(X, Y).
    """)
)


@given(st.sets(st.tuples(st.integers(-2, 5), st.integers(-2, 5)), max_size=12))
def test_recursion_negation_and_arithmetic(engine, arcs):
    reach = set(nx.transitive_closure(nx.DiGraph(list(arcs))).edges)
    ask = Database(GRAPHS, {"arc": arcs}, engine).ask
    assert sorted(ask("reach")) == sorted(reach)
    assert set(ask("one_way")) == {(x, y) for x, y in reach if (y, x) not in reach}
    assert set(ask("ascent")) == {
        (x, y - x) for x, y in arcs if x < y and (x + 1, x + 1) not in reach
    }
    for start in (0, 1):
        assert set(ask("from_start", start=[(start,)])) == {(y,) for x, y in reach if x == start}


def test_facts_that_take_several_batches(monkeypatch):
    monkeypatch.setattr("lwo_logic.datalog.duckdb.BATCH", 2)
    ask = Database(GRAPHS, {"arc": [(i, i + 1) for i in range(5)]}, "duckdb").ask
    assert len(ask("reach")) == 15
    assert len(ask("from_start", start=[(9,), (8,), (0,)])) == 5
    assert ask("from_start", start=[(9,), (8,), (4,)]) == [(5,)]


@pytest.mark.parametrize(
    ("rules", "complaint"),
    [
        ("p(X) :- q(X), not p(X).", "not under 'not'"),
        ("p(X) :- q(X). q(X) :- p(X).", "mutual recursion"),
        ("p(X, Y) :- q(X).", "Y must first occur"),
        ("p(X) :- q(X), not r(Y).", "Y must first occur"),
        ("p(X) :- q(X), q(X, X).", "arity"),
    ],
)
def test_a_program_outside_the_fragment_is_refused(rules, complaint):
    with pytest.raises(LwoError, match=complaint):
        Program(parse_rules(rules))
