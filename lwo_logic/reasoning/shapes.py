"""The nodes that ∃p.B, a conjunction or a union brings with it, on a right and on a left."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, cast

from ..model.descriptions import (
    And,
    AtLeast,
    Basic,
    Chain,
    Compound,
    Concept,
    Or,
    Role,
    RolePath,
    Some,
    both,
    either,
    order,
    roles,
    some,
)
from ..model.inclusions import Inclusion, RoleInclusion, dual


def successor(e: Some) -> Concept:
    """The node of the successor that ∃p.B asks for: B ⊓ ∃p⁻."""
    role, filler = e
    if isinstance(filler, str):  # as `both` would have it, but sooner
        return And(frozenset((filler, _ends(role)[1])))
    return both(filler, _ends(role)[1])


@lru_cache(maxsize=4096)
def _ends(role: Role) -> tuple[AtLeast, AtLeast]:
    return AtLeast(1, role), AtLeast(1, role.inverse)


def parts(e: Concept) -> Iterable[Concept]:
    """What a description is included in by its form."""
    return e.parts if isinstance(e, And) else _ends(e.role)[:1] if isinstance(e, Some) else []


def halves(e: And) -> tuple[Concept, Concept]:
    """Splits a conjunction in two. Restrictions go first, since few nodes are below one."""
    if len(e.parts) == 2:  # most definitions
        one, other = e.parts
        return (other, one) if order(one) < order(other) else (one, other)
    first, second = _halves(e.parts)
    return both(*second), both(*first)


def _halves(members: Iterable[Concept]) -> tuple[list[Concept], list[Concept]]:
    listed = sorted(members, key=order)
    return listed[: len(listed) // 2], listed[len(listed) // 2 :]


class Split(NamedTuple):
    """The whole is in a union, and so in one of two cases."""

    whole: Concept
    union: Or
    cases: tuple[Concept, Concept]


def splits(cover: Inclusion) -> Iterator[Split]:
    waiting = [(cover.left, cover.right)]
    for whole, union in waiting:
        if isinstance(union, Or):
            one, other = (either(*half) for half in _halves(union.members))
            cases = both(cover.left, one), both(cover.left, other)
            yield Split(whole, union, cases)
            waiting += zip(cases, (one, other), strict=True)


def links(c: RoleInclusion) -> Iterator[tuple[Role, RolePath, RolePath]]:
    """A chain two roles at a time: p ∘ q ∘ r ⊑ t is p ∘ (q ∘ r) ⊑ t, where q ∘ r is a role."""
    rest, whole = roles(c.left), cast(RolePath, c.right)
    while rest[1:]:
        following = Chain(rest[1:]) if rest[2:] else rest[1]
        yield rest[0], following, whole
        rest, whole = rest[1:], following


def chain_starts(c: RoleInclusion) -> Iterator[tuple[Concept, Role]]:
    """For p ∘ q ⊑ t, the pairs (∃p.∃q, t) and (∃q⁻.∃p⁻, t⁻), as in ∃p.∃q ⊑ ∃t.
    A pair that starts with its own result is left out: ∃t.∃q ⊑ ∃t is a tautology."""
    for path, t in (c, dual(c)):
        if isinstance(path, Chain) and path.roles[0] != t:
            yield some(path), t


class Shapes:
    """The compound descriptions that occur positively (on a right) and negatively (on a left)."""

    def __init__(self, positive: Iterable[Concept], negative: Iterable[Concept]) -> None:
        self.basics: set[Concept] = set()
        self.positive = self._unfolded(positive, _when_positive)
        self.negative = self._unfolded(negative, _when_negative)

    def _unfolded(
        self, start: Iterable[Concept], inner: Callable[[Compound], Iterable[Concept]]
    ) -> set[Compound]:
        found, waiting = set[Compound](), list(start)
        for e in waiting:
            if isinstance(e, Basic):
                self.basics.add(e)
            elif e not in found:
                found.add(e)
                waiting += inner(e)
        return found


def _when_positive(e: Compound) -> Iterable[Concept]:
    return (_ends(e.role)[0], successor(e)) if isinstance(e, Some) else parts(e)


def _when_negative(e: Compound) -> Iterable[Concept]:
    if isinstance(e, Some):
        return e.filler, _ends(e.role)[0]
    return halves(e) if isinstance(e, And) else ()
