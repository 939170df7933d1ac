"""The Reasoner: an ontology loaded once, and asked any number of queries."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from .explaining.countermodel import refute
from .explaining.prover import prove
from .explaining.vacuity import is_vacuous
from .formats.lwo.queries import Vocabulary
from .model.descriptions import Concept, Not, basics, existentials
from .model.groups import among, groups, singles, with_groups
from .model.inclusions import Constraint, Inclusion, RoleInclusion, constraint, dual, is_lightweight
from .model.ontology import Ontology
from .model.proofs import CounterModel, Proof
from .reasoning.exactness import Doubt, Exactness
from .reasoning.graph import ConstraintGraph

Query = str | Constraint


class Explanation(NamedTuple):
    """A proof for each direction of the query, or a counter-model for the first that fails.

    It is true if the query follows.
    """

    ontology: Ontology
    inclusions: tuple[Constraint, ...]
    proofs: tuple[Proof, ...]
    counter_model: CounterModel | None  # of a "no" that is not exact: only what the rules found
    doubt: Doubt
    vacuous: tuple[Constraint, ...] = ()  # those that hold only because their left is empty

    def __bool__(self) -> bool:
        return self.implied

    @property
    def implied(self) -> bool:
        return self.counter_model is None

    @property
    def exact(self) -> bool:
        """Whether a "no" to this query would be certain. A "yes" always is."""
        return not self.doubt.reasons


class Reasoner:
    """Decides Σ ⊨ e ⊑ f by Theorem 1. Safe to share between threads.

    >>> from lwo_logic import parse
    >>> reasoner = Reasoner(parse("A ⊑ (≥5 p)\\n(≥3 p) ⊑ B"))
    >>> reasoner.implies("A ⊑ B"), reasoner.implies("A ⊑ (≥6 p)")
    (True, False)
    """

    def __init__(self, ontology: Ontology, *, engine: str = "auto") -> None:
        self.ontology = ontology
        self.vocabulary = Vocabulary(ontology)
        self.graph = ConstraintGraph(ontology.premises, existentials(ontology.properties), engine)

    @cached_property
    def exactness(self) -> Exactness:
        return Exactness(self.ontology, self.graph)

    def implies(self, query: Query) -> bool:
        """Whether an inclusion or an equivalence follows."""
        return all(self.implies_each(self.inclusions(query)))

    def implies_each(self, queries: Sequence[Constraint]) -> list[bool]:
        return list(map(bool, self.conditions(queries)))

    def conditions(self, queries: Sequence[Constraint]) -> list[set[int]]:
        """For each query, the conditions of Theorem 1 that hold."""
        holds = dict(zip(queries, self.graph.conditions(queries), strict=True))
        if again := [q for q, found in holds.items() if not found and self.exactness.looks_back(q)]:
            holds |= zip(again, self.graph.conditions(again, look_back=True), strict=True)
        return [holds[query] for query in queries]

    def explain(self, query: Query) -> Explanation:
        """Why it follows, or why not."""
        inclusions = self.inclusions(query)
        answers = list(zip(inclusions, self.conditions(inclusions), strict=True))
        failing = [inclusion for inclusion, holds in answers if not holds]
        model = refute(failing[0], self.graph) if failing else None
        proofs = () if failing else tuple(map(self.proof, inclusions))
        doubt = self.exactness.doubt(inclusions, model)
        vacuous = tuple(q for q, holds in answers if proofs and is_vacuous(self.graph, q, holds))
        return Explanation(self.ontology, inclusions, proofs, model, doubt, vacuous)

    def proof(self, inclusion: Constraint) -> Proof:
        """The proof of an inclusion that is known to follow."""
        return prove(
            inclusion, self.graph, self.ontology.source, self.exactness.looks_back(inclusion)
        )

    def involved(self, query: Constraint) -> set[Constraint]:
        """The constraints that can bear on the query."""
        graph = self.graph.with_query_roles([query])
        if isinstance(query, Inclusion) and is_lightweight(query) and not graph.nodes.relations:
            return set(graph.involved(query))
        reached = graph.reached_by(query, self.exactness.looks_back(query))
        found = {c for c in singles(graph.constraints) if _applies(c, reached)}
        return set(with_groups(found, among(groups(graph.constraints), reached)))

    def inclusions(self, query: Query) -> tuple[Constraint, ...]:
        return tuple(
            self.vocabulary.query(query) if isinstance(query, str) else [constraint(*query)]
        )


def _applies(c: Constraint, reached: set[Concept]) -> bool:
    if isinstance(c, RoleInclusion):
        return any(reached.issuperset(basics(e)) for e, _ in (c, dual(c)))
    return c.left in reached and (not isinstance(c.right, Not) or c.right.basic in reached)
