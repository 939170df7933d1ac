"""Definition 6: the nodes that cycles join."""

from collections import Counter, defaultdict
from collections.abc import Collection

from ..datalog.program import Row


def cycles(arcs: Collection[Row]) -> list[list[int]]:
    """The strongly connected components of two or more nodes, each sorted."""
    # Trimming leaves and roots is far cheaper than building their graph, and may leave nothing.
    size = 2 * len(arcs) + 1
    while arcs and len(arcs) < 0.9 * size:
        size, inner = len(arcs), {e for e, _ in arcs}.intersection([f for _, f in arcs])
        arcs = [arc for arc in arcs if arc[0] in inner and arc[1] in inner]
    acyclic = heights(arcs)
    if not (arcs := [arc for arc in arcs if arc[1] not in acyclic]):
        return []
    import networkx as nx

    return [sorted(c) for c in nx.strongly_connected_components(nx.DiGraph(arcs)) if len(c) > 1]


def heights(arcs: Collection[Row]) -> dict[int, int]:
    """The length of the longest path from each node, unless it leads to a cycle."""
    children, waiting = defaultdict[int, list[int]](list), Counter([e for e, _ in arcs])
    for e, f in arcs:
        children[f].append(e)
    ready = [f for f in children if f not in waiting]
    height = dict.fromkeys(ready, 0)
    for f in ready:
        for e in children.get(f, ()):
            waiting[e] -= 1
            if not waiting[e]:
                height[e] = height[f] + 1
                ready.append(e)
    return height
