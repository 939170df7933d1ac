"""Writes functional syntax, laid out as ROBOT and Protégé do it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from ...model.iris import OWL, is_standard
from ...model.statements import Blank, Graph, Statement, is_iri
from ..vocabulary import IMPORTS, LABEL, ONTOLOGY, TYPE, is_annotation, is_literal, literal_parts
from .anonymous import numbered
from .axioms import axioms
from .expressions import Expressions
from .kinds import Kinds
from .spelling import Spelling
from .terms import Call, Entity, call, leaves, order

_SECTIONS = {
    "AnnotationProperty": ("Annotation Properties", "Annotation Property"),
    "ObjectProperty": ("Object Properties", "Object Property"),
    "DataProperty": ("Data Properties", "Data Property"),
    "Datatype": ("Datatypes", "Datatype"),
    "Class": ("Classes", "Class"),
    "NamedIndividual": ("Named Individuals", "Individual"),
}
_RULE = "#" * 28


def functional(graph: Graph, prefixes: Mapping[str, str], losses: Counter[str]) -> list[str]:
    """The text of a whole ontology."""
    header = next(s for s, p, o in graph if o == ONTOLOGY and p == TYPE)
    own = {s: notes for s, notes in graph.items() if s[0] == header}
    names = sorted(str(o) for _, p, o in own if p == OWL + "versionIRI" and is_iri(o))[:1]
    names = [str(header), *names] if is_iri(header) else []
    imports = sorted(str(o) for _, p, o in own if p == IMPORTS and is_iri(o))
    said: set[Statement] = {(header, TYPE, ONTOLOGY), *((header, IMPORTS, iri) for iri in imports)}
    said |= {(header, OWL + "versionIRI", version) for version in names[1:]}
    losses["annotation on an import or a version"] += sum(len(own[s]) for s in said)

    kinds = Kinds(graph)
    expressions, notes = Expressions(kinds, losses), []
    for statement in [s for s in own if s not in said and is_annotation(s[1])]:
        said.add(statement)
        for note in expressions.annotations([statement[1:]]):
            for inner in own[statement] or [Blank(())]:
                nested = sorted(expressions.annotations(inner.pairs), key=order)
                notes.append(note._replace(notes=tuple(nested)))
    rest = {s: of for s, of in graph.items() if s not in said}
    rest |= dict.fromkeys(expressions.waiting, ())

    default = {"": names[0] + "#" * (names[0][-1] not in "#/")} if names else {}
    spelling = Spelling({**default, **prefixes}, losses)
    start = ["\n".join(map(spelling.full, names))] if names else []
    start += [f"Import({spelling.full(iri)})" for iri in imports]
    return list(_document(start, [*notes, *axioms(rest, kinds, losses)], kinds, spelling))


def fragment(graph: Graph, kinds: Kinds, losses: Counter[str]) -> str:
    """Some statements of a larger graph as an ontology with no name, or nothing if none is OWL."""
    found = list(axioms(graph, kinds, losses))
    return "".join(_document([], found, kinds, Spelling({}, losses))) if found else ""


def _document(
    start: list[str], terms: list[Call], kinds: Kinds, spelling: Spelling
) -> Iterator[str]:
    terms = sorted(set(numbered(terms)), key=order)
    yield from (f"Prefix({name}:=<{ns}>)\n" for name, ns in spelling.prefixes.items())
    lines = start + [spelling.text(term) for term in terms if term.name == "Annotation"]
    is_named = bool(start) and start[0][0] == "<"
    yield "\n\nOntology(" + "\n" * (not is_named) + "".join(f"{line}\n" for line in lines)
    yield "\n" * bool(lines)
    entities = {leaf for term in terms for leaf in leaves(term) if isinstance(leaf, Entity)}
    declarations = [term for term in terms if term.name == "Declaration"]
    declarations += (
        call("Declaration", entity)
        for entity in entities.difference(term.parts[0] for term in declarations)
        if not is_standard(entity.iri) and kinds.admits(*entity)
    )
    yield from (spelling.text(term) + "\n" for term in sorted(declarations, key=order))
    rest = [term for term in terms if term.name not in ("Declaration", "Annotation")]
    yield from _sections(rest, sorted(entities, key=order), spelling)
    yield ")"


def _sections(terms: list[Call], entities: list[Entity], spelling: Spelling) -> Iterator[str]:
    """Each entity with its annotations and axioms, then the axioms that belong to none."""
    about: dict[object, list[Call]] = defaultdict(list)
    for term in terms:
        about[_owner(term)].append(term)
    labels = {iri: _label(of) for iri, of in about.items() if isinstance(iri, str)}
    for kind, (plural, singular) in _SECTIONS.items():
        title = f"{_RULE}\n#   {plural}\n{_RULE}\n\n"
        section = [entity for entity in entities if entity.kind == kind]
        for entity in section:
            if own := about.pop(entity.iri, []) + about.pop(entity, []):
                name = spelling.name(entity.iri)
                yield f"{title}# {singular}: {name} ({labels.get(entity.iri) or name})\n\n"
                yield "".join(spelling.text(term) + "\n" for term in own) + "\n"
                title = ""
        yield "\n" * (bool(section) or (kind == "Datatype" and bool(labels)))
    yield from (spelling.text(term) + "\n" for term in terms if _owner(term) in about)


def _owner(axiom: Call) -> object:
    """The entity under which the axiom is listed; for an annotation, its IRI."""
    name, parts, _ = axiom
    if name in ("DifferentIndividuals", "HasKey") or (name == "DisjointClasses" and parts[2:]):
        return None
    if name == "InverseObjectProperties":
        return min(parts, key=order)
    owner = parts[name.endswith("Assertion")]
    return (
        owner if isinstance(owner, Entity) or (isinstance(owner, str) and is_iri(owner)) else None
    )


def _label(assertions: list[Call]) -> str | None:
    """For a comment, which a line break would end."""
    for _, (role, _, value), _ in assertions:
        if role == ("AnnotationProperty", LABEL) and is_literal(str(value)):
            return "\n# ".join(literal_parts(str(value))[0].replace("\0", "").splitlines())
    return None
