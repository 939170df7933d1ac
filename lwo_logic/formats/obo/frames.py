"""Decides which stanza each statement of a graph belongs to, and of what kind that stanza is."""

from collections import defaultdict
from collections.abc import Mapping

from ...model.iris import OIO, is_standard
from ...model.statements import Blank, Graph, Node, Statement, add, is_iri
from ..structural.kinds import Kinds
from ..vocabulary import DISJOINT, EQUIVALENT, INTERSECTION, ONTOLOGY, TYPE, literal, members
from . import tags
from .annotation_lines import preference, tag_of
from .naming import Naming
from .notes import text_of
from .untagged import is_declaration

STANZAS = {"Class": "Term", "ObjectProperty": "Typedef", "NamedIndividual": "Instance"}
_ALT_ID, _REPLACED = tags.TAGS["alt_id"], tags.TAGS["replaced_by"]
_OF_MERGER = {predicate for _, predicate, _ in tags.merger("", "")}


class Frames:
    def __init__(self, graph: Graph, prefixes: Mapping[str, str]) -> None:
        self.kinds = Kinds(graph)
        self.header = str(next(s for s, p, o in graph if o == ONTOLOGY and p == TYPE))
        self.about: dict[Node, Graph] = defaultdict(dict)
        self.declarations: list[Statement] = []
        for statement, notes in graph.items():
            subject, predicate, value = statement
            if predicate in (EQUIVALENT, DISJOINT) and _is_turned(*statement):
                statement = (value, predicate, subject)
            own = self.about[owner(statement[0])[0]]
            if is_declaration(statement) and not notes:
                self.declarations.append(statement)
            else:
                add(own, statement, notes)
        # Where stanzas left their ids, a name without one was only referred to.
        self.has_ids = any(predicate == tags.ID for _, predicate, _ in graph)
        self.metadata: set[Node] = {
            s
            for s in self._flagged(graph, "is_metadata_tag")
            if self.kinds.of(s) == {"AnnotationProperty"}
        }
        self.stanzas = {s: kind for s in self.about if (kind := self._kind(s))}
        self.class_level = {
            s for s in self._flagged(graph, "is_class_level") if self.stanzas.get(s) == "Typedef"
        }
        self.naming = Naming(self.header, prefixes)
        for subject in self.stanzas:
            if stated := self.texts(subject, tags.ID):
                self.naming.stated[subject] = stated[0]
        for subject in sorted(str(s) for s, kind in self.stanzas.items() if kind == "Typedef"):
            names = (self.texts(subject, predicate) for predicate in (tags.SHORTHAND, tags.XREF))
            self.naming.add_typedef(subject, *names)
        self.stanzas = {s: kind for s, kind in self.stanzas.items() if self.naming.id(s)}
        self.metadata &= self.stanzas.keys()

    @staticmethod
    def _flagged(graph: Graph, tag: str) -> set[str]:
        flag = OIO + tag
        return {str(s) for s, p, o in graph if p == flag and o == tags.TRUE}

    def _kind(self, subject: Node) -> str | None:
        if not is_iri(subject) or subject == self.header:
            return None
        if subject in self.metadata:
            return "Typedef"
        declared = self.kinds.of(subject)
        kind = next((kind for name, kind in STANZAS.items() if name in declared), None)
        if not declared and not all(is_standard(str(t)) for t in self._values(subject, TYPE)):
            kind = "Instance"
        if kind == "Instance" and self.has_ids and not self.texts(subject, tags.ID):
            return None
        return kind

    def fold_mergers(self) -> dict[Node, str]:
        """A term that was merged into another is no stanza, but an alt_id line in the other's."""
        for old in list(filter(self._is_only_merged, self.stanzas)):
            for new in self._values(old, _REPLACED):
                statements = tags.merger(str(old), str(new))
                if new in self.stanzas and all(self.about[old].get(s) == () for s in statements):
                    add(self.about[new], (new, _ALT_ID, literal(str(self.naming.id(old)))), ())
        merged: dict[Node, str] = {}  # each with the kind of the stanza that has its line
        for new, kind in self.stanzas.items():
            for value in self._values(new, _ALT_ID):
                if tag_of(kind, _ALT_ID, value, False):
                    merged[old := self.naming.ids.iri(text_of(value))] = kind
                    # A stanza that stays must still show that it is obsolete.
                    stays = old in self.stanzas and not self._is_only_merged(old)
                    for statement in tags.merger(old, str(new))[: 1 if stays else None]:
                        if self.about.get(old, {}).get(statement) == ():
                            del self.about[old][statement]
        return merged

    def _is_only_merged(self, subject: Node) -> bool:
        return all(predicate in _OF_MERGER for _, predicate, _ in self.about[subject])

    def _values(self, subject: Node, predicate: str) -> list[Node]:
        return [value for _, key, value in self.about.get(subject, ()) if key == predicate]

    def texts(self, subject: Node, predicate: str) -> list[str]:
        """The strings that a subject has for a predicate, the best first."""
        values = self._values(subject, predicate)
        return [
            text for rank, text in sorted((preference(v), text_of(v)) for v in values) if rank < 3
        ]


def owner(subject: Node) -> tuple[Node, Blank | None]:
    """The term and the context in `term ⊓ ∃relation.filler`, or else the subject itself."""
    if isinstance(subject, Blank) and all(k in (TYPE, INTERSECTION) for k, _ in subject.pairs):
        parts = members(subject.get(INTERSECTION)) or ()
        for term, context in (parts, parts[::-1]) if len(parts) == 2 else ():
            if isinstance(term, str) and isinstance(context, Blank):
                return term, context
    return subject, None


def _is_turned(subject: Node, predicate: str, value: Node) -> bool:
    """A definition is a line of the term that it defines; a context is on a line's left side."""
    if predicate == EQUIVALENT:
        return isinstance(subject, Blank) and is_iri(value)
    return is_iri(subject) and owner(value)[1] is not None
