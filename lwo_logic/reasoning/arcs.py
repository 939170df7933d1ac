"""The arcs of a graph, between the numbers of its nodes, for code that walks along them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..datalog.program import Row

Arc = Row  # its tail, and its head


@dataclass(frozen=True)
class Arcs:
    _facts: Mapping[str, list[Row]]
    _ask: Callable[[str], list[Row]]

    @property
    def inclusions(self) -> list[Arc]:
        """(e, f) for each constraint e ⊑ f."""
        return self._facts["inclusion"]

    @property
    def disjointnesses(self) -> list[Arc]:
        """(e, f) for each constraint e ⊑ ¬f that is in no group."""
        return self._facts["disjointness"]

    @property
    def across(self) -> list[Arc]:
        """The same, with their duals."""
        return self._ask("across")

    @property
    def up(self) -> list[Arc]:
        """Every arc between two nodes that are not negated."""
        return self._ask("up")

    @property
    def tautological(self) -> list[Arc]:
        return self._ask("tautological_arc")

    @property
    def inherited(self) -> list[Arc]:
        """From (≥n p) to (≥n q), for each p ⊑ q."""
        return self._ask("inherited_arc")

    @property
    def inverse(self) -> list[Arc]:
        """From ∃p to ∃p⁻, and back."""
        return self._ask("inverse")

    @property
    def successors(self) -> list[Arc]:
        """From each existential node to the node of the successor that it asks for."""
        return [(e, successor) for e, _, successor in self._facts["successor"]]


def neighbours(arcs: list[Arc]) -> dict[int, list[int]]:
    """For each tail, its heads in a fixed order."""
    found: dict[int, list[int]] = {}
    for e, f in sorted(arcs):
        found.setdefault(e, []).append(f)
    return found
