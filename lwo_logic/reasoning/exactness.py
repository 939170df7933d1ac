"""Whether a "no" of the rules is exact. If it is not, the search takes over."""

from collections.abc import Sequence
from functools import cached_property

from ..model.descriptions import BOTTOM
from ..model.inclusions import Constraint, Inclusion
from ..model.names import counted
from ..model.ontology import Ontology
from .datatypes import Datatypes
from .graph import ConstraintGraph
from .logics import Logic

# What is exact for this query is so for every inclusion between classes.
ANY_CLASSES = Inclusion(BOTTOM, BOTTOM)


class Exactness:
    def __init__(self, ontology: Ontology, graph: ConstraintGraph) -> None:
        self._ontology, self._graph = ontology, graph
        self.logic = Logic(ontology.sources, graph)

    def is_exact(self, query: Constraint = ANY_CLASSES) -> bool:
        """Whether the rules find the query if the axioms imply it."""
        if self._ontology.document.outside or not self.logic.is_complete(query):
            return False
        return not self._datatypes.could_matter([query])

    def reasons(self, queries: Sequence[Constraint] = (ANY_CLASSES,)) -> tuple[str, ...]:
        """Why the rules may miss one of the queries; nothing, if they would not."""
        outside, logic = self._ontology.document.outside, self.logic
        if outside:
            return (f"the rules cannot use all of {counted(len(outside), 'axiom')}",)
        if logic.name == "mixed":
            return (f"the rules are not complete for {self.mixture()}",)
        if not all(map(logic.is_complete, queries)):
            return (f"the rules are not complete for such a query in the logic {logic.name}",)
        return ("the rules read datatypes as classes",) * self._datatypes.could_matter(queries)

    def mixture(self) -> str:
        ontology = self._ontology
        return self.logic.mixture(lambda c: ontology.names.inclusion(ontology.as_written(c)))

    @cached_property
    def _datatypes(self) -> Datatypes:
        return Datatypes(self._ontology, self._graph)
