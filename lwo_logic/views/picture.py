"""What a picture of the tagged constraint graph shows."""

from collections.abc import Collection, Iterable, Iterator, Sequence, Set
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
from ..model.groups import among, plus, singles, with_groups
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_concepts,
    normal,
    occurring,
)
from ..model.ontology import Ontology
from ..model.proofs import Proof
from ..reasoner import Explanation, Reasoner
from ..reasoning.display import DisplayGraph, dual_arc
from ..reasoning.graph import ConstraintGraph
from ..reasoning.relations import reduced
from ..reasoning.tagged import KINDS, Arc, BottomNode, components

MAX_NODES = 200
ADVICE = "ask a query to see only its part"


class TooLarge(LwoError):
    pass


class Node(NamedTuple):
    labels: tuple[Description, ...]
    tag: str = ""  # "⊥-node", "⊤-node" or nothing
    highlighted: bool = False
    ranked: BottomNode | None = None
    remark: str = ""


class Edge(NamedTuple):
    tail: int
    head: int
    kind: str  # as in DisplayGraph.arcs; "inverse", "clash"; "disjoint" if ¬ nodes are hidden
    redundant: bool = False
    highlighted: bool = False
    clashes: bool = False


class Picture(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]
    is_whole: bool
    title: str
    explanation: Explanation | None = None
    is_overview: bool = False
    is_world: bool = False  # it shows the explanation's counter-example in place of the graph


def picture(
    reasoner: Reasoner,
    explanation: Explanation | None = None,
    keep: Collection[str] = (),
    positive: bool = False,
    around: Collection[str] = (),
    depth: int = 1,
    advice: str = ADVICE,
) -> Picture:
    """Of a graph that is too large, a query gets the part that it reaches, or else its proof.

    A query that the search refutes gets its counter-example.

    `advice` tells the user how this front end narrows a picture.
    """
    ontology, engine = reasoner.ontology, reasoner.graph.engine
    if explanation is not None and explanation.counter_example and not (keep or around):
        return Picture([], [], True, "A counter-example", explanation, is_world=True)
    asked, proofs = (
        (explanation.inclusions, explanation.proofs) if explanation is not None else ((), ())
    )
    queries = [reduced(q) if isinstance(q, RoleInclusion) else q for q in asked]
    opaque = [c for proof in proofs for c in proof.justification if c in ontology.opaque]
    constraints = plus(ontology.premises, opaque) if opaque else ontology.premises
    everything = ontology.descriptions() | occurring([*singles(constraints), *queries])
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
        drawn = {c for c in singles(constraints) if inside >= occurring([c])}
        written = list(map(ontology.as_written, with_groups(drawn, among(ontology.groups, inside))))
        display = DisplayGraph(written, inside, engine, queries)
        shapes = display.graph.nodes.relations.shapes
        shown = inside | shapes.basics | shapes.positive | shapes.negative
    if len(shown) > room:
        raise TooLarge(
            f"the graph has {len(shown) * MAX_NODES // room:,} nodes, too many to read (the limit "
            f"is {MAX_NODES}); {advice}, or project the ontology first"
        )
    emptiness = {Inclusion(e, BOTTOM) for e in shown}
    emptiness.difference_update(reasoner.graph.not_implied(emptiness))
    ranking = display
    if not is_whole:  # what gives a node its rank may lie outside the picture
        reached = {c for query in emptiness for c in reasoner.involved(query)}
        ranking = DisplayGraph(reached, inside, engine, queries) if reached else display
    path = set(_followed(reasoner, queries, proofs, display, ranking))
    marked = {e for arc in (*path, *queries) for e in arc}
    if positive:
        marked = set(map(basic, marked))
        path |= set(map(dual_arc, path))
    kept = [e for e in shown if terms(e) and terms(e).issubset(keep)]
    marked.update(kept, map(Not, kept))

    nodes, empty = list[Node](), {e for e, _ in emptiness}
    for group in components(display.graph, shown | set(display.graph.nodes.restrictions)):
        if shown.isdisjoint(group):
            continue
        ranked, duals = ranking.bottom_of.get(group[0]), tuple(map(Not, group))
        is_empty = bool(ranked) or not empty.isdisjoint(group)
        nodes.append(Node(group, "⊥-node" * is_empty, not marked.isdisjoint(group), ranked))
        # A node that no constraint has gets no dual arc, and so needs no complement.
        if not positive and not all(isinstance(e, Compound) and e not in sides for e in group):
            nodes.append(Node(duals, "⊤-node" * is_empty, not marked.isdisjoint(duals)))
    judged = ontology
    if not is_whole:  # reducing all the rest would take far longer than drawing
        judged = Ontology().stating(ontology.constraints & set(map(normal, written)))
    redundant = judged.constraints - reduce(judged, engine=engine).constraints
    if proofs:  # a proof beyond the paper takes several steps over one found arc
        found = (arc for kind, own in display.arcs.items() if kind not in KINDS for arc in own)
        path.update(arc for arc in found if marked.issuperset(arc))
    edges = _Edges(nodes, path, positive)
    edges.add_arcs(display, redundant)
    edges.add_emptiness(ranking)
    title = f"{'The' if is_whole else 'Part of the'} tagged constraint graph"
    title += ", without its negated half" * positive
    return Picture(nodes, list(edges.found.values()), is_whole, title, explanation)


class _Edges:
    def __init__(self, nodes: Sequence[Node], path: Set[Arc], positive: bool) -> None:
        self._nodes, self._path, self._positive = nodes, path, positive
        self._index = {e: i for i, node in enumerate(nodes) for e in node.labels}
        self.found: dict[tuple[int, int, bool], Edge] = {}

    def _key(self, arc: Arc) -> tuple[int, int, bool] | None:
        """The ends, and whether the head stands for its complement. None, if it is not drawn."""
        e, f = arc
        is_hidden = self._positive and isinstance(f, Not)
        tail, head = self._index.get(e), self._index.get(basic(f) if is_hidden else f)
        if tail is None or head is None or (tail == head and not is_hidden):
            return None
        return tail, head, is_hidden

    def add_arcs(self, display: DisplayGraph, redundant: Set[Constraint]) -> None:
        for kind, own in display.arcs.items():
            for e, f in () if self._positive and kind == "dual" else own:
                if not (key := self._key((e, f))):
                    continue
                is_dual = isinstance(e, Not)
                stated = Inclusion(basic(f), basic(e)) if is_dual else Inclusion(basic(e), f)
                is_redundant = normal(stated) in redundant and kind in KINDS
                edge = Edge(
                    *key[:2], "disjoint" if key[2] else kind, is_redundant, (e, f) in self._path
                )
                other = self.found.setdefault(key, edge)  # arcs between collapsed nodes become one
                best = edge if other.redundant and not edge.redundant else other
                self.found[key] = best._replace(highlighted=edge.highlighted or other.highlighted)

    def add_emptiness(self, ranking: DisplayGraph) -> None:
        """The links between inverses, and the clashes, that give the ⊥-nodes their ranks."""
        for node in self._nodes:
            if not node.ranked or not (b := node.ranked.because):
                continue
            e, clause = node.labels[0], node.ranked.clause
            if clause in ("ii-b", "ii-c") and (key := self._key((e, b))):
                is_followed = any((label, b) in self._path for label in node.labels)
                self.found[key] = Edge(*key[:2], "inverse", highlighted=is_followed)
            elif clause == "i-b" and self._positive:
                # ¬b is hidden, so the clash shows where the path to it crosses a disjointness.
                across = next(
                    a for a in pairwise(ranking.route(e, Not(b))) if isinstance(a[1], Not)
                )
                for key in (self._key(across), self._key(dual_arc(across))):
                    if key and key in self.found:
                        self.found[key] = self.found[key]._replace(clashes=True)
            elif clause == "i-b" and (key := self._key((b, Not(b)))):
                edge = self.found.get(key) or Edge(*key[:2], "clash")
                self.found[key] = edge._replace(clashes=True)


def _followed(
    reasoner: Reasoner,
    queries: Sequence[Inclusion],
    proofs: Sequence[Proof],
    display: DisplayGraph,
    ranking: DisplayGraph,
) -> Iterator[Arc]:
    """The arcs behind a yes: those that its trace names; beyond the paper, its proof's too."""
    if not proofs:
        return
    is_beyond = reasoner.graph.needs_arcs(queries)
    for e, f in queries:
        yield from pairwise(display.route(e, f))
        yield from ranking.emptying(e)
        if isinstance(f, Not):
            yield from ranking.emptying(f.basic)
    for proof in proofs if is_beyond else ():
        yield from () if proof.argument else _path(proof, display.graph)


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
