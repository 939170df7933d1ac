"""Definition 2: roles, concept descriptions and lightweight inclusions.

A class is its IRI, a plain string.
"""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, NamedTuple

from .iris import OWL


class Role(NamedTuple):
    """A property P, or its inverse P⁻."""

    iri: str
    inverted: bool = False

    @property
    def inverse(self) -> "Role":
        return Role(self.iri, not self.inverted)


class AtLeast(NamedTuple):
    """The at-least restriction (≥n p)."""

    n: int
    role: Role


Basic = str | AtLeast


class Not(NamedTuple):
    """The negated description ¬e."""

    basic: Basic


Description = Basic | Not

BOTTOM = OWL + "Nothing"
TOP = Not(BOTTOM)
MAX_DIGITS = 100


class Inclusion(NamedTuple):
    """The inclusion e ⊑ f."""

    left: Basic
    right: Description


def complement(e: Description) -> Description:
    return e.basic if isinstance(e, Not) else Not(e)


def basic(e: Description) -> Basic:
    """The description without its negation, if it has one."""
    return e.basic if isinstance(e, Not) else e


def term(e: Description) -> str:
    """The class or property that a description speaks of."""
    e = basic(e)
    return e if isinstance(e, str) else e.role.iri


def existentials(properties: Iterable[str]) -> list[AtLeast]:
    """∃P and ∃P⁻ for each property."""
    return [AtLeast(1, Role(iri, inverted)) for iri in properties for inverted in (False, True)]


def occurring(inclusions: Iterable[Inclusion]) -> set[Basic]:
    """The basic descriptions on either side of the inclusions."""
    found: set[Any] = set(chain.from_iterable(inclusions))
    negated = [e for e in found if isinstance(e, Not)]
    found.difference_update(negated)
    found.update(e.basic for e in negated)
    return found


def order(e: Description) -> str:
    """A sort key: classes by IRI, then restrictions by role and number, then negations."""
    if isinstance(e, str):
        return e
    if isinstance(e, Not):
        return "\U0010ffff" + order(e.basic)
    return f"\U0010fffe{e.role.iri} {e.role.inverted:d} {e.n:0{MAX_DIGITS + 1}}"


def ordered(inclusions: Iterable[Inclusion]) -> list[Inclusion]:
    return sorted(inclusions, key=lambda c: f"{order(c.left)}\0{order(c.right)}")


def normal(inclusion: Inclusion) -> Inclusion:
    """One spelling for e ⊑ ¬f and f ⊑ ¬e, which are the same constraint."""
    e, f = inclusion
    if isinstance(f, Not) and order(f.basic) < order(e):
        return Inclusion(f.basic, Not(e))
    return inclusion


def vacuous(inclusion: Inclusion) -> bool:
    """⊥ ⊑ f and e ⊑ ⊤ say nothing."""
    return inclusion.left == BOTTOM or inclusion.right == TOP


def tautology(inclusion: Inclusion) -> bool:
    """Whether the inclusion holds by its form alone, as (≥3 p) ⊑ (≥2 p) does."""
    e, f = inclusion
    if isinstance(e, AtLeast) and isinstance(f, AtLeast):
        return e.role == f.role and e.n >= f.n
    return e == f or vacuous(inclusion)


def renamed_basic(e: Basic, new: Callable[[str], str]) -> Basic:
    return new(e) if isinstance(e, str) else AtLeast(e.n, e.role._replace(iri=new(e.role.iri)))


def renamed_description(e: Description, new: Callable[[str], str]) -> Description:
    return Not(renamed_basic(e.basic, new)) if isinstance(e, Not) else renamed_basic(e, new)


def renamed(inclusion: Inclusion, new: Callable[[str], str]) -> Inclusion:
    e, f = inclusion
    return normal(Inclusion(renamed_basic(e, new), renamed_description(f, new)))
