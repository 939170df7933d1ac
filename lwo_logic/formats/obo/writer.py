"""Writes OBO as ROBOT lays it out. What has no tag goes into the header's owl-axioms."""

from collections.abc import Iterable, Mapping

from ...model import statements as st
from ...model.axioms import Axiom
from ...model.descriptions import Role
from ...model.iris import is_reserved, is_standard
from ...model.literals import is_literal, literal
from ...model.statements import AnnotationAssertion, Entity, Statement, canonical, subject_of
from ...model.structure import is_iri
from ..contents import Contents, Losses, distinct
from . import tags
from .annotation_lines import preference, property_value, tag_of, tagged
from .frames import STANZAS, Frames
from .header import definition, identity
from .lines import ONCE, TagLine, listing, plain
from .logical_lines import LogicalLines
from .notes import NoTag, Notes, text_of
from .untagged import Untagged
from .values import renaming


def obo(contents: Contents, prefixes: Mapping[str, str], losses: Losses) -> list[str]:
    parts = _Writer(contents, prefixes, losses).parts()
    # Neither has an escape, and a reader would take the first for the end of a line.
    losses["carriage_return"] += sum(part.count("\r") for part in parts)
    losses["NUL_character"] += sum(part.count("\0") for part in parts)
    return [
        part.replace("\r\\n", "\\n").replace("\r", "\\n").replace("\0", "\ufffd") for part in parts
    ]


def _pairs(axiom: Axiom) -> list[Axiom]:
    """An equivalence of several named classes is a line for each but the first."""
    s = axiom.statement
    is_long = isinstance(s, st.EquivalentClasses) and s.members[2:] and st.is_between_classes(s)
    return [Axiom(pair, axiom.annotations) for pair in st.binary(s)] if is_long else [axiom]


class _Writer(Frames):
    def __init__(self, contents: Contents, prefixes: Mapping[str, str], losses: Losses) -> None:
        axioms = [part for axiom in distinct(contents.axioms, losses) for part in _pairs(axiom)]
        super().__init__(axioms, contents.header, contents.kinds, prefixes)
        self._losses, self._logical = losses, LogicalLines(self)
        self._merged = self.fold_mergers()
        self._untagged = Untagged(axioms, self.kinds)
        for old, kind in self._merged.items():
            self._untagged.declare(
                [old], Entity.CLASS if kind == "Term" else Entity.OBJECT_PROPERTY
            )

    def parts(self) -> list[str]:
        own = self.about.pop(self.header)
        header = identity(own, self.naming, self._losses) + self._lines("", own)
        default = next((line.text for line in header if line.tag == "default-namespace"), None)
        stanzas: dict[str, dict[str, str]] = {kind: {} for kind in STANZAS.values()}
        for subject, own in self.about.items():
            if defined := definition(subject, own, self.naming, self._losses):
                header += defined
                self._untagged.declare([str(subject)], Entity.ANNOTATION_PROPERTY)
            if not isinstance(subject, str) or subject not in self.stanzas:
                self._untagged.axioms += own
                continue
            kind, name = self.stanzas[subject], str(self.naming.id(subject))
            stanzas[kind][name] = self._stanza(kind, name, subject, default)
        if axioms := self._untagged.text(self.declarations, self._losses):
            header.append(TagLine("owl-axioms", (), plain(axioms)))
        if all(line.tag != "format-version" for line in header):
            header.append(TagLine("format-version", (), "1.2"))
        header += (TagLine("idspace", (n,), f"{n} {ns} ") for n, ns in self.naming.idspaces.items())
        ordered = (texts[name] for texts in stanzas.values() for name in sorted(texts))
        return [listing("", header) + "\n", *ordered]

    def _stanza(self, kind: str, name: str, subject: str, default: str | None) -> str:
        own = self.about[subject]
        in_id_line = [tags.ID, *[tags.SHORTHAND] * (name in self.naming.ids.shorthands)]
        stated = own.keys() & {
            Axiom(AnnotationAssertion(p, subject, literal(name))) for p in in_id_line
        }
        lines = self._lines(kind, own.keys() - stated)
        is_optional = self.has_ids or subject in self._merged or is_standard(subject)
        if is_optional and not (lines or stated):
            return ""
        declared = Entity.CLASS if kind == "Term" else self.kinds.of_property(subject)
        if kind != "Instance" and declared:
            self._untagged.declare([subject], declared)
        if [line.text for line in lines if line.tag == "namespace"] == [default]:
            lines = [line for line in lines if line.tag != "namespace"]
        return f"[{kind}]\nid: {name}\n{listing(kind, lines)}\n"

    def _lines(self, kind: str, own: Iterable[Axiom]) -> list[TagLine]:
        """Where a tag may occur once, it goes to the best value, whatever the input's order."""
        lines, taken = [], set[str]()
        for axiom in sorted(own, key=_rank):
            statement, notes = axiom.statement, Notes(axiom.annotations, self.naming)
            try:
                new = self._said(kind, statement, notes, taken)
            except NoTag:
                new = []
            if new := [line for line in new if line.tag not in taken]:
                lines += new
                taken |= ONCE & {new[0].tag}
            # ROBOT reads no [Instance], and no is_a of a metadata tag, so these are said twice.
            if new and kind != "Instance" and not isinstance(statement, st.SubAnnotationPropertyOf):
                self._untagged.written(statement)
                self._losses.update(notes.lost)
            else:
                self._untagged.axioms.append(axiom)
        return lines

    def _said(
        self, kind: str, statement: Statement, notes: Notes, taken: set[str]
    ) -> list[TagLine]:
        is_metadata = subject_of(statement) in self.metadata
        match statement:
            case st.SubAnnotationPropertyOf(_, parent) | AnnotationAssertion(
                tags.METADATA_PARENT, _, parent
            ) if is_metadata:
                return [self._logical.line("is_a", [parent], notes)]
            case AnnotationAssertion(predicate) if not is_reserved(predicate):
                return [self._annotation(kind, statement, notes, taken)]
            case st.PropertyAssertion(Role(p), _, str(value)) if kind == "Instance" and is_literal(
                value
            ):
                return [property_value(p, value, notes)]
        if is_metadata:
            raise NoTag
        return self._logical.lines(kind, statement, notes)

    def _annotation(
        self, kind: str, said: AnnotationAssertion, notes: Notes, taken: set[str]
    ) -> TagLine:
        predicate, subject, value = said.property, said.subject, said.value
        tag = tag_of(kind, predicate, value, subject in self.metadata)
        if (kind, tag) == ("Typedef", "xref") and (other := renaming([text_of(value)])):
            tag = tag if self.naming.ids.iri(other) == subject else None
        if tag and tag not in taken:
            line = tagged(tag, predicate, value, notes, self.naming)
            is_leading = tag == "xref" and line.key == (self.naming.leading.get(subject),)
            return line._replace(key=()) if is_leading else line
        if kind == "Term" and predicate in self.metadata and is_iri(value):  # as ROBOT has it
            return self._logical.line("relationship", [predicate, value], notes)
        return property_value(predicate, value, notes, must_fit=not kind)


def _rank(axiom: Axiom) -> tuple[object, ...]:
    said, annotations = axiom[:2]
    if isinstance(said, AnnotationAssertion):
        return said.property, preference(said.value), text_of(said.value), annotations, said.value
    return "", 0, "" if isinstance(said, st.SubClassOf) else repr(canonical(said)), annotations, ""
