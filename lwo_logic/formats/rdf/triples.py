"""RDF triples whose blank nodes are values, so that equal expressions are equal.

Only a blank node that is used twice, and is no expression, keeps a label.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .vocabulary import FIRST, NIL, ON_PROPERTY, REST, RESTRICTION, SOME, TYPE

Pair = tuple[str, "Node"]


class Blank(NamedTuple):
    """A blank node: its predicates and objects, in order."""

    pairs: tuple[Pair, ...]

    def get(self, predicate: str) -> "Node | None":
        for key, value in self.pairs:
            if key == predicate:
                return value
        return None

    def __repr__(self) -> str:  # it is the sort key, and the usual one is slow
        return f"Blank(pairs={self.pairs!r})"


class Items(NamedTuple):
    """An RDF list."""

    nodes: tuple["Node", ...]


Node = str | Blank | Items
Triple = tuple[Node, str, Node]
# Each triple with the sets of annotations that were made on it.
Graph = dict[Triple, tuple[Blank, ...]]


def blank(pairs: Iterable[Pair]) -> Blank:
    found = list(pairs)
    if len(found) == 1 or len(dict(found)) == len(found):  # the predicates alone decide the order
        return Blank(tuple(sorted(found)))
    return Blank(tuple(sorted(set(found), key=lambda pair: (pair[0], node_order(pair[1])))))


def existential(role: Node, filler: Node) -> Blank:
    """∃role.filler, which is most of the expressions of a large file."""
    return Blank(((TYPE, RESTRICTION), (ON_PROPERTY, role), (SOME, filler)))


def node_order(node: Node) -> str:
    return node if isinstance(node, str) else _spelled(node)


@lru_cache(1 << 16)
def _spelled(node: Node) -> str:
    return "\U0010ffff" + repr(node)


def listed(nodes: Sequence[Node]) -> Node:
    return Items(tuple(nodes)) if nodes else NIL


def members(node: Node | None) -> list[Node] | None:
    """The members of a list, if the node is one. In a rule, each cell also has a type."""
    found = []
    while isinstance(node, Blank) and (first := node.get(FIRST)):
        found.append(first)
        node = node.get(REST)
    return [*found, *node.nodes] if isinstance(node, Items) else found if node == NIL else None


def add(graph: Graph, triple: Triple, notes: tuple[Blank, ...]) -> None:
    """Add a triple; one that is there already gets the annotations of both."""
    before = graph.get(triple)
    graph[triple] = tuple(dict.fromkeys(before + notes)) if before else notes
