"""OWL's mapping to RDF, for axioms and annotations. What the triples would leave open is kept."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ...model.descriptions import MAX_DEPTH
from ...model.iris import OWL, THING, is_standard
from ...model.statements import Blank, Graph, Items, Node, Statement, add, blank, merge
from .. import vocabulary as words
from ..nesting import TOO_DEEP
from ..parsed import Parsed, Sort
from ..rdf.by_subject import triples
from ..rdf.folding import fold
from ..vocabulary import ANNOTATION, ANONYMOUS, REIFIED, SWRL, TYPE
from .forms import ENTITIES, SIGNATURES, Form, Misfit, Part
from .to_nodes import Nodes, inverse, listed

_SORTS = {"axiom": Sort.AXIOM, "assertion": Sort.ASSERTION, "annotation": Sort.ANNOTATION}
_PAIRWISE = {
    words.DISJOINT: OWL + "AllDisjointClasses",
    OWL + "propertyDisjointWith": OWL + "AllDisjointProperties",
    OWL + "differentFrom": OWL + "AllDifferent",
}
# A use does not change what a declaration has settled.
_RIVALS = {
    kind: other
    for pair in ((words.OBJECT_PROPERTY, words.DATA_PROPERTY), (words.CLASS, words.DATATYPE))
    for kind, other in (pair, pair[::-1])
}
_ANNOTATES = (Sort.ANNOTATION, 0)


class Builder(Nodes):
    """Takes the forms of one ontology, one by one."""

    def __init__(self) -> None:
        super().__init__()
        self.header, self.line = ANONYMOUS, 0  # the line is that of the last form
        self._graph: Graph = {}
        self._sorts: dict[Statement, tuple[Sort, int]] = {}
        self._anonymous: Graph = {}  # the statements that have an anonymous individual

    def name(self, iri: str | None = None, version: str | None = None) -> None:
        self.header = iri or ANONYMOUS
        if version:
            self._graph[self.header, words.VERSION, version] = ()

    def add(self, form: Form) -> None:
        self.is_anonymous, self.line = False, form.line
        parts, pairs = self._annotated(form, 0)
        sort, statements = self._statements(form, parts)
        notes = (blank(pairs),) if pairs else ()
        for statement in statements:
            if self.is_anonymous:
                add(self._anonymous, statement, notes)
                continue
            add(self._graph, statement, notes)
            if sort is Sort.ANNOTATION:
                self._sorts.setdefault(statement, _ANNOTATES)
            elif self._sorts.get(statement, _ANNOTATES) is _ANNOTATES or sort is Sort.AXIOM:
                self._sorts[statement] = (sort, form.line)

    def parsed(self, prefixes: Mapping[str, str], file: str, scope: str) -> Parsed:
        graph, header = self._graph, (self.header, TYPE, words.ONTOLOGY)
        graph[header] = ()
        if self._anonymous:  # by way of triples, so that they nest as they would in RDF
            merge(graph, fold(triples({header: (), **self._anonymous}), file, scope))
        implied = {
            (iri, TYPE, kind): None
            for iri, kind in self.used
            if not is_standard(iri) and (iri, TYPE, kind) not in graph
            if (iri, TYPE, _RIVALS.get(kind, kind)) not in graph
        }
        graph.update(dict.fromkeys(implied, ()))
        return Parsed(graph, prefixes, self._sorts, implied.keys())

    def _annotated(self, form: Form, depth: int) -> tuple[Sequence[Part], list[tuple[str, Node]]]:
        """A form's own parts, and the annotations before them."""
        if depth > MAX_DEPTH:
            raise Misfit(TOO_DEEP, form.line)
        pairs: list[tuple[str, Node]] = []
        for i, part in enumerate(form.parts):
            if not isinstance(part, Form) or part.name != "Annotation":
                return form.parts[i:], pairs
            own, inner = self._annotated(part, depth + 1)
            key, value = self.parts(part, own)
            pairs.append((str(key), value))
            if inner:
                pairs.append((ANNOTATION, blank([(REIFIED[1], key), (REIFIED[2], value), *inner])))
        return (), pairs

    def _statements(self, form: Form, parts: Sequence[Part]) -> tuple[Sort, list[Statement]]:
        name = form.name
        if name == "Declaration":
            entity = parts[0] if len(parts) == 1 else None
            if not (
                isinstance(entity, Form) and entity.name in ENTITIES and len(entity.parts) == 1
            ):
                raise Misfit("Declaration takes one entity, such as Class(:A)", form.line)
            iri = self.node(entity.parts[0], "iri", entity)
            return Sort.ANNOTATION, [(iri, TYPE, ENTITIES[entity.name])]
        if name == "Import" and len(parts) == 1:
            return Sort.ANNOTATION, [(self.header, words.IMPORTS, self.node(parts[0], "iri", form))]
        if name == "Annotation":
            key, value = self.parts(form, parts)
            return _annotating(str(key)), [(self.header, str(key), value)]
        if name == "HasKey" and parts:
            keys = listed(list(self._keys(form, parts[1:])))
            return Sort.AXIOM, [(self.node(parts[0], "class", form), OWL + "hasKey", keys)]
        if name not in SIGNATURES or SIGNATURES[name].gives[0] not in _SORTS:
            raise Misfit(f"expected an axiom, but found {name}(…)", form.line)
        (gives,), _, last, word = SIGNATURES[name]
        nodes, sort = self.parts(form, parts), _SORTS[gives]
        if name == "AnnotationAssertion":
            return _annotating(str(nodes[0])), [(nodes[1], str(nodes[0]), nodes[2])]
        if name == "ClassAssertion" and nodes[0] == THING:  # no more than a declaration
            sort = Sort.ANNOTATION
        if last and name != "DisjointUnion":
            return sort, _of_several(word, nodes)
        return sort, [_of_one(name, word, nodes)]

    def _keys(self, form: Form, parts: Sequence[Part]) -> Iterator[Node]:
        """Functional syntax has a list of object and one of data properties; the others, names."""
        for i, part in enumerate(parts):
            if isinstance(part, Form) and not part.name:
                yield from (self.node(key, "data" if i else "role", form) for key in part.parts)
            else:
                is_data = isinstance(part, Form) and part.name == "DataProperty"
                yield self.node(part, "data" if is_data else "role", form)


def _annotating(predicate: str) -> Sort:
    """A word of OWL itself cannot annotate, so nobody knows what such an annotation says."""
    return Sort.ANNOTATION if words.is_annotation(predicate) else Sort.ASSERTION


def _of_several(word: str, nodes: list[Node]) -> list[Statement]:
    distinct = list(dict.fromkeys(nodes))
    if word in _PAIRWISE and len(distinct) > 2:
        return [(blank([(OWL + "members", listed(distinct))]), TYPE, _PAIRWISE[word])]
    if word in _PAIRWISE and not nodes[1:]:
        return []
    # Each operand is joined to a name, since an expression in between might not be read.
    first, *others = sorted(distinct, key=lambda node: not isinstance(node, str))
    pairs = pairwise(distinct) if word == OWL + "sameAs" else ((first, other) for other in others)
    return [(one, word, other) for one, other in pairs] or [(first, word, first)]


def _of_one(name: str, word: str, nodes: list[Node]) -> Statement:
    first = nodes[0]
    if name == "DisjointUnion":
        return first, word, listed(nodes[1:])
    if name == "ClassAssertion":
        return nodes[1], TYPE, first
    if name == "DLSafeRule":
        return blank([(SWRL + "body", first), (SWRL + "head", nodes[1])]), TYPE, word
    if name.startswith("Negative"):
        keys = (OWL + "assertionProperty", OWL + "sourceIndividual", word)
        return blank(zip(keys, nodes, strict=True)), TYPE, OWL + "NegativePropertyAssertion"
    if name.endswith("PropertyAssertion"):
        is_turned = isinstance(first, Blank)
        return (
            nodes[1 + is_turned],
            str(inverse(first) if is_turned else first),
            nodes[2 - is_turned],
        )
    if isinstance(first, Items):
        return nodes[1], words.CHAIN, first
    if word == words.INVERSE and isinstance(first, Blank):  # RDF could not tell the two apart
        return inverse(first), words.EQUIVALENT_PROPERTY, nodes[1]
    return (first, word, nodes[1]) if nodes[1:] else (first, TYPE, word)
