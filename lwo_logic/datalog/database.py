"""A program with its facts, loaded once and asked any number of questions."""

from collections.abc import Collection, Mapping, Sequence
from itertools import count
from threading import Lock

from ..errors import LwoError
from .engine import Engine
from .program import Atom, Program, Row, Rule

Facts = Mapping[str, Collection[Row]]

ENGINES = ("auto", "pydatalog", "duckdb")
# With more facts than this, DuckDB repays the time that it takes to start (docs/benchmarks.md).
THRESHOLD = 1500
# With no more facts than this in a question, pyDatalog is done before DuckDB has made its plans.
FEW = 8
# But it needs its own copy of the facts, which a command that asks once or twice would not repay.
FIRST = 2


class Database:
    """Derives only what a question needs, and keeps what does not depend on the question.

    >>> from lwo_logic.datalog.program import parse_rules
    >>> walk = Program(parse_rules("seen(X) :- start(X). seen(Y) :- seen(X), arc(X, Y)."))
    >>> sorted(Database(walk, {"arc": [(1, 2), (2, 3)]}).ask("seen", start=[(2,)]))
    [(2,), (3,)]
    """

    def __init__(self, program: Program, facts: Facts, engine: str = "auto") -> None:
        if engine not in ENGINES:
            raise LwoError(f"unknown engine {engine!r}; choose {', '.join(ENGINES)}")
        self._program, self._facts, self._engine = program, facts, engine
        self._is_large = sum(map(len, facts.values())) > THRESHOLD
        self._stores: dict[str, _Store] = {}
        self._near_questions = count()
        self._lock = Lock()

    def ask(self, predicate: str, **given: Collection[Row]) -> list[Row]:
        """The rows of a relation, with some more facts that hold for this question alone."""
        return self.ask_all([predicate], given)[0]

    def ask_all(
        self, predicates: Sequence[str], given: Facts, near: bool = False
    ) -> list[list[Row]]:
        """Several relations. `near` promises that the work stays close to the given facts."""
        size = sum(map(len, given.values()))
        with self._lock:
            main = self._store(self._chosen(self._is_large or size > THRESHOLD))
            is_quick = near and size <= FEW and next(self._near_questions) >= FIRST
            store = self._store(self._chosen(False)) if is_quick else main
            for predicate in list(store.sizes):
                if not self._is_lasting(predicate):
                    del store.sizes[predicate]
            for predicate in predicates:
                self._evaluate(predicate, given, store, main)
            return [store.rows(predicate) for predicate in predicates]

    def _chosen(self, large: bool) -> str:
        return ("duckdb" if large else "pydatalog") if self._engine == "auto" else self._engine

    def _store(self, engine: str) -> "_Store":
        if engine not in self._stores:
            self._stores[engine] = _Store(_started(engine))
        return self._stores[engine]

    def _is_lasting(self, predicate: str) -> bool:
        program = self._program
        return all(p in self._facts or p in program.uses for p in program.needs[predicate])

    def _evaluate(self, predicate: str, given: Facts, store: "_Store", main: "_Store") -> int:
        """Make sure that the store has the relation, unless it is empty. Return its size."""
        if predicate in store.sizes:
            return store.sizes[predicate]
        if predicate not in self._program.definitions:
            rows = self._facts.get(predicate, given.get(predicate, ()))
        elif store is not main and self._is_lasting(predicate):
            self._evaluate(predicate, given, main, main)
            rows = main.rows(predicate)
        else:
            rules = self._applicable(predicate, given, store, main)
            store.sizes[predicate] = store.engine.derive(rules) if rules else 0
            return store.sizes[predicate]
        if rows:
            store.engine.store(predicate, self._program.arity[predicate], rows)
        store.sizes[predicate] = len(rows)
        return len(rows)

    def _applicable(
        self, predicate: str, given: Facts, store: "_Store", main: "_Store"
    ) -> tuple[Rule, ...]:
        """The predicate's rules, less those that an empty relation keeps from firing."""

        def holds(name: str) -> bool:
            return name == predicate or self._evaluate(name, given, store, main) > 0

        def fires(rule: Rule) -> bool:
            return all(holds(atom.predicate) for atom in rule.atoms if not atom.negated)

        rules = self._program.definitions[predicate]
        if not any(fires(rule) for rule in rules if not rule.recursive):
            return ()
        return tuple(
            rule._replace(
                body=tuple(x for x in rule.body if not isinstance(x, Atom) or holds(x.predicate))
            )
            for rule in rules
            if fires(rule)
        )


class _Store:
    """An engine, and the sizes of the relations in it that are up to date."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.sizes: dict[str, int] = {}

    def rows(self, predicate: str) -> list[Row]:
        return self.engine.rows(predicate) if self.sizes[predicate] else []


def _started(engine: str) -> Engine:
    if engine == "duckdb":
        from .duckdb import DuckDB

        return DuckDB()
    from .pydatalog import PyDatalog

    return PyDatalog()
