"""Triples as axioms, by OWL's mapping from RDF. encoding.py is its inverse."""

from collections.abc import Callable, Iterator, Set
from typing import Any

from ...model import statements as st
from ...model.axioms import Axiom, InRdf
from ...model.descriptions import BOTTOM, Chain, Role
from ...model.expressions import Expression, Malformed, SomeValuesFrom
from ...model.iris import ANONYMOUS, OWL, SWRL, THING, is_reserved
from ...model.kinds import Kinds
from ...model.literals import TRUE, is_literal
from ...model.structure import is_iri, within
from . import vocabulary as word
from .encoding import Encoder
from .expressions import BlankNodes, NotOwl, each, iri, require
from .triples import Blank, Node, Triple, blank

_BETWEEN = {predicate: kind for kind, predicate in word.BETWEEN.items()}
_AMONG: dict[object, type[st.Statement]] = {name: kind for kind, name in word.AMONG.items()}
_BETWEEN_NAMES = {predicate: kind for kind, predicate in word.BETWEEN_NAMES.items()}
_DEPRECATED = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")


class Decoder(BlankNodes):
    """A triple that OWL has no structure for becomes a NonOwl statement, so nothing is lost."""

    def __init__(self, kinds: Kinds, annotating: Set[str]) -> None:
        super().__init__(annotating)
        self._kinds, self._encoder = kinds, Encoder(kinds)
        self.has_label = False  # the last triple has an anonymous individual

    def axioms(self, triple: Triple, notes: tuple[Blank, ...], is_logical: bool) -> Iterator[Axiom]:
        """An axiom for each set of annotations on the triple."""
        before, self.lost, encoder = len(self.nested), [], self._encoder
        encoder.has_label = False
        try:
            statement = self._statement(*triple, is_logical)
        except NotOwl:
            statement, self.lost[:], self.nested[before:] = st.NonOwl(*triple), [], []
        is_ours, lost = encoder.triples(statement) == [triple], self.lost
        for note in [notes[i : i + 1] for i in range(len(notes) or 1)]:
            self.lost = lost.copy()
            annotations = self.annotations(note[0].pairs) if note else ()
            # The triple cannot stay once its anonymous individuals have been given labels.
            in_rdf = None
            is_same = is_ours and encoder.notes(annotations) == note and not self.lost
            if self.nested[before:] and (
                self.lost or any(isinstance(e, Malformed) for e in within(statement))
            ):
                del self.nested[before:]  # only the triple itself has all that was said
            if not is_same and not self.nested[before:]:
                in_rdf = InRdf(triple, note, tuple(self.lost))
                encoder.opaque(in_rdf)
            self.has_label = encoder.has_label or bool(self.nested[before:])
            yield Axiom(statement, annotations, in_rdf=in_rdf)
            if triple[2] == _DEPRECATED[0] and isinstance(statement, st.Declaration):
                flag = st.AnnotationAssertion(OWL + "deprecated", statement.subject, TRUE)
                yield Axiom(flag, annotations, in_rdf=in_rdf)

    def plain_class(self, node: Node) -> Expression | None:
        """The expression, if the node is a class or ∃p.C, spelled as our writer would spell it."""
        match node:
            case Blank(((word.TYPE, word.RESTRICTION), (word.ON_PROPERTY, p), (word.SOME, filler))):
                is_plain = is_iri(p) and is_iri(filler) and p not in self.annotating
                return SomeValuesFrom(Role(str(p)), str(filler)) if is_plain else None
        return str(node) if is_iri(node) else None

    def _statement(
        self, subject: Node, predicate: str, value: Node, is_logical: bool
    ) -> st.Statement:
        if predicate == word.SUBCLASS:
            return st.SubClassOf(self.expression(subject), self.expression(value))
        if predicate == word.TYPE:
            return self._typed(subject, value, is_logical)
        if not is_reserved(predicate) or predicate in self.annotating:
            require(not is_literal(subject))
            ends = self.value(subject), self.value(value)
            if is_logical:
                require(
                    not predicate.startswith(word.LANGUAGES) or self._kinds.of_property(predicate)
                )
                return st.PropertyAssertion(self.role(predicate), *ends)
            return st.AnnotationAssertion(predicate, *ends)
        if not is_logical:
            require(predicate in _BETWEEN_NAMES and (is_iri(subject) or subject == ANONYMOUS))
            return _BETWEEN_NAMES[predicate](str(subject), iri(value))
        return self._logical(subject, predicate, value)

    def _logical(self, subject: Node, predicate: str, value: Node) -> st.Statement:
        expression, role = self.expression, self._logical_role
        if predicate in _BETWEEN:
            return self._among(_BETWEEN[predicate], (subject, value))
        if predicate in word.CONSTRUCTORS:  # how OWL 1 defines a named class
            return self._among(st.EquivalentClasses, (subject, blank([(predicate, value)])))
        match predicate:
            case word.DISJOINT_UNION:
                return st.DisjointUnion(expression(subject), each(value, expression))
            case word.KEY:
                return st.HasKey(expression(subject), each(value, self.role))
            case word.SUBPROPERTY:
                return st.SubPropertyOf(role(subject), role(value))
            case word.CHAIN if links := each(value, role):
                return st.SubPropertyOf(Chain(links) if links[1:] else links[0], role(subject))
            case word.DOMAIN:
                return st.PropertyDomain(role(subject), expression(value))
            case word.RANGE:
                return st.PropertyRange(role(subject), expression(value))
        raise NotOwl

    def _logical_role(self, node: Node) -> Role:
        require(not self.annotates(role := self.role(node)))
        return role

    def _among(self, kind: Any, nodes: tuple[Node, ...]) -> st.Statement:
        convert: Callable[[Node], object] = self.expression
        if issubclass(kind, st.AmongProperties):
            convert = self._logical_role
        elif issubclass(kind, st.AmongIndividuals):
            require(not any(map(is_literal, nodes)))
            convert = self.value
        statement: st.Statement = kind(tuple(map(convert, nodes)))
        return statement

    def _typed(self, subject: Node, value: Node, is_logical: bool) -> st.Statement:
        if value in word.ENTITIES:
            require(is_iri(subject) or (isinstance(subject, str) and value == word.ONTOLOGY))
            return st.Declaration(word.ENTITIES[value], str(subject))
        if value in _DEPRECATED:
            return st.AnnotationAssertion(OWL + "deprecated", iri(subject), TRUE)
        if value in word.CHARACTERISTICS:
            require(is_logical)
            return word.CHARACTERISTICS[value](self._logical_role(subject))
        if value in word.AXIOM_TYPES and isinstance(subject, Blank):
            return self._standing_alone(subject, value)
        require(value in (THING, BOTTOM) or not str(value).startswith((OWL, word.RULE)))
        require(not is_literal(value) and not is_literal(subject))
        return st.ClassAssertion(self.expression(value), self.value(subject))

    def _standing_alone(self, node: Blank, kind: Node) -> st.Statement:
        """An axiom that is a blank node in RDF."""
        if kind == word.RULE:
            return st.DLSafeRule(*(each(node.get(SWRL + s), self._atom) for s in ("body", "head")))
        if kind == word.NEGATIVE:
            value = node.get(OWL + "targetValue") or node.get(OWL + "targetIndividual")
            ends = self.value(node.get(OWL + "sourceIndividual")), self.value(value)
            return st.NegativePropertyAssertion(
                self.role(node.get(OWL + "assertionProperty")), *ends
            )
        nodes = each(node.get(word.MEMBERS) or node.get(OWL + "distinctMembers"), lambda n: n)
        require(len(node.pairs) == 1)
        return self._among(_AMONG[kind], nodes)

    def _atom(self, node: Node) -> st.Statement:
        def part(name: str) -> Node:
            if isinstance(node, Blank) and (
                found := node.get(name if ":" in name else SWRL + name)
            ):
                return found
            raise NotOwl

        def argument(value: Node) -> str | st.Variable:
            is_variable = self._kinds.has(value, st.Entity.VARIABLE)
            return st.Variable(iri(value)) if is_variable else self.value(value)

        name = iri(part(word.TYPE)).removeprefix(SWRL)
        if name == "BuiltinAtom":
            return st.BuiltInAtom(iri(part("builtin")), each(part("arguments"), argument))
        x = argument(part("argument1"))
        if name in ("ClassAtom", "DataRangeAtom"):
            e: Expression = self.expression(
                part("classPredicate" if name[0] == "C" else "dataRange")
            )
            return st.ClassAssertion(e, x)
        y = argument(part("argument2"))
        if name in ("SameIndividualAtom", "DifferentIndividualsAtom"):
            return (st.SameIndividual if name[0] == "S" else st.DifferentIndividuals)((x, y))
        require(name in ("IndividualPropertyAtom", "DatavaluedPropertyAtom"))
        return st.PropertyAssertion(self.role(part("propertyPredicate")), x, y)
