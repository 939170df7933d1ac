"""Where it could matter that a built-in datatype is more than a class with that name.

One may lie inside another, two may share no value, and one may have only a few values.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from ..model.descriptions import AtLeast, Basic, Concept, Not, basics
from ..model.groups import members
from ..model.inclusions import Constraint, between_concepts, occurring
from ..model.iris import RDFS, XSD, is_datatype
from ..model.ontology import Ontology
from .graph import ConstraintGraph

_EVERY_VALUE = RDFS + "Literal"
_BITS = {"boolean": 1, "float": 32, "double": 64} | {
    name: bits
    for kind, bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64))
    for name in (kind, "unsigned" + kind.title())
}
_SIZES = {XSD + name: 2**bits for name, bits in _BITS.items()}


class Datatypes:
    def __init__(self, ontology: Ontology, graph: ConstraintGraph) -> None:
        self._ontology, self._graph = ontology, graph
        self._types = set(filter(is_datatype, ontology.classes))

    def could_matter(self, queries: Iterable[Constraint]) -> bool:
        return any(map(self._is_asked, queries)) or (bool(self._types) and self._always_matter)

    def _is_asked(self, query: Constraint) -> bool:
        parts = _parts([query])
        named = {e for e in parts if isinstance(e, str) and is_datatype(e)}
        data = self._ontology.data_properties
        values = [e for e in parts if isinstance(e, AtLeast) and e.role.inverted]
        is_of_values = bool(named) or any(e.role.iri in data for e in values)
        compares = len(named | self._types) > 1 or _EVERY_VALUE in named
        if is_of_values and (compares or isinstance(query.right, Not)):
            return True
        return any(map(self._runs_out, parts))

    @cached_property
    def _always_matter(self) -> bool:
        constraints = between_concepts(self._ontology.sources)
        # All but a range, which only ever concludes that something is of the type.
        others = [
            c for c in constraints if not (isinstance(c.left, AtLeast) and c.right in self._types)
        ]
        compared = self._types & (_parts(others) | members(self._ontology.groups))
        if _EVERY_VALUE in compared or (compared and len(self._types) > 1):
            return True
        typed = Counter(e for t, below in self._below.items() if t != _EVERY_VALUE for e in below)
        return max(typed.values(), default=0) > 1 or any(map(self._runs_out, _parts(constraints)))

    def _runs_out(self, e: Basic) -> bool:
        """Whether it is (≥n p) with n above the size of p's datatype, or (≥n p⁻) with n > 1
        and a finite datatype."""
        if not isinstance(e, AtLeast) or e.n < 2:
            return False
        values = AtLeast(1, e.role if e.role.inverted else e.role.inverse)
        sizes = (_SIZES[t] for t in self._types & _SIZES.keys() if values in self._below[t])
        return any(e.role.inverted or e.n > size for size in sizes)

    @cached_property
    def _below(self) -> dict[Concept, set[Concept]]:
        used = self._types & self._graph.nodes.number.keys()  # a type may be only declared
        return {t: set() for t in self._types} | self._graph.below(used)


def _parts(constraints: Iterable[Constraint]) -> set[Basic]:
    return {e for side in occurring(constraints) for e in basics(side)}
