"""The engines, on programs that have nothing to do with ontologies."""

import subprocess
import sys
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lwo_logic import LwoError
from lwo_logic.datalog import fixpoint
from lwo_logic.datalog.database import Database
from lwo_logic.datalog.derivation import derivation
from lwo_logic.datalog.interrupting import sheltered
from lwo_logic.datalog.program import Program, parse_rules
from lwo_logic.datalog.relation import Relation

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


TANGLED = Program(
    parse_rules("""
        odd(X, Y) :- arc(X, Y).
        odd(X, Z) :- even(X, Y), odd(Y, Z).
        even(X, Z) :- odd(X, Y), odd(Y, Z).
        reach(X, Y) :- arc(X, Y).
        reach(X, Z) :- reach(X, Y), reach(Y, Z).
        safe(X) :- start(X).
        safe(Y) :- gate(X, Y), safe(X), X != Y, not arc(Y, Y).
        gate(X, Y) :- safe(X), arc(X, Y).
    """)
)
ARCS = st.sets(st.tuples(st.integers(0, 6), st.integers(0, 6)), max_size=10)


@given(ARCS)
def test_mutual_and_non_linear_recursion(engine, arcs):
    doubled = nx.DiGraph([((x, side), (y, 1 - side)) for x, y in arcs for side in (0, 1)])
    walks = [
        (x, y, end) for (x, start), (y, end) in nx.transitive_closure(doubled).edges if not start
    ]
    ask = Database(TANGLED, {"arc": arcs}, engine).ask
    assert sorted(ask("odd")) == sorted((x, y) for x, y, end in walks if end)
    assert sorted(ask("even")) == sorted((x, y) for x, y, end in walks if not end)
    assert sorted(ask("reach")) == sorted({(x, y) for x, y, _ in walks})
    open_arcs = nx.DiGraph([(0, 0), *((x, y) for x, y in arcs if (y, y) not in arcs)])
    assert {x for (x,) in ask("safe", start=[(0,)])} == {0, *nx.descendants(open_arcs, 0)}


@given(ARCS)
def test_known_rows_may_be_left_out_after_a_recursion(arcs):
    def rows():
        database = Database(TANGLED, {"arc": arcs}, "duckdb")
        return list(map(sorted, database.ask_all(["odd", "reach", "safe"], {"start": [(0,)]})))

    expected = rows()
    with patch.object(fixpoint, "MANY", -10_000):
        assert rows() == expected


def test_a_question_adds_to_the_facts_for_itself_alone(engine):
    ask = Database(TANGLED, {"arc": [(1, 2)]}, engine).ask
    assert sorted(ask("reach", arc=[(1, 2), (2, 3)])) == [(1, 2), (1, 3), (2, 3)]
    assert ask("reach") == [(1, 2)]


def test_a_derivation_is_the_smallest_and_has_no_circle():
    arcs = [(1, 2), (2, 1), (2, 3), (3, 4), (2, 4)]
    relations = {"arc": arcs, "reach": Database(GRAPHS, {"arc": arcs}).ask("reach")}
    steps = derivation(
        ("reach", (1, 4)),
        {"reach": GRAPHS.definitions["reach"]},
        {name: Relation(rows) for name, rows in relations.items()},
    )
    assert [step.premises[-1] for step in steps] == [("arc", (1, 2)), ("arc", (2, 4))]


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
        ("p(X) :- r(X), not q(X). q(X) :- p(X).", "not under 'not'"),
        ("p(X) :- r(X), q(X + 1). q(X) :- p(X).", "by way of a sum"),
        ("p(X, Y) :- q(X).", "Y must first occur"),
        ("p(X) :- q(X), not r(Y).", "Y must first occur"),
        ("p(X) :- q(X), q(X, X).", "arity"),
    ],
)
def test_a_program_outside_the_fragment_is_refused(rules, complaint):
    with pytest.raises(LwoError, match=complaint):
        Program(parse_rules(rules))


INTERRUPTED = """import os, signal
from lwo_logic.datalog.database import Database
from lwo_logic.datalog.program import Program, parse_rules
closure = "p(X, Y) :- a(X, Y). p(X, Z) :- p(X, Y), a(Y, Z). q(X) :- a(X, 1)."
chain = {"a": [(i + 1, i) for i in range(40_000)]}  # its closure would take minutes
database = Database(Program(parse_rules(closure)), chain, "duckdb")
signal.signal(signal.SIGALRM, signal.default_int_handler)
for i in range(15):
    print(database.ask("q"), flush=True)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.05 + i / 100)
        database.ask("p")
    except KeyboardInterrupt:
        pass
os._exit(0)"""


def test_ctrl_c_stops_a_recursive_query_on_several_threads():
    result = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True, timeout=120)
    assert result.stdout.split() == [b"[(2,)]"] * 15


def test_sheltered_work_gives_its_result_or_its_error():
    assert sheltered(lambda: 7, stop=pytest.fail) == 7
    with pytest.raises(ZeroDivisionError):
        sheltered(lambda: 1 / 0, stop=pytest.fail)
