"""What an engine must be able to do."""

from collections.abc import Collection
from typing import Protocol

from .program import Row, Rule


class Engine(Protocol):
    """A private store of relations, which derives one of them at a time."""

    def store(self, predicate: str, arity: int, rows: Collection[Row]) -> None:
        """Replace the relation by the rows, which are distinct; there is at least one."""

    def derive(
        self, rules: tuple[Rule, ...], known: str | None = None, are_few: bool = False
    ) -> int:
        """Replace the relation that the rules define by its least fixpoint; return its size.

        A rule uses that relation at most once. The rows of `known` are not derived again;
        `are_few` tells that the new rows are likely to be far fewer than those.
        """

    def extend(self, predicate: str, other: str, afresh: bool) -> None:
        """Add the rows of another relation, none of which it has; `afresh` empties it first."""

    def rows(self, predicate: str) -> list[Row]:
        """The relation, in no particular order."""
