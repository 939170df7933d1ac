"""Small problems. A seed proposes ontologies until the rules find one worth working."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from ..algebra.intersect import intersect
from ..algebra.minimize import minimize
from ..algebra.project import project
from ..errors import LwoError
from ..model.descriptions import BOTTOM, AtLeast, Basic, Description, Not, Role, basic, terms
from ..model.inclusions import Constraint, Inclusion, between_concepts, normal, ordered, tautology
from ..model.iris import BARE
from ..model.ontology import Ontology, Sources
from ..reasoning.collapsed import class_or_role
from ..reasoning.display import DisplayGraph
from .graphs import closure

CLASSES = [BARE + name for name in "ABCD"]
PROPERTIES = [BARE + name for name in "pq"]


class Problem(NamedTuple):
    """An ontology or two, and what is asked of them, with the answer. A topic uses some fields."""

    ontologies: tuple[Ontology, ...]
    query: Inclusion | None = None
    kept: tuple[str, ...] = ()
    answer: bool | dict[Basic, int] | list[Inclusion] = False


class Exercise(NamedTuple):
    topic: str
    seed: int
    problem: Problem


def exercise(topic: str, seed: int | None = None) -> Exercise:
    """The same for the same seed; without one, any."""
    if topic not in TOPICS:
        raise LwoError(f"the topics are {', '.join(TOPICS)}")
    seed = Random().randrange(1, 10_000) if seed is None else seed
    random = Random(f"{topic} {seed}")
    while not (problem := TOPICS[topic](random)):
        pass
    return Exercise(topic, seed, problem)


def _ontology(constraints: list[Inclusion]) -> Ontology:
    used = terms(*(side for c in constraints for side in c))
    sources: dict[Constraint, Sources] = dict.fromkeys(map(normal, constraints), ())
    return Ontology(frozenset(used.intersection(CLASSES)), frozenset(used - {*CLASSES}), sources)


def _shuffled(random: Random) -> list[str | Role]:
    """The classes and two roles, in the order in which arcs will lead."""
    p = Role(PROPERTIES[0])
    chain: list[str | Role] = [*CLASSES, p, random.choice([p.inverse, Role(PROPERTIES[1])])]
    random.shuffle(chain)
    return chain


def _arcs(random: Random, chain: list[str | Role]) -> list[Inclusion]:
    """An arc from each to a later one. Numbers mostly let a path through, but not always."""

    def side(e: str | Role, numbers: list[int]) -> Basic:
        return e if isinstance(e, str) else AtLeast(random.choice(numbers), e)

    found = []
    for i, e in enumerate(chain[:-1]):
        f = chain[min(i + random.choice([1, 1, 2, 3]), len(chain) - 1)]
        found.append(Inclusion(side(e, [1, 1, 2]), side(f, [1, 2, 2, 3])))
    return found


def _with_a_disjointness(random: Random, chain: list[str | Role]) -> list[Inclusion]:
    """One arc, between two that lie apart, is made to end at the complement."""
    arcs = _arcs(random, chain)
    e, f = arcs.pop(random.randrange(1, len(arcs) - 1))
    return [*arcs, Inclusion(e, Not(basic(f)))]


def _spelled(constraints: list[Inclusion]) -> tuple[DisplayGraph, list[Inclusion]]:
    """The graph, and all that it gives; but nothing if a class is empty, which would say all."""
    display = DisplayGraph(constraints)
    graph = display.graph
    return display, [] if graph.empty else closure(graph, graph.nodes.number)


def _implies(random: Random) -> Problem | None:
    """A yes needs three constraints or more. A no is such a yes with one side changed."""
    constraints = _with_a_disjointness(random, _shuffled(random))
    display, true = _spelled(constraints)
    # Tautological arcs stay within one role, and a constraint leaves it.
    far = [c for c in true if len({class_or_role(basic(e)) for e in display.route(*c)}) > 3]
    if not far:
        return None
    query = e, f = random.choice(far)
    if random.random() < 0.5:
        others = [g for g in display.graph.nodes.number if g not in (BOTTOM, e, basic(f))]
        near = [Inclusion(g, f) for g in others if display.route(e, g)]
        near += [Inclusion(e, g) for g in others if display.route(g, f)]
        false = [c for c in near if normal(c) not in true and not tautology(c)]
        if not false:
            return None
        query = random.choice(false)
    return Problem((_ontology(constraints),), query, answer=normal(query) in true)


def _rank(random: Random) -> Problem | None:
    """A clash, whose emptiness passes through an inverse and leaves some class alone."""
    a, b, c, d = random.sample(CLASSES, 4)
    p, q = (Role(iri, random.random() < 0.5) for iri in random.sample(PROPERTIES, 2))
    n, some = random.choice([2, 3]), AtLeast(1, p)
    clashes: list[list[tuple[Basic, Description]]] = [
        [(a, b), (a, c), (b, Not(c))],
        [(a, b), (a, AtLeast(n, q)), (b, Not(AtLeast(random.randint(1, n), q)))],
        [(a, AtLeast(n, q)), (AtLeast(n - 1, q), b), (a, Not(b))],
    ]
    spreads: list[list[tuple[Basic, Description]]] = [[(some, a)], [(some, d), (d, a)]]
    clash, spread = random.choice(clashes), random.choice(spreads)
    last = c if spread[1:] and (a, c) not in clash else d
    tail = Inclusion(last, AtLeast(random.choice([1, 1, 2]), p.inverse))
    sides: list[Basic] = [some, last, b, c, AtLeast(1, q.inverse)]
    decoy = Inclusion(random.choice(sides[:3]), random.choice(sides[2:]))
    constraints = [*(Inclusion(*pair) for pair in clash + spread), tail, decoy]
    if any(map(tautology, constraints)):
        return None
    display, ontology = DisplayGraph(constraints), _ontology(constraints)
    ranks = {e: node.rank for e, node in display.bottom_of.items() if isinstance(e, Basic)}
    del ranks[BOTTOM]
    if max(ranks.values()) < 2 or ontology.classes <= ranks.keys():
        return None
    return Problem((ontology,), answer=ranks)


def _minimize(random: Random) -> Problem | None:
    """Two or three consequences are stated too, and one of them takes a path of three arcs."""
    constraints = _with_a_disjointness(random, _shuffled(random))
    display, true = _spelled(constraints)
    far = [c for c in true if len(display.route(*c)) > 3]
    rest = [c for c in true if c not in map(normal, constraints)]
    if not far or len(rest) < 3:
        return None
    ontology = _ontology([*constraints, random.choice(far), *random.sample(rest, 2)])
    return Problem((ontology,), answer=_constraints(minimize(ontology)))


def _project(random: Random) -> Problem | None:
    """At least two constraints of the result are not stated."""
    constraints = _with_a_disjointness(random, _shuffled(random))
    ontology, (_, true) = _ontology(constraints), _spelled(constraints)
    for _ in range(6):
        kept = sorted(random.sample(sorted(ontology.terms), random.choice([3, 3, 4])))
        if sum(terms(*c) <= {*kept} and c not in ontology.constraints for c in true) >= 2:
            result = _constraints(project(ontology, kept))
            if len({*result} - ontology.constraints) >= 2:
                return Problem((ontology,), kept=tuple(kept), answer=result)
    return None


def _intersect(random: Random) -> Problem | None:
    """The result has a constraint that neither side states, and is neither side's whole theory."""
    chain = _shuffled(random)
    both = [_arcs(random, chain)]
    i = random.randrange(len(chain) - 1)
    chain[i : i + 2] = chain[i + 1], chain[i]
    both.append(_arcs(random, chain))
    if random.random() < 0.4:
        for arcs in both:
            e, f = arcs.pop()
            arcs.append(Inclusion(e, Not(basic(f))))
    first, second = map(_ontology, both)
    result = _constraints(intersect(first, second))
    is_new = any(c not in first.constraints | second.constraints for c in result)
    if not is_new or not 2 <= len(result) <= 4 or any(c.right == BOTTOM for c in result):
        return None
    return Problem((first, second), answer=result)


def _constraints(ontology: Ontology) -> list[Inclusion]:
    return ordered(between_concepts(ontology.constraints))


TOPICS: dict[str, Callable[[Random], Problem | None]] = {
    "implies": _implies,
    "rank": _rank,
    "minimize": _minimize,
    "project": _project,
    "intersect": _intersect,
}
