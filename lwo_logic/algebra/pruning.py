"""Drops the constraints that follow along paths, links, role inclusions and chains."""

from collections.abc import Callable, Collection, Sequence, Set
from itertools import filterfalse, islice

from ..model.descriptions import Chain, Compound, Role, roles, some
from ..model.inclusions import (
    C,
    Constraint,
    Inclusion,
    RoleInclusion,
    between_classes,
    between_concepts,
    between_roles,
    converse,
    is_lightweight,
    ordered,
    tautology,
    turned,
)
from ..reasoning.graph import ConstraintGraph
from .detours import detours
from .irredundant import irredundant

# The search for what can be spared loads at most about so many constraints, or tries four times.
MAX_WORK = 20_000
Rewrite = Callable[[Collection[Inclusion], str], Collection[Inclusion]]


def definitions(constraints: Collection[Constraint]) -> set[Constraint]:
    """Both halves of each equivalence that has a compound side."""
    # One half has the compound on its left, and few constraints do.
    halves = [c for c in constraints if type(c[0]) is not str and isinstance(c[0], Compound)]
    converses = set(filter(None, map(converse, halves)))
    others = converses.intersection(constraints) if converses else converses
    return others.union(filter(None, map(converse, others)))


def pruned(
    constraints: Sequence[Constraint],
    engine: str,
    by_definitions: bool = False,
    rewrite: Rewrite = lambda constraints, _: constraints,
) -> set[Constraint]:
    """An equivalent set; of two constraints that would do, it has the earlier.

    Most readers of a file do not reason. So definitions stay, and drop nothing unless asked to;
    and an inclusion between classes goes only if lightweight constraints that stay imply it.
    """
    whole = definitions(constraints)
    rest = _without(whole, list(filterfalse(tautology, between_concepts(constraints))))
    among_roles = _roles(between_roles(constraints), engine)
    graph = ConstraintGraph([*among_roles, *rest, *(whole if by_definitions else ())], (), engine)
    others = list(filterfalse(between_classes, rest))
    spare = _spare(graph.constraints, detours(graph, others), engine)
    beyond = set(filterfalse(is_lightweight, others))
    lightweight = rewrite(_without(spare | beyond, rest), engine)
    inherited = ordered(graph.nodes.inclusion(*arc) for arc in graph.ask("inherited_arc"))
    kept = irredundant(list(lightweight), engine, inherited)
    return whole.union(kept, among_roles, beyond - spare)


def _without(unwanted: Set[Constraint], constraints: list[Inclusion]) -> list[Inclusion]:
    return list(filterfalse(unwanted.__contains__, constraints)) if unwanted else constraints


def _spare(constraints: Collection[Constraint], doubtful: Sequence[C], engine: str) -> set[C]:
    """All are tried at once. Those that fail may have leant on each other, so halves follow."""
    kept, spare = set(constraints), set[C]()
    groups = [list(reversed(doubtful))] if doubtful else []
    for group in islice(groups, max(4, MAX_WORK // (len(kept) + 1))):
        needed = ConstraintGraph(kept.difference(group), (), engine).not_implied(group)
        spare |= set(group).difference(needed)
        kept -= spare
        groups += filter(None, (needed[::2], needed[1::2]) if group[1:] else ())
    return spare


def _roles(inclusions: Sequence[RoleInclusion], engine: str) -> list[RoleInclusion]:
    """The hierarchy of the roles p is that of the descriptions ∃p, which the paper can reduce."""
    arcs = {
        Inclusion(some(p), some(q)): c
        for c in inclusions
        for p, q in (c, turned(c))
        if isinstance(p, Role)
    }
    needed = {arcs[arc] for arc in irredundant(list(arcs), engine)} if arcs else set()
    chains = [c for c in inclusions if isinstance(c.left, Chain)]
    kept = [c for c in inclusions if c in needed] + chains
    if not chains[1:]:
        return kept
    graph = ConstraintGraph(kept, (), engine)
    covered = {row[:3] for row in graph.ask("wider_chain") if row[:3] != row[3:]}
    doubtful = [
        c
        for c in chains
        if len(links := [*roles(c.left), c.right]) > 3
        or tuple(graph.nodes.role[r] for r in links) in covered
    ]
    spare = _spare(kept, doubtful, engine)
    return [c for c in kept if c not in spare]
