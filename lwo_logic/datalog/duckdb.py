"""The DuckDB engine: a set at a time, for large inputs."""

from collections.abc import Collection
from functools import cache
from itertools import islice
from operator import itemgetter
from threading import Lock, current_thread, main_thread
from typing import Any

import duckdb

from ..errors import LwoError
from .interrupting import sheltered
from .program import Row, Rule
from .sql import compiled

BATCH = 100_000  # rows at a time, to bound the memory that loading takes
# With no more facts than this, a second thread costs more than it saves.
ONE_THREAD = 30_000
_opening = Lock()
# The rules give only so many statements, and each round of each fixpoint sends some of them again.
_parsed: dict[str, duckdb.Statement] = {}


@cache
def _database(is_parallel: bool) -> duckdb.DuckDBPyConnection:
    # Nothing is spilled into the user's folder, and no file, extension or network is reached.
    database = duckdb.connect(
        config={"temp_directory": ""} | ({} if is_parallel else {"threads": 1})
    )
    database.execute("SET enable_external_access = false")
    # A rule's body is its plan, written to avoid quadratic steps. It only remains to hash the
    # smaller side of each join, so the other optimizers are switched off.
    passes = {name for (name,) in database.execute("FROM duckdb_optimizers()").fetchall()}
    database.execute(f"SET disabled_optimizers = '{','.join(passes - {'build_side_probe_side'})}'")
    return database


def keep_to_one_thread() -> None:
    """For the rest of this process."""
    with _opening:
        for is_parallel in (False, True):
            _database(is_parallel).execute("SET threads = 1")


class DuckDB:
    """Each relation is a temporary table, which only this engine's connection can see."""

    def __init__(self, facts: int) -> None:
        self._is_parallel = facts > ONE_THREAD
        with _opening:
            self._connection = _database(self._is_parallel).cursor()
        self._run("SET enable_progress_bar = false")

    def store(self, predicate: str, arity: int, rows: Collection[Row]) -> None:
        select = ", ".join(f"unnest(split(col{i}, ', '))::INTEGER AS c{i}" for i in range(arity))
        # Through VALUES, the strings are split by the executor, and not by the slower planner.
        select += f" FROM (VALUES ({', '.join('?' * arity)}))"
        into, rest = f'CREATE OR REPLACE TEMP TABLE "{predicate}" AS', iter(rows)
        while batch := list(islice(rest, BATCH)):
            # One string for each column, since each bound value is a call into Python.
            columns = [str(list(map(itemgetter(i), batch)))[1:-1] for i in range(arity)]
            self._run(f"{into} SELECT {select}", *columns)
            into = f'INSERT INTO "{predicate}"'

    def derive(
        self, rules: tuple[Rule, ...], known: str | None = None, are_few: bool = False
    ) -> int:
        # Inside a recursion DuckDB hashes all that is known, however few rows it has to check.
        name, query = rules[0].head.predicate, compiled(rules, known, are_few)
        return int(self._run(f'CREATE OR REPLACE TEMP TABLE "{name}" AS {query}')[0][0])

    def extend(self, predicate: str, other: str, afresh: bool) -> None:
        into = 'CREATE OR REPLACE TEMP TABLE "{}" AS' if afresh else 'INSERT INTO "{}"'
        self._run(f'{into.format(predicate)} SELECT * FROM "{other}"')

    def rows(self, predicate: str) -> list[Row]:
        return self._run(f'SELECT * FROM "{predicate}"')

    def _run(self, sql: str, *parameters: str) -> list[Any]:
        def execute() -> list[Any]:
            if sql not in _parsed:
                (_parsed[sql],) = self._connection.extract_statements(sql)
            return self._connection.execute(_parsed[sql], parameters).fetchall()

        try:
            if self._is_parallel and current_thread() is main_thread():
                return sheltered(execute, self._connection.interrupt)
            return execute()
        except duckdb.OutOfMemoryException:
            raise LwoError("out of memory; project the input onto fewer terms first") from None
        except (RuntimeError, duckdb.InterruptException) as error:
            if "interrupted" not in str(error).lower():
                raise
            raise KeyboardInterrupt from None
