"""The kind of each name. RDF and .lwo may leave it open, but OWL's own syntaxes must say it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Set

from .descriptions import Role
from .expressions import (
    Cardinality,
    ComplementOf,
    DataProperties,
    DatatypeRestriction,
    HasValue,
    Junction,
    Malformed,
    OneOf,
    Quantified,
    SomeValuesFrom,
)
from .iris import BUILT_IN_ANNOTATIONS, OWL, is_datatype
from .literals import is_literal
from .statements import (
    AnnotationAssertion,
    Declaration,
    Entity,
    EquivalentClasses,
    EquivalentProperties,
    Link,
    PropertyRange,
    Statement,
    SubClassOf,
    SubPropertyOf,
)
from .structure import within

Declared = Mapping[Entity, Set[str]]  # the names of each kind

_PROPERTIES = (Entity.OBJECT_PROPERTY, Entity.DATA_PROPERTY, Entity.ANNOTATION_PROPERTY)
_RIVALS = {
    kind: group for group in (_PROPERTIES, (Entity.CLASS, Entity.DATATYPE)) for kind in group
}
_BUILT_IN_DATA = (OWL + "topDataProperty", OWL + "bottomDataProperty")


def declared_in(statements: Iterable[Statement]) -> dict[Entity, set[str]]:
    found: dict[Entity, set[str]] = {entity: set() for entity in Entity}
    for statement in statements:
        if type(statement) is Declaration:
            found[statement.entity].add(statement.subject)
    return found


class Kinds:
    def __init__(self, declared: Declared) -> None:
        self._declared = {entity: set(declared.get(entity, ())) for entity in Entity}

    @classmethod
    def settled(cls, statements: Collection[Statement]) -> "Kinds":
        """With a kind for each property that the statements declare only as an rdf:Property."""
        kinds = cls(declared := declared_in(statements))
        if unsettled := {p for p in declared[Entity.PROPERTY] if not kinds.of_property(p)}:
            data = kinds.holding_data(unsettled, statements)
            kinds._declared[Entity.DATA_PROPERTY] |= data
            kinds._declared[Entity.OBJECT_PROPERTY] |= unsettled - data
        return kinds

    def has(self, name: object, kind: Entity) -> bool:
        return name in self._declared[kind]

    def of(self, name: object) -> set[Entity]:
        return {kind for kind in _RIVALS.keys() | {Entity.INDIVIDUAL} if self.has(name, kind)}

    def of_property(self, name: str) -> Entity | None:
        """Whether it is an object, a data or an annotation property, if that is known."""
        if found := next((kind for kind in _PROPERTIES if self.has(name, kind)), None):
            return found
        if name in _BUILT_IN_DATA:
            return Entity.DATA_PROPERTY
        return Entity.ANNOTATION_PROPERTY if name in BUILT_IN_ANNOTATIONS else None

    def admits(self, name: str, kind: Entity) -> bool:
        """Whether declaring the name as this kind would contradict no declaration."""
        return self.has(name, kind) or not any(self.has(name, k) for k in _RIVALS.get(kind, ()))

    def is_data(self, value: object) -> bool:
        """Whether it is a literal, a range of literals, or a property that leads to them."""
        match value:
            case str():
                return is_literal(value) or is_datatype(value) or self.has(value, Entity.DATATYPE)
            case Role(iri, inverted):
                return not inverted and self.of_property(iri) is Entity.DATA_PROPERTY
            case Junction(inner) | OneOf(inner):
                return any(map(self.is_data, inner))
            case ComplementOf(operand) | Malformed(_, operand):
                return self.is_data(operand)
        return isinstance(value, DatatypeRestriction | DataProperties)

    def leads_to_data(self, property: object, value: object) -> bool:
        """Whether a property with this value or filler is used as a data property."""
        return self.is_data(property) or self.is_data(value)

    def defines_datatype(self, statement: Statement) -> bool:
        match statement:
            case EquivalentClasses((str(name), e)):
                return self.has(name, Entity.DATATYPE) or (
                    not isinstance(e, str) and self.is_data(e)
                )
        return False

    def holding_data(self, candidates: Set[str], statements: Iterable[Statement]) -> set[str]:
        """Those of the properties that the statements give literal values, and those that are
        above, below or equivalent to a data property."""
        found, akin = set(self._declared[Entity.DATA_PROPERTY]), defaultdict[str, list[str]](list)
        for part in within(*statements):
            match part:
                case SubPropertyOf(Role(p), Role(q)):
                    akin[p].append(q)
                    akin[q].append(p)
                case EquivalentProperties(members):
                    for p, _ in members:
                        akin[p] += (q for q, _ in members)
                case (
                    PropertyRange(Role(p, False), end)
                    | SubClassOf(SomeValuesFrom(Role(p, True)), end)
                    | Quantified(Role(p, False), end)
                    | Cardinality(_, Role(p, False), end)
                    | HasValue(Role(p, False), end)
                    | Link(Role(p, False), _, end)
                ) if self.is_data(end):
                    found.add(p)
                case AnnotationAssertion(p, _, value) if is_literal(value):
                    found.add(p)
        for p in (waiting := list(found)):
            new = candidates & set(akin[p]) - found
            found |= new
            waiting += new
        return found & candidates
