"""The values that literals stand for, so that "1"^^xsd:int and "01"^^xsd:integer are one."""

import base64
import math
import re
import struct
from contextlib import suppress
from datetime import date, timedelta
from fractions import Fraction
from typing import Any, NamedTuple

from .iris import LITERAL, OWL, RDF, XSD
from .literals import literal, literal_parts


class Value(NamedTuple):
    """Values of different kinds are different. The key tells those of one kind apart."""

    kind: str  # one of the constants below, or the IRI of any other datatype
    key: Any


NUMBER, IRRATIONAL, STRING, TAGGED = "number", "irrational", "string", RDF + "langString"
BOOLEAN, FLOAT, DOUBLE, TIME = (XSD + n for n in ("boolean", "float", "double", "dateTime"))
URI, HEX, BASE64 = (XSD + name for name in ("anyURI", "hexBinary", "base64Binary"))
ILL_TYPED = "ill-typed"  # such as "ten"^^xsd:integer, which is in no datatype

# The least and the greatest value of each type of integer, where it has one.
INTEGERS: dict[str, tuple[int | None, int | None]] = {
    XSD + "integer": (None, None),
    **{XSD + "nonNegativeInteger": (0, None), XSD + "positiveInteger": (1, None)},
    **{XSD + "nonPositiveInteger": (None, 0), XSD + "negativeInteger": (None, -1)},
}
for _name, _bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64)):
    INTEGERS[XSD + _name] = -(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1
    INTEGERS[f"{XSD}unsigned{_name.title()}"] = 0, 2**_bits - 1

# The characters with which a name of XML may start, but for the colon; and those that may follow.
_START = r"A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
_START += r"\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
_LATER = _START + r"0-9.\xb7\u0300-\u036f\u203f\u2040-"
# The types of string, each inside the one before it.
STRINGS = {
    XSD + "string": r"(?s).*",
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(?:[^\t\n\r ]++(?: [^\t\n\r ]++)*+)?",
    XSD + "NMTOKEN": f"[:{_LATER}]+",
    XSD + "Name": f"[:{_START}][:{_LATER}]*",
    XSD + "NCName": f"[{_START}][{_LATER}]*",
    XSD + "language": r"[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*+",
}
OWL_DATATYPES = {
    *INTEGERS,
    *STRINGS,
    BOOLEAN,
    FLOAT,
    DOUBLE,
    TIME,
    TIME + "Stamp",
    URI,
    HEX,
    BASE64,
}
OWL_DATATYPES |= {XSD + "decimal", OWL + "real", OWL + "rational", LITERAL, TAGGED}
OWL_DATATYPES |= {RDF + "PlainLiteral", RDF + "XMLLiteral"}
# With the others of XML Schema that real files often use.
DATATYPES = OWL_DATATYPES | {XSD + name for name in ("date", "time", "gYear", "duration")}
_DECIMAL = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_TIME = re.compile(
    r"(-?\d{4,})-(\d\d)-(\d\d)T([01]\d|2[0-4]):([0-5]\d):([0-5]\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d)?"
)
_FORMATS = {FLOAT: ("f", "i"), DOUBLE: ("d", "q")}
_DAY = 86_400
# The calendar repeats after 400 years, which have so many days. Python's has years 1 to 9999 only.
_ERA, _ERA_DAYS = 400, 146_097


def value_of(spelled: str) -> Value:
    """
    >>> value_of(literal("01", XSD + "int")) == value_of(literal("1.0", XSD + "decimal"))
    True
    """
    text, language, datatype = literal_parts(spelled)
    if datatype == RDF + "PlainLiteral" and "@" in text:
        (text, _, language), datatype = text.rpartition("@"), None
    if not datatype:
        return Value(TAGGED, (text, language.lower())) if language else Value(STRING, text)
    with suppress(ValueError, ZeroDivisionError):
        if found := _typed(text if datatype in STRINGS else text.strip(), datatype):
            return found
    return Value(ILL_TYPED, spelled)


def _typed(text: str, datatype: str) -> Value | None:
    if datatype in STRINGS:
        return Value(STRING, text) if re.fullmatch(STRINGS[datatype], text) else None
    if datatype in INTEGERS:
        is_integer = re.fullmatch("[+-]?[0-9]+", text) and is_between(
            int(text), *INTEGERS[datatype]
        )
        return Value(NUMBER, Fraction(text)) if is_integer else None
    if datatype in (XSD + "decimal", OWL + "rational"):
        form = _DECIMAL if datatype.startswith(XSD) else "[+-]?[0-9]+/[0-9]+"
        return Value(NUMBER, Fraction(text)) if re.fullmatch(form, text) else None
    if datatype in _FORMATS:
        is_float = re.fullmatch(f"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|[+-]?INF|NaN", text)
        return Value(datatype, place_of(float(text), datatype)) if is_float else None
    if datatype == BOOLEAN:
        return Value(BOOLEAN, ["false", "true", "0", "1"].index(text) % 2 == 1)
    if datatype in (TIME, TIME + "Stamp"):
        return _time(text, needs_zone=datatype != TIME)
    if datatype in (HEX, BASE64):
        digits = "".join(text.split())
        decoded = bytes.fromhex(digits) if datatype == HEX else base64.b64decode(digits, None, True)
        return Value(datatype, decoded)
    return Value(datatype, _canonical_xml(text) if datatype == RDF + "XMLLiteral" else text)


def _canonical_xml(text: str) -> str:
    """The order of attributes and the spaces in a tag are no part of the value."""
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        return canonicalize(f"<a>{text}</a>", with_comments=True)[len("<a>") : -len("</a>")]
    except ParseError:  # as with a prefix that the file declares further out
        return text


def is_between(n: Fraction | int, least: int | None, greatest: int | None) -> bool:
    return (least is None or n >= least) and (greatest is None or n <= greatest)


def place_of(number: float, kind: str) -> int | None:
    """Numbers the floats in their order, with 0 at 0 and -0 at -1. NaN has no place."""
    if math.isnan(number):
        return None
    as_float, as_integer = _FORMATS[kind]
    try:
        (place,) = struct.unpack(f"<{as_integer}", struct.pack(f"<{as_float}", abs(number)))
    except OverflowError:
        return place_of(math.copysign(math.inf, number), kind)
    return int(place if math.copysign(1, number) > 0 else -1 - place)


def float_at(place: int | None, kind: str) -> float:
    if place is None:
        return math.nan
    as_float, as_integer = _FORMATS[kind]
    (size,) = struct.unpack(f"<{as_float}", struct.pack(f"<{as_integer}", max(place, -1 - place)))
    return float(size if place >= 0 else -size)


def _time(text: str, needs_zone: bool) -> Value | None:
    """The key is the instant in seconds, and the zone in minutes if there is one."""
    found = _TIME.fullmatch(text)
    if not found or (needs_zone and not found[7]):
        return None
    year, month, day, hour, minute = map(int, found.groups()[:5])
    zone = None if not found[7] else 0
    if found[7] and found[7] != "Z":
        zone = int(f"{found[7][0]}1") * (60 * int(found[7][1:3]) + int(found[7][4:]))
    minutes = 60 * hour + minute - (zone or 0)
    eras, year = divmod(year - 1, _ERA)
    days = date(year + 1, month, day).toordinal() + eras * _ERA_DAYS
    seconds = days * _DAY + 60 * minutes + Fraction(found[6])
    return Value(TIME, (seconds, zone))


def literal_of(value: Value) -> str:
    """A literal for the value. An irrational number has none, and is written as n + √2/m."""
    kind, key = value
    if kind == NUMBER:
        if key.denominator == 1:
            return literal(str(key), XSD + "integer")
        decimal = _decimal(key)
        return literal(decimal, XSD + "decimal") if decimal else literal(str(key), OWL + "rational")
    if kind == IRRATIONAL:
        return literal(f"{key} + √2/{key.denominator**2 * 10**6}", OWL + "real")
    if kind in _FORMATS:
        text = repr(float_at(key, kind)).replace("inf", "INF").replace("nan", "NaN")
        return literal(text, kind)
    if kind == TIME:
        return literal(_time_text(*key), TIME)
    if kind in (HEX, BASE64):
        return literal(key.hex() if kind == HEX else base64.b64encode(key).decode(), kind)
    if kind == TAGGED:
        return literal(key[0], language=key[1])
    if kind == BOOLEAN:
        return literal(str(key).lower(), kind)
    return str(key) if kind == ILL_TYPED else literal(key, None if kind == STRING else kind)


def is_decimal(number: Fraction) -> bool:
    return pow(10, number.denominator.bit_length(), number.denominator) == 0


def _decimal(number: Fraction) -> str | None:
    if not is_decimal(number):
        return None
    places = number.denominator.bit_length()
    digits = str(abs(number) * 10**places).rjust(places + 1, "0")
    return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:].rstrip('0') or 0}"


def _time_text(instant: Fraction, zone: int | None) -> str:
    days, seconds = divmod(instant + 60 * (zone or 0), _DAY)
    eras, days = divmod(days - 1, _ERA_DAYS)
    day = date.min + timedelta(days)
    year = day.year + eras * _ERA
    minutes, seconds = divmod(seconds, 60)
    whole, _, fraction = str(_decimal(seconds)).removesuffix(".0").partition(".")
    clock = f"{minutes // 60:02}:{minutes % 60:02}:{whole:0>2}{'.' * bool(fraction)}{fraction}"
    offset = f"{'-' if zone < 0 else '+'}{abs(zone) // 60:02}:{abs(zone) % 60:02}" if zone else "Z"
    return f"{'-' * (year < 0)}{abs(year):04}-{day:%m-%d}T{clock}{'' if zone is None else offset}"
