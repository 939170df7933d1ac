"""The declarations and labels that an OWL file needs. OWL tools must know each term's kind."""

from collections.abc import Iterator, Mapping, Sequence, Set

from ..formats.obo.tags import ONLY_IN_OBO
from ..model.axioms import Axiom
from ..model.descriptions import Some, basic, terms
from ..model.idioms import idiom, is_value
from ..model.inclusions import Constraint, between_classes, between_concepts, occurring
from ..model.iris import LABEL, SWRL, is_datatype, is_standard
from ..model.kinds import Declared, Kinds, declared_in
from ..model.literals import is_literal, literal
from ..model.ontology import Ontology
from ..model.sorts import kinds_of
from ..model.statements import AnnotationAssertion, Declaration, Entity, PropertyRange
from ..model.unread import RdfXmlText


def data_properties(ontology: Ontology) -> frozenset[str]:
    """Those that are declared as such, and those that constraints or .lwo lines show to be."""
    data = ontology.data_properties
    beyond = [axiom.statement for axiom in ontology.document.owl_axioms if axiom.shorthand]
    if not (data or beyond or any(map(is_datatype, ontology.classes))):
        return data
    others = (idiom(c, "⊑", set()) for c in ontology.sources if not between_classes(c))
    kinds = Kinds({Entity.DATA_PROPERTY: data})
    return data | kinds.holding_data(ontology.properties, [*filter(None, others), *beyond])


def declarations(
    ontology: Ontology,
    logical: Sequence[Axiom],
    others: Sequence[Axiom],
    elsewhere: Set[object],
    data: Set[str],
    new: Set[Constraint],
    copied: Mapping[object, RdfXmlText],
    is_rdf: bool,
) -> list[Axiom]:
    """What the axioms lack. The subjects that are `elsewhere` are left to the imports, and the
    `new` constraints come from no axiom."""
    declared = declared_in(axiom.statement for axiom in others)
    said = [s for s, *_ in others if type(s) is AnnotationAssertion]
    found = [
        *_classes(ontology, declared, elsewhere, data),
        *_properties(ontology, declared, elsewhere, data, new),
    ]
    individuals = {i: t for i, t in ontology.document.individuals.items() if i not in elsewhere}
    undeclared = individuals.keys() - declared[Entity.INDIVIDUAL]
    found += (Declaration(Entity.INDIVIDUAL, iri) for iri in undeclared)
    for declaration in found:
        declared[declaration.entity].add(declaration.subject)

    labelled = {s.subject for s in said if s.property == LABEL or s.property.endswith("#prefLabel")}
    every = {iri: text for iri, text in individuals.items() if text} | {**ontology.labels}
    unlabelled = every.keys() - labelled - elsewhere
    unlabelled -= {subject for subject, text in copied.items() if text.is_labelled}
    labels = [AnnotationAssertion(LABEL, iri, literal(every[iri])) for iri in unlabelled]

    used = {s.property for s in said}.union(*{text.used for text in copied.values()})
    annotations = [a for axioms in (logical, others) for axiom in axioms for a in axiom.annotations]
    for annotation in annotations:
        used.add(annotation.property)
        annotations += annotation.annotations
    used = used.difference(ontology.terms, elsewhere, ONLY_IN_OBO, *declared.values())
    annotating = {iri for iri in used if not is_standard(iri) and not iri.startswith(SWRL)}
    annotating |= _also_annotating(
        [s for s in said if s.property in ontology.properties], logical, declared, is_rdf
    )
    found += (Declaration(Entity.ANNOTATION_PROPERTY, iri) for iri in annotating)
    return [*map(Axiom, found), *map(Axiom, labels)]


def _classes(
    ontology: Ontology, declared: Declared, elsewhere: Set[object], data: Set[str]
) -> Iterator[Declaration]:
    undeclared = ontology.classes.difference(
        declared[Entity.CLASS], declared[Entity.DATATYPE], elsewhere
    )
    inclusions = between_concepts(ontology.sources if undeclared else ())
    has_standard = any(map(is_standard, undeclared))
    sides = occurring(inclusions) if has_standard or data else set()
    used = terms(*sides) if has_standard else set()
    # A name that stands only for the values of data properties is a datatype.
    datatypes = {basic(f) for e, f in inclusions if data and is_value(e, data)}
    if datatypes:
        datatypes -= {e for c in inclusions if not is_value(c.left, data) for e in map(basic, c)}
    datatypes |= {e.filler for e in sides if isinstance(e, Some) and e.role.iri in data}
    if undeclared and any(axiom.shorthand for axiom in ontology.document.owl_axioms):
        datatypes |= set(filter(kinds_of(ontology).is_data, undeclared))
        used |= set(filter(is_standard, undeclared))
    for iri in undeclared:
        if not (is_standard(iri) and iri in used):
            is_type = is_datatype(iri) or iri in datatypes
            yield Declaration(Entity.DATATYPE if is_type else Entity.CLASS, iri)


def _properties(
    ontology: Ontology,
    declared: Declared,
    elsewhere: Set[object],
    data: Set[str],
    new: Set[Constraint],
) -> Iterator[Declaration]:
    """To be an rdf:Property is enough, unless a new constraint has the property."""
    untyped = declared[Entity.PROPERTY] - terms(*occurring(new))
    typed = declared[Entity.OBJECT_PROPERTY], declared[Entity.DATA_PROPERTY]
    for iri in ontology.properties.difference(elsewhere, untyped, *typed):
        yield Declaration(Entity.DATA_PROPERTY if iri in data else Entity.OBJECT_PROPERTY, iri)


def _also_annotating(
    said: Sequence[AnnotationAssertion], logical: Sequence[Axiom], declared: Declared, is_rdf: bool
) -> set[str]:
    """OBO lets a relation annotate. As ROBOT does, it is then declared as both.

    But not in RDF if it has a range, which other tools would then take for an annotation too.
    """
    ranges = (s for s, *_ in (logical if is_rdf and said else ()) if isinstance(s, PropertyRange))
    ranged = {statement.property.iri for statement in ranges}
    return {
        s.property
        for s in said
        if s.property
        in declared[Entity.DATA_PROPERTY if is_literal(s.value) else Entity.OBJECT_PROPERTY]
    }.difference(ranged, declared[Entity.PROPERTY])
