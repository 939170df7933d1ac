"""A yes of the search as an argument by cases, over axioms of which none can be spared."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from ..model import statements as st
from ..model.axioms import Axiom
from ..model.expressions import OneOf
from ..model.proofs import Argument, Line
from ..model.worlds import element_names
from ..reasoning.search.concepts import THINGS, TOP, VALUES, Conjunction, Least
from ..reasoning.search.problem import Problem
from ..reasoning.search.search import Verdict
from ..reasoning.search.solver import Budget
from .branch import Claim, Step
from .cases import Split, refutation

_WORK, _MOST_LINES = 1_000_000, 500


def argument(verdict: Verdict) -> Argument:
    axioms = verdict.justification()
    problem = verdict.search.within(axioms).problem(verdict.query)
    end = refutation(problem, Budget(_WORK))
    lines = _Writer(problem, axioms).lines(end) if end else []
    return Argument(tuple(axioms), tuple(lines) if len(lines) <= _MOST_LINES else ())


class _Writer:
    """Numbers the steps that the clashes rest on. Each stands in as few cases as it can."""

    def __init__(self, problem: Problem, axioms: Sequence[Axiom]) -> None:
        self._concepts, self._axioms, self._lines = (
            problem.translation.concepts,
            axioms,
            list[Line](),
        )
        individuals = map(self._concepts.expression, problem.individuals)
        self._names = dict(enumerate(e.values[0] for e in individuals if isinstance(e, OneOf)))
        self._fresh = element_names(set(self._names.values()))

    def lines(self, end: Step | Split) -> list[Line]:
        self._write(end, {}, frozenset())
        return self._lines

    def _write(self, end: Step | Split, shown: dict[object, int], cases: frozenset[Step]) -> None:
        """`shown` has the line of each claim that holds here."""
        needed = [step for step in self._needed(end) if step.cases <= cases]
        for step in sorted(needed, key=lambda step: step.number):
            if step.claim not in shown:
                self._add(step, shown, len(cases))
        for case, rest in end.branches if isinstance(end, Split) else ():
            self._add(case, inside := shown.copy(), len(cases) + 1)
            self._write(rest, inside, cases | {case})

    def _needed(self, end: Step | Split) -> set[Step]:
        found, waiting = set[Step](), [end]
        for each in waiting:
            if isinstance(each, Split):
                waiting += (part for branch in each.branches for part in branch)
            elif each not in found:
                found.add(each)
                waiting += self._premises(each)
        return found

    def _premises(self, step: Step) -> Iterator[Step]:
        for premise in filterfalse(self._goes_without_saying, step.premises):
            yield from self._premises(premise) if self._only_joins(premise) else [premise]

    def _goes_without_saying(self, step: Step) -> bool:
        """Such as that x is a thing, that a is in {a}, or that x is in C ⊔ ¬C."""
        kind, term, *_ = step.claim or ("", 0)
        parts = self._concepts.conjuncts(-term)
        is_trivial = term in (TOP, THINGS, VALUES) or any(-c in parts for c in parts)
        return kind == "in" and (is_trivial or step.rule == "individual")

    def _only_joins(self, step: Step) -> bool:
        """Whether it only gathers its premises: as A ⊓ B, as ∃p, or as the rest of a chain."""
        kind, term, *_ = step.claim or ("", 0)
        if kind == "edge":
            return not isinstance(self._concepts.properties[abs(term)], str)
        if kind != "in" or step.rule != "logic" or step.axiom is not None:
            return False
        claims = [premise.claim or () for premise in step.premises]
        match self._concepts.forms.get(term):
            case Conjunction():
                return all(claim[0] == "in" for claim in claims) and len(claims) > 1
            case Least(1, role, filler):
                return filler == TOP and claims[0][0] == "edge" and abs(claims[0][1]) == abs(role)
        return False

    def _add(self, step: Step, shown: dict[object, int], depth: int) -> None:
        premises = sorted({shown[premise.claim] for premise in self._premises(step)})
        axiom = None if step.axiom is None else self._axioms[step.axiom]
        fact = step.claim and self._statement(step.claim)
        self._lines.append(Line(fact or None, step.rule, tuple(premises), axiom, depth))
        shown[step.claim] = len(self._lines)

    def _statement(self, claim: Claim) -> st.Statement:
        kind, term, *elements = claim
        names = [
            self._names.get(x) or self._names.setdefault(x, next(self._fresh)) for x in elements
        ]
        if kind == "in":
            return st.ClassAssertion(self._concepts.expression(term), names[0])
        if kind == "edge":
            x, y = names if term > 0 else names[::-1]
            return st.PropertyAssertion(self._concepts.as_role(abs(term)), x, y)
        return (st.SameIndividual if kind == "=" else st.DifferentIndividuals)(tuple(names))
