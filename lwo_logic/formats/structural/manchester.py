"""An axiom on one line, in the manner of the Manchester syntax, for proofs and reports."""

from collections.abc import Iterable
from typing import Any, cast

from ...model import expressions as ex
from ...model import statements as st
from ...model.descriptions import BOTTOM, Chain, Role
from ...model.iris import THING, is_standard, local_name
from ...model.literals import is_literal, literal_parts
from ...model.names import Names, quoted
from ...model.structure import is_anonymous, parts

# The word between the two parts of a statement, or between its two members.
_VERBS: dict[type, str] = {
    st.SubClassOf: "SubClassOf",
    st.EquivalentClasses: "EquivalentTo",
    st.DisjointClasses: "DisjointWith",
    st.DisjointUnion: "DisjointUnionOf",
    st.HasKey: "HasKey",
    st.SubPropertyOf: "SubPropertyOf",
    st.EquivalentProperties: "EquivalentTo",
    st.DisjointProperties: "DisjointWith",
    st.InverseProperties: "InverseOf",
    st.PropertyDomain: "Domain",
    st.PropertyRange: "Range",
    st.SameIndividual: "SameAs",
    st.DifferentIndividuals: "DifferentFrom",
}
_OF_SEVERAL: dict[type, str] = {
    st.DisjointClasses: "AllDisjointClasses",
    st.DisjointProperties: "AllDisjointProperties",
    st.DifferentIndividuals: "AllDifferent",
}
_RESTRICTIONS: dict[type, str] = {
    **{ex.SomeValuesFrom: "some", ex.AllValuesFrom: "only", ex.HasValue: "value"},
    **{ex.MinCardinality: "min", ex.MaxCardinality: "max", ex.ExactCardinality: "exactly"},
}
_FACETS = {"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}


def axiom_text(statement: st.Statement, names: Names) -> str:
    """
    >>> from lwo_logic.model.iris import BARE
    >>> some = ex.SomeValuesFrom(Role(BARE + "p"), BARE + "B")
    >>> axiom_text(st.SubClassOf(BARE + "A", some), Names({}))
    'A SubClassOf p some B'
    """
    return _Writer(names).statement(statement)


class _Writer:
    def __init__(self, names: Names) -> None:
        self._names = names

    def statement(self, statement: st.Statement) -> str:
        text, operand, kind = self._text, self._operand, type(statement)
        match statement:
            case st.SubPropertyOf(Chain(links), q):
                return f"{operand(q)} SubPropertyChain {text(links)}"
            case st.ClassAssertion(e, individual):
                return f"{text(individual)} Type {text(e)}"
            case st.PropertyAssertion(p, subject, value):
                return f"{text(subject)} {operand(p)} {text(value)}"
            case st.DLSafeRule(body, head):
                return f"Rule: {self._atoms(body)} -> {self._atoms(head)}"
            case st.NonOwl(subject, predicate, value):
                name = local_name(predicate)
                verb = name[:1].upper() + name[1:] if is_standard(predicate) else text(predicate)
                return f"{operand(subject)} {verb} {text(value)}"
        own = parts(statement)
        own = list(own[0]) if type(own[0]) is tuple and not own[1:] else own
        if kind in _VERBS and len(own) == 2:
            return f"{operand(own[0])} {_VERBS[kind]} {text(own[1])}"
        return f"{_OF_SEVERAL.get(kind, kind.__name__)}({text(tuple(own))})"

    def _atoms(self, atoms: Iterable[st.Statement]) -> str:
        def atom(first: object, *rest: object) -> str:
            return f"{self._operand(first)}({self._text(rest)})"

        return ", ".join(
            f"{_VERBS[type(a)]}({self._text(a.values)})"
            if isinstance(a, st.AmongIndividuals)
            else atom(*parts(a))
            for a in atoms
        )

    def _operand(self, value: object) -> str:
        text = self._text(value)
        is_simple = isinstance(value, str | ex.DatatypeRestriction) or text[:1] in "[{"
        return (
            text if is_simple or (isinstance(value, Role) and not value.inverted) else f"({text})"
        )

    def _text(self, value: object) -> str:
        text, operand = self._text, self._operand
        match value:
            case str() if is_literal(value):
                lexical, _, datatype = literal_parts(value)
                return lexical if datatype and lexical.isalnum() else quoted(lexical)
            case str():
                return "[]" if is_anonymous(value) else self._names.term(value)
            case Role(iri, inverted):
                return "inverse " * inverted + text(iri)
            case st.Variable(iri):
                return f"?{local_name(iri)}"
            case ex.Junction(operands):
                word = " and " if isinstance(value, ex.IntersectionOf) else " or "
                return word.join(map(operand, operands)) or text(
                    THING if word == " and " else BOTTOM
                )
            case ex.ComplementOf(inner):
                return f"not {operand(inner)}"
            case ex.OneOf(values):
                return f"{{{text(values)}}}"
            case ex.Quantified(p, filler) | ex.HasValue(p, filler):
                return f"{operand(p)} {_RESTRICTIONS[type(value)]} {operand(filler)}"
            case ex.DataProperties(properties):
                return text(properties)
            case ex.HasSelf(p):
                return f"{operand(p)} Self"
            case ex.Cardinality(n, p, filler):
                counted = f" {operand(filler)}" * (filler != THING)
                return f"{operand(p)} {_RESTRICTIONS[type(value)]} {n}{counted}"
            case ex.DatatypeRestriction(datatype, facets):
                bounds = (
                    f"{_FACETS.get(local_name(k), local_name(k))} {text(v)}" for k, v in facets
                )
                return f"{operand(datatype)}[{', '.join(bounds)}]"
            case ex.Malformed(node, guess):
                return text(guess or node)
            case tuple() if type(value) is tuple:
                return ", ".join(map(text, value))
        # What is left is RDF: a blank node with its predicates and objects, or a list.
        (content,) = cast(tuple[tuple[Any, ...]], value)
        if all(type(pair) is tuple for pair in content):
            return f"[{'; '.join(f'{self._names.name(k)} {text(v)}' for k, v in content)}]"
        return text(content)
