"""A result says so if something may have been missed."""

from dataclasses import replace

from ..model.descriptions import term
from ..model.document import CAVEAT
from ..model.names import listed
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoner import Reasoner
from ..reasoning.completion import Completion


def caveated(result: Ontology, *inputs: Ontology) -> Ontology:
    """The result, with a note on the unread axioms and missing imports of its inputs."""
    caveats = tuple(
        dict.fromkeys(c for ontology in inputs for c in ontology.document.caveats_of_results)
    )
    if not caveats:
        return result
    notes = (*result.notes, Note(f"this result is {CAVEAT}{', '.join(caveats)}", kind="unread"))
    return replace(result, document=replace(result.document, caveats=caveats), notes=notes)


def undecided(found: Completion, ontology: Ontology) -> list[Note]:
    """For a result that is meant to have every inclusion between some classes."""
    if not found.doubt.reasons:
        return []
    terms = listed([ontology.names.term(term(e)) for e in found.undecided])
    about = f" about {terms}" if 0 < len(found.undecided) < len(ontology.classes) else ""
    text = f"cannot tell whether more follows{about}: {'; '.join(found.doubt.reasons)}"
    return [Note(text, kind="undecided")]


def inconsistent(reasoner: Reasoner) -> list[Note]:
    text = "the ontology is inconsistent, so everything follows from it"
    return [Note(text, proof, "inconsistent")] if (proof := reasoner.inconsistency) else []
