"""Hundreds of classes that are all disjoint. Their pairs are constraints, made on demand."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import TypeVar

from ..errors import LwoError
from .descriptions import Not
from .inclusions import Constraint, Inclusion

LARGE = 200  # members; the pairs of a smaller group are simply stated
MAX_PAIRS = 5_000_000
S = TypeVar("S")


@dataclass(frozen=True)
class Group(Collection[Constraint]):
    members: frozenset[str]

    @staticmethod
    def of(members: Collection[str]) -> "Group | None":
        """None, unless they are many, and all differ."""
        return Group(frozenset(members)) if LARGE < len(members) == len(set(members)) else None

    def __len__(self) -> int:
        return len(self.members) * (len(self.members) - 1) // 2

    def __contains__(self, c: object) -> bool:
        if not (isinstance(c, tuple) and isinstance(f := c[-1], Not)):
            return False
        return c[0] in self.members and f.basic in self.members and c[0] < f.basic

    def __iter__(self) -> Iterator[Inclusion]:
        if len(self) > MAX_PAIRS:
            raise LwoError(
                f"this needs each pair of {len(self.members):,} disjoint classes, and the limit is "
                f"{MAX_PAIRS:,} pairs; project the ontology onto fewer terms first"
            )
        return (Inclusion(e, Not(f)) for e, f in combinations(sorted(self.members), 2))


class Grouped(Mapping[Constraint, S]):
    """Constraints with their sources. No pair of a group is also among the plain."""

    def __init__(self, plain: Mapping[Constraint, S], groups: Mapping[Group, S]) -> None:
        self.plain, self.groups = plain, groups

    def __len__(self) -> int:
        return self._size

    @cached_property
    def _size(self) -> int:
        # Groups may overlap. Members of just the same groups are disjoint from just the same.
        alike = Counter(map(tuple, groups_of(self.groups).values()))
        ends = sum(n * (len(_members(groups)) - 1) for groups, n in alike.items())
        return len(self.plain) + ends // 2

    def __getitem__(self, c: Constraint) -> S:
        for group in self.groups if isinstance(c[1], Not) else ():
            if c in group:
                return self.groups[group]
        return self.plain[c]

    def __iter__(self) -> Iterator[Constraint]:
        earlier = list[Group]()
        # A refusal comes before any work.
        for group, pairs in [(group, iter(group)) for group in self.groups]:
            sharing = [other for other in earlier if not other.members.isdisjoint(group.members)]
            yield from _outside(sharing, pairs) if sharing else pairs
            earlier.append(group)
        yield from self.plain


def grouped(
    plain: Mapping[Constraint, S], groups: Iterable[tuple[Group, S]]
) -> Mapping[Constraint, S]:
    kept = dict[Group, S]()
    for group, source in groups:
        kept.setdefault(group, source)
    return Grouped({c: plain[c] for c in _outside(kept, plain)}, kept) if kept else plain


def groups_of(groups: Iterable[Group]) -> dict[str, list[Group]]:
    found: dict[str, list[Group]] = {}
    for group in groups:
        for member in group.members:
            found.setdefault(member, []).append(group)
    return found


def _members(groups: Iterable[Group]) -> set[str]:
    return set[str]().union(*(group.members for group in groups))


def _outside(groups: Collection[Group], constraints: Iterable[Constraint]) -> Iterator[Constraint]:
    return (c for c in constraints if not (type(c[1]) is Not and any(c in g for g in groups)))
