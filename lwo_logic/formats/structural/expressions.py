"""The nodes of a graph as OWL's class expressions, data ranges, properties and individuals."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import count
from typing import TypeVar

from ...model.iris import OWL, THING
from ...model.statements import Blank, Items, Node, Statement, is_iri
from ..vocabulary import (
    ANNOTATION,
    AXIOM,
    COMPLEMENT,
    FIRST,
    INTERSECTION,
    INVERSE,
    LITERAL,
    ON_PROPERTY,
    ONLY,
    REIFIED,
    REST,
    SOME,
    STRUCTURE,
    TYPE,
    UNION,
    is_literal,
    literal_parts,
    members,
)
from .kinds import Kinds
from .terms import Call, Entity, Term, call, order, unordered

_LABELS = map("_:nested{}".format, count())  # stand-ins, until all are numbered
T = TypeVar("T")
MAX_NUMBER = 2**31 - 1  # other tools keep a cardinality in 32 bits
_QUANTIFIERS = {SOME: "SomeValuesFrom", ONLY: "AllValuesFrom"}
_BOUNDS = {
    f"{OWL}{word}ardinality": f"{bound}Cardinality"
    for bound, words in (
        ("Min", ("minC", "minQualifiedC")),
        ("Max", ("maxC", "maxQualifiedC")),
        ("Exact", ("c", "qualifiedC")),
    )
    for word in words
}
_ON_CLASS, _ON_DATA = OWL + "onClass", OWL + "onDataRange"


class NotOwl(Exception):
    """RDF allows this, but OWL has no structure for it."""


class Expressions:
    def __init__(self, kinds: Kinds, losses: Counter[str]) -> None:
        self.kinds, self.losses = kinds, losses
        self.waiting: list[Statement] = []  # what is said inside the anonymous individuals met

    def of_class(self, node: Node) -> Term:
        return self.expression(node, "Object")

    def expression(self, node: Node, kind: str) -> Term:
        """A class expression if the kind is Object, and a data range if it is Data."""
        if not isinstance(node, Blank):
            return Entity("Class" if kind == "Object" else "Datatype", iri(node))
        if role := node.get(ON_PROPERTY):
            require(kind == "Object")
            own = self._own(node)
            require(len(dict(own)) == len(own))
            said = [pair for pair in own if pair[0] not in (ON_PROPERTY, _ON_CLASS, _ON_DATA)]
            parts = [self._restriction(node, role, *pair) for pair in said]
        elif base := node.get(OWL + "onDatatype"):
            require(kind == "Data")
            facets = each(node.get(OWL + "withRestrictions"), _facet)
            return call("DatatypeRestriction", Entity("Datatype", iri(base)), *sum(facets, ()))
        else:
            parts = [self._constructed(kind, *pair) for pair in self._own(node)]
        require(parts)
        return _joined(kind + "IntersectionOf", parts)

    def _own(self, node: Blank) -> list[tuple[str, Node]]:
        own = [pair for pair in node.pairs if pair[0].startswith(OWL)]
        others = sum(key != TYPE for key, _ in node.pairs) - len(own)
        self.losses["annotation inside an expression"] += others
        return own

    def _constructed(self, kind: str, key: str, value: Node) -> Term:
        if key in (COMPLEMENT, OWL + "datatypeComplementOf"):
            return call(kind + "ComplementOf", self.expression(value, kind))
        require(key in (INTERSECTION, UNION, OWL + "oneOf"))
        if members(value) == () and kind == "Object":
            return Entity("Class", THING if key == INTERSECTION else OWL + "Nothing")
        if key == OWL + "oneOf":
            return unordered(kind + "OneOf", each(value, lambda item: self.value(item, kind)))
        operands = each(value, lambda operand: self.expression(operand, kind))
        return _joined(kind + ("UnionOf" if key == UNION else "IntersectionOf"), operands)

    def _restriction(self, node: Blank, role: Node, key: str, value: Node) -> Term:
        if key == OWL + "hasSelf":
            require(_text(value) in ("true", "1"))
            return call("ObjectHasSelf", self.role(role))
        if key == OWL + "hasValue":
            kind = "Data" if is_literal(value) else "Object"
            return call(kind + "HasValue", self.role(role, kind), self.value(value, kind))
        filler = value if key in _QUANTIFIERS else node.get(_ON_CLASS) or node.get(_ON_DATA)
        is_data = self.kinds.of_property(role) == "Data" or (filler and self.kinds.is_data(filler))
        kind = "Data" if is_data and not node.get(_ON_CLASS) else "Object"
        parts = [self.role(role, kind), *([self.expression(filler, kind)] if filler else [])]
        if key in _QUANTIFIERS:
            return call(kind + _QUANTIFIERS[key], *parts)
        require(key in _BOUNDS and re.fullmatch(r"\s*\+?[0-9]{1,10}\s*", _text(value)))
        require((number := int(_text(value))) <= MAX_NUMBER)
        return call(kind + _BOUNDS[key], number, *parts[: 1 if filler in (THING, LITERAL) else 2])

    def role(self, node: Node, kind: str = "Object") -> Term:
        if isinstance(node, Blank) and kind == "Object":
            return call("ObjectInverseOf", Entity("ObjectProperty", iri(node.get(INVERSE))))
        return Entity(kind + "Property", iri(node))

    def value(self, node: Node, kind: str = "Object") -> Term:
        """An individual, a literal or an annotation's value, as the kind of property asks."""
        if isinstance(node, Blank):
            require(kind != "Data" and STRUCTURE.isdisjoint(key for key, _ in node.pairs))
            label = next(_LABELS)
            self.waiting += [(label, *pair) for pair in node.pairs]
            return label
        if isinstance(node, Items) or (
            kind != "Annotation" and is_literal(node) != (kind == "Data")
        ):
            raise NotOwl
        return Entity("NamedIndividual", node) if kind == "Object" and is_iri(node) else node

    def annotations(self, pairs: Sequence[tuple[str, Node]]) -> tuple[Call, ...]:
        found, inner = [], [v for k, v in pairs if k == ANNOTATION and isinstance(v, Blank)]
        for key, value in pairs:
            if key in (ANNOTATION, AXIOM, *REIFIED):
                self.losses["name of a set of annotations"] += key == AXIOM
                continue
            try:
                parts = Entity("AnnotationProperty", key), self.value(value, "Annotation")
            except NotOwl:
                self.losses["annotation whose value is a list or an expression"] += 1
                continue
            own = [n for n in inner if (n.get(REIFIED[1]), n.get(REIFIED[2])) == (key, value)]
            inner = [note for note in inner if note not in own]
            for note in own or [Blank(())]:
                nested = sorted(self.annotations(note.pairs), key=order)
                found.append(Call("Annotation", parts, tuple(nested)))
        self.losses["annotation on an annotation that is not there"] += len(inner)
        return tuple(found)


def require(condition: object) -> None:
    if not condition:
        raise NotOwl


def iri(node: Node | None) -> str:
    require(is_iri(node))
    return str(node)


def listed(node: Node | None) -> list[Node]:
    """The members of a list, whose cells may have a type, as those of a rule do."""
    found = []
    while isinstance(node, Blank) and (first := node.get(FIRST)):
        found.append(first)
        node = node.get(REST)
    if (rest := members(node)) is None:
        raise NotOwl
    return [*found, *rest]


def each(node: Node | None, convert: Callable[[Node], T]) -> list[T]:
    """What the members of a list become; OWL has no empty ones."""
    require(items := listed(node))
    return [convert(item) for item in items]


def _facet(node: Node) -> tuple[Term, ...]:
    if not (isinstance(node, Blank) and len(node.pairs) == 1 and is_literal(node.pairs[0][1])):
        raise NotOwl
    return node.pairs[0][0], str(node.pairs[0][1])


def _text(node: Node) -> str:
    require(is_literal(node))
    return literal_parts(str(node))[0]


def _joined(name: str, operands: list[Term]) -> Term:
    return unordered(name, operands) if operands[1:] else operands[0]
