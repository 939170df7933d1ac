"""What the parse tree of a constraint or a description means."""

import re
from abc import ABC, abstractmethod

from lark import Token

from ...model.descriptions import (
    BOTTOM,
    MAX_DEPTH,
    MAX_DIGITS,
    TOP,
    Chain,
    Description,
    Not,
    Role,
    RolePath,
)
from ...model.expressions import (
    ComplementOf,
    Expression,
    IntersectionOf,
    MaxCardinality,
    MinCardinality,
    SomeValuesFrom,
)
from ...model.inclusions import Constraint
from ...model.iris import THING
from ...model.literally import NegatedLeft, as_written, description, group_of, literally
from ...model.statements import (
    DisjointClasses,
    EquivalentClasses,
    EquivalentProperties,
    Statement,
    SubClassOf,
    SubPropertyOf,
)
from .lines import Line, Syntax
from .shorthand import check_size

_NEGATED_LEFT = (
    "¬e ⊑ f is not a lightweight inclusion: it says that everything is an e or an f "
    "(and (≤n p) is a negation); to make the two disjoint, write e ⊑ ¬f"
)
_TOP_LEFT = (
    "⊤ ⊑ f is not a lightweight inclusion: it would put every individual in f; "
    "name the class that you mean in place of ⊤"
)
_NEGATED_INSIDE = (
    "a negation (and (≤n p) is one) can stand only on the right of ⊑, and not inside ∃ or ¬; "
    "give it a name, as in N ⊑ ¬B"
)
_BOUNDED = (
    "a minimum together with a maximum can stand only on the right of ⊑, and not inside ∃ or ¬"
)


class Meaning(ABC):
    """Reads the trees of one line. A file and a query differ in what their names stand for."""

    def __init__(self, line: Line) -> None:
        self.line = line

    @abstractmethod
    def term(self, name: Token, kind: str) -> str:
        """The IRI of a name or label that is used as a "class" or as a "property"."""

    @abstractmethod
    def dot(self, name: Token) -> int | None:
        """Where the name after ∃ divides into a property and a class, if it does."""

    @abstractmethod
    def are_properties(self, left: Token, right: Token) -> bool:
        """Whether an inclusion between two bare names is between properties."""

    def constraint(self, tree: Syntax) -> list[Constraint]:
        """The inclusions that the tree states, as they are written."""
        return as_written(self.statement(tree))

    def description(self, tree: Syntax) -> Description:
        return description(self._expression(tree))

    def statement(self, tree: Syntax) -> Statement:
        """What an inclusion, an equivalence or a disjoint line says."""
        statement = self._statement(tree)
        try:
            literally(statement)
        except NegatedLeft as error:
            raise self.line.error(_TOP_LEFT if error.args[0] == TOP else _NEGATED_LEFT) from None
        return statement

    def _statement(self, tree: Syntax) -> Statement:
        if tree.data == "disjoint":
            statement = DisjointClasses(tuple(map(self._expression, tree.children)))
            if not group_of(statement):
                check_size(self.line, tree)
            return statement
        left, right = tree.children
        if {left.data, right.data} & {"role", "chain"} or (
            left.data == right.data == "term"
            and self.are_properties(left.children[0], right.children[0])
        ):
            return self._between_roles(left, right, tree.data == "equivalence")
        if tree.data == "equivalence":
            return EquivalentClasses((self._expression(left), self._expression(right)))
        return SubClassOf(self._expression(left), _all_of(self._conjuncts(right, 0)))

    def _between_roles(self, left: Syntax, right: Syntax, both_ways: bool) -> Statement:
        p, q = self._path(left), self._path(right)
        if isinstance(q, Chain) or (both_ways and isinstance(p, Chain)):
            chain = right if isinstance(q, Chain) else left
            raise self.line.error("a chain can stand only on the left of ⊑", _start(chain))
        if both_ways and isinstance(p, Role):
            return EquivalentProperties((p, q))
        return SubPropertyOf(p, q)

    def _path(self, tree: Syntax) -> RolePath:
        if tree.data == "term":
            return Role(self.term(tree.children[0], "property"))
        if tree.data == "role":
            return self._role(tree)
        if tree.data != "chain":
            raise self.line.error(
                "one side is a property and the other a description; "
                "write ∃p for what has a p, and ∃p⁻ for what is reached by one",
                _start(tree),
            )
        if len(tree.children) > MAX_DEPTH:
            cause = f"a chain may have at most {MAX_DEPTH} properties"
            raise self.line.error(cause, _start(tree.children[MAX_DEPTH]))
        return Chain(tuple(map(self._role, tree.children)))

    def _role(self, tree: Syntax) -> Role:
        name, inverted = tree.children
        return Role(self.term(name.children[0], "property"), inverted is not None)

    def _expression(self, tree: Syntax, depth: int = 0) -> Expression:
        negated = False
        while tree.data == "negation":
            tree, negated = tree.children[0], not negated
        e: Expression
        match tree.data:
            case "term":
                e = self.term(tree.children[0], "class")
            case "bottom" | "top":
                e = BOTTOM if tree.data == "bottom" else THING
            case "conjunction":
                e = _all_of([self._inside(part, tree) for part in self._conjuncts(tree, depth)])
            case "existential":
                e = self._existential(tree, depth)
            case "between":
                e, *more = self._bounds(tree)
                if more:
                    raise self.line.error(_BOUNDED, _start(tree))
            case _:
                kind = MaxCardinality if tree.data == "at_most" else MinCardinality
                n, role = self._number(tree), self._role(tree.children[1])
                e = (
                    SomeValuesFrom(role, THING)
                    if (kind, n) == (MinCardinality, 1)
                    else kind(n, role)
                )
        return ComplementOf(e) if negated else e

    def _conjuncts(self, tree: Syntax, depth: int) -> list[Expression]:
        if tree.data == "between":
            return self._bounds(tree)
        if tree.data != "conjunction":
            return [self._expression(tree, depth)]
        deeper = self._deeper(depth, tree)
        return [e for part in tree.children for e in self._conjuncts(part, deeper)]

    def _existential(self, tree: Syntax, depth: int) -> Expression:
        role, filler = tree.children
        name, inverted = role.children[0].children[0], role.children[1]
        if filler is not None:
            p, inner = self._role(role), self._expression(filler, self._deeper(depth, tree))
            return SomeValuesFrom(p, self._inside(inner, tree))
        if name.type != "NAME" or inverted or "." not in name or (dot := self.dot(name)) is None:
            return SomeValuesFrom(self._role(role), THING)
        column = name.column or 1
        p = Role(self.term(Token("NAME", name[:dot], column=column), "property"))
        rest = Token("NAME", name[dot + 1 :], column=column + dot + 1)
        return SomeValuesFrom(p, self.term(rest, "class"))

    def _inside(self, e: Expression, tree: Syntax) -> Expression:
        """The expression, which is a part of another and so may not be negated."""
        if isinstance(found := description(e), Not) and found != TOP:
            raise self.line.error(_NEGATED_INSIDE, _start(tree))
        return e

    def _deeper(self, depth: int, tree: Syntax) -> int:
        if depth >= MAX_DEPTH:
            raise self.line.error(
                f"the nesting depth passes the limit of {MAX_DEPTH}", _start(tree)
            )
        return depth + 1

    def _bounds(self, tree: Syntax) -> list[Expression]:
        """The minimum and the maximum of (= n p) or (m..n p), as far as they say anything."""
        token, role = tree.children[0], self._role(tree.children[1])
        numbers = self._numbers(token)
        least, most = numbers[0], None if token.endswith("*") else numbers[-1]
        if most is not None and most < least:
            raise self.line.error(f"the minimum, {least}, is above the maximum, {most}", token)
        bounds: list[Expression] = [MinCardinality(least, role)] if least else []
        return bounds + ([] if most is None else [MaxCardinality(most, role)]) or [THING]

    def _number(self, tree: Syntax) -> int:
        (n,) = self._numbers(digits := tree.children[0])
        if tree.data == "at_least" and n == 0:
            raise self.line.error(
                "(≥0 p) holds of everything; the number must be 1 or more", digits
            )
        return n

    def _numbers(self, token: Token) -> list[int]:
        numbers = re.findall("[0-9]+", token)
        if max(map(len, numbers)) > MAX_DIGITS:
            raise self.line.error(f"a number may have at most {MAX_DIGITS} digits", token)
        return list(map(int, numbers))


def _all_of(parts: list[Expression]) -> Expression:
    return IntersectionOf(tuple(parts)) if parts[1:] else parts[0]


def _start(tree: Syntax) -> Token | None:
    """The first name or number of a tree."""
    while not isinstance(tree, Token) and tree.children:
        tree = tree.children[0]
    return tree if isinstance(tree, Token) else None
