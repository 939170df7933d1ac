"""The numberings that rules/x-deep.dl reads, for a graph that is too deep for the paper's rules."""

from collections import defaultdict
from collections.abc import Collection

from ..datalog.database import Ask, Database, Facts
from ..datalog.program import Row
from .cycles import cycles, heights
from .facts import rules

# The paper's rules pair nodes with all that is above them. They are quick unless that is so many
# pairs for each node, and so many in all.
DEPTH, PAIRS = 50, 200_000
FEW = 40  # with no more starts than this, the pairs are few at any depth


def numbering(arcs: Collection[Row], nodes: Collection[int], starts: int) -> Facts:
    """`subtree` and `place` for an acyclic graph; nothing, if it is shallow."""
    if starts <= FEW:
        return {}
    heads = {f for _, f in arcs}
    inner = heights([arc for arc in arcs if arc[0] in heads])  # leaves cannot make it deep
    if sum(inner.values()) < max(DEPTH * len(inner), PAIRS):
        return {}
    height = dict.fromkeys(nodes, 0) | heights(arcs)
    downward = sorted(height, key=height.__getitem__)
    parents = defaultdict[int, list[int]](list)
    for e, f in arcs:
        parents[e].append(f)
    # Under its highest parent, a node has the most ancestors in the forest.
    parent = {e: max(own, key=height.__getitem__) for e, own in parents.items()}
    size = dict.fromkeys(height, 1)
    for e in reversed(downward):
        if e in parent:
            size[parent[e]] += size[e]
    number, free = dict[int, int](), {0: 0}
    for e in downward:
        above = parent.get(e, 0)
        number[e], free[e] = free[above], free[above] + 1
        free[above] += size[e]
    place = {e: (number[e], number[e], 0) for e in height if e not in heads}
    for e in reversed(downward):
        left, right, depth = place[e]
        for f in parents.get(e, ()):
            old = place.get(f, (left, right, 0))
            place[f] = min(left, old[0]), max(right, old[1]), max(depth + 1, old[2])
    return {
        "subtree": [(e, n, n + size[e] - 1) for e, n in number.items()],
        "place": [(e, left, right, height[e], depth) for e, (left, right, depth) in place.items()],
    }


def clashes(disjointnesses: Collection[Row], engine: str, ask: Ask) -> list[Row] | None:
    """The relation `clash`, from the contested disjointnesses alone; None, if that is no gain."""
    if len(disjointnesses) <= FEW:
        return None
    up = ask("up")
    first = {node: nodes[0] for nodes in cycles(up) for node in nodes}

    def collapsed(pair: Row) -> Row:
        return first.get(pair[0], pair[0]), first.get(pair[1], pair[1])

    arcs = {(e, f) for e, f in (map(collapsed, up) if first else up) if e != f}
    pairs = set(map(collapsed, disjointnesses))
    if not (facts := numbering(arcs, {e for pair in pairs for e in pair}, len(disjointnesses))):
        return None
    contested = set(Database(rules(), {**facts, "disjointness": pairs}, engine).ask("contested"))
    rest = [pair for pair in disjointnesses if collapsed(pair) in contested]
    return Database(rules(), {"inclusion": up, "disjointness": rest}, engine).ask("clash")
