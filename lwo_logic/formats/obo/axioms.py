"""The logical OBO tags, as OWL statements."""

from collections.abc import Iterator
from functools import cache, partial

from ...errors import LwoError
from ...model.iris import OWL
from ...model.statements import Blank, Items, Node, Statement, blank
from ..vocabulary import (
    CHAIN,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    EQUIVALENT_PROPERTY,
    INTERSECTION,
    INVERSE,
    RANGE,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    UNION,
)
from .restrictions import LOGICAL_QUALIFIERS, joined, restriction, some
from .tags import REVERSIBLE
from .values import Identifiers, value_of

FLAGS = {
    flag: f"{OWL}{flag.title().replace('_', '')}Property"
    for flag in (
        "functional",
        "inverse_functional",
        "symmetric",
        "asymmetric",
        "transitive",
        "reflexive",
    )
}
# For each kind of stanza, its logical tags and their predicates.
LOGICAL: dict[str, dict[str, str]] = {
    "Term": {
        "is_a": SUBCLASS,
        "relationship": SUBCLASS,
        "equivalent_to": EQUIVALENT,
        "disjoint_from": DISJOINT,
        "intersection_of": INTERSECTION,
        "union_of": UNION,
    },
    "Typedef": {
        "is_a": SUBPROPERTY,
        "equivalent_to": EQUIVALENT_PROPERTY,
        "disjoint_from": OWL + "propertyDisjointWith",
        "inverse_of": INVERSE,
        "domain": DOMAIN,
        "range": RANGE,
        **dict.fromkeys(("transitive_over", "holds_over_chain", "equivalent_to_chain"), CHAIN),
        **{f"is_{flag}": TYPE for flag in FLAGS},
    },
    "Instance": {"instance_of": TYPE, "relationship": ""},
}
_OF_TWO = ("relationship", "holds_over_chain", "equivalent_to_chain")
Numbered = tuple[int, str]  # a line's number, and the line
Stated = tuple[Statement, int, tuple[Blank, ...]]  # with its line's number and its annotations
# What a line says of its stanza's subject: a predicate, a value (None for a flag that is false),
# the context within which that holds, and annotations.
_Said = tuple[str, Node | None, Node | None, tuple[Blank, ...]]


class Stanzas:
    """What the stanzas of one file share."""

    def __init__(self, file: str, ids: Identifiers, namespaces: list[str]) -> None:
        self.file, self.ids = file, ids
        self.namespaces = namespaces  # for a stanza that names none
        self.metadata: set[str] = set()  # relations that only annotate
        self.class_level: set[str] = set()  # relations that join classes, not their members
        self.view: str | None = None  # the relation through which every definition is meant
        # All the children of a term have the same is_a line.
        self._said = {kind: cache(partial(self._read, kind)) for kind in LOGICAL}

    def axioms(self, kind: str, subject: str, lines: list[Numbered]) -> Iterator[Stated]:
        """The statements of a stanza's logical lines."""
        operands: dict[str, list[tuple[int, Node, tuple[Blank, ...]]]] = {}
        said = self._said[kind]
        for number, line in lines:
            try:
                predicate, value, context, annotations = said(line)
            except LwoError as error:
                raise LwoError(f"{self.file}:{number}: bad OBO: {error}") from None
            if value is None:
                continue
            if predicate in (INTERSECTION, UNION):
                operands.setdefault(predicate, []).append((number, value, annotations))
            elif predicate == CHAIN and isinstance(value, str):  # transitive_over
                yield (subject, predicate, Items((subject, value))), number, annotations
            else:
                left = joined(INTERSECTION, [subject, context]) if context else subject
                yield (left, predicate, value), number, annotations
        for constructor, parts in operands.items():
            number, nodes = parts[0][0], [node for _, node, _ in parts]
            notes = [pair for _, _, annotations in parts for a in annotations for pair in a.pairs]
            whole = joined(constructor, nodes) if nodes[1:] else nodes[0]
            statement = (subject, EQUIVALENT, some(self.view, whole) if self.view else whole)
            yield statement, number, (blank(notes),) if notes else ()

    def _read(self, kind: str, line: str) -> _Said:
        tag, _, raw = line.partition(":")
        text, qualifiers = value_of(raw)
        words, predicate, iri = text.split(), LOGICAL[kind][tag], self.ids.iri
        if kind == "Term" and not qualifiers:  # most lines of a large file
            if tag == "is_a" and len(words) == 1:
                return predicate, iri(words[0]), None, ()
            if tag == "relationship" and len(words) == 2:
                return predicate, some(iri(words[0]), iri(words[1]), self.class_level), None, ()
        options = dict(qualifiers)
        sizes = (2,) if tag in _OF_TWO else (1, 2) if tag == "intersection_of" else (1,)
        if len(words) not in sizes:
            wanted = " or ".join(map(str, sizes))
            raise LwoError(f"{tag} takes {wanted} identifier(s), but has {len(words)}")
        nodes = [iri(word) for word in words]
        value: Node | None = nodes[-1]
        context = None
        if kind == "Term":
            value = (
                restriction(nodes[0], nodes[1], options, self.class_level) if nodes[1:] else value
            )
            if "gci_relation" in options:
                ends = (options["gci_relation"], options.get("gci_filler", "owl:Thing"))
                context = some(iri(ends[0]), iri(ends[1]), self.class_level)
        elif predicate == CHAIN and nodes[1:]:
            value = Items(tuple(nodes))
        elif tag.startswith("is_") and predicate == TYPE:
            value = None if is_denied(tag, text) else FLAGS[tag[3:]]
        notes = self.ids.notes(tuple(q for q in qualifiers if q[0] not in LOGICAL_QUALIFIERS))
        notes += [REVERSIBLE] * (tag == "equivalent_to_chain")
        return predicate or nodes[0], value, context, (blank(notes),) if notes else ()


def is_denied(tag: str, raw: str) -> bool:
    """A flag that is not true states no axiom, and so only annotates."""
    return tag[3:] in FLAGS and value_of(raw)[0].lower() not in ("true", "yes", "1")
