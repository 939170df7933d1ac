"""The search, as the Reasoner sees it: questions about axioms, answered within an effort."""

import logging
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property
from math import inf
from typing import NamedTuple, TypeVar, cast

from ...model.axioms import Axiom
from ...model.descriptions import BOTTOM, Basic, Description, order
from ...model.idioms import expression
from ...model.inclusion_forms import OwlInclusion, one
from ...model.iris import THING, is_standard
from ...model.kinds import Kinds
from ...model.statements import SubClassOf
from ...model.structure import iris
from ...model.worlds import World
from .concepts import THINGS, TOP, VALUES
from .problem import Problem
from .satisfiability import Model, Refutation, blamed, decide, model_in
from .shapes import Dense, Sparse
from .solver import Budget, Exhausted
from .subsumption import Claims
from .translation import Translation
from .worlds import world

log = logging.getLogger(__name__)
T = TypeVar("T")

# The work that the normal effort allows: for a query, and for each of many goals beyond that.
QUERY_WORK, GOAL_WORK = 1_500_000, 10_000
_READABLE, _READABLE_WORK = 8, 50_000  # elements of a world without merged ones; work to find it
_SMALL = (6, 9, 13)  # elements
NO_MODEL = SubClassOf(THING, BOTTOM)


class Verdict(NamedTuple):
    """The search's answer to a query."""

    search: "Search"
    query: OwlInclusion
    outcome: Model | Refutation | None  # of the goal, which is a counter-example
    unread: list[Axiom]  # which a Model may break

    @property
    def holds(self) -> bool | None:
        return self.outcome and isinstance(self.outcome, Refutation)

    @property
    def is_query_read(self) -> bool:
        return not isinstance(self.outcome, Model) or self.outcome.problem.are_goals_read

    def world(self) -> World | None:
        """The counter-example, as a model of all the axioms."""
        is_sure = isinstance(self.outcome, Model) and not self.unread and self.is_query_read
        return self.search.world(cast(Model, self.outcome)) if is_sure else None

    def justification(self) -> list[Axiom]:
        """Axioms from which the query follows, none of which the search can spare."""
        log.info("searching for a reason")
        search, refutation = self.search, cast(Refutation, self.outcome)
        axioms = [search.axioms[n] for n in blamed(refutation, search.budget())]
        return _minimal(axioms, lambda part: bool(search.within(part).decide(self.query).holds))


class Settled(NamedTuple):
    """The search's answer to many claims at once."""

    proved: list[tuple[Basic, Description]]
    open: list[Basic]  # the goals of the claims that were not decided
    unread: list[Axiom]  # a claim that was refuted may yet follow from these


class Search:
    def __init__(
        self,
        axioms: Sequence[Axiom],
        kinds: Kinds,
        is_bounded: bool = True,
        individuals: Collection[str] = (),
        mixes_sorts: bool = False,
    ) -> None:
        """`individuals` get an element even if no axiom speaks of them."""
        self.axioms, self._kinds, self._is_bounded = axioms, kinds, is_bounded
        self._individuals = individuals
        self.translation = translation = Translation(kinds, mixes_sorts)
        translation.read(axiom.statement for axiom in axioms)
        for individual in individuals if translation.rules else ():  # a rule applies to each
            translation.concept(one(individual))

    def budget(self, more: int = 0) -> Budget:
        return Budget(QUERY_WORK + more if self._is_bounded else inf)

    def within(self, axioms: Sequence[Axiom]) -> "Search":
        """A bounded search on some of the axioms."""
        return Search(axioms, self._kinds, True, (), self.translation.mixes_sorts)

    @cached_property
    def _one_sorted(self) -> "Search":
        return Search(self.axioms, self._kinds, self._is_bounded, self._individuals, True)

    def problem(self, query: OwlInclusion) -> Problem:
        if query == NO_MODEL:
            return self._whole
        translation = self.translation.extended()
        goal = translation.goal(query)
        # An individual that only the query names needs an element too.
        new = [c for c in translation.individuals if c not in self.translation.individuals]
        return Problem(translation, [goal], tried=new)

    @cached_property
    def _whole(self) -> Problem:
        return Problem(self.translation, [THINGS], is_about_individuals=True)

    @property
    def is_about_terms_only(self) -> bool:
        """Whether every axiom holds if all classes and properties are empty."""
        return not self._whole.axioms

    @cached_property
    def _consistency(self) -> Model | Refutation | None:
        log.info("searching for a model")
        return decide(self._whole, self.budget())

    @property
    def is_consistent(self) -> bool:
        """Whether a model is known."""
        return self.is_about_terms_only or isinstance(self._consistency, Model)

    def decide(self, query: OwlInclusion) -> Verdict:
        if query == NO_MODEL or (
            not self.is_about_terms_only and isinstance(self._consistency, Refutation)
        ):
            return Verdict(self, NO_MODEL, self._consistency, self.unread())
        log.info("searching")
        problem = self.problem(query)
        if problem.translation.mixes_sorts != self.translation.mixes_sorts:
            return self._one_sorted.decide(query)
        found = decide(problem, self.budget())
        is_partial = isinstance(found, Model) and not (
            problem.has_individuals or self.is_consistent
        )
        return Verdict(self, query, None if is_partial else found, self.unread(problem.unread))

    def unread(self, reached: Iterable[int] = ()) -> list[Axiom]:
        """The unread axioms of a problem, and those that the individuals can reach."""
        return [self.axioms[n] for n in dict.fromkeys([*reached, *self._whole.unread])]

    def module(self, query: OwlInclusion) -> list[Axiom] | None:
        """The axioms that bear on the query; None if it reaches individuals or values, or names
        a term with a meaning of its own."""
        problem = self.problem(query)
        is_built_in = any(map(is_standard, set(iris(query)) - {THING, BOTTOM}))
        if is_built_in or problem.individuals or VALUES in problem.symbols:
            return None
        return [self.axioms[n] for n in problem.axioms]

    def world(self, model: Model) -> World | None:
        """A model of all the axioms, with the same goal. None if it has too many links to list."""
        problem = model.problem
        for n in (n for n in _SMALL if len(problem.individuals) < n):
            with suppress(Exhausted):  # a sparse model may be needlessly large
                if _size(model) > _SMALL[-1]:
                    model = model_in(problem, Dense(n), Budget(2 * _READABLE_WORK)) or model
        # In the smallest model one element often plays many parts, which is hard to read.
        with suppress(Exhausted):
            plain = model_in(problem, Sparse(2, is_closed=True), Budget(_READABLE_WORK))
            if plain and _size(plain) <= max(_READABLE + len(problem.individuals), _size(model)):
                model = plain
        models = [model]
        if self.translation.individuals and not problem.has_individuals:
            models.append(cast(Model, self._consistency))
        try:
            return world(models, set(self._individuals), self.budget())
        except Exhausted:
            return None

    def settle(
        self, known: Mapping[Basic, Set[Description]], claims: Mapping[Basic, Set[Description]]
    ) -> Settled:
        """Decides for each goal whether it is included in the classes or complements that are
        claimed of it. With ⊥ among those, it finds all the classes that include the goal."""
        translation = self.translation.extended()
        described = dict.fromkeys([*known, *(e for own in claims.values() for e in own), BOTTOM])
        described |= dict.fromkeys(e for own in known.values() for e in own)
        number = {
            e: translation.theory.asserted(translation.concept(expression(e)))
            for e in sorted(described, key=order)
        }
        search = Claims(
            translation,
            {number[e] for e in known if isinstance(e, str)},
            {number[e]: set(map(number.__getitem__, own)) for e, own in known.items()},
            {number[e]: set(map(number.__getitem__, own)) for e, own in claims.items()},
        )
        search.settle(self.budget(GOAL_WORK * len(known)))
        goal, claim = {number[e]: e for e in known}, {c: e for e, c in number.items()}
        return Settled(
            [(goal[e], claim[f]) for e, f in search.proved],
            sorted(map(goal.__getitem__, search.open), key=order),
            self.unread(sorted(search.unread)),
        )


def _size(model: Model) -> int:
    return sum(c == TOP for _, c in model.atoms["in"])


def _minimal(items: list[T], suffice: Callable[[list[T]], bool]) -> list[T]:
    """Drops what can go: of a long list large parts first, and then one item at a time."""
    size = len(items) // 2 if len(items) > 30 else 1
    while size:
        for start in reversed(range(0, len(items), size)):
            if suffice(rest := items[:start] + items[start + size :]):
                items = rest
        size //= 2
    return items
