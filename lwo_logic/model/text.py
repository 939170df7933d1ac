"""What a .lwo file holds besides its terms and constraints."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .axioms import Axiom
from .inclusions import Constraint, renamed
from .proofs import Note


class Expectation(NamedTuple):
    """A test: the answer that a query should get."""

    implied: bool
    query: tuple[Constraint, ...]  # more than one for an equivalence, or a range of numbers
    source: Axiom  # its statement, with the whole line as the shorthand


class Remark(NamedTuple):
    """A warning of what is well formed but seldom meant."""

    line: int
    cause: str
    term: str = ""
    meant: str = ""  # the term that was probably meant in its place

    def note(self, file: str) -> Note:
        return Note(f"{file}:{self.line}: {self.cause}")


@dataclass(frozen=True, repr=False)
class Text:
    file: str
    content: str
    prefixes: Mapping[str, str]  # its own, without those of its imports
    # For each term, the first line that declares it, and the first that uses it.
    declared: Mapping[str, int]
    used: Mapping[str, int]
    dots: Mapping[str, int]  # for a name such as p.B, the index of the dot before the filler
    axioms: Sequence[Axiom]  # its own, in the order of their lines
    remarks: Sequence[Remark]
    expectations: Sequence[Expectation] = ()
    renamings: Mapping[str, str] = field(default_factory=dict)  # since it was read

    def renamed(self, mapping: Mapping[str, str]) -> "Text":
        def new(iri: str) -> str:
            return mapping.get(iri, iri)

        tests = [
            test._replace(query=tuple(renamed(c, new) for c in test.query))
            for test in self.expectations
        ]
        renamings = {**mapping, **{old: new(iri) for old, iri in self.renamings.items()}}
        return replace(self, expectations=tests, renamings=renamings)
