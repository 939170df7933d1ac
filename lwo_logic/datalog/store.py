"""The relations that one engine holds for a database."""

from .engine import Engine
from .program import Facts, Row


class Store:
    """An engine, the sizes of the relations in it that are up to date, and its latest question."""

    def __init__(self, engine: str, facts: int) -> None:
        self.engine = _started(engine, facts)
        self.sizes: dict[str, int] = {}
        self.given: Facts = {}

    def rows(self, predicate: str) -> list[Row]:
        return self.engine.rows(predicate) if self.sizes[predicate] else []


def _started(engine: str, facts: int) -> Engine:
    if engine == "duckdb":
        from .duckdb import DuckDB

        return DuckDB(facts)
    from .pydatalog import PyDatalog

    return PyDatalog()
