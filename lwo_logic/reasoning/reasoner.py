"""The Reasoner: an ontology loaded once, and asked any number of queries."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..model.descriptions import AtLeast, Inclusion, occurring
from ..model.ontology import Ontology
from ..model.proofs import CounterModel, Proof, Source
from ..syntax.queries import Vocabulary
from .countermodel import refute
from .derived import in_play, inherited, numbers_in_play
from .graph import ConstraintGraph
from .prover import prove

Query = str | Inclusion


class Explanation(NamedTuple):
    """A proof for each direction of the query, or a counter-model for the first that fails."""

    ontology: Ontology
    inclusions: tuple[Inclusion, ...]
    proofs: tuple[Proof, ...]
    counter_model: CounterModel | None

    @property
    def implied(self) -> bool:
        return self.counter_model is None


class Reasoner:
    """Decides Σ ⊨ e ⊑ f by Theorem 1. Safe to share between threads.

    >>> from lwo_logic import parse
    >>> reasoner = Reasoner(parse("A ⊑ (≥5 p)\\n(≥3 p) ⊑ B"))
    >>> reasoner.implies("A ⊑ B"), reasoner.implies("A ⊑ (≥6 p)")
    (True, False)
    """

    def __init__(self, ontology: Ontology, *, engine: str = "auto") -> None:
        (self.ontology,) = in_play([ontology])
        self.vocabulary = Vocabulary(ontology)
        self.graph = ConstraintGraph(self.ontology.constraints, (), engine)

    def implies(self, query: Query) -> bool:
        """Whether an inclusion or an equivalence follows."""
        return all(self.implies_each(self._inclusions(query)))

    def implies_each(self, queries: Sequence[Inclusion]) -> list[bool]:
        return [bool(holds) for holds in self.graph.conditions(queries, self.inherited(queries))]

    def explain(self, query: Query) -> Explanation:
        """Why it follows, or why not."""
        inclusions = self._inclusions(query)
        for inclusion, holds in zip(inclusions, self.implies_each(inclusions), strict=True):
            if not holds:
                model = refute(inclusion, self.involved(inclusion), self.graph.engine)
                return Explanation(self.ontology, inclusions, (), model)
        return Explanation(self.ontology, inclusions, tuple(map(self.proof, inclusions)), None)

    def proof(self, inclusion: Inclusion) -> Proof:
        """The proof of an inclusion that is known to follow."""
        return prove(inclusion, self.involved(inclusion), self.graph.engine)

    def involved(self, query: Inclusion) -> dict[Inclusion, Source | None]:
        """The constraints that can bear on the query, with their sources."""
        also = self.inherited([query])
        return {**also, **{c: self.ontology.sources[c] for c in self.graph.involved(query, also)}}

    def inherited(self, queries: Iterable[Inclusion]) -> dict[Inclusion, Source]:
        """What OWL sub-property axioms say of the numbers that only the queries mention."""
        subroles, known = self.ontology.document.subroles, self.graph.nodes.number
        new = [e for e in occurring(queries) if isinstance(e, AtLeast) and e not in known]
        return inherited(subroles, numbers_in_play(subroles, new)) if new else {}

    def _inclusions(self, query: Query) -> tuple[Inclusion, ...]:
        return tuple(self.vocabulary.query(query)) if isinstance(query, str) else (query,)
