"""A relation, a filler and their qualifiers as a class expression, and back."""

import re
from collections.abc import Mapping, Sequence, Set

from ...model.iris import OWL, THING, XSD
from ...model.statements import Blank, Items, Node, blank, canonical
from ..vocabulary import (
    CLASS,
    COMPLEMENT,
    INTERSECTION,
    ON_PROPERTY,
    ONLY,
    RESTRICTION,
    SOME,
    TYPE,
    is_literal,
    literal,
    literal_parts,
    members,
)

_VALUE, _ON_CLASS = OWL + "hasValue", OWL + "onClass"
# Each qualifier is also the name of OWL's unqualified predicate; this is the qualified one.
_BOUNDS = {
    "cardinality": OWL + "qualifiedCardinality",
    "minCardinality": OWL + "minQualifiedCardinality",
    "maxCardinality": OWL + "maxQualifiedCardinality",
}
_QUALIFIER = {iri: name for name, qualified in _BOUNDS.items() for iri in (OWL + name, qualified)}
LOGICAL_QUALIFIERS = {*_BOUNDS, "all_some", "all_only", "gci_relation", "gci_filler"}

Link = tuple[Node, Node, dict[str, str]]


def joined(constructor: str, operands: Sequence[Node]) -> Blank:
    return blank([(TYPE, CLASS), (constructor, Items(tuple(operands)))])


def some(relation: Node, filler: Node, class_level: Set[str] = frozenset()) -> Blank:
    return _on(relation, (_VALUE if relation in class_level else SOME, filler))


def restriction(
    relation: Node, filler: Node, options: Mapping[str, str], class_level: Set[str]
) -> Blank:
    """As the OBO 1.4 specification has it, a number overrides the other qualifiers."""
    options = {
        name: re.sub("^[+0]+(?=[0-9])", "", v.strip().lower()) for name, v in options.items()
    }
    bounds = {name: options[name] for name in _BOUNDS if name in options}
    if "cardinality" in bounds:
        bounds = {"cardinality": bounds["cardinality"]}
    if "0" in (bounds.get("cardinality"), bounds.get("maxCardinality")) and filler != THING:
        return _on(relation, (ONLY, blank([(TYPE, CLASS), (COMPLEMENT, filler)])))
    parts = []
    for name, text in bounds.items():
        number = literal(text, XSD + "nonNegativeInteger")
        qualified = [(_BOUNDS[name], number), (_ON_CLASS, filler)]
        parts.append(_on(relation, *([(OWL + name, number)] if filler == THING else qualified)))
    if not parts and options.get("all_only") == "true":
        parts = [some(relation, filler)] * (options.get("all_some") == "true")
        parts.append(_on(relation, (ONLY, filler)))
    parts = parts or [some(relation, filler, class_level)]
    return joined(INTERSECTION, parts) if parts[1:] else parts[0]


def link_of(node: Blank, class_level: Set[str]) -> Link | None:
    """The arguments for which `restriction` gives this expression, if there are any."""
    relation: Node = ""
    filler: Node = THING
    options = {}
    for part in members(node.get(INTERSECTION)) or [node]:
        for key, value in part.pairs if isinstance(part, Blank) else ():
            if key == ON_PROPERTY:
                relation = value
            elif key in _QUALIFIER and is_literal(value):
                options[_QUALIFIER[key]] = literal_parts(str(value))[0]
            elif key == ONLY and isinstance(value, Blank):
                filler, options["cardinality"] = value.get(COMPLEMENT) or value, "0"
            elif key in (SOME, ONLY, _VALUE, _ON_CLASS):
                filler = value
                options |= {"all_only" if key == ONLY else "all_some": "true"}
    if "all_only" not in options:
        options.pop("all_some", None)
    if not all(
        v == "true" or (v.isascii() and v.isdigit() and len(v) < 10) for v in options.values()
    ):
        return None
    again = restriction(relation, filler, options, class_level)
    is_same = again == node or canonical(("", "", again)) == canonical(("", "", node))
    return (relation, filler, options) if is_same else None


def _on(relation: Node, *pairs: tuple[str, Node]) -> Blank:
    return blank([(TYPE, RESTRICTION), (ON_PROPERTY, relation), *pairs])
