"""What the parse tree of a description, a role or a value means."""

import re
from abc import ABC, abstractmethod

from lark import Token

from ...model import expressions as ex
from ...model.descriptions import BOTTOM, MAX_DEPTH, MAX_DIGITS, Role
from ...model.expressions import Expression
from ...model.iris import RDF, THING, XSD, is_datatype, local_name
from ...model.literals import bare_literal, is_literal, literal, literal_parts
from ...model.notation import SIGNS
from ...model.ranges import BOUNDS, LENGTHS, PATTERN, kinds_in
from ...model.values import ILL_TYPED, NUMBER, value_of
from .dots import dots
from .lines import Line, Syntax

_FACETS = {sign: XSD + name for sign, name in SIGNS.items()}
_FACETS |= {">=": _FACETS["≥"], "<=": _FACETS["≤"], "langRange": RDF + "langRange"}
_FACETS |= {iri.removeprefix(XSD): iri for iri in (*LENGTHS, PATTERN)}
_NUMBERS = {"at_least": "min", "at_most": "max", "between": "exactly"}


class Expressions(ABC):
    """Reads the trees of one line. A file and a query differ in what their names stand for."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self.counted: set[str] = set()  # the names that follow a number, with no filler after them

    @abstractmethod
    def term(self, name: Token, kind: str) -> str:
        """The IRI of a name or label that is used as a "class" or as a "property"."""

    @abstractmethod
    def iri(self, name: Token, kind: str) -> str:
        """The IRI of an "individual", or of the "datatype" of a literal. These are no terms."""

    @abstractmethod
    def dot(self, name: Token) -> int | None:
        """Where the name after ∃ or a number divides into a property and a class, if it does."""

    def role(self, tree: Syntax) -> Role:
        name, inverted = tree.children
        return Role(self.term(name.children[0], "property"), inverted is not None)

    def expression(self, tree: Syntax, depth: int = 0) -> Expression:
        negated = False
        while tree.data == "negation":
            tree, negated = tree.children[0], not negated
        e = self._unnegated(tree, depth)
        return ex.ComplementOf(e) if negated else e

    def _unnegated(self, tree: Syntax, depth: int) -> Expression:
        parts = tree.children
        match tree.data:
            case "term":
                return self.term(parts[0], "class")
            case "bottom" | "top":
                return BOTTOM if tree.data == "bottom" else THING
            case "conjunction":
                return all_of(self.conjuncts(tree, depth))
            case "union":
                deeper = self._deeper(depth, tree)
                return ex.UnionOf(tuple(self.expression(part, deeper) for part in parts))
            case "existential":
                p, filler = self._restricted(parts[0], parts[1], depth)
                is_one = isinstance(filler, ex.OneOf) and len(filler.values) == 1
                return ex.HasValue(p, *filler.values) if is_one else ex.SomeValuesFrom(p, filler)  # type: ignore[union-attr]
            case "universal":
                if parts[1] is None:
                    return ex.AllValuesFrom(*self._surely_divided(parts[0]))
                return ex.AllValuesFrom(*self._restricted(parts[0], parts[1], depth))
            case "has_value":
                return ex.HasValue(self.role(parts[0]), self.value(parts[1]))
            case "self":
                return ex.HasSelf(self.role(parts[0]))
            case "one_of":
                return ex.OneOf(tuple(map(self.value, parts)))
            case "bounded":
                return self._bounded(
                    self.term(parts[0].children[0], "class"), parts[1], start(tree)
                )
            case "role" | "chain":
                raise self.line.error(ONE_PROPERTY, start(tree))
        return all_of(self._counted(tree, depth))

    def conjuncts(self, tree: Syntax, depth: int = 0) -> list[Expression]:
        if tree.data == "between":
            return self._counted(tree, depth)
        if tree.data != "conjunction":
            return [self.expression(tree, depth)]
        deeper = self._deeper(depth, tree)
        return [e for part in tree.children for e in self.conjuncts(part, deeper)]

    def _deeper(self, depth: int, tree: Syntax) -> int:
        if depth >= MAX_DEPTH:
            raise self.line.error(f"the nesting depth passes the limit of {MAX_DEPTH}", start(tree))
        return depth + 1

    def _restricted(self, role: Syntax, filler: Syntax, depth: int) -> tuple[Role, Expression]:
        """The role and the filler. In p.B they are lexed as one name."""
        name, inverted = role.children[0].children[0], role.children[1]
        if filler is not None and filler.data == "bounds":
            p, datatype = self._surely_divided(role)
            return p, self._bounded(str(datatype), filler, name)
        if filler is not None:
            return self.role(role), self.expression(filler, self._deeper(depth, role))
        if name.type != "NAME" or inverted or "." not in name or (dot := self.dot(name)) is None:
            return self.role(role), THING
        return self._divided(name, dot)

    def _divided(self, name: Token, dot: int) -> tuple[Role, Expression]:
        column = name.column or 1
        p = Role(self.term(Token("NAME", name[:dot], column=column), "property"))
        rest = Token("NAME", name[dot + 1 :], column=column + dot + 1)
        return p, {"top": THING, "bottom": BOTTOM}.get(rest) or self.term(rest, "class")

    def _surely_divided(self, role: Syntax) -> tuple[Role, Expression]:
        """Where there must be a filler, a name with one dot is two."""
        name = role.children[0].children[0]
        places = list(dots(name)) if name.type == "NAME" and not role.children[1] else []
        if len(places) != 1:
            raise self.line.error("a dot, a space and a filler follow the property: ∀p. B", name)
        return self._divided(name, places[0])

    def _counted(self, tree: Syntax, depth: int) -> list[Expression]:
        """The minimum and the maximum of a number, as far as they say anything."""
        if tree.data == "how_many":
            role, word, token, filler = tree.children
        else:
            (token, role, filler), word = tree.children, _NUMBERS[tree.data]
        digits = re.findall("[0-9]+", token)
        if max(map(len, digits)) > MAX_DIGITS:
            raise self.line.error(f"a number may have at most {MAX_DIGITS} digits", token)
        least = 0 if word == "max" else int(digits[0])
        most = None if word == "min" or token.endswith("*") else int(digits[-1])
        if word == "min" and not least:
            cause = "(≥0 p) holds of everything; the number must be 1 or more"
            raise self.line.error(cause, token)
        if most is not None and most < least:
            raise self.line.error(f"the minimum, {least}, is above the maximum, {most}", token)
        if filler is None:
            self.counted.add(str(role.children[0].children[0]))
        p, counted = self._restricted(role, filler, depth)
        if (word, least) == ("min", 1):
            return [ex.SomeValuesFrom(p, counted)]
        if least == most and counted != THING:
            return [ex.ExactCardinality(least, p, counted)]
        bounds: list[Expression] = [ex.MinCardinality(least, p, counted)] if least else []
        return bounds + ([] if most is None else [ex.MaxCardinality(most, p, counted)]) or [THING]

    def value(self, tree: Syntax) -> str:
        """An individual or a literal."""
        first, *rest = tree.children
        if first.type != "LABEL":
            found = bare_literal(first) if first.type != "IRI" else None
            if first.type == "SIGNED" and not found:
                raise self.line.error(f"{first} is not a number", first)
            return found or self.iri(first, "individual")
        if not rest or rest[0].type == "LANGUAGE":
            return literal(self.line.label(first), language=rest[0][1:] if rest else None)
        return literal(self.line.label(first), self.iri(rest[0], "datatype"))

    def _bounded(self, datatype: str, bounds: Syntax, at: Token | None) -> Expression:
        found = []
        if not is_datatype(datatype):
            raise self.line.error("bounds follow a datatype, as in xsd:integer[≥ 18]", at)
        for word, tree in (facet.children for facet in bounds.children):
            if word not in _FACETS:
                choices = "≥, >, ≤, <, length, minLength, maxLength, pattern and langRange"
                raise self.line.error(f"unknown bound {word}; there are {choices}", word)
            facet, bound = _FACETS[word], self.value(tree)
            is_number = is_literal(bound) and value_of(bound).kind == NUMBER
            # A bound with no type of its own is of the datatype that it bounds.
            if is_literal(bound) and facet in BOUNDS and not tree.children[1:]:
                is_kept = is_number and NUMBER in kinds_in(datatype)
                bound = bound if is_kept else literal(literal_parts(bound)[0], datatype)
            if not is_literal(bound) or value_of(bound).kind == ILL_TYPED:
                raise self.line.error(f"this is no value of {local_name(datatype)}", start(tree))
            found.append((facet, bound))
        return ex.DatatypeRestriction(datatype, tuple(found))


ONE_PROPERTY = (
    "one side is a property and the other a description; "
    "write ∃p for what has a p, and ∃p⁻ for what is reached by one"
)


def all_of(parts: list[Expression]) -> Expression:
    return ex.IntersectionOf(tuple(parts)) if parts[1:] else parts[0]


def start(tree: Syntax) -> Token | None:
    """The first name or number of a tree."""
    while not isinstance(tree, Token) and tree.children:
        tree = tree.children[0]
    return tree if isinstance(tree, Token) else None
