"""The classes and the properties that statements speak of."""

from collections.abc import Iterable
from operator import attrgetter
from typing import Any

from .descriptions import BOTTOM, Role
from .expressions import HasValue, OneOf, SomeValuesFrom
from .iris import THING, is_logical_property
from .statements import AmongIndividuals, ClassAssertion, Link, Statement, SubClassOf
from .structure import Structure, is_iri, within

# The parts that hold individuals, literals or RDF. Every other name is a class or a datatype.
_NO_TERMS = {"subject", "value", "values", "facets", "iri", "arguments", "node", "predicate"}


def signature(statements: Iterable[Statement]) -> tuple[set[str], set[str]]:
    """The classes and datatypes, and the properties, apart from OWL's own."""
    classes, roles = set[str](), set[Role]()
    every = list(statements)
    inclusions = [s for s in every if type(s) is SubClassOf]  # most of a large file
    waiting: list[Any] = [s for s in every if type(s) is not SubClassOf]
    waiting += {*map(attrgetter("sub"), inclusions), *map(attrgetter("sup"), inclusions)}
    for value in waiting:
        kind = type(value)
        if kind is str:
            classes.add(value)
        elif kind is SomeValuesFrom:
            waiting += value.property, value.filler
        elif kind is Role:
            roles.add(value)
        elif isinstance(value, tuple):
            waiting += value
        elif isinstance(value, Structure):
            waiting += [getattr(value, n) for n in value.__match_args__ if n not in _NO_TERMS]
    return classes - {THING, BOTTOM}, {iri for iri, _ in roles if is_logical_property(iri)}


def individuals_in(statements: Iterable[Statement]) -> set[str]:
    """The named ones."""
    found = set[object]()
    for part in within(*statements):
        if isinstance(part, ClassAssertion | Link | HasValue | OneOf | AmongIndividuals):
            found.update(getattr(part, name, None) for name in ("subject", "value"))
            found.update(getattr(part, "values", ()))
    return {str(name) for name in found if is_iri(name)}
