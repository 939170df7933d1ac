"""Concepts and clauses as the facts of rules/search/page.lp, and the part that a question reaches.

A concept is *asserted* where an axiom puts elements in it, and *recognised* where an axiom applies
to its elements. Only ⊓, ⊔, ∃ and self can be recognised by looking at an element. So
A ⊓ ∀p.B ⊑ C becomes A ⊑ C ⊔ ∃p.¬B, which leaves the search a choice.
"""

from collections import ChainMap, defaultdict
from collections.abc import Iterable, MutableMapping
from copy import copy
from typing import NamedTuple

from ...model.expressions import Malformed, OneOf
from ...model.iris import is_datatype
from ...model.literals import is_literal
from .concepts import TOP, VALUES, Atom, Concepts, Conjunction, Least, Loop

# A concept, or a property in a tuple of its own.
Symbol = int | tuple[int]
# Numbers above this are as good as endless, and would not fit into clingo's integers.
_LARGEST = 10**6


class Fact(NamedTuple):
    predicate: str
    arguments: tuple[int, ...]
    needs: tuple[Symbol, ...]  # it has no effect until all these are in use
    gives: tuple[Symbol, ...]  # what it may then bring into use
    axiom: int | None  # the place of its axiom; None if it only says what a concept means


class Module(NamedTuple):
    facts: list[Fact]
    symbols: dict[Symbol, None]


def symbol(role: int) -> tuple[int]:
    return (abs(role),)


class Theory:
    def __init__(self) -> None:
        self.concepts = Concepts()
        self.axiom: int | None = None  # the one that is being added
        self._waiting = [defaultdict[Symbol, list[Fact]](list)]
        self._done: MutableMapping[tuple[str, int], None] = {}
        self._recognisable: MutableMapping[int, int] = {}

    def extended(self) -> "Theory":
        """A copy to which a question can add, so that it leaves nothing behind."""
        other = copy(self)
        other.concepts, other.axiom = self.concepts.extended(), None
        other._waiting = [*self._waiting, defaultdict(list)]
        other._done = ChainMap({}, self._done)
        other._recognisable = ChainMap({}, self._recognisable)
        return other

    def add(
        self,
        predicate: str,
        arguments: tuple[int, ...],
        needs: tuple[Symbol, ...],
        gives: tuple[Symbol, ...] = (),
        is_stated: bool = False,
    ) -> None:
        fact = Fact(predicate, arguments, needs, gives, self.axiom if is_stated else None)
        self._waiting[-1][needs[0]].append(fact)

    def sub(self, e: int, f: int, is_stated: bool = False) -> None:
        if f not in (e, TOP):
            self.add("sub", (e, f), (e,), (f,), is_stated)

    def clause(self, guard: int, union: int, is_stated: bool = False, must: bool = True) -> None:
        """guard ⊑ union. The members whose complements can be recognised move to the left.

        The guard stays there if it `must`, or else only if nothing joins it.
        """
        concepts = self.concepts
        members = concepts.disjuncts(union)
        signs = {member: self.recognisable(-member) for member in members}
        rest = [member for member in members if signs[member] != -member]
        left = [signs[member] for member in members if member not in rest]
        if rest[1:] or not (left or must):
            left += (signs[member] for member in rest)  # so that fewer elements have the choice
        condition = self.recognised(concepts.all_of(left))
        if condition == TOP:
            condition = guard
        elif must:
            both = concepts.all_of([guard, condition])
            self.add("both", (both, guard, condition), (guard, condition), (both,))
            condition = both
        right = concepts.any_of(rest)
        self.sub(condition, self.cases(right) if rest[1:] else self.asserted(right), is_stated)

    def cases(self, union: int) -> int:
        """The union, whose members the search will choose among."""
        if self._is_new("cases", union):
            for member in self.concepts.disjuncts(union):
                self.add("either", (union, self.asserted(member)), (union,), (member,))
        return union

    def decided(self, concept: int) -> int:
        """A concept that makes the search say of an element whether it is in this one."""
        if self.recognisable(concept) == concept:
            self.recognised(concept)
            return TOP
        union = -self.concepts.number(Conjunction((concept, -concept)))
        if self._is_new("cases", union):
            for member in (-concept, concept):
                self.add("either", (union, self.asserted(member)), (union,), (member,))
        return union

    def asserted(self, c: int) -> int:
        """The concept, with the facts that give its elements all that it says."""
        if abs(c) == TOP or not self._is_new("asserted", c):
            return c
        match self.concepts.forms[abs(c)]:
            case Conjunction(parts) if c > 0:
                for part in parts:
                    self.sub(c, self.asserted(part))
            case Conjunction():
                self.clause(c, c)
            case Least(n, role, filler) if c > 0:
                arguments = c, min(n, _LARGEST), role, self.asserted(filler)
                self.add("least", arguments, (c,), (symbol(role), filler))
            case Least(1, role, filler):
                self._only(c, role, self.asserted(-filler))
            case Least(n, role, filler):
                self.add("most", (c, min(n - 1, _LARGEST - 1), role, filler), (c, symbol(role)))
                self._only(c, role, self.decided(filler))
            case Loop(role) if c > 0:
                self.add("self", (c, role), (c,), (symbol(role),))
            case Atom(Malformed()):
                self.add("unread", (), (c,), is_stated=True)
            case _ if c < 0:
                self.recognised(-c)
        return c

    def _only(self, c: int, role: int, filler: int) -> None:
        if filler != TOP:
            self.add("only", (c, role, filler), (c, symbol(role)), (filler,))

    def recognisable(self, c: int) -> int:
        """The concept itself if it can be recognised, or else a wider one that can."""
        if (found := self._recognisable.get(c)) is None:
            concepts, found = self.concepts, TOP
            match concepts.forms[abs(c)]:
                case Conjunction(parts) if c > 0:
                    found = concepts.all_of(map(self.recognisable, parts))
                case Conjunction(parts):
                    found = concepts.any_of(self.recognisable(-part) for part in parts)
                case Least(_, role, filler) if c > 0:
                    found = concepts.least(1, role, self.recognisable(filler))
                case Atom(Malformed()):
                    pass
                case _ if c > 0:
                    found = c
            self._recognisable[c] = found
        return found

    def recognised(self, c: int) -> int:
        """The concept, which is recognisable, with the facts that find its elements."""
        form = self.concepts.forms[abs(c)]
        if abs(c) == TOP or (type(form) is Atom and not form.is_value):
            return c
        match form if self._is_new("recognised", c) else None:
            case Conjunction(parts) if c > 0:
                *others, last = map(self.recognised, parts)
                first = self.recognised(self.concepts.all_of(others))
                self.add("both", (c, last, first), (last, first), (c,))
            case Conjunction(parts):
                for part in parts:
                    self.sub(self.recognised(-part), c)
            case Least(_, role, filler):
                self.add("some", (c, role, self.recognised(filler)), (symbol(role), filler), (c,))
            case Loop(role):
                self.add("loop", (c, role), (symbol(role),), (c,))
            case Atom() if self.is_range(c):
                self.add("", (), (VALUES,), (c,))  # the regions of the values will say
        return c

    def is_range(self, c: int) -> bool:
        """Whether it is a datatype of the standards, a restriction of one, or a literal."""
        form = self.concepts.forms.get(c)
        if c == VALUES or type(form) is not Atom or not form.is_value:
            return False
        e = form.expression
        if isinstance(e, OneOf):
            return is_literal(e.values[0])
        return is_datatype(e) if isinstance(e, str) else not isinstance(e, Malformed)

    def is_individual(self, c: int) -> bool:
        form = self.concepts.forms.get(c)
        return type(form) is Atom and isinstance(form.expression, OneOf) and not form.is_value

    def _is_new(self, use: str, concept: int) -> bool:
        is_new = (use, concept) not in self._done
        self._done[use, concept] = None
        return is_new

    def module(self, start: Iterable[Symbol]) -> Module:
        """The facts that can have an effect, if at first only these symbols are in use.

        With every other term empty, a model of these facts is a model of them all.
        """
        symbols, facts = dict.fromkeys([TOP, *start]), list[Fact]()
        later = defaultdict[Symbol, list[Fact]](list)
        for used in (new := list(symbols)):
            for waiting in (*self._waiting, later):
                for fact in waiting.get(used, ()):
                    missing = next((s for s in fact.needs if s not in symbols), None)
                    if missing is not None:
                        later[missing].append(fact)
                        continue
                    facts.append(fact)
                    for given in fact.gives:
                        if given not in symbols:
                            symbols[given] = None
                            new.append(given)
        return Module(facts, symbols)
