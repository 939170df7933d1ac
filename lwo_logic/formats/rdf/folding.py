"""Folds flat triples into statements whose blank nodes are values."""

from collections import Counter
from typing import NamedTuple

from ...errors import LwoError
from ...model.descriptions import MAX_DEPTH
from ...model.iris import RDF
from ...model.statements import Blank, Graph, Items, Node, add, blank
from ..nesting import too_deep
from ..vocabulary import (
    ANONYMOUS,
    AXIOM,
    CHARACTERISTICS,
    CLASS_AXIOMS,
    FIRST,
    INVERSE,
    NIL,
    ONTOLOGY,
    PROPERTY_AXIOMS,
    REIFIED,
    REST,
    STRUCTURE,
    TYPE,
)
from .reader import Triples

# On a blank node these make a statement about it; all other predicates are part of it.
_AXIOMS = (CLASS_AXIOMS | PROPERTY_AXIOMS) - {INVERSE}
_NOT_NOTES = frozenset({*REIFIED, TYPE})


class _Folded(NamedTuple):
    node: Node
    depth: int = 0
    size: int = 1


def fold(triples: Triples, file: str, scope: str) -> Graph:
    """`scope` starts the label of each blank node that keeps one, and tells files apart."""
    return _Folder(triples, file, scope).graph()


class _Folder:
    def __init__(self, triples: Triples, file: str, scope: str) -> None:
        self._triples, self._file, self._scope = triples, file, scope
        self._mentions = Counter(o for pairs in triples.values() for _, o in pairs if o[0] == "_")
        # Sharing a node can make an expression exponentially larger than its file.
        self._max_size = 10_000 + 10 * sum(map(len, triples.values()))
        self._done: dict[str, _Folded] = {}
        self._open: set[str] = set()
        self._used: set[str] = set()  # list cells and annotations, which are no nodes themselves
        self._labels: dict[str, str] = {}
        self._waiting: list[str] = []
        self._graph: Graph = {}

    def graph(self) -> Graph:
        roots = []
        for subject, pairs in self._triples.items():
            if subject[0] != "_":
                self._describe(subject, pairs)
            elif (TYPE, ONTOLOGY) in pairs:
                self._label(subject, None if subject in self._mentions else ANONYMOUS)
            elif subject not in self._mentions:
                roots.append(subject)
        self._describe_labelled()
        # An annotation can find its statement only once that has been made.
        for subject in sorted(roots, key=lambda root: (TYPE, AXIOM) in self._triples[root]):
            self._root(subject)
            self._describe_labelled()
        for subject in self._triples:
            # What no root leads to lies on a cycle.
            if subject[0] == "_" and subject not in self._done and subject not in self._used:
                (self._label if self._is_individual(subject) else self._fold)(subject)
                self._describe_labelled()
        return self._graph

    def _describe_labelled(self) -> None:
        while self._waiting:
            label = self._waiting.pop()
            self._describe(self._labels[label], self._triples.get(label, []))

    def _describe(self, subject: Node, pairs: list[tuple[str, str]]) -> None:
        for predicate, value in pairs:
            self._graph.setdefault((subject, predicate, self._node(value)), ())

    def _root(self, label: str) -> None:
        pairs = self._triples[label]
        if (TYPE, AXIOM) in pairs and self._annotates(pairs):
            self._used.add(label)
            return
        node = self._fold(label).node
        if any(map(_is_axiom, pairs)):
            return
        if isinstance(node, Items):
            node = blank(
                [(FIRST, node.nodes[0]), (REST, Items(node.nodes[1:]) if node.nodes[1:] else NIL)]
            )
        assert isinstance(node, Blank)
        main = next((pair for pair in node.pairs if pair[0] == TYPE), node.pairs[0])
        self._graph.setdefault((Blank(tuple(p for p in node.pairs if p != main)), *main), ())

    def _annotates(self, pairs: list[tuple[str, str]]) -> bool:
        """Attach an owl:Axiom's annotations to its statement, if the file makes that statement."""
        parts = dict(pairs)
        subject, predicate, value = map(parts.get, REIFIED)
        if not (subject and predicate and value):
            return False
        statement = (self._node(subject), predicate, self._node(value))
        if statement not in self._graph:
            return False
        notes = blank([(p, self._node(o)) for p, o in pairs if p not in _NOT_NOTES])
        add(self._graph, statement, (notes,))
        return True

    def _node(self, label: str) -> Node:
        return self._fold(label).node if label[0] == "_" else label

    def _label(self, label: str, name: str | None = None) -> _Folded:
        self._labels[label] = name or f"_:{self._scope}n{len(self._labels)}"
        self._waiting.append(label)
        return self._done.setdefault(label, _Folded(self._labels[label]))

    def _is_individual(self, label: str) -> bool:
        return STRUCTURE.isdisjoint(p for p, _ in self._triples.get(label, ()))

    def _fold(self, label: str) -> _Folded:
        if label[0] != "_":
            return _Folded(label)
        if label in self._done:
            return self._done[label]
        pairs = self._triples.get(label, [])
        if self._is_individual(label) and self._mentions[label] + any(map(_is_axiom, pairs)) > 1:
            return self._label(label)
        if label in self._open:
            raise LwoError(f"{self._file}: a cyclic RDF list or expression contains itself")
        if len(self._open) >= MAX_DEPTH:
            raise too_deep(self._file)
        self._open.add(label)
        items = self._items(label)
        own = [pair for pair in pairs if not _is_axiom(pair)]
        parts = [self._fold(o) for o in items or [o for _, o in own]]
        self._open.remove(label)
        nodes = tuple(part.node for part in parts)
        node = Items(nodes) if items else blank(zip([p for p, _ in own], nodes, strict=True))
        depth = 1 + max((part.depth for part in parts), default=0)
        folded = self._done[label] = _Folded(node, depth, 1 + sum(part.size for part in parts))
        if depth > MAX_DEPTH:
            raise too_deep(self._file)
        if folded.size > self._max_size:
            raise LwoError(f"{self._file}: shared blank nodes expand past ten times the file")
        if len(own) < len(pairs):
            self._describe(node, [pair for pair in pairs if _is_axiom(pair)])
        return folded

    def _items(self, label: str) -> list[str] | None:
        """The members of the well-formed list that starts here. A loop: lists can be long."""
        cells: dict[str, str] = {}
        while label != NIL:
            if label in cells:
                raise LwoError(f"{self._file}: a cyclic RDF list never reaches rdf:nil")
            pairs = set(self._triples.get(label, ())) - {(TYPE, RDF + "List")}
            cell = dict(pairs)
            if label[0] != "_" or len(pairs) != 2 or cell.keys() != {FIRST, REST}:
                return None
            cells[label], label = cell[FIRST], cell[REST]
        self._used.update(cells)
        return list(cells.values())


def _is_axiom(pair: tuple[str, str]) -> bool:
    return pair[0] in _AXIOMS or (pair[0] == TYPE and pair[1] in CHARACTERISTICS)
