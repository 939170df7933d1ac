"""The inferred hierarchy of the classes: each one's direct parents, children and equivalents."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from ..model.iris import is_datatype
from ..reasoner import Reasoner
from ..reasoning.hierarchy import hierarchy
from .search import is_obsolete


class ClassTree:
    """An empty class is below every other, so it is left out of it, and listed as a root."""

    def __init__(self, reasoner: Reasoner) -> None:
        self.ontology = reasoner.ontology
        self.classes = {iri for iri in self.ontology.classes if not is_datatype(iri)}
        self.empty, equivalents, arcs = hierarchy(reasoner.completion.graph, self.classes)
        self._group = {iri: group for group in equivalents.values() for iri in group}
        self._up, self._down = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for e, f in arcs:
            self._up[e].append(f)
            self._down[f].append(e)

    def equivalents(self, iri: str) -> list[str]:
        return [other for other in self._group.get(iri, ()) if other != iri]

    def parents(self, iri: str) -> list[str]:
        return self._members(self._up.get(self._first(iri), ()))

    def children(self, iri: str) -> list[str]:
        return self._members(self._down.get(self._first(iri), ()))

    def size(self, iri: str) -> int:
        """How many children it has."""
        return sum(len(self._group.get(c, (c,))) for c in self._down.get(self._first(iri), ()))

    @cached_property
    def _tops(self) -> list[str]:
        return self.sorted(iri for iri in self.classes if self._first(iri) not in self._up)

    @cached_property
    def obsolete(self) -> set[str]:
        """Retired terms have neither parents nor children, and would bury the real roots."""
        return {i for i in self._tops if not self.size(i) and is_obsolete(self.ontology, i)}

    @cached_property
    def roots(self) -> list[str]:
        """Those with children first."""
        tops = (iri for iri in self._tops if iri not in self.obsolete)
        return sorted(tops, key=lambda iri: (iri in self.empty, not self.size(iri)))

    def way_to(self, iri: str) -> list[str]:
        """One way down from a root."""
        way = [iri]
        while parents := self.parents(way[-1]):
            way.append(parents[0])
        return way[::-1]

    def sorted(self, iris: Iterable[str]) -> list[str]:
        names = self.ontology.names
        return sorted(iris, key=lambda iri: ((names.label(iri) or names.name(iri)).casefold(), iri))

    def _first(self, iri: str) -> str:
        return self._group[iri][0] if iri in self._group else iri

    def _members(self, firsts: Iterable[str]) -> list[str]:
        return self.sorted(iri for first in firsts for iri in self._group.get(first, (first,)))
