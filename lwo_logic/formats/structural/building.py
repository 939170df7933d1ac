"""Checks the forms that a parser found against their signatures, and makes axioms of them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...model import statements as st
from ...model.anonymous import relabelled
from ...model.axioms import Annotation, Annotations, Axiom, annotation_set, logical_axiom
from ...model.descriptions import MAX_DEPTH, Chain, Role
from ...model.document import Document
from ...model.expressions import Cardinality, DataProperties
from ...model.iris import ANONYMOUS, LITERAL, THING, is_reserved, is_standard
from ...model.kinds import Declared, declared_in
from ...model.ontology import Ontology
from ...model.statements import Entity
from ..assembling import declared_terms, described, kinds_with_imports, with_terms
from ..contents import File
from ..nesting import TOO_DEEP
from .forms import SIGNATURES, SORTS, Form, Misfit, Part

_ENTITIES = {entity.value: entity for _, entity in SORTS.values() if entity}
# The sorts that a literal can be, and those that an anonymous individual can be.
_FITTING = {'"': ("literal", "value", "datum"), "_": ("individual", "subject", "value", "argument")}
_NO_IRI = ("literal", "datum", "number", "facet", "atom", "Body", "Head")
_OF_ROLES = ("role", "path", "data")
# A use does not change what a declaration has settled.
_RIVALS = {
    kind: other
    for pair in ((Entity.OBJECT_PROPERTY, Entity.DATA_PROPERTY), (Entity.CLASS, Entity.DATATYPE))
    for kind, other in (pair, pair[::-1])
}
_PAIRWISE = (st.DisjointClasses, st.DisjointProperties, st.DifferentIndividuals)
_EQUIVALENCES = (st.EquivalentClasses, st.EquivalentProperties, st.SameIndividual)


class Builder:
    """Takes the forms of one ontology, one by one."""

    def __init__(self, file: str, fixed_line: int = 0) -> None:
        """An ontology inside an OBO file stands on one `fixed_line`, and has no header."""
        self._file, self._fixed_line = file, fixed_line
        self.header, self.line = ANONYMOUS, 0  # the line is that of the last form
        self._logical: list[Axiom] = []
        self._others: list[Axiom] = []
        self._used: dict[
            tuple[Entity, str], None
        ] = {}  # each name, with the kind that its place gives
        self._has_label = False
        self._labelled: list[tuple[list[Axiom], int]] = []  # where anonymous individuals are

    def name(self, iri: str | None = None, version: str | None = None) -> None:
        self.header = iri or ANONYMOUS
        if version:
            self._others.append(Axiom(st.Version(self.header, version)))

    def add(self, form: Form) -> None:
        self._has_label, self.line = False, form.line
        parts, annotations = self._annotated(form, 0)
        if not (statement := self._statement(form, parts)):
            return
        if _is_logical(statement):
            line = self._fixed_line or form.line
            own, axiom = self._logical, logical_axiom(statement, annotations, self._file, line)
        else:
            own, axiom = self._others, Axiom(statement, annotations)
        self._labelled += [(own, len(own))] * self._has_label
        own.append(axiom)

    def file(self, prefixes: Mapping[str, str]) -> File:
        axioms = relabelled([own[i] for own, i in self._labelled])
        for (own, i), axiom in zip(self._labelled, axioms, strict=True):
            own[i] = axiom
        if not self._fixed_line:
            self._others.append(Axiom(st.Declaration(Entity.ONTOLOGY, self.header)))
        declared = declared_in(axiom.statement for axiom in self._others)
        implied = [
            st.Declaration(kind, iri)
            for kind, iri in self._used
            if not (
                is_standard(iri)
                or iri in declared[kind]
                or iri in declared[_RIVALS.get(kind, kind)]
            )
        ]
        for declaration in implied:
            declared[declaration.entity].add(declaration.subject)
        header = None if self._fixed_line else self.header

        def ontology(every: Sequence[Declared]) -> Ontology:
            kinds, document = (
                kinds_with_imports(declared, every),
                Document(self._logical, {}, header),
            )
            found = with_terms(document, *declared_terms(declared, kinds), prefixes)
            return described(found, [*self._others, *map(Axiom, implied)], kinds, set(implied))

        imports = (a.statement.value for a in self._others if isinstance(a.statement, st.Import))
        return File(declared, ontology, tuple(dict.fromkeys(imports)), header)

    def _annotated(self, form: Form, depth: int) -> tuple[Sequence[Part], Annotations]:
        """A form's own parts, and the annotations before them."""
        if depth > MAX_DEPTH:
            raise Misfit(TOO_DEEP, form.line)
        found = []
        for part in form.parts:
            if not isinstance(part, Form) or part.name != "Annotation":
                break
            own, inner = self._annotated(part, depth + 1)
            found.append(Annotation(*self._parts(part, own), inner))  # type: ignore[call-arg]
        return form.parts[len(found) :], annotation_set(found) if found else ()

    def _statement(self, form: Form, parts: Sequence[Part]) -> st.Statement | None:
        match form.name, parts:
            case "Declaration", [Form(kind, [name]) as entity] if kind in _ENTITIES:
                return st.Declaration(_ENTITIES[kind], self._part(name, "iri", entity))
            case "Declaration", _:
                raise Misfit("Declaration takes one entity, such as Class(:A)", form.line)
            case "Import", [name]:
                return st.Import(self.header, self._part(name, "iri", form))
            case "Annotation", _:
                key, value = self._parts(form, parts)
                return _annotation(key, self.header, value)
            case "AnnotationAssertion", _:
                return _annotation(*self._parts(form, parts))
            case "HasKey", [expression, *keys]:
                return st.HasKey(self._part(expression, "class", form), (*self._keys(form, keys),))
        if form.name not in SIGNATURES or SIGNATURES[form.name].gives[0] not in (
            "axiom",
            "annotation",
        ):
            raise Misfit(f"expected an axiom, but found {form.name}(…)", form.line)
        kind, values = SIGNATURES[form.name].kind, self._parts(form, parts)
        if kind in _PAIRWISE + _EQUIVALENCES:
            return _of_members(kind, values)
        if kind is st.PropertyAssertion and values[0].inverted:
            values = [values[0].inverse, values[2], values[1]]
        statement: st.Statement = _made(form.name, values)
        return statement

    def _keys(self, form: Form, parts: Sequence[Part]) -> Iterator[Role]:
        """Functional syntax has a list of object and one of data properties; the others, names."""
        for i, part in enumerate(parts):
            if isinstance(part, Form) and not part.name:
                yield from (self._part(key, "data" if i else "role", form) for key in part.parts)
            else:
                is_data = isinstance(part, Form) and part.name == "DataProperty"
                yield self._part(part, "data" if is_data else "role", form)

    def _parts(self, form: Form, parts: Sequence[Part], depth: int = 0) -> list[Any]:
        """What the parts of a form become, once they are checked against its signature."""
        _, takes, last, _ = SIGNATURES[form.name]
        more = len(parts) - len(takes)
        repeats = last in ("+", "*")
        if more and not (more == -1 and last in ("*", "?")) and not (more > 0 and repeats):
            wanted = ", ".join(SORTS[sort][0] for sort in takes) + ", …" * repeats
            raise Misfit(f"{form.name} takes {wanted}; but it has {len(parts)} part(s)", form.line)
        sorts = takes + takes[-1:] * more if more > 0 else takes
        return [self._part(p, sort, form, depth) for p, sort in zip(parts, sorts, strict=False)]

    def _part(self, part: Part, sort: str, within: Form, depth: int = 0) -> Any:
        wanted, kind = SORTS[sort]
        if isinstance(part, str):
            if sort in _FITTING[part[0]] if part[0] in _FITTING else sort not in _NO_IRI:
                if part[0] == "_":
                    self._has_label = True
                elif kind:
                    self._used[kind, part] = None
                return Role(part) if sort in _OF_ROLES else part
        elif isinstance(part, int):
            if sort == "number":
                return part
        elif kind and part.name == kind.value and [*map(type, part.parts)] == [str]:
            return self._part(part.parts[0], sort, part)
        elif part.name == "Unknown" and len(part.parts) == 1:  # only an import can tell its kind
            name = self._part(part.parts[0], "iri", part)
            return Role(name) if sort in _OF_ROLES else name
        elif part.name in SIGNATURES and sort in SIGNATURES[part.name].gives:
            if depth >= MAX_DEPTH:
                raise Misfit(TOO_DEEP, part.line)
            return self._built(part, depth + 1)
        found = part.name + "(…)" if isinstance(part, Form) else "a number"
        found = repr(part[:60]) if isinstance(part, str) else found
        line = part.line if isinstance(part, Form) else within.line
        raise Misfit(f"{within.name} takes {wanted} here, but has {found}", line)

    def _built(self, form: Form, depth: int) -> Any:
        name = form.name
        if name in ("DataSomeValuesFrom", "DataAllValuesFrom") and form.parts[2:]:
            properties = DataProperties(tuple(self._part(p, "data", form) for p in form.parts[:-1]))
            return _made(name, [properties, self._part(form.parts[-1], "range", form, depth)])
        values = self._parts(form, form.parts, depth)
        if name in ("Body", "Head") and len(values) > MAX_DEPTH:  # in RDF, each atom is a level
            raise Misfit(TOO_DEEP, form.line)
        if name == "Variable":
            self._used[Entity.VARIABLE, values[0]] = None
        if name == "ObjectInverseOf":
            return values[0].inverse
        if name == "ObjectPropertyChain":
            return Chain(tuple(values)) if values[1:] else values[0]
        return _made(name, values)


def _made(name: str, values: list[Any]) -> Any:
    """A repeated part becomes a tuple."""
    _, takes, last, kind = SIGNATURES[name]
    if not kind:
        return tuple(values)
    if issubclass(kind, Cardinality) and values[2:] == [LITERAL]:
        return kind(*values[:2])
    if last in ("+", "*"):
        return kind(*values[: len(takes) - 1], tuple(values[len(takes) - 1 :]))
    return (
        kind(tuple(values)) if kind.__match_args__ in (("members",), ("values",)) else kind(*values)
    )


def _of_members(kind: Any, members: list[Any]) -> st.Statement | None:
    """The members are a set. A name comes first, since the axiom is listed under that."""
    distinct = list(dict.fromkeys(members))
    if kind in _EQUIVALENCES or len(distinct) == 2:
        distinct.sort(key=lambda member: getattr(member, "inverted", not isinstance(member, str)))
    if kind in _PAIRWISE and not members[1:]:
        return None
    statement: st.Statement = kind(tuple(distinct if distinct[1:] else distinct * 2))
    return statement


def _annotation(key: str, subject: str, value: str) -> st.Statement:
    """A word of OWL itself cannot annotate, so nobody knows what such an annotation says."""
    return (
        st.NonOwl(subject, key, value)
        if is_reserved(key)
        else st.AnnotationAssertion(key, subject, value)
    )


def _is_logical(statement: st.Statement) -> bool:
    if isinstance(statement, st.ClassAssertion):
        return statement.expression != THING  # that is no more than a declaration
    return not isinstance(statement, st.Declaration | st.AnnotationAssertion | st.BetweenIris)
