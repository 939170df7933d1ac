"""The steps of proofs beyond the paper. docs/explanations.md has them as a table."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile
from typing import cast

from ..model.descriptions import (
    BOTTOM,
    And,
    AtLeast,
    Chain,
    Concept,
    Description,
    Not,
    RolePath,
    Side,
    Some,
    complement,
    order,
    roles,
    some,
)
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    constraint,
    dual,
    normal,
    ordered,
    tautology,
)
from ..model.proofs import Proof, SourceOf, path
from ..reasoning.facts import Omega
from ..reasoning.graph import ConstraintGraph
from ..reasoning.shapes import links

# Steps that follow on from each other, nested so that joining two routes copies neither.
Route = Proof | tuple["Route", ...]
End = tuple[Route, Concept]


def flat(route: Route) -> list[Proof]:
    """The steps of a route, with one for a run of tautologies."""
    steps: list[Proof] = []
    stack = [route]
    while stack:
        if not isinstance(step := stack.pop(), Proof):
            stack += reversed(step)
            continue
        run = steps and steps[-1].rule == step.rule == "tautology"
        if run and tautology(constraint(steps[-1].left, step.right)):
            step = Proof(steps.pop().left, step.right, "tautology")
        steps.append(step)
    return steps


def _proof(steps: Sequence[Proof], end: Description) -> Proof:
    return path(steps) if steps else Proof(end, end, "tautology")


def _forked(start: Concept, *routes: Route) -> tuple[Route, Side, list[list[Proof]]]:
    """What the routes share, where they part, and what is left of each."""
    one, other = map(flat, routes)
    pairs = zip(one, other, strict=False)
    n = sum(1 for _ in takewhile(lambda pair: pair[0].right == pair[1].right, pairs))
    return tuple(one[:n]), one[n - 1].right if n else start, [one[n:], other[n:]]


def _from_a_part(route: Route, end: Description) -> Proof:
    """A proof about a conjunction, without a first step that only picks one of its parts."""
    steps = flat(route)
    picks = steps[1:] and steps[0].rule == "tautology" and isinstance(steps[0].left, And)
    return _proof(steps[1:] if picks else steps, end)


class ProofSteps:
    def __init__(self, graph: ConstraintGraph, omega: Omega, source_of: SourceOf) -> None:
        relations = graph.nodes.relations
        self.label, self._source_of, self._starts = omega.label, source_of, relations.starts
        self._premises = graph.constraints
        self._roles = {
            sign * i: p if sign > 0 else p.inverse
            for p, i in graph.nodes.role.items()
            for sign in (1, -1)
        }
        self._chains: dict[tuple[RolePath, ...], RoleInclusion] = {}
        for c in relations.chains:
            for p, q, t in links(c):
                self._chains[p, q, t] = self._chains[q.inverse, p.inverse, t.inverse] = c
        self._role_arcs = defaultdict[RolePath, list[RoleInclusion]](list)
        for c in ordered([*relations.roles, *map(dual, relations.roles)]):
            self._role_arcs[c.left].append(c)
        self._unions = {(s.whole, frozenset(s.cases)): (s, c) for s, c in relations.splits.items()}

    def role(self, number: int) -> RolePath:
        return self._roles[number]

    def stated(self, c: Constraint) -> Proof:
        source = self._source_of(normal(c))
        if isinstance(c, RoleInclusion):  # it serves either way round, so quote it as written
            c = source.as_written(normal(c)) if source else normal(c)
        return Proof(c.left, c.right, "stated", source=source)

    def arc(self, e: Concept, f: Concept) -> Proof:
        arc = Inclusion(e, f)
        if tautology(arc):
            return Proof(e, f, "tautology")
        if isinstance(f, AtLeast) and (chain := self._starts.get((e, f.role))) and f.n == 1:
            return Proof(e, f, "chain", (self.stated(chain),))
        if arc in self._premises or not (isinstance(e, AtLeast) and isinstance(f, AtLeast)):
            return self.stated(arc)
        return Proof(e, f, "sub-property", (self.stated(RoleInclusion(e.role, f.role)),))

    def part(self, whole: Concept, part: Concept) -> Route:
        return Proof(whole, part, "tautology") if whole != part else ()

    def clash(self, x: Concept, one: Route, other: Route, a: Concept, b: Concept) -> Route:
        shared, fork, (to_a, to_b) = _forked(x, one, other)
        outside = path([*to_a, self.stated(Inclusion(a, Not(b)))])
        return shared, Proof(fork, BOTTOM, "clash", (_proof(to_b, b), outside))

    def conjunction(self, x: Concept, whole: Concept, *halves: End) -> Route:
        shared, fork, rests = _forked(x, *(route for route, _ in halves))
        if tautology(constraint(fork, whole)):
            return shared, self.part(cast(Concept, fork), whole)
        proofs = [_proof(rest, end) for rest, (_, end) in zip(rests, halves, strict=True)]
        premises = [p for q in proofs for p in (q.premises if q.rule == "conjunction" else [q])]
        premises.sort(key=lambda premise: order(premise.right))
        return shared, Proof(fork, whole, "conjunction", tuple(premises))

    def successor(self, e: Concept, route: Route, filler: Concept) -> Route:
        """From a route that starts at the successor of e."""
        assert isinstance(e, Some | AtLeast)
        if (wanted := some(e.role, filler)) == e:
            return ()
        rule = "inverse" if isinstance(e, AtLeast) and filler == BOTTOM else "successor"
        return Proof(e, wanted, rule, (_from_a_part(route, filler),))

    def inside(self, p: RolePath, start: Concept, route: Route) -> Route:
        """∃p.start ⊑ ∃p.end, from a route."""
        if not (steps := flat(route)):
            return ()
        proof, end = path(steps), cast(Concept, steps[-1].right)
        for role in reversed(roles(p)):
            start, end = Some(role, start), Some(role, end)
            proof = Proof(start, end, "successor", (proof,))
        return proof

    def widened(self, narrow: RolePath, wide: RolePath, filler: Concept) -> Route:
        """∃narrow.B ⊑ ∃wide.B, along the fewest role inclusions."""
        routes: dict[RolePath, Route] = {narrow: ()}
        for role in (reached := [narrow]):
            for c in self._role_arcs[role] if wide not in routes else ():
                if c.right not in routes:
                    sides = some(role, filler), some(c.right, filler)
                    routes[c.right] = routes[role], Proof(*sides, "sub-property", (self.stated(c),))
                    reached.append(c.right)
        return routes[wide]

    def chain(self, p: RolePath, q: RolePath, t: RolePath, filler: Concept) -> Route:
        if isinstance(t, Chain):  # the rest of a longer chain is only a name for its roles
            return ()
        stated = self.stated(self._chains[p, q, t])
        return Proof(some(p, some(q, filler)), some(t, filler), "chain", (stated,))

    def dual(self, route: Route) -> Route:
        if not (steps := flat(route)):
            return ()
        e, f = (complement(cast(Description, side)) for side in (steps[0].left, steps[-1].right))
        return Proof(f, e, "dual", (path(steps),))

    def _union(self, split: Sequence[Concept]) -> Proof:
        (whole, union, _), cover = self._unions[split[0], frozenset(split[1:])]
        return (
            self.stated(cover)
            if Inclusion(whole, union) == cover
            else Proof(whole, union, "tautology")
        )

    def cases(self, split: Sequence[Concept], end: Description, *routes: Route) -> Route:
        premises = [self._union(split)]
        for case in (_from_a_part(route, end) for route in routes):
            is_half = case.rule == "cases" and case.premises[0].rule == "tautology"
            premises += case.premises[1:] if is_half else [case]
        return Proof(split[0], end, "cases", tuple(premises))

    def other_case(self, x: Concept, split: Sequence[Concept], to: Route, apart: Route) -> Route:
        premises = _proof(flat(to), x), self._union(split), path(flat(apart))
        return Proof(x, split[1], "other case", premises)
