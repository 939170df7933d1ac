"""The nodes of triples as OWL's expressions, properties, individuals and annotations."""

from collections.abc import Callable, Sequence, Set
from decimal import Decimal, InvalidOperation
from itertools import count
from typing import TypeVar

from ...model import expressions as ex
from ...model.axioms import Annotation, Annotations, annotation_set
from ...model.descriptions import MAX_DIGITS, Role
from ...model.iris import BUILT_IN_ANNOTATIONS, LITERAL, OWL, THING
from ...model.literals import is_literal, literal, literal_parts
from ...model.structure import is_iri
from . import vocabulary as word
from .triples import Blank, Node, Pair, Triple, blank, members

T = TypeVar("T")
_CARDINALITIES = {name: kind for kind, names in word.CARDINALITIES.items() for name in names}
_QUALIFIED = {qualified for _, qualified in word.CARDINALITIES.values()}
_RESTRICTIONS = {word.SOME, word.ONLY, word.HAS_VALUE, word.HAS_SELF, *_CARDINALITIES}
_ON = {word.ON_PROPERTY, word.ON_PROPERTIES}
_QUALIFIERS = {word.ON_CLASS, word.ON_DATA_RANGE}
_CONSTRUCTORS = {*word.CONSTRUCTORS, word.DATA_COMPLEMENT, word.ON_DATATYPE}


class NotOwl(Exception):
    """RDF allows this, but OWL has no structure for it."""


def require(condition: object) -> None:
    if not condition:
        raise NotOwl


def iri(node: Node | None) -> str:
    require(is_iri(node))
    return str(node)


def each(node: Node | None, convert: Callable[[Node], T]) -> tuple[T, ...]:
    """What the members of a list become."""
    if (items := members(node)) is None:
        raise NotOwl
    return tuple([convert(item) for item in items])


class BlankNodes:
    def __init__(self, annotating: Set[str]) -> None:
        self.annotating = annotating  # the names that are annotation properties and nothing else
        self.lost: list[str] = []  # what the structures made so far cannot hold
        self.nested: list[Triple] = []  # what is said inside the anonymous individuals met so far
        self._labels = map("_:nested{}".format, count())

    def expression(self, node: Node) -> ex.Expression:
        if not isinstance(node, Blank):
            return str(node) if is_iri(node) else ex.Malformed(node)
        keys = self._keys(node)
        try:
            if is_restriction := not _ON.isdisjoint(keys):
                role = self._restricted(node)
                found = [
                    self._restriction(node, role, *p) for p in node.pairs if p[0] in _RESTRICTIONS
                ]
            else:
                found = [self._constructed(node, *p) for p in node.pairs if p[0] in _CONSTRUCTORS]
            require(found)
        except NotOwl:
            return ex.Malformed(node)
        # Several constructors on one node are not OWL 2; what is meant is their intersection.
        guess = ex.IntersectionOf(tuple(found)) if found[1:] else found[0]
        if is_restriction and not (_is_restriction(keys) and not self.annotates(role)):
            return ex.Malformed(
                node, guess
            )  # the part that we do not know may change it in any way
        if found[1:] or not (is_restriction or (_CONSTRUCTORS | {word.FACETS}).issuperset(keys)):
            return ex.Malformed(node, guess, is_usable=True)
        return guess

    def _keys(self, node: Blank) -> list[str]:
        """The predicates of an expression that may bear on its meaning."""
        keys = [key for key, _ in node.pairs if key != word.TYPE]
        self.lost += ("annotation inside an expression" for k in keys if not k.startswith(OWL))
        return [key for key in keys if key not in self.annotating]

    def _constructed(self, node: Blank, key: str, value: Node) -> ex.Expression:
        if key in (word.COMPLEMENT, word.DATA_COMPLEMENT):
            return ex.ComplementOf(self.expression(value))
        if key == word.ONE_OF:
            return ex.OneOf(each(value, self.value))
        if key == word.ON_DATATYPE:
            return ex.DatatypeRestriction(iri(value), each(node.get(word.FACETS), _facet))
        return (ex.UnionOf if key == word.UNION else ex.IntersectionOf)(
            each(value, self.expression)
        )

    def _restricted(self, node: Blank) -> Role | ex.DataProperties:
        (key, value), *others = (pair for pair in node.pairs if pair[0] in _ON)
        require(not others and value != word.NIL)
        return (
            self.role(value)
            if key == word.ON_PROPERTY
            else ex.DataProperties(each(value, self.role))
        )

    def _restriction(
        self, node: Blank, role: Role | ex.DataProperties, key: str, value: Node
    ) -> ex.Expression:
        if key in (word.SOME, word.ONLY):
            kind = ex.SomeValuesFrom if key == word.SOME else ex.AllValuesFrom
            return kind(role, self.expression(value))
        if not isinstance(role, Role):
            raise NotOwl
        if key == word.HAS_VALUE:
            return ex.HasValue(role, self.value(value))
        if key == word.HAS_SELF:
            require(_text(value).lower() in ("true", "1"))
            return ex.HasSelf(role)
        filler = node.get(word.ON_CLASS) or node.get(word.ON_DATA_RANGE) or THING
        counted = THING if filler == LITERAL else self.expression(filler)
        return _CARDINALITIES[key](_number(value), role, counted)

    def role(self, node: Node | None) -> Role:
        if isinstance(node, Blank):
            require(self._keys(node) == [word.INVERSE])
            return self.role(node.get(word.INVERSE)).inverse
        return Role(iri(node))

    def annotates(self, role: object) -> bool:
        """Whether the file makes it an annotation property, which no logical axiom can have."""
        name = getattr(role, "iri", None)
        return name in self.annotating and name not in BUILT_IN_ANNOTATIONS

    def value(self, node: Node | None) -> str:
        """An individual or a literal. An anonymous individual gets a label, if it has none."""
        if isinstance(node, Blank):
            require(word.STRUCTURE.isdisjoint(key for key, _ in node.pairs))
            label = next(self._labels)
            self.nested += [(label, *pair) for pair in node.pairs]
            return label
        require(isinstance(node, str))
        return str(node)

    def annotations(self, pairs: Sequence[Pair]) -> Annotations:
        found: list[Annotation] = []
        inner = [v for key, v in pairs if key == word.ANNOTATION and isinstance(v, Blank)]
        for key, node in pairs:
            if key in (word.ANNOTATION, word.AXIOM, *word.REIFIED):
                self.lost += ["name of a set of annotations"] * (key == word.AXIOM)
                continue
            try:
                value = self.value(node)
            except NotOwl:
                self.lost.append("annotation whose value is a list or an expression")
                continue
            own = [n for n in inner if tuple(map(n.get, word.REIFIED[1:])) == (key, node)]
            inner = [note for note in inner if note not in own]
            nested = [self.annotations(note.pairs) for note in own] or [()]
            found += (Annotation(key, value, annotations) for annotations in nested)
        self.lost += ["annotation on an annotation that is not there"] * len(inner)
        return annotation_set(found)


def without_number(kind: type[ex.Cardinality], text: str, role: Role, filler: str) -> ex.Malformed:
    """A cardinality whose number is some other text, as RDF has it. Nothing follows from it."""
    _, qualified = word.CARDINALITIES[kind]
    pairs = [(word.TYPE, word.RESTRICTION), (word.ON_PROPERTY, role.iri), (word.ON_CLASS, filler)]
    return ex.Malformed(blank([*pairs, (qualified, literal(text))]))


def _is_restriction(keys: list[str]) -> bool:
    """Whether all its parts are OWL's, with one qualifier if, and only if, its numbers need one."""
    said = [key for key in keys if key not in _ON and key not in _QUALIFIERS]
    needs = {key in _QUALIFIED for key in said}
    qualifiers = sum(key in _QUALIFIERS for key in keys)
    return _RESTRICTIONS.issuperset(said) and qualifiers < 2 and needs == {bool(qualifiers)}


def _facet(node: Node) -> tuple[str, str]:
    if not (isinstance(node, Blank) and len(node.pairs) == 1 and is_literal(node.pairs[0][1])):
        raise NotOwl
    return node.pairs[0][0], str(node.pairs[0][1])


def _text(node: Node) -> str:
    require(is_literal(node))
    return literal_parts(str(node))[0]


def _number(node: Node) -> int:
    """Files type their numbers as xsd:int, xsd:decimal or not at all."""
    try:
        n = Decimal(_text(node))
        require(n >= 0 and n.adjusted() < MAX_DIGITS - 1 and n == int(n))
    except (InvalidOperation, OverflowError):
        raise NotOwl from None
    return int(n)
