"""Union (Definition 1(iii))."""

from ..model.descriptions import BOTTOM, Inclusion, term
from ..model.names import counted
from ..model.ontology import Ontology, combined
from ..model.proofs import Note
from ..reasoning.derived import completed
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from .check import empty_terms, root_causes
from .minimize import generated

_MOST_PROOFS = 10


def union(first: Ontology, *others: Ontology, engine: str = "auto") -> Ontology:
    """O₁ ∪ O₂ ∪ …: all their terms and constraints. Its notes tell of any term that it emptied.

    >>> from lwo_logic import parse, show
    >>> both = union(parse("A ⊑ B"), parse("A ⊑ ¬B"))
    >>> print(show(both))
    class B
    <BLANKLINE>
    A ⊑ ⊥
    >>> print(both.notes[0])
    the union emptied A
    """
    ontologies = (first, *others)
    reasoner = Reasoner(completed(combined(ontologies), engine), engine=engine)
    emptied = empty_terms(reasoner.graph)
    for ontology in ontologies:
        if emptied:
            emptied -= ConstraintGraph(ontology.constraints, (), engine).empty
    notes = []
    causes = root_causes(reasoner.graph, emptied)
    for i, (root, followers) in enumerate(causes.items()):
        name = reasoner.ontology.names.term(term(root))
        rest = f", and with it {counted(len(followers), 'more term')}" if followers else ""
        proof = reasoner.proof(Inclusion(root, BOTTOM)) if i < _MOST_PROOFS else None
        notes.append(Note(f"the union emptied {name}{rest}", proof))
    return reasoner.ontology.stating(generated(reasoner.graph), *notes)
