"""The statements of a graph as OWL's axioms."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from ...model.iris import OWL, THING, XSD, local_name
from ...model.statements import Blank, Graph, Items, Node, Statement, blank, is_iri
from .. import vocabulary as words
from ..vocabulary import SWRL, TYPE, is_annotation
from .expressions import Expressions, NotOwl, each, iri, listed, require
from .kinds import DECLARATIONS, PROPERTY, Kinds
from .rules import atom
from .terms import Call, Entity, Term, call, order, unordered

_OF_INDIVIDUALS = {OWL + "sameAs": "SameIndividual", OWL + "differentFrom": "DifferentIndividuals"}
_DEPRECATED = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")


def axioms(graph: Graph, kinds: Kinds, losses: Counter[str]) -> Iterator[Call]:
    """One axiom for each set of annotations on each statement."""
    converter = _Converter(graph, kinds, losses)
    for statement, notes in graph.items():
        yield from converter.annotated(statement, notes)
        while converter.waiting:
            yield from converter.annotated(converter.waiting.pop(), ())


class _Converter(Expressions):
    def __init__(self, graph: Graph, kinds: Kinds, losses: Counter[str]) -> None:
        super().__init__(kinds, losses)
        self._variables = {s for s, p, o in graph if p == TYPE and o == SWRL + "Variable"}

    def annotated(self, statement: Statement, notes: tuple[Blank, ...]) -> Iterator[Call]:
        subject, predicate, value = statement
        if predicate == TYPE and value == SWRL + "Variable":  # a rule marks its own
            return
        if predicate == TYPE and value in _DEPRECATED:
            flag = words.literal("true", XSD + "boolean")
            yield from self.annotated((subject, OWL + "deprecated", flag), notes)
            if value not in DECLARATIONS:
                return
        try:
            axiom = self._axiom(*statement)
        except NotOwl:
            self.losses["statement outside OWL 2"] += 1
            return
        for note in notes or [Blank(())]:
            every = axiom.notes + self.annotations(note.pairs)
            yield axiom._replace(notes=tuple(sorted(every, key=order))) if every else axiom

    def _axiom(self, subject: Node, predicate: str, value: Node) -> Call:
        if predicate == TYPE:
            return self._typed(subject, value)
        if predicate in words.CONSTRUCTORS:  # how OWL 1 defines a named class
            return self._of_class(subject, words.EQUIVALENT, blank([(predicate, value)]))
        if predicate in words.CLASS_AXIOMS:
            return self._of_class(subject, predicate, value)
        if predicate in words.PROPERTY_AXIOMS:
            return self._of_property(subject, predicate, value)
        if predicate in _OF_INDIVIDUALS:
            return unordered(_OF_INDIVIDUALS[predicate], map(self.value, (subject, value)))
        require(is_annotation(predicate))
        kind = self.kinds.of_assertion(subject, predicate, value)
        source = self.value(subject, "Object" if kind == "Data" else kind)
        name = "AnnotationAssertion" if kind == "Annotation" else kind + "PropertyAssertion"
        return call(name, self.role(predicate, kind), source, self.value(value, kind))

    def _typed(self, subject: Node, value: Node) -> Call:
        if value in DECLARATIONS and (is_iri(subject) or value != OWL + "NamedIndividual"):
            return call("Declaration", Entity(DECLARATIONS[value], iri(subject)))
        if value == PROPERTY:
            return call("Declaration", self.role(iri(subject), self._kind(subject)))
        if value in words.CHARACTERISTICS:
            is_data = value == words.FUNCTIONAL and self._kind(subject) == "Data"
            kind = "Data" if is_data else "Object"
            name = local_name(str(value)).replace("Property", kind + "Property")
            return call(name, self.role(subject, kind))
        if value in words.AXIOM_TYPES and isinstance(subject, Blank):
            own = [p for p in subject.pairs if is_annotation(p[0]) or p[0] == words.ANNOTATION]
            axiom = self._standing_alone(subject, local_name(str(value)))
            return axiom._replace(notes=self.annotations(own))
        require(value in (THING, OWL + "Nothing") or not str(value).startswith(OWL))
        return call("ClassAssertion", self.of_class(value), self.value(subject))

    def _standing_alone(self, node: Blank, name: str) -> Call:
        """An axiom that is a blank node in RDF."""
        if name == "Imp":
            of_atom = partial(atom, variables=self._variables, expressions=self)
            body, head = (map(of_atom, listed(node.get(SWRL + side))) for side in ("body", "head"))
            return call("DLSafeRule", call("Body", *body), call("Head", *head))
        if name == "NegativePropertyAssertion":
            kind, target = (
                ("Data", "Value") if node.get(OWL + "targetValue") else ("Object", "Individual")
            )
            keys = ("assertionProperty", "sourceIndividual", "target" + target)
            p, source, value = (node.get(OWL + key) or Items(()) for key in keys)
            parts = self.role(p, kind), self.value(source), self.value(value, kind)
            return Call(f"Negative{kind}PropertyAssertion", parts)
        items = each(node.get(OWL + "members") or node.get(OWL + "distinctMembers"), lambda n: n)
        require(items[1:])
        if name == "AllDifferent":
            return unordered("DifferentIndividuals", map(self.value, items))
        if name == "AllDisjointClasses":
            return unordered("DisjointClasses", map(self.of_class, items))
        kind = "Data" if self._kind(*items) == "Data" else "Object"
        return unordered(f"Disjoint{kind}Properties", (self.role(p, kind) for p in items))

    def _of_class(self, subject: Node, predicate: str, value: Node) -> Call:
        if predicate == words.EQUIVALENT and is_iri(subject) and self._defines(subject, value):
            return call(
                "DatatypeDefinition", *(self.expression(n, "Data") for n in (subject, value))
            )
        left = self.of_class(subject)
        if predicate == words.SUBCLASS:
            return call("SubClassOf", left, self.of_class(value))
        if predicate == OWL + "hasKey":
            keys = each(
                value, lambda p: self.role(p, "Data" if self._kind(p) == "Data" else "Object")
            )
            data = [key for key in keys if isinstance(key, Entity) and key.kind == "DataProperty"]
            objects = [key for key in keys if key not in data]
            return call("HasKey", left, unordered("", objects), unordered("", data))
        if predicate == OWL + "disjointUnionOf":
            parts = sorted(each(value, self.of_class), key=order)
            require(is_iri(subject) and parts[1:])
            return call("DisjointUnion", left, *parts)
        name = "EquivalentClasses" if predicate == words.EQUIVALENT else "DisjointClasses"
        return unordered(name, (left, self.of_class(value)))

    def _defines(self, subject: Node, value: Node) -> bool:
        is_range = isinstance(value, Blank) and self.kinds.is_data(value)
        return is_range or "Datatype" in self.kinds.of(subject)

    def _of_property(self, subject: Node, predicate: str, value: Node) -> Call:
        if predicate == words.CHAIN:
            links = each(value, self.role)
            if not links[1:]:
                return call("SubObjectPropertyOf", links[0], self.role(subject))
            return call(
                "SubObjectPropertyOf", call("ObjectPropertyChain", *links), self.role(subject)
            )
        if predicate == words.INVERSE and isinstance(value, Blank):  # some tools refuse this form
            return self._of_property(subject, words.EQUIVALENT_PROPERTY, iri(value.get(predicate)))
        if predicate == words.INVERSE:
            return call("InverseObjectProperties", self.role(subject), self.role(value))
        if predicate in (words.DOMAIN, words.RANGE):
            kind, side = self._kind(subject), local_name(predicate).title()
            end: Term
            if kind == "Annotation":
                end = iri(value)
            else:
                end = self.expression(value, kind if side == "Range" else "Object")
            return call(f"{kind}Property{side}", self.role(subject, kind), end)
        kind = self._kind(subject, value)
        if predicate == words.SUBPROPERTY:
            return call(f"Sub{kind}PropertyOf", self.role(subject, kind), self.role(value, kind))
        require(kind != "Annotation")
        name = "Equivalent" if predicate == words.EQUIVALENT_PROPERTY else "Disjoint"
        return unordered(f"{name}{kind}Properties", (self.role(p, kind) for p in (subject, value)))

    def _kind(self, *properties: Node) -> str:
        """What is said of an annotation property annotates; otherwise the first known kind."""
        known = list(filter(None, map(self.kinds.of_property, properties)))
        return "Annotation" if "Annotation" in known else next(iter(known), "Object")
