"""Chains of roles cost the search a rule for every three elements. These facts do with fewer."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from itertools import count

from .theory import Fact

# The concepts that are made here get numbers that no other has.
_NUMBERS = 600_000_000
_MOST_DEPTH, _MOST_FACTS = 50, 5000
# The facts that look at the links of a role, each with the places of its roles.
_LOOKING = {"some": (1,), "loop": (1,), "only": (1,), "most": (2,), "disjoint": (0, 1)}


def without_idle_links(facts: Sequence[Fact]) -> list[Fact]:
    """The facts, less the inclusions and chains that make only links at which nothing looks."""
    seen = _looked_at(facts, _LOOKING)
    return [
        f for f in facts if f.predicate not in ("subrole", "chain") or abs(f.arguments[-1]) in seen
    ]


def _looked_at(facts: Sequence[Fact], predicates: Iterable[str]) -> set[int]:
    """The properties whose links matter to those facts or to a rule, and all that feed them."""
    places = {predicate: _LOOKING[predicate] for predicate in predicates}
    seen = {abs(f.arguments[i]) for f in facts for i in places.get(f.predicate, ())}
    for fact in facts:
        if fact.predicate == "rule" or (fact.predicate == "range" and fact.arguments[1] < 0):
            seen.update(role[0] for role in fact.needs if isinstance(role, tuple))
    linking = [fact.arguments for fact in facts if fact.predicate in ("subrole", "chain")]
    while more := {abs(r) for roles in linking if abs(roles[-1]) in seen for r in roles} - seen:
        seen |= more
    return seen


def composite(facts: Sequence[Fact]) -> Set[int]:
    """The properties whose links need not be between an element and a successor of its own."""
    found = {abs(f.arguments[-1]) for f in facts if f.predicate in ("chain", "self")}
    found.update(f.arguments[0] for f in facts if f.predicate == "universal")
    found.update(
        g[0] for f in facts if f.predicate == "rule" for g in f.gives if isinstance(g, tuple)
    )
    below = [fact.arguments for fact in facts if fact.predicate == "subrole"]
    while more := {abs(s) for r, s in below if abs(r) in found} - found:
        found |= more
    return found


def unchained(facts: Sequence[Fact]) -> Sequence[Fact]:
    """Facts that pass each ∃ and ∀ along the links of a chain, and so never make the long link.

    This is the usual encoding of regular chains. If they are not regular, they stay as they are,
    and so do those whose links something counts or compares.
    """
    needed = _looked_at(facts, ("loop", "most", "disjoint"))
    chains = {f for f in facts if f.predicate == "chain" and abs(f.arguments[-1]) not in needed}
    if not chains:
        return facts
    paths = _Paths([fact for fact in facts if fact in chains or fact.predicate == "subrole"])
    try:
        for predicate, arguments, *_ in facts:
            if predicate in ("some", "only") and paths.is_composite(arguments[1]):
                c, r, d = arguments
                whole, role, end = (c, r, d) if predicate == "some" else (d, -r, c)
                paths.add("sub", paths.reaching(role, end, 0), whole)
    except OverflowError:
        return facts
    return [fact for fact in facts if fact not in chains] + paths.facts


class _Paths:
    def __init__(self, facts: Sequence[Fact]) -> None:
        import networkx as nx

        inclusions = [f.arguments for f in facts if f.predicate == "subrole"]
        chains = [f.arguments for f in facts if f.predicate == "chain"]
        graph = nx.DiGraph([*inclusions, *((-r, -s) for r, s in inclusions)])
        graph.add_nodes_from(sign * role for chain in chains for role in chain for sign in (1, -1))
        # Equivalent roles go by the first of them.
        self._first = {
            r: min(same) for same in nx.strongly_connected_components(graph) for r in same
        }
        first, self._chains = self._first, defaultdict[int, dict[tuple[int, int], None]](dict)
        for p, q, t in chains:
            self._chains[first[t]][first[p], first[q]] = None
            self._chains[first[-t]][first[-q], first[-p]] = None
        self._composite = {s for t in self._chains for s in (t, *nx.descendants(graph, t))}
        self._below = defaultdict[int, dict[int, None]](dict)
        for r, s in graph.edges:
            if first[r] != first[s] and r in self._composite:
                self._below[first[s]][first[r]] = None
        self._numbers, self._made = count(_NUMBERS), dict[tuple[int, int], int]()
        self.facts: list[Fact] = []

    def is_composite(self, role: int) -> bool:
        return role in self._composite

    def add(self, predicate: str, *arguments: int) -> None:
        self.facts.append(Fact(predicate, arguments, (), (), None))

    def reaching(self, role: int, end: int, depth: int) -> int:
        """A concept for ∃role.end, which is also recognised along chains."""
        role = self._first[role]
        if (role, end) in self._made:
            return self._made[role, end]
        if depth > _MOST_DEPTH or len(self.facts) > _MOST_FACTS:
            raise OverflowError
        whole = self._made[role, end] = next(self._numbers)
        chains = self._chains.get(role, {})
        if lasts := [q for p, q in chains if p == role]:
            # After role ∘ q ⊑ role, the end may be any number of q's further on.
            near, end = end, next(self._numbers)
            self._made[role, end] = whole
            self.add("sub", near, end)
            for q in lasts:
                self.add("sub", self.reaching(q, end, depth + 1), end)
        self.add("some", whole, role, end)
        for lower in self._below.get(role, ()):
            self.add("sub", self.reaching(lower, end, depth + 1), whole)
        for p, q in chains:
            if p != role:
                self.add(
                    "sub", self.reaching(p, self.reaching(q, end, depth + 1), depth + 1), whole
                )
        return whole
