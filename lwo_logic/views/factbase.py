"""The fact base as text that clingo reads beside the rule files."""

from collections.abc import Iterator, Sequence

from ..model.descriptions import Inclusion, occurring
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from ..reasoning.tagged import rank_question
from .pen import Pen


def fact_lines(reasoner: Reasoner, queries: Sequence[Inclusion], pen: Pen) -> Iterator[str]:
    """Names appear only in comments, each on one line, so they can never become rules."""
    constraints = {*reasoner.ontology.constraints, *reasoner.inherited(queries)}
    omega = reasoner.ontology.descriptions() | occurring(queries)
    graph = ConstraintGraph(constraints, omega, reasoner.graph.engine)
    pairs, _ = graph.question(queries)
    nodes, names = graph.nodes, pen.names
    for predicate, rows in {**graph.facts, **rank_question(graph), "query": pairs}.items():
        for row in sorted(set(rows)):
            fact = f"{predicate}({', '.join(map(str, row))})."
            if predicate in ("inclusion", "disjointness", "query"):
                sign = -1 if predicate == "disjointness" else 1
                fact = f"{fact:24}% {names.inclusion(nodes.inclusion(row[0], sign * row[1]))}"
            elif predicate != "level":
                fact = f"{fact:24}% {names.description(nodes.label[row[0]])}"
            yield fact
