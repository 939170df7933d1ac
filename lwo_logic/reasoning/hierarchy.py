"""The class hierarchy: the empty classes, the equivalent ones, and what is directly above what."""

from collections.abc import Collection, Set
from typing import NamedTuple, cast

from ..datalog.program import Row
from .collapsed import collapsed
from .consequences import Consequences
from .graph import FINDING, ConstraintGraph


class Hierarchy(NamedTuple):
    """An empty class is below every other, so it has no place among the arcs."""

    empty: set[str]
    equivalents: dict[str, list[str]]  # each set of two or more, sorted, under its first
    arcs: list[tuple[str, str]]  # to a direct superclass; equivalent classes go by their first


def hierarchy(graph: ConstraintGraph, classes: Set[str]) -> Hierarchy:
    label = cast(list[str], graph.nodes.label)
    empty, cycles, arcs = (_of_deep_graph if graph.is_deep else _by_closure)(graph, classes)
    return Hierarchy(
        {label[node] for node in empty},
        {label[first]: [label[node] for node in nodes] for first, nodes in cycles.items()},
        [(label[e], label[f]) for e, f in arcs],
    )


_Nodes = tuple[list[int], dict[int, list[int]], Collection[Row]]


def _by_closure(graph: ConstraintGraph, classes: Set[str]) -> _Nodes:
    nodes = [(i,) for i, e in enumerate(graph.nodes.label) if isinstance(e, str) and e in classes]
    empty, same, direct = graph.database.ask_all(
        ["empty_class", "same_class", "direct"],
        {"context": nodes, "kept_class": nodes},
        weight=FINDING,
    )
    lowest = {e: f for e, f in sorted(same, reverse=True) if f < e}
    cycles: dict[int, list[int]] = {}
    for e, first in sorted(lowest.items()):
        cycles.setdefault(first, [first]).append(e)
    arcs = {(lowest.get(e, e), lowest.get(f, f)) for e, f in direct} if same else direct
    return [node for (node,) in empty], cycles, arcs


def _of_deep_graph(graph: ConstraintGraph, classes: Set[str]) -> _Nodes:
    """The closure of a deep graph is too large, and the paper's minimization does without it."""
    empty = {e for e in graph.empty if isinstance(e, str) and e in classes}
    minimal = collapsed(graph.only(Consequences(graph, classes - empty).subclasses()))
    return [graph.nodes.number[e] for e in empty], minimal.cycles, minimal.inclusions
