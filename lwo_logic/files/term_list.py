"""Reads a list of terms as curators keep it: a text file, or a table saved from a spreadsheet."""

import re
from collections.abc import Sequence
from itertools import takewhile

from ..errors import LwoError
from ..formats.lwo.queries import Vocabulary
from ..model.names import counted, listed
from ..model.ontology import Ontology
from ..model.proofs import Note

_ATOM = r'"(?:[^"\\]|\\.|"")*"|<[^<>\s]*>'
_CODE = re.compile(rf"(?:{_ATOM}|(?!\s[#!]).)*")  # the line without its comment
_WORD = re.compile(rf"{_ATOM}|\S*")
_IDENTIFIER = re.compile(r"[^\s:]+:\S+|[A-Za-z]+_\d+")
_HEADING = re.compile(
    r"(?i)\?\w+|(?:[a-z]+[ _-])*"
    r"(?:id|identifier|term|curie|iri|uri|class|name|label|entity|concept|accession|code)e?s?"
)


class TermList:
    """Gathers the terms that a user names. Unknown ones are an error, or else are counted."""

    def __init__(self, ontology: Ontology, skip_unknown: bool) -> None:
        self._labels, self._vocabulary = ontology.labels, Vocabulary(ontology)
        self._skips, self._unknown, self._beside = skip_unknown, list[str](), list[str]()

    def named(self, names: Sequence[str]) -> list[str]:
        unknown = {name for name in names if self._skips and not self._candidates(name)}
        self._unknown += (name or "(blank)" for name in names if name in unknown)
        return [self._vocabulary.find(name) for name in names if name not in unknown]

    def listed_in(self, lines: Sequence[tuple[int, str]], file: str) -> list[str]:
        rows = [
            (number, cells)
            for number, line in _joined(lines)
            if not re.match(r"\s*(!|sep=.$)", line) and any(cells := self._cells(line))
        ]
        top = takewhile(lambda row: not self._has_term(row[1]), rows[1:5])
        headers = [i for i, row in enumerate([*rows[:1], *top], 1) if self._is_header(row[1])]
        if headers and (headers[0] == 1 or not self._has_term(rows[0][1])):
            del rows[: headers[-1]]  # with any title above it
        column, found = self._column([cells for _, cells in rows]), list[str]()
        for number, cells in rows:
            cell = cells.pop(min(column, len(cells) - 1))
            try:
                found += (own := self.named([self._name(cell)]))
            except LwoError as error:
                raise LwoError(f"{file}:{number}: {error}") from None
            others = [c for c in (*cells, *cell.split()[1:]) if self._is_name(c)]
            self._beside += (c for c in others if self._candidates(c) != own)
        return found

    @property
    def notes(self) -> list[Note]:
        remarks = (
            (self._unknown, "unknown term", "skipped"),
            (self._beside, "term", "beside another in the list, and so taken for a note"),
        )
        return [
            Note(f"{counted(len(unique), noun)} {what}: {listed(unique)}")
            for names, noun, what in remarks
            if (unique := list(dict.fromkeys(names)))
        ]

    def _candidates(self, name: str) -> list[str]:
        try:
            return self._vocabulary.candidates(name) if name else []
        except LwoError:  # quotes as a spreadsheet writes them
            return []

    def _is_name(self, word: str) -> bool:
        """Not just a label: the first word of "heart valve" does not name its term."""
        return any(self._labels.get(iri) != word.strip('"') for iri in self._candidates(word))

    def _cells(self, line: str) -> list[str]:
        code = next(_CODE.finditer(line))[0]
        if "\t" not in code and self._candidates(code):
            return [code.strip()]
        marks = re.findall("[,;|]", re.sub(_ATOM, "", code))
        mark = next(iter(marks), "\t")
        if "\t" in re.sub(_ATOM, "", code) and not _IDENTIFIER.fullmatch(code.partition(mark)[0]):
            mark = "\t"
        cells = re.findall(rf"((?:{_ATOM}|[^{mark}])*)[{mark}]", code + mark)
        return [self._unquoted(cell.strip()) for cell in cells]

    def _unquoted(self, cell: str) -> str:
        is_label = self._candidates(cell) or not re.fullmatch('".*"', cell)
        return cell if is_label else cell[1:-1].replace('""', '"')

    def _name(self, cell: str) -> str:
        """The cell, less a label or a note after its first word."""
        first = next(_WORD.finditer(cell))[0]
        is_whole = self._candidates(cell) or not (
            first[:1] == '"' or _IDENTIFIER.fullmatch(first) or self._is_name(first)
        )
        return cell if is_whole else first

    def _has_term(self, cells: list[str]) -> bool:
        names = map(self._name, cells)
        return any(_IDENTIFIER.fullmatch(name) or self._candidates(name) for name in names)

    def _is_header(self, cells: list[str]) -> bool:
        if any(_IDENTIFIER.fullmatch(self._name(cell)) for cell in cells):
            return False
        if self._candidates(cells[0]):  # a term may be called Label or name
            return bool(cells[1:]) and all(map(_HEADING.fullmatch, cells))
        words = re.findall(r"\S+", " ".join(cells))
        return any(map(_HEADING.fullmatch, [*cells, *words[:1]]))

    def _column(self, rows: list[list[str]]) -> int:
        """One for the whole table, so that no label makes good the unknown id beside it."""
        width = max(map(len, rows), default=0)
        columns = [[self._name(cells[i]) for cells in rows if cells[i:]] for i in range(width)]
        for fits in (_IDENTIFIER.fullmatch, self._is_name, self._candidates):
            for i, names in enumerate(columns):
                if 2 * sum(bool(fits(name)) for name in names) > len(rows):
                    return i
        return 0


def _joined(lines: Sequence[tuple[int, str]]) -> list[tuple[int, str]]:
    """A spreadsheet quotes a cell that has line breaks."""
    rows: list[tuple[int, str]] = []
    opened = None  # the place of a row whose last cell may go on
    for number, line in lines:
        if opened is not None and re.match(r'(?:[^"]|"")*"(?:[\t,;]|$)', line):
            rows[opened:] = [
                (rows[opened][0], " ".join([*(row for _, row in rows[opened:]), line]))
            ]
            opened = None
        else:
            rows.append((number, line))
        if rows[-1][1].count('"') % 2 and re.search(r'[\t,;]"(?:[^"]|"")*$', rows[-1][1]):
            opened = len(rows) - 1
    return rows
