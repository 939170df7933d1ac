"""What an OWL file says, as RDF statements whose blank nodes are values.

A node is an IRI, a literal in N-Triples spelling (it starts with a quote), a Blank or Items.
Equal expressions are therefore equal values, whatever file or syntax they came from.
Only an anonymous individual or class that is used twice keeps a label (it starts with "_:").
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from .iris import OWL, RDF

_SYMMETRIC = {
    OWL + name
    for name in (
        "equivalentClass",
        "equivalentProperty",
        "disjointWith",
        "propertyDisjointWith",
        "inverseOf",
        "sameAs",
        "differentFrom",
    )
}
_NEWER = {OWL + "distinctMembers": OWL + "members"}

Pairs = tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True, slots=True)
class Blank:
    """A blank node: its predicates and objects, in order."""

    pairs: Pairs

    def get(self, predicate: str) -> "Node | None":
        return next((value for key, value in self.pairs if key == predicate), None)


@dataclass(frozen=True, slots=True)
class Items:
    """An RDF list."""

    nodes: tuple["Node", ...]


Node = str | Blank | Items
Statement = tuple[Node, str, Node]
# Each statement with the sets of annotations that were made on it.
Graph = dict[Statement, tuple[Blank, ...]]


def blank(pairs: Iterable[tuple[str, Node]]) -> Blank:
    found = list(pairs)
    if len(dict(found)) == len(found):  # the predicates alone decide the order
        return Blank(tuple(sorted(found)))
    return Blank(tuple(sorted(set(found), key=lambda pair: (pair[0], node_order(pair[1])))))


def node_order(node: Node) -> str:
    return node if isinstance(node, str) else "\U0010ffff" + repr(node)


def is_iri(node: Node | None) -> bool:
    return isinstance(node, str) and not node.startswith(('"', "_:"))


def iris(*nodes: Node) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, Blank):
            yield from iris(*(part for pair in node.pairs for part in pair))
        elif isinstance(node, Items):
            yield from iris(*node.nodes)
        elif is_iri(node):
            yield node


def canonical(statement: Statement) -> Statement:
    """One form for the ways in which tools write an axiom; only for comparing."""

    def of(node: Node, predicate: str) -> Node:
        if isinstance(node, Blank):
            return blank((_NEWER.get(p, p), of(o, p)) for p, o in node.pairs if p != RDF + "type")
        if isinstance(node, Items):
            nodes = [of(item, "") for item in node.nodes]
            is_ordered = predicate == OWL + "propertyChainAxiom" or not predicate.startswith(OWL)
            return Items(tuple(nodes if is_ordered else sorted(nodes, key=node_order)))
        return node.partition("^^")[0] if predicate.endswith("ardinality") else node

    subject, predicate, value = statement
    ends = [of(subject, ""), of(value, predicate)]
    subject, value = sorted(ends, key=node_order) if predicate in _SYMMETRIC else ends
    return subject, predicate, value


def add(graph: Graph, statement: Statement, annotations: tuple[Blank, ...]) -> None:
    """Add a statement; one that is there already gets the annotations of both."""
    before = graph.get(statement)
    graph[statement] = tuple(dict.fromkeys(before + annotations)) if before else annotations


def merge(graph: Graph, more: Graph) -> None:
    if graph.keys().isdisjoint(more):
        graph.update(more)
    else:
        for statement, annotations in more.items():
            add(graph, statement, annotations)


def renamed_node(node: Node, new: Callable[[str], str]) -> Node:
    if isinstance(node, Items):
        return Items(tuple(renamed_node(item, new) for item in node.nodes))
    return renamed_blank(node, new) if isinstance(node, Blank) else new(node)


def renamed_blank(node: Blank, new: Callable[[str], str]) -> Blank:
    return blank((new(key), renamed_node(value, new)) for key, value in node.pairs)


def renamed_statement(statement: Statement, new: Callable[[str], str]) -> Statement:
    subject, predicate, value = statement
    return renamed_node(subject, new), new(predicate), renamed_node(value, new)
