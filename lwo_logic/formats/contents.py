"""What a reader gives, and what a writer takes."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..model.axioms import Axiom
from ..model.kinds import Declared, Kinds
from ..model.ontology import Ontology
from ..model.statements import Entity

Losses = Counter[str]  # what a writer could not write, by a noun phrase for each kind of thing


class File(NamedTuple):
    """One file, without what it imports. What it means depends on the kinds that those declare."""

    declared: Declared
    ontology: Callable[[Sequence[Declared]], Ontology]  # given what all the files declare
    imports: tuple[str, ...] = ()
    header: str | None = None
    versions: tuple[str, ...] = ()


def from_ontology(ontology: Ontology) -> File:
    data = ontology.data_properties
    declared = {Entity.OBJECT_PROPERTY: ontology.properties - data, Entity.DATA_PROPERTY: data}
    return File(declared, lambda _: ontology)


class Contents(NamedTuple):
    """All that goes into a file, with a declaration for each name."""

    axioms: list[Axiom]
    header: str
    kinds: Kinds


def distinct(axioms: Iterable[Axiom], losses: Losses) -> list[Axiom]:
    """Each statement once with each set of its annotations, for a format other than RDF."""
    found: dict[tuple[object, ...], Axiom] = {}
    for axiom in axioms:
        found.setdefault(axiom[:2], axiom)
    annotated = {axiom.statement for axiom in found.values() if axiom.annotations}
    losses.update(what for a in found.values() if a.in_rdf for what in a.in_rdf.lost)
    kept = (a for a in found.values() if a.annotations or a.statement not in annotated)
    return [Axiom(axiom.statement, axiom.annotations) for axiom in kept]
