"""What a picture of the tagged constraint graph shows."""

from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ..algebra.reduce import reduce
from ..errors import LwoError
from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Basic,
    Description,
    Inclusion,
    Not,
    basic,
    complement,
    normal,
    occurring,
    term,
)
from ..model.proofs import Proof
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Explanation, Reasoner
from ..reasoning.tagged import KINDS, Arc, arcs, components

MAX_NODES = 200


class Node(NamedTuple):
    labels: tuple[Description, ...]
    tag: str  # "⊥-node", "⊤-node" or nothing
    highlighted: bool


class Edge(NamedTuple):
    tail: int
    head: int
    kind: str  # one of KINDS, or "disjoint" where the negated half is hidden
    redundant: bool
    highlighted: bool


class Picture(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    is_whole: bool


def picture(
    reasoner: Reasoner,
    explanation: Explanation | None = None,
    keep: Collection[str] = (),
    positive: bool = False,
    around: Collection[str] = (),
    depth: int = 1,
    advice: str = "ask a query to see only its part",
) -> Picture:
    """Of a graph that is too large, a query gets the part that it reaches, or else its proof.

    `advice` tells the user how this front end narrows a picture.
    """
    ontology, engine = reasoner.ontology, reasoner.graph.engine
    queries, proofs = (explanation.inclusions, explanation.proofs) if explanation else ((), ())
    constraints = {*ontology.constraints, *reasoner.inherited(queries)}
    everything = ontology.descriptions() | occurring([*constraints, *queries])
    cited = occurring([*queries, *(c for proof in proofs for c in proof.justification)])
    shown, room = everything, MAX_NODES // (1 if positive else 2)
    if around:
        shown = cited | _neighbourhood(constraints, everything, around, depth)
    elif queries and len(shown) > room // 2:
        shown = cited | occurring(c for query in queries for c in reasoner.involved(query))
        shown = shown if len(shown) <= room // 4 else cited
    if len(shown) > room:
        raise LwoError(
            f"the graph has {len(shown) * MAX_NODES // room:,} nodes, too many to read (the limit "
            f"is {MAX_NODES}); {advice}, or project the ontology first"
        )
    graph = ConstraintGraph(
        [ontology.as_written(c) for c in constraints if shown >= occurring([c])], shown, engine
    )
    restrictions = [Inclusion(e, BOTTOM) for e in shown]
    empty = {
        c.left
        for c, holds in zip(restrictions, reasoner.implies_each(restrictions), strict=True)
        if holds
    }
    redundant = ontology.constraints - reduce(ontology, engine=engine).constraints
    path = {arc for proof in proofs for arc in _path(proof, graph)}
    marked = {e for arc in (*path, *queries) for e in arc}
    if positive:
        marked = set(map(basic, marked))
        path |= {(complement(f), complement(e)) for e, f in path}
    marked.update(e for e in shown if term(e) in keep)
    marked.update(Not(e) for e in shown if term(e) in keep)

    nodes, index = list[Node](), dict[Description, int]()
    for group in components(graph, shown | set(graph.nodes.restrictions)):
        halves: list[tuple[tuple[Description, ...], str]] = [
            (group, "⊥-node"),
            (tuple(map(Not, group)), "⊤-node"),
        ]
        for labels, tag in halves[: 1 if positive else 2]:
            if shown.intersection(group):
                index |= dict.fromkeys(labels, len(nodes))
                nodes.append(
                    Node(labels, tag * (not empty.isdisjoint(group)), not marked.isdisjoint(labels))
                )
    edges: dict[tuple[int, int], Edge] = {}
    for kind in KINDS[: 2 if positive else 3]:
        for e, f in arcs(graph, kind):
            constraint = (
                Inclusion(basic(f), basic(e)) if isinstance(e, Not) else normal(Inclusion(e, f))
            )
            is_hidden = positive and isinstance(f, Not)
            tail, head = index.get(e), index.get(basic(f) if is_hidden else f)
            if tail is None or head is None or (tail == head and not is_hidden):
                continue
            edge = Edge(
                tail,
                head,
                "disjoint" if is_hidden else kind,
                constraint in redundant,
                (e, f) in path,
            )
            key = (tail, ~head if is_hidden else head)
            other = edges.setdefault(key, edge)  # arcs between two collapsed nodes become one
            best = edge if other.redundant and not edge.redundant else other
            edges[key] = best._replace(highlighted=edge.highlighted or other.highlighted)
    return Picture(nodes, list(edges.values()), shown == everything)


def _neighbourhood(
    constraints: Iterable[Inclusion], everything: set[Basic], terms: Collection[str], depth: int
) -> set[Basic]:
    found = {e for e in everything if term(e) in terms}
    for _ in range(depth):
        near = occurring(c for c in constraints if c.left in found or basic(c.right) in found)
        if near <= found or len(found) > MAX_NODES:
            break
        found |= near
    return found


def _path(proof: Proof, graph: ConstraintGraph) -> Iterator[Arc]:
    """The arcs that a proof follows."""
    mirrored = {leaf for step in proof.steps() if step.rule == "dual" for leaf in step.steps()}
    for step in proof.steps():
        if step.premises:
            continue
        e, f = step.left, step.right
        route: list[Description] = [e, f]
        if step.rule == "tautology" and isinstance(e, AtLeast) and isinstance(f, AtLeast):
            route = [
                e._replace(n=n) for n in reversed(graph.nodes.numbers[e.role]) if f.n <= n <= e.n
            ]
        yield from pairwise(map(complement, route[::-1]) if step in mirrored else route)
