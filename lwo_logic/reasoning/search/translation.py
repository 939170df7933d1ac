"""OWL's statements as a Theory, and as the goals that would refute them."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import combinations

from ...model import expressions as ex
from ...model import statements as st
from ...model.coverage import EMPTY_PROPERTIES, UNIVERSAL_PROPERTY, has_meaning, says_nothing
from ...model.descriptions import BOTTOM, FRESH, Role, roles
from ...model.inclusion_forms import OwlInclusion, is_arbitrary, one, simpler
from ...model.iris import LITERAL, THING, is_datatype, is_standard
from ...model.kinds import Kinds
from ...model.literals import is_literal
from ...model.ranges import is_understood
from ...model.structure import iris, is_anonymous
from .concepts import THINGS, TOP, VALUES, Atom, Loop
from .safe_rules import Rule, RuleAtom, key_as_rule
from .theory import Symbol, Theory, symbol

# In use once a question has the individuals. No property has this number.
NAMED = symbol(0)


class Unread(Exception):
    """The search has no facts for this statement."""


def _is_unconditional(statement: st.Statement) -> bool:
    """Whether it is a rule that may apply even if all classes and properties are empty."""

    def needs_a_term(atom: st.Statement) -> bool:
        match atom:
            case st.ClassAssertion(str(iri), _) | st.PropertyAssertion(Role(iri), _, _):
                return not is_standard(iri)
        return False

    return isinstance(statement, st.DLSafeRule) and not any(map(needs_a_term, statement.body))


class Translation:
    def __init__(self, kinds: Kinds, mixes_sorts: bool = False) -> None:
        self.theory, self._kinds = Theory(), kinds
        self.concepts = self.theory.concepts
        self.individuals: dict[int, None] = {}
        self.rules: list[Rule] = []  # SWRL's rules and OWL's keys
        # If a class stands where values belong, or the reverse, then values are things too.
        self.mixes_sorts = mixes_sorts
        self._roles, self._atoms = set[int](), set[int]()

    def extended(self) -> "Translation":
        other = copy(self)
        other.theory, other.individuals = self.theory.extended(), self.individuals.copy()
        other.concepts = other.theory.concepts
        other._roles, other._atoms = self._roles.copy(), self._atoms.copy()
        return other

    def read(self, statements: Iterable[st.Statement]) -> None:
        theory = self.theory
        for theory.axiom, statement in enumerate(statements):
            try:
                self._state(statement)
            except Unread:
                terms = self._symbols(statement) + [NAMED] * _is_unconditional(statement)
                for term in terms or [TOP]:
                    theory.add("unread", (), (term,), is_stated=True)
        theory.axiom = None
        theory.add("sub", (THINGS, TOP), (THINGS,))
        theory.add("sub", (VALUES, TOP), (VALUES,))
        theory.sub(*((TOP, THINGS) if self.mixes_sorts else (THINGS, -VALUES)))

    def _symbols(self, statement: st.Statement) -> list[Symbol]:
        """What an axiom that is not understood might be about."""
        found: list[Symbol] = []
        for iri in dict.fromkeys(iris(statement)):
            if not is_standard(iri):  # it may be a property, or a class
                found.append(symbol(self.concepts.role(Role(iri))))
                found.append(self.concepts.number(Atom(iri, self.is_value(iri))))
        return found

    # Expressions

    def is_value(self, e: ex.Expression) -> bool:
        """Whether it describes values, as xsd:int and ∃age⁻ do."""
        role = getattr(e, "property", None)
        if isinstance(role, Role):
            return self._kinds.is_data(role.inverse)
        if isinstance(e, ex.Junction):
            return any(map(self.is_value, e.operands))
        return (
            self.is_value(e.operand) if isinstance(e, ex.ComplementOf) else self._kinds.is_data(e)
        )

    def role(self, role: Role) -> int:
        if not has_meaning(role):
            raise Unread
        theory, number = self.theory, self.concepts.role(role)
        if (p := abs(number)) not in self._roles:
            self._roles.add(p)
            ends = THINGS, VALUES if self._kinds.is_data(Role(role.iri)) else THINGS
            ends = (-TOP, -TOP) if role.iri in EMPTY_PROPERTIES else ends
            for each, end in zip((-p, p), ends, strict=True):
                theory.add("range", (each, end), (symbol(p),), (end,))
            if role.iri == UNIVERSAL_PROPERTY:
                theory.add("universal", (p, THINGS), (THINGS,), (symbol(p), NAMED))
        return number

    def concept(self, e: ex.Expression, of_values: bool = False) -> int:
        concepts = self.concepts
        match e:
            case str() if e in (THING, BOTTOM) or (e == LITERAL and of_values):
                return -TOP if e == BOTTOM else TOP
            case str():
                return self._atom(e, of_values)
            case ex.Junction(operands):
                join = concepts.all_of if isinstance(e, ex.IntersectionOf) else concepts.any_of
                return join([self.concept(operand, of_values) for operand in operands])
            case ex.ComplementOf(operand):
                return -self.concept(operand, of_values)
            case ex.OneOf(members):
                return concepts.any_of([self._atom(ex.OneOf((m,)), of_values) for m in members])
            case ex.DatatypeRestriction(datatype):
                is_known = is_datatype(str(datatype)) and is_understood(e)
                return self._atom(e if is_known else ex.Malformed(e, datatype, True), of_values)
            case ex.Malformed():
                return self._atom(e, of_values)
        try:
            return self._restriction(e, of_values)
        except Unread:
            return self._atom(ex.Malformed(e), of_values)

    def _restriction(self, e: ex.Expression, of_values: bool) -> int:
        p = getattr(e, "property", None)
        if not isinstance(p, Role):
            raise Unread
        self.mixes_sorts |= of_values != self._kinds.is_data(p.inverse)
        role, least, to_values = self.role(p), self.concepts.least, self._kinds.is_data(p)
        match e:
            case ex.SomeValuesFrom(_, filler):
                return least(1, role, self.concept(filler, to_values))
            case ex.AllValuesFrom(_, filler):
                return -least(1, role, -self.concept(filler, to_values))
            case ex.HasValue(_, value):
                return least(1, role, self.concept(ex.OneOf((value,)), to_values))
            case ex.Cardinality(n, _, filler):
                counted = self.concept(filler, to_values)
                bounds = [] if isinstance(e, ex.MaxCardinality) else [least(n, role, counted)]
                bounds += [] if isinstance(e, ex.MinCardinality) else [-least(n + 1, role, counted)]
                return self.concepts.all_of(bounds)
        return self.concepts.number(Loop(role))

    def _atom(self, e: ex.Expression, of_values: bool) -> int:
        is_any = e == FRESH or (isinstance(e, ex.OneOf) and is_arbitrary(e.values[0]))
        is_value = of_values if is_any or isinstance(e, ex.Malformed) else self._kinds.is_data(e)
        self.mixes_sorts |= is_value != of_values
        theory, atom = self.theory, self.concepts.number(Atom(e, is_value))
        if atom not in self._atoms:
            self._atoms.add(atom)
            theory.sub(atom, VALUES if is_value else THINGS)
            if isinstance(e, ex.Malformed) and e.is_usable and e.guess:
                theory.sub(atom, theory.asserted(self.concept(e.guess, of_values)))
            if theory.is_individual(atom):
                self.individuals[atom] = None
                theory.add("size", (atom, 1), (atom,), (NAMED,))
                theory.add("", (), (NAMED,), (atom,))
            elif is_any and e != FRESH:
                theory.add("size", (atom, 1), (atom,))
        return atom

    # Statements

    def _state(self, statement: st.Statement) -> None:
        theory = self.theory
        match statement:
            case st.SubClassOf(sub, sup):
                self._include(sub, sup)
            case st.DisjointClasses(members) if len(set(map(st.canonical, members))) > 2:
                self._disjoint(list(dict.fromkeys(map(st.canonical, members))))
            case st.DifferentIndividuals(members) if members[2:]:
                self._disjoint(list(map(one, dict.fromkeys(members))))
            case _ if says_nothing(statement):
                pass
            case st.SubPropertyOf(path, sup):
                self._compose(roles(path), self.role(sup))
            case st.DisjointProperties(members):
                for r, s in combinations(map(self.role, members), 2):
                    theory.add("disjoint", (r, s), (symbol(r), symbol(s)), is_stated=True)
            case st.HasKey(e, members):
                self._rule(*key_as_rule(e, members))
            case st.DLSafeRule(body, head):
                self._rule(body, head)
            case _ if (parts := simpler(statement)) is not None:
                for part in parts:
                    self._state(part)
            case _:
                raise Unread

    def _include(self, sub: ex.Expression, sup: ex.Expression) -> None:
        of_values = self.is_value(sub) or self.is_value(sup)
        e, f = self.concept(sub, of_values), self.concept(sup, of_values)
        concepts, sort = self.concepts, VALUES if of_values else THINGS
        for left in concepts.disjuncts(e):
            for right in concepts.conjuncts(f):
                if (union := concepts.any_of([-left, right])) != TOP:
                    self.theory.clause(sort, union, is_stated=True, must=False)

    def _disjoint(self, members: Sequence[ex.Expression]) -> None:
        theory = self.theory
        assert theory.axiom is not None
        each = {e: self.concept(e, self.is_value(e)) for e in members}
        grouped = {c: e for e, c in each.items() if theory.recognisable(c) == c}
        for c in grouped:
            theory.add("member", (theory.axiom, theory.recognised(c)), (c,), is_stated=True)
        others = [e for e, c in each.items() if grouped.get(c) != e]
        for i, e in enumerate(others):
            for f in (*grouped.values(), *others[:i]):
                self._include(e, ex.ComplementOf(f))

    def _compose(self, path: tuple[Role, ...], result: int) -> None:
        """p ∘ q ∘ r ⊑ t is p ∘ (q ∘ r) ⊑ t, where q ∘ r is a role of its own."""
        first, rest, add = self.role(path[0]), path[1:], self.theory.add
        if not rest:
            self.mixes_sorts |= self._is_data(first) != self._is_data(result)
            add("subrole", (first, result), (symbol(first),), (symbol(result),), True)
            return
        second = self.concepts.role(rest) if rest[1:] else self.role(rest[0])
        needs = symbol(first), symbol(second)
        add("chain", (first, second, result), needs, (symbol(result),), True)
        if rest[1:]:
            self._compose(rest, second)

    def _is_data(self, role: int) -> bool:
        return self._kinds.is_data(self.concepts.as_role(abs(role)))

    def _rule(self, body: Sequence[st.Statement], head: Sequence[st.Statement]) -> None:
        """Its variables stand for named individuals, or for values."""
        theory, variables = self.theory, dict[str | st.Variable, int]()
        conditions, needs, gives = list[RuleAtom](), list[Symbol]([NAMED]), list[Symbol]()

        def variable(term: str | st.Variable, is_value: bool = False) -> int:
            if term not in variables:
                variables[term] = x = len(variables)
                if isinstance(term, str):
                    itself = theory.recognised(self.concept(one(term), is_literal(term)))
                    conditions.append(RuleAtom("in", itself, (x,)))
                else:
                    conditions.append(RuleAtom(*("in", VALUES) if is_value else ("named", 0), (x,)))
            return variables[term]

        def atom(statement: st.Statement, is_head: bool) -> RuleAtom:
            symbols = gives if is_head else needs
            match statement:
                case st.ClassAssertion(e, x):
                    symbols.append(c := self.concept(e, is_value := self.is_value(e)))
                    if is_head:
                        theory.asserted(c)
                    else:
                        theory.sub(VALUES if is_value else THINGS, theory.decided(c))
                    return RuleAtom("in", c, (variable(x, is_value),))
                case st.PropertyAssertion(p, x, y) if not (is_head and is_literal(y)):
                    symbols.append(symbol(role := self.role(p)))
                    return RuleAtom("edge", role, (variable(x), variable(y, self._is_data(role))))
                case st.AmongIndividuals((x, y)):
                    sign = "=" if isinstance(statement, st.SameIndividual) else "!="
                    return RuleAtom(sign, 0, (variable(x), variable(y)))
            raise Unread

        conditions += [atom(each, False) for each in body]
        conclusions: list[RuleAtom | None] = [atom(each, True) for each in head]
        for conclusion in conclusions or [None]:
            self.rules.append(Rule(conclusion, tuple(conditions)))
            theory.add("rule", (len(self.rules) - 1,), (*needs,), (*gives,), True)

    def goal(self, inclusion: OwlInclusion) -> int:
        """The inclusion follows if, and only if, this concept can have no element."""
        if isinstance(inclusion, st.SubPropertyOf):
            # What the path reaches is in a class ?Z, of which nothing else is known.
            start: ex.Expression = FRESH
            for role in reversed(roles(inclusion.sub)):
                start = ex.SomeValuesFrom(role, start)
            return self.goal(st.SubClassOf(start, ex.SomeValuesFrom(inclusion.sup, FRESH)))
        of_values = self.is_value(inclusion.sub) or self.is_value(inclusion.sup)
        e, f = self.concept(inclusion.sub, of_values), self.concept(inclusion.sup, of_values)
        # A left such as ¬A does not say what sort of element is sought.
        is_open = self.theory.recognisable(e) == TOP
        sort = (VALUES if of_values else THINGS) if is_open else TOP
        return self.theory.asserted(self.concepts.all_of([sort, e, -f]))

    def is_named(self, individual: int) -> bool:
        e = self.concepts.expression(individual)
        return isinstance(e, ex.OneOf) and not is_anonymous(e.values[0])
