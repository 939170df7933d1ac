"""Axioms as triples, by OWL's mapping to RDF. decoding.py is its inverse."""

from collections.abc import Iterable
from contextlib import suppress
from typing import cast

from ...errors import LwoError
from ...model import expressions as ex
from ...model import statements as st
from ...model.axioms import Annotations, Axiom
from ...model.descriptions import Chain, Role
from ...model.iris import ANONYMOUS, OWL, SWRL, THING, XSD
from ...model.kinds import Kinds
from ...model.literals import TRUE, is_literal, literal
from ...model.structure import is_anonymous, parts, within
from . import vocabulary as word
from .by_subject import flattened
from .folding import fold
from .triples import Blank, Graph, Node, Pair, Triple, add, blank, existential, listed
from .vocabulary import TYPE

_CHARACTERISTICS = {kind: str(name) for name, kind in word.CHARACTERISTICS.items()}


def encoded(axioms: Iterable[Axiom], kinds: Kinds) -> Graph:
    encoder, graph, labelled = Encoder(kinds), Graph(), Graph()
    for axiom in axioms:
        encoder.has_label = False
        if axiom.in_rdf:
            triples, notes = (
                [cast(Triple, axiom.in_rdf[0])],
                cast(tuple[Blank, ...], axiom.in_rdf[1]),
            )
            encoder.opaque((triples[0], notes))
        else:
            triples, notes = encoder.triples(axiom.statement), encoder.notes(axiom.annotations)
        into = labelled if encoder.has_label else graph
        for triple in triples:
            if into.setdefault(triple, notes) is not notes:
                add(into, triple, notes)
    # An anonymous individual that is used once needs no label, unless they would nest too deep.
    header = ANONYMOUS, TYPE, word.ONTOLOGY
    with suppress(LwoError):
        labelled = fold(flattened({header: (), **labelled}), "") if labelled else {header: ()}
        del labelled[header]
    for triple, notes in labelled.items():
        add(graph, triple, notes)
    return graph


class Encoder:
    def __init__(self, kinds: Kinds) -> None:
        self._kinds = kinds
        self._nodes: dict[ex.Expression, Node] = {}  # many classes share one superclass
        self.has_label = False  # it has met an anonymous individual

    def triples(self, statement: st.Statement) -> list[Triple]:
        if type(statement) is st.SubClassOf:
            return [(self._class(statement.sub), word.SUBCLASS, self._class(statement.sup))]
        if type(statement) is st.Declaration:
            return [(self._leaf(statement.subject), TYPE, word.TYPES[statement.entity])]
        if type(statement) is st.AnnotationAssertion:
            return [
                (self._leaf(statement.subject), statement.property, self._leaf(statement.value))
            ]
        return list(map(self._triple, st.binary(statement)))

    def notes(self, annotations: Annotations) -> tuple[Blank, ...]:
        return (blank(self._pairs(annotations)),) if annotations else ()

    def opaque(self, value: object) -> Node:
        """RDF that was kept as it is."""
        self.has_label |= any(is_anonymous(leaf) and leaf != ANONYMOUS for leaf in within(value))
        return cast(Node, value)

    def _pairs(self, annotations: Annotations) -> list[Pair]:
        pairs: list[Pair] = []
        for key, value, inner in annotations:
            pairs.append((key, self._leaf(value)))
            if inner:
                annotated = zip(word.REIFIED[1:], (key, value), strict=True)
                pairs.append((word.ANNOTATION, blank([*annotated, *self._pairs(inner)])))
        return pairs

    def _triple(self, statement: st.Statement) -> Triple:
        leaf = self._leaf
        match statement:
            case st.BetweenIris(subject, value):
                return leaf(subject), word.BETWEEN_NAMES[type(statement)], leaf(value)
            case st.DisjointUnion(whole, members):
                return self._class(whole), word.DISJOINT_UNION, listed([*map(self._class, members)])
            case st.HasKey(expression, keys):
                return self._class(expression), word.KEY, listed([*map(_role, keys)])
            case st.SubPropertyOf(Chain(links), q):
                return _role(q), word.CHAIN, listed([*map(_role, links)])
            case st.SubPropertyOf(Role() as p, q):
                return _role(p), word.SUBPROPERTY, _role(q)
            case st.InverseProperties((p, q)) if p.inverted:  # RDF would take it for an expression
                return self._triple(st.EquivalentProperties((p.inverse, q)))
            case st.PropertyDomain(p, expression):
                return _role(p), word.DOMAIN, self._class(expression)
            case st.PropertyRange(p, expression):
                return _role(p), word.RANGE, self._filler(p, expression)
            case st.Characteristic(p):
                return _role(p), TYPE, _CHARACTERISTICS[type(statement)]
            case st.ClassAssertion(expression, subject):
                return leaf(subject), TYPE, self._class(expression)
            case st.PropertyAssertion(Role(p, inverted), subject, value):
                return leaf(value if inverted else subject), p, leaf(subject if inverted else value)
            case st.NegativePropertyAssertion(p, subject, value):
                target = OWL + ("targetValue" if is_literal(value) else "targetIndividual")
                pairs = [(OWL + "sourceIndividual", leaf(subject)), (target, leaf(value))]
                return blank([(OWL + "assertionProperty", _role(p)), *pairs]), TYPE, word.NEGATIVE
            case st.DLSafeRule(body, head):
                sides = (SWRL + "body", self._atoms(body)), (SWRL + "head", self._atoms(head))
                return blank(sides), TYPE, word.RULE
            case st.NonOwl(subject, predicate, value):
                return self.opaque(subject), predicate, self.opaque(value)
        return self._among(statement)

    def _among(self, statement: st.Statement) -> Triple:
        (members,) = parts(statement)
        if isinstance(statement, st.AmongProperties):
            nodes = list(map(_role, members))
        elif isinstance(statement, st.AmongIndividuals):
            nodes = list(map(self._leaf, members))
        else:
            nodes = [self._expression(e, self._kinds.defines_datatype(statement)) for e in members]
        if len(nodes) == 2:
            return nodes[0], word.BETWEEN[type(statement)], nodes[1]
        return blank([(word.MEMBERS, listed(nodes))]), TYPE, word.AMONG[type(statement)]

    def _leaf(self, value: str | st.Variable) -> str:
        if isinstance(value, st.Variable):
            return value.iri
        if value[0] == "_" and value != ANONYMOUS:
            self.has_label = True
        return value

    def _class(self, e: ex.Expression) -> Node:
        if isinstance(e, str):
            return e
        if not (node := self._nodes.get(e)):
            node = self._expression(e, False)
            if not self.has_label:
                self._nodes[e] = node
        return node

    def _filler(self, p: object, e: ex.Expression) -> Node:
        return e if isinstance(e, str) else self._expression(e, self._kinds.leads_to_data(p, e))

    def _expression(self, e: ex.Expression, is_data: bool) -> Node:
        if type(e) is ex.SomeValuesFrom and type(e.filler) is str and type(e.property) is Role:
            return existential(_role(e.property), e.filler)
        own = TYPE, word.DATATYPE if is_data else word.CLASS
        match e:
            case str():
                return e
            case ex.Junction(operands):
                key = word.INTERSECTION if isinstance(e, ex.IntersectionOf) else word.UNION
                return blank([own, (key, listed([self._expression(x, is_data) for x in operands]))])
            case ex.ComplementOf(operand):
                key = word.DATA_COMPLEMENT if is_data else word.COMPLEMENT
                return blank([own, (key, self._expression(operand, is_data))])
            case ex.OneOf(values):
                return blank([own, (word.ONE_OF, listed([*map(self._leaf, values)]))])
            case ex.DatatypeRestriction(datatype, facets):
                base = word.ON_DATATYPE, self._expression(datatype, True)
                bounds = word.FACETS, listed([Blank((facet,)) for facet in facets])
                return blank([(TYPE, word.DATATYPE), base, bounds])
            case ex.Malformed(node):
                return self.opaque(node)
        on: Pair
        if isinstance(e.property, ex.DataProperties):
            on = word.ON_PROPERTIES, listed([*map(_role, e.property.roles)])
        else:
            on = word.ON_PROPERTY, _role(e.property)
        return blank([(TYPE, word.RESTRICTION), on, *self._restriction(e)])

    def _restriction(self, e: ex.Expression) -> list[Pair]:
        match e:
            case ex.Quantified(p, filler):
                key = word.SOME if isinstance(e, ex.SomeValuesFrom) else word.ONLY
                return [(key, self._filler(p, filler))]
            case ex.HasValue(_, value):
                return [(word.HAS_VALUE, self._leaf(value))]
            case ex.Cardinality(n, p, filler):
                plain, qualified = word.CARDINALITIES[type(e)]
                number = literal(str(n), XSD + "nonNegativeInteger")
                if filler == THING:
                    return [(plain, number)]
                on = word.ON_DATA_RANGE if self._kinds.leads_to_data(p, filler) else word.ON_CLASS
                return [(qualified, number), (on, self._filler(p, filler))]
        return [(word.HAS_SELF, TRUE)]

    def _atoms(self, atoms: tuple[st.Statement, ...]) -> Node:
        rest: Node = word.NIL
        for name, own in map(self._atom, reversed(atoms)):
            atom = blank([(TYPE, SWRL + name), *((SWRL + key, node) for key, node in own.items())])
            rest = blank([(TYPE, SWRL + "AtomList"), (word.FIRST, atom), (word.REST, rest)])
        return rest

    def _atom(self, atom: st.Statement) -> tuple[str, dict[str, Node]]:
        leaf = self._leaf
        match atom:
            case st.BuiltInAtom(iri, values):
                return "BuiltinAtom", {"builtin": iri, "arguments": listed([*map(leaf, values)])}
            case st.ClassAssertion(e, x) if self._kinds.is_data(e):
                return "DataRangeAtom", {
                    "dataRange": self._expression(e, True),
                    "argument1": leaf(x),
                }
            case st.ClassAssertion(e, x):
                return "ClassAtom", {"classPredicate": self._class(e), "argument1": leaf(x)}
            case st.Link(p, x, y):
                name = "Datavalued" if self._kinds.leads_to_data(p, y) else "Individual"
                ends = {"argument1": leaf(x), "argument2": leaf(y)}
                return f"{name}PropertyAtom", {"propertyPredicate": _role(p), **ends}
        x, y = cast(st.AmongIndividuals, atom).values
        name = "SameIndividual" if isinstance(atom, st.SameIndividual) else "DifferentIndividuals"
        return f"{name}Atom", {"argument1": leaf(x), "argument2": leaf(y)}


def _role(role: Role) -> Node:
    return Blank(((word.INVERSE, role.iri),)) if role.inverted else role.iri
