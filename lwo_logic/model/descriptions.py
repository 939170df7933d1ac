"""Definition 2: roles and concept descriptions; and the two forms that relations add to them.

A class is its IRI, a plain string.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, cast

from .iris import OWL
from .structure import replaced

MAX_DIGITS = 100
MAX_DEPTH = 100  # of a description, and the length of a chain


class Role(NamedTuple):
    """A property P, or its inverse P⁻."""

    iri: str
    inverted: bool = False

    @property
    def inverse(self) -> "Role":
        return Role(self.iri, not self.inverted)


class Chain(NamedTuple):
    """p ∘ q ∘ …: two or more roles, one after the other."""

    roles: tuple[Role, ...]

    @property
    def inverse(self) -> "Chain":
        return Chain(tuple(role.inverse for role in reversed(self.roles)))


class AtLeast(NamedTuple):
    """The at-least restriction (≥n p)."""

    n: int
    role: Role


class Some(NamedTuple):
    """∃p.B: what has a successor in B. `some` makes one."""

    role: Role
    filler: "Concept"


class And(NamedTuple):
    """e ⊓ f ⊓ …, of two or more parts that are no conjunctions. `both` makes one."""

    parts: "frozenset[Concept]"


@dataclass(frozen=True)  # as a tuple it would equal the And of the same members
class Or:
    """e ⊔ f ⊔ …. It comes only from an axiom with a union on the right of ⊑."""

    members: "frozenset[Concept]"


@dataclass(frozen=True)
class Opaque:
    """An expression that the rules cannot look into, such as ∀p.B. To them it is one node, equal
    to itself wherever it occurs. No constraint has one, but a query may."""

    expression: Any
    basics: "frozenset[Basic]"  # the classes in it, and ∃p for each of its properties


Basic = str | AtLeast
Compound = Some | And | Or | Opaque
Concept = Basic | Compound


class Not(NamedTuple):
    """The negated description ¬e."""

    basic: Concept


Description = Concept | Not
RolePath = Role | Chain
Side = Description | RolePath

BOTTOM = OWL + "Nothing"
TOP = Not(BOTTOM)
FRESH = "?Z"  # a class of which nothing is known; no IRI looks like this


def complement(e: Description) -> Description:
    return e.basic if isinstance(e, Not) else Not(e)


def basic(e: Description) -> Concept:
    """The description without its negation, if it has one."""
    return e.basic if isinstance(e, Not) else e


def roles(path: RolePath) -> tuple[Role, ...]:
    return path.roles if isinstance(path, Chain) else (path,)


def some(path: RolePath, filler: Concept | None = None) -> Concept:
    """∃p.B, or ∃p without a filler. Along a chain p ∘ q it is ∃p.∃q.B."""
    *firsts, last = roles(path)
    if filler == BOTTOM:
        return BOTTOM
    e: Concept = AtLeast(1, last) if filler is None else Some(last, filler)
    for role in reversed(firsts):
        e = Some(role, e)
    return e


def conjuncts(e: Concept) -> Iterable[Concept]:
    return e.parts if isinstance(e, And) else (e,)


def both(*descriptions: Concept) -> Concept:
    parts = frozenset(part for e in descriptions for part in conjuncts(e))
    return BOTTOM if BOTTOM in parts else And(parts) if len(parts) > 1 else next(iter(parts))


def either(*descriptions: Concept) -> Concept:
    members = frozenset(descriptions)
    return Or(members) if len(members) > 1 else descriptions[0]


def existentials(properties: Iterable[str]) -> list[AtLeast]:
    """∃P and ∃P⁻ for each property."""
    return [AtLeast(1, Role(iri, inverted)) for iri in properties for inverted in (False, True)]


def basics(e: Side) -> Iterator[Basic]:
    """The classes and restrictions that a side is made of. A role p counts as ∃p."""
    if isinstance(e, Basic):
        yield e
    elif isinstance(e, RolePath):
        yield from (AtLeast(1, role) for role in roles(e))
    elif isinstance(e, Not):
        yield from basics(e.basic)
    elif isinstance(e, Some):
        yield AtLeast(1, e.role)
        yield from basics(e.filler)
    elif isinstance(e, Opaque):
        yield from e.basics
    else:
        for part in e.parts if isinstance(e, And) else e.members:
            yield from basics(part)


def term(e: Basic) -> str:
    """The class or property that a basic description speaks of."""
    return e if isinstance(e, str) else e.role.iri


def terms(*sides: Side) -> set[str]:
    found, waiting = set[str](), list(sides)
    for e in waiting:
        if isinstance(e, str):
            found.add(e)
        elif isinstance(e, Some):
            waiting += e.role.iri, e.filler
        else:
            waiting += e.parts if isinstance(e, And) else map(term, basics(e))
    found.discard(BOTTOM)
    return found


def order(e: Side) -> str:
    """A sort key: classes by IRI, restrictions by role and number, conjunctions, negations."""
    if isinstance(e, str):
        return e
    if isinstance(e, Some):
        return f"{_restriction(1, e.role)} {order(e.filler)}"
    if isinstance(e, AtLeast):
        return _restriction(*e)
    if isinstance(e, And):
        return _conjunction(e.parts)
    if isinstance(e, Or):
        return f"\U0010fffe\U0010fffe1{' '.join(sorted(map(order, e.members)))}\x01"
    if isinstance(e, Opaque):
        return f"\U0010fffe\U0010fffe2{e.expression!r}"
    if isinstance(e, Not):
        return "\U0010ffff" + order(e.basic)
    links = (f"{iri} {inverted:d}" for iri, inverted in roles(e))
    return f"\U0010ffff\U0010ffff{isinstance(e, Chain):d}{' '.join(links)}"


@lru_cache(maxsize=4096)
def _restriction(n: int, role: Role) -> str:
    digits = str(n)
    return f"\U0010fffe{role.iri} {role.inverted:d} {len(digits):03}{digits}"


@lru_cache(maxsize=32768)
def _conjunction(parts: frozenset[Concept]) -> str:
    return f"\U0010fffe\U0010fffe0{' '.join(sorted(map(order, parts)))}\x01"


def renamed_role(role: Role, new: Callable[[str], str]) -> Role:
    return Role(new(role.iri), role.inverted)


def renamed_concept(e: Concept, new: Callable[[str], str]) -> Concept:
    if isinstance(e, str):
        return new(e)
    if isinstance(e, AtLeast):
        return AtLeast(e.n, renamed_role(e.role, new))
    if isinstance(e, Some):
        return Some(renamed_role(e.role, new), renamed_concept(e.filler, new))
    if isinstance(e, And):
        return both(*(renamed_concept(part, new) for part in e.parts))
    if isinstance(e, Opaque):
        inside = frozenset(cast(Basic, renamed_concept(part, new)) for part in e.basics)
        return Opaque(replaced(e.expression, new), inside)
    return either(*(renamed_concept(member, new) for member in e.members))
