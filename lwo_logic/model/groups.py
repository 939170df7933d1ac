"""Hundreds of classes that are all disjoint. Their pairs are constraints, made on demand."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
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
    """Constraints with their sources. No pair is in two of the groups, or also among the plain."""

    def __init__(self, plain: Mapping[Constraint, S], groups: Mapping[Group, S]) -> None:
        self.plain, self.groups = plain, groups

    def __len__(self) -> int:
        return len(self.plain) + sum(map(len, self.groups))

    def __getitem__(self, c: Constraint) -> S:
        for group in self.groups if isinstance(c[1], Not) else ():
            if c in group:
                return self.groups[group]
        return self.plain[c]

    def __iter__(self) -> Iterator[Constraint]:
        for part in [*map(iter, self.groups), self.plain]:  # a refusal comes before any work
            yield from part


def grouped(
    plain: Mapping[Constraint, S], groups: Iterable[tuple[Group, S]]
) -> Mapping[Constraint, S]:
    """Of two groups with pairs in common, the smaller is spelled out."""
    kept, more = dict[Group, S](), dict[Constraint, S]()
    for group, source in sorted(groups, key=lambda each: -len(each[0])):
        shared = max((len(group.members & other.members) for other in kept), default=0)
        if shared < 2:
            kept[group] = source
        elif shared < len(group.members):
            more = dict.fromkeys(group, source) | more
    if not kept:
        return plain
    own = {
        c: source
        for c, source in {**more, **plain}.items()
        if not (isinstance(c[1], Not) and any(c in group for group in kept))
    }
    return Grouped(own, kept)
