"""Writes OBO as ROBOT lays it out. What has no tag goes into the header's owl-axioms."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from ...model.iris import is_standard
from ...model.statements import (
    Blank,
    Graph,
    Node,
    Statement,
    add,
    canonical,
    iris,
    is_iri,
    node_order,
)
from ..structural.functional import fragment
from ..structural.kinds import DECLARATIONS, PROPERTY, is_annotation
from ..vocabulary import ANNOTATION_PROPERTY, SUBCLASS, SUBPROPERTY, TYPE, is_literal, literal
from . import tags
from .annotation_lines import preference, property_value, tag_of, tagged
from .frames import STANZAS, Frames
from .header import definition, identity
from .lines import ONCE, Line, listing, plain
from .logical_lines import LogicalLines
from .notes import NoTag, Notes, text_of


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
        self._untagged: Graph = {}
        self._declarations: list[Statement] = []
        self._implied = set(self.predicates)  # annotation properties in use
        self._implied.update(p for notes in graph.values() for n in notes for p, _ in n.pairs)
        self._implied.update(parent for parent, _ in tags.DEFINING.values())
        self._mentioned: set[str] = set()  # by a logical line, which makes a term of each

    def parts(self) -> list[str]:
        own = self.about.pop(self.header)
        header = identity(own, self.naming, self._losses)
        header += self._lines("", self.header, own)
        defaults = [line.key for line in header if line.tag == "default-namespace"]
        stanzas: dict[str, dict[str, str]] = defaultdict(dict)
        for subject, own in self.about.items():
            if defined := definition(subject, own, self.naming, self._losses):
                header += defined
                self._implied.add(str(subject))
            if stanza := self._stanza(subject, own, defaults):
                stanzas[self.stanzas[subject]][self.naming.id(subject) or ""] = stanza
        for statement in self._declarations:
            subject, _, kind = statement
            known = self._implied if kind == ANNOTATION_PROPERTY else self._mentioned
            if subject not in known or DECLARATIONS.get(kind) in (
                "DataProperty",
                "NamedIndividual",
            ):
                self._untagged[statement] = ()
        if axioms := fragment(self._untagged, self.kinds, self._losses):
            header.append(Line("owl-axioms", (), plain(axioms)))
        if all(line.tag != "format-version" for line in header):
            header.append(Line("format-version", (), "1.2"))
        header += (Line("idspace", (n,), f"{n} {ns} ") for n, ns in self.naming.idspaces.items())
        ordered = (
            stanzas[kind][name] for kind in STANZAS.values() for name in sorted(stanzas[kind])
        )
        return [listing("", header) + "\n", *ordered]

    def _stanza(self, subject: Node, own: Graph, defaults: list[tuple[str, ...]]) -> str | None:
        kind = self.stanzas.get(subject)
        declarations = [
            s
            for s, notes in own.items()
            if s[1] == TYPE and not notes and s[0] == subject
            if s[2] in DECLARATIONS or s[2] == PROPERTY
        ]
        for statement in declarations:
            del own[statement]
        if kind is None or not (name := self.naming.id(subject)):
            self._declarations += declarations
            self._untagged |= own
            return None
        if kind == "Instance":  # ROBOT stops reading at the first of these
            self._untagged |= {**dict.fromkeys(declarations, ()), **own}
        implied = [(subject, tags.ID, literal(name))]
        implied += [(subject, tags.SHORTHAND, literal(name))] * (name in self.naming.ids.shorthands)
        stated = [own.pop(statement) for statement in implied if own.get(statement) == ()]
        lines = self._lines(kind, subject, own)
        if not (lines or stated) and (
            self.has_ids or subject in self._merged or is_standard(str(subject))
        ):
            self._declarations += declarations
            return None
        for statement in declarations:  # a stanza declares its subject as one kind only
            if (
                STANZAS.get(DECLARATIONS.get(statement[2], "ObjectProperty")) != kind
                and subject not in self.metadata
            ):
                self._untagged[statement] = ()
        spaces = [line for line in lines if line.tag == "namespace"]
        if [(line.text,) for line in spaces] == defaults != []:
            lines.remove(spaces[0])
        return f"[{kind}]\nid: {name}\n{listing(kind, lines)}\n"

    def _lines(self, kind: str, subject: Node, own: Graph) -> list[Line]:
        """Where a tag may occur once, it goes to the best value, whatever the input's order."""
        lines, taken = [], set[str]()
        said = [(s, note) for s, notes in own.items() for note in notes or [Blank(())]]
        for statement, note in sorted(said, key=_rank):
            notes = Notes(note.pairs, self.naming)
            try:
                new = self._said(kind, statement, notes, taken)
                if new[0].tag in taken:
                    raise NoTag
            except NoTag:
                if kind != "Instance":
                    add(self._untagged, statement, (note,) if note.pairs else ())
                continue
            lines += new
            taken |= ONCE & {new[0].tag}
            if notes.lost and kind != "Instance":
                self._losses.update(notes.lost)
            if not is_annotation(statement[1]):
                self._mentioned.update(iris(statement[0], statement[2]))
        return lines

    def _said(self, kind: str, statement: Statement, notes: Notes, taken: set[str]) -> list[Line]:
        subject, predicate, value = statement
        is_metadata = subject in self.metadata
        if is_metadata and predicate == SUBPROPERTY:
            self._untagged[statement] = self.about[subject][statement]  # ROBOT skips the line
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
        if (tag := tag_of(kind, predicate, value, is_metadata)) and tag not in taken:
            line = tagged(tag, predicate, value, notes, self.naming)
            is_leading = tag == "xref" and line.key == (self.naming.leading.get(subject),)
            return [line._replace(key=()) if is_leading else line]
        if kind and predicate in self.metadata and is_iri(value):
            return [self._logical.line("relationship", [predicate, value], notes)]
        return [property_value(predicate, value, notes, must_fit=not kind)]


def _rank(said: tuple[Statement, Blank]) -> tuple[object, ...]:
    (subject, predicate, value), note = said
    if isinstance(value, Blank):
        value = canonical((subject, predicate, value))[2] if predicate != SUBCLASS else ""
    return predicate, preference(value), text_of(value), node_order(note) if note.pairs else ""
