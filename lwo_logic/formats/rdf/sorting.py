"""Tells RDF's logical triples from its annotations, by the kinds that names are declared as."""

from collections.abc import Iterable, Set

from ...model.iris import BUILT_IN_ANNOTATIONS, OWL, RDFS, SWRL, THING, is_reserved, is_standard
from ...model.kinds import Declared
from ...model.literals import is_literal
from ...model.statements import Entity
from . import vocabulary as word
from .triples import Blank, Triple
from .vocabulary import LANGUAGES, TYPE

_OF_SCHEMA = word.CLASS_AXIOMS | word.PROPERTY_AXIOMS | word.CONSTRUCTORS | {word.ON_PROPERTY}
_OF_SCHEMA |= {SWRL + "body", SWRL + "head"}  # of a rule that has an IRI
_OF_INDIVIDUALS = {OWL + "sameAs", OWL + "differentFrom"}
_HARMLESS_TYPES = {*word.ENTITIES, THING, word.RESTRICTION, word.AXIOM, word.ANNOTATION}
_HARMLESS_TYPES |= {OWL + "DataRange", OWL + "DeprecatedProperty"}
_HARMLESS = {word.IMPORTS, word.VERSION, RDFS + "member", *_OF_INDIVIDUALS}


class Sorter:
    def __init__(self, triples: Iterable[Triple], kinds: Declared) -> None:
        """`kinds` has what the file declares, and all the files that are read with it."""
        self._objects, self._data = kinds[Entity.OBJECT_PROPERTY], kinds[Entity.DATA_PROPERTY]
        typed = self._objects | self._data
        self._untyped = kinds[Entity.PROPERTY] - typed
        self._may_annotate = set(kinds[Entity.ANNOTATION_PROPERTY])
        # The names that are annotation properties and nothing else.
        self.annotating = {p for p in self._may_annotate - typed if not is_reserved(p)}
        # A property of no kind is of the kind of those above it.
        known = typed | self._untyped
        below = [(str(s), o) for s, p, o in triples if p == word.SUBPROPERTY and s not in known]
        below = [(p, q) for p, q in below if not is_reserved(p)]
        while more := {p for p, q in below if q in self.annotating} - self.annotating:
            self.annotating |= more
        self._may_annotate |= self.annotating
        self._only_annotates = self._may_annotate - typed  # OWL's own words too

    def is_schema(self, triple: Triple) -> bool:
        """Whether it is an axiom about classes or properties, or might be one."""
        subject, predicate, value = triple
        if predicate in word.PROPERTY_AXIOMS:
            return subject not in self._only_annotates and value not in self._only_annotates
        if predicate != TYPE:
            return self._may_be_schema(predicate)
        if not isinstance(value, str):
            return False
        if value in word.CHARACTERISTICS:
            return subject not in self.annotating
        if value in (word.AXIOM, word.ANNOTATION) and isinstance(subject, Blank):
            # It annotates a triple that the file does not have. Some tools read it even so.
            said = subject.get(word.REIFIED[1])
            return isinstance(said, str) and (said == TYPE or self._may_be_schema(said))
        is_unknown = value.startswith(LANGUAGES) and not value.startswith(RDFS)
        return value in word.AXIOM_TYPES or (is_unknown and value not in _HARMLESS_TYPES)

    def _may_be_schema(self, predicate: str) -> bool:
        is_known = predicate in _HARMLESS or predicate in self._may_annotate
        return predicate in _OF_SCHEMA or (predicate.startswith(LANGUAGES) and not is_known)

    def is_assertion(self, triple: Triple, properties: Set[str], of_term: bool) -> bool:
        """Whether it says something of an individual. A term may be one too."""
        _, predicate, value = triple
        if predicate == TYPE:
            if isinstance(value, str):
                return not is_standard(value) and value not in word.ENTITIES
            return isinstance(value, Blank)
        if predicate in _OF_INDIVIDUALS:
            return True
        is_logical = (
            predicate in properties or predicate in self._objects or predicate in self._data
        )
        if predicate in BUILT_IN_ANNOTATIONS or not is_logical:
            return False
        fitting, other = (self._data, self._objects)[:: 1 if is_literal(value) else -1]
        if predicate in other and predicate not in fitting:
            return False  # as in Protégé, a value of the wrong kind makes it an annotation
        return not (of_term and (predicate in self._may_annotate or predicate in self._untyped))
