"""Drops the constraints that follow along paths, links, role inclusions and chains."""

from collections import deque
from collections.abc import Callable, Collection, Sequence, Set
from itertools import filterfalse

from ..model.descriptions import Chain, Compound, Role, some
from ..model.inclusions import (
    C,
    Constraint,
    Inclusion,
    RoleInclusion,
    between_classes,
    between_concepts,
    between_roles,
    converse,
    dual,
    is_lightweight,
    ordered,
    tautology,
)
from ..model.names import counted
from ..model.proofs import Note
from ..reasoning.detours import detours
from ..reasoning.graph import ConstraintGraph
from ..reasoning.roles import doubtful_chains
from .irredundant import irredundant

# Each try in `_spare` loads the n constraints again. It makes max(4, MAX_WORK / n) tries.
MAX_WORK = 20_000
Rewrite = Callable[[Collection[Inclusion], str], Collection[Inclusion]]


def definitions(constraints: Collection[Constraint]) -> set[Constraint]:
    """Both halves of each equivalence that has a compound side."""
    # One half has the compound on its left, and few constraints do.
    halves = [c for c in constraints if type(c[0]) is not str and isinstance(c[0], Compound)]
    converses = set(filter(None, map(converse, halves)))
    others = converses.intersection(constraints) if converses else converses
    return others.union(filter(None, map(converse, others)))


class Pruner:
    """Drops redundant constraints, but keeps what tools without a reasoner need.

    Definitions always stay, and serve as premises only with `by_definitions`.
    A ⊑ B goes only if the lightweight constraints that stay imply it.
    """

    def __init__(self, engine: str, by_definitions: bool = False) -> None:
        self._engine, self._by_definitions = engine, by_definitions
        self._untried = 0

    @property
    def notes(self) -> list[Note]:
        """A note if the search stopped at its limit."""
        text = (
            f"stopped at a limit on the work, with {counted(self._untried, 'constraint')} that "
            "may follow from the others; reducing the result again may drop some"
        )
        return [Note(text)] if self._untried else []

    def pruned(
        self,
        constraints: Sequence[Constraint],
        rewrite: Rewrite = lambda constraints, _: constraints,
    ) -> set[Constraint]:
        """An equivalent set; of two constraints that would do, it has the earlier."""
        engine, whole = self._engine, definitions(constraints)
        rest = _without(whole, list(filterfalse(tautology, between_concepts(constraints))))
        among_roles = self._needed_roles(between_roles(constraints))
        premises: list[Constraint] = [*among_roles, *rest, *(whole if self._by_definitions else ())]
        graph, others = (
            ConstraintGraph(premises, (), engine),
            list(filterfalse(between_classes, rest)),
        )
        spare = self._spare(premises, detours(graph, others))
        beyond = set(filterfalse(is_lightweight, others))
        lightweight = rewrite(_without(spare | beyond, rest), engine)
        inherited = ordered(graph.nodes.inclusion(*arc) for arc in graph.arcs.inherited)
        kept = irredundant(list(lightweight), engine, inherited)
        return whole.union(kept, among_roles, beyond - spare)

    def _spare(self, constraints: Collection[Constraint], doubtful: Sequence[C]) -> set[C]:
        """Those of the doubtful constraints that can go together.

        All are tried at once. Those that fail may have needed each other, so they are tried again
        in two halves, and so on.
        """
        kept, spare = set(constraints), set[C]()
        batches = deque([list(reversed(doubtful))] if doubtful else [])
        for _ in range(max(4, MAX_WORK // (len(kept) + 1))):
            if not batches:
                break
            batch = batches.popleft()
            needed = ConstraintGraph(kept.difference(batch), (), self._engine).not_implied(batch)
            spare |= set(batch).difference(needed)
            kept -= spare
            batches += filter(None, (needed[::2], needed[1::2]) if batch[1:] else ())
        self._untried += sum(map(len, batches))
        return spare

    def _needed_roles(self, inclusions: Sequence[RoleInclusion]) -> list[RoleInclusion]:
        """The hierarchy of the roles p is that of the descriptions ∃p, which the paper reduces."""
        arcs = {
            Inclusion(some(p), some(q)): c
            for c in inclusions
            for p, q in (c, dual(c))
            if isinstance(p, Role)
        }
        needed = {arcs[arc] for arc in irredundant(list(arcs), self._engine)} if arcs else set()
        chains = [c for c in inclusions if isinstance(c.left, Chain)]
        kept = [c for c in inclusions if c in needed] + chains
        spare = self._spare(kept, doubtful_chains(kept, self._engine)) if chains[1:] else set()
        return [c for c in kept if c not in spare]


def _without(unwanted: Set[Constraint], constraints: list[Inclusion]) -> list[Inclusion]:
    return list(filterfalse(unwanted.__contains__, constraints)) if unwanted else constraints
