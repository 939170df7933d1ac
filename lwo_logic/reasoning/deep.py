"""For a graph that is too deep to pair each node with all that is above it (rules/x-deep.dl)."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache

from ..datalog.database import Database
from ..datalog.program import Facts, Row
from .cycles import cycles, heights
from .facts import rules

# The paper's rules pair nodes with all that is above them. That is slow from DEPTH pairs for
# each node and PAIRS pairs in all.
DEPTH, PAIRS = 100, 200_000
_SAMPLE = 16


def is_deep(arcs: Callable[[], Collection[Row]], starts: Sequence[int]) -> bool:
    """Judged by how much is above a few of the starts."""
    if len(starts) < DEPTH:
        return False
    parents, pairs = _parents(arcs()), 0
    sample = sorted(starts)[:: len(starts) // _SAMPLE + 1]
    for start in sample:
        above, seen = [start], {start}
        for e in above:
            above += (new := [f for f in parents.get(e, ()) if f not in seen])
            seen.update(new)
        pairs += len(above)
    mean = pairs / max(len(sample), 1)
    return mean >= DEPTH and mean * len(starts) >= PAIRS


def _parents(arcs: Iterable[Row]) -> dict[int, list[int]]:
    parents: dict[int, list[int]] = defaultdict(list)
    for e, f in arcs:
        parents[e].append(f)
    return parents


def numbering(arcs: Collection[Row], nodes: Iterable[int]) -> Facts:
    """`subtree` and `place` for an acyclic graph."""
    heads, parents = {f for _, f in arcs}, _parents(arcs)
    height = dict.fromkeys(nodes, 0) | heights(arcs)
    downward = sorted(height, key=height.__getitem__)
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


def find_clashes(database: Database, facts: Facts, engine: str) -> None:
    """If the graph is deep, give its database the clashes, found from the contested pairs alone."""
    up, pairs = cache(lambda: database.ask("up")), facts["disjointness"]
    if is_deep(up, [e for pair in pairs for e in pair]):
        rest = {"disjointness": contested(pairs, up(), engine), "member": facts["member"]}
        database.assume(
            "clash", Database(rules(), {"inclusion": up(), **rest}, engine).ask("clash")
        )


def contested(disjointnesses: Collection[Row], up: Collection[Row], engine: str) -> list[Row]:
    """The disjointnesses that may have a node below both sides. The others have none."""
    if not disjointnesses:
        return []
    first = {node: nodes[0] for nodes in cycles(up) for node in nodes}

    def collapsed(pair: Row) -> Row:
        return first.get(pair[0], pair[0]), first.get(pair[1], pair[1])

    arcs = {(e, f) for e, f in map(collapsed, up) if e != f}
    pairs = set(map(collapsed, disjointnesses))
    facts = numbering(arcs, (e for pair in pairs for e in pair))
    found = set(Database(rules(), {**facts, "disjointness": pairs}, engine).ask("contested"))
    return [pair for pair in disjointnesses if collapsed(pair) in found]
