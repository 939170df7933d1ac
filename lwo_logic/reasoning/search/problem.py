"""The facts of one question: the module of its goals, its individuals, and its values."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count

from ...model.expressions import Expression, OneOf
from ...model.values import Value, value_of
from .concepts import THINGS, VALUES, Atom
from .regions import MANY, Region, regions
from .theory import Fact
from .translation import NAMED, Translation

# The regions of the values get numbers that no concept has, and groups that no axiom has.
_REGIONS, _ALL_REGIONS, _ALL_LITERALS = 500_000_000, -1, -2


class Problem:
    """Can each of the goals have an element?"""

    def __init__(
        self,
        translation: Translation,
        goals: Sequence[int],
        is_about_individuals: bool = False,
        tried: Iterable[int] = (),
    ) -> None:
        """The individuals are left out, unless it is about them or the goals could reach one.
        The `tried` concepts may get elements too."""
        self.translation, self.goals, theory = translation, goals, translation.theory
        self.is_about_individuals = is_about_individuals
        start = [THINGS, *goals, *tried]
        self.facts, self.symbols = theory.module([*start, NAMED] if is_about_individuals else start)
        if translation.individuals and NAMED not in self.symbols and self._speaks_of_values():
            self.facts, self.symbols = theory.module([*start, NAMED])
        self.has_individuals = NAMED in self.symbols
        self.individuals = list(translation.individuals) if self.has_individuals else []
        unread = {f.axiom for f in self.facts if f.predicate == "unread"}
        self.unread = sorted(n for n in unread if n is not None)
        self.are_goals_read = None not in unread

    @property
    def axioms(self) -> list[int]:
        return sorted({fact.axiom for fact in self.facts if fact.axiom is not None})

    def _speaks_of_values(self) -> bool:
        """Whether an element and an individual could affect each other through a common value:
        if something restricts what has a value, or a datatype is the file's own."""
        theory, facts = self.translation.theory, self.facts
        data = {f.arguments[0] for f in facts if f.predicate == "range" and VALUES in f.gives}
        restrictions = (f for f in facts if f.predicate in ("most", "only", "least"))
        forms = {c: theory.concepts.forms.get(c) for c in self.symbols if isinstance(c, int)}
        types = (c for c, form in forms.items() if type(form) is Atom and form.is_value)
        return any(-fact.arguments[-2] in data for fact in restrictions) or any(
            c != VALUES and not theory.is_range(c) for c in types
        )

    @cached_property
    def ranges(self) -> dict[Expression, int]:
        """The datatypes, their restrictions and the literals, each with its concept."""
        theory, concepts = self.translation.theory, self.translation.concepts
        found = (abs(c) for c in self.symbols if isinstance(c, int) and theory.is_range(abs(c)))
        return {concepts.expression(c): c for c in found if VALUES in self.symbols}

    @cached_property
    def literals(self) -> dict[int, Value]:
        return {c: value_of(e.values[0]) for e, c in self.ranges.items() if type(e) is OneOf}

    def regions(self, is_closed: bool) -> dict[int, Region]:
        found = regions(frozenset(self.ranges), is_closed) if VALUES in self.symbols else []
        return dict(zip(count(_REGIONS), found))

    def lines(self, facts: Iterable[Fact], is_blaming: bool = False) -> Iterator[str]:
        """If `is_blaming`, each fact of the n-th axiom holds only if the atom axiom(n) does."""
        for predicate, arguments, _, _, axiom in facts:
            if predicate in ("", "unread"):  # a fact with no predicate only brings symbols into use
                continue
            is_rule = predicate == "rule"
            line = self.translation.rules[arguments[0]] if is_rule else f"{predicate}{arguments}"
            if is_blaming and axiom is not None:
                line = f"{line}{',' if is_rule else ' :-'} axiom({axiom})"
            yield f"{line}."

    def value_facts(self, is_closed: bool) -> Iterator[Fact]:
        """Each value is in one region. A literal has its own, but counts as a part of an endless
        region of values like it, if there is one: then the search need never choose it."""

        def fact(predicate: str, *arguments: int) -> Fact:
            return Fact(predicate, arguments, (), (), None)

        every, values = self.regions(is_closed), set(self.literals.values())
        named = {r.values[0]: n for n, r in every.items() if r.values[0] in values}
        endless = {(r.inside, r.unknown): n for n, r in every.items() if len(r.values) >= MANY}
        for c, value in self.literals.items():
            yield from (fact("sub", c, named[value]), fact("sub", named[value], c))
        for n, region in every.items():
            if size := len(region.values) if is_closed else region.size:
                yield fact("size", n, size)
            if region.values[0] in named and (like := endless.get((region.inside, region.unknown))):
                yield fact("sub", n, like)
                yield fact("member", _ALL_LITERALS, n)
                continue
            yield from (fact("either", VALUES, n), fact("sub", n, VALUES))
            yield fact("member", _ALL_REGIONS, n)
            for e, c in self.ranges.items():
                if c not in self.literals and e not in region.unknown:
                    yield fact("sub", n, c if e in region.inside else -c)

    def numbered_goals(self, with_individuals: bool = True) -> dict[int, int]:
        """The goals are numbered from 1 upward, and the individuals from -1 downward."""
        individuals = self.individuals if with_individuals else ()
        return dict(enumerate(self.goals, 1)) | dict(zip(count(-1, -1), individuals))

    def goal_lines(self, with_individuals: bool = True) -> Iterator[str]:
        for g, c in self.numbered_goals(with_individuals).items():
            yield f"goal({g}, {c})."
            if g < 0:
                yield f"individual({g})." + f" name({g})." * self.translation.is_named(c)
