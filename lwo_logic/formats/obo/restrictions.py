"""A relation, a filler and their qualifiers as a class expression, and back."""

import re
from collections.abc import Set
from typing import NamedTuple

from ...model import expressions as ex
from ...model.descriptions import MAX_DIGITS, Role
from ...model.iris import THING
from ...model.statements import canonical
from ..rdf.expressions import without_number

_BOUNDS = {
    "cardinality": ex.ExactCardinality,
    "minCardinality": ex.MinCardinality,
    "maxCardinality": ex.MaxCardinality,
}
_QUALIFIERS: dict[type, str] = {kind: name for name, kind in _BOUNDS.items()}
LOGICAL_QUALIFIERS = {*_BOUNDS, "all_some", "all_only", "gci_relation", "gci_filler"}


class Relationship(NamedTuple):
    relation: str
    filler: str
    options: dict[str, str]


def some(relation: str, filler: str, class_level: Set[str]) -> ex.Expression:
    """A relation that is `class_level` leads to the class itself, and not to one of its members."""
    return (ex.HasValue if relation in class_level else ex.SomeValuesFrom)(Role(relation), filler)


def restriction(link: Relationship, class_level: Set[str]) -> ex.Expression:
    """As the OBO 1.4 specification has it, a number overrides the other qualifiers."""
    if not link.options:
        return some(link.relation, link.filler, class_level)
    relation, filler, role = link.relation, link.filler, Role(link.relation)
    options = {k: re.sub("^[+0]+(?=[0-9])", "", v.strip().lower()) for k, v in link.options.items()}
    bounds = {name: options[name] for name in _BOUNDS if name in options}
    if "cardinality" in bounds:
        bounds = {"cardinality": bounds["cardinality"]}
    if "0" in (bounds.get("cardinality"), bounds.get("maxCardinality")) and filler != THING:
        return ex.AllValuesFrom(role, ex.ComplementOf(filler))
    parts = [_bound(name, text, role, filler) for name, text in bounds.items()]
    if not parts and options.get("all_only") == "true":
        parts = [ex.SomeValuesFrom(role, filler)] * (options.get("all_some") == "true")
        parts.append(ex.AllValuesFrom(role, filler))
    parts = parts or [some(relation, filler, class_level)]
    return ex.IntersectionOf(tuple(parts)) if parts[1:] else parts[0]


def _bound(name: str, text: str, role: Role, filler: str) -> ex.Expression:
    if not (text.isascii() and text.isdigit() and len(text) < MAX_DIGITS):
        return without_number(_BOUNDS[name], text, role, filler)
    return _BOUNDS[name](int(text), role, filler)


def relationship(e: ex.Expression, class_level: Set[str]) -> Relationship | None:
    """The line for which `restriction` gives this expression, if there is one."""
    role: object = None
    filler: object = None
    options = {}
    for part in e.operands if isinstance(e, ex.IntersectionOf) else [e]:
        match part:
            case ex.Cardinality(n, role, filler) if n < 10**9:
                options[_QUALIFIERS[type(part)]] = str(n)
            case ex.AllValuesFrom(role, ex.ComplementOf(filler)):
                options["cardinality"] = "0"
            case ex.Quantified(role, filler) | ex.HasValue(role, filler):
                options["all_only" if isinstance(part, ex.AllValuesFrom) else "all_some"] = "true"
    if "all_only" not in options:
        options.pop("all_some", None)
    if not (isinstance(role, Role) and isinstance(filler, str)):
        return None
    again = restriction(link := Relationship(role.iri, filler, options), class_level)
    return link if again == e or canonical(again) == canonical(e) else None
