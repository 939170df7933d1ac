"""Decides whether a goal can have an element, by trying ever larger closed and open shapes."""

from dataclasses import dataclass
from typing import NamedTuple

from .problem import Problem
from .shapes import Dense, Shape, Sparse, Witnessed
from .solver import MAX_SIZE, Budget, Exhausted, Row, TooLarge

_FIRST_TURN = 150_000  # the work that a shape may take at first
_FEW = 6  # with more individuals than this, each first gets an element of its own
_REQUIRED = ":- goal(G, _), not at(G, _)."
_MODEL = "#show in/2. #show at/2. #show edge(R, X, Y) : edge(R, X, Y), R > 0."


class Model(NamedTuple):
    problem: Problem
    atoms: dict[str, list[Row]]


class Refutation(NamedTuple):
    """The problem has no model, since this open shape has no answer set."""

    problem: Problem
    shape: Sparse | Witnessed


@dataclass
class _Series:
    """A shape and those that come after it."""

    shape: Shape | None
    spent: int = 0


def decide(problem: Problem, budget: Budget) -> Model | Refutation | None:
    """None if the budget is spent, or if all shapes that are left are too large.

    The series that has had the least work goes next, and may then take a few times as much.
    """
    dense, open_ = Dense(2), Sparse(2, is_closed=False)
    sparse = Sparse(0, is_closed=True, is_merging=False, is_eager=True)
    # A series that should start late counts as having had some work already.
    if len(problem.individuals) > _FEW:
        pooled = Sparse(0, is_closed=True, pool=2)
        every = [_Series(sparse), _Series(open_)]
        every += [_Series(pooled, _FIRST_TURN), _Series(dense, _FIRST_TURN)]
    else:
        every = [_Series(dense), _Series(open_), _Series(sparse, _FIRST_TURN // 5)]
    every.append(_Series(Witnessed(), _FIRST_TURN // 10))
    while budget.left > 0 and (going := [series for series in every if series.shape]):
        series = min(going, key=lambda series: series.spent)
        allowed = max(_FIRST_TURN, 3 * series.spent)
        turn, shape = Budget(allowed, budget), series.shape
        assert shape
        try:
            found = _tried(problem, shape, turn)
        except TooLarge:
            is_hopeless = allowed > min(MAX_SIZE, budget.left + turn.spent)
            series.shape, series.spent = None if is_hopeless else shape, series.spent + allowed
            continue
        except Exhausted:
            found = []
        if not isinstance(found, list):
            return found
        is_stuck = isinstance(shape, Witnessed) and turn.left <= _FIRST_TURN // 100
        series.shape = shape if is_stuck else shape.larger(found)
        series.spent += turn.spent + series.spent // 10
    return None


def model_in(problem: Problem, shape: Dense | Sparse, budget: Budget) -> Model | None:
    atoms = shape.solver(problem, [_REQUIRED, _MODEL], budget).solve()
    return None if atoms is None else Model(problem, atoms)


def _tried(problem: Problem, shape: Shape, budget: Budget) -> Model | Refutation | list[Row]:
    """The outcome, or else the demands that an answer set has left unmet."""
    if isinstance(shape, Dense) or (isinstance(shape, Sparse) and shape.is_closed):
        return model_in(problem, shape, budget) or []
    atoms = shape.solver(problem, [_REQUIRED], budget).solve()
    return Refutation(problem, shape) if atoms is None else atoms.get("unmet", [])


def blamed(refutation: Refutation, budget: Budget) -> list[int]:
    """Axioms that are enough for the refutation. Each is put behind an assumption, so that the
    conflict names them."""
    problem, shape = refutation
    choices = [f"{{ axiom({n}) }}." for n in problem.axioms]
    try:
        solver = shape.solver(problem, [_REQUIRED, *choices], budget, is_blaming=True)
        axioms = {solver.literal("axiom", n) or 0: n for n in problem.axioms}
        if solver.solve(list(axioms)) is not None:
            return problem.axioms
        core = needed = solver.core
        for literal in core:
            if literal in needed and solver.solve([n for n in needed if n != literal]) is None:
                needed = solver.core
        return sorted(axioms[literal] for literal in needed)
    except Exhausted:
        return problem.axioms
