"""Class expressions as the integers that rules/search reads. The complement of C is -C.

So three constructors are enough: C ⊔ D is ¬(¬C ⊓ ¬D), and ∀r.C is ¬(≥1 r.¬C).
"""

from collections import ChainMap
from collections.abc import Iterable, MutableMapping
from copy import copy
from typing import NamedTuple

from ...model import expressions as ex
from ...model.descriptions import BOTTOM, Role
from ...model.iris import LITERAL, THING

# Every element is a thing or a value. Only in a file that mixes the two can it be both.
TOP, THINGS, VALUES = 1, 2, 3


class Conjunction(NamedTuple):
    parts: tuple[int, ...]


class Least(NamedTuple):
    """(≥n r.C)"""

    n: int
    role: int
    filler: int


class Loop(NamedTuple):
    """(self r)"""

    role: int


class Atom(NamedTuple):
    """A class, a datatype, an individual, a literal, or an expression that is not looked into."""

    expression: ex.Expression
    is_value: bool


Form = Conjunction | Least | Loop | Atom


class Concepts:
    def __init__(self) -> None:
        self.forms: MutableMapping[int, Form] = {
            TOP: Conjunction(()),
            THINGS: Atom(THING, False),
            VALUES: Atom(LITERAL, True),
        }
        self._numbers: MutableMapping[Form, int] = {f: n for n, f in self.forms.items()}
        self._last = VALUES
        self.properties: list[object] = [None]
        self._roles: dict[object, int] = {}

    def extended(self) -> "Concepts":
        """A copy to which a question can add its own concepts."""
        other = copy(self)
        other.forms, other._numbers = ChainMap({}, self.forms), ChainMap({}, self._numbers)
        other.properties, other._roles = self.properties.copy(), self._roles.copy()
        return other

    def number(self, form: Form) -> int:
        found = self._numbers.get(form)
        if found is None:
            self._last = found = self._numbers[form] = self._last + 1
            self.forms[found] = form
        return found

    def role(self, role: Role | tuple[Role, ...]) -> int:
        """A role's number. Several roles stand for their chain."""
        key = role.iri if isinstance(role, Role) else role
        if (found := self._roles.setdefault(key, len(self.properties))) == len(self.properties):
            self.properties.append(key)
        return -found if isinstance(role, Role) and role.inverted else found

    def conjuncts(self, concept: int) -> tuple[int, ...]:
        form = self.forms.get(concept)
        return form.parts if type(form) is Conjunction else (concept,)

    def disjuncts(self, concept: int) -> list[int]:
        return [-part for part in self.conjuncts(-concept)]

    def all_of(self, concepts: Iterable[int]) -> int:
        parts = sorted({part for concept in concepts for part in self.conjuncts(concept)})
        if -TOP in parts:
            return -TOP
        return parts[0] if len(parts) == 1 else self.number(Conjunction(tuple(parts)))

    def any_of(self, concepts: Iterable[int]) -> int:
        return -self.all_of(-concept for concept in concepts)

    def least(self, n: int, role: int, filler: int) -> int:
        return TOP if n == 0 else -TOP if filler == -TOP else self.number(Least(n, role, filler))

    def as_role(self, role: int) -> Role:
        return Role(str(self.properties[abs(role)]), role < 0)

    def expression(self, concept: int) -> ex.Expression:
        """The concept for people to read, with each negation pushed inward."""
        is_negated, inner = concept < 0, self.expression
        match self.forms[abs(concept)]:
            case Conjunction(()):
                return BOTTOM if is_negated else THING
            case Conjunction(parts) if is_negated:
                return ex.UnionOf(tuple(inner(-part) for part in parts))
            case Conjunction(parts):
                return ex.IntersectionOf(tuple(map(inner, parts)))
            case Least(1, role, filler) if is_negated and filler != TOP:
                return ex.AllValuesFrom(self.as_role(role), inner(-filler))
            case Least(1, role, filler):
                e: ex.Expression = ex.SomeValuesFrom(self.as_role(role), inner(filler))
            case Least(n, role, filler):
                kind = ex.MaxCardinality if is_negated else ex.MinCardinality
                return kind(n - is_negated, self.as_role(role), inner(filler))
            case Loop(role):
                e = ex.HasSelf(self.as_role(role))
            case Atom(e, _):
                pass
        return ex.ComplementOf(e) if is_negated else e
