"""Cuts the constraints that a proof cites down to a justification: none of them can be spared."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from ..model.descriptions import FRESH, Not, terms
from ..model.inclusions import Constraint, Inclusion, ordered
from ..reasoning.graph import ConstraintGraph
from ..reasoning.relations import reduced


def needed(query: Constraint, cited: Sequence[Constraint], engine: str) -> set[Constraint]:
    """`cited` is in the order of the proof."""

    def suffice(constraints: Collection[Constraint]) -> bool:
        return bool(ConstraintGraph(constraints, (), engine).conditions([query])[0])

    # What is needed needs the only source of a term that it starts from: one test for a chain.
    sources: dict[str, list[Constraint]] = defaultdict(list)
    for c in (*cited, _given(query)):
        for e in () if isinstance(c.right, Not) else terms(c.right):
            sources[e].append(c)
    kept, certain = set(cited), set[Constraint]()
    for c in reversed(cited):
        waiting = [c] if c not in certain and not suffice(kept - {c}) else []
        certain.update(waiting)
        for each in waiting:
            only = (sources[e] for e in _terms_needed(each) if len(sources[e]) == 1)
            more = {source for (source,) in only if source in kept} - certain
            waiting += more
            certain |= more
    for c in ordered(kept - certain):
        if suffice(kept - {c}):
            kept.remove(c)
    return kept


def _given(query: Constraint) -> Inclusion:
    """What the query supposes, as the right of a constraint."""
    return Inclusion(FRESH, reduced(query).left)


def _terms_needed(c: Constraint) -> set[str]:
    return terms(*c) if isinstance(c.right, Not) else terms(c.left)
