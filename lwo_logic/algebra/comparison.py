"""Two ontologies side by side, and what the one implies that the other does not."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from ..errors import LwoError
from ..model.descriptions import BOTTOM, Basic, Inclusion, Not, basic, normal, tautology
from ..model.ontology import Ontology
from ..reasoning.derived import in_play
from ..reasoning.graph import ConstraintGraph

MAX_CANDIDATES = 5_000_000
_BATCH = 1000


class Side:
    """One of two ontologies under comparison, with a node for each description of either."""

    def __init__(self, ontology: Ontology, descriptions: Collection[Basic], engine: str) -> None:
        self.ontology, self._descriptions, self._engine = ontology, descriptions, engine

    @cached_property
    def graph(self) -> ConstraintGraph:
        return ConstraintGraph(self.ontology.constraints, self._descriptions, self._engine)


def sides(first: Ontology, second: Ontology, engine: str) -> tuple[Side, Side]:
    first, second = in_play([first, second])
    descriptions = first.descriptions() | second.descriptions()
    return Side(first, descriptions, engine), Side(second, descriptions, engine)


def lost_constraints(old: Side, new: Side) -> list[Inclusion]:
    """The constraints that the old side states and the new one does not imply."""
    changed = old.ontology.constraints - new.ontology.constraints
    return new.graph.not_implied(changed) if changed else []


def lost_inclusions(old: Side, new: Side) -> list[Inclusion]:
    """Every inclusion that the old side implies and the new one does not.

    Of a description that is empty on the old side, only e ⊑ ⊥ counts.
    """
    changed = lost_constraints(old, new)
    if not changed:
        return []
    empty = old.graph.empty
    live = [c for c in changed if empty.isdisjoint(map(basic, c))]
    # The path of any other lost inclusion has an arc that was lost itself.
    candidates: set[Inclusion] = set()
    for lefts, rights, negated in _bounded(_around(old.graph, live)):
        lefts, rights = lefts - empty, rights - empty
        if negated:
            candidates.update(normal(Inclusion(e, Not(f))) for e in lefts for f in rights)
        else:
            candidates.update(Inclusion(e, f) for e in lefts for f in rights)
    lost = new.graph.not_implied(c for c in candidates if not tautology(c))
    return lost + [Inclusion(e, BOTTOM) for e in empty - new.graph.empty]


Block = tuple[set[Basic], set[Basic], bool]


def _around(graph: ConstraintGraph, constraints: list[Inclusion]) -> Iterator[Block]:
    """For each constraint, the descriptions before it on a path, and those after it."""
    for start in range(0, len(constraints), _BATCH):
        batch = constraints[start : start + _BATCH]
        rights = {f for _, f in batch if not isinstance(f, Not)}
        below = graph.below(
            {e for e, _ in batch} | {f.basic for _, f in batch if isinstance(f, Not)}
        )
        above, disjoint = graph.above(rights), graph.disjoint(rights)
        for e, f in batch:
            if isinstance(f, Not):
                yield below[e], below[f.basic], True
            else:
                yield below[e], above[f], False
                yield below[e], disjoint[f], True


def _bounded(blocks: Iterable[Block]) -> list[Block]:
    found, size = [], 0
    for block in blocks:
        found.append(block)
        size += len(block[0]) * len(block[1])
        if size > MAX_CANDIDATES:
            raise LwoError(
                f"more than {MAX_CANDIDATES:,} inclusions may have changed; project both "
                "ontologies onto the terms that matter first (diff has --keep), or use diff "
                "without --all"
            )
    return found
