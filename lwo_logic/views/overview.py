"""In place of a graph that is too large to read: the top of the hierarchy of its classes."""

from ..exploring.tree import ClassTree
from ..model.descriptions import Not
from ..model.inclusions import Inclusion
from ..model.names import counted
from .picture import Edge, Node, Picture

MOST = 60  # classes, to draw them all
_FEW = 16  # of more
_MOST_DISJOINT = 8  # pairs; those of a dozen siblings would hide all else


def overview(hierarchy: ClassTree) -> Picture:
    """Level by level, each class brings all its children or none."""
    ontology = hierarchy.ontology
    is_small = len(hierarchy.classes) <= MOST
    index: dict[str, int] = {}
    groups: list[list[str]] = []

    def add(classes: list[str]) -> None:
        for iri in classes:
            if iri not in index:
                groups.append([iri, *hierarchy.equivalents(iri)])
                index.update(dict.fromkeys(groups[-1], len(groups) - 1))

    add(hierarchy.roots[: MOST if is_small else _FEW // 2])
    for iri, *_ in groups:
        if is_small or len(groups) + hierarchy.size(iri) <= _FEW:
            add(hierarchy.children(iri))
    nodes, edges = [], []
    for i, group in enumerate(groups):
        hidden = sum(child not in index for child in hierarchy.children(group[0]))
        remark = f"+ {counted(hidden, 'direct subclass')}" * bool(hidden)
        nodes.append(Node((*group[:4],), "⊥-node" * (group[0] in hierarchy.empty), remark=remark))
        for j in sorted({index[iri] for iri in hierarchy.parents(group[0]) if iri in index}):
            arcs = (Inclusion(e, f) for e in group for f in groups[j])
            edges.append(Edge(i, j, "found" if ontology.constraints.isdisjoint(arcs) else "stated"))
    apart = {
        (index[e], index[f.basic])
        for e, f in ontology.constraints
        if isinstance(f, Not) and isinstance(e, str) and isinstance(f.basic, str)
        if e in index and f.basic in index
    }
    edges += [Edge(i, j, "disjoint") for i, j in sorted(apart) if len(apart) <= _MOST_DISJOINT]
    total = counted(len(hierarchy.classes), "class")
    part = f"the {total}" if len(index) == len(hierarchy.classes) else f"{len(index)} of {total}"
    title = f"Overview: {part}, without properties"
    title += " or disjointness" * (len(apart) > _MOST_DISJOINT)
    return Picture(nodes, edges, False, title, is_overview=True)
