"""Whether a value is in a datatype, within its bounds."""

import operator
import re
from fractions import Fraction
from functools import lru_cache

from . import values
from .expressions import DatatypeRestriction, Expression, OneOf
from .iris import LITERAL, OWL, RDF, XSD
from .values import INTEGERS, STRINGS, Value, value_of

BOUNDS = {
    XSD + "minInclusive": operator.ge,
    XSD + "minExclusive": operator.gt,
    XSD + "maxInclusive": operator.le,
    XSD + "maxExclusive": operator.lt,
}
LENGTHS = {
    XSD + "length": operator.eq,
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
}
PATTERN, LANGUAGE = XSD + "pattern", RDF + "langRange"
# A time without a zone may be this many seconds before or after the same time in Greenwich.
ZONES = 14 * 3600

_NUMBERS = {*INTEGERS, XSD + "decimal", OWL + "rational", OWL + "real"}
_ORDERED = {values.NUMBER, values.FLOAT, values.DOUBLE, values.TIME}
_TEXTS = {values.STRING, values.TAGGED, values.URI}
# Python reads these parts of a pattern otherwise than XML Schema does, or may take forever on them.
_UNSAFE = re.compile(r"\\[^-nrtdD\\|.?*+(){}\[\]^]|-\[|\(\?|[*+}|][^(]*\)[*+{]|[$]|(?<!\[)\^")
_DOT_OR_QUOTED = re.compile(r"\.|\\.|\[(?:\\.|[^\]\\])*+\]")


def kinds_in(datatype: str) -> tuple[str, ...]:
    """The kinds of value that a datatype has."""
    if datatype in _NUMBERS:
        return (values.NUMBER, values.IRRATIONAL) if datatype == OWL + "real" else (values.NUMBER,)
    if datatype in STRINGS or datatype == RDF + "PlainLiteral":
        return (values.STRING,) if datatype in STRINGS else (values.STRING, values.TAGGED)
    return (values.TIME if datatype == values.TIME + "Stamp" else datatype,)


def is_understood(restriction: DatatypeRestriction) -> bool:
    """Whether each facet fits the datatype, so that `contains` can judge it."""
    kind = kinds_in(restriction.datatype)[0] if isinstance(restriction.datatype, str) else ""

    def fits(facet: str, bound: Value) -> bool:
        if facet in BOUNDS:
            return kind in _ORDERED and bound.kind == kind and bound.key is not None
        if facet in LENGTHS:
            is_count = bound.kind == values.NUMBER and bound.key.denominator == 1
            return kind in (*_TEXTS, values.HEX, values.BASE64) and is_count and bound.key < 10**6
        if bound.kind != values.STRING or kind not in _TEXTS:
            return False
        return facet == LANGUAGE or (facet == PATTERN and _pattern(bound.key) is not None)

    return bool(kind) and all(fits(facet, value_of(bound)) for facet, bound in restriction.facets)


def contains(data_range: Expression, value: Value) -> bool:
    """The range is a datatype, a restriction of one that is understood, or a list of literals.

    >>> contains(XSD + "byte", value_of('"127"^^<' + XSD + 'long>'))
    True
    """
    if isinstance(data_range, OneOf):
        return value in map(value_of, data_range.values)
    if isinstance(data_range, DatatypeRestriction):
        facets = (_meets(value, facet, value_of(bound)) for facet, bound in data_range.facets)
        return contains(data_range.datatype, value) and all(facets)
    datatype, (kind, key) = str(data_range), value
    if kind not in kinds_in(datatype):
        return datatype == LITERAL
    if datatype in INTEGERS:
        return key.denominator == 1 and values.is_between(key, *INTEGERS[datatype])
    if datatype in STRINGS:
        return bool(re.fullmatch(STRINGS[datatype], key))
    if datatype == XSD + "decimal":
        return values.is_decimal(key)
    return datatype != values.TIME + "Stamp" or key[1] is not None


def _meets(value: Value, facet: str, bound: Value) -> bool:
    kind, key = value
    text = key[0] if kind == values.TAGGED else key
    if facet in LENGTHS:
        return bool(LENGTHS[facet](len(text), bound.key))
    if facet == PATTERN:
        return bool((pattern := _pattern(bound.key)) and pattern.fullmatch(text))
    if facet == LANGUAGE:
        wanted = bound.key.lower()
        return kind == values.TAGGED and (wanted == "*" or f"{key[1]}-".startswith(f"{wanted}-"))
    holds = BOUNDS[facet]
    if kind == values.TIME:
        return _is_in_order(facet, key, bound.key)
    if kind in (values.FLOAT, values.DOUBLE):
        return bool(holds(values.float_at(key, kind), values.float_at(bound.key, kind)))
    return bool(holds(key, bound.key))


def _is_in_order(facet: str, time: tuple[Fraction, object], bound: tuple[Fraction, object]) -> bool:
    """If just one of the two has a zone, the order must hold whatever zone the other has."""
    if (time[1] is None) == (bound[1] is None):
        return bool(BOUNDS[facet](time[0], bound[0]))
    return time[0] - ZONES > bound[0] if "min" in facet else time[0] + ZONES < bound[0]


@lru_cache(256)
def _pattern(text: str) -> re.Pattern[str] | None:
    # In XML Schema a dot matches neither of the two line ends.
    as_python = _DOT_OR_QUOTED.sub(lambda found: r"[^\n\r]" if found[0] == "." else found[0], text)
    try:
        return None if _UNSAFE.search(text) else re.compile(as_python)
    except (re.error, OverflowError, RecursionError):
        return None
