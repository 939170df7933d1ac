"""Gathers what no line says, for the header's owl-axioms."""

from collections import Counter
from collections.abc import Iterable

from ...model.statements import Blank, Graph, Node, Statement, add, iris
from ..structural.functional import fragment
from ..structural.kinds import DECLARATIONS, PROPERTY, Kinds
from ..vocabulary import TYPE, is_annotation
from .tags import DEFINING


class Untagged:
    def __init__(self, graph: Graph, kinds: Kinds) -> None:
        self._kinds = kinds
        self._graph: Graph = {}
        self._declared: set[tuple[Node, str]] = set()  # by some line, so not again here
        in_use = {predicate for _, predicate, _ in graph} | {p for p, _ in DEFINING.values()}
        in_use.update(key for notes in graph.values() for note in notes for key, _ in note.pairs)
        self.declare(in_use, "AnnotationProperty")

    def add(self, statement: Statement, notes: tuple[Blank, ...]) -> None:
        add(self._graph, statement, notes)

    def declare(self, names: Iterable[Node], kind: str) -> None:
        self._declared.update((name, kind) for name in names)

    def written(self, statement: Statement) -> None:
        """A logical line declares the names that it uses."""
        subject, predicate, value = statement
        for iri in () if is_annotation(predicate) else iris(subject, value):
            if (kinds := self._kinds.of(iri)) in ({"Class"}, {"ObjectProperty"}):
                self.declare([iri], *kinds)

    def text(self, declarations: Iterable[Statement], losses: Counter[str]) -> str:
        for subject, predicate, value in declarations:
            kind = DECLARATIONS.get(value) or f"{self._kinds.of_property(subject)}Property"
            if (subject, kind) not in self._declared:
                self.add((subject, predicate, value), ())
        return fragment(self._graph, self._kinds, losses)


def is_declaration(statement: Statement) -> bool:
    _, predicate, value = statement
    return predicate == TYPE and (value in DECLARATIONS or value == PROPERTY)
