"""What is amiss in an ontology: terms that must be empty, and constraints that add nothing."""

from collections.abc import Set
from typing import NamedTuple

from ..model.descriptions import BOTTOM, Basic, Inclusion, order, ordered
from ..model.ontology import Ontology
from ..model.proofs import Proof
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from .reduce import reduce


class Empty(NamedTuple):
    """A root cause: an empty class or ∃P, why it is empty, and what is empty because of it."""

    root: Basic
    proof: Proof
    followers: tuple[Basic, ...]


class Findings(NamedTuple):
    ontology: Ontology
    empty: tuple[Empty, ...]
    redundant: tuple[Inclusion, ...]  # the stated constraints that `reduce` drops


def check(ontology: Ontology, *, engine: str = "auto") -> Findings:
    """
    >>> from lwo_logic import parse, show
    >>> ontology = parse("A ⊑ B\\nA ⊑ ¬B\\nC ⊑ A")
    >>> (cause,) = check(ontology).empty
    >>> show(cause.root, ontology), [show(e, ontology) for e in cause.followers]
    ('A', ['C'])
    """
    reasoner = Reasoner(ontology, engine=engine)
    empty = tuple(
        Empty(root, reasoner.proof(Inclusion(root, BOTTOM)), tuple(followers))
        for root, followers in root_causes(reasoner.graph, empty_terms(reasoner.graph)).items()
    )
    # An axiom that says more than its constraints is not redundant when they are.
    redundant = (
        c
        for c in ontology.constraints - reduce(ontology, engine=engine).constraints
        if not ((source := ontology.sources[c]) and source.axiom and source.axiom.fixed)
    )
    return Findings(ontology, empty, tuple(ordered(redundant)))


def empty_terms(graph: ConstraintGraph) -> set[Basic]:
    """The empty classes, and ∃P for each empty property. An empty (≥2 P) is only a maximum."""
    return {e for e in graph.empty if isinstance(e, str) or (e.n == 1 and not e.role.inverted)}


def root_causes(graph: ConstraintGraph, empty: Set[Basic]) -> dict[Basic, list[Basic]]:
    """Those of the empty descriptions that lead to no other, each with some that lead to it."""
    if not empty:
        return {}
    import networkx as nx

    label, nodes = graph.nodes.label, {node for (node,) in graph.ask("bottom_node")}
    up = sorted(graph.ask("up"))
    leads = nx.DiGraph([arc for arc in up + sorted(graph.ask("inverse")) if nodes.issuperset(arc)])
    leads.add_nodes_from(sorted(nodes))
    # In a cycle of causes, blame a node where the emptiness starts.
    origins = {node for (node,) in graph.ask("clash")} | {e for e, f in up if label[f] == BOTTOM}
    components = nx.condensation(leads)
    root_of: dict[int, Basic | None] = {}
    found: dict[Basic, list[Basic]] = {}
    for component in reversed(list(nx.topological_sort(components))):
        members = sorted(
            components.nodes[component]["members"], key=lambda n: (n not in origins, n)
        )
        own = [label[node] for node in members if label[node] in empty]
        earlier = [root for other in components[component] if (root := root_of[other])]
        root = min(earlier, key=order) if earlier else own.pop(0) if own else None
        root_of[component] = root
        if root:
            found.setdefault(root, []).extend(own)
    return {root: sorted(found[root], key=order) for root in sorted(found, key=order)}
