"""Sorts a file's statements into axioms and annotations, and makes an ontology of them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from typing import NamedTuple

from ..formats.obo.reader import OboFile
from ..formats.vocabulary import (
    ANNOTATION_PROPERTY,
    AXIOM_TYPES,
    CHARACTERISTICS,
    CLASS_AXIOMS,
    CLASS_TYPES,
    CONSTRUCTORS,
    DATA_PROPERTY,
    IMPORTS,
    LABEL,
    OBJECT_PROPERTY,
    ON_PROPERTY,
    ONTOLOGY,
    PROPERTY_AXIOMS,
    PROPERTY_TYPES,
    TYPE,
    is_literal,
    literal_parts,
    main_header,
)
from ..model.descriptions import BOTTOM, basics
from ..model.document import Annotations, Document
from ..model.inclusions import occurring
from ..model.iris import BASE, OBO, OWL, RDFS, THING, is_standard
from ..model.names import WORD
from ..model.ontology import Ontology, combined
from ..model.statements import Blank, Graph, Node, Statement, is_iri
from .property_kinds import holding_data
from .to_constraints import Translator

_OF_SCHEMA = CLASS_AXIOMS | PROPERTY_AXIOMS | CONSTRUCTORS | {ON_PROPERTY, TYPE}
_OF_INDIVIDUALS = {OWL + "sameAs", OWL + "differentFrom"}
_ANNOTATION_PROPERTIES = {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
_LABELS = (LABEL, "http://www.w3.org/2004/02/skos/core#prefLabel")


class File(NamedTuple):
    """One file, without what it imports and before any reasoning."""

    ontology: Ontology
    imports: tuple[str, ...] = ()


def from_graph(graph: Graph, prefixes: Mapping[str, str], file: str) -> File:
    typed: dict[Node, set[Node]] = defaultdict(set)
    for subject, predicate, value in graph:
        if predicate == TYPE:
            typed[value].add(subject)

    def named(types: Iterable[str]) -> set[str]:
        return {s for t in types for s in typed[t] if isinstance(s, str) and is_iri(s)}

    annotating = named([ANNOTATION_PROPERTY]) | (_ANNOTATION_PROPERTIES - named(PROPERTY_TYPES))
    annotating -= named([OBJECT_PROPERTY, DATA_PROPERTY])
    translator = Translator(file)
    translator.classes |= named(CLASS_TYPES)
    translator.properties |= named(PROPERTY_TYPES) - annotating
    about: dict[Node, Graph] = defaultdict(dict)
    for statement, notes in graph.items():
        if statement[1] in _OF_SCHEMA and _is_logical(statement, annotating):
            translator.add(statement, 0, notes)
        else:
            about[statement[0]][statement] = notes

    headers = sorted(s for s in typed[ONTOLOGY] if isinstance(s, str))
    terms = translator.classes | translator.properties
    not_individuals = terms.union(annotating, headers)
    for own in [own for subject, own in about.items() if subject not in not_individuals]:
        for statement in [s for s in own if _is_assertion(s, translator.properties)]:
            translator.add(statement, 0, own.pop(statement))

    labels = {iri: label for iri in terms if (label := _label(about.get(iri, ()))) is not None}
    annotations = {
        subject: [
            Annotations(
                partial(dict, own), partial(_extra, own, subject in terms, subject in labels)
            )
        ]
        for subject, own in about.items()
        if own
    }
    imports = [o for _, p, o in graph if p == IMPORTS and isinstance(o, str) and is_iri(o)]
    header = main_header({h: [value for _, _, value in about[h]] for h in headers})
    data = named([DATA_PROPERTY]) - named([OBJECT_PROPERTY])
    axioms = translator.axioms
    if untyped := translator.properties - named(PROPERTY_TYPES):
        data |= holding_data(untyped, data, [axiom.statement for axiom in axioms])
    ontology = _assembled(translator, Document(axioms, annotations, header), labels, prefixes, data)
    return File(ontology, tuple(dict.fromkeys(imports)))


def from_obo(obo: OboFile, file: str) -> File:
    translator = Translator(file)
    translator.classes, translator.properties = obo.terms["Term"], obo.terms["Typedef"]
    for statement, line, notes in obo.axioms:
        translator.add(statement, line, notes)
    document = Document(translator.axioms, obo.annotations, obo.header)
    ontology = _assembled(translator, document, obo.labels, obo.prefixes)
    for graph in obo.embedded:
        ontology = combined([ontology, from_graph(graph, {}, file).ontology])
    return File(ontology, obo.imports)


def _assembled(
    translator: Translator,
    document: Document,
    labels: dict[str, str],
    prefixes: Mapping[str, str],
    data_properties: Iterable[str] = (),
) -> Ontology:
    """The ontology of a document whose axioms the translator has read."""
    sources = translator.exact
    for constraint, source in translator.weakened.items():
        sources.setdefault(constraint, source)  # rather cite an axiom that says just that
    met = translator.datatypes  # a datatype is a term only if a constraint has it
    classes = translator.classes
    sides = occurring([*sources, *document.covers]) - classes if met else ()
    classes |= met.intersection(e for side in sides for e in basics(side))
    classes -= {THING, BOTTOM}
    terms = classes | translator.properties
    for iri in labels.keys() - terms:
        del labels[iri]
    return Ontology(
        frozenset(classes),
        frozenset(translator.properties),
        sources,
        frozenset(translator.properties.intersection(data_properties)),
        labels,
        _prefixes(prefixes, terms),
        document,
    )


def _is_logical(statement: Statement, annotating: set[str]) -> bool:
    """Not a declaration, and not said of an annotation property."""
    subject, predicate, value = statement
    if predicate == TYPE:
        return value in AXIOM_TYPES or (value in CHARACTERISTICS and subject not in annotating)
    return predicate not in PROPERTY_AXIOMS or annotating.isdisjoint((subject, value))


def _is_assertion(statement: Statement, properties: set[str]) -> bool:
    _, predicate, value = statement
    if predicate == TYPE:
        return isinstance(value, Blank) or (isinstance(value, str) and not is_standard(value))
    if predicate in _ANNOTATION_PROPERTIES:  # even where a file calls it an rdf:Property
        return False
    return predicate in properties or predicate in _OF_INDIVIDUALS


def _label(statements: Iterable[Statement]) -> str | None:
    """English or untagged before any other language; rdfs:label before skos:prefLabel."""
    choices = []
    for _, predicate, value in statements:
        if predicate in _LABELS and isinstance(value, str) and is_literal(value):
            text, language, _ = literal_parts(value)
            is_foreign = (language or "en").partition("-")[0] != "en"
            choices.append((is_foreign, predicate != LABEL, language or "", text))
    return min(choices)[-1] if choices else None


def _extra(own: Graph, is_term: bool, has_label: bool) -> int:
    declarations = sum(o in CLASS_TYPES or o in PROPERTY_TYPES for _, p, o in own if p == TYPE)
    return len(own) + sum(map(len, own.values())) - declarations * is_term - has_label


def _prefixes(declared: Mapping[str, str], terms: Iterable[str]) -> dict[str, str]:
    """Those that .lwo and Turtle can both write, and one for each OBO namespace, such as GO:."""
    prefixes = {
        name: namespace
        for name, namespace in declared.items()
        if (name == "" and not is_standard(namespace))
        or (WORD.fullmatch(name) and name[0].isalpha())
        if name != "xml" and ":" in namespace and namespace != BASE
    }
    stems = {iri.rpartition("_")[0] for iri in terms}
    for name in sorted(stem[len(OBO) :] for stem in stems if stem.startswith(OBO)):
        if name.isascii() and name.isalnum() and name[0].isalpha():
            prefixes.setdefault(name, f"{OBO}{name}_")
    return prefixes
