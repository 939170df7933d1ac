"""Decides which stanza each axiom belongs to, and of what kind that stanza is."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...model import expressions as ex
from ...model import statements as st
from ...model.axioms import Axiom
from ...model.iris import OIO, is_standard
from ...model.kinds import Kinds
from ...model.literals import TRUE, literal
from ...model.statements import AnnotationAssertion, Declaration, Entity, Statement, subject_of
from ...model.structure import is_iri
from . import tags
from .annotation_lines import preference, tag_of
from .naming import Naming
from .notes import text_of

STANZAS = {Entity.CLASS: "Term", Entity.OBJECT_PROPERTY: "Typedef", Entity.INDIVIDUAL: "Instance"}
_ALT_ID, _REPLACED = tags.TAGS["alt_id"], tags.TAGS["replaced_by"]
_OF_MERGER = {statement.property for statement in tags.merger("", "")}

Frame = dict[Axiom, None]  # the axioms about one subject: a set that keeps its order


class Frames:
    def __init__(
        self, axioms: Sequence[Axiom], header: str, kinds: Kinds, prefixes: Mapping[str, str]
    ) -> None:
        self.kinds, self.header = kinds, header
        self.about: dict[object, Frame] = defaultdict(dict)
        self.declarations: list[Declaration] = []
        for statement, annotations, *_ in axioms:
            statement = _as_on_a_line(statement)
            own = self.about[owner(subject_of(statement))[0]]
            if (
                isinstance(statement, Declaration)
                and not annotations
                and statement.subject != header
            ):
                self.declarations.append(statement)
            else:
                own[Axiom(statement, annotations)] = None
        said = [a.statement for a in axioms if isinstance(a.statement, AnnotationAssertion)]
        # Where stanzas left their ids, a name without one was only referred to.
        self.has_ids = any(statement.property == tags.ID for statement in said)
        metadata, class_level = (
            {s.subject for s in said if s.property == OIO + tag and s.value == TRUE}
            for tag in ("is_metadata_tag", "is_class_level")
        )
        self.metadata = {s for s in metadata if kinds.of(s) == {Entity.ANNOTATION_PROPERTY}}
        names = (s for s in self.about if isinstance(s, str) and is_iri(s) and s != header)
        self.stanzas = {s: kind for s in names if (kind := self._kind(s))}
        self.class_level = {s for s in class_level if self.stanzas.get(s) == "Typedef"}
        self.naming = Naming(header, prefixes)
        for subject in self.stanzas:
            if stated := self.texts(subject, tags.ID):
                self.naming.stated[subject] = stated[0]
        for subject in sorted(s for s, kind in self.stanzas.items() if kind == "Typedef"):
            texts = (self.texts(subject, predicate) for predicate in (tags.SHORTHAND, tags.XREF))
            self.naming.add_typedef(subject, *texts)
        self.stanzas = {s: kind for s, kind in self.stanzas.items() if self.naming.id(s)}
        self.metadata &= self.stanzas.keys()

    def _kind(self, subject: str) -> str | None:
        if subject in self.metadata:
            return "Typedef"
        declared = self.kinds.of(subject)
        kind = next((kind for entity, kind in STANZAS.items() if entity in declared), None)
        types = (s.expression for s, *_ in self.about[subject] if isinstance(s, st.ClassAssertion))
        if not declared and not all(is_standard(str(e)) for e in types):
            kind = "Instance"
        if kind == "Instance" and self.has_ids and not self.texts(subject, tags.ID):
            return None
        return kind

    def fold_mergers(self) -> dict[str, str]:
        """A term that was merged into another is no stanza, but an alt_id line in the other's."""
        for old in list(filter(self._is_only_merged, self.stanzas)):
            for new in self._values(old, _REPLACED):
                merger = map(Axiom, tags.merger(old, new))
                if new in self.stanzas and all(axiom in self.about[old] for axiom in merger):
                    alt_id = literal(str(self.naming.id(old)))
                    if alt_id not in self._values(new, _ALT_ID):
                        self.about[new][Axiom(AnnotationAssertion(_ALT_ID, new, alt_id))] = None
        merged: dict[str, str] = {}  # each with the kind of the stanza that has its line
        for new, kind in self.stanzas.items():
            for value in self._values(new, _ALT_ID):
                if tag_of(kind, _ALT_ID, value, False):
                    merged[old := self.naming.ids.iri(text_of(value))] = kind
                    # A stanza that stays must still show that it is obsolete.
                    stays = old in self.stanzas and not self._is_only_merged(old)
                    for statement in tags.merger(old, new)[: 1 if stays else None]:
                        self.about.get(old, {}).pop(Axiom(statement), None)
        return merged

    def _is_only_merged(self, subject: str) -> bool:
        return all(getattr(s, "property", None) in _OF_MERGER for s, *_ in self.about[subject])

    def _values(self, subject: object, predicate: str) -> list[str]:
        said = (axiom.statement for axiom in self.about.get(subject, ()))
        return [s.value for s in said if type(s) is AnnotationAssertion and s.property == predicate]

    def texts(self, subject: object, predicate: str) -> list[str]:
        """The strings that a subject has for an annotation property, the best first."""
        ranked = sorted((preference(v), text_of(v)) for v in self._values(subject, predicate))
        return [text for rank, text in ranked if rank < 3]


def owner(subject: object) -> tuple[object, ex.Expression | None]:
    """The term and the context in `term ⊓ ∃relation.filler`, or else the subject itself."""
    if isinstance(subject, ex.IntersectionOf) and len(subject.operands) == 2:
        for term, context in (subject.operands, subject.operands[::-1]):
            if isinstance(term, str) and not isinstance(context, str):
                return term, context
    return subject, None


def _as_on_a_line(statement: Statement) -> Statement:
    """A definition is a line of the term that it defines; a context is on a line's left side."""
    match statement:
        case st.EquivalentClasses((e, str(name))) if not isinstance(e, str):
            return st.EquivalentClasses((name, e))
        case st.DisjointClasses((str(name), e)) if owner(e)[1]:
            return st.DisjointClasses((e, name))
    return statement
