"""What the search adds to a projection or an intersection."""

from collections.abc import Set

from ..model.descriptions import BOTTOM, Role, some
from ..model.groups import plus, singles
from ..model.inclusions import Inclusion, between_concepts
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoner import Reasoner
from ..reasoning.answers import MOST_CLASSES, TOO_LARGE
from ..reasoning.completion import completion
from ..reasoning.consequences import Consequences
from ..reasoning.datatypes import Datatypes
from ..reasoning.graph import ConstraintGraph
from ..reasoning.logics import Logic
from .caveats import inconsistent, undecided


def searched(
    ontology: Ontology, kept: Set[str], graph: ConstraintGraph, engine: str, effort: str
) -> tuple[Ontology, list[Note]]:
    """The ontology with what the search proves of the kept terms, and notes on what may be missing.

    The search looks for emptiness, inclusions and disjointness, and leaves links to the rules.
    The `graph` has the constraints that bear on the kept terms.
    """
    if not (
        ontology.document.outside
        or Logic(singles(graph.constraints), graph).name == "mixed"
        or Datatypes(ontology, graph).could_matter([])
    ):
        return ontology, []
    if effort == "normal" and len(ontology.classes) > MOST_CLASSES:  # spares loading all of it
        return ontology, [Note(f"cannot tell whether more follows: {TOO_LARGE}", kind="undecided")]
    reasoner = Reasoner(ontology, engine=engine, effort=effort)
    classes, properties = ontology.classes & kept, ontology.properties & kept
    found = completion(reasoner.decider, classes, properties, with_pairs=True)
    notes, proved = inconsistent(reasoner) or undecided(found, ontology), list(found.proved)
    proved += _through_opaque_nodes(found.graph, classes) if ontology.opaque else ()
    if reasoner.inconsistency:
        proved = [Inclusion(e, BOTTOM) for e in (*classes, *(some(Role(p)) for p in properties))]
    elif properties and not notes:
        text = "all that follows between the classes is here, but a link or a number may be missing"
        notes.append(Note(f"{text}: {reasoner.exactness.reasons()[0]}", kind="undecided"))
    if proved:
        ontology = ontology.stating(plus(ontology.constraints, proved), *ontology.notes)
    return ontology, notes


def _through_opaque_nodes(graph: ConstraintGraph, classes: Set[str]) -> list[Inclusion]:
    """The Reasoner's rules have more premises than an operation's, so they may have found more."""
    known = {iri for iri in classes if iri in graph.nodes.number}
    return list(between_concepts(Consequences(graph, known).lightweight()))
