"""Any inclusion as one between descriptions: what the rules cannot look into becomes one node."""

from collections.abc import Iterator, Set

from . import expressions as ex
from . import statements as st
from .axioms import Axiom
from .descriptions import (
    TOP,
    AtLeast,
    Basic,
    Concept,
    Not,
    Opaque,
    Role,
    both,
    existentials,
    roles,
    some,
)
from .document import Document
from .inclusion_forms import OwlInclusion, as_queries, one, simpler
from .inclusions import Constraint, Inclusion, RoleInclusion, normal, tautology
from .iris import LITERAL, THING, is_datatype, is_logical_property
from .signature import signature
from .structure import within

EVERYTHING = Opaque(THING, frozenset())  # ⊤, where it is on the left
_MOST_MEMBERS = 20  # of an axiom whose pairs the rules get


def concept(e: ex.Expression) -> Concept:
    match e:
        case str():
            return EVERYTHING if e == THING else e
        case ex.IntersectionOf(operands):
            parts = [f for f in map(concept, operands) if f != EVERYTHING]
            return both(*parts) if parts else EVERYTHING
        case ex.SomeValuesFrom(Role() as p, filler) | ex.MinCardinality(1, p, filler) if _has(p):
            return some(p, None if filler in (THING, LITERAL) else concept(filler))
        case ex.MinCardinality(n, p, filler) if n and filler == THING and _has(p):
            return AtLeast(n, p)
        case ex.HasValue(p, value) if _has(p):
            return some(p, concept(one(value)))
    classes, properties = signature([st.SubClassOf(e, THING)])
    inside: list[Basic] = [*classes, *(AtLeast(1, Role(p)) for p in properties)]
    return Opaque(st.canonical(e), frozenset(inside))


def _has(p: Role) -> bool:
    return is_logical_property(p.iri)


def as_constraint(inclusion: OwlInclusion) -> Constraint:
    if isinstance(inclusion, st.SubPropertyOf):
        path = inclusion.sub
        return RoleInclusion(path if roles(path)[1:] else roles(path)[0], inclusion.sup)
    e, sup = concept(inclusion.sub), inclusion.sup
    match sup:
        case ex.ComplementOf(operand):
            return Inclusion(e, Not(concept(operand)))
        case ex.MaxCardinality(n, p, filler) if filler == THING and _has(p):
            return Inclusion(e, Not(AtLeast(n + 1, p)))
    return Inclusion(e, TOP if sup == THING else concept(sup))


def queries_of(statement: st.Statement) -> list[Constraint] | None:
    """The queries that together ask for the statement; None if none can, as for a SWRL rule."""
    found = list(as_queries(statement))
    return [as_constraint(inclusion) for inclusion in found if inclusion] if all(found) else None


def is_opaque(c: Constraint) -> bool:
    return any(isinstance(part, Opaque) for part in _nodes(c))


def _nodes(c: object) -> Iterator[object]:
    for part in within(c):
        yield part
        if isinstance(part, frozenset):
            yield from (inner for member in part for inner in _nodes(member))


def opaque_premises(
    document: Document, classes: Set[str], properties: Set[str]
) -> dict[Constraint, Axiom]:
    """What the rules can use of the axioms besides their constraints, each with its axiom.

    That is all that ELK uses. `properties` are those between things.
    """
    axioms = list(document.outside)
    if any(_has_union(axiom.statement) for axiom in axioms):
        # A union on a left gives a constraint for each member, and may now be met as a whole too.
        split = (axiom for axiom in document.owl_axioms if axiom.approximation.constraints[1:])
        axioms += (a for a in split if a.approximation.exact and _has_union(a.statement))
    said = [(s, axiom) for axiom in axioms for s in _inclusions(axiom.statement)]
    of_classes = [pair for pair in said if not isinstance(pair[0].sub, ex.OneOf)]
    if not any(isinstance(e, ex.OneOf | ex.HasValue) for s, _ in of_classes for e in within(s)):
        said = of_classes  # no class leads to an individual, so the data changes nothing for them
    found: dict[Constraint, Axiom] = {}
    for inclusion, axiom in said:
        for c in (as_constraint(inclusion), *_by_form(inclusion)):
            if is_opaque(c) and not tautology(c):
                found.setdefault(normal(c), axiom)
    if source := next((axiom for c, axiom in found.items() if c.left == EVERYTHING), None):
        things: list[Basic] = [
            *(iri for iri in classes if not is_datatype(iri)),
            *existentials(properties),
        ]
        found |= {Inclusion(e, EVERYTHING): source for e in things}
    return found


def _has_union(statement: st.Statement) -> bool:
    return any(type(part) is ex.UnionOf for part in within(statement))


def _inclusions(statement: st.Statement) -> Iterator[st.SubClassOf]:
    if isinstance(statement, st.SubClassOf):
        yield statement
    elif len(getattr(statement, "members", getattr(statement, "values", ()))) <= _MOST_MEMBERS:
        for part in simpler(statement) or ():
            yield from _inclusions(part)


def _by_form(inclusion: st.SubClassOf) -> Iterator[Constraint]:
    """What holds by the meaning of the opaque parts: e ⊑ e ⊔ f, and that ¬e is disjoint from e."""
    for e in within(inclusion.sub):
        if isinstance(e, ex.UnionOf):
            yield from (Inclusion(concept(member), concept(e)) for member in e.operands)
    for e in within(inclusion.sup):
        if isinstance(e, ex.ComplementOf) and e is not inclusion.sup:
            yield Inclusion(concept(e), Not(concept(e.operand)))
        elif isinstance(e, ex.HasSelf) and _has(e.property):
            yield from (Inclusion(concept(e), some(p)) for p in (e.property, e.property.inverse))
