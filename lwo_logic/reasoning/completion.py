"""What the search adds to the rules about many classes at once: inclusions, and disjointness."""

from collections.abc import Iterable, Mapping, Set
from typing import NamedTuple

from ..model.descriptions import BOTTOM, AtLeast, Basic, Description, Not, Role, basic, order
from ..model.groups import plus
from ..model.inclusions import Inclusion, normal
from ..model.sorts import kinds_of
from .answers import Decider, Doubt
from .exactness import ANY_CLASSES
from .graph import ConstraintGraph

# At the normal effort, the pairs of more classes than this are not tried for disjointness.
MOST_PAIRED = 300


class Completion(NamedTuple):
    graph: ConstraintGraph  # with an arc for each inclusion that the search proved
    proved: tuple[Inclusion, ...] = ()
    undecided: tuple[Basic, ...] = ()  # of which more may follow
    doubt: Doubt = Doubt()  # why


def completion(
    decider: Decider, classes: Set[str], properties: Iterable[str] = (), with_pairs: bool = False
) -> Completion:
    """Decides which of the terms are empty, which classes include which, and `with_pairs` which
    are disjoint. It adds nothing to an ontology that is inconsistent."""
    if decider.exactness.is_exact() or decider.inconsistency.holds:
        return Completion(decider.graph)
    goals: list[Basic] = [*sorted(classes), *(AtLeast(1, Role(p)) for p in sorted(properties))]
    if decider.effort == "rules" or decider.is_too_large:
        return Completion(
            decider.graph, (), tuple(goals), decider.own(decider.unsearched([ANY_CLASSES]))
        )
    is_data = kinds_of(decider.ontology).is_data
    classes = {iri for iri in classes if not is_data(iri)}
    goals = [e for e in goals if not (isinstance(e, str) and e not in classes)]
    found = Completion(_with([], goals, decider.graph))
    found = _settled(found, decider, _known(found.graph, goals, classes), None)
    if with_pairs and len(classes) > MOST_PAIRED and decider.effort == "normal":
        reason = (
            f"more than {MOST_PAIRED} classes are tried for disjointness only with --effort full"
        )
        return found._replace(doubt=found.doubt._replace(reasons=(*found.doubt.reasons, reason)))
    if with_pairs:
        found = _with_disjointness(found, decider, classes)
    return found


def _with(
    proved: list[Inclusion], goals: Iterable[Basic], graph: ConstraintGraph
) -> ConstraintGraph:
    if not proved and all(e in graph.nodes.number for e in goals):
        return graph
    omega = [*goals, *(e for e in graph.nodes.number if isinstance(e, Basic))]
    return ConstraintGraph(plus(graph.constraints, proved), omega, graph.engine)


def _known(
    graph: ConstraintGraph, goals: Iterable[Basic], classes: Set[str]
) -> dict[Basic, set[Description]]:
    """For each goal that the rules do not find empty, the classes that they find above it."""
    live = [e for e in goals if e not in graph.empty]
    above = graph.above(live)
    return {e: {f for f in above[e] if f in classes} for e in live}


def _with_disjointness(found: Completion, decider: Decider, classes: Set[str]) -> Completion:
    known = _known(found.graph, sorted(classes), classes)
    disjoint, claims = found.graph.disjoint(known), dict[Basic, set[Description]]()
    for e, above in known.items():
        later = (f for f in known if order(e) < order(f) and f not in above and e not in known[f])
        claims[e] = {Not(f) for f in later if f not in disjoint[e]}
    return _settled(found, decider, known, claims)


def _settled(
    before: Completion,
    decider: Decider,
    known: Mapping[Basic, Set[Description]],
    claims: Mapping[Basic, Set[Description]] | None,
) -> Completion:
    """Without `claims`, all inclusions in a class or in ⊥ are sought."""
    search = decider.search
    found = search.settle(known, claims or {e: {BOTTOM} for e in known if claims is None})
    proved = [normal(Inclusion(e, f)) for e, f in found.proved if basic(f) != e]
    # A model of a class counts only if the individuals have one too.
    undecided = {*before.undecided, *(found.open if search.is_consistent else known)}
    unread = list(dict.fromkeys([*before.doubt.nearest, *found.unread]))
    return Completion(
        _with(proved, (), before.graph),
        (*before.proved, *proved),
        tuple(sorted(undecided, key=order)),
        decider.own(decider.doubt(unread, bool(undecided))),
    )
