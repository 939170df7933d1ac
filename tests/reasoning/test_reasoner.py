import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import onto

from lwo_logic import LwoError, Reasoner, minimize, parse, show
from lwo_logic.datalog import database, store


@pytest.mark.parametrize(
    ("given", "query", "answer"),
    [
        ("A ⊑ (≥5 p); (≥3 p) ⊑ B", "A ⊑ (≥4 p)", True),
        ("A ⊑ (≥5 p); (≥3 p) ⊑ B", "(≥7 p) ⊑ B", True),
        ("A ⊑ (≥5 p); (≥3 p) ⊑ B", "A ⊑ (≥6 p)", False),
        ("A ⊑ (≥5 p); (≥3 p) ⊑ B", "(≥2 p) ⊑ B", False),
        ("A ⊑ (≥1000000000 p); A ⊑ (≤999999999 p)", "A ⊑ ⊥", True),
        (f"A ⊑ (≥{10**50} p)", f"A ⊑ (≥{10**50 - 1} p)", True),
        ("A ⊑ ∃p; ∃p⁻ ⊑ B; ∃p⁻ ⊑ ¬B", "A ⊑ ⊥", True),
        ("(≥2 p) ⊑ ⊥", "(≥2 p⁻) ⊑ ⊥", False),
        ("A ⊑ (≥2 p); ∃p⁻ ⊑ A; (≥2 p⁻) ⊑ ⊥", "A ⊑ ⊥", False),
        ("A ⊑ B", "A ≡ B", False),
        ("A ⊑ B; B ⊑ A", "A ≡ B", True),
        ("A ⊑ B", "¬B ⊑ ¬A", True),
        ("class A", "A ⊑ ⊤", True),
        ("class A", "⊥ ⊑ A", True),
    ],
)
def test_implies_and_explain_give_the_right_answer(engine, given, query, answer):
    reasoner = Reasoner(onto(given), engine=engine)
    assert reasoner.implies(query) == reasoner.explain(query).implied == answer


def test_the_recorded_answers(engine, shared):
    asked = 0
    for line in (shared / "cases/implication.jsonl").read_text().splitlines():
        case = json.loads(line)
        reasoner = Reasoner(parse(case["ontology"]), engine=engine)
        queries = [reasoner.vocabulary.query(q)[0] for q in case["implied"] + case["not_implied"]]
        expected = [True] * len(case["implied"]) + [False] * len(case["not_implied"])
        assert reasoner.implies_each(queries) == expected
        asked += len(queries)
    assert asked == 5533


def test_a_large_number_makes_no_more_facts_than_a_small_one():
    small, large = (Reasoner(onto(f"A ⊑ (≥{n} p); A ⊑ (≤{n - 1} p)")) for n in (2, 10**9))
    assert small.graph.facts == large.graph.facts


def test_a_query_leaves_nothing_behind(engine):
    reasoner = Reasoner(onto("A ⊑ (≥5 p); (≥3 p) ⊑ B"), engine=engine)
    answers = [reasoner.implies(f"(≥{n} p) ⊑ B") for n in (4, 2, 9, 2, 4)]
    assert answers == [True, False, True, False, True]


def test_two_reasoners_share_no_facts(engine):
    up = Reasoner(onto("A ⊑ B"), engine=engine)
    down = Reasoner(onto("B ⊑ A"), engine=engine)
    assert [r.implies("A ⊑ B") for r in (up, down, up, down)] == [True, False, True, False]


def test_threads_share_no_facts(engine):
    common, start = Reasoner(onto("A ⊑ B; B ⊑ C"), engine=engine), threading.Barrier(4)

    def work(n):
        own = Reasoner(onto(f"A ⊑ (≥{n} p)"), engine=engine)
        start.wait()
        return [
            (own.implies(f"A ⊑ (≥{m} p)"), common.implies("A ⊑ C" if m % 2 else "C ⊑ A"))
            for m in range(1, 9)
        ]

    with ThreadPoolExecutor(4) as pool:
        for n, answers in enumerate(pool.map(work, range(1, 5)), 1):
            assert answers == [(m <= n, m % 2 == 1) for m in range(1, 9)]


def test_a_program_that_uses_pydatalog_itself_keeps_its_facts():
    from pyDatalog import pyDatalog

    pyDatalog.Logic()
    pyDatalog.assert_fact("path", "here", "there")
    assert Reasoner(onto("A ⊑ B"), engine="pydatalog").implies("A ⊑ B")
    assert pyDatalog.ask("path(X, Y)").answers == [("here", "there")]


def test_a_chain_of_5000(engine):
    chain = onto("; ".join(f"C{i} ⊑ C{i + 1}" for i in range(5000)))
    reasoner = Reasoner(chain, engine=engine)
    assert not reasoner.implies("C5000 ⊑ C0")
    assert show(reasoner.explain("C0 ⊑ C5000")).count("stated") == 5000


def test_auto_goes_by_size(monkeypatch):
    started, start = [], store._started
    monkeypatch.setattr(store, "_started", lambda name, n: started.append(name) or start(name, n))
    minimize(onto("A ⊑ B"))
    assert set(started) == {"pydatalog"}
    large = onto("; ".join(f"C{i} ⊑ C{i // 2}" for i in range(1, database.THRESHOLD + 2)))
    assert minimize(large) == large
    assert "duckdb" in started
    reasoner = Reasoner(large)
    assert [n for n in range(9) if reasoner.implies(f"C9 ⊑ C{n}")] == [0, 1, 2, 4]
    assert started[-2:] == ["duckdb", "pydatalog"]


def test_an_unknown_engine_is_named():
    with pytest.raises(LwoError, match="unknown engine 'prolog'"):
        Reasoner(onto("A ⊑ B"), engine="prolog")
