"""Counter-models: give an individual just what the rules put above it, and its successors too."""

from collections.abc import Mapping, Set

from ..model.descriptions import FRESH, AtLeast, Concept, Role, Some, basics, conjuncts, order
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, is_lightweight, occurring
from ..model.proofs import CounterModel, Kind, Successors
from ..model.worlds import World
from ..reasoning.graph import ConstraintGraph
from ..reasoning.relations import reduced
from ..reasoning.shapes import successor


def refute(query: Constraint, graph: ConstraintGraph) -> CounterModel:
    """A counter-model for a query that is not implied, if the answer is exact.

    The model may be infinite, but all individuals that are the successor of one node are alike.
    """
    start = reduced(query).left
    if isinstance(query, Inclusion) and is_lightweight(query) and not graph.nodes.relations:
        graph = ConstraintGraph(graph.involved(query), occurring([query]), graph.engine)
        paths = graph.above([*conjuncts(start), *graph.nodes.restrictions])
        above = paths | {start: set().union(*(paths[e] for e in conjuncts(start)))}
    else:
        graph = graph.with_query_roles([RoleInclusion(r, r) for r in _roles(query)])
        above = graph.subsumers([start])
    arrivals: dict[tuple[Role | None, Concept], int] = {(None, start): 0}
    kinds: list[Kind] = []
    for via, node in (waiting := list(arrivals)):
        successors = []
        for role, n, to in _successors(via, above[node], above, graph.super_roles):
            if (role, to) not in arrivals:
                arrivals[role, to] = len(arrivals)
                waiting.append((role, to))
            successors.append(Successors(role, n, arrivals[role, to]))
        classes = sorted(e for e in above[node] if isinstance(e, str) and e != FRESH)
        kinds.append(Kind(via, tuple(classes), tuple(successors)))
    return CounterModel(query, tuple(kinds))


def as_kinds(query: Constraint, world: World) -> CounterModel:
    """The world in the form that the rules' models have. Here each kind is just one element."""
    index = {element: i for i, element in enumerate(world.elements)}
    classes, links = [list[str]() for _ in index], [list[Successors]() for _ in index]
    for iri, members in world.classes.items():
        for x in members:
            classes[index[x]].append(iri)
    for iri, pairs in world.properties.items():
        for x, y in pairs:
            links[index[x]].append(Successors(Role(iri), 1, index[y]))
    kinds = (Kind(None, tuple(own), tuple(out)) for own, out in zip(classes, links, strict=True))
    return CounterModel(query, tuple(kinds))


def _roles(query: Constraint) -> set[Role]:
    return {e.role for side in query for e in basics(side) if isinstance(e, AtLeast)}


def _successors(
    via: Role | None,
    forced: Set[Concept],
    above: Mapping[Concept, Set[Concept]],
    super_roles: Mapping[Role, Set[Role]],
) -> list[tuple[Role, int, Concept]]:
    """As few as will do: the most demanding come first, and may serve for the others."""
    found: list[tuple[Role, int, Concept]] = []
    asked = [e for e in forced if isinstance(e, Some) and successor(e) in above]
    for e in sorted(asked, key=lambda e: (-len(above[successor(e)]), order(e))):
        if not any(
            e.role in super_roles[r] and above[w] >= set(conjuncts(e.filler)) for r, _, w in found
        ):
            found.append((e.role, 1, successor(e)))
    counted = [e for e in forced if isinstance(e, AtLeast)]
    for n, role in sorted(counted, key=lambda e: (-len(super_roles[e.role]), e.role, -e.n)):
        n -= sum(m for r, m, _ in found if role in super_roles[r])
        n -= via is not None and role in super_roles[via.inverse]  # the parent is one of them
        if n > 0:
            found.append((role, n, AtLeast(1, role.inverse)))
    return sorted(found, key=lambda each: (each[0], order(each[2])))
