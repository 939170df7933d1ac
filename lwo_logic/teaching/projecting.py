"""The procedure Projection (section 5.2) step by step."""

from collections.abc import Set

from ..model.descriptions import BOTTOM, AtLeast, Basic, Role, terms
from ..model.inclusions import Inclusion, normal
from ..model.names import counted, listed
from ..model.ontology import Ontology
from ..reasoning.display import DisplayGraph
from ..reasoning.graph import ConstraintGraph
from ..views.pen import Pen
from ..views.stages import Stage, Words
from ..views.trace import MAX_WHOLE
from .graphs import closure, constructed, few, heading, lightweight_part
from .minimizing import Steps, minimized


def project_steps(
    ontology: Ontology, kept: Set[str], closed: bool, pen: Pen, engine: str = "auto"
) -> Steps:
    constraints, words = lightweight_part(ontology, engine), Words(pen)
    before = heading("Projection (section 5.2)", pen, ontology)
    before.append(f"W = {{{listed(list(map(pen.names.term, sorted(kept))), 30)}}}")
    if not (is_whole := len(constraints) <= MAX_WHOLE):
        constraints = _reached(constraints, kept, engine)
        reached = counted(len(constraints), "constraint")
        before.append(f"Only the {reached} that W reaches, and the paths within W, are shown.")
    few(constraints, "the graph")
    display = DisplayGraph(constraints, (), engine)
    nodes = [e for e in display.graph.nodes.number if e != BOTTOM]
    inside = [e for e in nodes if terms(e) <= kept]
    paths = closure(display.graph, nodes if is_whole else inside)
    stated = set(map(normal, constraints))
    added = [c for c in paths if c not in stated and c.right != BOTTOM]
    arcs = [c for c in paths if terms(*c) <= kept]

    def origin(c: Inclusion) -> str:
        if c.right == BOTTOM:
            return pen.prose("its tag: it is a ⊥-node")
        return "stated" if c in stated else "added in step 2"

    rows = [
        (f"drop  {words.node(e)}", "not in W; its complement and its arcs go with it")
        for e in nodes
        if e not in inside
    ]
    rows += [(f"keep  {words.path(c)}", origin(c)) for c in arcs]
    stages = [
        constructed(display, "G(Σ)", words),
        Stage(
            "The transitive closure G*(Σ): an arc, with its dual, for each longer path",
            [(f"add   {words.path(c)}", f"by {words.path(display.route(*c))}") for c in added],
        ),
        Stage("The graph G_W: only the labels in W stay", rows),
    ]
    if closed:
        empty: list[Basic] = [*sorted(ontology.classes - kept)]
        empty += [AtLeast(1, Role(p)) for p in sorted(ontology.properties - kept)]
        few(empty, "the closed fragment")
        arcs += [Inclusion(e, BOTTOM) for e in empty]
        rows = [(f"add   {words.path((e, BOTTOM))}", "not in W") for e in empty]
        stages.append(Stage("The closed fragment: the other terms are empty (section 2.2)", rows))
    return minimized(before, stages, arcs, words, engine)


def _reached(constraints: list[Inclusion], kept: Set[str], engine: str) -> list[Inclusion]:
    graph = ConstraintGraph(constraints, (), engine)
    found = graph.involved_from(e for e in graph.nodes.number if e != BOTTOM and terms(e) <= kept)
    return [c for c in constraints if normal(c) in found]
