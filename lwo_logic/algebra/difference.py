"""Difference (Definition 1(v), section 5.4)."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from operator import ge, le

from ..model.descriptions import BOTTOM, AtLeast, Concept, Not, Role, basic
from ..model.groups import groups, members
from ..model.inclusions import Inclusion, normal, ordered
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoning.collapsed import class_or_role
from ..reasoning.graph import ConstraintGraph
from .caveats import caveated
from .comparison import lost_inclusions, sides
from .excerpt import excerpt
from .smallest import smallest


def difference(first: Ontology, second: Ontology, *, engine: str = "auto") -> Ontology:
    """O₁ − O₂: an ontology that the first implies, of which the second implies only tautologies.

    It holds as many lost inclusions as it can: with any more, it would imply something that the
    second does. Its notes say how many had to be left out.

    >>> from lwo_logic import parse, show
    >>> rest = difference(parse("E ⊑ G\\nG ⊑ F"), parse("E ⊑ F"))
    >>> [show(constraint, rest) for constraint in rest.constraints], len(rest.notes)
    (['E ⊑ G'], 1)
    """
    whole = sides(first, second, engine)
    old, new = (side.lightweight for side in whole)
    lost = ordered(lost_inclusions(old, new))
    lost.sort(key=lambda c: c not in first.constraints)  # what the author wrote has first claim
    chosen: list[Inclusion] = []
    if lost:
        emptying = [c for c in lost if c.right == BOTTOM]
        safe = _safe([c for c in lost if c.right != BOTTOM], new.graph)
        closed = _Closed(set(safe), old.graph)
        chosen = [c for c in safe if closed.admits(c)] + _safely_empty(emptying, new.graph)
    notes = []
    if not all(side.is_lightweight for side in whole):
        notes.append(
            Note("this is the difference of the two lightweight parts; diff compares the rest too")
        )
    if left_out := len(lost) - len(chosen):
        notes.append(
            Note(
                f"{counted(left_out, 'lost inclusion')} of {len(lost):,} left out: with any more, "
                "the difference would imply something that the second ontology does; "
                "diff --all lists them all"
            )
        )
    annotated = (a for a in first.document.axioms if a.annotations and a.approximation.exact)
    result = first.over(first.classes, first.properties, excerpt(first, first.terms, annotated))
    return caveated(result.stating(smallest(chosen, engine), *notes), first, second)


def _safe(lost: list[Inclusion], second: ConstraintGraph) -> list[Inclusion]:
    """Those that do not, by tautologies alone, give something that the second side implies."""
    numbers = second.nodes.numbers

    def highest(e: Concept) -> Concept:
        return e._replace(n=numbers[e.role][-1]) if isinstance(e, AtLeast) else e

    def weakest(inclusion: Inclusion) -> Iterator[Inclusion]:
        e, f = inclusion
        if isinstance(f, Not):
            yield Inclusion(highest(e), Not(highest(f.basic)))
        elif isinstance(e, AtLeast) and isinstance(f, AtLeast) and e.role == f.role:
            # (≥i p) ⊑ (≥j p) for e ≤ i < j ≤ f; the weakest are those of neighbouring numbers.
            run = [AtLeast(n, e.role) for n in numbers[e.role] if e.n <= n <= f.n]
            yield from map(Inclusion, run, run[1:])
        else:
            yield Inclusion(highest(e), f._replace(n=1) if isinstance(f, AtLeast) else f)

    weaker = {c: set(weakest(c)) for c in lost if not all(isinstance(basic(e), str) for e in c)}
    fine = set(second.not_implied(set().union(*weaker.values())))
    return [c for c in lost if c not in weaker or weaker[c] <= fine]


def _safely_empty(emptying: list[Inclusion], second: ConstraintGraph) -> list[Inclusion]:
    """e ⊑ ⊥ implies every e ⊑ f, so it is safe only if the second side has nothing to say of e."""
    if not emptying or second.empty:  # with g empty, it would imply e ⊑ ¬g
        return []
    said = {class_or_role(second.nodes.label[e]) for e, _ in second.arcs.across}
    said |= members(groups(second.constraints))
    raised: dict[Role, int] = {}  # (≥i p) ⊑ (≥j p) says nothing of the numbers from j on
    for e, f in (second.nodes.inclusion(*arc) for arc in second.arcs.inclusions):
        if class_or_role(e) != class_or_role(f):
            said.add(class_or_role(e))
        elif isinstance(e, AtLeast) and isinstance(f, AtLeast) and e.n < f.n:
            raised[e.role] = max(f.n, raised.get(e.role, 0))

    def is_silent(e: Concept) -> bool:
        if not isinstance(e, AtLeast):
            return e not in said
        roles = [e.role, e.role.inverse] if e.n == 1 else [e.role]
        return all(role not in said and raised.get(role, 0) <= e.n for role in roles)

    return [c for c in emptying if is_silent(c.left)]


class _Closed:
    """A transitively closed set. It takes an inclusion only if all that follows is allowed.

    Which inclusions are allowed is the rules' answer; this only keeps the chosen set closed.
    """

    def __init__(self, allowed: set[Inclusion], first: ConstraintGraph) -> None:
        def related(e: Concept, holds: Callable[[int, int], bool]) -> set[Concept]:
            if not isinstance(e, AtLeast):
                return {e}
            numbers = first.nodes.numbers[e.role]
            return set[Concept](AtLeast(n, e.role) for n in numbers if holds(n, e.n)) - first.empty

        self._allowed = allowed
        self._above = cache(partial(related, holds=le))
        self._below = cache(partial(related, holds=ge))
        self._disjoint: dict[Concept, set[Concept]] = defaultdict(set)

    def admits(self, inclusion: Inclusion) -> bool:
        e, f = inclusion
        if (f.basic in self._disjoint[e]) if isinstance(f, Not) else (f in self._above(e)):
            return True
        lefts = list(self._below(e))
        supers = set() if isinstance(f, Not) else set(self._above(f))
        others = set(self._below(f.basic) if isinstance(f, Not) else self._disjoint[f])
        for g in lefts:
            new = [Inclusion(g, h) for h in supers - self._above(g)]
            new += [normal(Inclusion(g, Not(h))) for h in others - self._disjoint[g]]
            if not self._allowed.issuperset(new):
                return False
        for g in lefts:
            self._above(g).update(supers)
            self._disjoint[g].update(others)
        for h in supers:
            self._below(h).update(lefts)
        for h in others:
            self._disjoint[h].update(lefts)
        return True
