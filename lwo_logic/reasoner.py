"""The Reasoner: an ontology loaded once, and asked any number of queries."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from .explaining.countermodel import as_kinds, refute
from .explaining.prover import prove
from .explaining.vacuity import is_vacuous
from .formats.lwo.queries import Vocabulary
from .model.descriptions import BOTTOM, Concept, Not, basics
from .model.groups import among, groups, singles, with_groups
from .model.idioms import as_statement
from .model.inclusions import Constraint, Inclusion, RoleInclusion, constraint, dual, is_lightweight
from .model.iris import is_datatype
from .model.ontology import Ontology
from .model.proofs import CounterModel, Proof
from .model.worlds import World
from .reasoning.answers import INCONSISTENCY, Answer, Decider, Doubt
from .reasoning.completion import Completion, completion
from .reasoning.exactness import Exactness

Query = str | Constraint


class Explanation(NamedTuple):
    """A proof for each direction of the query, or a counter-model for one that fails.

    It is true if the query follows.
    """

    ontology: Ontology
    inclusions: tuple[Constraint, ...]
    proofs: tuple[Proof, ...]
    counter_model: CounterModel | None  # of a "no" that is not exact: only what the rules found
    doubt: Doubt
    vacuous: tuple[Constraint, ...] = ()  # those that hold only because their left is empty
    counter_example: World | None = None  # where the search found the "no"

    def __bool__(self) -> bool:
        return self.implied

    @property
    def implied(self) -> bool:
        return self.counter_model is None

    @property
    def exact(self) -> bool:
        """Whether the answer is certain. A "yes" always is."""
        return not self.doubt.reasons


class Reasoner:
    """Decides Σ ⊨ e ⊑ f: by Theorem 1, and by a search where that is not enough.

    The `effort` is "rules" for no search, "normal" for a bounded one, or "full". Safe to share
    between threads.

    >>> from lwo_logic import parse
    >>> reasoner = Reasoner(parse("A ⊑ (≥5 p)\\n(≥3 p) ⊑ B"))
    >>> reasoner.implies("A ⊑ B"), reasoner.implies("A ⊑ (≥6 p)")
    (True, False)
    """

    def __init__(self, ontology: Ontology, *, engine: str = "auto", effort: str = "normal") -> None:
        self.ontology = ontology
        self.vocabulary = Vocabulary(ontology)
        self.decider = Decider(ontology, engine, effort)
        self.graph = self.decider.graph

    @property
    def exactness(self) -> Exactness:
        """Of the rules alone."""
        return self.decider.exactness

    @cached_property
    def completion(self) -> Completion:
        """With all that is empty, and all inclusions between classes."""
        classes = {iri for iri in self.ontology.classes if not is_datatype(iri)}
        return completion(self.decider, classes, self.ontology.properties)

    def implies(self, query: Query) -> bool:
        """Whether a statement is known to follow. `explain` tells whether a "no" is certain."""
        return all(self.implies_each(self.inclusions(query)))

    def implies_each(self, queries: Sequence[Constraint]) -> list[bool]:
        return [answer.holds for answer in self.decider.answers(queries)]

    def conditions(self, queries: Sequence[Constraint]) -> list[set[int]]:
        """For each query, the conditions of Theorem 1 that hold."""
        return self.graph.conditions(queries)

    def explain(self, query: Query) -> Explanation:
        """Why it follows, or why not."""
        inclusions = self.inclusions(query)
        answers = list(zip(inclusions, self.decider.answers(inclusions), strict=True))
        if not (failing := failure(answers)):
            proofs = tuple(self._proof(*pair) for pair in answers)
            return Explanation(
                self.ontology, inclusions, proofs, None, Doubt(), self.vacuous(answers)
            )
        inclusion, answer = failing
        world = self._counter_example(inclusion, answer)
        model = as_kinds(inclusion, world) if world else refute(inclusion, self.graph)
        return Explanation(self.ontology, inclusions, (), model, answer.doubt, (), world)

    def _counter_example(self, query: Constraint, answer: Answer) -> World | None:
        """The rules' own model knows nothing of the axioms beyond them, so it will not do."""
        if self.exactness.is_exact(query) or self.decider.effort == "rules":
            return None
        return (answer.verdict or self.decider.search.decide(as_statement(query))).world()

    def vacuous(self, answers: Sequence[tuple[Constraint, Answer]]) -> tuple[Constraint, ...]:
        """Those of the queries that hold only because their left is empty."""

        def is_so(query: Constraint, answer: Answer) -> bool:
            if not answer.verdict:
                return is_vacuous(self.graph, query, answer.conditions)
            if isinstance(query, RoleInclusion) or BOTTOM in query:
                return False
            return self.implies(Inclusion(query.left, BOTTOM))

        return tuple(query for query, answer in answers if answer.holds and is_so(query, answer))

    def proof(self, inclusion: Constraint) -> Proof:
        """The proof of an inclusion that is known to follow."""
        return self._proof(inclusion, *self.decider.answers([inclusion]))

    def _proof(self, inclusion: Constraint, answer: Answer) -> Proof:
        if not answer.verdict:
            return prove(inclusion, self.graph, self.ontology.source)
        from .explaining.argument import argument

        return Proof(inclusion.left, inclusion.right, "search", argument=argument(answer.verdict))

    @cached_property
    def inconsistency(self) -> Proof | None:
        """Why the axioms have no model at all, if that is known."""
        return self.proof(INCONSISTENCY) if self.decider.inconsistency.holds else None

    def involved(self, query: Constraint) -> set[Constraint]:
        """The constraints that can bear on the query."""
        graph = self.graph.with_query_roles([query])
        if isinstance(query, Inclusion) and is_lightweight(query) and not graph.nodes.relations:
            return set(graph.involved(query))
        reached = graph.reached_by(query)
        found = {c for c in singles(graph.constraints) if _applies(c, reached)}
        return set(with_groups(found, among(groups(graph.constraints), reached)))

    def inclusions(self, query: Query) -> tuple[Constraint, ...]:
        return tuple(
            self.vocabulary.query(query) if isinstance(query, str) else [constraint(*query)]
        )


def failure(answers: Sequence[tuple[Constraint, Answer]]) -> tuple[Constraint, Answer] | None:
    """The first part of a query that certainly fails, or else the first that may."""
    failing = (pair for pair in answers if not pair[1].holds)
    return min(failing, key=lambda pair: len(pair[1].doubt.reasons), default=None)


def _applies(c: Constraint, reached: set[Concept]) -> bool:
    if isinstance(c, RoleInclusion):
        return any(reached.issuperset(basics(e)) for e, _ in (c, dual(c)))
    return c.left in reached and (not isinstance(c.right, Not) or c.right.basic in reached)
