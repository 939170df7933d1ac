"""The facts that the rules beyond the paper read: rules/r1 to r4."""

from collections.abc import Callable, Collection, Iterable, Mapping, Set
from functools import cached_property
from typing import cast

from ..datalog.program import Row
from ..model.descriptions import (
    BOTTOM,
    FRESH,
    And,
    AtLeast,
    Chain,
    Compound,
    Concept,
    Not,
    Or,
    Role,
    RolePath,
    Some,
    both,
    some,
)
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_concepts,
    between_roles,
    dual,
    ordered,
)
from .shapes import Shapes, Split, chain_starts, halves, links, parts, splits, successor

Numbering = Callable[[Concept], int]


class Relations:
    """What a set of constraints has beyond the paper's logic."""

    def __init__(self, constraints: Collection[Constraint], others: Set[Concept]) -> None:
        """`others` are the descriptions on their sides that are not classes."""
        self.roles = between_roles(constraints) if others else []
        self.chains = ordered(c for c in self.roles if isinstance(c.left, Chain))
        self.starts = {start: c for c in reversed(self.chains) for start in chain_starts(c)}
        self.splits: dict[Split, Inclusion] = {}
        positive, negative = list[Concept](), [e for e, _ in self.starts]
        if compounds := {e for e in others if not isinstance(e, AtLeast)}:
            # Most have only classes, and so no part in this.
            inclusions = between_concepts(
                c for c in constraints if type(c[0]) is not str or type(c[1]) is not str
            )
            lefts = {e for e, _ in inclusions} | {
                f.basic for _, f in inclusions if isinstance(f, Not)
            }
            rights = compounds.intersection([f for _, f in inclusions])
            for cover in ordered(c for c in inclusions if isinstance(c.right, Or)):
                self.splits |= dict.fromkeys(splits(cover), cover)
            positive = [*rights, *(compounds - lefts), *(k for s in self.splits for k in s.cases)]
            negative += compounds & lefts
        self.shapes = Shapes(positive, negative)
        # Role inclusions alone only add arcs, which the paper's rules can follow.
        self.find_arcs = bool(compounds or self.chains)

    def __bool__(self) -> bool:
        return self.find_arcs or bool(self.roles)

    @cached_property
    def _families(self) -> dict[Role, list[Role]]:
        """The roles that inclusions connect."""
        families: dict[Role, list[Role]] = {}
        for p, q in (*self.roles, *map(dual, self.roles)):
            if isinstance(p, Role):
                both = families.setdefault(p, [p]), families.setdefault(q, [q])
                small, large = sorted(both, key=len)
                if small is not large:
                    large += small
                    families |= dict.fromkeys(small, large)
        return families

    def with_related_roles(self, restrictions: Set[AtLeast]) -> set[AtLeast]:
        """The restrictions, and (≥n q) for each (≥n p) if role inclusions connect p and q."""
        found = set(restrictions)
        families = self._families
        for n, first in {(n, families[r][0]) for n, r in restrictions if r in families}:
            found.update(AtLeast(n, role) for role in families[first])
        return found

    def chain_rests(self) -> list[RolePath]:
        return [rest for c in self.chains for _, rest, _ in links(c) if isinstance(rest, Chain)]

    def facts(self, number: Numbering, role: Mapping[RolePath, int]) -> dict[str, list[Row]]:
        facts = shape_facts(self.shapes.positive, self.shapes.negative, number, role)
        facts["successor"] += [
            (number(AtLeast(1, r)), i, number(AtLeast(1, r.inverse)))
            for r, i in role.items()
            if isinstance(r, Role)
        ]
        chains = {tuple([role[path] for path in link]) for c in self.chains for link in links(c)}
        cases = {
            (number(whole), number(one), number(other))
            for whole, _, cases in self.splits
            for one, other in (cases, cases[::-1])
        }
        unions = {cover: i for i, cover in enumerate(dict.fromkeys(self.splits.values()), 1)}
        facts["case_of"] = list(
            {
                (number(k), unions[cover])
                for split, cover in self.splits.items()
                for k in split.cases
            }
        )
        facts["disjunct"] = [
            (i, number(e), number(both(whole, e)))
            for (whole, union), i in unions.items()
            for e in cast(Or, union).members
            if isinstance(e, str)
        ]
        return facts | {
            "role": list({(sign * i,) for i in role.values() for sign in (1, -1)}),
            "role_inclusion": [(role[p], role[q]) for p, q in self.roles if isinstance(p, Role)],
            "chain": list(chains),
            "chain_start": [(number(e), role[t]) for e, t in self.starts],
            "either": list(cases),
        }


def shape_facts(
    positive: Iterable[Compound],
    negative: Iterable[Compound],
    number: Numbering,
    role: Mapping[RolePath, int],
) -> dict[str, list[Row]]:
    facts: dict[str, list[Row]] = {
        "part": [],
        "successor": [],
        "conjunction": [],
        "existential": [],
    }
    for e in positive:
        node = number(e)
        facts["part"] += [(node, number(part)) for part in parts(e)]
        if isinstance(e, Some):
            facts["successor"].append((node, role[e.role], number(successor(e))))
    for e in negative:
        if isinstance(e, Some):
            facts["existential"].append((number(e), role[e.role], number(e.filler)))
        elif isinstance(e, And):
            facts["conjunction"].append((number(e), *map(number, halves(e))))
    return facts


def reduced(query: Constraint) -> Inclusion:
    """The query as one about a path, which is all that the rules beyond the paper answer."""
    if isinstance(query, RoleInclusion):
        return Inclusion(some(query.left, FRESH), some(query.right, FRESH))
    e, f = query
    return Inclusion(both(e, f.basic), BOTTOM) if isinstance(f, Not) else query
