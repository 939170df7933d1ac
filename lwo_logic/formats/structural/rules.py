"""The atoms of SWRL rules as terms."""

from collections.abc import Set

from ...model.statements import Blank, Node
from ..vocabulary import SWRL, TYPE, is_literal
from .expressions import Expressions, NotOwl, each, iri
from .terms import Call, Term, call

_BINARY = {"IndividualPropertyAtom": "Object", "DatavaluedPropertyAtom": "Data"}


def atom(node: Node, variables: Set[Node], expressions: Expressions) -> Call:
    def part(name: str) -> Node:
        if isinstance(node, Blank) and (found := node.get(name if name == TYPE else SWRL + name)):
            return found
        raise NotOwl

    def argument(value: Node) -> Term:
        if value in variables:
            return call("Variable", iri(value))
        return expressions.value(value, "Data" if is_literal(value) else "Object")

    name = iri(part(TYPE)).removeprefix(SWRL)
    if name == "BuiltinAtom":
        return call("BuiltInAtom", iri(part("builtin")), *each(part("arguments"), argument))
    first = argument(part("argument1"))
    if name == "ClassAtom":
        return call(name, expressions.of_class(part("classPredicate")), first)
    if name == "DataRangeAtom":
        return call(name, expressions.expression(part("dataRange"), "Data"), first)
    second = argument(part("argument2"))
    if name in ("SameIndividualAtom", "DifferentIndividualsAtom"):
        return call(name, first, second)
    if name not in _BINARY:
        raise NotOwl
    role = expressions.role(part("propertyPredicate"), _BINARY[name])
    return call(_BINARY[name] + "PropertyAtom", role, first, second)
