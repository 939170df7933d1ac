"""What to write of an ontology as OWL: the axioms that still stand, and the constraints beyond."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path

from ..formats.lwo.printer import statements
from ..formats.obo.tags import ONLY_IN_OBO
from ..formats.vocabulary import (
    ANNOTATION,
    ANNOTATION_PROPERTY,
    ANONYMOUS,
    CLASS,
    CLASS_TYPES,
    DATA_PROPERTY,
    DATATYPE,
    IMPORTS,
    LABEL,
    OBJECT_PROPERTY,
    ONTOLOGY,
    PROPERTY_TYPES,
    RANGE,
    TYPE,
    VERSION,
    is_literal,
    literal,
)
from ..model.descriptions import AtLeast, Side, Some, basic, basics, some, terms
from ..model.document import Axiom, Document, Verbatim
from ..model.groups import has_group, missing_from, with_groups
from ..model.inclusions import Constraint, Inclusion, between_classes, between_concepts, occurring
from ..model.iris import RDF, RDFS, is_datatype, is_standard, same
from ..model.ontology import Ontology
from ..model.statements import Blank, Graph, Node, Statement, add, merge
from ..reasoning.roles import composite
from .idioms import idiom, is_value, with_data

_SWRL = "http://www.w3.org/2003/11/swrl#"


def exported(
    ontology: Ontology,
    folder: Path | None,
    losses: Counter[str],
    is_rdf: bool = False,
    apart: Mapping[Node, Verbatim] = {},
) -> Graph:
    """In the folder where its imports were found, a file may leave their content to them.

    The annotations that are `apart` are left to the writer.
    """
    stated = ontology.constraints
    document, graph = ontology.document, Graph()
    elsewhere, has_imported = set(), False
    for subject in document.annotations:
        if subject in apart:
            graph[subject, TYPE, CLASS] = ()
            continue
        for part in document.annotations[subject]:
            has_imported = has_imported or part.imported_in is not None
            if folder and part.imported_in == folder:
                elsewhere.add(subject)
            else:
                merge(graph, part.read())
    kept = []
    for axiom in document.axioms:
        is_imported = folder is not None and axiom.imported_in == folder
        if (
            is_imported
            or not axiom.reading.exact
            or (
                all(map(stated.__contains__, axiom.reading.constraints))
                and (not axiom.reading.group or has_group(stated, axiom.reading.group))
            )
        ):
            kept.append(axiom)
            if not is_imported:
                add(graph, axiom.statement, axiom.annotations)
        else:
            losses["annotation on a removed axiom"] += sum(len(n.pairs) for n in axiom.annotations)

    data = with_data(ontology.sources, ontology.data_properties)
    unsaid = _countable(_unsaid(ontology, kept), ontology, losses)
    for inclusion, sign in statements(unsaid):
        if written := idiom(inclusion, sign, data):
            add(graph, written, ())
        else:
            losses["constraint on the values of a data property"] += 1 + (sign == "≡")
    _declare(graph, ontology, elsewhere, data, unsaid, apart)
    properties = ontology.properties
    # Only a property of the logic makes a statement an assertion, unless it is one already.
    annotations = [s for s in graph if s[1] in properties]
    annotations = (
        list(set(annotations).difference(a.statement for a in kept)) if annotations else []
    )
    _keep_annotating(graph, annotations, is_rdf)
    _keep_one_header(graph, document, annotations, losses)
    if not has_imported:
        # What was imported has been rewritten as the file's own; the original must not come back.
        missing = set(map(same, document.missing_imports))
        for stale in [s for s in graph if s[1] == IMPORTS and same(str(s[2])) not in missing]:
            del graph[stale]
    return graph


def _unsaid(ontology: Ontology, kept: list[Axiom]) -> set[Constraint]:
    """The constraints that the kept axioms do not state.

    Most readers of a file do not reason, so a superclass that an operation found is written out,
    even where it is a part of a longer axiom.
    """
    said = {constraint for axiom in kept for constraint in axiom.reading.constraints}
    found = {c for c, source in ontology.sources.items() if not source and between_classes(c)}
    plain = (a for a in kept if found and type(a.statement[0]) is type(a.statement[2]) is str)
    found.difference_update(c for axiom in plain for c in axiom.reading.constraints)
    whole = with_groups(said, (a.reading.group for a in kept if a.reading.group))
    return found.union(missing_from(whole, ontology.constraints))


def _countable(new: set[Constraint], ontology: Ontology, losses: Counter[str]) -> set[Constraint]:
    """Reasoners refuse a whole file that counts along a transitive property, so ≥n becomes ∃."""
    numbers = (e for side in occurring(new) for e in basics(side) if isinstance(e, AtLeast))
    barred = composite(ontology.sources) if any(e.n > 1 for e in numbers) else set()

    def counts(side: Side) -> bool:
        return any(
            isinstance(e, AtLeast) and e.n > 1 and e.role.iri in barred for e in basics(side)
        )

    refused = {c for c in new if any(map(counts, c))} if barred else set()
    losses["number on a transitive property or a chain"] += len(refused)
    weaker = (
        Inclusion(e, some(f.role))
        for e, f in between_concepts(refused)
        if isinstance(f, AtLeast) and not counts(e)
    )
    return (new - refused).union(weaker)


def _declare(
    graph: Graph,
    ontology: Ontology,
    elsewhere: set[Node],
    data: frozenset[str],
    new: set[Constraint],
    apart: Mapping[Node, Verbatim],
) -> None:
    """Declare and label what the file has not, since OWL tools need to know each term's kind."""
    types: dict[Node, set[Node]] = defaultdict(set)
    labelled = elsewhere.union(s for s, text in apart.items() if text.is_labelled)
    predicates = {statement[1] for statement in graph}.union(*{t.used for t in apart.values()})
    naming = {p for p in predicates if p == LABEL or p.endswith("#prefLabel")}
    classes = set[Node]()
    for subject, predicate, value in graph:
        if predicate == TYPE:
            if value in CLASS_TYPES:
                classes.add(subject)
            else:
                types[subject].add(value)
        elif predicate in naming:
            labelled.add(subject)
    undeclared = ontology.classes - classes - elsewhere
    inclusions = between_concepts(ontology.sources if undeclared else ())
    has_standard = any(map(is_standard, undeclared))
    sides = occurring(inclusions) if has_standard or data else set()
    used = terms(*sides) if has_standard else set()
    datatypes = {basic(f) for e, f in inclusions if data and is_value(e, data)}
    datatypes -= (
        {e for c in inclusions if not is_value(c.left, data) for e in map(basic, c)}
        if datatypes
        else set()
    )
    datatypes |= {e.filler for e in sides if isinstance(e, Some) and e.role.iri in data}
    for iri in undeclared:
        if not (is_standard(iri) and iri in used):
            graph[iri, TYPE, DATATYPE if is_datatype(iri) or iri in datatypes else CLASS] = ()
    restricted = terms(*occurring(new))
    for iri in ontology.properties - elsewhere:
        enough = (OBJECT_PROPERTY, DATA_PROPERTY) if iri in restricted else PROPERTY_TYPES
        if types[iri].isdisjoint(enough):
            graph[iri, TYPE, DATA_PROPERTY if iri in data else OBJECT_PROPERTY] = ()
    for iri in ontology.labels.keys() - labelled:
        graph[iri, LABEL, literal(ontology.labels[iri])] = ()
    notes = [note for notes in filter(None, graph.values()) for note in notes]
    for note in notes:
        for predicate, value in note.pairs:
            predicates.add(predicate)
            if predicate == ANNOTATION and isinstance(value, Blank):
                notes.append(value)
    for iri in predicates - ontology.terms - classes - elsewhere - ONLY_IN_OBO.keys():
        if not types[iri] and not is_standard(iri) and not iri.startswith(_SWRL):
            graph[iri, TYPE, ANNOTATION_PROPERTY] = ()


def _keep_annotating(graph: Graph, annotations: list[Statement], is_rdf: bool) -> None:
    """OBO lets a relation annotate. As ROBOT does, it is then declared as both.

    But not in RDF if it has a range, which other tools would then take for an annotation too.
    """
    ranged = {s for s, p, _ in graph if p == RANGE} if is_rdf and annotations else set()
    for _, predicate, value in (s for s in annotations if s[1] not in ranged):
        kind = DATA_PROPERTY if is_literal(value) else OBJECT_PROPERTY
        if (predicate, TYPE, kind) in graph and (predicate, TYPE, RDF + "Property") not in graph:
            graph.setdefault((predicate, TYPE, ANNOTATION_PROPERTY), ())


def _keep_one_header(
    graph: Graph, document: Document, annotations: list[Statement], losses: Counter[str]
) -> None:
    """A file is one ontology. What was said of any other stays, as annotations of its IRI.

    What a logical property said of it would turn into an assertion about an individual.
    """
    header = document.header or ANONYMOUS
    others = {s for s, p, o in graph if p == TYPE and o == ONTOLOGY and s != header}
    parts = (document.annotations.get(other, ()) for other in others)
    losses["header of another ontology"] += sum(not all(p.imported_in for p in of) for of in parts)
    for statement in [s for s in annotations if s[0] in others]:
        del graph[statement]
        losses["annotation of another ontology's header"] += 1
    for subject, predicate, value in [s for s in graph if s[0] in others] if others else []:
        if predicate in (IMPORTS, VERSION) or (predicate, value) == (TYPE, ONTOLOGY):
            notes = graph.pop((subject, predicate, value))
            if predicate == IMPORTS and value != header:
                add(graph, (header, IMPORTS, value), notes)
            elif predicate == VERSION:
                add(graph, (subject, RDFS + "seeAlso", value), notes)
    graph.setdefault((header, TYPE, ONTOLOGY), ())
