"""The logical OBO tags, as OWL statements."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..errors import LwoError
from ..model.iris import OWL, XSD
from ..model.statements import Blank, Items, Node, Statement, blank
from .obo_values import Identifiers, value_of
from .terms import (
    CLASS,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    EQUIVALENT_PROPERTY,
    INTERSECTION,
    INVERSE,
    ON_PROPERTY,
    ONLY,
    RANGE,
    RESTRICTION,
    SOME,
    SUBCLASS,
    SUBPROPERTY,
    TYPE,
    UNION,
    literal,
)

_CHAIN = OWL + "propertyChainAxiom"
_FLAGS = ("functional", "inverse_functional", "symmetric", "asymmetric", "transitive", "reflexive")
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
        **dict.fromkeys(("transitive_over", "holds_over_chain", "equivalent_to_chain"), _CHAIN),
        **{f"is_{flag}": TYPE for flag in _FLAGS},
    },
    "Instance": {"instance_of": TYPE, "relationship": ""},
}
_BOUNDS = {
    "cardinality": "qualified",
    "minCardinality": "minQualified",
    "maxCardinality": "maxQualified",
}
_LOGICAL_QUALIFIERS = {*_BOUNDS, "all_some", "all_only", "gci_relation", "gci_filler"}


class Tagged(NamedTuple):
    number: int
    tag: str
    raw: str


class Stanzas(NamedTuple):
    """What the stanzas of one file share."""

    file: str
    ids: Identifiers
    class_level: set[str]  # the relations that join the classes themselves, not their members

    def axioms(
        self, kind: str, subject: str, lines: list[Tagged]
    ) -> Iterator[tuple[Statement, int, tuple[Blank, ...]]]:
        """The statements of a stanza's logical lines, each with its line and its annotations."""
        operands: dict[str, list[tuple[int, Node, list[tuple[str, Node]]]]] = {}
        for line in lines:
            predicate = LOGICAL[kind][line.tag]
            text, qualifiers = value_of(line.raw)
            words, options = text.split(), dict(qualifiers)
            notes = self.ids.notes(tuple(q for q in qualifiers if q[0] not in _LOGICAL_QUALIFIERS))
            annotations = (blank(notes),) if notes else ()
            self._check(line, words)
            nodes = [self.ids.iri(word) for word in words]
            left: Node = subject
            value: Node = nodes[-1]
            if kind == "Term":
                value = self._restriction(nodes[0], nodes[1], options) if nodes[1:] else value
                if "gci_relation" in options:
                    ends = (options["gci_relation"], options.get("gci_filler", "owl:Thing"))
                    context = self._restriction(self.ids.iri(ends[0]), self.ids.iri(ends[1]), {})
                    left = _class(INTERSECTION, [subject, context])
            elif predicate == _CHAIN:
                value = Items(tuple(nodes if nodes[1:] else [subject, *nodes]))
            elif line.tag.startswith("is_") and predicate == TYPE:
                value = f"{OWL}{line.tag[3:].title().replace('_', '')}Property"
            if predicate in (INTERSECTION, UNION):
                operands.setdefault(predicate, []).append((line.number, value, notes))
            elif words != ["false"]:
                yield (left, predicate or nodes[0], value), line.number, annotations
        for constructor, parts in operands.items():
            notes = [note for part in parts for note in part[2]]
            definition = _class(constructor, [part[1] for part in parts])
            # One intersection_of line alone is not valid OBO; it is safe to take it as an is_a.
            statement = (
                (subject, EQUIVALENT, definition) if parts[1:] else (subject, SUBCLASS, parts[0][1])
            )
            is_lone_union = constructor == UNION and not parts[1:]
            yield (
                statement[::-1] if is_lone_union else statement,
                parts[0][0],
                (blank(notes),) if notes else (),
            )

    def _check(self, line: Tagged, words: list[str]) -> None:
        two = ("relationship", "holds_over_chain", "equivalent_to_chain")
        sizes = (2,) if line.tag in two else (1, 2) if line.tag == "intersection_of" else (1,)
        if len(words) not in sizes:
            raise LwoError(
                f"{self.file}:{line.number}: bad OBO: {line.tag} takes "
                f"{' or '.join(map(str, sizes))} identifier(s), but has {len(words)}"
            )

    def _restriction(self, relation: str, filler: str, options: Mapping[str, str]) -> Node:
        def restriction(*pairs: tuple[str, Node]) -> Node:
            return blank([(TYPE, RESTRICTION), (ON_PROPERTY, relation), *pairs])

        parts = [
            restriction(
                (f"{OWL}{name}Cardinality", literal(options[key], XSD + "nonNegativeInteger")),
                (OWL + "onClass", filler),
            )
            for key, name in _BOUNDS.items()
            if key in options
        ]
        if options.get("all_only") == "true":
            parts.append(restriction((ONLY, filler)))
        if options.get("all_some") == "true" or not parts:
            is_value = relation in self.class_level
            parts.append(restriction((OWL + "hasValue" if is_value else SOME, filler)))
        return _class(INTERSECTION, parts) if parts[1:] else parts[0]


def _class(constructor: str, operands: list[Node]) -> Blank:
    return blank([(TYPE, CLASS), (constructor, Items(tuple(operands)))])
