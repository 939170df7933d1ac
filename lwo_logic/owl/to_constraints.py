"""The one mapping from OWL axioms to constraints (docs/owl.md has it as a table)."""

from collections.abc import Iterable, Sequence, Set
from functools import cache
from itertools import combinations
from typing import TypeGuard, cast

from ..formats.vocabulary import (
    ANNOTATING,
    CHAIN,
    CHARACTERISTICS,
    CLASS,
    CONSTRUCTORS,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    EQUIVALENT_PROPERTY,
    FUNCTIONAL,
    INTERSECTION,
    INVERSE,
    INVERSE_FUNCTIONAL,
    ON_PROPERTY,
    ONLY,
    PROPERTY_AXIOMS,
    RANGE,
    SOME,
    SUBCLASS,
    SUBPROPERTY,
    SWRL,
    SYMMETRIC,
    TRANSITIVE,
    TYPE,
    UNION,
    members,
)
from ..model.descriptions import (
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
)
from ..model.document import Axiom, Reading
from ..model.groups import Group
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, normal
from ..model.iris import OWL, STANDARD, THING
from ..model.proofs import Source
from ..model.statements import Blank, Node, Statement, blank, canonical_node
from .clauses import EVERYTHING, Clauses, Expressions, all_of, any_of, just

LEFT_OUT = Reading()
_NOT_OWN = ('"', "_:", *STANDARD.values())  # how a node starts that is not a class of the file


class Translator(Expressions):
    """Gathers the axioms of one file, and the constraints that they give."""

    def __init__(self, file: str, annotating: Set[str] = ANNOTATING) -> None:
        super().__init__(annotating)
        self.file = file
        self.axioms: list[Axiom] = []
        self.exact: dict[Constraint, Source] = {}
        self.weakened: dict[Constraint, Source] = {}
        self.groups: list[tuple[Group, Source]] = []
        self._superclass = cache(self._above)

    def add(self, statement: Statement, line: int, annotations: tuple[Blank, ...]) -> None:
        subject, predicate, value = statement
        # Most axioms of a large file. What a superclass says is worked out once for all below it.
        above = predicate == SUBCLASS and _is_own(subject) and self._superclass(value)
        if above and above != subject:
            self.classes.add(cast(str, subject))
            reading = Reading((Inclusion(cast(str, subject), above),), (), True)
        else:
            reading = self._reading(statement)
        source = Source(self.file, line, Axiom(statement, reading, self.file, line, annotations))
        self.axioms.append(cast(Axiom, source.axiom))
        sources = self.exact if reading.exact else self.weakened
        if reading.group:
            self.groups.append((reading.group, source))
        for constraint in reading.constraints:
            sources.setdefault(constraint, source)

    def leave_out(self, statement: Statement, line: int, annotations: tuple[Blank, ...]) -> None:
        """An assertion. Its classes are terms even so."""
        pairs = [statement[1:], ("", statement[0])]
        for predicate, value in pairs:
            if predicate == TYPE and not (
                isinstance(value, str) and value.startswith((*_NOT_OWN, SWRL))
            ):
                self.clauses(value)
            elif isinstance(value, Blank):
                pairs += value.pairs
        self.axioms.append(Axiom(statement, LEFT_OUT, self.file, line, annotations))

    def _reading(self, statement: Statement) -> Reading:
        subject, predicate, value = statement
        if predicate in PROPERTY_AXIOMS or (predicate == TYPE and value in CHARACTERISTICS):
            return self._of_property(self.role(subject), predicate, value)
        if predicate == SUBCLASS:
            return _of_clauses(self._subclass(subject, value))
        if predicate == EQUIVALENT:
            return self._definition(subject, value)
        if predicate in CONSTRUCTORS:  # how OWL 1 defines a named class
            return self._definition(subject, blank([(predicate, value)]))
        if predicate == DISJOINT:
            return _of_clauses(self._disjoint([subject, value]))
        if predicate == OWL + "disjointUnionOf" and (parts := members(value)) is not None:
            union = self._equivalent(subject, blank([(UNION, value)]))
            if group := self._group(_distinct(parts)):
                return _of_clauses(union)._replace(group=group)
            return _of_clauses(all_of([union, self._disjoint(_distinct(parts))]))
        if (predicate, value) == (TYPE, OWL + "AllDisjointClasses") and isinstance(subject, Blank):
            parts = members(subject.get(OWL + "members")) if len(subject.pairs) == 1 else None
            if parts is not None:
                # A class that is said to be disjoint from nothing but itself is empty.
                distinct = _distinct(parts)
                if group := self._group(distinct):
                    return Reading(exact=True, group=group)
                return _of_clauses(self._disjoint(distinct if distinct[1:] else parts[:2]))
        return LEFT_OUT

    def _group(self, nodes: Sequence[Node]) -> Group | None:
        classes = [node for node in nodes if _is_own(node)]
        group = Group.of(classes) if len(classes) == len(nodes) else None
        self.classes.update(classes if group else ())
        return group

    def _above(self, node: Node) -> Concept | None:
        """The one description that an expression is, unless that is a conjunction."""
        e = self._concept(node)
        return None if isinstance(e, And) else e

    def _concept(self, node: Node) -> Concept | None:
        """The description that an expression is exactly, if there is one."""
        if _is_own(node):
            self.classes.add(node)
            return node
        if isinstance(node, Blank) and len(node.pairs) == 3:  # ∃p.C, the other common expression
            keys, (_, p, filler) = zip(*node.pairs, strict=True)
            if keys == (TYPE, ON_PROPERTY, SOME) and _is_own(filler) and (role := self.role(p)):
                self.classes.add(filler)
                return Some(role, filler)
        if isinstance(node, Blank) and (operands := _operands(node)):  # most definitions
            found = [self._superclass(operand) for operand in operands]
            if all(found):
                return both(*filter(None, found))
        unions, exact = self.clauses(node)
        parts = [e for union in unions if len(union) == 1 for e in union if not isinstance(e, Not)]
        return both(*parts) if exact and parts and len(parts) == len(unions) else None

    def _definition(self, one: Node, other: Node) -> Reading:
        """A definition stays in one piece, so that it can be kept and written as one."""
        e, f = self._concept(one), self._concept(other)
        if e and f and e != f:
            return Reading((Inclusion(e, f), Inclusion(f, e)), exact=True)
        return _of_clauses(self._equivalent(one, other))

    def _subclass(self, sub: Node, sup: Node) -> Clauses:
        if sub == THING and isinstance(sup, Blank) and (filler := sup.get(ONLY)):
            role = self.role(sup.get(ON_PROPERTY))
            if role and self.keys(sup) == [ONLY, ON_PROPERTY]:  # ⊤ ⊑ ∀p.C is a range
                return self._domain(role.inverse, filler)
        return any_of([self.clauses(sub, False), self.clauses(sup)])

    def _equivalent(self, one: Node, other: Node) -> Clauses:
        return all_of([self._subclass(one, other), self._subclass(other, one)])

    def _disjoint(self, nodes: Iterable[Node]) -> Clauses:
        return all_of(map(any_of, combinations([self.clauses(node, False) for node in nodes], 2)))

    def _domain(self, role: Role, node: Node) -> Clauses:
        return any_of([just(Not(AtLeast(1, role))), self.clauses(node)])

    def _of_property(self, p: Role | None, predicate: str, value: Node) -> Reading:
        if p is None:
            return LEFT_OUT
        if predicate in (DOMAIN, RANGE):
            return _of_clauses(self._domain(p if predicate == DOMAIN else p.inverse, value))
        if predicate == TYPE and value in (FUNCTIONAL, INVERSE_FUNCTIONAL):
            return _of_clauses(just(Not(AtLeast(2, p if value == FUNCTIONAL else p.inverse))))
        if predicate == TYPE and value == SYMMETRIC:
            return _between_roles((p, p.inverse))
        if predicate == TYPE:
            return _between_roles((Chain((p, p)), p)) if value == TRANSITIVE else LEFT_OUT
        if predicate == SUBPROPERTY and value in (
            OWL + "topObjectProperty",
            OWL + "topDataProperty",
        ):
            return _of_clauses(EVERYTHING)
        if (nodes := members(value)) is not None:
            links = tuple(filter(None, map(self.role, nodes)))
            if predicate != CHAIN or not 0 < len(links) == len(nodes) <= MAX_DEPTH:
                return LEFT_OUT
            return _between_roles((Chain(links) if links[1:] else links[0], p))
        q = self.role(value)
        if q and predicate == SUBPROPERTY:
            return _between_roles((p, q))
        if q and predicate in (EQUIVALENT_PROPERTY, INVERSE):
            q = q.inverse if predicate == INVERSE else q
            return _between_roles((p, q), (q, p))
        return LEFT_OUT


def _operands(node: Blank) -> tuple[Node, ...] | None:
    """Of an intersection that has nothing else said of it."""
    is_plain = len(node.pairs) == 2 and node.pairs[0] == (TYPE, CLASS)
    return members(node.get(INTERSECTION)) if is_plain else None


def _is_own(node: Node) -> TypeGuard[str]:
    return isinstance(node, str) and not node.startswith(_NOT_OWN)


def _distinct(nodes: Sequence[Node]) -> list[Node]:
    """The members of an axiom are a set, in whatever way each is spelled."""
    return list({canonical_node(node): node for node in nodes}.values())


def _between_roles(*pairs: tuple[RolePath, Role]) -> Reading:
    inclusions = (normal(RoleInclusion(p, q)) for p, q in pairs if p != q)
    return Reading(tuple(dict.fromkeys(inclusions)), exact=True)


def _of_clauses(clauses: Clauses) -> Reading:
    """An axiom says that everything is in each union: ¬e ⊔ ¬f ⊔ g is e ⊓ f ⊑ g."""
    constraints: dict[Constraint, None] = {}
    covers: dict[Inclusion, None] = {}
    exact = clauses.exact
    for union in clauses.unions:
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
    return Reading(tuple(constraints), tuple(covers), exact)
