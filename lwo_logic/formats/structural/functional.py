"""Writes functional syntax, laid out as ROBOT and Protégé do it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...model.axioms import Annotation, Axiom
from ...model.iris import LABEL, is_reserved, is_standard
from ...model.kinds import Kinds
from ...model.literals import is_literal, literal_parts
from ...model.statements import AnnotationAssertion, Declaration, Entity, Import, Version
from ...model.structure import is_anonymous, is_iri, within
from ..contents import Contents, Losses, distinct
from .spelling import NoSpelling, Spelling, Term

_SECTIONS = {
    Entity.ANNOTATION_PROPERTY: ("Annotation Properties", "Annotation Property"),
    Entity.OBJECT_PROPERTY: ("Object Properties", "Object Property"),
    Entity.DATA_PROPERTY: ("Data Properties", "Data Property"),
    Entity.DATATYPE: ("Datatypes", "Datatype"),
    Entity.CLASS: ("Classes", "Class"),
    Entity.INDIVIDUAL: ("Named Individuals", "Individual"),
}
_RULE = "#" * 28


def functional(contents: Contents, prefixes: Mapping[str, str], losses: Losses) -> list[str]:
    """The text of a whole ontology."""
    header, axioms = contents.header, distinct(contents.axioms, losses)
    own = [a.statement for a in axioms if getattr(a.statement, "subject", None) == header]
    versions = sorted(s.value for s in own if isinstance(s, Version))[:1]
    names = [header, *versions] if is_iri(header) else []
    imports = sorted({s.value for s in own if isinstance(s, Import)})
    in_header = {Declaration(Entity.ONTOLOGY, header), *(Import(header, iri) for iri in imports)}
    in_header.update(Version(header, version) for version in names[1:])
    annotations, rest = [], []
    for axiom in axioms:
        match axiom.statement:
            case AnnotationAssertion(key, subject, value) if subject == header and not is_reserved(
                key
            ):
                annotations.append(Annotation(key, value, axiom.annotations))
            case Declaration() | Import() | Version() if axiom.statement in in_header:
                losses["annotation on an import or a version"] += bool(axiom.annotations)
            case _:
                rest.append(axiom)
    default = {"": header + "#" * (header[-1] not in "#/")} if names else {}
    labels = _anonymous(*annotations, *(axiom[:2] for axiom in rest))
    spelling = Spelling({**default, **prefixes}, contents.kinds, labels, losses)
    start = ["\n".join(map(spelling.full, names))] if names else []
    start += [f"Import({spelling.full(iri)})" for iri in imports]
    start += [term.text for term in sorted(map(spelling.annotation, annotations))]
    return list(_document(start, _spelled(rest, spelling, losses), contents.kinds, spelling))


def fragment(axioms: Sequence[Axiom], kinds: Kinds, losses: Losses) -> str:
    """Some axioms of a larger ontology as one with no name, or nothing if none is OWL."""
    spelling = Spelling({}, kinds, _anonymous(*(axiom[:2] for axiom in axioms)), losses)
    terms = _spelled(axioms, spelling, losses)
    return "".join(_document([], terms, kinds, spelling)) if terms else ""


def _anonymous(*values: object) -> set[str]:
    return {str(leaf) for leaf in within(*values) if is_anonymous(leaf)}


def _spelled(axioms: Sequence[Axiom], spelling: Spelling, losses: Losses) -> dict[Term, Axiom]:
    """In their order."""
    found = {}
    for axiom in axioms:
        if getattr(axiom.statement, "entity", None) is Entity.VARIABLE:  # a rule marks its own
            continue
        known = len(spelling.entities)
        try:
            found[spelling.axiom(axiom.statement, axiom.annotations)] = axiom
        except NoSpelling:
            losses["statement outside OWL 2"] += 1
            while len(spelling.entities) > known:
                spelling.entities.popitem()
    return dict(sorted(found.items(), key=lambda item: item[0].key))


def _document(
    start: list[str], terms: dict[Term, Axiom], kinds: Kinds, spelling: Spelling
) -> Iterator[str]:
    yield from (f"Prefix({name}:=<{ns}>)\n" for name, ns in spelling.prefixes.items())
    is_named = bool(start) and start[0][0] == "<"
    yield "\n\nOntology(" + "\n" * (not is_named) + "".join(f"{line}\n" for line in start)
    yield "\n" * bool(start)
    declarations = {term for term, axiom in terms.items() if isinstance(axiom[0], Declaration)}
    rest = {term: axiom for term, axiom in terms.items() if term not in declarations}
    declared = {term.key[1] for term in declarations}
    declarations.update(
        spelling.axiom(Declaration(kind, iri))
        for (kind, iri), entity in spelling.entities.items()
        if (entity.key,) not in declared and not is_standard(iri) and kinds.admits(iri, kind)
    )
    yield from (term.text + "\n" for term in sorted(declarations))
    yield from _sections(rest, spelling)
    yield ")"


def _sections(terms: dict[Term, Axiom], spelling: Spelling) -> Iterator[str]:
    """Each entity with its annotations and axioms, then the axioms that belong to none."""
    about: dict[object, list[Term]] = defaultdict(list)
    labels: dict[str, str] = {}  # for the comments, which a line break would end
    for term, (statement, *_) in terms.items():
        about[term.owner].append(term)
        if (
            isinstance(statement, AnnotationAssertion)
            and statement.property == LABEL
            and is_literal(statement.value)
        ):
            text = literal_parts(statement.value)[0].replace("\0", "")
            labels.setdefault(statement.subject, "\n# ".join(text.splitlines()))
    has_annotations = any(isinstance(owner, str) for owner in about)
    entities = sorted(spelling.entities, key=lambda entity: spelling.entities[entity].key)
    for kind, (plural, singular) in _SECTIONS.items():
        title = f"{_RULE}\n#   {plural}\n{_RULE}\n\n"
        section = [iri for own, iri in entities if own is kind]
        for iri in section:
            if own := about.pop(iri, []) + about.pop((kind, iri), []):
                name = spelling.name(iri)
                yield f"{title}# {singular}: {name} ({labels.get(iri) or name})\n\n"
                yield "".join(term.text + "\n" for term in own) + "\n"
                title = ""
        yield "\n" * (bool(section) or (kind is Entity.DATATYPE and has_annotations))
    yield from (term.text + "\n" for term in terms if term.owner in about)
