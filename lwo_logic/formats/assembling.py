"""Makes an ontology of the axioms that a reader of OWL or OBO has found."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..model.axioms import Axiom
from ..model.descriptions import BOTTOM, basics
from ..model.document import Document
from ..model.inclusions import occurring
from ..model.iris import (
    BASE,
    BUILT_IN_ANNOTATIONS,
    LABEL,
    LABELS,
    OBO,
    THING,
    is_datatype,
    is_logical_property,
    is_standard,
)
from ..model.kinds import Declared, Kinds
from ..model.literals import is_literal, literal_parts
from ..model.names import WORD
from ..model.ontology import Ontology, with_axioms
from ..model.signature import signature
from ..model.statements import AnnotationAssertion, Declaration, Entity, Statement, subject_of
from ..model.structure import is_iri
from ..model.unread import Entry
from .references import is_absolute

_CLASSES = (Entity.CLASS, Entity.DATATYPE)
_PROPERTIES = (Entity.OBJECT_PROPERTY, Entity.DATA_PROPERTY, Entity.PROPERTY)


class Waiting(NamedTuple):
    """The declaration and the annotations of a class, which a reader has left as text."""

    entry: Entry
    labels: list[Statement]


def kinds_with_imports(own: Declared, every: Sequence[Declared]) -> dict[Entity, set[str]]:
    """What all the files declare. A file's own word on the kind of a property comes first."""
    found = {entity: set[str]().union(*(d.get(entity, ()) for d in every)) for entity in Entity}
    rivals = (Entity.OBJECT_PROPERTY, Entity.DATA_PROPERTY, Entity.ANNOTATION_PROPERTY)
    settled = set[str]().union(*(own.get(kind, ()) for kind in rivals))
    for kind in rivals:
        found[kind] = (found[kind] - settled).union(own.get(kind, ()))
    found[Entity.ANNOTATION_PROPERTY] |= BUILT_IN_ANNOTATIONS
    return found


def declared_terms(own: Declared, kinds: Declared) -> tuple[set[str], set[str]]:
    """The classes and the properties that a file declares."""
    classes, properties = (
        set[str]().union(*(own.get(kind, ()) for kind in each)) for each in (_CLASSES, _PROPERTIES)
    )
    typed = kinds[Entity.OBJECT_PROPERTY] | kinds[Entity.DATA_PROPERTY]
    properties -= kinds[Entity.ANNOTATION_PROPERTY] - typed
    return classes, set(filter(is_logical_property, properties))


def with_terms(
    document: Document, classes: Set[str], properties: Set[str], prefixes: Mapping[str, str]
) -> Ontology:
    """The ontology of a document, over the declared terms and those that its axioms use."""
    used, more = signature(axiom.statement for axiom in document.axioms)
    ontology = with_axioms(document)
    # A datatype is a term only if a constraint has it.
    if datatypes := set(filter(is_datatype, used - classes)):
        sides = occurring([*ontology.sources, *document.covers]) - (used - datatypes)
        used -= datatypes.difference(e for side in sides for e in basics(side))
    classes, properties = (
        frozenset(used.union(classes) - {THING, BOTTOM}),
        frozenset(more.union(properties)),
    )
    prefixes = _prefixes(prefixes, classes | properties)
    return replace(ontology, classes=classes, properties=properties, prefixes=prefixes)


def described(
    ontology: Ontology,
    others: Iterable[Axiom],
    kinds: Declared,
    implied: Set[Statement] = frozenset(),
    waiting: Mapping[str, Waiting] = {},
) -> Ontology:
    """The ontology with the axioms that are not logical, and with its labels and data properties.

    The `implied` declarations were made only by the use of a name.
    """
    about, labels, terms = defaultdict[object, list[Axiom]](list), {}, ontology.terms
    for axiom in others:
        about[subject_of(axiom.statement)].append(axiom)
    for term in terms.intersection([*about, *waiting]):
        own = [axiom.statement for axiom in about.get(term, ())]
        if (label := _label(own + waiting[term].labels if term in waiting else own)) is not None:
            labels[term] = label

    individuals = {
        iri: "" if iri in terms else _label(axiom.statement for axiom in about[iri]) or ""
        for iri in sorted(filter(is_iri, kinds[Entity.INDIVIDUAL] & about.keys()))
    }

    def extra(subject: object) -> int:
        statements = {axiom.statement for axiom in about[subject]}
        usual: tuple[Entity, ...] = (
            (*_CLASSES, *_PROPERTIES) if subject in terms or subject in (THING, BOTTOM) else ()
        )
        usual += (Entity.INDIVIDUAL,)
        declarations = (s for s in statements if isinstance(s, Declaration))
        n = len(statements) - sum(s in implied or s.entity in usual for s in declarations)
        has_label = subject in labels and not (subject in waiting and waiting[subject].labels)
        has_label = has_label or bool(individuals.get(str(subject)))
        return n - has_label + sum(bool(axiom.annotations) for axiom in about[subject])

    entries = {
        subject: [Entry(own.copy, partial(extra, subject))] for subject, own in about.items()
    }
    for subject, (entry, _) in waiting.items():
        entries.setdefault(subject, []).append(entry)
    data = ontology.properties & (kinds[Entity.DATA_PROPERTY] - kinds[Entity.OBJECT_PROPERTY])
    if untyped := ontology.properties.difference(*(kinds[kind] for kind in _PROPERTIES)):
        data |= Kinds(kinds).holding_data(untyped, (a.statement for a in ontology.document.axioms))
    document = replace(ontology.document, entries=entries, individuals=individuals)
    return replace(ontology, labels=labels, data_properties=data, document=document)


def _label(statements: Iterable[Statement]) -> str | None:
    """English or untagged before any other language; rdfs:label before skos:prefLabel."""
    choices = []
    for s in statements:
        if type(s) is AnnotationAssertion and s.property in LABELS and is_literal(s.value):
            text, language, _ = literal_parts(s.value)
            is_foreign = (language or "en").partition("-")[0] != "en"
            choices.append((is_foreign, s.property != LABEL, language or "", text))
    return min(choices)[-1] if choices else None


def _prefixes(declared: Mapping[str, str], terms: Iterable[str]) -> dict[str, str]:
    """Those that .lwo and Turtle can both write, and one for each OBO namespace, such as GO:."""
    prefixes = {
        name: namespace
        for name, namespace in declared.items()
        if (name == "" and not is_standard(namespace))
        or (WORD.fullmatch(name) and name[0].isalpha())
        if name != "xml" and is_absolute(namespace) and namespace != BASE
    }
    stems = {iri.rpartition("_")[0] for iri in terms}
    for name in sorted(stem[len(OBO) :] for stem in stems if stem.startswith(OBO)):
        if name.isascii() and name.isalnum() and name[0].isalpha():
            prefixes.setdefault(name, f"{OBO}{name}_")
    return prefixes
