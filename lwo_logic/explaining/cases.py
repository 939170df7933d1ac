"""Splits a branch into cases until each ends in a clash, and keeps only the cases that matter."""

from collections.abc import Iterator
from itertools import combinations, count
from typing import NamedTuple

from ..model.values import Value
from ..reasoning.search.concepts import TOP, VALUES
from ..reasoning.search.problem import Problem
from ..reasoning.search.regions import Region
from ..reasoning.search.solver import Budget, Exhausted
from .branch import Branch, Claim, Step

_MOST_DEPTH, _MOST_SUCCESSORS = 30, 40


class Choice(NamedTuple):
    """One of the claims holds. With no claim, that is a clash."""

    reasons: list[Step]
    claims: list[Claim]
    rule: str = "logic"


class Split(NamedTuple):
    branches: list[tuple[Step, "Step | Split"]]  # each case, and how it ends
    cases: frozenset[Step]  # the outer ones that it rests on


def refutation(problem: Problem, budget: Budget) -> Step | Split | None:
    """How the goal ends in a clash. The first elements are the individuals, then the goal's."""
    for depth in range(_MOST_DEPTH):
        cases, start = _Cases(problem, depth), Branch(problem, budget)
        for c in problem.individuals:
            x = cases.new(0)
            start.add(Step(("in", TOP, x), "logic"))
            start.add(Step(("in", c, x), "individual"))
        concepts, (goal,) = problem.translation.concepts, problem.goals
        parts = concepts.conjuncts(goal)
        named = [x for c in parts if c in problem.individuals for x in start.of(c)]
        x = named[0] if named else cases.new(0)
        for c in (TOP, *parts):
            start.add(Step(("in", c, x), "suppose"))
        try:
            if found := cases.closed(start):
                return found
        except (Exhausted, RecursionError):
            break
    return None


class _Cases:
    def __init__(self, problem: Problem, most_depth: int) -> None:
        self._problem, self._most_depth = problem, most_depth
        self._elements, self._depth = count(), dict[int, int]()
        self._regions = list(problem.regions(is_closed=False).values())

    def new(self, depth: int) -> int:
        self._depth[x := next(self._elements)] = depth
        return x

    def closed(self, branch: Branch) -> Step | Split | None:
        """None if some case stays open at this depth."""
        while True:
            branch.saturate()
            if branch.clash:
                return branch.clash
            choice = min(self._choices(branch), key=lambda c: _size(c, branch), default=None)
            if choice and not choice.claims[1:]:
                branch.add(Step(next(iter(choice.claims), None), choice.rule, choice.reasons))
            elif (choice and _size(choice, branch) < 2) or not self._grown(branch):
                return choice and self._split(branch, choice)

    def _split(self, branch: Branch, choice: Choice) -> Step | Split | None:
        branches, rests_on = [], frozenset[Step]().union(*(step.cases for step in choice.reasons))
        for claim in sorted(choice.claims, key=lambda claim: not _is_refuted(claim, branch)):
            case, inside = Step(claim, "case", choice.reasons), branch.forked()
            inside.add(case)
            end = self.closed(inside)
            if not end or case not in end.cases:
                return end
            branches.append((case, end))
            rests_on |= end.cases - {case}
        return Split(branches, rests_on)

    def _grown(self, branch: Branch) -> bool:
        """Gives the elements the successors that they lack. Whether there were any."""
        steps: list[Step] = []
        for fact in self._problem.facts:
            if fact.predicate == "least":
                c, n, role, filler = fact.arguments
                for x, need in branch.of(c).items():
                    have = [y for y in branch.successors(role, x) if y in branch.of(filler)]
                    if not _has_different(have, n, branch):
                        steps += self._successors(branch, x, need, n, role, filler)
        return sum(map(branch.add, steps)) > 0

    def _successors(
        self, branch: Branch, x: int, need: Step, n: int, role: int, filler: int
    ) -> Iterator[Step]:
        if n == 1 and filler in self._problem.individuals:
            y, itself = next(iter(branch.of(filler).items()))
            yield Step(("edge", role, x, y), "logic", [need, itself])
        elif self._depth[x] < self._most_depth and n <= _MOST_SUCCESSORS:
            new = [self.new(self._depth[x] + 1) for _ in range(n)]
            for y in new:
                yield Step(("edge", role, x, y), "successor", [need])
                yield from (Step(("in", c, y), "successor", [need]) for c in (filler, TOP))
            yield from (
                Step(("!=", 0, *pair), "successor", [need]) for pair in combinations(new, 2)
            )

    def _choices(self, branch: Branch) -> Iterator[Choice]:
        unions: dict[int, list[int]] = {}
        for predicate, arguments, *_ in self._problem.facts:
            if predicate == "either":
                unions.setdefault(arguments[0], []).append(arguments[1])
            elif predicate == "size" and len(members := branch.of(arguments[0])) > 1:
                yield Choice(*branch.crowd({x: [step] for x, step in members.items()}, 1))
            elif predicate == "most":
                c, n, role, filler = arguments
                for x, limit in branch.of(c).items():
                    links, inside = branch.successors(role, x), branch.of(filler)
                    counted = {y: [link, inside[y]] for y, link in links.items() if y in inside}
                    if len(counted) > n:
                        reasons, claims = branch.crowd(counted, n)
                        yield Choice([limit, *reasons], claims)
        for union, parts in unions.items():
            for x, step in branch.of(union).items():
                if not any(x in branch.of(part) for part in parts):
                    yield Choice([step], [("in", part, x) for part in parts])
        yield from self._of_values(branch)

    def _of_values(self, branch: Branch) -> Iterator[Choice]:
        """A value is in one of the regions that fit all its datatypes and bounds."""
        ranges, fitting = (
            self._problem.ranges.values(),
            dict[int, tuple[list[Step], list[Region]]](),
        )
        for x in branch.of(VALUES):
            own = {c: s for r in ranges for c in (r, -r) if (s := branch.of(c).get(x))}
            regions = [r for r in self._regions if all(self._is_in(r, c) is not False for c in own)]
            fitting[x] = list(own.values()), regions
            if not regions:
                yield Choice(list(own.values()), [], "values")
            for c in (c for c in ranges if c not in own and -c not in own and regions):
                answers = {self._is_in(region, c) for region in regions}
                if answers == {True}:
                    yield Choice(list(own.values()), [("in", c, x)], "values")
                elif answers != {False} and c not in self._problem.literals:
                    yield Choice([], [("in", c, x), ("in", -c, x)], "values")
        for _, regions in fitting.values():
            if regions and all(region.size for region in regions):
                alike = {
                    x: own for x, (own, its) in fitting.items() if all(r in regions for r in its)
                }
                if len(alike) > (size := sum(region.size or 0 for region in regions)):
                    yield Choice(*branch.crowd(alike, size), "values")

    def _is_in(self, region: Region, c: int) -> bool | None:
        """None if a pattern leaves it open."""
        value: Value | None = self._problem.literals.get(abs(c))
        e = self._problem.translation.concepts.expression(abs(c))
        if e in region.unknown:
            return None
        return (region.values[0] == value if value else e in region.inside) == (c > 0)


def _has_different(elements: list[int], n: int, branch: Branch) -> bool:
    """Whether n of the elements are known to differ, as those are that were made together."""
    for start in range(len(elements) - n + 1):
        found: list[int] = []
        for y in elements[start:]:
            found += [y] * all((x, y) in branch.different for x in found)
        if len(found) >= n:
            return True
    return False


def _is_refuted(claim: Claim, branch: Branch) -> bool:
    return claim[0] == "in" and claim[2] in branch.of(-claim[1])


def _size(choice: Choice, branch: Branch) -> int:
    """How many of its cases do not clash at once. A choice with nothing to choose comes first."""
    live = sum(not _is_refuted(claim, branch) for claim in choice.claims)
    return live if choice.claims[1:] else len(choice.claims) - 2
