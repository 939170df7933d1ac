"""The shape of a large cycle of constraints, which spares most of them a question of their own.

All the numbers of a role count as one node, so that tautological arcs can be left out.
"""

from collections.abc import Sequence

from ..model.inclusions import Inclusion
from .collapsed import line


def apart_by_direction(cycle: Sequence[Inclusion]) -> tuple[list[Inclusion], list[Inclusion]]:
    """Two parts that have no cycle, so that the paper's minimization finds their shortcuts."""
    import networkx as nx

    graph = nx.DiGraph([(line(e), line(f)) for e, f in cycle])
    place = {node: i for i, node in enumerate(nx.dfs_postorder_nodes(graph))}
    return (
        [c for c in cycle if place[line(c.left)] > place[line(c.right)]],
        [c for c in cycle if place[line(c.left)] < place[line(c.right)]],
    )


def only_ways(cycle: Sequence[Inclusion]) -> set[Inclusion]:
    """The constraints without which some node cannot be reached from the first, or reach it."""
    import networkx as nx

    graph = nx.DiGraph()
    for i, (e, f) in enumerate(cycle):
        graph.add_edges_from([(line(e), i), (i, line(f))])
    start = line(cycle[0].left)
    dominators = (nx.immediate_dominators(g, start).values() for g in (graph, graph.reverse()))
    return {cycle[i] for each in dominators for i in each if isinstance(i, int)}
