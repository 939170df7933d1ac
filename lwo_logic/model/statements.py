"""What an OWL file says, as RDF statements whose blank nodes are values.

A node is an IRI, a literal in N-Triples spelling (it starts with a quote), a Blank or Items.
Equal expressions are therefore equal values, whatever file or syntax they came from.
Only an anonymous individual or class that is used twice keeps a label (it starts with "_:").
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from .iris import OWL, RDF, RDFS, THING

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
_NEWER = {
    OWL + "distinctMembers": OWL + "members",
    OWL + "qualifiedCardinality": OWL + "cardinality",
    **{f"{OWL}{end}QualifiedCardinality": f"{OWL}{end}Cardinality" for end in ("min", "max")},
}
_NO_QUALIFIERS = {(OWL + "onClass", THING), (OWL + "onDataRange", RDFS + "Literal")}
_CONSTRUCTORS = [OWL + name for name in ("intersectionOf", "unionOf", "complementOf", "oneOf")]
_ORDERED = (OWL + "propertyChainAxiom", OWL + "onProperties")
_ATOMS = tuple(f"http://www.w3.org/2003/11/swrl#{side}" for side in ("body", "head"))
_PAIRWISE = {
    OWL + "AllDifferent": OWL + "differentFrom",
    OWL + "AllDisjointClasses": OWL + "disjointWith",
    OWL + "AllDisjointProperties": OWL + "propertyDisjointWith",
}

Pairs = tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True, slots=True)
class Blank:
    """A blank node: its predicates and objects, in order."""

    pairs: Pairs

    def get(self, predicate: str) -> "Node | None":
        for key, value in self.pairs:
            if key == predicate:
                return value
        return None

    def __repr__(self) -> str:  # it is the sort key, and a dataclass's own is slow
        return f"Blank(pairs={self.pairs!r})"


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
    if len(found) == 1 or len(dict(found)) == len(found):  # the predicates alone decide the order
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
    subject, predicate, value = statement
    if predicate in _CONSTRUCTORS:  # how OWL 1 defines a named class
        predicate, value = OWL + "equivalentClass", Blank(((predicate, value),))
    ends = [canonical_node(subject), canonical_node(value, predicate)]
    if predicate == RDF + "type" and value in _PAIRWISE and isinstance(ends[0], Blank):
        listed = ends[0].get(OWL + "members")
        if isinstance(listed, Items) and len(listed.nodes) == 2:
            predicate, ends = _PAIRWISE[str(value)], list(listed.nodes)
    subject, value = sorted(ends, key=node_order) if predicate in _SYMMETRIC else ends
    return subject, predicate, value


def canonical_node(node: Node, predicate: str = "") -> Node:
    if isinstance(node, str):
        return node.partition("^^")[0] if predicate.endswith("ardinality") else node
    if predicate in _ATOMS and isinstance(node, Blank):  # their cells have a type, so are no Items
        atoms: list[Node] = []
        while isinstance(node, Blank):
            atoms.append(node.get(RDF + "first") or "")
            node = node.get(RDF + "rest") or ""
        node = Items((*atoms, *(node.nodes if isinstance(node, Items) else ())))
    if isinstance(node, Items):
        nodes = [canonical_node(item) for item in node.nodes]
        is_ordered = predicate in _ORDERED or not predicate.startswith((OWL, *_ATOMS))
        return Items(tuple(nodes if is_ordered else sorted(set(nodes), key=node_order)))
    is_expression = any(key.startswith(OWL) or key == RDF + "first" for key, _ in node.pairs)
    pairs = [
        (_NEWER.get(key, key), canonical_node(value, key))
        for key, value in node.pairs
        if not (is_expression and key == RDF + "type") and (key, value) not in _NO_QUALIFIERS
    ]
    (key, value), *others = pairs or [("", "")]
    if not others and key in _CONSTRUCTORS[:2] and isinstance(value, Items) and not value.nodes[1:]:
        return value.nodes[0]
    return blank(pairs)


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
