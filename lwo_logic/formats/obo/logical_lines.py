"""The lines of the logical axioms that OBO has tags for."""

import re
from collections.abc import Mapping
from functools import cache, partial

from ...model import expressions as ex
from ...model import statements as st
from ...model.descriptions import Chain, Role
from ...model.iris import LABEL
from ...model.statements import Entity, Statement
from .axioms import BETWEEN_RELATIONS, FLAGS
from .frames import Frames, owner
from .lines import TagLine
from .notes import NoTag, Notes
from .restrictions import relationship
from .tags import REVERSIBLE

_TAGS: dict[type, str] = {
    **{st.SubClassOf: "is_a", st.EquivalentClasses: "equivalent_to"},
    **{st.DisjointClasses: "disjoint_from"},
    **{st.PropertyDomain: "domain", st.PropertyRange: "range"},
    **{kind: tag for tag, kind in BETWEEN_RELATIONS.items()},
    **{kind: f"is_{flag}" for flag, kind in FLAGS.items()},
}
_is_opaque = re.compile(r"[^:]+:[0-9:]+").fullmatch


class LogicalLines:
    def __init__(self, frames: Frames) -> None:
        self._kinds, self._metadata = frames.kinds, frames.metadata
        self._relationship = cache(partial(relationship, class_level=frames.class_level))
        # On one line, since it goes into a comment.
        self._labels = {
            subject: " ".join(labels[0].splitlines()).strip()
            for subject in frames.about
            if (labels := frames.texts(subject, LABEL))
        }

    def lines(self, kind: str, statement: Statement, notes: Notes) -> list[TagLine]:
        """The lines in a stanza of that kind."""
        tag = _TAGS.get(type(statement), "")
        match kind, statement:
            case "Term", (
                st.SubClassOf(e, f) | st.EquivalentClasses((e, f)) | st.DisjointClasses((e, f))
            ):
                return self._of_term(tag, owner(e)[1], f, notes)
            case "Typedef", st.Characteristic() if tag:
                return [TagLine(tag, (), "true" + notes.qualifiers())]
            case "Typedef", st.SubPropertyOf(Chain((p, q)), Role(_, False) as whole):
                return [self._of_chain(p, q, whole, notes)]
            case "Typedef", (st.SubPropertyOf(Role(), q) | st.AmongProperties((_, q))):
                return [self.line(tag or "is_a", [self._relation(q)], notes)]
            case "Typedef", st.PropertyEnd(_, e):
                return [self.line(tag, [self._class(e)], notes)]
            case "Instance", st.ClassAssertion(e):
                return [self.line("instance_of", [self._class(e)], notes)]
            case "Instance", st.PropertyAssertion(p, _, str(value)):
                return [self.line("relationship", [self._relation(p), value], notes)]
        raise NoTag

    def _of_term(
        self, tag: str, context: ex.Expression | None, e: ex.Expression, notes: Notes
    ) -> list[TagLine]:
        options = {}
        if context:
            (relation, filler), more = self._link(context)
            if more:
                raise NoTag
            options = {"gci_relation": notes.id(relation), "gci_filler": notes.id(filler)}
        if isinstance(e, str):
            return [self.line(tag, [self._class(e)], notes, options)]
        if tag == "is_a":
            ends, more = self._link(e)
            return [self.line("relationship", ends, notes, more | options)]
        if tag == "equivalent_to" and not context and isinstance(e, ex.Junction):
            return self._definition(e, notes)
        raise NoTag

    def _definition(self, e: ex.Junction, notes: Notes) -> list[TagLine]:
        if len(set(e.operands)) < 2:
            raise NoTag
        if isinstance(e, ex.UnionOf):
            return [self.line("union_of", [self._class(part)], notes) for part in e.operands]
        lines = []
        for part in e.operands:
            ends, options = ([self._class(part)], {}) if isinstance(part, str) else self._link(part)
            line = self.line("intersection_of", ends, notes, options)
            lines.append(line._replace(key=(str(len(ends)), *line.key)))  # the genus comes first
        return lines

    def _of_chain(self, p: Role, q: Role, whole: Role, notes: Notes) -> TagLine:
        links = [self._relation(p), self._relation(q)]
        if notes.take(REVERSIBLE.property, lambda flag: flag == REVERSIBLE.value):
            return self.line("equivalent_to_chain", links, notes)
        if p == whole:
            return self.line("transitive_over", links[1:], notes)
        return self.line("holds_over_chain", links, notes)

    def line(
        self, tag: str, ends: list[str], notes: Notes, options: Mapping[str, str] | None = None
    ) -> TagLine:
        """The comment names the last identifier, and any other that is only a number."""
        ids = tuple(map(notes.id, ends))
        named = [end for end, name in zip(ends[:-1], ids, strict=False) if _is_opaque(name)]
        comment = " ".join(self._labels[end] for end in [*named, ends[-1]] if end in self._labels)
        text = " ".join(ids) + notes.qualifiers(options)
        return TagLine(
            tag, ids, f"{text} ! {comment}" if comment and not tag.endswith("chain") else text
        )

    def _link(self, e: ex.Expression) -> tuple[list[str], dict[str, str]]:
        if not (link := self._relationship(e)):
            raise NoTag
        return [self._relation(Role(link.relation)), self._class(link.filler)], link.options

    def _class(self, e: ex.Expression) -> str:
        if not isinstance(e, str) or e in self._metadata or self._kinds.is_data(e):
            raise NoTag
        return e

    def _relation(self, role: Role) -> str:
        if role.inverted or self._kinds.of_property(role.iri) is not Entity.OBJECT_PROPERTY:
            raise NoTag
        return role.iri
