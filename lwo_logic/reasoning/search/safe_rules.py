"""SWRL's rules and OWL's keys. They are *safe*: they apply only to named individuals and values."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model import statements as st
from ...model.descriptions import Role
from ...model.expressions import Expression


class RuleAtom(NamedTuple):
    predicate: str  # "in", "edge", "named", "=" or "!="
    term: int  # the concept of "in", or the role of "edge"
    variables: tuple[int, ...]

    def __str__(self) -> str:
        x, y = (f"X{self.variables[i]}" for i in (0, -1))
        spellings = {"in": f"in({x}, {self.term})", "edge": f"edge({self.term}, {x}, {y})"}
        return (spellings | {"named": f"named({x})"}).get(
            self.predicate, f"{x} {self.predicate} {y}"
        )


class Rule(NamedTuple):
    head: RuleAtom | None  # None, if the body must never hold
    body: tuple[RuleAtom, ...]

    @property
    def variables(self) -> set[int]:
        return {x for atom in self.body for x in atom.variables}

    def __str__(self) -> str:
        """In clingo's syntax, without the final dot."""
        return f"{self.head or '#false'} :- {', '.join(map(str, self.body)) or '#true'}"


def key_as_rule(
    e: Expression, properties: Sequence[Role]
) -> tuple[list[st.Statement], list[st.Statement]]:
    """The body and the head."""
    x, y = st.Variable("x"), st.Variable("y")
    body: list[st.Statement] = [st.ClassAssertion(e, x), st.ClassAssertion(e, y)]
    for i, p in enumerate(properties):
        body += (st.PropertyAssertion(p, each, st.Variable(str(i))) for each in (x, y))
    return body, [st.SameIndividual((x, y))]
