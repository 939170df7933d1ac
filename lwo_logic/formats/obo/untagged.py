"""Gathers what no line says, for the header's owl-axioms."""

from collections.abc import Iterable

from ...model.axioms import Axiom
from ...model.kinds import Kinds
from ...model.statements import AnnotationAssertion, Declaration, Entity, Statement
from ...model.structure import iris
from ..contents import Losses
from ..structural.functional import fragment
from .tags import DEFINING


class Untagged:
    def __init__(self, axioms: Iterable[Axiom], kinds: Kinds) -> None:
        self._kinds = kinds
        self.axioms: list[Axiom] = []
        self._declared: set[tuple[str, Entity]] = set()  # by some line, so not again here
        in_use = {parent for parent, _ in DEFINING.values()}
        for statement, annotations, *_ in axioms:
            in_use.update(key for key, _, _ in annotations)
            if isinstance(statement, AnnotationAssertion):
                in_use.add(statement.property)
        self.declare(in_use, Entity.ANNOTATION_PROPERTY)

    def declare(self, names: Iterable[str], kind: Entity) -> None:
        self._declared.update((name, kind) for name in names)

    def written(self, statement: Statement) -> None:
        """A logical line declares the names that it uses."""
        for iri in () if isinstance(statement, AnnotationAssertion) else iris(statement):
            if (kinds := self._kinds.of(iri)) in ({Entity.CLASS}, {Entity.OBJECT_PROPERTY}):
                self.declare([iri], *kinds)

    def text(self, declarations: Iterable[Declaration], losses: Losses) -> str:
        for declaration in declarations:
            kind, name = declaration.entity, declaration.subject
            settled = self._kinds.of_property(name) if kind is Entity.PROPERTY else kind
            if (name, settled) not in self._declared:
                self.axioms.append(Axiom(declaration))
        return fragment(self.axioms, self._kinds, losses)
