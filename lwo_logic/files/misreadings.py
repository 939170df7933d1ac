"""What we can write as OWL and read back, but other tools take for something else."""

from ..formats.structural.spelling import MAX_NUMBER
from ..model.descriptions import BOTTOM, AtLeast, basics
from ..model.idioms import is_value
from ..model.inclusions import between_concepts, occurring
from ..model.names import counted, listed
from ..model.ontology import Ontology
from ..model.proofs import Note
from .declaring import data_properties


def misreadings(ontology: Ontology, is_rdf: bool) -> list[Note]:
    """Only of new constraints: an axiom of an OWL file is written as that file had it."""
    sources = ((c, a) for c, a in ontology.sources.items() if not a or a[0].is_lwo)
    new = between_concepts([c for c, axioms in sources if all(axiom.is_lwo for axiom in axioms)])
    numbers = {e for side in occurring(new) for e in basics(side) if isinstance(e, AtLeast)}
    notes = []
    if is_rdf and (huge := sum(e.n > MAX_NUMBER for e in numbers)):
        notes.append(f"{counted(huge, 'number')} above {MAX_NUMBER:,}, which they read as 0")
    keys = [e for e, f in new if isinstance(e, AtLeast) and e.n == 2 and f == BOTTOM]
    data = data_properties(ontology) if keys else frozenset()
    if names := sorted(ontology.names.name(e.role.iri) for e in keys if is_value(e, data)):
        notes.append(f"a key on {listed(names)}, which makes them read an object property")
    return [Note(f"ROBOT and Protégé will misread this file: it has {note}") for note in notes]
