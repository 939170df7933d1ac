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
    Compound,
    Concept,
    Description,
    Not,
    RolePath,
    Some,
    basic,
    basics,
    complement,
    term,
    terms,
)
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_concepts,
    normal,
    occurring,
)
from ..model.proofs import Proof
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Explanation, Reasoner
from ..reasoning.relations import reduced
from ..reasoning.tagged import KINDS, Arc, arcs, components, new_arcs

MAX_NODES = 200


class Node(NamedTuple):
    labels: tuple[Description, ...]
    tag: str  # "⊥-node", "⊤-node" or nothing
    highlighted: bool


class Edge(NamedTuple):
    tail: int
    head: int
    kind: str  # one of KINDS or of new_arcs, or "disjoint" where the negated half is hidden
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
    asked, proofs = (explanation.inclusions, explanation.proofs) if explanation else ((), ())
    queries = [reduced(q) if isinstance(q, RoleInclusion) else q for q in asked]
    constraints = set(ontology.premises)
    everything = ontology.descriptions() | occurring([*constraints, *queries])
    cited = occurring([*queries, *(c for proof in proofs for c in proof.justification)])
    shown, room = everything, MAX_NODES // (1 if positive else 2)
    if around:
        shown = cited | _neighbourhood(constraints, everything, around, depth)
    elif queries and len(shown) > room // 2:
        shown = cited | occurring(c for query in asked for c in reasoner.involved(query))
        shown = shown if len(shown) <= room // 4 else cited
    is_whole, sides = shown == everything, shown
    if len(shown) <= room:
        inside = shown.union(*map(basics, shown))
        written = [ontology.as_written(c) for c in constraints if inside >= occurring([c])]
        stated = ConstraintGraph(written, inside, engine, queries)
        shapes = stated.nodes.relations.shapes
        shown = inside | shapes.basics | shapes.asserted | shapes.recognised
    if len(shown) > room:
        raise LwoError(
            f"the graph has {len(shown) * MAX_NODES // room:,} nodes, too many to read (the limit "
            f"is {MAX_NODES}); {advice}, or project the ontology first"
        )
    look_back = any(step.rule == "looking back" for proof in proofs for step in proof.steps())
    more, label = new_arcs(stated, look_back), stated.nodes.label
    graph = stated.plus(more.get("found", ()))
    emptiness = {Inclusion(e, BOTTOM) for e in shown}
    empty = {e for e, _ in emptiness.difference(reasoner.graph.not_implied(emptiness))}
    redundant = ontology.constraints - reduce(ontology, engine=engine).constraints
    path = {arc for proof in proofs for arc in _path(proof, graph)}
    marked = {e for arc in (*path, *queries) for e in arc}
    if positive:
        marked = set(map(basic, marked))
        path |= {(complement(f), complement(e)) for e, f in path}
    marked.update(e for e in shown if terms(e) and terms(e).issubset(keep))
    marked.update(Not(e) for e in shown if terms(e) and terms(e).issubset(keep))
    drawn = {kind: arcs(stated, kind) for kind in KINDS[: 2 if positive else 3]}
    for kind, rows in more.items():
        drawn[kind] = [(label[e], label[f]) for e, f in rows]
        path.update(arc for arc in drawn[kind] if proofs and marked.issuperset(arc))

    nodes, index = list[Node](), dict[Description, int]()
    for group in components(graph, shown | set(graph.nodes.restrictions)):
        halves: list[tuple[tuple[Description, ...], str]] = [
            (group, "⊥-node"),
            (tuple(map(Not, group)), "⊤-node"),
        ]
        # A node that no constraint has gets no dual arc, and so needs no complement.
        is_alone = all(isinstance(e, Compound) and e not in sides for e in group)
        for labels, tag in halves[: 1 if positive or is_alone else 2]:
            if shown.intersection(group):
                index |= dict.fromkeys(labels, len(nodes))
                nodes.append(
                    Node(labels, tag * (not empty.isdisjoint(group)), not marked.isdisjoint(labels))
                )
    edges: dict[tuple[int, int], Edge] = {}
    for kind, own in drawn.items():
        for e, f in own:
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
                constraint in redundant and kind in KINDS,
                (e, f) in path,
            )
            key = (tail, ~head if is_hidden else head)
            other = edges.setdefault(key, edge)  # arcs between two collapsed nodes become one
            best = edge if other.redundant and not edge.redundant else other
            edges[key] = best._replace(highlighted=edge.highlighted or other.highlighted)
    return Picture(nodes, list(edges.values()), is_whole)


def _neighbourhood(
    constraints: Iterable[Constraint], everything: set[Concept], around: Collection[str], depth: int
) -> set[Concept]:
    found: set[Concept] = {e for e in everything if isinstance(e, Basic) and term(e) in around}
    inclusions = between_concepts(constraints)
    for _ in range(depth):
        near = occurring(c for c in inclusions if c.left in found or basic(c.right) in found)
        near.update([e.filler for e in near if isinstance(e, Some)])
        if near <= found or len(found) > MAX_NODES:
            break
        found |= near
    return found


def _path(proof: Proof, graph: ConstraintGraph) -> Iterator[Arc]:
    """The arcs that a proof follows."""
    mirrored = {leaf for step in proof.steps() if step.rule == "dual" for leaf in step.steps()}
    for step in proof.steps():
        e, f = step.left, step.right
        if isinstance(e, RolePath) or isinstance(f, RolePath):
            continue
        if step.premises and step.rule not in ("sub-property", "chain", "conjunction"):
            continue
        route: list[Description] = [e, f]
        if step.rule == "tautology" and isinstance(e, AtLeast) and isinstance(f, AtLeast):
            numbers = reversed(graph.nodes.numbers.get(e.role, []))
            route = [e._replace(n=n) for n in numbers if f.n <= n <= e.n]
        yield from pairwise(map(complement, route[::-1]) if step in mirrored else route)
