"""Folds flat triples into those whose blank nodes are values."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from ...errors import LwoError
from ...model.descriptions import MAX_DEPTH
from ...model.iris import ANONYMOUS, RDF, is_reserved
from ..nesting import too_deep
from .reification import REIFYING, Flat, reifications
from .triples import Blank, Graph, Items, Node, Triple, add, blank
from .vocabulary import (
    ANNOTATION,
    AXIOM,
    AXIOM_TYPES,
    BETWEEN,
    CHAIN,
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

# On a blank node these make a triple about it; all other predicates are part of it.
_AXIOMS = (CLASS_AXIOMS | PROPERTY_AXIOMS) - {INVERSE}
_SOURCE, _PROPERTY, _TARGET = REIFIED
_NOT_NOTES = frozenset({*REIFIED, TYPE})


class _Folded(NamedTuple):
    node: Node
    depth: int = 0
    size: int = 1


def fold(
    triples: Flat,
    file: str,
    lines: Mapping[str, int] | None = None,
    into: Graph | None = None,
) -> Graph:
    """The triples may annotate those of the graph that they go `into`."""
    return _Folder(triples, file, lines or {}, into or {}).graph()


class _Folder:
    def __init__(self, triples: Flat, file: str, lines: Mapping[str, int], graph: Graph) -> None:
        self._triples, self._file, self._lines = triples, file, lines
        self._reified = reifications(triples)
        self._mentions = Counter([o for pairs in triples.values() for _, o in pairs if o[0] == "_"])
        # Sharing a node can make an expression exponentially larger than its file.
        self._max_size = 10_000 + 10 * sum(map(len, triples.values()))
        self._done: dict[str, _Folded] = {}
        self._open: set[str] = set()
        self._used: set[str] = set()  # list cells, which are no nodes themselves
        self._labels: dict[str, str] = {}
        self._waiting: list[str] = []
        self._graph = graph

    def graph(self) -> Graph:
        roots, reified = [], self._reified
        for label in [label for label in self._mentions if label in reified]:
            self._done[label] = _Folded(f"_:r{len(self._done)}")
        for subject, pairs in self._triples.items():
            if subject in reified:
                continue
            if subject[0] != "_":
                self._describe(subject, pairs)
            elif (TYPE, ONTOLOGY) in pairs:
                self._label(subject, None if ANONYMOUS in self._labels.values() else ANONYMOUS)
            elif subject not in self._mentions:
                roots.append(subject)
        for subject in roots:
            self._describe_labelled()
            self._root(subject)
        self._describe_labelled()
        # An annotation can find its triple only once that has been made.
        for subject, parts in reified.items():
            self._annotate(subject, parts)
        self._describe_labelled()
        for subject in self._mentions:
            # What no root leads to lies on a cycle.
            if subject not in self._done and subject not in self._used:
                (self._label if self._is_individual(subject) else self._fold)(subject)
                self._describe_labelled()
        return self._graph

    def _describe_labelled(self) -> None:
        while self._waiting:
            label = self._waiting.pop()
            self._describe(self._labels[label], self._triples.get(label, []))

    def _describe(self, subject: Node, pairs: list[tuple[str, str]]) -> None:
        state, fold = self._graph.setdefault, self._fold
        for predicate, value in pairs:
            state((subject, predicate, fold(value).node if value[0] == "_" else value), ())

    def _root(self, label: str) -> None:
        node = self._fold(label).node
        if any(map(_is_axiom, self._triples[label])) or isinstance(node, str):
            return
        if isinstance(node, Items):
            node = blank(
                [(FIRST, node.nodes[0]), (REST, Items(node.nodes[1:]) if node.nodes[1:] else NIL)]
            )
        types = [pair for pair in node.pairs if pair[0] == TYPE]
        main = next((p for p in types if p[1] in AXIOM_TYPES), (types or node.pairs)[0])
        rest = [pair for pair in node.pairs if pair != main]
        # An axiom that is a node has its annotations on that node.
        notes = [p for p in rest if main[1] in AXIOM_TYPES and _is_note(p[0])]
        triple = (Blank(tuple(pair for pair in rest if pair not in notes)), *main)
        add(self._graph, triple, (Blank(tuple(notes)),) if notes else ())

    def _annotate(self, label: str, parts: dict[str, str]) -> None:
        """Attach an owl:Axiom's annotations to its triple, if the file makes that triple."""
        node, graph, pairs = self._node, self._graph, self._triples[label]
        triple: Triple = (parts[_SOURCE], parts[_PROPERTY], parts[_TARGET])
        is_named = label[0] != "_" or label in self._mentions
        if (before := graph.get(triple)) is None:
            triple = (node(parts[_SOURCE]), parts[_PROPERTY], node(parts[_TARGET]))
            self._describe_labelled()
            if triple not in graph:
                triple = self._spellings.get(_spelling(triple), triple)
            if (before := graph.get(triple)) is None:
                self._describe(node(label), pairs) if is_named else self._root(label)
                return
        notes = [
            (p, node(o) if o[0] == "_" else o)
            for p, o in pairs
            if p not in _NOT_NOTES or (p == TYPE and o not in REIFYING)
        ]
        if is_named:
            notes.append((AXIOM, node(label)))
        note = blank(notes) if len(notes) > 1 else Blank(tuple(notes))
        if notes and note not in before:
            graph[triple] = (*before, note)

    @cached_property
    def _spellings(self) -> dict[object, Triple]:
        return {_spelling(s): s for s in self._graph if is_reserved(s[1])}

    def _place(self, label: str) -> str:
        return f"{self._file}:{self._lines[label]}" if label in self._lines else self._file

    def _node(self, label: str) -> Node:
        return self._fold(label).node if label[0] == "_" else label

    def _label(self, label: str, name: str | None = None) -> _Folded:
        self._labels[label] = name or f"_:n{len(self._labels)}"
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
        said = [(p, o) for p, o in pairs if p in _AXIOMS or (p == TYPE and o in CHARACTERISTICS)]
        if not said and self._mentions[label] == 1 and len(keys := dict(pairs)) == len(pairs):
            is_flat = FIRST not in keys and not any(o[0] == "_" for _, o in pairs)
            if is_flat:  # ∃p.C, which is most of the expressions of a large file
                return self._done.setdefault(
                    label, _Folded(Blank(tuple(sorted(pairs))), 1, 1 + len(pairs))
                )
        if self._mentions[label] + bool(said) > 1 and self._is_individual(label):
            return self._label(label)
        if label in self._open:
            raise LwoError(f"{self._place(label)}: a cyclic RDF list or expression contains itself")
        if len(self._open) >= MAX_DEPTH:
            raise too_deep(self._place(label))
        self._open.add(label)
        items = self._items(label)
        own = [pair for pair in pairs if not _is_axiom(pair)] if said else pairs
        parts = [self._fold(o) for o in items or [o for _, o in own]]
        self._open.remove(label)
        nodes = tuple(part.node for part in parts)
        node = Items(nodes) if items else blank(zip([p for p, _ in own], nodes, strict=True))
        depth = 1 + max((part.depth for part in parts), default=0)
        folded = self._done[label] = _Folded(node, depth, 1 + sum(part.size for part in parts))
        if depth > MAX_DEPTH:
            raise too_deep(self._place(label))
        if folded.size > self._max_size:
            place = self._place(label)
            raise LwoError(f"{place}: shared blank nodes expand past ten times the file")
        self._describe(node, said)
        return folded

    def _items(self, label: str) -> list[str] | None:
        """The members of the well-formed list that starts here. A loop: lists can be long."""
        cells: dict[str, str] = {}
        while label != NIL:
            if label in cells:
                raise LwoError(f"{self._place(label)}: a cyclic RDF list never reaches rdf:nil")
            pairs = self._triples.get(label, [])
            if len(pairs) != 2:
                pairs = list(set(pairs) - {(TYPE, RDF + "List")})
            cell = dict(pairs)
            if label[0] != "_" or len(pairs) != 2 or cell.keys() != {FIRST, REST}:
                return None
            cells[label], label = cell[FIRST], cell[REST]
        self._used.update(cells)
        return list(cells.values())


def _is_axiom(pair: tuple[str, str]) -> bool:
    return pair[0] in _AXIOMS or (pair[0] == TYPE and pair[1] in CHARACTERISTICS)


def _is_note(predicate: str) -> bool:
    return predicate == ANNOTATION or not is_reserved(predicate)


def _spelling(node: object, key: str = "") -> object:
    """A triple or a node, without the differences that an owl:Axiom may have from its triple."""
    if type(node) is tuple:
        subject, predicate, value = node
        ends = [_spelling(subject), _spelling(value, predicate)]
        return predicate, frozenset(ends) if predicate in BETWEEN.values() else tuple(ends)
    if isinstance(node, Items):
        return (tuple if key == CHAIN else frozenset)(map(_spelling, node.nodes))
    if isinstance(node, Blank):
        return frozenset((k, _spelling(value, k)) for k, value in node.pairs if k != TYPE)
    return str(node).partition("^^")[0] if key.endswith("ardinality") else node
