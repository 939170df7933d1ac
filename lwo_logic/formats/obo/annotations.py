"""The OBO tags that say nothing logical, as the annotations that OWL tools expect."""

import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote

from ...model import statements as st
from ...model.axioms import Annotation, Axiom, annotation_set
from ...model.iris import LABEL, OBO, OIO
from ...model.literals import FALSE, TRUE, literal
from ...model.statements import AnnotationAssertion, Declaration, Entity, Statement
from ..references import is_absolute
from . import tags
from .lines import PLACES
from .tags import COMMENT, DEFINING, SCOPES, XREF
from .values import QUOTED, Identifiers, unescaped, value_of

_DESCRIBED = re.compile(rf"{QUOTED}\s*([^\[]*?)\s*(?:\[(.*)\])?")
_VALUE = re.compile(rf"(\S+)\s+(?:{QUOTED}|(\S+))(?:\s+(\S+))?")
_REFERENCE = re.compile(rf'(?:\\.|{QUOTED}|\{{(?:{QUOTED}|[^{{}}"])*+\}}|[^,])+')
_LABELLED = re.compile(rf'((?:\\.|[^"\\])*?)\s+{QUOTED}')
_FLAGS = {"true": TRUE, "false": FALSE}
_FLAGGING = {tag for tag in PLACES["Typedef"] if tag.startswith("is_")} | {"builtin"}
_ODD = re.compile(r"[\\!{\0-\x1f]").search
_PLAIN = re.compile(r' ("[^"]*")(?: (\w+))? \[([^\]"]*)\]').fullmatch
DESCRIBING = {("def", ""): tags.TAGS["def"], **{("synonym", s): p for s, p in SCOPES.items()}}
TEXTS = {
    tag: tags.TAGS.get(tag, OIO + tag)
    for tag in ("id", "name", "xref", "comment", "alt_id", "creation_date")
}
_REPEATED = ("namespace", "subset", "created_by", "is_obsolete")


class Plain:
    """A fast path for the lines that fill a large file: those with no escape, comment or
    qualifier. Each gives an annotation, or None for `annotations` to read."""

    def __init__(self, ids: Identifiers) -> None:
        self._ids = ids
        self._repeated = lru_cache(1000)(self._any)
        self._references = lru_cache(10_000)(lambda text: annotation_set(_references(text, ids)))

    def read(self, tag: str, raw: str) -> Annotation | None:
        if _ODD(raw):
            return None
        if tag == "def" or tag == "synonym":
            found = _PLAIN(raw)
            if found and (predicate := DESCRIBING.get((tag, found[2] or ""))):
                return Annotation(predicate, found[1], self._references(found[3]))
        elif tag in TEXTS and '"' not in raw and (text := raw.strip()) not in self._ids.shorthands:
            return Annotation(TEXTS[tag], f'"{text}"')
        elif tag in _REPEATED:
            return self._repeated(tag, raw)
        return None

    def _any(self, tag: str, raw: str) -> Annotation:
        predicate, value, notes = _annotation(tag, raw.strip(), self._ids)
        return Annotation(predicate, value, annotation_set(notes))


def annotations(subject: str, lines: Iterable[tuple[str, str]], ids: Identifiers) -> list[Axiom]:
    found: list[Axiom] = []

    def say(predicate: str, value: str, notes: Iterable[Annotation] = ()) -> None:
        found.append(Axiom(AnnotationAssertion(predicate, subject, value), annotation_set(notes)))

    for tag, raw in lines:
        tag, (text, qualifiers) = tags.RENAMED.get(tag, tag), value_of(raw)
        notes = ids.notes(qualifiers)
        if tag in DEFINING and (words := re.fullmatch(rf"(\S+)\s+{QUOTED}\s*(\w*)", text)):
            found += _definition(tag, ids.iri(words[1]), words[2], words[3], notes)
        elif tag == "data-version" and (version := _version(subject, text)):
            found.append(Axiom(st.Version(subject, version)))
            for note in notes:  # OWL cannot annotate a version
                say(note.property, note.value)
        elif tag == "import" and text:
            found.append(Axiom(st.Import(subject, ids.imported(text)), annotation_set(notes)))
        else:
            if tag == "id" and text in ids.shorthands and ":" not in text:
                say(tags.SHORTHAND, literal(text))
            predicate, value, own = _annotation(tag, text, ids)
            say(predicate, value, notes + own)
    return found


def _version(ontology: str, text: str) -> str | None:
    if "://" in text and is_absolute(text):
        return unescaped(text)
    name = ontology.removeprefix(OBO).removesuffix(".owl")
    return f"{OBO}{name}/{quote(text)}/{name}.owl" if ontology.startswith(OBO) else None


def _definition(tag: str, iri: str, text: str, scope: str, notes: list[Annotation]) -> list[Axiom]:
    parent, described = DEFINING[tag]
    said: list[Statement] = [Declaration(Entity.ANNOTATION_PROPERTY, p) for p in (parent, iri)]
    said.append(AnnotationAssertion(described, iri, literal(unescaped(text))))
    if scope.upper() in SCOPES:
        said.append(AnnotationAssertion(tags.SCOPE, iri, SCOPES[scope.upper()]))
    below = Axiom(st.SubAnnotationPropertyOf(iri, parent), annotation_set(notes))
    return [*map(Axiom, said), below]


def _annotation(tag: str, text: str, ids: Identifiers) -> tuple[str, str, list[Annotation]]:
    """A line that is not as the specification says is kept as its text."""
    if (tag in tags.QUOTING or tag.endswith("synonym")) and (found := _DESCRIBED.fullmatch(text)):
        notes = _references(found[3] or "", ids)
        words = [tag.partition("_")[0].upper(), *found[2].split()]
        scope = next((word for word in words if word in SCOPES), "RELATED")
        notes += [Annotation(tags.SYNONYM_TYPE, ids.iri(w)) for w in words[1:] if w not in SCOPES]
        return tags.TAGS.get(tag, SCOPES[scope]), literal(unescaped(found[1])), notes
    if tag == "xref":
        found = _LABELLED.fullmatch(text) if text.endswith('"') else None
        notes = [Annotation(LABEL, literal(unescaped(found[2])))] if found else []
        return XREF, literal(unescaped(found[1] if found else text)), notes
    if tag in ("property_value", "relationship") and (found := _VALUE.fullmatch(text)):
        name, quoted, word, datatype = found.groups()
        if word and not datatype:
            return ids.iri(name), ids.iri(word), []
        value = literal(unescaped(word or quoted), datatype and ids.iri(datatype))
        return ids.iri(name), value, []
    if tag == "is_a" and text:  # of a metadata tag
        return tags.METADATA_PARENT, ids.iri(text), []
    if tag in tags.LINKING and text:
        return ids.tag(tag), ids.iri(text), []
    if tag in _FLAGGING and text.lower() in _FLAGS:
        return ids.tag(tag), _FLAGS[text.lower()], []
    return COMMENT if tag == "remark" else ids.tag(tag), literal(unescaped(text).rstrip()), []


def _references(text: str, ids: Identifiers) -> list[Annotation]:
    """What describes or qualifies a reference is said of the whole line."""
    notes: list[Annotation] = []
    for found in _REFERENCE.finditer(text):
        reference = found[0].strip()
        if reference.endswith("}"):
            reference, qualifiers = value_of(reference)
            notes += ids.notes(qualifiers)
        target, described, _ = reference.partition(' "')
        if target:
            notes.append(Annotation(XREF, literal(unescaped(target))))
        if described:
            notes.append(Annotation(tags.DESCRIBED, literal(unescaped(reference))))
    return notes
