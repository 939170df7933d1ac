"""Raw Datalog goals against the rules, with terms by name: ?- path(mo:Label, X)."""

import re

from ..formats.lwo.lines import Line, Syntax
from ..formats.lwo.queries import Asked
from ..model.descriptions import Role
from ..model.names import listed
from ..reasoner import Reasoner
from ..reasoning.goals import PREDICATES, GoalVariable, Subgoal, Value, solutions, sorts
from ..views.pen import Pen
from .grammar import parsed

_VARIABLE = re.compile(r"\?\w+|_|[A-Z]\d*")


def answers(reasoner: Reasoner, line: Line, pen: Pen) -> list[str]:
    goal = _Goal(reasoner, line)
    shown = [GoalVariable(*pair) for pair in goal.sorts.items() if not pair[0].startswith("_")]
    rows = solutions(reasoner.ontology, goal.subgoals, shown, reasoner.graph.engine)
    if not rows or not shown:
        return [pen.verdict("yes" if rows else "no")]

    def text(variable: GoalVariable, value: Value) -> str:
        return (
            f"{variable.name} = {value if isinstance(value, int) else pen.names.description(value)}"
        )

    return [", ".join(map(text, shown, row)) for row in rows]


class _Goal:
    """Reads the subgoals of a line, and notes the sort of each variable."""

    def __init__(self, reasoner: Reasoner, line: Line) -> None:
        self._vocabulary, self._line = reasoner.vocabulary, line
        self.sorts: dict[str, str] = {}
        self.subgoals = [
            self._subgoal(*literal.children) for literal in parsed(line, "goal").children
        ]

    def _subgoal(self, negation: object, name: Syntax, *arguments: Syntax) -> Subgoal:
        if name not in PREDICATES:
            raise self._line.error(f"unknown predicate; there are: {listed(PREDICATES, 99)}", name)
        if len(arguments) != len(sorts(name)):
            raise self._line.error(f"{name} takes {len(sorts(name))} argument(s)", name)
        values = map(self._argument, arguments, sorts(name))
        return Subgoal(str(name), tuple(values), bool(negation))

    def _argument(self, tree: Syntax, sort: str) -> GoalVariable | Value:
        word: Syntax = tree
        if not isinstance(tree, str):
            word = tree.children[0] if tree.data == "term" else ""
        if _VARIABLE.fullmatch(word) and not self._vocabulary.candidates(word):
            name = f"_{len(self.sorts)}" if word == "_" else word.lstrip("?")
            if self.sorts.setdefault(name, sort) != sort:
                raise self._line.error(f"{word} stands for a {self.sorts[name]} and a {sort}", word)
            return GoalVariable(name, sort)
        meaning = Asked(self._line, self._vocabulary)
        if sort == "node":
            return meaning.description(tree)
        if sort == "role" and word:
            return Role(meaning.term(word, "property"))
        if word.isascii() and word.isdigit() and len(word) < 10:
            return int(word)
        raise self._line.error(f"expected a {sort} or a variable", word or None)
