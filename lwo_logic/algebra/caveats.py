"""A result says so if something may have been missed."""

from dataclasses import replace

from ..model.document import CAVEAT
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoning.exactness import Exactness
from ..reasoning.graph import ConstraintGraph


def caveated(result: Ontology, *inputs: Ontology) -> Ontology:
    """The result, with a note on the inexact axioms and missing imports of its inputs."""
    caveats = tuple(
        dict.fromkeys(c for ontology in inputs for c in ontology.document.caveats_of_results)
    )
    if not caveats:
        return result
    notes = (*result.notes, Note(f"this result is {CAVEAT}{', '.join(caveats)}"))
    return replace(result, document=replace(result.document, caveats=caveats), notes=notes)


def incomplete(ontology: Ontology, graph: ConstraintGraph) -> list[Note]:
    """For a result that is meant to have all that follows."""
    exactness = Exactness(ontology, graph)
    if exactness.logic != "mixed":
        return []
    return [Note(f"all of this result holds, but it may lack something: {exactness.incomplete()}")]
