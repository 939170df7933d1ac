"""Decides many inclusions at once: all the superclasses of many classes, or their disjointness.

A *claim* is that a goal is included in a concept. One model refutes many claims, and the claims
that no answer set of an open shape refutes are proved.
"""

import logging
from collections.abc import Collection, Iterator, Mapping, Sequence, Set

from .concepts import TOP
from .problem import Problem
from .satisfiability import Model, Refutation, decide
from .shapes import Dense, Sparse
from .solver import LOOSE, Budget, Exhausted, Row, Solver, TooLarge
from .translation import Translation

log = logging.getLogger(__name__)

EMPTY = -TOP  # the claim that a goal has no element. Once it has, its classes become claims
# The shapes in their order, each with the number of goals that it takes at a time.
_STAGES: list[tuple[Dense | Sparse, int]] = [
    (Sparse(0, is_closed=True, is_merging=False, is_eager=True), 40),
    (Sparse(0, is_closed=True, is_merging=False), 40),
    (Sparse(1, is_closed=False), 20),
    (Dense(6), 30),
    (Sparse(1, is_closed=False), 20),
    (Sparse(2, is_closed=False), 10),
    (Dense(14), 30),
    (Sparse(1, is_closed=True), 5),
    (Sparse(1, is_closed=False), 20),
]
_TURN = 1_000_000  # the work that one batch may take
_MANY = 500  # more goals than this are worth the shortcuts that cost more than they save on few
_CONFLICTS = 1000  # that one claim may take in a batch
_PATIENCE = 3  # a stage is given up after so many single goals in a row were too much for it
_LABELS = """
present(G) :- at(G, X), G > 0.
label(G, C) :- at(G, X), G > 0, in(X, C), class(C).
{ in(X, C) } :- at(G, X), tried(G, C).
#show present/1. #show label/2.
"""


class Claims:
    def __init__(
        self,
        translation: Translation,
        classes: Set[int],
        known: Mapping[int, Set[int]],
        claims: Mapping[int, Collection[int]],
    ) -> None:
        """`known` has, for each goal, the classes that include it, and the complements of some
        that are disjoint from it."""
        self._translation, self._classes = translation, classes
        self.known = {goal: {goal, *above} for goal, above in known.items()}
        self.open = {goal: set(own) for goal, own in claims.items() if own}
        self.proved: list[tuple[int, int]] = []
        self.unread: set[int] = set()
        self._is_large = len(known) > _MANY

    def settle(self, budget: Budget) -> None:
        for shape, size in _STAGES:
            # Hard claims get in each other's way, so few goals do better in small batches.
            is_small = isinstance(shape, Sparse) and not (self._is_large or shape.is_eager)
            self._stage(shape, max(1, size // 7) if is_small else size, budget)
        for goal in self._in_order():
            hard: set[int] = set()
            while budget.left > 0 and (claims := self.open.get(goal, set()) - hard):
                hard.add(claim := min(claims))
                self._alone(goal, claim, budget)

    def _in_order(self) -> list[int]:
        """Classes with the same superclasses come together, since they need the same facts."""
        known = self.known

        def lineage(goal: int) -> list[tuple[int, int]]:
            return sorted((len(known.get(c, ())), c) for c in known[goal] if c > 0)

        return sorted(self.open, key=lineage)

    def _stage(self, shape: Dense | Sparse, size: int, budget: Budget) -> None:
        """An eager shape takes all goals or none, so it starts with a few."""
        is_eager = isinstance(shape, Sparse) and shape.is_eager
        waiting, failures = self._in_order()[::-1], 0  # a model of a class is one of all above it
        if self._is_large and not shape.is_closed:  # few of the classes will prove to be empty
            waiting = [goal for goal in waiting if EMPTY not in self.open[goal]]
        while budget.left > 0 and failures < _PATIENCE:
            waiting = [goal for goal in waiting if goal in self.open]
            if not waiting:
                return
            log.info("searching: %s still open", f"{len(self.open):,}")
            batch = waiting[:size]
            try:
                is_solved = self._batch(batch, shape, Budget(_TURN, budget))
            except TooLarge:
                if batch[1:]:
                    size = max(1, len(batch) // 4)
                    continue
                is_solved = False
            except Exhausted:
                is_solved = False
            if is_eager and not is_solved:
                return
            failures, size = 0 if is_solved else failures + 1, size * 10 if is_eager else size
            del waiting[: len(batch)]

    def _batch(self, goals: Sequence[int], shape: Dense | Sparse, budget: Budget) -> bool:
        """Whether the shape was of any use."""
        claims = {g: set(self.open[goal]) for g, goal in enumerate(goals, 1)}
        tried = [(g, -c) for g, own in claims.items() for c in sorted(own) if c < EMPTY]
        problem = Problem(self._translation, goals, tried=[c for _, c in tried])
        self.unread.update(problem.unread)
        lines = [
            _LABELS,
            *[LOOSE] * self._is_large,
            *(f"class({c})." for c in problem.symbols if c in self._classes),
        ]
        solver = shape.solver(problem, lines + [f"tried{pair}." for pair in tried], budget)
        batch = _Batch(self, goals, claims, solver, shape.is_closed)
        try:
            batch.together(is_shared=isinstance(shape, Sparse) and shape.is_closed)
        except Exhausted:
            batch.one_by_one(budget)
        return batch.has_model or not (isinstance(shape, Sparse) and shape.is_eager)

    def _alone(self, goal: int, claim: int, budget: Budget) -> None:
        translation = self._translation.extended()
        sought = translation.theory.asserted(translation.concepts.all_of([goal, -claim]))
        problem = Problem(translation, [sought])
        self.unread.update(problem.unread)
        log.info("searching: %s still open", f"{len(self.open):,}")
        match decide(problem, Budget(max(_TURN / 2, budget.left / 4), budget)):
            case Refutation():
                self.prove(goal, {claim})
            case Model(_, atoms):
                (x,) = (x for g, x in atoms["at"] if g == 1)
                self.refute(
                    goal, {TOP, *(c for y, c in atoms["in"] if y == x and c in self._classes)}
                )

    def standing(self, goal: int, claims: Set[int], label: Set[int]) -> set[int]:
        """The claims that still stand, now that an element of the goal has just these classes."""
        more = label - self.known[goal] - {TOP} if EMPTY in claims else ()
        return {c for c in (*claims, *more) if (abs(c) in label) == (c > 0)}

    def refute(self, goal: int, label: Set[int]) -> None:
        """A model has an element with this label, which so is an element of each of its classes."""
        for each in self.open.keys() & {goal, *label}:
            self._keep(each, self.standing(each, self.open[each], label))

    def prove(self, goal: int, claims: Set[int]) -> None:
        """What holds of a class holds of all below it."""
        if goal not in self.open or not (new := claims - self.known[goal]):
            return
        new = {EMPTY} if EMPTY in new else new
        self.proved += ((goal, c) for c in sorted(new))
        above = set(new).union(*(self.known.get(c, ()) for c in new))
        for each in [each for each in self.open if goal in self.known[each]]:
            self.known[each] |= above
            self._keep(each, set() if EMPTY in above else self.open[each] - above)

    def _keep(self, goal: int, claims: set[int]) -> None:
        self.open[goal] = claims
        if not claims:
            del self.open[goal]


class _Batch:
    """Some goals in one ground program, where they are numbered from 1."""

    def __init__(
        self,
        every: Claims,
        goals: Sequence[int],
        claims: dict[int, set[int]],
        solver: Solver,
        is_closed: bool,
    ) -> None:
        self._every, self._goals, self._claims, self._solver = every, goals, claims, solver
        self._is_closed, self.has_model = is_closed, False

    def together(self, is_shared: bool) -> None:
        """Asks for answer sets that refute as many claims as they can, until none refutes any."""
        claims = self._claims
        while wishes := [wish for g, c in self._each() if (wish := self._wish(g, c))]:
            before, atoms = (
                claims.copy(),
                self._solver.fulfil(wishes, _CONFLICTS + 10 * len(claims)),
            )
            if not atoms:
                break
            self._take(atoms)
            # Goals that are in each other's way in shared elements would take a round each.
            if is_shared and 10 * sum(claims[g] != before[g] for g in claims) < sum(
                map(bool, claims.values())
            ):
                break
        for g, own in claims.items() if not self._is_closed else ():
            self._every.prove(self._goals[g - 1], own)

    def one_by_one(self, budget: Budget) -> None:
        """Several hard claims are much harder together than alone."""
        asked, hard = set[tuple[int, int]](), 0
        while hard < _PATIENCE and budget.left > 0 and (left := set(self._each()) - asked):
            g, c = min(left)
            asked.add((g, c))
            try:
                atoms = (wish := self._wish(g, c)) and self._solver.solve(wish, _CONFLICTS)
            except Exhausted:
                hard += 1
                continue
            if atoms:
                self._take(atoms)
            elif not self._is_closed:
                self._every.prove(self._goals[g - 1], {c})

    def _each(self) -> Iterator[tuple[int, int]]:
        return ((g, c) for g, own in self._claims.items() for c in sorted(own))

    def _wish(self, g: int, claim: int) -> list[int]:
        """What an answer set must have to refute the claim; nothing, if none can."""
        present = self._solver.literal("present", g)
        member = present if claim == EMPTY else self._solver.literal("label", g, abs(claim))
        if not present or (claim < 0 and not member):
            return []
        return [present] if not member else [member] if claim < 0 else [present, -member]

    def _take(self, atoms: Mapping[str, list[Row]]) -> None:
        self.has_model, labels = True, {g: {TOP} for (g,) in atoms["present"]}
        for g, c in atoms.get("label", ()):
            labels[g].add(c)
        for g, label in labels.items():
            self._claims[g] = self._every.standing(self._goals[g - 1], self._claims[g], label)
            if self._is_closed:
                self._every.refute(self._goals[g - 1], label)
        for g in self._claims if self._is_closed else ():
            self._claims[g] = self._every.open.get(self._goals[g - 1], set())
