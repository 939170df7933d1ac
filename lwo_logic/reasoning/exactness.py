"""Which logic an ontology is in, and so whether a "no" can be trusted (docs/relations.md)."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple, cast

from ..model.axioms import Axiom
from ..model.descriptions import (
    And,
    AtLeast,
    Basic,
    Compound,
    Description,
    Not,
    Role,
    Side,
    Some,
    basics,
    order,
    roles,
    terms,
)
from ..model.inclusions import (
    Constraint,
    Inclusion,
    RoleInclusion,
    between_concepts,
    dual,
    is_lightweight,
    occurring,
)
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.proofs import CounterModel, Kind
from ..model.statements import subject_of
from ..model.structure import iris
from .datatypes import Datatypes
from .graph import ConstraintGraph

_NEAREST = 3


class Doubt(NamedTuple):
    """Why a "no" may be wrong, and the unread axioms that are nearest to the query."""

    reasons: tuple[str, ...]
    nearest: tuple[Axiom, ...] = ()


class Exactness:
    def __init__(self, ontology: Ontology, graph: ConstraintGraph) -> None:
        self._ontology, self._graph = ontology, graph

    @cached_property
    def is_lightweight(self) -> bool:
        constraints = self._ontology.sources
        return not self._graph.nodes.relations or all(map(is_lightweight, constraints))

    @cached_property
    def is_ql(self) -> bool:
        return all(map(_is_ql, self._unusual))

    @cached_property
    def is_el(self) -> bool:
        return all(map(_is_el, self._unusual)) and not self._chain_range_violation

    @cached_property
    def _unusual(self) -> list[Constraint]:
        """All but A ⊑ B and A ⊑ ∃p.B, which are in both logics and are most of a large file."""
        return [
            c
            for c in self._ontology.sources
            if not (isinstance(c[0], str) and (isinstance(f := c[1], str) or _is_link(f)))
        ]

    @property
    def logic(self) -> str:
        """The smallest that holds its constraints."""
        if self.is_lightweight:
            return "lightweight"
        return "EL" if self.is_el else "QL" if self.is_ql else "mixed"

    @cached_property
    def _chain_range_violation(self) -> Constraint | None:
        """A chain that gives a role whose range its last role does not have."""
        chains = self._graph.nodes.relations.chains
        ranges: dict[Role, list[Description]] = defaultdict(list)
        for c in between_concepts(self._unusual) if chains else ():
            for e, f in {c, dual(c)}:
                if _is_range(e):
                    ranges[cast(AtLeast, e).role.inverse].append(f)
        demands = {
            Inclusion(AtLeast(1, last.inverse), f): chain
            for chain in reversed(chains)
            for last in roles(chain.left)[-1:]
            for role in self._graph.super_roles[chain.right] - self._graph.super_roles[last]
            for f in ranges[role]
        }
        return _first(demands[c] for c in self._graph.not_implied(demands)) if demands else None

    def reasons(self, queries: Sequence[Constraint]) -> tuple[str, ...]:
        """Why a "no" to one of the queries would not be exact; nothing, if it would."""
        document, found = self._ontology.document, []
        if document.outside:
            n = len(document.outside)
            found.append(f"{counted(n, 'axiom')} could not be read exactly")
        if document.missing_imports:
            found.append(f"{counted(len(document.missing_imports), 'import')} could not be read")
        if self._datatypes.could_matter(queries):
            found.append("datatypes are read as classes, with nothing known of their values")
        if not all(map(self.is_complete, queries)):
            found.append(self.incomplete())
        return tuple(found)

    def is_complete(self, query: Constraint) -> bool:
        """Whether the rules find the query if the constraints imply it."""
        if _is_flat(query) and self.is_lightweight:
            return True
        # Two successors in disjoint classes make (≥2 p), which no rule concludes.
        counts = isinstance(query.right, AtLeast) and query.right.n > 1
        if _is_flat(query) and not counts and self.is_ql:
            return True
        # ∃p⁻ ⊑ ¬A can follow from ∃p.A ⊑ ⊥, but the EL rules never look at a predecessor.
        looks_back = isinstance(query.right, Not) and any(map(_is_range, occurring([query])))
        return _is_el(query) and not looks_back and self.is_el

    def looks_back(self, query: Constraint) -> bool:
        """Whether the costly rules of rules/r5 could find what the others miss."""
        return self._graph.needs_arcs([query]) and not self.is_complete(query)

    def incomplete(self) -> str:
        """Why the rules may miss something."""
        if self.logic == "mixed":
            return f"no rules of this kind are complete for {self.mixture()}"
        if self.logic == "EL":
            return "the ontology is in EL, but the query has an inverse or a number"
        return (
            f"on {'a lightweight' if self.is_lightweight else 'a QL'} ontology only flat queries "
            "are exact, such as A ⊑ ∃p.B"
        )

    def mixture(self) -> str:
        """Words for an ontology that is in none of the three logics."""
        beyond_el = _first(filterfalse(_is_el, self._unusual)) or self._chain_range_violation
        beyond_ql = _first(filterfalse(_is_ql, self._unusual))
        assert beyond_el and beyond_ql
        ontology = self._ontology
        el, ql = (ontology.names.inclusion(ontology.as_written(c)) for c in (beyond_el, beyond_ql))
        if isinstance(beyond_el, RoleInclusion) and _is_el(beyond_el):
            return f"a chain whose last role lacks a range that the result has: {el}"
        if el == ql and is_lightweight(beyond_el):
            return f"a number above 1 beside relations: {el}"
        if el == ql:
            return f"what is neither EL nor QL: {el}"
        return f"a mixture: {el} is not EL, and {ql} is not QL"

    @cached_property
    def _datatypes(self) -> Datatypes:
        return Datatypes(self._ontology, self._graph)

    def doubt(self, queries: Sequence[Constraint], model: CounterModel | None) -> Doubt:
        outside = self._ontology.document.outside
        if not model or not outside:
            return Doubt(self.reasons(queries))
        e, f = model.refutes
        rings = [terms(f), terms(e), *(_mentioned(kind) for kind in model.kinds)]
        distance = {iri: i for i, ring in reversed(list(enumerate(rings))) for iri in ring}

        def remoteness(axiom: Axiom) -> tuple[int, int]:
            """An axiom about a term of the query, then one that mentions it, then further ones."""
            near = min(distance.get(iri, len(rings)) for iri in (*iris(axiom.statement), ""))
            about = distance.get(str(subject_of(axiom.statement)), len(rings))
            return (0, about) if about < 2 else (near + 1, about)

        ranked = sorted(((remoteness(axiom), i) for i, axiom in enumerate(outside)))
        nearest = (outside[i] for (near, _), i in ranked[:_NEAREST] if near <= len(rings))
        return Doubt(self.reasons(queries), tuple(nearest) or tuple(outside[:_NEAREST]))


def _mentioned(kind: Kind) -> set[str]:
    return {*kind.classes, *(role.iri for role, _, _ in kind.successors)}


def _first(constraints: Iterable[Constraint]) -> Constraint | None:
    return min(constraints, key=lambda c: (order(c.left), order(c.right)), default=None)


def _restrictions(*sides: Side) -> list[AtLeast]:
    return [
        e
        for side in sides
        if not isinstance(side, str)
        for e in basics(side)
        if isinstance(e, AtLeast)
    ]


def _is_link(e: Side) -> bool:
    return isinstance(e, Some) and isinstance(e.filler, str) and not e.role.inverted


def _is_plain(e: Side) -> bool:
    parts = e.parts if isinstance(e, And) else (e,)
    return all(isinstance(part, str) or _is_link(part) for part in parts)


def _is_range(e: Side) -> bool:
    return isinstance(e, AtLeast) and e.n == 1 and e.role.inverted


def _is_flat(c: Constraint) -> bool:
    e, f = c
    if isinstance(f, Some):
        return isinstance(e, Basic) and isinstance(f.filler, str)
    return isinstance(e, Role) or is_lightweight(c)


def _is_ql(c: Constraint) -> bool:
    e, f = c
    is_plain = isinstance(e, Basic | Role) and not (
        isinstance(f, Not) and isinstance(f.basic, Compound)
    )
    return is_plain and all(n == 1 for n, _ in _restrictions(e, f))


def _is_el(c: Constraint) -> bool:
    """The one inverse that EL has is that of a range, ∃p⁻ ⊑ f."""
    if isinstance(c, Inclusion) and all(map(_is_plain, c)):  # most definitions
        return True
    spellings = (_restrictions(f) if _is_range(e) else _restrictions(e, f) for e, f in (c, dual(c)))
    return any(all(n == 1 and not role.inverted for n, role in rest) for rest in spellings)
