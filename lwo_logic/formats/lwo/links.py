"""A fast path for the lines that fill a large file with relations: A ⊑ ∃p.B, and A ≡ B ⊓ ∃p.C.

A pattern reads them ten times faster than the grammar, to which it leaves any doubt.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ...model.descriptions import Concept, Role, Some, both
from ...model.inclusions import Inclusion
from .file_terms import FileTerms

_NAME = r"(?:\w[\w-]*+:)?\w[\w-]*+"
_PART = rf"(?:(?:∃|some )({_NAME})\.( ?))?({_NAME})"
_LINE = re.compile(rf"({_NAME}) (⊑|<=|≡|==) ((?:{_PART}(?: (?:⊓|and) (?=.)|\Z))+)")
_PARTS = re.compile(rf"{_PART}(?: (?:⊓|and) |\Z)")

Iri = Callable[[str], str | None]


class Linked(NamedTuple):
    number: int
    left: str
    is_equivalence: bool
    parts: list[tuple[str, str, str]]  # a property or "", the space after its dot, and a class


class Links:
    """Such lines wait, as others do, until the file has told whether each p.B is two names."""

    def __init__(self, iri: Iri, terms: FileTerms) -> None:
        self._iri, self._used = iri, terms.used
        self.waiting: list[Linked] = []
        self.dotted: set[str] = set()

    def take(self, line: str, number: int) -> bool:
        found, iri = _LINE.fullmatch(line) if "." in line else None, self._iri
        if not found or not (left := iri(found[1])):
            return False
        parts = _PARTS.findall(found[3])
        if not all(iri(filler) and (not p or iri(p)) for p, _, filler in parts):
            return False
        self._note("class", found[1], number)
        for p, space, filler in parts:
            if p and not space:
                self.dotted.add(f"{p}.{filler}")
            else:
                self._concept(p, filler, number)
        self.waiting.append(Linked(number, left, found[2] in ("≡", "=="), parts))
        return True

    def stated(self, dots: Mapping[str, int]) -> Iterator[tuple[int, list[Inclusion]]]:
        """Each line's number and inclusions; none, if it is for the grammar after all."""
        for number, e, is_equivalence, parts in self.waiting:
            if all(space or not p or f"{p}.{filler}" in dots for p, space, filler in parts):
                found = [self._concept(p, filler, number) for p, _, filler in parts]
                f = both(*found) if found[1:] else found[0]
                yield number, [Inclusion(e, f), Inclusion(f, e)][: 1 + is_equivalence]
            else:
                yield number, []

    def _concept(self, p: str, filler: str, number: int) -> Concept:
        iri = self._note("class", filler, number)
        return Some(Role(self._note("property", p, number)), iri) if p else iri

    def _note(self, kind: str, name: str, number: int) -> str:
        used, iri = self._used[kind], str(self._iri(name))
        if used.setdefault(iri, number) > number:
            used[iri] = number
        return iri
