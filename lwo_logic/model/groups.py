"""Groups of disjoint classes. A group of n stands for n(n-1)/2 constraints, seldom listed.

A set of constraints may hold whole groups: see `with_groups`. Iterating over it lists their pairs,
so code that can do without those takes it apart with `singles` and `groups`.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, combinations, filterfalse
from typing import cast

from ..errors import LwoError
from .descriptions import Not
from .inclusions import Constraint, Inclusion, renamed

MAX_PAIRS = 5_000_000


@dataclass(frozen=True)
class Group:
    """Classes of which no two have an individual in common."""

    members: frozenset[str]

    def pairs(self) -> Iterator[Inclusion]:
        return (Inclusion(e, Not(f)) for e, f in combinations(sorted(self.members), 2))

    def pairs_with(self, some: Set[str]) -> Iterator[Inclusion]:
        """The pairs that have one of these members."""
        others = sorted(self.members - some)
        yield from Group(frozenset(some)).pairs()
        yield from (pair(e, f) for e in sorted(some) for f in others)


def pair(e: str, f: str) -> Inclusion:
    """e ⊑ ¬f, in its normal spelling."""
    return Inclusion(min(e, f), Not(max(e, f)))


class _WithGroups(Set[Constraint]):
    def __init__(self, singles: Set[Constraint], groups: Collection[Group]) -> None:
        self.singles, self.groups = singles, groups

    @classmethod
    def _from_iterable(cls, constraints: Iterable[Constraint]) -> set[Constraint]:  # type: ignore[override]
        return set(constraints)

    @cached_property
    def groups_of(self) -> dict[object, list[Group]]:
        found: dict[object, list[Group]] = {}
        for group in self.groups:
            for member in group.members:
                found.setdefault(member, []).append(group)
        return found

    def groups_with(self, c: Constraint) -> list[Group]:
        e, f = c
        if type(f) is not Not or type(e) is not str or type(f.basic) is not str or e >= f.basic:
            return []
        return [group for group in self.groups_of.get(e, ()) if f.basic in group.members]

    def __contains__(self, c: object) -> bool:
        return c in self.singles or (isinstance(c, Inclusion) and bool(self.groups_with(c)))

    def __len__(self) -> int:
        return self._size

    @cached_property
    def _size(self) -> int:
        # Groups may overlap. Members of the same groups are disjoint from the same classes.
        alike = Counter(map(tuple, self.groups_of.values()))
        ends = sum(n * (len(members(own)) - 1) for own, n in alike.items())
        return ends // 2 + sum(not self.groups_with(c) for c in self.singles)

    def __iter__(self) -> Iterator[Constraint]:
        _check_size(len(self) - len(self.singles))
        pairs = (c for g in self.groups for c in g.pairs() if self.groups_with(c)[0] is g)
        return chain(pairs, (c for c in self.singles if not self.groups_with(c)))


def with_groups(constraints: Set[Constraint], groups: Iterable[Group]) -> Set[Constraint]:
    """The constraints, and the pairs of the groups. Two classes are too few to stay a group."""
    every = list(dict.fromkeys(groups))
    if pairs := [c for group in every if len(group.members) == 2 for c in group.pairs()]:
        constraints = dict.fromkeys([*constraints, *pairs]).keys()
    whole = [group for group in every if len(group.members) > 2]
    return _WithGroups(constraints, whole) if whole else constraints


def singles(constraints: Collection[Constraint]) -> Collection[Constraint]:
    """The constraints that are held one by one."""
    return constraints.singles if isinstance(constraints, _WithGroups) else constraints


def groups(constraints: Collection[Constraint]) -> Collection[Group]:
    return constraints.groups if isinstance(constraints, _WithGroups) else ()


def groups_with(constraints: Collection[Constraint], c: Constraint) -> list[Group]:
    """The groups that have c as a pair."""
    return constraints.groups_with(c) if isinstance(constraints, _WithGroups) else []


def members(groups: Iterable[Group]) -> set[str]:
    return set[str]().union(*(group.members for group in groups))


def among(groups: Iterable[Group], classes: Set[object]) -> list[Group]:
    """The groups, cut down to these classes."""
    return [Group(frozenset(filter(classes.__contains__, group.members))) for group in groups]


def plus(constraints: Collection[Constraint], more: Iterable[Constraint]) -> Set[Constraint]:
    every = dict.fromkeys(chain(singles(constraints), more)).keys()
    return with_groups(every, groups(constraints))


def without(constraints: Collection[Constraint], unwanted: Set[Constraint]) -> Set[Constraint]:
    """The constraints less the unwanted ones. To remove A ⊑ ¬B from a group, A or B leaves
    the group, and its other pairs become single constraints."""
    rest = [c for c in singles(constraints) if c not in unwanted]
    lost: dict[Group, list[tuple[str, str]]] = {group: [] for group in groups(constraints)}
    for c in unwanted if lost else ():
        for group in groups_with(constraints, c):
            lost[group].append((str(c.left), str(cast(Not, c.right).basic)))
    smaller = []
    for group, pairs in lost.items():
        losses, leaving = Counter(chain.from_iterable(pairs)), set[str]()
        for ends in sorted(pairs):
            if leaving.isdisjoint(ends):
                leaving.add(max(ends, key=losses.__getitem__))
        _check_size(_count_pairs_with(group, leaving) - len(pairs))
        rest += (c for c in group.pairs_with(leaving) if c not in unwanted)
        smaller.append(Group(group.members - leaving))
    return with_groups(dict.fromkeys(rest).keys(), smaller)


def renamed_constraints(
    constraints: Collection[Constraint], new: Callable[[str], str]
) -> Set[Constraint]:
    found = dict.fromkeys(renamed(c, new) for c in singles(constraints))
    names = [Counter(map(new, group.members)) for group in groups(constraints)]
    # Two members that become one class make it disjoint from itself.
    found.update((pair(e, e), None) for each in names for e, n in each.items() if n > 1)
    return with_groups(found.keys(), (Group(frozenset(each)) for each in names))


def missing_from(others: Set[Constraint], constraints: Collection[Constraint]) -> set[Constraint]:
    """The constraints that are not among the others."""
    found = set(filterfalse(singles(others).__contains__, singles(constraints)))
    for group in groups(constraints):
        newcomers = _newcomers(group, others)
        _check_size(_count_pairs_with(group, newcomers) - len(singles(others)))
        found.update(group.pairs_with(newcomers))
    return {c for c in found if c not in others}


def has_all(constraints: Set[Constraint], wanted: Collection[Constraint]) -> bool:
    pairs = (c for g in groups(wanted) for c in g.pairs_with(_newcomers(g, constraints)))
    return all(map(constraints.__contains__, chain(singles(wanted), pairs)))


def _newcomers(group: Group, constraints: Collection[Constraint]) -> Set[str]:
    """The members that the most similar group of the constraints lacks."""
    index = constraints.groups_of if isinstance(constraints, _WithGroups) else {}
    shared = Counter(other for member in group.members for other in index.get(member, ()))
    return group.members.difference(*(other.members for other, _ in shared.most_common(1)))


def _count_pairs_with(group: Group, some: Set[str]) -> int:
    return len(some) * (2 * len(group.members) - len(some) - 1) // 2


def _check_size(pairs: int) -> None:
    if pairs > MAX_PAIRS:
        raise LwoError(
            f"this would list {pairs:,} pairs of disjoint classes, and the limit is "
            f"{MAX_PAIRS:,} pairs; project the ontology onto fewer terms first"
        )
