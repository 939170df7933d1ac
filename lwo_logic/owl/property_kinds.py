"""What OWL DL needs to know of a property, as far as the axioms that use it tell."""

from collections.abc import Iterator, Sequence, Set

from ..formats.vocabulary import (
    DATATYPE,
    EQUIVALENT_PROPERTY,
    ON_PROPERTY,
    ONLY,
    RANGE,
    SOME,
    SUBPROPERTY,
    TYPE,
    is_literal,
)
from ..model.iris import OWL, is_datatype
from ..model.statements import Blank, Items, Node, Statement

_FILLERS = (SOME, ONLY, OWL + "hasValue", OWL + "onDataRange")


def holding_data(untyped: Set[str], data: Set[str], statements: Sequence[Statement]) -> set[str]:
    """Those of the untyped properties that have literal values, or are akin to one that has."""
    found, akin = set[Node | None](data), []
    for subject, predicate, value in statements:
        if predicate in (SUBPROPERTY, EQUIVALENT_PROPERTY):
            akin += [(subject, value), (value, subject)]
        elif _is_data(value):
            found.add(subject if predicate == RANGE else predicate)
        for node in _blanks(subject, value):
            if any(_is_data(node.get(key)) for key in _FILLERS):
                found.add(node.get(ON_PROPERTY))
    while more := {q for p, q in akin if p in found and q in untyped} - found:
        found |= more
    return {iri for iri in untyped if iri in found}


def _is_data(node: Node | None) -> bool:
    if isinstance(node, Blank):
        return node.get(TYPE) == DATATYPE
    return isinstance(node, str) and (is_literal(node) or is_datatype(node))


def _blanks(*nodes: Node) -> Iterator[Blank]:
    for node in nodes:
        if isinstance(node, Items):
            yield from _blanks(*node.nodes)
        elif isinstance(node, Blank):
            yield node
            yield from _blanks(*(value for _, value in node.pairs))
