"""Lays a graph out for writing: by subject, in a stable order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

from ...model.iris import ANONYMOUS
from .reification import Flat
from .triples import Blank, Graph, Items, Node, Pair, node_order
from .vocabulary import ANNOTATION, AXIOM, AXIOM_TYPES, FIRST, NIL, ONTOLOGY, REIFIED, REST, TYPE

_SOURCE, _PROPERTY, _TARGET = REIFIED
# A subject, or None for an unnamed one, with its predicates and objects.
Block = tuple[str | None, list[Pair]]


def blocks(graph: Graph) -> Iterator[Block]:
    """The header comes first, and the annotations on a triple follow its subject."""
    # Each triple comes after its place in the order, so that sorting needs no key.
    by_subject: dict[Node, list[tuple[str, str, str, Node, tuple[Blank, ...]]]] = defaultdict(list)
    for (subject, predicate, value), notes in graph.items():
        first, second = (
            "" if predicate == TYPE else predicate,
            value if type(value) is str else node_order(value),
        )
        by_subject[subject].append((first, second, predicate, value, notes))
    header = next(s for s, p, o in graph if p == TYPE and o == ONTOLOGY)
    labels = (f"_:a{i}" for i in count(1))
    for subject in sorted(by_subject, key=lambda s: (s != header, node_order(s))):
        pairs, after, is_named = [], list[Block](), isinstance(subject, str)
        for _, _, predicate, value, notes in sorted(by_subject.pop(subject)):
            if is_named and not notes:
                pairs.append((predicate, value))
                continue
            ordered = sorted(notes, key=node_order) if notes[1:] else notes
            if notes and isinstance(subject, Blank) and predicate == TYPE and value in AXIOM_TYPES:
                for note in ordered:  # such an axiom is a node already
                    after += _annotated([(TYPE, value)], [*note.pairs, *subject.pairs], labels)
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
            start = [(TYPE, AXIOM), (_SOURCE, source), (_PROPERTY, predicate), (_TARGET, value)]
            for note in ordered:
                after += _annotated(start, note.pairs, labels)
        if isinstance(subject, str):
            is_mentioned = subject != ANONYMOUS or after
            yield subject if is_mentioned else None, pairs
        yield from (block for block in after if block[1])


def _annotated(start: list[Pair], notes: Sequence[Pair], labels: Iterator[str]) -> list[Block]:
    """A node with annotations, and after it those that annotate these in turn."""
    keys = dict(notes)
    if ANNOTATION not in keys and AXIOM not in keys:
        return [(None, [*start, *notes])]
    own = [pair for pair in notes if pair[0] not in (ANNOTATION, AXIOM)]
    name = str(keys.get(AXIOM) or next(labels))
    found: list[Block] = [(name, start + own)]
    for key, inner in notes:
        if key == ANNOTATION and isinstance(inner, Blank):
            found += _annotated([(TYPE, ANNOTATION), (_SOURCE, name)], inner.pairs, labels)
        elif key == ANNOTATION:  # one that is referred to, and so has a block of its own
            found.append((str(inner), [(TYPE, ANNOTATION), (REIFIED[0], name)]))
    return found


def flattened(graph: Graph) -> Flat:
    """The graph with a label for every blank node, as a parser of RDF would give it."""
    found: Flat = defaultdict(list)
    labels = (f"_:t{i}" for i in count())

    def flat(node: Node, name: str | None = None) -> str:
        if isinstance(node, Items):
            rest = NIL
            for item in reversed(node.nodes):
                rest = flat(Blank(((FIRST, item), (REST, rest))))
            return rest
        if isinstance(node, Blank):
            pairs = [(key, flat(value)) for key, value in node.pairs]
            found[name := name or next(labels)] += pairs
            return name
        return node

    for subject, pairs in blocks(graph):
        flat(Blank(tuple(pairs)), subject)
    return dict(found)


def pair_order(pair: tuple[str, Node, *tuple[object, ...]]) -> tuple[bool, str, str]:
    return pair[0] != TYPE, pair[0], node_order(pair[1])
