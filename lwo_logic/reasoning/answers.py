"""Answers queries: by the Datalog rules first, and by the search for what they leave open."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..errors import LwoError
from ..model.axioms import Axiom
from ..model.descriptions import BOTTOM, existentials
from ..model.groups import plus
from ..model.idioms import as_statement
from ..model.inclusions import Constraint, Inclusion
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.opaque import EVERYTHING
from ..model.sorts import kinds_of
from .exactness import Exactness
from .graph import ConstraintGraph
from .logics import Logic

if TYPE_CHECKING:
    from .search.search import Search, Verdict

EFFORTS = ("rules", "normal", "full")
# At the normal effort, a job on a whole ontology searches only if it has no more classes than this.
MOST_CLASSES = 5000
TOO_LARGE = (
    f"all of a file with more than {MOST_CLASSES:,} classes is searched only with --effort full"
)
INCONSISTENCY = Inclusion(EVERYTHING, BOTTOM)
_NEAREST = 3


class Doubt(NamedTuple):
    """Why a "no" may be wrong, and some unread axioms that could make it so."""

    reasons: tuple[str, ...] = ()
    nearest: tuple[Axiom, ...] = ()


class Answer(NamedTuple):
    holds: bool
    doubt: Doubt = Doubt()  # of a "no"
    conditions: frozenset[int] = frozenset()  # of Theorem 1, if the rules found the "yes"
    verdict: "Verdict | None" = None  # if the search ran


class Decider:
    def __init__(self, ontology: Ontology, engine: str, effort: str) -> None:
        if effort not in EFFORTS:
            raise LwoError(f"unknown effort {effort}; choose one of {', '.join(EFFORTS)}")
        self.ontology, self.effort = ontology, effort
        premises = ontology.premises
        premises = plus(premises, ontology.opaque) if ontology.opaque else premises
        self.graph = ConstraintGraph(premises, existentials(ontology.properties), engine)

    @cached_property
    def exactness(self) -> Exactness:
        return Exactness(self.ontology, self.graph)

    @cached_property
    def search(self) -> "Search":
        return self._search_on(self.ontology.axioms)

    def _search_on(self, axioms: Sequence[Axiom]) -> "Search":
        from .search.search import Search

        individuals = sorted(self.ontology.individuals)
        return Search(axioms, kinds_of(self.ontology), self.effort != "full", individuals)

    @property
    def has_searched(self) -> bool:
        return "search" in vars(self)

    @property
    def is_too_large(self) -> bool:
        return self.effort == "normal" and len(self.ontology.classes) > MOST_CLASSES

    def answers(self, queries: Sequence[Constraint], may_search: bool = True) -> list[Answer]:
        found = dict(zip(queries, self.graph.conditions(queries), strict=True))
        answers = {
            query: Answer(True, Doubt(), frozenset(holds))
            if holds
            else self._open(query, may_search)
            for query, holds in found.items()
        }
        return [answers[query] for query in queries]

    def _open(self, query: Constraint, may_search: bool) -> Answer:
        """The rules have not found the query."""
        if self.exactness.is_exact(query):
            return Answer(False, self.doubt())
        if self.effort == "rules" or not may_search:
            return Answer(False, self.unsearched([query]))
        if self._has_exact_module(query):
            return Answer(False, self.doubt(self.search.unread()))
        verdict = self.search.decide(as_statement(query))
        doubt = self.doubt(verdict.unread, verdict.holds is None)
        if not verdict.is_query_read:
            doubt = doubt._replace(reasons=("the query could not be read exactly", *doubt.reasons))
        return Answer(bool(verdict.holds), Doubt() if verdict.holds else doubt, verdict=verdict)

    def _has_exact_module(self, query: Constraint) -> bool:
        """Whether the rules are complete for all that bears on the query."""
        axioms = self.search.module(as_statement(query))
        if axioms is None or not all(axiom.approximation.exact for axiom in axioms):
            return False
        constraints = {c for axiom in axioms for c in axiom.approximation.constraints}
        return Logic(constraints, self.graph).is_complete(query) and self.search.is_consistent

    @property
    def is_consistent(self) -> bool:
        """Whether it is certain that the axioms that were found have a model."""
        return not self.inconsistency.holds and self.inconsistency.doubt == self.doubt()

    @cached_property
    def inconsistency(self) -> Answer:
        """Whether the axioms have no model at all."""
        outside = self.ontology.document.outside
        if not outside:  # each constraint holds if all terms are empty
            return Answer(False, self.doubt())
        if self.effort != "rules" and self._search_on(outside).is_about_terms_only:
            return Answer(False, self.doubt())
        return self.answers([INCONSISTENCY], not self.is_too_large)[0]

    def doubt(self, unread: Sequence[Axiom] = (), is_exhausted: bool = False) -> Doubt:
        missing, reasons = self.ontology.document.missing_imports, []
        if is_exhausted and self.effort == "full":
            reasons.append("the search would need too much memory to go on")
        elif is_exhausted:
            reasons.append("the search reached its limit; try --effort full")
        if unread:
            reasons.append(f"{counted(len(unread), 'axiom')} could not be read exactly")
        if missing:
            reasons.append(f"{counted(len(missing), 'import')} could not be read")
        return Doubt(tuple(reasons), tuple(unread[:_NEAREST]))

    def own(self, doubt: Doubt) -> Doubt:
        """Less the missing imports, which a result tells of in any case."""
        told = self.doubt().reasons
        return doubt._replace(reasons=tuple(why for why in doubt.reasons if why not in told))

    def unsearched(self, queries: Sequence[Constraint]) -> Doubt:
        why = "--effort rules allows no search" if self.effort == "rules" else TOO_LARGE
        first, *_ = self.exactness.reasons(queries)
        return Doubt((f"{first}, and {why}", *self.doubt().reasons))
