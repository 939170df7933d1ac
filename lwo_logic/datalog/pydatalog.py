"""The pyDatalog engine: tabled resolution, quick to start and quick on small questions."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from pyDatalog import Logic, pyEngine

from .program import Atom, Comparison, Expression, Row, Rule, Sum
from .relation import Relation


class PyDatalog:
    """pyDatalog forgets its tables after each query, so finished relations are kept here, and
    offered to later rules as primitive predicates."""

    def __init__(self) -> None:
        self._relations: dict[str, Relation] = {}
        self._logics: dict[tuple[Rule, ...], Any] = {}

    def store(self, predicate: str, arity: int, rows: Collection[Row]) -> None:
        self._relations[predicate] = Relation(rows)

    def extend(self, predicate: str, other: str, afresh: bool) -> None:
        if afresh:
            self._relations[predicate] = Relation(())
        self._relations[predicate].extend(self._relations[other].rows)

    def rows(self, predicate: str) -> list[Row]:
        return list(self._relations[predicate].rows)

    def derive(
        self, rules: tuple[Rule, ...], known: str | None = None, are_few: bool = False
    ) -> int:
        if known:
            rules = tuple(
                Rule(head, (*body, Atom(known, head[1], True))) for head, body, _ in rules
            )
        predicate, arguments, _ = rules[0].head
        logic = self._logics.get(rules) or object.__new__(Logic)
        with _using(logic):
            if rules not in self._logics:
                pyEngine.clear()
                for rule in rules:
                    pyEngine.assert_(self._clause(rule))
                self._logics[rules] = logic
            goal = pyEngine.Literal(
                predicate, [pyEngine.Var(f"c{i}") for i in range(len(arguments))]
            )
            rows = goal.ask()
        self.store(predicate, len(arguments), rows)
        return len(rows)

    def _clause(self, rule: Rule) -> Any:
        body: list[Any] = []

        def terms(literal: Atom | Comparison) -> list[Any]:
            """pyDatalog unifies no arithmetic, so each sum is first bound to a variable."""
            found = [_term(argument) for argument in literal.arguments]
            for i, argument in enumerate(literal.arguments):
                if isinstance(argument, Sum):
                    value, found[i] = found[i], pyEngine.Var(f"sum{len(body)}")
                    body.append(pyEngine.Literal("==", [found[i], value]))
            return found

        for literal in rule.body:
            if isinstance(literal, Comparison):
                name = "==" if literal.operator == "=" else literal.operator
            elif literal.predicate == rule.head.predicate:
                name = literal.predicate
            else:
                name = "not " * literal.negated + literal.predicate
                stored = pyEngine.insert(pyEngine.Pred(name, len(literal.arguments)))
                stored.prim = partial(_look_up, self._relations, literal)
            body.append(pyEngine.Literal(name, terms(literal)))
        return pyEngine.Clause(pyEngine.Literal(rule.head.predicate, terms(rule.head)), body)


def _look_up(relations: dict[str, Relation], atom: Atom, goal: Any, subgoal: Any) -> None:
    terms = goal.terms
    columns = tuple([i for i, term in enumerate(terms) if term.is_const()])
    rows = relations[atom.predicate].matching(columns, tuple([terms[i].id for i in columns]))
    if atom.negated:
        if not rows:
            subgoal.fact(goal)
        return
    repeats = len({term.id for term in terms}) < len(terms)
    for row in rows:
        fact = pyEngine.Literal(goal.pred, [pyEngine.Const(value) for value in row])
        if not repeats or goal.unify(fact) is not None:
            subgoal.fact(fact)


def _term(expression: Expression) -> Any:
    if isinstance(expression, Sum):
        return pyEngine.Operation(_term(expression.left), expression.sign, _term(expression.right))
    return pyEngine.Var(expression) if isinstance(expression, str) else pyEngine.Const(expression)


@contextmanager
def _using(logic: Any) -> Iterator[None]:
    """pyDatalog has one current logic in each thread. Lend it ours, and put back what was there."""
    before = getattr(Logic.tl, "logic", None)
    Logic.tl.logic = logic
    pyEngine.Fresh_var.tl.counter = getattr(pyEngine.Fresh_var.tl, "counter", 0)
    try:
        yield
    finally:
        del Logic.tl.logic
        if before is not None:
            Logic.tl.logic = before
