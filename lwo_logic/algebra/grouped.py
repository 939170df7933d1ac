"""Operations that leave a large group of disjoint classes whole."""

from collections.abc import Callable
from dataclasses import replace

from ..model.groups import grouped
from ..model.ontology import Ontology
from ..reasoning.meeting import narrowed_for_all


def beside_groups(operation: Callable[..., Ontology], ontology: Ontology, engine: str) -> Ontology:
    result = operation(narrowed_for_all(ontology, engine), engine=engine)
    return replace(result, sources=grouped(result.sources, ontology.groups.items()))
