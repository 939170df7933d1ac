"""Spells axioms in functional syntax, each with its place in the order that the OWL API has."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...model import expressions as ex
from ...model import statements as st
from ...model.axioms import Annotation, Annotations
from ...model.descriptions import BOTTOM, Chain, Role
from ...model.iris import STANDARD, THING, is_reserved
from ...model.kinds import Kinds
from ...model.literals import is_literal, literal_parts
from ...model.statements import Entity
from ...model.structure import is_iri
from ..contents import Losses
from ..references import bracketed, valid
from .order import RANK, Key, leaf_order

MAX_NUMBER = 2**31 - 1  # other tools keep a cardinality in 32 bits
_PREFIX = re.compile(r"(?a)(?:[A-Za-z](?:[\w.-]*[\w-])?)?")
_LOCAL = r"(?a:[A-Za-z_](?:[\w.-]*[\w-])?)"


class NoSpelling(Exception):
    """OWL 2 has no structure for it."""


class Term(NamedTuple):
    key: Key
    text: str
    owner: object = None  # the entity, or else the IRI, under which it is listed


def _require(condition: object) -> None:
    if not condition:
        raise NoSpelling


def _form(name: str, parts: Sequence[Term], notes: Sequence[Term] = (), rank: str = "") -> Term:
    words = [part.text for part in (*notes, *parts)]
    keys = [part.key for part in parts]
    if name.endswith(("Assertion", "Cardinality")):  # by subject, or by property, first
        keys[:2] = keys[1::-1]
    elif name == "DLSafeRule":
        words[-2:] = [words[-2] + words[-1]]
    key = RANK.get(rank or name, len(RANK)), tuple(keys), tuple([note.key for note in notes])
    return Term(key, f"{name}({' '.join(words)})")


def _sorted(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: term.key)


class Spelling:
    def __init__(
        self, prefixes: Mapping[str, str], kinds: Kinds, labels: Iterable[str], losses: Losses
    ) -> None:
        """`labels` are those of the anonymous individuals."""
        usable = {n: ns for n, ns in prefixes.items() if _PREFIX.fullmatch(n) and valid(ns) == ns}
        usable |= {**STANDARD, "xml": "http://www.w3.org/XML/1998/namespace"}
        self.prefixes = {name: usable[name] for name in sorted(usable, key=lambda n: (len(n), n))}
        self._names = {namespace: name for name, namespace in self.prefixes.items()}
        namespaces = "|".join(map(re.escape, sorted(self._names, key=len, reverse=True)))
        self._split = re.compile(f"({namespaces})({_LOCAL})").fullmatch
        self._labels = {label: f"_:genid{i}" for i, label in enumerate(sorted(labels), 1)}
        self._kinds, self._losses = kinds, losses
        self.name = cache(self._name)
        self.entities: dict[tuple[Entity, str], Term] = {}  # all that has been spelled

    def full(self, iri: str) -> str:
        return bracketed(iri, valid(iri), self._losses)

    def axiom(self, statement: st.Statement, annotations: Annotations = ()) -> Term:
        notes = _sorted(map(self.annotation, annotations))
        name, parts = self._statement(statement)
        is_chain = isinstance(statement, st.SubPropertyOf) and isinstance(statement.sub, Chain)
        term = _form(name, parts, notes, "ObjectPropertyChain" * is_chain)
        if name in ("DifferentIndividuals", "HasKey") or (name == "DisjointClasses" and parts[2:]):
            return term
        parts = _sorted(parts) if name == "InverseObjectProperties" else parts
        return Term(term.key, term.text, parts[name.endswith("Assertion")].owner)

    def annotation(self, annotation: Annotation) -> Term:
        key, value, inner = annotation
        parts = self._entity(Entity.ANNOTATION_PROPERTY, key), self._leaf(value)
        return _form("Annotation", parts, _sorted(map(self.annotation, inner)))

    def _statement(self, statement: st.Statement) -> tuple[str, list[Term]]:
        name, kinds, of_class = type(statement).__name__, self._kinds, self._expression
        match statement:
            case st.AnnotationAssertion(p, subject, value) if not is_reserved(p):
                ends = self._leaf(subject), self._leaf(value)
                return name, [self._entity(Entity.ANNOTATION_PROPERTY, p), *ends]
            case st.Declaration(kind, iri) if kind is not Entity.ONTOLOGY:
                kind = (kinds.of_property(iri) or kind) if kind is Entity.PROPERTY else kind
                key, text, _ = self._entity(kind, iri)
                return name, [Term(key, f"{kind.value}({text})")]
            case st.SubAnnotationPropertyOf(p, q):
                return name, [self._entity(Entity.ANNOTATION_PROPERTY, iri) for iri in (p, q)]
            case st.AnnotationPropertyDomain(p, end) | st.AnnotationPropertyRange(p, end):
                return name, [self._entity(Entity.ANNOTATION_PROPERTY, p), self._leaf(end)]
            case st.SubClassOf(sub, sup):
                return name, [of_class(sub), of_class(sup)]
            case st.EquivalentClasses(members) if kinds.defines_datatype(statement):
                return "DatatypeDefinition", [self._expression(e, "Data") for e in members]
            case st.EquivalentClasses(members) | st.DisjointClasses(members) if members[1:]:
                return name, _sorted(map(of_class, members))
            case st.DisjointUnion(str(whole), members) if members[1:]:
                return name, [of_class(whole), *_sorted(map(of_class, members))]
            case st.HasKey(expression, keys) if keys:
                lists = (
                    _form("", _sorted(self._role(p, kind) for p in keys if self._kind(p) == kind))
                    for kind in ("Object", "Data")
                )
                return name, [of_class(expression), *lists]
            case st.ClassAssertion(expression, individual):
                return name, [of_class(expression), self._value(individual)]
            case st.AmongIndividuals(values) if values[1:]:
                return name, _sorted(map(self._value, values))
            case st.Link(p, subject, value):
                kind_of = "Data" if is_literal(value) else "Object"
                ends = self._value(subject), self._value(value, kind_of)
                return name.replace("Property", kind_of + "Property"), [
                    self._role(p, kind_of),
                    *ends,
                ]
            case st.DLSafeRule(body, head):
                return name, [
                    _form(side, [*map(self._atom, atoms)])
                    for side, atoms in (("Body", body), ("Head", head))
                ]
        return self._of_property(statement, name)

    def _of_property(self, statement: st.Statement, name: str) -> tuple[str, list[Term]]:
        match statement:
            case st.SubPropertyOf(Chain(links), q):
                chain = _form("ObjectPropertyChain", [*map(self._role, links)])
                return "SubObjectPropertyOf", [chain, self._role(q)]
            case st.SubPropertyOf(Role() as p, q):
                kind = self._kind(p, q)
                return f"Sub{kind}PropertyOf", [self._role(p, kind), self._role(q, kind)]
            case st.InverseProperties((p, q)) if p.inverted or q.inverted:  # some tools refuse this
                same = (p.inverse, q) if p.inverted else (p, q.inverse)
                return self._statement(st.EquivalentProperties(same))
            case st.InverseProperties(members):
                return "InverseObjectProperties", [*map(self._role, members)]
            case st.AmongProperties(members) if members[1:]:
                kind = self._kind(*members)
                roles = _sorted(self._role(p, kind) for p in members)
                return name.replace("Properties", kind + "Properties"), roles
            case st.PropertyEnd(p, e):
                kind = self._kind(p)
                end = self._expression(e, kind if name == "PropertyRange" else "Object")
                return kind + name, [self._role(p, kind), end]
            case st.Characteristic(p):
                kind = self._kind(p) if isinstance(statement, st.Functional) else "Object"
                return f"{name}{kind}Property", [self._role(p, kind)]
        raise NoSpelling

    def _atom(self, atom: st.Statement) -> Term:
        def argument(value: str | st.Variable) -> Term:
            return self._value(value, "Data" if is_literal(value) else "Object")

        match atom:
            case st.BuiltInAtom(iri, values) if values:
                return _form("BuiltInAtom", [self._leaf(iri), *map(argument, values)])
            case st.ClassAssertion(e, x) if self._kinds.is_data(e):
                return _form("DataRangeAtom", [self._expression(e, "Data"), argument(x)])
            case st.ClassAssertion(e, x):
                return _form("ClassAtom", [self._expression(e), argument(x)])
            case st.Link(p, x, y):
                kind = "Data" if self._kinds.leads_to_data(p, y) else "Object"
                return _form(kind + "PropertyAtom", [self._role(p, kind), argument(x), argument(y)])
            case st.AmongIndividuals(values):
                return _form(type(atom).__name__ + "Atom", [*map(argument, values)])
        raise NoSpelling

    def _expression(self, e: ex.Expression, kind: str = "Object") -> Term:
        """A class expression if the kind is Object, and a data range if it is Data."""
        name = type(e).__name__
        match e:
            case str():
                return self._entity(Entity.CLASS if kind == "Object" else Entity.DATATYPE, e)
            case ex.Junction(()) | ex.OneOf(()):
                _require(kind == "Object")
                return self._expression(THING if isinstance(e, ex.IntersectionOf) else BOTTOM)
            case ex.Junction(operands):
                terms = _sorted([self._expression(operand, kind) for operand in operands])
                return _form(kind + name, terms) if terms[1:] else terms[0]
            case ex.ComplementOf(operand):
                return _form(kind + name, [self._expression(operand, kind)])
            case ex.OneOf(values):
                return _form(kind + name, _sorted(self._value(value, kind) for value in values))
            case ex.DatatypeRestriction(datatype, facets):
                _require(kind == "Data" and facets)
                bounds = (self._leaf(leaf) for facet in facets for leaf in facet)
                return _form(name, [self._expression(datatype, kind), *bounds])
            case ex.Malformed(_, guess):
                _require(guess)
                return self._expression(guess or "", kind)
        _require(kind == "Object")
        if isinstance(e, ex.HasSelf):
            return _form("ObjectHasSelf", [self._role(e.property)])
        if isinstance(e, ex.HasValue):
            kind = "Data" if is_literal(e.value) else "Object"
            return _form(kind + name, [self._role(e.property, kind), self._value(e.value, kind)])
        kind = "Data" if self._kinds.leads_to_data(e.property, e.filler) else "Object"
        roles = e.property.roles if isinstance(e.property, ex.DataProperties) else [e.property]
        parts = [self._role(p, kind) for p in roles]
        if isinstance(e, ex.Cardinality):
            _require(e.n <= MAX_NUMBER)
            parts.insert(0, Term((-1, e.n), str(e.n)))
        if isinstance(e, ex.Quantified) or e.filler != THING:
            parts.append(self._expression(e.filler, kind))
        return _form(kind + name, parts)

    def _kind(self, *roles: Role) -> str:
        """Data or Object, by the first of the properties whose kind is known."""
        known = filter(None, (self._kinds.of_property(iri) for iri, _ in roles))
        return "Data" if next(known, None) is Entity.DATA_PROPERTY else "Object"

    def _role(self, role: Role, kind: str = "Object") -> Term:
        _require(kind == "Object" or not role.inverted)
        term = self._entity(Entity(kind + "Property"), role.iri)
        return _form("ObjectInverseOf", [term]) if role.inverted else term

    def _value(self, value: str | st.Variable, kind: str = "Object") -> Term:
        """An individual or a literal, as the kind of property asks; or a variable."""
        if isinstance(value, st.Variable):
            return _form("Variable", [self._leaf(value.iri)])
        _require(is_literal(value) == (kind == "Data"))
        return self._entity(Entity.INDIVIDUAL, value) if is_iri(value) else self._leaf(value)

    def _entity(self, kind: Entity, iri: str) -> Term:
        if not (term := self.entities.get((kind, iri))):
            key = RANK[kind.value], leaf_order(iri)
            term = self.entities[kind, iri] = Term(key, self.name(iri), (kind, iri))
        return term

    def _leaf(self, leaf: str) -> Term:
        if leaf[0] == '"':
            return Term(leaf_order(leaf), self._literal(leaf))
        if leaf in self._labels:
            return Term(leaf_order(self._labels[leaf]), self._labels[leaf])
        return Term(leaf_order(leaf), self.name(leaf), leaf)

    def _name(self, iri: str) -> str:
        found = self._split(iri)
        return f"{self._names[found[1]]}:{found[2]}" if found else self.full(iri)

    def _literal(self, spelled: str) -> str:
        if spelled[-1] == '"' and "\\" not in spelled:
            return spelled
        text, language, datatype = literal_parts(spelled)
        self._losses["NUL_character"] += text.count("\0")  # it would make the file look binary
        text = text.replace("\0", "\ufffd").replace("\\", "\\\\").replace('"', '\\"')
        if language:
            return f'"{text}"@{language}'
        return f'"{text}"^^{self.name(datatype)}' if datatype else f'"{text}"'
