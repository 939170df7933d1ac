"""The constraints that a statement gives (docs/owl.md has this as a table)."""

from collections.abc import Sequence, Set
from itertools import combinations, product
from typing import NamedTuple

from .clauses import Clauses, all_of, any_of, clauses, just
from .descriptions import (
    BOTTOM,
    MAX_DEPTH,
    And,
    AtLeast,
    Chain,
    Concept,
    Not,
    Role,
    RolePath,
    Some,
    both,
    either,
    roles,
)
from .expressions import AllValuesFrom, Expression, IntersectionOf, SomeValuesFrom, UnionOf
from .groups import Group, with_groups
from .inclusions import Constraint, Inclusion, RoleInclusion, normal
from .iris import OWL, STANDARD, THING, is_logical_property
from .statements import (
    DisjointClasses,
    DisjointUnion,
    EquivalentClasses,
    EquivalentProperties,
    Functional,
    InverseFunctional,
    InverseProperties,
    PropertyDomain,
    PropertyRange,
    Statement,
    SubClassOf,
    SubPropertyOf,
    Symmetric,
    Transitive,
    binary,
    canonical,
)

_STANDARD = tuple(STANDARD.values())
_UNIVERSAL = (OWL + "topObjectProperty", OWL + "topDataProperty")


class Approximation(NamedTuple):
    """What follows from a statement, in the terms of the logic. If exact, that is all it says."""

    constraints: tuple[Constraint, ...] = ()
    exact: bool = False
    # A cover is e ⊑ f₁ ⊔ … ⊔ fₙ. The rules reason with it by cases, but it is no constraint.
    covers: tuple[Inclusion, ...] = ()
    group: Group | None = None  # its pairs follow too

    @property
    def as_set(self) -> Set[Constraint]:
        """The constraints, and the pairs of the group."""
        return with_groups(set(self.constraints), filter(None, [self.group]))

    @property
    def verdict(self) -> str:
        return "exact" if self.exact else "weakened" if any(self) else "left out"


LEFT_OUT, TAUTOLOGY = Approximation(), Approximation(exact=True)


def approximation(statement: Statement) -> Approximation:
    """
    >>> approximation(SubClassOf("x:A", AllValuesFrom(Role("x:p"), "x:B"))).verdict
    'left out'
    >>> approximation(PropertyDomain(Role("x:p"), "x:A")).constraints
    (Inclusion(left=AtLeast(n=1, role=Role(iri='x:p', inverted=False)), right='x:A'),)
    """
    if type(statement) is SubClassOf:
        # Most axioms of a large file have a class on the left, and need no clauses.
        sub, sup = statement.sub, statement.sup
        if type(sub) is str and not sub.startswith(_STANDARD):
            f = _plain_concept(sup)
            if f and f != sub and type(f) is not And:
                return Approximation((Inclusion(sub, f),), True)
        return _of_clauses(_subclass(sub, sup))
    match statement:
        case EquivalentClasses((one, other)):
            return _definition(one, other)
        case EquivalentClasses((_, *_)):
            return _together(list(map(approximation, binary(statement))))
        case DisjointClasses(members):
            distinct = _distinct(members)
            # A class that is said to be disjoint from nothing but itself is empty.
            return _disjoint(distinct if distinct[1:] else members[:2])
        case DisjointUnion(whole, members):
            union = _of_clauses(_equivalent(whole, UnionOf(members)))
            return _together([union, _disjoint(_distinct(members))])
        case PropertyDomain(p, expression) if is_logical_property(p.iri):
            return _of_clauses(_domain(p, expression))
        case PropertyRange(p, expression) if is_logical_property(p.iri):
            return _of_clauses(_domain(p.inverse, expression))
        case Functional(p) | InverseFunctional(p) if is_logical_property(p.iri):
            role = p if isinstance(statement, Functional) else p.inverse
            return _of_clauses(just(Not(AtLeast(2, role))))
        case Symmetric(p):
            return _between_roles((p, p.inverse))
        case Transitive(p):
            return _between_roles((Chain((p, p)), p))
        case SubPropertyOf(Role(iri), q) if q.iri in _UNIVERSAL and is_logical_property(iri):
            return TAUTOLOGY
        case SubPropertyOf(path, q) if 0 < len(roles(path)) <= MAX_DEPTH:
            return _between_roles((path if roles(path)[1:] else roles(path)[0], q))
        case EquivalentProperties((p, *qs)):
            return _together([_between_roles((p, q), (q, p)) for q in qs])
        case InverseProperties((p, q)):
            return _between_roles((p, q.inverse), (q.inverse, p))
    return LEFT_OUT


def _is_class(e: Expression) -> bool:
    """Whether it is a name, and not one of OWL's own or a datatype."""
    return type(e) is str and not e.startswith(_STANDARD)


def _plain_concept(e: Expression) -> Concept | None:
    """The description, if the expression is a class, ∃p.B, or an intersection of those."""
    if type(e) is str:
        return None if e.startswith(_STANDARD) else e
    if type(e) is SomeValuesFrom:
        p, filler = e.property, e.filler
        is_link = type(p) is Role and _is_class(filler) and is_logical_property(p.iri)
        return Some(p, filler) if is_link else None  # type: ignore[arg-type]
    if type(e) is IntersectionOf and e.operands:
        found = list(map(_plain_concept, e.operands))
        return both(*filter(None, found)) if all(found) else None
    return None


def _concept(e: Expression) -> Concept | None:
    """The description that an expression is exactly, if there is one."""
    if plain := _plain_concept(e):
        return plain
    unions, exact = clauses(e)
    parts = [f for union in unions if len(union) == 1 for f in union if not isinstance(f, Not)]
    return both(*parts) if exact and parts and len(parts) == len(unions) else None


def _definition(one: Expression, other: Expression) -> Approximation:
    """The constraints of one ≡ other. A ≡ B ⊓ C gives A ⊑ B ⊓ C whole, not in two parts."""
    e, f = _concept(one), _concept(other)
    if e and f and e != f:
        return Approximation((Inclusion(e, f), Inclusion(f, e)), True)
    return _of_clauses(_equivalent(one, other))


def _subclass(sub: Expression, sup: Expression) -> Clauses:
    match sup:
        case AllValuesFrom(Role() as p, filler) if sub == THING and is_logical_property(p.iri):
            return _domain(p.inverse, filler)  # ⊤ ⊑ ∀p.C is a range
    return any_of([clauses(sub, False), clauses(sup)])


def _equivalent(one: Expression, other: Expression) -> Clauses:
    return all_of([_subclass(one, other), _subclass(other, one)])


def _domain(role: Role, e: Expression) -> Clauses:
    return any_of([just(Not(AtLeast(1, role))), clauses(e)])


def _distinct(members: Sequence[Expression]) -> list[Expression]:
    """The members of an axiom are a set, in whatever way each is spelled."""
    return list({canonical(e): e for e in members}.values())


def _disjoint(members: Sequence[Expression]) -> Approximation:
    """Three or more classes are a group. Any other member is paired with each of the rest."""
    classes = {str(e) for e in members if _is_class(e)}
    group = Group(frozenset(classes)) if len(classes) > 2 else None
    inside = [clauses(e, False) for e in members if group and e in classes]
    outside = [clauses(e, False) for e in members if not (group and e in classes)]
    pairs = [*combinations(outside, 2), *product(inside, outside)]
    return _of_clauses(all_of(map(any_of, pairs)))._replace(group=group)


def _between_roles(*pairs: tuple[RolePath, Role]) -> Approximation:
    if not all(is_logical_property(r.iri) for p, q in pairs for r in (*roles(p), q)):
        return LEFT_OUT
    inclusions = (normal(RoleInclusion(p, q)) for p, q in pairs if p != q)
    return Approximation(tuple(dict.fromkeys(inclusions)), True)


def _together(parts: Sequence[Approximation]) -> Approximation:
    if len(parts) == 1:
        return parts[0]
    return Approximation(
        tuple(dict.fromkeys(c for part in parts for c in part.constraints)),
        all(part.exact for part in parts),
        tuple(cover for part in parts for cover in part.covers),
        next((part.group for part in parts if part.group), None),
    )


def _of_clauses(found: Clauses) -> Approximation:
    """An axiom says that everything is in each union: ¬e ⊔ ¬f ⊔ g is e ⊓ f ⊑ g."""
    constraints: dict[Constraint, None] = {}
    covers: dict[Inclusion, None] = {}
    exact = found.exact
    for union in found.unions:
        lefts = [e.basic for e in union if isinstance(e, Not)]
        rights = [e for e in union if not isinstance(e, Not)]
        if not union.isdisjoint(lefts):
            continue  # e ⊔ ¬e
        if not lefts:
            exact = False
        elif rights[1:]:
            exact = False
            covers[Inclusion(both(*lefts), either(*rights))] = None
        elif len(lefts) == 2 and not rights:
            constraints[normal(Inclusion(lefts[0], Not(lefts[1])))] = None
        else:
            constraints[Inclusion(both(*lefts), rights[0] if rights else BOTTOM)] = None
    return Approximation(tuple(constraints), exact, tuple(covers))
