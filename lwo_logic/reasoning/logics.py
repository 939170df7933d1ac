"""Which logic some constraints are in, and so whether the rules are complete."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from itertools import filterfalse
from typing import cast

from ..model.descriptions import (
    And,
    AtLeast,
    Basic,
    Compound,
    Description,
    Not,
    Role,
    Side,
    Some,
    basics,
    order,
    roles,
)
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_concepts,
    dual,
    is_lightweight,
    occurring,
)
from ..model.opaque import is_opaque
from .graph import ConstraintGraph


class Logic:
    """Of some constraints of the graph, which may be all."""

    def __init__(self, constraints: Collection[Constraint], graph: ConstraintGraph) -> None:
        self._constraints, self._graph = constraints, graph

    @cached_property
    def is_lightweight(self) -> bool:
        return not self._graph.nodes.relations or all(map(is_lightweight, self._constraints))

    @cached_property
    def is_ql(self) -> bool:
        return all(map(_is_ql, self._unusual))

    @cached_property
    def is_el(self) -> bool:
        return all(map(_is_el, self._unusual)) and not self._chain_range_violation

    @cached_property
    def _unusual(self) -> list[Constraint]:
        """All but A ⊑ B and A ⊑ ∃p.B, which are in both logics and are most of a large file."""
        return [
            c
            for c in self._constraints
            if not (isinstance(c[0], str) and (isinstance(f := c[1], str) or _is_link(f)))
        ]

    @property
    def name(self) -> str:
        """The smallest that holds the constraints."""
        if self.is_lightweight:
            return "lightweight"
        return "EL" if self.is_el else "QL" if self.is_ql else "mixed"

    @cached_property
    def _chain_range_violation(self) -> Constraint | None:
        """A chain that gives a role whose range its last role does not have."""
        chains = [c for c in self._graph.nodes.relations.chains if c in self._constraints]
        ranges: dict[Role, list[Description]] = defaultdict(list)
        for c in between_concepts(self._unusual) if chains else ():
            for e, f in {c, dual(c)}:
                if _is_range(e):
                    ranges[cast(AtLeast, e).role.inverse].append(f)
        demands = {
            Inclusion(AtLeast(1, last.inverse), f): chain
            for chain in reversed(chains)
            for last in roles(chain.left)[-1:]
            for role in self._graph.super_roles[chain.right] - self._graph.super_roles[last]
            for f in ranges[role]
        }
        return _first(demands[c] for c in self._graph.not_implied(demands)) if demands else None

    def is_complete(self, query: Constraint) -> bool:
        """Whether the rules find the query if the constraints imply it."""
        if not is_lightweight(query) and is_opaque(query):
            return False
        if _is_flat(query) and self.is_lightweight:
            return True
        # Two successors in disjoint classes make (≥2 p), which no rule concludes.
        counts = isinstance(query.right, AtLeast) and query.right.n > 1
        if _is_flat(query) and not counts and self.is_ql:
            return True
        # ∃p⁻ ⊑ ¬A can follow from ∃p.A ⊑ ⊥, but the EL rules never look at a predecessor.
        looks_back = isinstance(query.right, Not) and any(map(_is_range, occurring([query])))
        return _is_el(query) and not looks_back and self.is_el

    def mixture(self, show: Callable[[Constraint], str]) -> str:
        """Words for constraints that are in none of the three logics."""
        beyond_el = _first(filterfalse(_is_el, self._unusual)) or self._chain_range_violation
        beyond_ql = _first(filterfalse(_is_ql, self._unusual))
        assert beyond_el and beyond_ql
        el, ql = show(beyond_el), show(beyond_ql)
        if isinstance(beyond_el, RoleInclusion) and _is_el(beyond_el):
            return f"a chain whose last role lacks a range that the result has: {el}"
        if el == ql and is_lightweight(beyond_el):
            return f"a number above 1 beside relations: {el}"
        if el == ql:
            return f"what is neither EL nor QL: {el}"
        return f"a mixture: {el} is not EL, and {ql} is not QL"


def _first(constraints: Iterable[Constraint]) -> Constraint | None:
    return min(constraints, key=lambda c: (order(c.left), order(c.right)), default=None)


def _restrictions(*sides: Side) -> list[AtLeast]:
    return [
        e
        for side in sides
        if not isinstance(side, str)
        for e in basics(side)
        if isinstance(e, AtLeast)
    ]


def _is_link(e: Side) -> bool:
    return isinstance(e, Some) and isinstance(e.filler, str) and not e.role.inverted


def _is_plain(e: Side) -> bool:
    parts = e.parts if isinstance(e, And) else (e,)
    return all(isinstance(part, str) or _is_link(part) for part in parts)


def _is_range(e: Side) -> bool:
    return isinstance(e, AtLeast) and e.n == 1 and e.role.inverted


def _is_flat(c: Constraint) -> bool:
    e, f = c
    if isinstance(f, Some):
        return isinstance(e, Basic) and isinstance(f.filler, str)
    return isinstance(e, Role) or is_lightweight(c)


def _is_ql(c: Constraint) -> bool:
    e, f = c
    is_plain = isinstance(e, Basic | Role) and not (
        isinstance(f, Not) and isinstance(f.basic, Compound)
    )
    return is_plain and all(n == 1 for n, _ in _restrictions(e, f))


def _is_el(c: Constraint) -> bool:
    """The one inverse that EL has is that of a range, ∃p⁻ ⊑ f."""
    if isinstance(c, Inclusion) and all(map(_is_plain, c)):  # most definitions
        return True
    spellings = (_restrictions(f) if _is_range(e) else _restrictions(e, f) for e, f in (c, dual(c)))
    return any(all(n == 1 and not role.inverted for n, role in rest) for rest in spellings)
