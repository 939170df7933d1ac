"""The pairs of a group that matter when other constraints are minimized (rules/r0-groups.dl)."""

from collections import defaultdict
from itertools import combinations
from typing import cast

from ..model.groups import groups, pair
from ..model.inclusions import Inclusion
from .cycles import cycles
from .graph import ConstraintGraph

# A node below two members of a group is empty. If it is below many, the minimizer gets
# only the pairs among this many of them.
_MOST_MEETING = 10


def entangled_pairs(graph: ConstraintGraph) -> set[Inclusion]:
    """The pairs that imply another disjointness or follow from one, those that make a node empty,
    and those of a member that an equivalent class may stand for."""
    label, empty = cast(list[str], graph.nodes.label), graph.bottom_nodes
    found = {pair(label[e], label[f]) for e, f in filter(empty.isdisjoint, graph.ask("entangled"))}
    meeting = defaultdict[tuple[int, int], list[int]](list)
    for node, group, member in sorted(graph.ask("meets")):
        meeting[node, group].append(member)
    for members in meeting.values():
        found.update(pair(label[e], label[f]) for e, f in combinations(members[:_MOST_MEETING], 2))
    live = [arc for arc in graph.arcs.up if arc[0] not in empty]
    aliases = {label[node] for nodes in cycles(live) for node in nodes[1:]}
    for group_with_alias in (g for g in groups(graph.constraints) if g.members & aliases):
        found.update(group_with_alias.pairs_with(group_with_alias.members & aliases))
    return found
