"""MinimizeConstraints (section 4.2, Figure 3) step by step. Every other procedure ends with it."""

from collections.abc import Sequence
from typing import NamedTuple

from ..algebra.smallest import generated
from ..model.descriptions import BOTTOM, AtLeast, Concept, Not, basic
from ..model.inclusions import Inclusion, dual, ordered, tautology
from ..model.names import counted
from ..model.ontology import Ontology
from ..reasoning.collapsed import Collapsed, collapsed
from ..reasoning.display import DisplayGraph
from ..reasoning.graph import ConstraintGraph
from ..views.pen import Pen
from ..views.stages import Row, Stage, Words, Worked
from .graphs import constructed, few, heading, lightweight_part, listing


class Steps(NamedTuple):
    worked: Worked
    result: list[Inclusion]


def minimize_steps(ontology: Ontology, pen: Pen, engine: str = "auto") -> Steps:
    few(ontology.constraints, "the graph")
    constraints, words = lightweight_part(ontology, engine), Words(pen)
    stages = [
        Stage(f"The input Σ: {counted(len(constraints), 'constraint')}", listing(constraints, pen)),
        constructed(DisplayGraph(constraints, (), engine), "G(Σ)", words),
    ]
    before = heading("MinimizeConstraints (section 4.2, Figure 3)", pen, ontology)
    return minimized(before, stages, constraints, words, engine)


def minimized(
    before: list[str], stages: list[Stage], arcs: Sequence[Inclusion], words: Words, engine: str
) -> Steps:
    """The stages so far, and then those that lead from some arcs to the result."""
    graph = ConstraintGraph(arcs, (), engine)
    graphs, result = _Minimal(graph, collapsed(graph), words), ordered(generated(graph))
    last = [
        Stage("MinimizeGraph: an arc goes, with its dual, if a path remains", graphs.pruned(arcs)),
        Stage("GenerateConstraints", [*map(graphs.origin, result), *graphs.unsaid(result)]),
        Stage(f"The result: {counted(len(result), 'constraint')}", listing(result, words.pen)),
    ]
    return Steps(Worked(before, [*stages, *last]), result)


class _Minimal(NamedTuple):
    """Puts into words what rules/7-minimization.dl has decided."""

    graph: ConstraintGraph
    essential: Collapsed
    words: Words

    def node(self, e: Concept) -> int:
        number = self.graph.nodes.number[e]
        return self.essential.lowest.get(number, number)

    def labels(self, e: Concept) -> list[Concept]:
        node = self.node(e)
        return [self.graph.nodes.label[n] for n in self.essential.cycles.get(node, [node])]

    def pruned(self, arcs: Sequence[Inclusion]) -> list[Row]:
        essential, words = self.essential, self.words
        needed = {(False, *arc) for arc in essential.inclusions}
        needed |= {(True, *pair) for pair in essential.disjointnesses}
        verdicts, kept = dict[Inclusion, tuple[str, str]](), []
        for c in arcs:
            sides, is_across = (c.left, basic(c.right)), isinstance(c.right, Not)
            ends = [self.node(e) for e in sides]
            key = (is_across, *(sorted(ends) if is_across else ends))
            if tautology(c):
                verdicts[c] = "drop", "it is a tautology"
            elif empty := [e for e in sides if self.node(e) in essential.empty]:
                tag = words.pen.prose("⊥-node")
                verdicts[c] = "drop", f"{words.node(empty[0])} is a {tag}, and its tag says more"
            elif ends[0] == ends[1]:
                verdicts[c] = "drop", f"it is inside the node {words.group(self.labels(c.left))}"
                kept.append(c)
            elif key in needed:
                needed.remove(key)  # a second arc between the same nodes has a path
                verdicts[c] = "keep", ""
                kept.append(c)
        rest = DisplayGraph(kept, self.graph.nodes.number, self.graph.engine)
        for c in arcs:
            if c not in verdicts:
                verdicts[c] = "drop", f"there is the path {words.path(rest.route(*c))}"
        return [(f"{verdicts[c][0]}  {words.path(c)}", verdicts[c][1]) for c in arcs]

    def origin(self, c: Inclusion) -> Row:
        words, (e, f) = self.words, c
        if f == BOTTOM:
            reason = words.pen.prose("for a ⊥-node")
        elif isinstance(f, Not):
            reason = f"for an arc; its dual, {words.pen.names.inclusion(dual(c))}, says the same"
        elif self.node(e) == self.node(f):
            reason = f"for a cycle through the labels of {words.group(self.labels(e))}"
        elif self.labels(e)[1:] or self.labels(f)[1:]:
            ends = (words.group(self.labels(side)) for side in (e, f))
            reason = f"for the arc {words.pen.prose(' → ').join(ends)}"
        else:
            reason = "for an arc"
        return f"add   {words.pen.names.inclusion(c)}", reason

    def unsaid(self, result: Sequence[Inclusion]) -> list[Row]:
        """What the printed procedure would add besides."""
        rows, names = [], self.words.pen.names
        for e in (self.graph.nodes.label[node] for node in sorted(self.essential.empty)):
            if isinstance(e, AtLeast) and Inclusion(e, BOTTOM) not in result:
                reason = "its inverse is empty" if e.n == 1 else "a lower number is empty"
                rows.append((f"skip  {names.inclusion((e, BOTTOM))}", f"it follows: {reason}"))
        for tail, head in sorted(self.graph.arcs.tautological):
            if tail not in self.essential.empty:
                arc = self.graph.nodes.inclusion(tail, head)
                rows.append((f"skip  {names.inclusion(arc)}", "it is a tautology"))
        return rows
