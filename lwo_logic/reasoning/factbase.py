"""The fact base as text that clingo reads beside the rule files."""

from collections.abc import Iterator, Sequence

from ..datalog.program import Row
from ..model.descriptions import Not, basics
from ..model.groups import plus
from ..model.inclusions import Constraint
from ..model.names import Names
from ..model.ontology import Ontology
from .graph import ConstraintGraph
from .tagged import rank_question

_PAPER = ("description", "bottom", "inclusion", "disjointness", "at_least", "member")
_OF_ROLES = ("role", "role_inclusion", "chain")


def fact_lines(
    ontology: Ontology, queries: Sequence[Constraint], names: Names, engine: str = "auto"
) -> Iterator[str]:
    """Names appear only in comments, each on one line, so they can never become rules."""
    omega = ontology.descriptions().union(*(basics(side) for query in queries for side in query))
    graph = ConstraintGraph(plus(ontology.premises, ontology.opaque), omega, engine)
    question = graph.question(queries)
    is_beyond = graph.nodes.relations or "context" in question.given
    facts = {p: set(rows) for p, rows in graph.facts.items() if p in _PAPER or is_beyond}
    ranks = {} if graph.find_arcs else rank_question(graph)
    for predicate, rows in {**ranks, **question.given}.items():
        facts.setdefault(predicate, set()).update(rows)
    label = question.omega.label
    role = {i: r for r, i in graph.nodes.role.items()}

    def comment(predicate: str, row: Row) -> str:
        if predicate in ("inclusion", "disjointness", "query"):
            is_negated = predicate == "disjointness" or row[1] < 0
            f = label(abs(row[1]))
            return names.inclusion((label(row[0]), Not(f) if is_negated else f))
        if predicate in _OF_ROLES:
            return ", ".join(names.description(role.get(i) or role[-i].inverse) for i in row)
        return names.description(label(row[1] if predicate in ("member", "disjunct") else row[0]))

    for predicate, rows in facts.items():
        for row in sorted(rows):
            fact = f"{predicate}({', '.join(map(str, row))})."
            yield fact if predicate == "level" else f"{fact:24}% {comment(predicate, row)}"
