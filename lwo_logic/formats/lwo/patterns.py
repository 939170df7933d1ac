"""A fast path for the lines that fill a large file: A ⊑ B, A ≡ B ⊓ ∃p.C, A ⊑ (≥2 p), class A "a".

Patterns read these, and leave any other line, and any doubt, to the grammar.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ...model.descriptions import Role
from ...model.expressions import Expression, IntersectionOf, MinCardinality, SomeValuesFrom
from ...model.iris import THING
from ...model.names import WORD
from ...model.statements import EquivalentClasses, Statement, SubClassOf
from .file_terms import FileTerms

_NAME, _NO_DOT = f"(?:{WORD.pattern}:)?{WORD.pattern}", r"(?:\w[\w-]*+:)?\w[\w-]*+"
_PART = re.compile(
    rf"(?:(?:∃|some )({_NO_DOT})(?:\.( ?)({_NO_DOT}))?"
    rf"|\((?:≥|>= )([2-9]|[1-9][0-9]{{1,17}}) ({_NO_DOT})\)|({_NAME}))(?: (?:⊓|and) (?=.)|\Z)"
)
PLAIN_LINE = re.compile(
    rf'class (?P<declared>{_NAME}) "(?P<label>[^"\\]*)"'
    rf"|(?P<left>{_NAME}) (?P<sign>⊑|<=|≡|==) (?:(?P<right>{_NAME})|((?:{_PART.pattern})+))"
)


class _Line(NamedTuple):
    number: int
    left: str
    is_equivalence: bool
    parts: list[tuple[str, ...]]  # the groups of _PART


class Patterns:
    def __init__(
        self, iri: Callable[[str], str | None], terms: FileTerms, labels: dict[str, str]
    ) -> None:
        """`iri` gives None for a name that only the grammar can judge."""
        self._iri, self._terms, self._labels = iri, terms, labels
        self.statements: list[tuple[int, Statement]] = []  # each with the number of its line
        # A line with p.B waits, as others do, until the file has told whether that is two names.
        self.dotted: set[str] = set()
        self._waiting: list[_Line] = []

    def take(self, text: str, number: int) -> bool:
        """Whether the line could be read."""
        found, iri, terms = PLAIN_LINE.fullmatch(text), self._iri, self._terms
        if not found:
            return False
        declared, label, left, sign, right, rest = found.groups()[:6]
        if not (e := iri(declared or left)) or (declared and e in self._labels):
            return False
        if declared:
            terms.declared["class"].setdefault(e, number)
            self._labels[e] = label
        elif right and (f := iri(right)):
            terms.paired.setdefault(e, number)
            terms.paired.setdefault(f, number)
            self.statements.append((number, _statement(e, sign in ("≡", "=="), f)))
        else:
            return bool(rest) and self._take(
                _Line(number, left, sign in ("≡", "=="), _PART.findall(rest))
            )
        return True

    def _take(self, line: _Line) -> bool:
        names = (name for p, _, filler, _, q, e in line.parts for name in (p, filler, q, e) if name)
        if not all(map(self._iri, names)):
            return False
        tight = [part for part in line.parts if part[2] and not part[1]]
        if not tight:
            self.statements.append((line.number, self._read(line)))
            return True
        self._read(line._replace(parts=[part for part in line.parts if part not in tight]))
        self.dotted.update(f"{p}.{filler}" for p, _, filler, *_ in tight)
        self._waiting.append(line)
        return True

    def finish(self, dots: Mapping[str, int]) -> Iterator[int]:
        """Read the lines that waited. Yield the numbers of those that need the grammar."""
        for line in self._waiting:
            if all(space or not f or f"{p}.{f}" in dots for p, space, f, *_ in line.parts):
                self.statements.append((line.number, self._read(line)))
            else:
                yield line.number

    def _read(self, line: _Line) -> Statement:
        """The line's statement. Its names are noted as terms."""

        def term(kind: str, name: str) -> str:
            used, iri = self._terms.used[kind], str(self._iri(name))
            if used.setdefault(iri, line.number) > line.number:
                used[iri] = line.number
            return iri

        e, parts = term("class", line.left), list[Expression]()
        for p, _, filler, n, q, name in line.parts:
            if name:
                parts.append(term("class", name))
            elif n:
                parts.append(MinCardinality(int(n), Role(term("property", q))))
            else:
                role = Role(term("property", p))
                parts.append(SomeValuesFrom(role, term("class", filler) if filler else THING))
        return _statement(
            e, line.is_equivalence, parts[0] if len(parts) == 1 else IntersectionOf(tuple(parts))
        )


def _statement(e: str, is_equivalence: bool, f: Expression) -> Statement:
    return EquivalentClasses((e, f)) if is_equivalence else SubClassOf(e, f)
