"""One case of an argument: the facts about its elements, and all that follows from them at once.

This repeats the rules of rules/search/page.lp on a few axioms, so that each step has its reason.
It decides nothing: the search has shown already that every case ends in a clash.
"""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import combinations, count, product
from typing import Any, cast

from ..reasoning.search.concepts import TOP
from ..reasoning.search.problem import Problem
from ..reasoning.search.safe_rules import RuleAtom
from ..reasoning.search.solver import Budget, Exhausted
from ..reasoning.search.theory import Fact

# ("in", concept, x), ("edge", role, x, y), ("=", 0, x, y) or ("!=", 0, x, y)
Claim = tuple[Any, ...]
_serial = count()


@dataclass(eq=False)
class Step:
    claim: Claim | None  # None for a clash
    rule: str
    premises: Sequence["Step"] = ()
    axiom: int | None = None
    number: int = field(default_factory=_serial.__next__)  # above those of its premises

    def __post_init__(self) -> None:
        own = [frozenset({self})] if self.rule == "case" else [p.cases for p in self.premises]
        self.cases: frozenset[Step] = frozenset().union(*own)  # those that it rests on


class Branch:
    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        self.members: dict[int, dict[int, Step]] = {}  # by concept and element
        self.links: dict[int, dict[int, dict[int, Step]]] = {}  # by role, start and end
        self.different: dict[tuple[int, int], Step] = {}
        self.clash: Step | None = None

    def forked(self) -> "Branch":
        other = copy(self)
        other.members = {c: own.copy() for c, own in self.members.items()}
        other.links = {
            r: {x: ends.copy() for x, ends in own.items()} for r, own in self.links.items()
        }
        other.different = self.different.copy()
        return other

    def of(self, concept: int) -> dict[int, Step]:
        return self.members.get(concept, {})

    def successors(self, role: int, x: int) -> dict[int, Step]:
        return self.links.get(role, {}).get(x, {})

    def edges(self, role: int) -> Iterator[tuple[int, int, Step]]:
        return ((x, y, s) for x, ends in self.links.get(role, {}).items() for y, s in ends.items())

    def add(self, step: Step) -> bool:
        """Whether it is new."""
        self.budget.spend(1)
        if self.clash:
            return False
        match step.claim:
            case None:
                self.clash = step
            case ("in", c, _) if c == -TOP and step.rule not in ("case", "suppose", "successor"):
                self.clash = Step(None, step.rule, step.premises, step.axiom)
            case ("in", c, x) if x not in self.of(c):
                self.members.setdefault(c, {})[x] = step
                if x in self.of(-c):
                    self.clash = Step(None, "logic", [self.of(-c)[x], step])
            case ("edge", r, x, y) if y not in self.successors(r, x):
                self.links.setdefault(r, {}).setdefault(x, {})[y] = step
                self.links.setdefault(-r, {}).setdefault(y, {})[x] = step
            case ("!=", _, x, y) if x == y:
                self.clash = Step(None, "logic", [step])
            case ("!=", _, x, y) if (x, y) not in self.different:
                self.different[x, y] = self.different[y, x] = step
            case ("=", _, x, y) if x != y:
                self._merge(min(x, y), max(x, y), step)
            case _:
                return False
        return True

    def _merge(self, x: int, y: int, same: Step) -> None:
        """The older element x takes over all that is known of y."""
        if (x, y) in self.different:
            self.clash = Step(None, "logic", [self.different[x, y], same])
            return
        known = [own.pop(y) for own in self.members.values() if y in own]
        for own in self.links.values():
            known += own.pop(y, {}).values()
            known += (ends.pop(y) for ends in own.values() if y in ends)
        known += (self.different.pop(pair) for pair in list(self.different) if y in pair)
        for step in dict.fromkeys(known):
            assert step.claim
            kind, term, *elements = step.claim
            self.add(
                Step((kind, term, *(x if e == y else e for e in elements)), "same", [step, same])
            )

    def saturate(self) -> None:
        is_growing = True
        while is_growing and not self.clash:
            if self.budget.left <= 0:
                raise Exhausted
            self.budget.spend(len(self.problem.facts))
            steps = [step for fact in self.problem.facts for step in self._following(fact)]
            steps += self._in_two_members()
            equal = [step for step in steps if step.claim and step.claim[0] == "="]
            is_growing = sum(self.add(step) for step in steps if step not in equal) > 0
            is_growing = is_growing or any(map(self.add, equal))

    def _following(self, fact: Fact) -> Iterator[Step]:
        of, edges, axiom = self.of, self.edges, fact.axiom
        match cast(Any, (fact.predicate, *fact.arguments)):
            case "sub", e, f:
                yield from (
                    Step(("in", f, x), "logic", [s], axiom)
                    for x, s in of(e).items()
                    if x not in of(f)
                )
            case "both", c, a, b:
                for x in sorted(of(a).keys() & of(b).keys() - of(c).keys()):
                    yield Step(("in", c, x), "logic", [of(a)[x], of(b)[x]])
            case "some", c, r, d:
                yield from (
                    Step(("in", c, x), "logic", [s, of(d)[y]]) for x, y, s in edges(r) if y in of(d)
                )
            case "only", c, r, d:
                yield from (
                    Step(("in", d, y), "logic", [of(c)[x], s]) for x, y, s in edges(r) if x in of(c)
                )
            case "range", r, c:
                yield from (
                    Step(("in", c, y), "logic", [s]) for _, y, s in edges(r) if y not in of(c)
                )
            case "loop", c, r:
                yield from (Step(("in", c, x), "logic", [s]) for x, y, s in edges(r) if x == y)
            case "self", c, r:
                yield from (Step(("edge", r, x, x), "logic", [s]) for x, s in of(c).items())
            case "subrole", r, t:
                yield from (Step(("edge", t, x, y), "logic", [s], axiom) for x, y, s in edges(r))
            case "chain", p, q, t:
                for x, y, first in edges(p):
                    for z, second in self.successors(q, y).items():
                        yield Step(("edge", t, x, z), "logic", [first, second], axiom)
            case "universal", r, c:
                yield from (Step(("edge", r, x, y), "logic") for x, y in product(of(c), of(c)))
            case "disjoint", r, t:
                for x, y, s in edges(r):
                    if other := self.successors(t, x).get(y):
                        yield Step(None, "logic", [s, other], axiom)
            case "rule", n:
                head, body = self.problem.translation.rules[n]
                for values, premises in self._matches(body, {}, []):
                    claim = head and (
                        head.predicate,
                        head.term,
                        *map(values.__getitem__, head.variables),
                    )
                    yield Step(claim, "rule", premises, axiom)

    def _in_two_members(self) -> Iterator[Step]:
        seen: dict[tuple[int, int], Step] = {}
        for fact in self.problem.facts:
            if fact.predicate == "member":
                group, c = fact.arguments
                for x, step in self.of(c).items():
                    if (other := seen.setdefault((group, x), step)) is not step:
                        yield Step(None, "logic", [other, step], fact.axiom)

    def _matches(
        self, atoms: Sequence[RuleAtom], values: dict[int, int], premises: list[Step]
    ) -> Iterator[tuple[dict[int, int], list[Step]]]:
        if not atoms:
            yield values, premises
            return
        for elements, step in self._instances(atoms[0]):
            self.budget.spend(1)
            more = values.copy()
            pairs = zip(atoms[0].variables, elements, strict=True)
            if self.budget.left > 0 and all(more.setdefault(v, x) == x for v, x in pairs):
                yield from self._matches(atoms[1:], more, [*premises, step])

    def _instances(self, atom: RuleAtom) -> Iterator[tuple[tuple[int, ...], Step]]:
        named = filter(self.problem.translation.is_named, self.problem.individuals)
        match atom.predicate:
            case "in" | "named":
                for c in [atom.term] if atom.predicate == "in" else named:
                    yield from (((x,), step) for x, step in self.of(c).items())
            case "edge":
                yield from (((x, y), step) for x, y, step in self.edges(atom.term))
            case "=":
                yield from (((x, x), step) for x, step in self.of(TOP).items())
            case _:
                yield from self.different.items()

    def crowd(self, elements: dict[int, list[Step]], most: int) -> tuple[list[Step], list[Claim]]:
        """Of more elements than there may be, two are the same: the reasons, and each such case."""
        chosen = sorted(elements)[: most + 1]
        pairs = list(combinations(chosen, 2))
        reasons = [step for x in chosen for step in elements[x]]
        reasons += (self.different[pair] for pair in pairs if pair in self.different)
        return reasons, [("=", 0, *pair) for pair in pairs if pair not in self.different]
