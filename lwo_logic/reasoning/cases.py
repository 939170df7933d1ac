"""What unions give, as constraints for a result that may leave the unions out."""

from ..model.descriptions import BOTTOM, Basic, Not, Some, existentials
from ..model.groups import plus
from ..model.inclusions import Constraint, Inclusion, between_concepts, normal, occurring, ordered
from ..model.ontology import Ontology
from .graph import ConstraintGraph
from .questions import about


def completed(ontology: Ontology, engine: str) -> Ontology:
    """The ontology, with the constraints that follow by cases."""
    more = _by_cases(ontology, engine) if ontology.document.covers else []
    return ontology.stating(plus(ontology.constraints, more), *ontology.notes) if more else ontology


def _by_cases(ontology: Ontology, engine: str) -> list[Constraint]:
    """For the left of each union: the most specific that holds in every case, and the most general
    that is disjoint from every case."""
    lefts = {e for e, _ in between_concepts(ontology.document.covers)}
    graph = ConstraintGraph(ontology.premises, (), engine)
    others = [e for e in graph.nodes.number if isinstance(e, Basic)] if graph.can_clash else []
    question = about(graph.nodes, lefts.union(others))
    label, (disjoint,) = question.omega.label, graph.answer(["widest_apart"], question)
    above = graph.subsumers(lefts)
    found = {Inclusion(e, BOTTOM) for e in lefts if BOTTOM in above[e]}
    lefts -= {e for e, _ in found}
    pairs = [(label(e), label(x)) for e, x in disjoint]
    found |= {normal(Inclusion(e, Not(x))) for e, x in pairs if e in lefts and x not in graph.empty}

    inclusions = [Inclusion(e, f) for e in lefts for f in above[e] if isinstance(f, Basic | Some)]
    no_unions = ConstraintGraph(ontology.constraints, existentials(ontology.properties), engine)
    question = about(no_unions.nodes, occurring(inclusions))
    question.given["by_cases"] = list(map(question.omega.pair, inclusions))
    label, (closest,) = question.omega.label, no_unions.answer(["closest_by_cases"], question)
    found.update(Inclusion(label(e), label(f)) for e, f in closest)
    return list(no_unions.not_implied(ordered(found)))
