"""The one mapping from OWL axioms to lightweight inclusions (docs/owl.md has it as a table)."""

from collections.abc import Iterable
from functools import cache, partial
from itertools import combinations
from typing import TypeGuard

from ..formats.vocabulary import (
    CHARACTERISTICS,
    CONSTRUCTORS,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    EQUIVALENT_PROPERTY,
    FUNCTIONAL,
    INVERSE,
    INVERSE_FUNCTIONAL,
    ON_PROPERTY,
    ONLY,
    PROPERTY_AXIOMS,
    RANGE,
    SOME,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    UNION,
    members,
)
from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Basic,
    Inclusion,
    Not,
    Role,
    basic,
    complement,
    normal,
    order,
)
from ..model.document import Axiom, Cover, Reading
from ..model.iris import OWL, STANDARD, THING
from ..model.proofs import Source
from ..model.statements import Blank, Node, Statement, blank
from .clauses import EVERYTHING, Clauses, Expressions, all_of, any_of, just

LEFT_OUT = Reading()
_NOT_OWN = ('"', "_:", *STANDARD.values())  # how a node starts that is not a class of the file
# Each axiom takes four named tuples, and their own constructors are three times slower than this.
_new = tuple.__new__


class Translator(Expressions):
    """Gathers the axioms of one file, and the constraints that they give."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.axioms: list[Axiom] = []
        self.exact: dict[Inclusion, Source] = {}
        self.weakened: dict[Inclusion, Source] = {}
        self._superclass = cache(self._above)
        self._exists = cache(partial(AtLeast, 1))

    def add(self, statement: Statement, line: int, annotations: tuple[Blank, ...]) -> None:
        reading = self._reading(statement)
        axiom = _new(Axiom, (statement, reading, self.file, line, annotations, None))
        self.axioms.append(axiom)
        sources = self.exact if reading.exact else self.weakened
        for constraint in reading.constraints:
            sources.setdefault(constraint, _new(Source, (self.file, line, axiom, False, False)))

    def _reading(self, statement: Statement) -> Reading:
        subject, predicate, value = statement
        # Most axioms of a large file. What a superclass says is worked out once for all below it.
        if (
            predicate == SUBCLASS
            and _is_own(subject)
            and (above := self._superclass(value))
            and above[0] != subject
        ):
            self.classes.add(subject)
            return _new(Reading, ((_new(Inclusion, (subject, above[0])),), (), (), above[1]))
        if predicate in PROPERTY_AXIOMS or (predicate == TYPE and value in CHARACTERISTICS):
            return self._of_property(self.role(subject), predicate, value)
        if predicate == SUBCLASS:
            return _lightweight(self._subclass(subject, value))
        if predicate == EQUIVALENT:
            return _lightweight(self._equivalent(subject, value))
        if predicate in CONSTRUCTORS:  # how OWL 1 defines a named class
            return _lightweight(self._equivalent(subject, blank([(predicate, value)])))
        if predicate == DISJOINT:
            return _lightweight(self._disjoint([subject, value]))
        if predicate == OWL + "disjointUnionOf" and (parts := members(value)) is not None:
            union = self._equivalent(subject, blank([(UNION, value)]))
            return _lightweight(all_of([union, self._disjoint(parts)]))
        if value == OWL + "AllDisjointClasses" and isinstance(subject, Blank):
            parts = members(subject.get(OWL + "members"))
            return _lightweight(self._disjoint(parts)) if parts is not None else LEFT_OUT
        return LEFT_OUT

    def _above(self, node: Node) -> tuple[Basic, bool] | None:
        """The one basic description that an expression comes to, and whether it does exactly."""
        if _is_own(node):
            self.classes.add(node)
            return node, True
        if isinstance(node, Blank) and len(node.pairs) == 3:  # ∃p.C, the other common superclass
            keys, (_, p, filler) = zip(*node.pairs, strict=True)
            if keys == (TYPE, ON_PROPERTY, SOME) and _is_own(filler) and (role := self.role(p)):
                self.classes.add(filler)
                return self._exists(role), False
        unions, exact = self.clauses(node)
        if len(unions) != 1 or len(unions[0]) != 1:
            return None
        (e,) = unions[0]
        return None if isinstance(e, Not) else (e, exact)

    def _subclass(self, sub: Node, sup: Node) -> Clauses:
        if sub == THING and isinstance(sup, Blank) and (filler := sup.get(ONLY)):
            role = self.role(sup.get(ON_PROPERTY))
            if role:  # ⊤ ⊑ ∀p.C is a range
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
            return _lightweight(self._domain(p if predicate == DOMAIN else p.inverse, value))
        if value in (FUNCTIONAL, INVERSE_FUNCTIONAL):
            return _lightweight(just(Not(AtLeast(2, p if value == FUNCTIONAL else p.inverse))))
        if predicate == TYPE:
            return _subroles((p, p.inverse)) if value == OWL + "SymmetricProperty" else LEFT_OUT
        if predicate == SUBPROPERTY and value in (
            OWL + "topObjectProperty",
            OWL + "topDataProperty",
        ):
            return _lightweight(EVERYTHING)
        for link in members(value) or ():
            self.role(link)
        q = None if members(value) is not None else self.role(value)
        if q and predicate == SUBPROPERTY:
            return _subroles((p, q))
        if q and predicate in (EQUIVALENT_PROPERTY, INVERSE):
            q = q.inverse if predicate == INVERSE else q
            return _subroles((p, q), (q, p))
        return LEFT_OUT


def _is_own(node: Node) -> TypeGuard[str]:
    return isinstance(node, str) and not node.startswith(_NOT_OWN)


def _subroles(*pairs: tuple[Role, Role]) -> Reading:
    return Reading(subroles=(*pairs, *((p.inverse, q.inverse) for p, q in pairs)))


def _lightweight(clauses: Clauses) -> Reading:
    """An axiom says that everything is in each union. ¬e ⊔ f is e ⊑ f; a longer one is a cover."""
    constraints: dict[Inclusion, None] = {}
    covers: list[Cover] = []
    exact = clauses.exact
    for union in clauses.unions:
        parts = sorted(union, key=order)
        negated = [e.basic for e in parts if isinstance(e, Not)]
        if not union.isdisjoint(negated):
            continue  # e ⊔ ¬e
        if negated and len(parts) <= 2:
            left = basic(parts.pop())
            constraints[normal(Inclusion(left, parts[0] if parts else BOTTOM))] = None
        else:
            exact = False
            covers += [Cover(e, tuple(f for f in parts if f != complement(e))) for e in negated[:3]]
    return Reading(tuple(constraints), (), tuple(covers), exact)
