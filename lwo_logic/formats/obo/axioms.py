"""The logical OBO tags, as axioms."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from ...errors import LwoError
from ...model import expressions as ex
from ...model import statements as st
from ...model.approximation import approximation
from ...model.axioms import Annotations, Axiom, annotation_set, logical_axiom, subclass_axiom
from ...model.descriptions import Chain, Role
from .restrictions import LOGICAL_QUALIFIERS, Relationship, restriction, some
from .tags import REVERSIBLE
from .values import Identifiers, value_of

FLAGS = {
    "functional": st.Functional,
    "inverse_functional": st.InverseFunctional,
    "symmetric": st.Symmetric,
    "asymmetric": st.Asymmetric,
    "transitive": st.Transitive,
    "reflexive": st.Reflexive,
}
BETWEEN_RELATIONS = {
    "equivalent_to": st.EquivalentProperties,
    "disjoint_from": st.DisjointProperties,
    "inverse_of": st.InverseProperties,
}
_JUNCTIONS = {"intersection_of": ex.IntersectionOf, "union_of": ex.UnionOf}
_PLAIN_IS_A = re.compile(r"is_a: (\w++:\w++)(?: !.*+)?")
_CHAINS = ("holds_over_chain", "equivalent_to_chain")
# The logical tags of each kind of stanza.
LOGICAL = {
    "Term": {"is_a", "relationship", "equivalent_to", "disjoint_from", *_JUNCTIONS},
    "Typedef": {"is_a", "domain", "range", "transitive_over", *BETWEEN_RELATIONS, *_CHAINS}
    | {f"is_{flag}" for flag in FLAGS},
    "Instance": {"instance_of", "relationship"},
}

Numbered = tuple[int, str]  # a line's number, and the line


class _Said(NamedTuple):
    """A logical line, apart from its stanza."""

    tag: str
    iris: list[str]
    expression: ex.Expression  # what the line of a [Term] names or restricts
    context: ex.Expression | None = None  # within which that holds
    annotations: Annotations = ()


class Stanzas:
    """What the stanzas of one file share."""

    def __init__(self, file: str, ids: Identifiers, namespaces: list[str]) -> None:
        self.file, self.ids = file, ids
        self.namespaces = namespaces  # for a stanza that names none
        self.metadata: set[str] = set()  # relations that only annotate
        self.class_level: set[str] = set()  # relations that join classes, not their members
        self.view: str | None = None  # the relation through which every definition is meant
        # All the children of a term have the same is_a line.
        self._said = {kind: cache(partial(self._read, kind)) for kind in LOGICAL}
        self._parent = cache(self._plain_parent)

    def axioms(self, kind: str, subject: str, lines: list[Numbered]) -> list[Axiom]:
        """The axioms of a stanza's logical lines."""
        definitions: dict[str, list[tuple[int, _Said]]] = {}
        read, statement, file, axioms = self._said[kind], _STATEMENTS[kind], self.file, []
        for number, line in lines:
            if kind == "Term" and (parent := self._parent(line)):
                axioms.append(subclass_axiom(subject, parent, file, number))
                continue
            try:
                said = read(line)
            except LwoError as error:
                raise LwoError(f"{self.file}:{number}: bad OBO: {error}") from None
            if not said:
                continue
            if said.tag in _JUNCTIONS:
                definitions.setdefault(said.tag, []).append((number, said))
            else:
                found = statement(subject, said)
                axioms.append(Axiom(found, said.annotations, file, number, approximation(found)))
        for tag, parts in definitions.items():
            operands = tuple([said.expression for _, said in parts])
            whole = _JUNCTIONS[tag](operands) if operands[1:] else operands[0]
            whole = ex.SomeValuesFrom(Role(self.view), whole) if self.view else whole
            annotations = annotation_set(a for _, said in parts for a in said.annotations)
            definition = st.EquivalentClasses((subject, whole))
            axioms.append(logical_axiom(definition, annotations, file, parts[0][0]))
        return axioms

    def _plain_parent(self, line: str) -> str | None:
        """The class of a line such as "is_a: GO:0008150 ! process", as most of a large file are."""
        found = _PLAIN_IS_A.fullmatch(line)
        return self.ids.iri(found[1]) if found else None

    def _read(self, kind: str, line: str) -> _Said | None:
        """None for a flag that is false."""
        tag, _, raw = line.partition(":")
        text, qualifiers = value_of(raw)
        iris = list(map(self.ids.iri, text.split()))
        sizes: tuple[int, ...] = (2,) if tag == "relationship" or tag in _CHAINS else (1,)
        sizes = (1, 2) if tag == "intersection_of" else sizes
        if len(iris) not in sizes:
            wanted = " or ".join(map(str, sizes))
            raise LwoError(f"{tag} takes {wanted} identifier(s), but has {len(iris)}")
        if is_denied(tag, text):
            return None
        options, context = dict(qualifiers), None
        expression: ex.Expression = iris[0]
        if kind == "Term" and iris[1:]:
            expression = restriction(Relationship(iris[0], iris[1], options), self.class_level)
        if kind == "Term" and "gci_relation" in options:
            ends = (options["gci_relation"], options.get("gci_filler", "owl:Thing"))
            context = some(self.ids.iri(ends[0]), self.ids.iri(ends[1]), self.class_level)
        notes = self.ids.notes(tuple(q for q in qualifiers if q[0] not in LOGICAL_QUALIFIERS))
        notes += [REVERSIBLE] * (tag == "equivalent_to_chain")
        return _Said(tag, iris, expression, context, annotation_set(notes))


def _of_term(subject: str, said: _Said) -> st.Statement:
    left = ex.IntersectionOf((subject, said.context)) if said.context else subject
    if said.tag in ("is_a", "relationship"):
        return st.SubClassOf(left, said.expression)
    kind = st.EquivalentClasses if said.tag == "equivalent_to" else st.DisjointClasses
    return kind((left, said.expression))


def _of_typedef(subject: str, said: _Said) -> st.Statement:
    tag, p, others = said.tag, Role(subject), tuple(map(Role, said.iris))
    if tag == "is_a":
        return st.SubPropertyOf(p, others[0])
    if tag in BETWEEN_RELATIONS:
        return BETWEEN_RELATIONS[tag]((p, *others))
    if tag in ("domain", "range"):
        return (st.PropertyDomain if tag == "domain" else st.PropertyRange)(p, said.iris[0])
    if tag.startswith("is_"):
        return FLAGS[tag[3:]](p)
    return st.SubPropertyOf(Chain(others if tag in _CHAINS else (p, *others)), p)


def _of_instance(subject: str, said: _Said) -> st.Statement:
    if said.tag == "instance_of":
        return st.ClassAssertion(said.iris[0], subject)
    return st.PropertyAssertion(Role(said.iris[0]), subject, said.iris[1])


_STATEMENTS: dict[str, Callable[[str, _Said], st.Statement]] = {
    "Term": _of_term,
    "Typedef": _of_typedef,
    "Instance": _of_instance,
}


def is_denied(tag: str, raw: str) -> bool:
    """A flag that is not true states no axiom, and so only annotates."""
    return tag[3:] in FLAGS and value_of(raw)[0].lower() not in ("true", "yes", "1")
