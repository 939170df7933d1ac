"""The axiom, which every reader gives and every writer takes."""

from collections.abc import Callable, Iterable, Set
from pathlib import Path
from typing import NamedTuple

from .approximation import TAUTOLOGY, Approximation, approximation
from .coverage import is_read_exactly
from .descriptions import Not, Role
from .expressions import SomeValuesFrom
from .groups import has_all
from .inclusions import Constraint, Inclusion, dual
from .iris import THING, is_standard
from .literally import NoConstraint, as_written, literally
from .statements import (
    DisjointClasses,
    PropertyDomain,
    PropertyRange,
    Statement,
    SubClassOf,
    binary,
    canonical,
)
from .structure import replaced


class Annotation(NamedTuple):
    """What is said of an axiom, or of another annotation."""

    property: str
    value: str
    annotations: tuple["Annotation", ...] = ()


Annotations = tuple[Annotation, ...]  # a set, and so sorted: see `annotation_set`


class InRdf(NamedTuple):
    """How an RDF file had an axiom, where our writer would spell it otherwise."""

    triple: object
    annotations: object
    lost: tuple[str, ...]  # each thing in these that no other format can hold


class Axiom(NamedTuple):
    """A statement with its annotations, its place in a file, and the constraints that it gives."""

    statement: Statement
    annotations: Annotations = ()
    file: str = ""
    line: int = 0  # 0 in a syntax whose parser gives none
    approximation: Approximation = TAUTOLOGY
    is_lwo: bool = False  # its constraints are those of a .lwo line, as they are written
    shorthand: str = ""  # the .lwo line, if that stands for more than one plain inclusion
    in_rdf: InRdf | None = None
    imported_in: Path | None = None  # the folder from which its file was found as an import

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file

    @property
    def is_fixed(self) -> bool:
        """Whether it is inexact or imported, so that it stays when its constraints go."""
        return not self.approximation.exact or self.imported_in is not None

    @property
    def reading(self) -> str:
        """How much of it the rules or the search can use: "exact", "weakened" or "left out"."""
        is_exact = self.approximation.exact or is_read_exactly(self.statement)
        return "exact" if is_exact else self.approximation.verdict

    @property
    def beyond_the_logic(self) -> frozenset[Statement]:
        """The parts of its statement that no constraints say exactly, in canonical spelling."""
        return frozenset(canonical(s) for s in binary(self.statement) if not approximation(s).exact)

    def stands_in(self, constraints: Set[Constraint]) -> bool:
        """Whether an ontology with these constraints still has the axiom."""
        own, is_exact, _, group = self.approximation
        if group and is_exact:
            return has_all(constraints, self.approximation.as_set)
        return not is_exact or all(map(constraints.__contains__, own))

    def as_written(self, c: Constraint) -> Constraint:
        """c or its dual (A ⊑ ¬B or B ⊑ ¬A), whichever the .lwo line had; c for other files."""
        if not self.is_lwo or (other := dual(c)) == c:
            return c
        if self.approximation.group and isinstance(self.statement, DisjointClasses):
            members = self.statement.members
            assert isinstance(c.right, Not)
            return c if members.index(c.left) <= members.index(c.right.basic) else other
        return next((d for d in as_written(self.statement) if d in (c, other)), c)

    def renamed(self, new: Callable[[str], str]) -> "Axiom":
        statement = replaced(self.statement, new)
        found = self.approximation
        if statement != self.statement and found is not TAUTOLOGY:
            found = literally(statement) if self.is_lwo else approximation(statement)
        return self._replace(
            statement=statement,
            annotations=annotation_set(replaced(self.annotations, new)),
            approximation=found,
            in_rdf=replaced(self.in_rdf, new),
        )


def logical_axiom(statement: Statement, annotations: Annotations, file: str, line: int) -> Axiom:
    return Axiom(statement, annotations, file, line, approximation(statement))


def subclass_axiom(sub: str, sup: str, file: str, line: int) -> Axiom:
    """`logical_axiom` for A ⊑ B. A large file has so many that it pays to skip the constructors."""
    if sub == sup or is_standard(sub) or is_standard(sup):
        return logical_axiom(SubClassOf(sub, sup), (), file, line)
    new = tuple.__new__
    given = new(Approximation, ((new(Inclusion, (sub, sup)),), True, (), None))
    return new(Axiom, (SubClassOf(sub, sup), (), file, line, given, False, "", None, None))


def lwo_axiom(statement: Statement, file: str, line: int, shorthand: str = "") -> Axiom:
    """A line that is more than constraints is read as its OWL axiom would be."""
    try:
        return Axiom(statement, (), file, line, literally(statement), True, shorthand)
    except NoConstraint:
        return logical_axiom(_as_in_owl(statement), (), file, line)._replace(shorthand=shorthand)


def _as_in_owl(statement: Statement) -> Statement:
    """∃p⁻ ⊑ e as a range, since OWL has no inverse of a data property."""
    match statement:
        case SubClassOf(SomeValuesFrom(Role(iri, inverted), filler), e) if filler == THING:
            return (PropertyRange if inverted else PropertyDomain)(Role(iri), e)
    return statement


def annotation_set(annotations: Iterable[Annotation]) -> Annotations:
    return tuple(sorted(set(annotations)))
