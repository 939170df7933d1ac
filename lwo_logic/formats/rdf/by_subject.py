"""Lays a graph out for writing: by subject, in a stable order."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from ...model.statements import Blank, Graph, Node, Statement, node_order
from ..vocabulary import ANONYMOUS, AXIOM, ONTOLOGY, REIFIED, TYPE

Pair = tuple[str, Node]
# A subject, or None for an unnamed one, with its predicates and objects.
Block = tuple[str | None, list[Pair]]


def blocks(graph: Graph) -> Iterator[Block]:
    """The header comes first, and the annotations on a statement follow its subject."""
    by_subject: dict[Node, list[tuple[str, Node, tuple[Blank, ...]]]] = defaultdict(list)
    for (subject, predicate, value), notes in graph.items():
        by_subject[subject].append((predicate, value, notes))
    header = next(s for s, p, o in graph if o == ONTOLOGY and p == TYPE)
    labels = (f"_:a{i}" for i in count(1))
    for subject in sorted(by_subject, key=lambda s: (s != header, node_order(s))):
        pairs, after = [], list[Block]()
        for predicate, value, notes in sorted(by_subject.pop(subject), key=pair_order):
            if not notes and isinstance(subject, str):
                pairs.append((predicate, value))
                continue
            if notes and isinstance(value, Blank):  # its annotations must point to this very node
                after.append((label := next(labels), list(value.pairs)))
                value = label
            source = subject
            if isinstance(subject, Blank):
                name = next(labels) if notes else None
                after.append((name, [*subject.pairs, (predicate, value)]))
                source = name or subject
            else:
                pairs.append((predicate, value))
            for note in sorted(notes, key=node_order) if notes[1:] else notes:
                after.append(_annotation((source, predicate, value), note))
        if isinstance(subject, str):
            yield None if subject == ANONYMOUS else subject, pairs
        yield from after


def _annotation(statement: Statement, note: Blank) -> Block:
    return None, [(TYPE, AXIOM), *zip(REIFIED, statement, strict=True), *note.pairs]


def pair_order(pair: tuple[str, Node, *tuple[object, ...]]) -> tuple[bool, str, str]:
    return pair[0] != TYPE, pair[0], node_order(pair[1])
