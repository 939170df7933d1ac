"""Any class expression in the notation of .lwo, which is that of the description logics."""

from collections.abc import Mapping
from typing import Protocol

from . import expressions as ex
from .descriptions import BOTTOM, Role
from .iris import THING, XSD, local_name

SIGNS = {"≥": "minInclusive", ">": "minExclusive", "≤": "maxInclusive", "<": "maxExclusive"}
_FACETS = {XSD + facet: sign for sign, facet in SIGNS.items()}
_NUMBERS = {ex.MinCardinality: "≥", ex.MaxCardinality: "≤"}


class Naming(Protocol):
    """What names.Names lends to this module."""

    @property
    def ascii(self) -> bool: ...
    @property
    def symbol(self) -> Mapping[str, str]: ...
    def term(self, iri: str) -> str: ...
    def role(self, role: Role) -> str: ...
    def value(self, value: str) -> str: ...
    def dot(self, role: Role, filler: object) -> str: ...


def expression(e: ex.Expression, names: Naming) -> str:
    symbol = names.symbol
    match e:
        case str():
            return symbol["⊤"] if e == THING else symbol["⊥"] if e == BOTTOM else names.term(e)
        case ex.Junction(()) | ex.OneOf(()) | ex.MinCardinality(0):
            return symbol["⊥" if isinstance(e, ex.UnionOf | ex.OneOf) else "⊤"]
        case ex.Junction(operands):
            sign = symbol["⊓" if isinstance(e, ex.IntersectionOf) else "⊔"]
            return f" {sign} ".join(_part(part, names) for part in operands)
        case ex.ComplementOf(inner):
            return symbol["¬"] + operand(inner, names)
        case ex.OneOf(values):
            return f"{{{', '.join(map(names.value, values))}}}"
        case ex.HasValue(p, value):
            return expression(ex.SomeValuesFrom(p, ex.OneOf((value,))), names)
        case ex.HasSelf(p):
            return f"(self {names.role(p)})"
        case ex.SomeValuesFrom(Role() as p, filler):
            return symbol["∃"] + _restricted(p, filler, names)
        case ex.AllValuesFrom(Role() as p, filler):
            return f"{symbol['∀']}{names.role(p)}{names.dot(p, filler)}{operand(filler, names)}"
        case ex.Cardinality(n, p, filler):
            sign = symbol[_NUMBERS[type(e)]] if type(e) in _NUMBERS else "= "
            return f"({sign}{n} {_restricted(p, filler, names)})"
        case ex.DatatypeRestriction(datatype, facets):
            bounds = (f"{_facet(facet, names)} {names.value(bound)}" for facet, bound in facets)
            return operand(datatype, names) + f"[{', '.join(bounds)}]" * bool(facets)
        case ex.Malformed(_, guess) if guess:
            return expression(guess, names)
    return "[not OWL]"


def operand(e: ex.Expression, names: Naming) -> str:
    """In parentheses, where a sign before it could seem to take only a part."""
    has_filler = isinstance(e, ex.Quantified | ex.HasValue) and getattr(e, "filler", "") != THING
    text = _part(e, names)
    return f"({text})" if names.ascii and has_filler else text


def _part(e: ex.Expression, names: Naming) -> str:
    text = expression(e, names)
    return f"({text})" if isinstance(e, ex.Junction) and e.operands else text


def _restricted(p: Role, filler: ex.Expression, names: Naming) -> str:
    rest = "" if filler == THING else names.dot(p, filler) + operand(filler, names)
    return names.role(p) + rest


def _facet(iri: str, names: Naming) -> str:
    sign = _FACETS.get(iri)
    return names.symbol.get(sign, sign).strip() if sign else local_name(iri)
