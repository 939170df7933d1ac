"""Tells RDF's logical statements from its annotations, by the kinds that names are declared as."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set

from ..formats.vocabulary import (
    ANNOTATING,
    ANNOTATION,
    ANNOTATION_PROPERTY,
    AXIOM,
    AXIOM_TYPES,
    CHARACTERISTICS,
    CLASS_AXIOMS,
    CLASS_TYPES,
    CONSTRUCTORS,
    DATA_PROPERTY,
    IMPORTS,
    INDIVIDUAL,
    OBJECT_PROPERTY,
    ON_PROPERTY,
    ONTOLOGY,
    PROPERTY_AXIOMS,
    PROPERTY_TYPES,
    REIFIED,
    RESTRICTION,
    STRUCTURE,
    SUBPROPERTY,
    TYPE,
    VERSION,
    is_annotation,
    is_literal,
)
from ..model.iris import OWL, RDF, RDFS, THING, is_standard
from ..model.statements import Blank, Items, Node, Statement, is_iri

# For each type, such as owl:ObjectProperty, the names that have it.
Types = Mapping[str, Set[str]]

_OF_SCHEMA = CLASS_AXIOMS | PROPERTY_AXIOMS | CONSTRUCTORS | {ON_PROPERTY}
_OF_INDIVIDUALS = {OWL + "sameAs", OWL + "differentFrom"}
_ANNOTATING_TYPES = (ANNOTATION_PROPERTY, OWL + "OntologyProperty")
_KINDS = {*CLASS_TYPES, *PROPERTY_TYPES, *_ANNOTATING_TYPES, INDIVIDUAL, ONTOLOGY}
_HARMLESS_TYPES = {*_KINDS, THING, RESTRICTION, AXIOM, ANNOTATION}
_HARMLESS_TYPES |= {OWL + "DataRange", OWL + "DeprecatedProperty"}
_HARMLESS = {*ANNOTATING, IMPORTS, VERSION, RDFS + "member"}
# Where a word that we do not know may well be an axiom: OWL, RDFS, and two forerunners of OWL 2.
_LANGUAGES = (OWL, RDFS, "http://www.w3.org/2006/12/owl", "http://www.daml.org/2001/03/daml+oil#")


def types_in(statements: Iterable[Statement]) -> Types:
    found: dict[str, set[str]] = defaultdict(set)
    for subject, predicate, value in statements:
        if predicate == TYPE and type(value) is str and type(subject) is str and value in _KINDS:
            found[value].add(subject)
    return found


def typed(among: Iterable[Types], *types: str) -> set[str]:
    return {name for each in among for t in types for name in each.get(t, ()) if is_iri(name)}


class Sorter:
    """`every` has the types of the file and of all that is read with it. Its own come first."""

    def __init__(self, statements: Iterable[Statement], own: Types, every: Iterable[Types]) -> None:
        every = list(every)
        self.objects, self.data = (typed([own], t) for t in (OBJECT_PROPERTY, DATA_PROPERTY))
        self.may_annotate = typed([own], *_ANNOTATING_TYPES)
        settled = self.objects | self.data | self.may_annotate
        self.objects |= typed(every, OBJECT_PROPERTY) - settled
        self.data |= typed(every, DATA_PROPERTY) - settled
        self.may_annotate |= typed(every, *_ANNOTATING_TYPES) - settled | ANNOTATING
        self.loose = typed(every, RDF + "Property") - self.objects - self.data
        self.annotating = set(filter(is_annotation, self.may_annotate - self.objects - self.data))
        self.individuals = typed(every, INDIVIDUAL)
        # A property of no kind is of the kind of those above it.
        known = self.objects | self.data | self.loose
        below = [(str(s), o) for s, p, o in statements if p == SUBPROPERTY and s not in known]
        below = [(p, q) for p, q in below if is_annotation(p)]
        while more := {p for p, q in below if q in self.annotating} - self.annotating:
            self.annotating |= more
        self.may_annotate |= self.annotating
        self._only_annotates = self.may_annotate - self.objects - self.data  # OWL's own words too

    def may_be_logical(self, predicate: str) -> bool:
        return predicate == TYPE or predicate in _OF_SCHEMA or self._is_unknown(predicate)

    def is_logical(self, statement: Statement) -> bool:
        """An axiom about classes or properties, or a statement that might be one."""
        subject, predicate, value = statement
        if predicate in PROPERTY_AXIOMS:
            return subject not in self._only_annotates and value not in self._only_annotates
        if predicate != TYPE:
            return predicate not in _OF_INDIVIDUALS
        if not isinstance(value, str):
            return False
        if value in CHARACTERISTICS:
            return subject not in self.annotating
        if value in (AXIOM, ANNOTATION) and isinstance(subject, Blank):
            # It annotates a statement that the file does not make. Some tools read it even so.
            said = subject.get(REIFIED[1])
            return isinstance(said, str) and self.may_be_logical(said)
        is_unknown = value.startswith(_LANGUAGES) and not value.startswith(RDFS)
        return value in AXIOM_TYPES or (is_unknown and value not in _HARMLESS_TYPES)

    def _is_unknown(self, predicate: str) -> bool:
        is_known = predicate in _HARMLESS or predicate in self.may_annotate
        return predicate.startswith(_LANGUAGES) and not is_known

    def is_assertion(self, pair: tuple[str, Node], properties: Set[str], of_term: bool) -> bool:
        """Whether it says something of an individual. A term may be one too."""
        predicate, value = pair
        if predicate == TYPE:
            return isinstance(value, Blank) or (isinstance(value, str) and not is_standard(value))
        if predicate in _OF_INDIVIDUALS:
            return True
        if predicate in ANNOTATING or not (
            predicate in properties or predicate in self.objects or predicate in self.data
        ):
            return False
        if not of_term:
            return True
        fitting, other = (
            (self.data, self.objects) if is_literal(value) else (self.objects, self.data)
        )
        is_misfit = predicate in other and predicate not in fitting
        return not (is_misfit or predicate in self.may_annotate or predicate in self.loose)

    def hides_assertion(self, node: Node, properties: Set[str]) -> bool:
        """Whether something is asserted of an anonymous individual inside the node."""
        if isinstance(node, Items):
            return any(self.hides_assertion(item, properties) for item in node.nodes)
        if not isinstance(node, Blank) or not STRUCTURE.isdisjoint(dict(node.pairs)):
            return False
        return any(
            self.is_assertion(pair, properties, False) or self.hides_assertion(pair[1], properties)
            for pair in node.pairs
        )
