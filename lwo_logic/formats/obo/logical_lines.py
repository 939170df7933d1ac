"""The lines of the logical axioms that OBO has tags for."""

import re
from collections.abc import Mapping
from functools import cache, partial

from ...model.statements import Blank, Items, Node, Statement
from ..vocabulary import (
    CHAIN,
    DISJOINT,
    EQUIVALENT,
    INTERSECTION,
    LABEL,
    SUBCLASS,
    TYPE,
    UNION,
    members,
)
from .axioms import FLAGS, LOGICAL
from .frames import Frames, owner
from .lines import Line
from .notes import NoTag, Notes
from .restrictions import link_of
from .tags import REVERSIBLE

_OF_TERMS = {SUBCLASS: "is_a", EQUIVALENT: "equivalent_to", DISJOINT: "disjoint_from"}
_OF_TYPEDEFS = {predicate: tag for tag, predicate in LOGICAL["Typedef"].items()}
_FLAG_OF: dict[Node, str] = {kind: f"is_{flag}" for flag, kind in FLAGS.items()}
_is_opaque = re.compile(r"[^:]+:[0-9:]+").fullmatch


class LogicalLines:
    def __init__(self, frames: Frames) -> None:
        self._kinds, self._metadata = frames.kinds, frames.metadata
        self._link_of = cache(partial(link_of, class_level=frames.class_level))
        # On one line, since it goes into a comment.
        self._labels = {
            subject: " ".join(labels[0].splitlines()).strip()
            for subject in frames.about
            if (labels := frames.texts(subject, LABEL))
        }

    def lines(self, kind: str, statement: Statement, notes: Notes) -> list[Line]:
        if kind == "Term":
            return self._of_term(statement, notes)
        if isinstance(statement[0], Blank):
            raise NoTag
        return (self._of_typedef if kind == "Typedef" else self._of_instance)(statement, notes)

    def _of_term(self, statement: Statement, notes: Notes) -> list[Line]:
        subject, predicate, value = statement
        if predicate not in _OF_TERMS:
            raise NoTag
        options = {}
        if context := owner(subject)[1]:
            (relation, filler), more = self._link(context)
            if more:
                raise NoTag
            options = {"gci_relation": notes.id(relation), "gci_filler": notes.id(filler)}
        if not isinstance(value, Blank):
            return [self.line(_OF_TERMS[predicate], [self._class(value)], notes, options)]
        if predicate == SUBCLASS:
            ends, more = self._link(value)
            return [self.line("relationship", ends, notes, more | options)]
        if predicate != EQUIVALENT or context:
            raise NoTag
        return self._definition(value, notes)

    def _definition(self, value: Blank, notes: Notes) -> list[Line]:
        own = [pair for pair in value.pairs if pair[0] != TYPE]
        operands = (
            members(own[0][1]) if len(own) == 1 and own[0][0] in (INTERSECTION, UNION) else ()
        )
        if not operands or len(set(operands)) < 2:
            raise NoTag
        if own[0][0] == UNION:
            return [self.line("union_of", [self._class(part)], notes) for part in operands]
        lines = []
        for part in operands:
            ends, options = (
                self._link(part) if isinstance(part, Blank) else ([self._class(part)], {})
            )
            line = self.line("intersection_of", ends, notes, options)
            lines.append(line._replace(key=(str(len(ends)), *line.key)))  # the genus comes first
        return lines

    def _of_typedef(self, statement: Statement, notes: Notes) -> list[Line]:
        subject, predicate, value = statement
        if predicate == TYPE and value in _FLAG_OF:
            return [Line(_FLAG_OF[value], (), "true" + notes.qualifiers())]
        if predicate == CHAIN and isinstance(value, Items) and len(value.nodes) == 2:
            links = [self._relation(link) for link in value.nodes]
            if notes.take(REVERSIBLE[0], lambda flag: flag == REVERSIBLE[1]):
                return [self.line("equivalent_to_chain", links, notes)]
            if links[0] == subject:
                return [self.line("transitive_over", links[1:], notes)]
            return [self.line("holds_over_chain", links, notes)]
        if predicate not in _OF_TYPEDEFS or predicate in (TYPE, CHAIN):
            raise NoTag
        tag = _OF_TYPEDEFS[predicate]
        end = self._class(value) if tag in ("domain", "range") else self._relation(value)
        return [self.line(tag, [end], notes)]

    def _of_instance(self, statement: Statement, notes: Notes) -> list[Line]:
        _, predicate, value = statement
        if predicate == TYPE:
            return [self.line("instance_of", [self._class(value)], notes)]
        return [self.line("relationship", [self._relation(predicate), value], notes)]

    def line(
        self, tag: str, ends: list[Node], notes: Notes, options: Mapping[str, str] | None = None
    ) -> Line:
        """The comment names the last identifier, and any other that is only a number."""
        ids = tuple(map(notes.id, ends))
        named = [end for end, name in zip(ends[:-1], ids, strict=False) if _is_opaque(name)]
        comment = " ".join(self._labels[end] for end in [*named, ends[-1]] if end in self._labels)
        text = " ".join(ids) + notes.qualifiers(options)
        return Line(
            tag, ids, f"{text} ! {comment}" if comment and not tag.endswith("chain") else text
        )

    def _link(self, node: Blank) -> tuple[list[Node], dict[str, str]]:
        if not (link := self._link_of(node)):
            raise NoTag
        return [self._relation(link[0]), self._class(link[1])], link[2]

    def _class(self, node: Node) -> Node:
        if node in self._metadata or self._kinds.is_data(node):
            raise NoTag
        return node

    def _relation(self, node: Node) -> Node:
        if self._kinds.of_property(node) != "Object":
            raise NoTag
        return node
