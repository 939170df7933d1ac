"""The kind of each name in a graph: RDF may leave it open, but OWL's own syntaxes must say it."""

from collections import defaultdict

from ...model.iris import OWL, RDF, RDFS, is_datatype
from ...model.statements import Blank, Graph, Node, is_iri
from ..vocabulary import (
    ANNOTATING,
    ANNOTATION_PROPERTY,
    CLASS,
    DATA_PROPERTY,
    DATATYPE,
    EQUIVALENT_PROPERTY,
    OBJECT_PROPERTY,
    RANGE,
    SUBPROPERTY,
    TYPE,
    is_literal,
)

DECLARATIONS: dict[Node, str] = {
    CLASS: "Class",
    RDFS + "Class": "Class",
    OWL + "DeprecatedClass": "Class",
    DATATYPE: "Datatype",
    OBJECT_PROPERTY: "ObjectProperty",
    DATA_PROPERTY: "DataProperty",
    ANNOTATION_PROPERTY: "AnnotationProperty",
    OWL + "OntologyProperty": "AnnotationProperty",
    OWL + "NamedIndividual": "NamedIndividual",
}
PROPERTY = RDF + "Property"
_PROPERTIES = ("ObjectProperty", "DataProperty", "AnnotationProperty")
_RIVALS = {kind: group for group in (_PROPERTIES, ("Class", "Datatype")) for kind in group}


class Kinds:
    def __init__(self, graph: Graph) -> None:
        self._kinds: dict[Node, set[str]] = defaultdict(set)
        self._guessed: set[Node] = set()  # the properties that are only an rdf:Property
        for subject, predicate, value in graph:
            if predicate == TYPE and is_iri(subject):
                if value in DECLARATIONS:
                    self._kinds[subject].add(DECLARATIONS[value])
                elif value == PROPERTY:
                    self._guessed.add(subject)
        self._guessed -= {p for p in self._guessed if self.of_property(p)}
        data = self._holding_data(graph) if self._guessed else set()
        for name in self._guessed:
            self._kinds[name].add("DataProperty" if name in data else "ObjectProperty")

    def _holding_data(self, graph: Graph) -> set[Node]:
        found = {name for name, kinds in self._kinds.items() if "DataProperty" in kinds}
        akin = []
        for subject, predicate, value in graph:
            if predicate in (SUBPROPERTY, EQUIVALENT_PROPERTY):
                akin += [(subject, value), (value, subject)]
            elif predicate == RANGE and self.is_data(value):
                found.add(subject)
            elif is_literal(value):
                found.add(predicate)
        while more := {q for p, q in akin if p in found and q in self._guessed} - found:
            found |= more
        return found

    def of(self, name: Node) -> set[str]:
        return self._kinds.get(name) or set()

    def of_property(self, name: Node) -> str | None:
        """Object, Data or Annotation."""
        kinds = self.of(name)
        if found := next((kind for kind in _PROPERTIES if kind in kinds), None):
            return found.removesuffix("Property")
        if name in (OWL + "topDataProperty", OWL + "bottomDataProperty"):
            return "Data"
        return "Annotation" if name in ANNOTATING else None

    def of_assertion(self, subject: Node, predicate: str, value: Node) -> str:
        """Whether a statement relates two objects, gives data, or only annotates."""
        kind, kinds = "Data" if is_literal(value) else "Object", self.of(predicate)
        if kind + "Property" not in kinds or predicate in ANNOTATING:
            return "Annotation"
        may_annotate = "AnnotationProperty" in kinds or predicate in self._guessed
        is_term = self.of(subject) and "NamedIndividual" not in self.of(subject)
        return "Annotation" if may_annotate and is_term else kind

    def is_data(self, node: Node) -> bool:
        """Whether the node is a literal or a range of them."""
        if isinstance(node, Blank):
            return node.get(TYPE) in (DATATYPE, OWL + "DataRange") or any(
                self.is_data(value) for key, value in node.pairs if key.endswith(("Of", "Datatype"))
            )
        if not isinstance(node, str):
            return any(map(self.is_data, node.nodes))
        return is_literal(node) or is_datatype(node) or "Datatype" in self.of(node)

    def admits(self, kind: str, iri: str) -> bool:
        """Whether declaring the IRI as this kind would contradict no declaration."""
        return kind in self.of(iri) or self.of(iri).isdisjoint(_RIVALS.get(kind, ()))
