"""Writes OBO as ROBOT lays it out. What has no tag goes into the header's owl-axioms."""

from collections import Counter
from collections.abc import Mapping

from ...model.iris import is_standard
from ...model.statements import Blank, Graph, Node, Statement, canonical, is_iri, node_order
from ..vocabulary import SUBCLASS, SUBPROPERTY, is_annotation, is_literal, literal
from . import tags
from .annotation_lines import preference, property_value, tag_of, tagged
from .frames import STANZAS, Frames
from .header import definition, identity
from .lines import ONCE, Line, listing, plain
from .logical_lines import LogicalLines
from .notes import NoTag, Notes, text_of
from .untagged import Untagged
from .values import renaming

_BARE = Blank(())  # no annotations


def obo(graph: Graph, prefixes: Mapping[str, str], losses: Counter[str]) -> list[str]:
    parts = _Writer(graph, prefixes, losses).parts()
    # Neither has an escape, and a reader would take the first for the end of a line.
    losses["carriage_return"] += sum(part.count("\r") for part in parts)
    losses["NUL_character"] += sum(part.count("\0") for part in parts)
    return [
        part.replace("\r\\n", "\\n").replace("\r", "\\n").replace("\0", "\ufffd") for part in parts
    ]


class _Writer(Frames):
    def __init__(self, graph: Graph, prefixes: Mapping[str, str], losses: Counter[str]) -> None:
        super().__init__(graph, prefixes)
        self._losses, self._logical = losses, LogicalLines(self)
        self._merged = self.fold_mergers()
        self._untagged = Untagged(graph, self.kinds)
        for old, kind in self._merged.items():
            self._untagged.declare([old], "Class" if kind == "Term" else "ObjectProperty")

    def parts(self) -> list[str]:
        own = self.about.pop(self.header)
        header = identity(own, self.naming, self._losses) + self._lines("", own)
        default = next((line.text for line in header if line.tag == "default-namespace"), None)
        stanzas: dict[str, dict[str, str]] = {kind: {} for kind in STANZAS.values()}
        for subject, own in self.about.items():
            if defined := definition(subject, own, self.naming, self._losses):
                header += defined
                self._untagged.declare([subject], "AnnotationProperty")
            if subject not in self.stanzas:
                for statement, notes in own.items():
                    self._untagged.add(statement, notes)
                continue
            kind, name = self.stanzas[subject], str(self.naming.id(subject))
            stanzas[kind][name] = self._stanza(kind, name, subject, default)
        if axioms := self._untagged.text(self.declarations, self._losses):
            header.append(Line("owl-axioms", (), plain(axioms)))
        if all(line.tag != "format-version" for line in header):
            header.append(Line("format-version", (), "1.2"))
        header += (Line("idspace", (n,), f"{n} {ns} ") for n, ns in self.naming.idspaces.items())
        ordered = (texts[name] for texts in stanzas.values() for name in sorted(texts))
        return [listing("", header) + "\n", *ordered]

    def _stanza(self, kind: str, name: str, subject: Node, default: str | None) -> str:
        own = self.about[subject]
        implied = [(subject, tags.ID, literal(name))]
        implied += [(subject, tags.SHORTHAND, literal(name))] * (name in self.naming.ids.shorthands)
        stated = [statement for statement in implied if own.get(statement) == ()]
        lines = self._lines(kind, {s: notes for s, notes in own.items() if s not in stated})
        is_optional = self.has_ids or subject in self._merged or is_standard(str(subject))
        if is_optional and not (lines or stated):
            return ""
        if kind != "Instance":
            declared = "Class" if kind == "Term" else f"{self.kinds.of_property(subject)}Property"
            self._untagged.declare([subject], declared)
        if [line.text for line in lines if line.tag == "namespace"] == [default]:
            lines = [line for line in lines if line.tag != "namespace"]
        return f"[{kind}]\nid: {name}\n{listing(kind, lines)}\n"

    def _lines(self, kind: str, own: Graph) -> list[Line]:
        """Where a tag may occur once, it goes to the best value, whatever the input's order."""
        lines, taken = [], set[str]()
        said = [(statement, note) for statement, notes in own.items() for note in notes or [_BARE]]
        for statement, note in sorted(said, key=_rank):
            notes = Notes(note.pairs, self.naming)
            try:
                new = self._said(kind, statement, notes, taken)
            except NoTag:
                new = []
            if new := [line for line in new if line.tag not in taken]:
                lines += new
                taken |= ONCE & {new[0].tag}
            # ROBOT reads no [Instance], and no is_a of a metadata tag, so these are said twice.
            subject, predicate, _ = statement
            is_skipped = kind == "Instance" or (
                predicate == SUBPROPERTY and subject in self.metadata
            )
            if new and not is_skipped:
                self._untagged.written(statement)
                self._losses.update(notes.lost)
            else:
                self._untagged.add(statement, (note,) if note.pairs else ())
        return lines

    def _said(self, kind: str, statement: Statement, notes: Notes, taken: set[str]) -> list[Line]:
        subject, predicate, value = statement
        is_metadata = subject in self.metadata
        if is_metadata and predicate in (SUBPROPERTY, tags.METADATA_PARENT):
            return [self._logical.line("is_a", [value], notes)]
        if not is_annotation(predicate):
            if not kind or is_metadata:
                raise NoTag
            return self._logical.lines(kind, statement, notes)
        if kind and self.kinds.of_assertion(*statement) != "Annotation":
            if kind != "Instance":
                raise NoTag
            if not is_literal(value):
                return self._logical.lines(kind, statement, notes)
        tag = tag_of(kind, predicate, value, is_metadata)
        if (kind, tag) == ("Typedef", "xref") and (other := renaming([text_of(value)])):
            tag = tag if self.naming.ids.iri(other) == subject else None
        if tag and tag not in taken:
            line = tagged(tag, predicate, value, notes, self.naming)
            is_leading = tag == "xref" and line.key == (self.naming.leading.get(subject),)
            return [line._replace(key=()) if is_leading else line]
        if kind == "Term" and predicate in self.metadata and is_iri(value):  # as ROBOT has it
            return [self._logical.line("relationship", [predicate, value], notes)]
        return [property_value(predicate, value, notes, must_fit=not kind)]


def _rank(said: tuple[Statement, Blank]) -> tuple[object, ...]:
    (subject, predicate, value), note = said
    if isinstance(value, Blank):
        value = canonical((subject, predicate, value))[2] if predicate != SUBCLASS else ""
    return predicate, preference(value), text_of(value), node_order(note) if note.pairs else ""
