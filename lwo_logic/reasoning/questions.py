"""The facts that put a question to a graph: its queries, and nodes for what only they mention."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ..datalog.program import Row
from ..model.descriptions import Concept, basic
from ..model.inclusions import Constraint, between_concepts, occurring
from .facts import Nodes, Omega
from .relations import reduced, shape_facts
from .shapes import Shapes


class Question(NamedTuple):
    omega: Omega
    pairs: list[Row]  # the two nodes of each query
    given: dict[str, Collection[Row]]


def lightweight_question(nodes: Nodes, queries: Sequence[Constraint]) -> Question:
    """Asks the paper's rules whether the queries follow."""
    omega = Omega(nodes, occurring(queries))
    pairs = list(map(omega.pair, between_concepts(queries)))
    return Question(omega, pairs, {"query": set(pairs), "omega": omega.facts()})


def question_with_arcs(nodes: Nodes, queries: Sequence[Constraint]) -> Question:
    """Asks the same of the rules beyond the paper, which find more arcs."""
    inclusions = list(map(reduced, queries))
    omega, _, given = about(nodes, {e for e, _ in inclusions}, {basic(f) for _, f in inclusions})
    pairs = list(map(omega.pair, inclusions))
    return Question(omega, pairs, given | {"query": set(pairs)})


def about(nodes: Nodes, contexts: Collection[Concept], sought: Iterable[Concept] = ()) -> Question:
    """Asks what holds of the contexts, among the graph's descriptions and the sought ones."""
    own, old = Shapes(contexts, sought), nodes.relations.shapes
    omega = Omega(nodes, [*own.basics, *own.positive, *own.negative])
    new = own.positive - old.positive, own.negative - old.negative
    given: dict[str, Collection[Row]] = dict(shape_facts(*new, omega.number, nodes.role))
    given["omega_part"] = given.pop("part")
    given["context"] = {(omega.number(e),) for e in contexts}
    return Question(omega, [], given | {"omega": omega.facts()})
