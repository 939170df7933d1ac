"""Proofs: the rules say which condition of Theorem 1 holds, and a walk on their arcs shows it."""

from collections.abc import Collection, Mapping, Set
from itertools import pairwise, permutations

from ..model.descriptions import BOTTOM, Not, basic
from ..model.groups import groups
from ..model.inclusions import Constraint, Inclusion, is_lightweight, normal, occurring, tautology
from ..model.proofs import Proof, SourceOf, path
from ..reasoning.arcs import neighbours
from ..reasoning.facts import BOTTOM_NODE
from ..reasoning.graph import ConstraintGraph
from ..reasoning.routes import Routes
from .inferences import derived
from .justification import needed


def prove(query: Constraint, graph: ConstraintGraph, source_of: SourceOf) -> Proof:
    """A short proof of an implied query, which needs every constraint that it cites."""
    engine = graph.engine
    if tautology(query):
        return Proof(query.left, query.right, "tautology")
    if isinstance(query, Inclusion) and is_lightweight(query) and not graph.nodes.relations:
        prover = _Prover(query, graph.involved(query), source_of, engine)
        proof = prover.shortest()
        if prover.conditions == {3}:  # a shortest path has nothing to spare; two paths may have
            return proof
    else:
        proof = derived(query, graph, source_of)
    cited = needed(query, proof.justification, engine)
    if isinstance(query, Inclusion) and all(map(is_lightweight, [query, *cited])):
        is_done = not graph.nodes.relations and len(cited) == len(proof.justification)
        return proof if is_done else _Prover(query, cited, source_of, engine).shortest()
    if len(cited) == len(proof.justification):
        return proof
    return derived(query, ConstraintGraph(cited, (), engine), source_of)


class _Prover:
    def __init__(
        self,
        query: Inclusion,
        constraints: Collection[Constraint],
        source_of: SourceOf,
        engine: str,
    ) -> None:
        self._query, self._source_of = query, source_of
        self._graph = graph = ConstraintGraph(constraints, occurring([query]), engine)
        self._label = graph.nodes.label
        self.conditions = graph.conditions([query])[0]
        self._up, self._across = neighbours(graph.arcs.up), neighbours(graph.arcs.across)
        self._stated = {
            a for a in graph.arcs.inclusions if not tautology(graph.nodes.inclusion(*a))
        }

    def shortest(self) -> Proof:
        left, right = self._query
        e, f = (self._graph.nodes.number[basic(side)] for side in self._query)
        proofs = []
        if 3 in self.conditions and isinstance(right, Not):
            proofs.append(self._disjoint(*self._meeting(e, f)))
        elif 3 in self.conditions:
            proofs.append(path(self._steps(self._routes(e).to(f))))
        if 1 in self.conditions:
            empty = self._empty(e)
            proofs.append(empty if right == BOTTOM else Proof(left, right, "⊥-node", (empty,)))
        if 2 in self.conditions:
            proofs.append(Proof(left, right, "⊤-node", (self._empty(f),)))
        return min(proofs, key=_size)

    def _routes(self, start: int, more_arcs: Mapping[int, list[int]] = {}) -> Routes[int]:
        def arcs_from(e: int) -> list[tuple[int, bool]]:
            heads = [*self._up.get(e, ()), *more_arcs.get(e, ())]
            return [(f, (e, f) in self._stated) for f in heads]

        return Routes(start, arcs_from)

    def _leaf(self, e: int, f: int) -> Proof:
        inclusion = self._graph.nodes.inclusion(e, f)
        if tautology(inclusion):
            return Proof(*inclusion, "tautology")
        return Proof(*inclusion, "stated", source=self._source_of(normal(inclusion)))

    def _steps(self, route: list[int]) -> list[Proof]:
        """A leaf for each arc of the route, but only one for a run of tautological arcs."""
        steps: list[Proof] = []
        for step in (self._leaf(e, f) for e, f in pairwise(route)):
            if steps and steps[-1].rule == step.rule == "tautology":
                step = Proof(steps.pop().left, step.right, "tautology")
            steps.append(step)
        return steps

    def _meeting(self, e: int, f: int) -> tuple[list[int], list[int]]:
        """Routes from e and from f to the two sides of one disjointness."""
        left, right = self._routes(e), self._routes(f)
        pairs = [(a, b) for a in left.cost for b in self._across.get(a, ()) if b in right.cost]
        for group in groups(self._graph.constraints):
            nodes = {self._graph.nodes.number[member] for member in group.members}
            pairs += permutations({*_nearest_two(left, nodes), *_nearest_two(right, nodes)}, 2)
        pairs = [(a, b) for a, b in pairs if a in left.cost and b in right.cost]
        a, b = min(pairs, key=lambda pair: (left.cost[pair[0]] + right.cost[pair[1]], pair))
        return left.to(a), right.to(b)

    def _disjoint(self, left: list[int], right: list[int]) -> Proof:
        steps = [*self._steps(left), self._leaf(left[-1], -right[-1])]
        if len(right) > 1:
            sides = Not(self._label[right[-1]]), Not(self._label[right[0]])
            steps.append(Proof(*sides, "dual", (path(self._steps(right)),)))
        return path(steps)

    def _empty(self, e: int) -> Proof:
        routes = self._routes(e, neighbours(self._graph.arcs.inverse))
        proofs = []
        if BOTTOM_NODE in routes.cost:
            proofs.append(self._leading(routes.to(BOTTOM_NODE), None))
        if clashes := self._graph.clashing_nodes & routes.cost.keys():
            nearest = min(clashes, key=lambda node: (routes.cost[node], node))
            left, right = self._meeting(nearest, nearest)
            # The clash is where the two routes part.
            fork = sum(a == b for a, b in zip(left, right, strict=False)) - 1
            route = routes.to(nearest) + left[1 : fork + 1]
            proofs.append(self._leading(route, self._clash(left[fork:], right[fork:])))
        return min(proofs, key=_size)

    def _clash(self, left: list[int], right: list[int]) -> Proof:
        left, right = sorted((left, right), key=len)
        inside = path(self._steps(right) or [self._leaf(right[0], right[0])])
        return Proof(inside.left, BOTTOM, "clash", (inside, self._disjoint(left, right[-1:])))

    def _leading(self, route: list[int], end: Proof | None) -> Proof:
        """That the start of a route is empty, given that its end is."""
        runs = [route[:1]]
        for e, f in pairwise(route):
            if f in self._up.get(e, ()):
                runs[-1].append(f)
            else:
                runs.append([f])
        proof = path(self._steps(runs.pop()) + ([end] if end else []))
        for run in reversed(runs):
            inverted = Proof(self._label[run[-1]], BOTTOM, "inverse", (proof,))
            proof = path([*self._steps(run), inverted])
        return proof


def _nearest_two(routes: Routes[int], nodes: Set[int]) -> list[int]:
    return sorted(nodes & routes.cost.keys(), key=lambda node: (routes.cost[node], node))[:2]


def _size(proof: Proof) -> tuple[int, int]:
    return len(proof.justification), sum(1 for _ in proof.steps())
