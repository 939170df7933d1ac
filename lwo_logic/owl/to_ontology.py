"""Sorts a file's statements into axioms and annotations, and makes an ontology of them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from ..formats.obo.reader import OboFile
from ..formats.parsed import Parsed, Sort
from ..formats.references import is_absolute
from ..formats.vocabulary import (
    ANNOTATION_PROPERTY,
    CLASS,
    CLASS_TYPES,
    DATA_PROPERTY,
    IMPORTS,
    LABEL,
    LABELS,
    OBJECT_PROPERTY,
    ONTOLOGY,
    PROPERTY_TYPES,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    is_annotation,
    is_literal,
    literal_parts,
    main_header,
)
from ..model.descriptions import BOTTOM, basics
from ..model.document import Annotations, Document
from ..model.inclusions import occurring
from ..model.iris import BASE, OBO, THING, is_standard
from ..model.names import WORD
from ..model.ontology import Ontology, combined
from ..model.proofs import Note
from ..model.statements import Graph, Node, Statement, is_iri
from .property_kinds import holding_data
from .sorting import Sorter, Types, typed, types_in
from .to_constraints import Translator

_TELLING = {TYPE, SUBPROPERTY, IMPORTS}  # all that bears on how another file is read


class File(NamedTuple):
    """One file, without what it imports. What it means depends on the kinds that those declare."""

    types: Types
    ontology: Callable[[Sequence[Types]], Ontology]  # given the types of all the files
    imports: tuple[str, ...] = ()
    header: str | None = None


def from_ontology(ontology: Ontology, imports: tuple[str, ...] = ()) -> File:
    data = ontology.data_properties
    types = {OBJECT_PROPERTY: ontology.properties - data, DATA_PROPERTY: data}
    return File(types, lambda _: ontology, imports)


def from_parsed(parsed: Parsed, file: str) -> File:
    graph = parsed.graph
    telling = [statement for statement in graph if statement[1] in _TELLING]
    types = types_in(telling)
    headers: dict[str, list[Node]] = {name: [] for name in types.get(ONTOLOGY, ())}
    for subject, _, value in graph if len(headers) > 1 else ():
        if subject in headers:
            headers[str(subject)].append(value)
    imports = [o for _, p, o in telling if p == IMPORTS and isinstance(o, str) and is_iri(o)]
    header = main_header(headers)
    ontology = partial(_of_graph, parsed, file, telling, types, header)
    return File(types, ontology, tuple(dict.fromkeys(imports)), header)


def from_obo(obo: OboFile, file: str) -> File:
    embedded = [from_parsed(parsed, file) for parsed in obo.embedded]
    own = {OBJECT_PROPERTY: obo.terms["Typedef"], ANNOTATION_PROPERTY: obo.metadata}
    every = [own, *(part.types for part in embedded)]
    types = {t: typed(every, t) for each in every for t in each}

    def ontology(every: Sequence[Types]) -> Ontology:
        translator = Translator(file)
        translator.classes, translator.properties = obo.terms["Term"], obo.terms["Typedef"]
        for statement, line, notes in obo.axioms:
            translator.add(statement, line, notes)
        document = Document(translator.axioms, obo.annotations, obo.header)
        tagged = _assembled(translator, document, obo.labels, obo.prefixes)
        return combined([tagged, *(e.ontology(every) for e in embedded)]) if embedded else tagged

    return File(types, ontology, obo.imports, obo.header)


def _of_graph(
    parsed: Parsed,
    file: str,
    telling: list[Statement],
    types: Types,
    header: str | None,
    every: Sequence[Types],
) -> Ontology:
    sorter = Sorter(telling, types, every)
    translator = Translator(file, sorter.annotating)
    translator.classes |= typed([types], *CLASS_TYPES)
    declared = typed([types], *PROPERTY_TYPES) - sorter.annotating
    translator.properties.update(filter(is_annotation, declared))  # not OWL's own words
    about = _sorted(parsed, sorter, translator, types)
    terms = translator.classes | translator.properties
    graph, implied, aside = parsed.graph, parsed.implied, parsed.aside
    labels = dict[str, str]()
    for subject, own in about.items():
        if subject in aside:
            if not graph[subject, TYPE, CLASS]:  # what was set aside has the declaration too
                own.remove((subject, TYPE, CLASS))
            own = own + aside[subject].labels
        if subject in terms and (label := _label(own)) is not None:
            labels[subject] = label

    def read(subject: Node) -> Graph:
        return {statement: graph[statement] for statement in about[subject]}

    def extra(subject: Node) -> int:
        own = read(subject)
        usual = (CLASS_TYPES | PROPERTY_TYPES) if subject in terms else ()
        declarations = sum(s in implied or s[2] in usual for s in own if s[1] == TYPE)
        is_labelled = subject in labels and not (subject in aside and aside[subject].labels)
        return len(own) + sum(map(len, own.values())) - declarations - is_labelled

    annotations = {
        subject: [Annotations(partial(read, subject), partial(extra, subject))]
        for subject, own in about.items()
        if own
    }
    for subject, (part, _) in aside.items():
        annotations.setdefault(subject, []).append(part)
    data, axioms = sorter.data - sorter.objects, translator.axioms
    if untyped := translator.properties - sorter.objects - sorter.data - sorter.loose:
        data |= holding_data(untyped, data, [axiom.statement for axiom in axioms])
    document = Document(axioms, annotations, header)
    ontology = _assembled(translator, document, labels, parsed.prefixes, data)
    return replace(ontology, notes=tuple(Note(f"{file}: {text}") for text in parsed.remarks))


def _sorted(
    parsed: Parsed, sorter: Sorter, translator: Translator, types: Types
) -> dict[Node, list[Statement]]:
    """Gives the translator the axioms, and returns the other statements by their subject."""
    about: dict[Node, list[Statement]] = defaultdict(list)
    sorts, may_be_logical = parsed.sorts, cache(sorter.may_be_logical)
    annotating, doubtful = sorter.annotating, []
    for statement, notes in parsed.graph.items():
        subject, predicate, value = statement
        sort, line = sorts.get(statement, (None, 0)) if sorts else (None, 0)
        if not sort and predicate in annotating and type(value) is type(subject) is str:
            about[subject].append(statement)  # most of a large file
        elif not sort and predicate == SUBCLASS:  # and most of the rest
            translator.add(statement, line, notes)
        elif not sort and predicate == TYPE and value == CLASS:
            about[subject].append(statement)
        elif sort is Sort.ASSERTION:
            translator.leave_out(statement, line, notes)
        elif sort is Sort.AXIOM or (
            not sort and may_be_logical(predicate) and sorter.is_logical(statement)
        ):
            translator.add(statement, line, notes)
        else:
            about[subject].append(statement)
            if not sort and value != CLASS:
                doubtful.append(statement)
    properties = translator.properties
    terms = (translator.classes | properties | sorter.annotating) - sorter.individuals
    terms.update(types.get(ONTOLOGY, ()))
    asserted = set()
    for statement in doubtful:
        is_term = statement[0] in terms
        if sorter.is_assertion(statement[1:], properties, is_term) or any(
            sorter.hides_assertion(node, properties) for node in statement[::2]
        ):
            # What is said of a term also describes it, and so stays among its annotations.
            if not is_term or statement[1] == TYPE:
                asserted.add(statement)
            translator.leave_out(statement, 0, parsed.graph[statement])
    for subject in {statement[0] for statement in asserted}:
        about[subject] = [statement for statement in about[subject] if statement not in asserted]
    return about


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
        groups=dict(reversed(translator.groups)),
    )


def _label(statements: list[Statement]) -> str | None:
    """English or untagged before any other language; rdfs:label before skos:prefLabel."""
    labels, choices = [s for s in statements if s[1] in LABELS], []
    for _, predicate, value in labels:
        if isinstance(value, str) and is_literal(value):
            if len(labels) == 1 and value[-1] == '"' and "\\" not in value:
                return value[1:-1]
            text, language, _ = literal_parts(value)
            is_foreign = (language or "en").partition("-")[0] != "en"
            choices.append((is_foreign, predicate != LABEL, language or "", text))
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
