"""The constraints whose right the rules reach in another way too, beyond the paper's logic."""

from collections import Counter
from collections.abc import Collection, Sequence, Set
from itertools import filterfalse, starmap
from operator import itemgetter

from ..model.descriptions import BOTTOM, Chain, Concept, Not, Role, Some, basic, some, terms
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_classes,
    is_lightweight,
    normal,
    tautology,
)
from ..reasoning.deep import is_deep
from ..reasoning.graph import ConstraintGraph
from .collapsed import collapsed
from .irredundant import irredundant


def detours(graph: ConstraintGraph, constraints: Sequence[Inclusion]) -> list[Inclusion]:
    """That way may itself use the constraint, so these are only the ones to ask about."""
    if not constraints or not graph.find_arcs:
        return []
    contexts = {e for e, _ in constraints} | {f.basic for _, f in constraints if isinstance(f, Not)}
    sought = _worth_seeking(constraints, graph.constraints)
    if graph.is_deep:
        return _deep_detours(graph, constraints, contexts, sought)
    (rows,) = graph.answer(["detour"], graph.about(contexts, {basic(f) for _, f in sought}))
    found = {normal(graph.nodes.inclusion(e, f)) for e, f in rows}
    return [c for c in constraints if c in found]


def _worth_seeking(own: Sequence[Inclusion], premises: Collection[Constraint]) -> list[Inclusion]:
    """Seeking each link of a long chain would be quadratic. Unless its left is empty, the only
    way out of a class is needed, and so is the only way to a term."""
    ways_out, ways_in = (Counter(map(itemgetter(i), premises)) for i in (0, 1))
    for f in [f for f in ways_in if type(f) not in (str, Not)]:
        for term in terms(f):
            ways_in[term] += ways_in[f]

    def has_other_ways(e: Concept, f: Concept) -> bool:
        if ways_out[e] == 1 and isinstance(e, str):
            return False
        return ways_in[f] > 1 or all(ways_in[term] > 1 for term in terms(f) - terms(e))

    compound = filterfalse(is_lightweight, own)
    return [c for c in compound if isinstance(c.right, Not) or has_other_ways(c.left, c.right)]


def _deep_detours(
    graph: ConstraintGraph,
    constraints: Sequence[Inclusion],
    contexts: Set[Concept],
    sought: Sequence[Inclusion],
) -> list[Inclusion]:
    """Once the arcs are found, the paper's minimization can tell, and it needs no closure."""
    queries = [*sought, *(Inclusion(e, BOTTOM) for e in contexts)]
    graph = ConstraintGraph(graph.constraints, (), graph.engine, queries)
    arcs = [*graph.ask("up"), *graph.found_arcs(contexts)]
    essential, number = collapsed(graph.plus(arcs)), graph.nodes.number
    up, across = (Counter(starmap(essential.arc, rows)) for rows in (arcs, graph.ask("across")))

    def is_essential(c: Inclusion) -> bool:
        arc = essential.arc(number[c.left], number[basic(c.right)])
        is_across = isinstance(c.right, Not)
        return essential.keeps(arc, is_across) and (across if is_across else up)[arc] == 1

    return list(filterfalse(is_essential, constraints))


def deep_inherited(graph: ConstraintGraph, constraints: Sequence[Inclusion]) -> set[Inclusion]:
    """Those that other stated arcs go round. They can all go at once, and with no question, which
    would pair each of their lefts with all that is above it."""
    if not (constraints and graph.is_deep):
        return set()
    essential, number = collapsed(graph.plus(graph.ask("up"))), graph.nodes.number

    def is_spare(c: Inclusion) -> bool:
        nodes = number[c.left], number[basic(c.right)]
        e, f = arc = essential.arc(*nodes)
        is_between = e != f and essential.empty.isdisjoint(nodes)
        return is_between and not essential.keeps(arc, isinstance(c.right, Not))

    return set(filter(is_spare, constraints))


def deep_shortcuts(
    inclusions: Sequence[Inclusion], among_roles: Sequence[RoleInclusion], engine: str
) -> set[Constraint]:
    """The links A ⊑ ∃p.B of a transitive role are a hierarchy, which the paper can reduce."""
    links: dict[Role, list[tuple[str, str]]] = {p: [] for c, p in among_roles if c == Chain((p, p))}
    for e, f in inclusions if links else ():
        if type(f) is Some and f.role in links and type(e) is type(f.filler) is str:
            links[f.role].append((e, f.filler))
    found = set[Constraint]()
    for p, pairs in links.items():
        if is_deep(pairs.copy, [e for e, _ in pairs]):
            arcs = [arc for arc in starmap(Inclusion, pairs) if between_classes(arc)]
            spare = set(filterfalse(tautology, arcs)) - irredundant(arcs, engine)
            found.update(Inclusion(e, some(p, basic(f))) for e, f in spare)
    return found
