"""Constraints: inclusions between descriptions (Definition 2), and between roles."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, NamedTuple, TypeVar, cast

from .descriptions import (
    BOTTOM,
    TOP,
    And,
    AtLeast,
    Basic,
    Chain,
    Concept,
    Description,
    Not,
    Role,
    RolePath,
    Side,
    Some,
    basic,
    basics,
    order,
    renamed_concept,
    renamed_role,
    roles,
)


class Inclusion(NamedTuple):
    """The inclusion e ⊑ f."""

    left: Concept
    right: Description


class RoleInclusion(NamedTuple):
    """p ⊑ r, or p ∘ q ⊑ r."""

    left: RolePath
    right: Role


Constraint = Inclusion | RoleInclusion
_NO_CONCEPT = (Not, Role, Chain)
C = TypeVar("C", bound=Constraint)


def constraint(left: Side, right: Side) -> Constraint:
    """The inclusion between two sides, of the kind that they are."""
    kind: Any = RoleInclusion if isinstance(right, Role) else Inclusion
    return cast(Constraint, kind(left, right))


def between_concepts(constraints: Iterable[Constraint]) -> list[Inclusion]:
    return [c for c in constraints if isinstance(c, Inclusion)]


def between_roles(constraints: Iterable[Constraint]) -> list[RoleInclusion]:
    return [c for c in constraints if type(c) is RoleInclusion]


def between_classes(c: Constraint) -> bool:
    e, f = c
    return isinstance(f, str) and isinstance(e, str) and f != BOTTOM


def is_lightweight(c: Constraint) -> bool:
    """Whether the paper's logic has the constraint."""
    e, f = c
    if type(f) is str:
        return isinstance(e, Basic)
    return isinstance(e, Basic) and isinstance(f.basic if isinstance(f, Not) else f, Basic)


def occurring(constraints: Iterable[Constraint]) -> set[Concept]:
    """The descriptions on either side, without their negations. A role p counts as ∃p."""
    found: set[Any] = set(chain.from_iterable(constraints))
    others = [e for e in found if type(e) in _NO_CONCEPT]
    found.difference_update(others)
    for e in others:
        found.update([e.basic] if isinstance(e, Not) else basics(e))
    return found


def ordered(constraints: Iterable[C]) -> list[C]:
    return sorted(constraints, key=lambda c: f"{order(c.left)}\0{order(c.right)}")


def dual(c: C) -> C:
    """The other spelling, if there is one: f ⊑ ¬e for e ⊑ ¬f, and p⁻ ⊑ q⁻ for p ⊑ q."""
    if isinstance(c, RoleInclusion):
        return cast(C, RoleInclusion(c.left.inverse, c.right.inverse))
    return cast(C, Inclusion(c.right.basic, Not(c.left))) if isinstance(c.right, Not) else c


def normal(c: C) -> C:
    """c or its dual, chosen so that both give the same: B ⊑ ¬A becomes A ⊑ ¬B."""
    e, f = c
    if isinstance(f, Not):
        return dual(c) if order(f.basic) < order(e) else c
    return dual(c) if isinstance(f, Role) and (e if isinstance(e, Role) else f).inverted else c


def converse(c: Constraint) -> Constraint | None:
    """f ⊑ e for e ⊑ f, if that is another constraint."""
    if isinstance(c.right, Not) or isinstance(c.left, Chain):
        return None
    other = normal(constraint(c.right, c.left))
    return None if other == normal(c) else other


def vacuous(c: Constraint) -> bool:
    """⊥ ⊑ f and e ⊑ ⊤ say nothing."""
    return c.left == BOTTOM or c.right == TOP


def tautology(c: Constraint) -> bool:
    """Whether the inclusion holds by its form alone, as (≥3 p) ⊑ (≥2 p) and A ⊓ B ⊑ A do."""
    e, f = c
    if type(e) is str:
        return e in (f, BOTTOM) or f == TOP
    if isinstance(f, AtLeast) and isinstance(e, AtLeast | Some):
        return e.role == f.role and (e.n if isinstance(e, AtLeast) else 1) >= f.n
    if isinstance(e, And):
        return e.parts.issuperset(f.parts if isinstance(f, And) else [f]) or f == TOP
    return e == f or vacuous(c)


def renamed(c: C, new: Callable[[str], str]) -> C:
    if isinstance(c, RoleInclusion):
        links = tuple(renamed_role(role, new) for role in roles(c.left))
        path = Chain(links) if links[1:] else links[0]
        return normal(cast(C, RoleInclusion(path, renamed_role(c.right, new))))
    e, f = (renamed_concept(basic(side), new) for side in cast(Inclusion, c))
    return normal(cast(C, Inclusion(e, Not(f) if isinstance(c.right, Not) else f)))
