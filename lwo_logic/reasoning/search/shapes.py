"""The ways to put a problem to clingo. They differ in which elements may serve as successors.

An answer set of a *closed* shape is a model. An *open* shape has an answer set whenever there is a
model. So the one can show that something does not follow, and the other that it does.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from .chains import composite, unchained, without_idle_links
from .problem import Problem
from .solver import Budget, Row, Solver, rules
from .theory import Fact

# How many ground rules a fact gives for each pair of elements.
_PER_PAIR = {"least": 5, "most": 2, "some": 1, "only": 1, "subrole": 1, "range": 2, "disjoint": 1}
_MOST_DEPTH = 100
_MOST_SHARED = 200  # successors, for one concept


def _estimate(problem: Problem, facts: Sequence[Fact], n: int, per_pair: dict[str, int]) -> int:
    """The size of a program in which each of n elements may be linked to each."""
    counts, safe = Counter(fact.predicate for fact in facts), problem.translation.rules
    pairs = sum(weight * counts[predicate] for predicate, weight in per_pair.items())
    joins = sum(n ** len(safe[f.arguments[0]].variables) for f in facts if f.predicate == "rule")
    return (
        n * (len(facts) + 3 * len(problem.individuals))
        + n**2 * pairs
        + n**3 * counts["chain"]
        + joins
    )


@dataclass(frozen=True)
class Dense:
    """At most n elements, each of which may be linked to each: rules/search/closed.lp."""

    n: int
    is_closed = True

    def solver(self, problem: Problem, more: Sequence[str], budget: Budget) -> Solver:
        facts = [*without_idle_links(problem.facts), *problem.value_facts(True)]
        lines = [rules("page", "closed"), f"#const n = {self.n}. [override]", *more]
        lines += (*problem.goal_lines(), *problem.lines(facts))
        return Solver(lines, budget, _estimate(problem, facts, self.n, _PER_PAIR))

    def larger(self, unmet: Sequence[Row]) -> "Dense":
        return Dense(max(self.n + 1, self.n * 3 // 2))


@dataclass(frozen=True)
class Witnessed:
    """Names for things that must exist, any two of which may be one: rules/search/open.lp."""

    demands: tuple[Row, ...] = ()  # (x, C, n): if x is in C, it has n witnesses for that
    is_closed = False

    def solver(
        self, problem: Problem, more: Sequence[str], budget: Budget, is_blaming: bool = False
    ) -> Solver:
        facts, names = [*without_idle_links(problem.facts), *problem.value_facts(False)], count(1)
        n = len(problem.numbered_goals()) + sum(n for _, _, n in self.demands)
        estimate = _estimate(problem, facts, n, _PER_PAIR | {"least": 1})
        lines = [rules("page", "open"), "#show unmet/3.", *more]
        lines += (*problem.goal_lines(), *problem.lines(facts, is_blaming))
        if estimate < budget.left:
            lines += (f"start({g}, {next(names)})." for g in problem.numbered_goals())
            lines += (
                f"witness({x}, {c}, {next(names)})." for x, c, n in self.demands for _ in range(n)
            )
        return Solver(lines, budget, estimate)

    def larger(self, unmet: Sequence[Row]) -> "Witnessed | None":
        """None if nothing is unmet, since more names would then prove no more."""
        return Witnessed((*self.demands, *unmet)) if unmet else None


@dataclass(frozen=True)
class Sparse:
    """Down to a depth, each element has successors of its own: rules/search/sparse.lp.

    Below that, a closed shape shares them among all that need the same, and an open one does
    without. With a `pool`, so many are shared among all, whatever they need.
    """

    depth: int
    is_closed: bool
    is_merging: bool = True
    pool: int = 0
    is_eager: bool = False

    def solver(
        self, problem: Problem, more: Sequence[str], budget: Budget, is_blaming: bool = False
    ) -> Solver:
        facts, elements = self._facts(problem, is_blaming), _Elements()
        has_individuals = self.is_closed or problem.is_about_individuals
        homes = self._homes(problem, elements) if self.is_closed else {}
        lines = [rules("meter", "page", "sparse"), *more, *problem.goal_lines(has_individuals)]
        lines += ["merging."] * self.is_merging + ["open."] * (not self.is_closed)
        lines += ["eager."] * self.is_eager
        for g, c in problem.numbered_goals(has_individuals).items():
            lines.append(f"start({g}, {homes.get(c) or elements.new(self.depth)}).")
        lines += (f"home({c}, {x})." for c, x in homes.items())
        pool = [elements.new(0) for _ in range(self.pool)]
        for c, n, _, filler in (f.arguments for f in facts if f[0] == "least" and self.is_closed):
            own = (elements.new(0) for _ in range(min(n, _MOST_SHARED)) if filler not in homes)
            lines += (f"shared({c}, {y})." for y in pool or own)
        lines += problem.lines((f for f in facts if f.predicate != "rule"), is_blaming)
        lines += _metered(problem, (fact for fact in facts if fact.predicate == "rule"))
        return Solver(lines, budget, 0, elements.successors)

    def larger(self, unmet: Sequence[Row]) -> "Sparse | None":
        if self.depth == _MOST_DEPTH:
            return None
        if self.is_eager:
            return replace(self, is_eager=False)
        if self.pool:
            return replace(self, pool=2 * self.pool)
        return replace(self, depth=self.depth + self.is_merging, is_merging=True)

    def _facts(self, problem: Problem, is_blaming: bool) -> list[Fact]:
        facts: Sequence[Fact] = [*problem.facts, *problem.value_facts(self.is_closed)]
        if not self.is_closed:
            # Two elements may be one thing here, so only an element's own neighbours are counted.
            far = composite(facts)
            facts = [
                f
                for f in facts
                if f.predicate not in ("size", "rule")
                and not (f.predicate == "most" and abs(f.arguments[2]) in far)
            ]
        facts = without_idle_links(facts)
        return facts if is_blaming else without_idle_links(unchained(facts))

    def _homes(self, problem: Problem, elements: "_Elements") -> dict[int, int]:
        """An element for each individual and each literal. Equal ones have the same."""
        homes = {c: elements.new(self.depth) for c in problem.individuals}
        for one, other in (f.arguments for f in problem.facts if f.predicate == "sub"):
            if one in homes and other in homes and homes[one] != homes[other]:
                homes = {c: homes[one] if x == homes[other] else x for c, x in homes.items()}
        by_value = {value: elements.new(0) for value in problem.literals.values()}
        return homes | {c: by_value[value] for c, value in problem.literals.items()}


class _Elements:
    """Numbers the elements. Those with no successors of their own are negative."""

    def __init__(self) -> None:
        self._depths, self._successors = [0], dict[tuple[int, int], list[int]]()

    def new(self, depth: int) -> int:
        self._depths.append(depth)
        return (len(self._depths) - 1) * (1 if depth else -1)

    def successors(self, x: int, concept: int, n: int) -> list[int]:
        if (x, concept) not in self._successors:
            self._successors[x, concept] = [self.new(self._depths[x] - 1) for _ in range(n)]
        return self._successors[x, concept]


def _metered(problem: Problem, facts: Iterable[Fact]) -> Iterator[str]:
    """SWRL's rules and OWL's keys, with a call that counts each instance."""
    for rule in (problem.translation.rules[fact.arguments[0]] for fact in facts):
        yield f"{rule}, @spend(3{''.join(f', X{x}' for x in sorted(rule.variables))}) = 3."


Shape = Dense | Witnessed | Sparse
