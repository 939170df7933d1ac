"""What to write of an ontology as OWL: the axioms that still stand, and the constraints beyond."""

from collections.abc import Mapping, Set
from itertools import filterfalse
from pathlib import Path

from ..formats.contents import Contents, Losses
from ..formats.lwo.printer import statements
from ..model.axioms import Annotations, Axiom
from ..model.descriptions import AtLeast, Role, Side, basics, some
from ..model.expressions import Quantified
from ..model.groups import Group, groups, has_all, singles, with_groups
from ..model.idioms import idiom
from ..model.inclusions import Constraint, Inclusion, between_classes, between_concepts, occurring
from ..model.iris import ANONYMOUS, LITERAL, RDFS, THING, normalized
from ..model.kinds import Kinds
from ..model.ontology import Ontology
from ..model.statements import (
    AnnotationAssertion,
    Declaration,
    DisjointClasses,
    Entity,
    Import,
    PropertyAssertion,
    Statement,
    Version,
    is_between_classes,
)
from ..model.structure import rewritten
from ..model.unread import RdfXmlText
from ..reasoning.roles import composite
from .declaring import data_properties, declarations


def exported(
    ontology: Ontology,
    folder: Path | None,
    losses: Losses,
    is_rdf: bool = False,
    copied: Mapping[object, RdfXmlText] = {},
) -> Contents:
    """In the folder where its imports were found, a file may leave their content to them.

    The annotations that are `copied` as text are left to the writer.
    """
    document, header = ontology.document, ontology.document.header or ANONYMOUS
    others, elsewhere, has_imported = list[Axiom](), set[object](), False
    for subject in document.entries:
        if subject in copied:
            others.append(Axiom(Declaration(Entity.CLASS, str(subject))))
            continue
        for entry in document.entries[subject]:
            has_imported = has_imported or entry.imported_in is not None
            if folder and entry.imported_in == folder:
                elsewhere.add(subject)
            else:
                others += entry.read()
    standing = _standing(ontology, folder, losses)
    logical = [axiom for axiom in standing if not (folder and axiom.imported_in == folder)]
    data, (unsaid, unsaid_groups) = data_properties(ontology), _unsaid(ontology, standing)
    logical = [_with_values(axiom, data) if axiom.shorthand else axiom for axiom in logical]
    unsaid = _countable(unsaid, ontology, losses)
    for inclusion, sign in statements(unsaid):
        if statement := idiom(inclusion, sign, data):
            logical.append(Axiom(statement))
        else:
            losses["constraint on the values of a data property"] += 1 + (sign == "≡")
    logical += (Axiom(DisjointClasses(tuple(sorted(group.members)))) for group in unsaid_groups)
    logical, others = _said_once(logical, others, header)
    others += declarations(ontology, logical, others, elsewhere, data, unsaid, copied, is_rdf)
    others = _with_one_header(others, ontology, header, losses)
    if not has_imported:
        # What was imported has been rewritten as the file's own; the original must not come back.
        missing = set(map(normalized, document.missing_imports))
        others = [
            a
            for a in others
            if type(s := a.statement) is not Import or normalized(s.value) in missing
        ]
    axioms = others + logical
    return Contents(axioms, header, Kinds.settled([axiom.statement for axiom in axioms]))


def _standing(ontology: Ontology, folder: Path | None, losses: Losses) -> list[Axiom]:
    """The OWL axioms that stay. The plain lines of .lwo are written from their constraints."""
    stated, found, removed = ontology.constraints, [], set[tuple[Statement, Annotations]]()
    for axiom in ontology.document.owl_axioms:
        if axiom.stands_in(stated) or (folder and axiom.imported_in == folder):
            found.append(axiom)
        elif axiom.annotations:
            removed.add((axiom.statement, axiom.annotations))
    losses["annotation on a removed axiom"] += sum(_size(notes) for _, notes in removed)
    return found


def _with_values(axiom: Axiom, data: Set[str]) -> Axiom:
    """A line of .lwo has ∃p.⊤ for ∃p, but the values of a data property are no things to OWL."""

    def filled(part: object) -> object:
        match part:
            case Quantified(Role(p), filler) if p in data and filler == THING:
                return type(part)(part.property, LITERAL)
        return part

    return axiom._replace(statement=rewritten(axiom.statement, filled))


def _size(annotations: Annotations) -> int:
    return sum(1 + _size(inner) for _, _, inner in annotations)


def _unsaid(ontology: Ontology, standing: list[Axiom]) -> tuple[set[Constraint], list[Group]]:
    """The constraints and the groups that the standing axioms do not state.

    Most readers of a file do not reason, so a superclass that an operation found is written out,
    even where it is a part of a longer axiom.
    """
    given = [axiom.approximation for axiom in standing]
    one_by_one = {c for each in given for c in each.constraints}
    said = with_groups(one_by_one, (each.group for each in given if each.group))
    found = {c for c, sources in ontology.sources.items() if not sources and between_classes(c)}
    plain = (axiom for axiom in standing if found and is_between_classes(axiom.statement))
    found.difference_update(c for axiom in plain for c in axiom.approximation.constraints)
    new = [g for g in groups(ontology.constraints) if not has_all(said, with_groups(set(), [g]))]
    said = with_groups(one_by_one, [*groups(said), *new])
    rest = (c for c in singles(ontology.constraints) if c not in one_by_one and c not in said)
    return found.union(rest), new


def _countable(new: set[Constraint], ontology: Ontology, losses: Losses) -> set[Constraint]:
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


def _said_once(
    logical: list[Axiom], others: list[Axiom], header: str
) -> tuple[list[Axiom], list[Axiom]]:
    """RDF can make one triple both an assertion and an annotation of a term. It is written as the
    assertion, but of the header as the annotation."""
    twins = {
        AnnotationAssertion(s.property.iri, str(s.subject), str(s.value)): s
        for s, *_ in logical
        if type(s) is PropertyAssertion
    }
    if not twins:
        return logical, others
    of_header = {
        twins[s]
        for s, *_ in others
        if isinstance(s, AnnotationAssertion) and s in twins and s.subject == header
    }
    asserted = {annotation for annotation, assertion in twins.items() if assertion not in of_header}
    noted = {axiom[:2] for axiom in logical if axiom.annotations}

    def is_twin(axiom: Axiom) -> bool:
        s = axiom.statement
        if not (isinstance(s, AnnotationAssertion) and s in asserted):
            return False
        return not axiom.annotations or (twins[s], axiom.annotations) in noted

    return [a for a in logical if a.statement not in of_header], [*filterfalse(is_twin, others)]


def _with_one_header(
    axioms: list[Axiom], ontology: Ontology, header: str, losses: Losses
) -> list[Axiom]:
    """A file is one ontology. What was said of any other stays, as annotations of its IRI."""
    declared = (s for s, *_ in axioms if type(s) is Declaration and s.entity is Entity.ONTOLOGY)
    others = {declaration.subject for declaration in declared} - {header}
    entries = (ontology.document.entries.get(other, ()) for other in others)
    losses["header of another ontology"] += sum(
        not all(e.imported_in for e in own) for own in entries
    )
    found = [Axiom(Declaration(Entity.ONTOLOGY, header))]
    if not others:
        return found + axioms
    for axiom in axioms:
        match axiom.statement:
            case Import(subject, iri) if subject in others:
                found += [Axiom(Import(header, iri), axiom.annotations)] * (iri != header)
            case Version(subject, iri) if subject in others:
                found.append(
                    Axiom(AnnotationAssertion(RDFS + "seeAlso", subject, iri), axiom.annotations)
                )
            case AnnotationAssertion(p, subject) if subject in others and p in ontology.properties:
                # It would turn into an assertion about an individual.
                losses["annotation of another ontology's header"] += 1
            case Declaration(Entity.ONTOLOGY, subject) if subject in others:
                pass
            case _:
                found.append(axiom)
    return found
