"""A program with its facts, loaded once and asked any number of questions."""

from collections.abc import Collection, Sequence
from itertools import chain, count
from threading import Lock

from ..errors import LwoError
from .fixpoint import saturate
from .program import Atom, Facts, Program, Row, Rule
from .store import Store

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
        self._size = sum(map(len, facts.values()))
        self._stores: dict[str, Store] = {}
        self._near_questions = count()
        self._lock = Lock()

    def assume(self, predicate: str, rows: Collection[Row]) -> None:
        """Take these as the rows of a relation that no question has yet needed. Its rules are
        then never run."""
        self._facts = {**self._facts, predicate: rows}

    def ask(self, predicate: str, **given: Collection[Row]) -> list[Row]:
        """The rows of a relation, with some more facts that hold for this question alone."""
        return self.ask_all([predicate], given)[0]

    def ask_all(
        self, predicates: Sequence[str], given: Facts, near: bool = False, weight: int = 1
    ) -> list[list[Row]]:
        """Several relations. `near` promises that the work stays close to the given facts, and
        `weight` warns that each fact will make so many times the usual work."""
        given = {predicate: rows for predicate, rows in given.items() if rows}
        size = sum(map(len, given.values()))
        with self._lock:
            main = self._store(max(self._size, size) * weight > THRESHOLD, given)
            is_quick = near and size <= FEW and next(self._near_questions) >= FIRST
            store = self._store(False, given) if is_quick else main
            try:
                for predicate in predicates:
                    self._evaluate(predicate, store, main)
                return [store.rows(predicate) for predicate in predicates]
            except KeyboardInterrupt:
                self._stores.clear()  # an engine may still be busy
                raise

    def _store(self, is_large: bool, given: Facts) -> Store:
        """The store of the right engine, less all that this question or the last one changes."""
        name = ("duckdb" if is_large else "pydatalog") if self._engine == "auto" else self._engine
        if name not in self._stores:
            self._stores[name] = Store(name, self._size)
        store, needs = self._stores[name], self._program.needs
        changed = {*store.given, *given}
        store.sizes = {p: n for p, n in store.sizes.items() if changed.isdisjoint(needs[p])}
        store.given = given
        return store

    def _evaluate(self, predicate: str, store: Store, main: Store) -> int:
        """Make sure that the store has the relation, unless it is empty. Return its size."""
        if predicate in store.sizes:
            return store.sizes[predicate]
        program, given = self._program, store.given
        if predicate in self._facts or predicate not in program.definitions:
            rows = self._facts.get(predicate, ())
            if predicate in given:
                rows = dict.fromkeys(chain(rows, given[predicate]))
        elif store is not main and program.needs[predicate].isdisjoint(given):
            self._evaluate(predicate, main, main)
            rows = main.rows(predicate)
        else:
            rules = self._applicable(program.stratum[predicate], store, main)
            sizes = saturate(rules, store.engine) if rules else {}
            store.sizes |= dict.fromkeys(program.stratum[predicate], 0) | sizes
            return store.sizes[predicate]
        if rows:
            store.engine.store(predicate, program.arity[predicate], rows)
        store.sizes[predicate] = len(rows)
        return len(rows)

    def _applicable(
        self, stratum: Sequence[str], store: Store, main: Store
    ) -> dict[str, list[Rule]]:
        """The stratum's rules, less those that an empty relation keeps from firing."""

        def holds(name: str) -> bool:
            return name in stratum or self._evaluate(name, store, main) > 0

        def fires(rule: Rule) -> bool:
            return all(holds(atom.predicate) for atom in rule.atoms if not atom.negated)

        def trimmed(rule: Rule) -> Rule:
            body = (x for x in rule.body if not isinstance(x, Atom) or holds(x.predicate))
            return rule._replace(body=tuple(body))

        rules = {name: self._program.definitions[name] for name in stratum}
        starting = (
            rule
            for rule in chain(*rules.values())
            if all(atom.predicate not in stratum for atom in rule.atoms)
        )
        if not any(map(fires, starting)):
            return {}
        return {name: [trimmed(rule) for rule in own if fires(rule)] for name, own in rules.items()}
