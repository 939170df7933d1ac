"""Two ontologies side by side, and what the one implies that the other does not."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from ..errors import LwoError
from ..model.descriptions import BOTTOM, AtLeast, Basic, Concept, Not, basic, basics, some
from ..model.document import Document
from ..model.groups import missing_from, singles
from ..model.inclusions import (
    Constraint,
    Inclusion,
    between_concepts,
    between_roles,
    is_lightweight,
    normal,
    occurring,
    tautology,
)
from ..model.ontology import Ontology
from ..reasoning.cases import completed
from ..reasoning.consequences import Consequences
from ..reasoning.datatypes import Datatypes
from ..reasoning.graph import ConstraintGraph
from ..reasoning.logics import Logic
from ..reasoning.module import module, presupposed
from ..reasoning.relations import Relations
from .minimize import minimal

MAX_CANDIDATES = 5_000_000
_BATCH = 1000


class Compared:
    """One of two ontologies under comparison, with a node for each description of either."""

    def __init__(self, ontology: Ontology, descriptions: Collection[Basic], engine: str) -> None:
        self.ontology, self._descriptions, self.engine = ontology, descriptions, engine

    @cached_property
    def graph(self) -> ConstraintGraph:
        return ConstraintGraph(self.ontology.premises, self._descriptions, self.engine)

    @cached_property
    def is_lightweight(self) -> bool:
        return all(map(is_lightweight, singles(self.ontology.premises)))

    @cached_property
    def lightweight(self) -> "Compared":
        """All that it implies in the paper's logic."""
        if self.is_lightweight:
            return self
        ontology = self.completed.ontology
        constraints, _ = minimal(
            Consequences(self.completed.graph, ontology.terms).lightweight(), self.engine
        )
        part = replace(ontology, document=Document()).stating(constraints)
        return Compared(part, self._descriptions, self.engine)

    @cached_property
    def completed(self) -> "Compared":
        """With the disjointness that its unions give, which no arc of the graph shows."""
        ontology = completed(self.ontology, self.engine)
        return (
            self
            if ontology is self.ontology
            else Compared(ontology, self._descriptions, self.engine)
        )


def sides(first: Ontology, second: Ontology, engine: str) -> tuple[Compared, Compared]:
    descriptions = first.descriptions() | second.descriptions()
    restrictions = {e for e in descriptions if isinstance(e, AtLeast)}
    if any(e.n > 1 for e in restrictions):  # a sub-property has the numbers of both sides
        roles = between_roles([*first.sources, *second.sources])
        descriptions |= Relations(roles, restrictions).with_related_roles(restrictions)
    return Compared(first, descriptions, engine), Compared(second, descriptions, engine)


def not_entailed(old: Ontology, new: Ontology, engine: str) -> tuple[list[Constraint], bool]:
    """What the old side states and the new one does not imply by the rules, and whether the
    rules are complete for that."""
    changed = list(missing_from(new.constraints, old.constraints))
    if not changed:
        return [], True
    part = module(new, set().union(*map(presupposed, changed)) & new.terms)
    roles = {e for side in occurring(changed) for e in basics(side) if isinstance(e, AtLeast)}
    graph = ConstraintGraph(part.premises, {some(e.role) for e in roles}, engine)
    is_complete = Logic(part.sources, graph).is_complete
    unsure = {c for c in changed if not is_complete(c)}
    found = graph.conditions(changed)
    lost = [c for c, holds in zip(changed, found, strict=True) if not holds]
    return lost, unsure.isdisjoint(lost) and not Datatypes(part, graph).could_matter(lost)


def lost_flat(old: Compared, new: Compared, stated: list[Constraint]) -> set[Constraint]:
    """Every flat inclusion, and each of the `stated` ones, that only the old side has."""
    lost = set[Constraint](lost_inclusions(old.lightweight, new.lightweight))
    if old.is_lightweight and new.is_lightweight:
        return lost
    if not stated and old.ontology.document.covers.keys() <= new.ontology.document.covers.keys():
        return set()
    before, after = (Consequences(side.graph, old.ontology.terms) for side in (old, new))
    empty, still = old.graph.empty, after.all_links()
    candidates: list[Constraint] = [
        c for c in before.role_inclusions() if some(c.left) not in empty
    ]
    for e, links in before.all_links().items():
        candidates += [Inclusion(e, f) for f in links - still[e] if e not in empty]
        if len(candidates) > MAX_CANDIDATES:
            raise _too_many()
    vacant = {*empty, *(e.role for e in empty if isinstance(e, AtLeast) and e.n == 1)}
    beyond = (c for c in stated if not is_lightweight(c) and c.left not in vacant)
    roles = new.graph.not_implied(between_roles(candidates))
    linked = (c for c in between_concepts(candidates) if c.left not in new.graph.empty)
    return lost.union(beyond, roles, linked)


def lost_inclusions(old: Compared, new: Compared) -> list[Inclusion]:
    """Every inclusion that the old side implies and the new one does not; both are lightweight.

    Of a description that is empty on the old side, only e ⊑ ⊥ counts.
    """
    changed = between_concepts(not_entailed(old.ontology, new.ontology, new.engine)[0])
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


Block = tuple[set[Concept], set[Concept], bool]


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
            raise _too_many()
    return found


def _too_many() -> LwoError:
    return LwoError(
        f"more than {MAX_CANDIDATES:,} inclusions may have changed; project both ontologies onto "
        "the terms that matter first (diff has --keep), or use diff without --all"
    )
