"""What the unions of an OWL file give, as constraints for a result that can hold no union."""

from ..model.descriptions import BOTTOM, Basic, Not, Some, existentials
from ..model.inclusions import Constraint, Inclusion, normal, ordered
from ..model.ontology import Ontology
from .graph import ConstraintGraph


def by_cases(ontology: Ontology, engine: str) -> list[Constraint]:
    """For the left of each union: the most specific that holds in every case, and the most general
    that is disjoint from every case."""
    covers = ontology.document.covers
    if not covers:
        return []
    lefts = {e for e, _ in covers}
    graph = ConstraintGraph(ontology.premises, (), engine)
    others = [e for e in graph.nodes.number if isinstance(e, Basic)] if graph.can_clash else []
    question = graph.about(lefts.union(others))
    label, (apart,) = question.omega.label, graph.answer(["widest_apart"], question)
    above = graph.holding(lefts)
    found = {Inclusion(e, BOTTOM) for e in lefts if BOTTOM in above[e]}
    lefts -= {e for e, _ in found}
    pairs = [(label(e), label(x)) for e, x in apart]
    found |= {normal(Inclusion(e, Not(x))) for e, x in pairs if e in lefts and x not in graph.empty}
    supers = {e: {f for f in above[e] if isinstance(f, Basic | Some)} for e in lefts}
    plain = ConstraintGraph(ontology.constraints, existentials(ontology.properties), engine)
    plainly = plain.holding(lefts.union(*supers.values()))
    for e in lefts:
        new = supers[e] - plainly[e]
        specific = (f for f in new if all(g in plainly[f] for g in new if f in plainly[g]))
        found.update(Inclusion(e, f) for f in specific)
    return list(plain.not_implied(ordered(found)))


def completed(ontology: Ontology, engine: str) -> Ontology:
    more = by_cases(ontology, engine)
    return ontology.stating([*ontology.constraints, *more], *ontology.notes) if more else ontology
