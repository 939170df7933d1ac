"""Lightweight inclusions as the OWL statements that people expect."""

from collections.abc import Set

from ..formats.vocabulary import (
    CLASS,
    COMPLEMENT,
    DISJOINT,
    DOMAIN,
    EQUIVALENT,
    FUNCTIONAL,
    INVERSE,
    INVERSE_FUNCTIONAL,
    LITERAL,
    ON_PROPERTY,
    RANGE,
    RESTRICTION,
    SOME,
    SUBCLASS,
    TYPE,
    literal,
)
from ..model.descriptions import BOTTOM, AtLeast, Description, Inclusion, Not, basic
from ..model.iris import OWL, THING, XSD, is_datatype
from ..model.statements import Node, Statement, blank


def idiom(inclusion: Inclusion, sign: str, data: Set[str]) -> Statement | None:
    """None if OWL cannot say it: of data values it can only give a range or a key."""
    e, f = inclusion
    if isinstance(e, str) and is_datatype(e) and f == BOTTOM:
        return None
    if isinstance(e, AtLeast) and e.n == 2 and f == BOTTOM:
        return e.role.iri, TYPE, INVERSE_FUNCTIONAL if e.role.inverted else FUNCTIONAL
    if isinstance(e, AtLeast) and e.n == 1 and sign == "⊑":
        if is_value(f, data) or (is_value(e, data) and not (isinstance(f, str) and f != BOTTOM)):
            return None
        return e.role.iri, RANGE if e.role.inverted else DOMAIN, _expression(f, data)
    if is_value(e, data) or is_value(f, data):
        return None
    if isinstance(f, Not) and isinstance(f.basic, str):
        return _expression(e, data), DISJOINT, f.basic
    return _expression(e, data), SUBCLASS if sign == "⊑" else EQUIVALENT, _expression(f, data)


def is_value(e: Description, data: Set[str]) -> bool:
    e = basic(e)
    return isinstance(e, AtLeast) and e.role.inverted and e.role.iri in data


def datatype_ranges(constraints: Set[Inclusion]) -> set[str]:
    """The properties whose range is a datatype, and which therefore hold data."""
    return {
        e.role.iri
        for e, f in constraints
        if isinstance(e, AtLeast) and e.role.inverted and isinstance(f, str) and is_datatype(f)
    }


def _expression(e: Description, data: Set[str]) -> Node:
    inner = basic(e)
    # ¬∃p is no "max 0", which OWL DL would refuse for a transitive p.
    if isinstance(e, Not) and (isinstance(inner, str) or inner.n == 1):
        return blank([(TYPE, CLASS), (COMPLEMENT, _expression(inner, data))])
    if isinstance(inner, str):
        return inner
    n, (iri, inverted) = inner
    if isinstance(e, Not):
        bound = OWL + "maxCardinality", literal(str(n - 1), XSD + "nonNegativeInteger")
    elif n > 1:
        bound = OWL + "minCardinality", literal(str(n), XSD + "nonNegativeInteger")
    else:
        bound = SOME, LITERAL if iri in data else THING
    role = blank([(INVERSE, iri)]) if inverted else iri
    return blank([(TYPE, RESTRICTION), (ON_PROPERTY, role), bound])
