"""Runs clingo under a budget. Work is counted, never timed, so every machine gives one result."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from ...datalog.interrupting import sheltered
from ...resources import folder

# A unit of work is about one ground rule. These are the prices of other things.
_SETUP, _FACT, _CONFLICT, _CALL = 1500, 5, 10, 100
# No program may be larger, whatever the effort. That keeps the search under 2 GB.
MAX_SIZE = 4_000_000

# Among the lines of a program, this allows atoms that only support each other. That is quicker, and
# still gives models, but not ones to show.
LOOSE = "% supported models"

Row = tuple[int, ...]


class Exhausted(Exception):
    """The work has passed its limit."""


class TooLarge(Exhausted):
    """The ground program would pass its limit."""


class Budget:
    """So much work, which is also taken from the budget that this is a part of."""

    def __init__(self, limit: float, whole: "Budget | None" = None) -> None:
        self._limit, self._whole, self.spent = limit, whole, 0

    @property
    def left(self) -> float:
        own = self._limit - self.spent
        return min(own, self._whole.left) if self._whole else own

    def spend(self, work: int) -> None:
        self.spent += work
        if self._whole:
            self._whole.spend(work)


@cache
def rules(*names: str) -> str:
    return "\n".join((folder("rules") / "search" / f"{n}.lp").read_text("utf-8") for n in names)


class Solver:
    """One ground program, which can be solved again and again."""

    def __init__(
        self,
        lines: Sequence[str],
        budget: Budget,
        estimate: int = 0,
        successors: Callable[[int, int, int], Iterable[int]] = lambda *_: (),
    ) -> None:
        """Its size is the estimate, and what rules/search/meter.lp reports while it is ground."""
        import clingo

        self._budget, self._clingo, self._size = budget, clingo, 0

        def grow(work: int) -> None:
            self._size += work
            if self._size > MAX_SIZE or work > budget.left:
                raise TooLarge
            budget.spend(work)

        class Calls:
            def spend(self, work: clingo.Symbol, *_: clingo.Symbol) -> clingo.Symbol:
                grow(work.number)
                return work

            def successors(self, *numbers: clingo.Symbol) -> list[clingo.Symbol]:
                x, concept, n = (number.number for number in numbers)
                grow(10 * n)
                return list(map(clingo.Number, successors(x, concept, n)))

        grow(_SETUP + _FACT * len(lines) + estimate)
        options = ["--warn=none", "--eq=0", "--sign-def=neg", "--heuristic=Domain"]
        options += ["--supp-models"] * (LOOSE in lines)
        self._control = control = clingo.Control(options)
        control.enable_cleanup = control.enable_enumeration_assumption = False
        control.add("base", [], "\n".join(["#show.", *lines]))
        control.ground([("base", [])], Calls())
        self.core: list[int] = []  # the assumptions to blame, if the last call found no answer set

    def literal(self, predicate: str, *arguments: int) -> int | None:
        """None for an atom that no answer set has."""
        atom = self._clingo.Function(predicate, [*map(self._clingo.Number, arguments)])
        found = self._control.symbolic_atoms[atom]
        return (found.literal or None) if found else None

    def solve(
        self, assumptions: Sequence[int] = (), most: int = 10**9
    ) -> dict[str, list[Row]] | None:
        """The shown atoms of an answer set, by their predicates; None if there is no answer set.

        Raises Exhausted after the `most` conflicts, or when the budget is spent.
        """
        self._budget.spend(_CALL + self._size // 50)
        price = _CONFLICT + self._size // 1500
        conflicts = int(min(self._budget.left / price, most))
        if conflicts < 1:
            raise Exhausted
        self._control.configuration.solve.solve_limit = str(conflicts)  # type: ignore[union-attr]
        shown: list[Any] = []
        core: list[int] = []

        def run() -> Any:
            return self._control.solve(
                assumptions, lambda m: shown.extend(m.symbols(shown=True)), on_core=core.extend
            )

        result = sheltered(run, self._control.interrupt)
        # clingo may blame a literal that is only equivalent to an assumption.
        self.core = core if set(core) <= set(assumptions) else list(assumptions)
        self._budget.spend(price * int(self._control.statistics["solving"]["solvers"]["conflicts"]))
        if result.unknown:
            raise Exhausted
        return _rows(shown) if result.satisfiable else None

    def fulfil(self, wishes: Iterable[Sequence[int]], most: int) -> dict[str, list[Row]] | None:
        """An answer set that fulfils at least one wish, and as many as it easily can. A wish is
        some literals that should all hold."""
        first = self._clingo.HeuristicType.True_
        with self._control.backend() as backend:
            asked, any_wish = backend.add_atom(), backend.add_atom()
            backend.add_rule([asked], choice=True)
            for literals in wishes:
                self._budget.spend(_FACT)
                backend.add_rule([wish := backend.add_atom()], [asked, *literals])
                backend.add_rule([any_wish], [wish])
                backend.add_heuristic(wish, first, 1, 1, [])
        try:
            atoms = self.solve([any_wish], most)
        except Exhausted:  # not `finally`: after Ctrl-C, clingo may still be running
            self._forbid(asked)
            raise
        self._forbid(asked)
        return atoms

    def _forbid(self, atom: int) -> None:
        with self._control.backend() as backend:
            backend.add_rule([], [atom])


def _rows(atoms: Iterable[Any]) -> dict[str, list[Row]]:
    found: dict[str, list[Row]] = {}
    for atom in atoms:
        predicate, _, arguments = str(atom)[:-1].partition("(")  # quicker than asking for each
        found.setdefault(predicate, []).append(tuple(map(int, arguments.split(","))))
    return {predicate: sorted(rows) for predicate, rows in found.items()}
