"""One small tagged graph with all its arcs at hand, so that its paths can be shown.

The rules say that a path exists. A walk on their arcs only finds one to show.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import pairwise

from ..model.descriptions import Concept, Description, Not, complement, order
from ..model.inclusions import Constraint, Inclusion
from .graph import ConstraintGraph
from .routes import Routes
from .tagged import KINDS, Arc, BottomNode, arcs, bottom_nodes, components, new_arcs


def dual_arc(arc: Arc) -> Arc:
    return complement(arc[1]), complement(arc[0])


class DisplayGraph:
    """Traces, pictures and steps all read this, and so they agree."""

    def __init__(
        self,
        constraints: Collection[Constraint],
        omega: Iterable[Concept] = (),
        engine: str = "auto",
        queries: Iterable[Inclusion] = (),
    ) -> None:
        self._stated = stated = ConstraintGraph(constraints, omega, engine, queries)
        self._more = new_arcs(stated)
        self.graph = stated.with_arcs(self._more.get("found", ()))

    @cached_property
    def arcs(self) -> dict[str, list[Arc]]:
        """By kind: the paper's three, and those that relations add."""
        label = self.graph.nodes.label
        found = {kind: arcs(self._stated, kind) for kind in KINDS}
        for kind, rows in self._more.items():
            found[kind] = [(label[e], label[f]) for e, f in rows]
        return found

    @cached_property
    def groups(self) -> list[tuple[Concept, ...]]:
        """The nodes of G(Σ, Ω) that have several labels."""
        return [group for group in components(self.graph, self.graph.nodes.number) if group[1:]]

    @cached_property
    def bottom(self) -> list[BottomNode]:
        return bottom_nodes(self.graph)

    @cached_property
    def bottom_of(self) -> dict[Description, BottomNode]:
        return {e: node for node in self.bottom for e in node.labels}

    def sorted_nodes(self, only: str = "") -> list[Description]:
        """Each description, followed by its complement; or only those of the "⊥" or "⊤" nodes."""
        rows = self.graph.ask({"": "node", "⊥": "bottom_node", "⊤": "top_node"}[only])
        nodes = sorted((node for (node,) in rows), key=lambda n: (abs(n), n < 0))
        return list(map(self.graph.nodes.description, nodes))

    @cached_property
    def _heads(self) -> dict[Description, dict[Description, bool]]:
        """For each node, where its arcs end, and whether each rests on a constraint."""
        found: dict[Description, dict[Description, bool]] = {}
        for kind, own in self.arcs.items():
            for arc in own if kind not in ("successor", "dual") else ():
                for e, f in (arc, dual_arc(arc)):
                    found.setdefault(e, {})[f] = kind not in ("tautological", "part")
        return {e: {f: heads[f] for f in sorted(heads, key=order)} for e, heads in found.items()}

    def route(self, start: Description, end: Description) -> list[Description]:
        """A path that uses the fewest constraints; nothing, if there is no path."""
        return Routes(start, lambda e: self._heads.get(e, {}).items()).to(end)

    def emptying(self, e: Description) -> Iterator[Arc]:
        """What gives a ⊥-node its rank: arcs and links to an inverse, down to ⊥ or to a clash."""
        while (node := self.bottom_of.get(e)) and (b := node.because):
            if node.clause == "i-b":
                yield from (arc for end in (b, Not(b)) for arc in pairwise(self.route(e, end)))
                return
            yield from pairwise(self.route(e, b)) if node.clause == "ii-a" else [(e, b)]
            e = b
