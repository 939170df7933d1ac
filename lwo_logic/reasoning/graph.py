"""The constraint graph: facts loaded under the rules, and the questions that can be put to them."""

import logging
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from ..datalog.database import Database
from ..datalog.program import Row
from ..model.descriptions import BOTTOM, Basic, Inclusion, normal, occurring
from .facts import Nodes, Omega, rules

log = logging.getLogger(__name__)


class ConstraintGraph:
    """G(Σ, Ω). Every answer is a relation that the rules derive; this class only translates."""

    def __init__(
        self, constraints: Collection[Inclusion], omega: Iterable[Basic] = (), engine: str = "auto"
    ) -> None:
        log.info("reasoning")
        self.engine = engine
        self.nodes = Nodes(constraints, omega)
        self.facts = self.nodes.facts(constraints)
        self.database = Database(rules(), self.facts, engine)
        self.ask = self.database.ask

    def conditions(
        self, queries: Sequence[Inclusion], also: Collection[Inclusion] = ()
    ) -> list[set[int]]:
        """For each query, the conditions of Theorem 1 that hold.

        `also` is what sub-property axioms say of the queries' own numbers.
        """
        pairs, given = self.question(queries, also)
        found: dict[Row, set[int]] = {pair: set() for pair in pairs}
        for e, f, condition in self.database.ask_all(["implied"], given, near=True)[0]:
            found[e, f].add(condition)
        return [found[pair] for pair in pairs]

    def implies(self, query: Inclusion) -> bool:
        return bool(self.conditions([query])[0])

    def not_implied(self, queries: Iterable[Inclusion]) -> list[Inclusion]:
        asked = list(queries)
        return [q for q, holds in zip(asked, self.conditions(asked), strict=True) if not holds]

    def involved(self, query: Inclusion, also: Collection[Inclusion] = ()) -> list[Inclusion]:
        """The constraints that a proof or a counter-model for the query can use."""
        _, given = self.question([query], also)
        (arcs,) = self.database.ask_all(["involved_arc"], given, near=True)
        return [normal(self.nodes.inclusion(e, f)) for e, f in arcs]

    def question(
        self, queries: Sequence[Inclusion], also: Collection[Inclusion] = ()
    ) -> tuple[list[Row], dict[str, Collection[Row]]]:
        """The queries as pairs of nodes, and the facts that ask them."""
        omega = Omega(self.nodes, occurring([*queries, *also]))
        pairs = list(map(omega.pair, queries))
        inherited = set(map(omega.pair, also))
        return pairs, {"query": set(pairs), "omega": omega.facts(), "omega_inclusion": inherited}

    @cached_property
    def empty(self) -> set[Basic]:
        """The labels of the ⊥-nodes, other than ⊥."""
        return {self.nodes.label[node] for (node,) in self.ask("bottom_node")} - {BOTTOM}

    def above(self, descriptions: Iterable[Basic]) -> dict[Basic, set[Basic]]:
        """For each description, those that it has a path to, itself included."""
        return self._related("path", "asked", descriptions)

    def below(self, descriptions: Iterable[Basic]) -> dict[Basic, set[Basic]]:
        """For each description, those that have a path to it, itself included."""
        return self._related("below", "target", descriptions, key=1)

    def excluded(self, descriptions: Iterable[Basic]) -> dict[Basic, set[Basic]]:
        """For each description, the other side of each stated disjointness above it."""
        return self._related("excludes", "asked", descriptions)

    def disjoint(self, descriptions: Iterable[Basic]) -> dict[Basic, set[Basic]]:
        """For each description e, every f with a path from e to ¬f."""
        excluded = self.excluded(descriptions)
        below = self.below(set().union(*excluded.values()))
        return {e: set().union(*(below[b] for b in sides)) for e, sides in excluded.items()}

    def _related(
        self, predicate: str, seed: str, descriptions: Iterable[Basic], key: int = 0
    ) -> dict[Basic, set[Basic]]:
        label, number = self.nodes.label, self.nodes.number
        found: dict[Basic, set[Basic]] = {e: set() for e in descriptions}
        for row in self.ask(predicate, **{seed: [(number[e],) for e in found]}):
            found[label[row[key]]].add(label[row[1 - key]])
        return found

    def arcs(self, predicate: str) -> dict[int, list[int]]:
        """A relation between nodes as lists of neighbours, in a fixed order."""
        found: dict[int, list[int]] = {}
        for e, f in sorted(self.ask(predicate)):
            found.setdefault(e, []).append(f)
        return found
