"""A table of old and new names, as a spreadsheet saves it."""

import csv
import io
import re

from ...errors import LwoError
from ...model.alignment import Alignment, Direction

Row = tuple[int, list[str]]  # with the number of its line

_OLD = r"old|from|source|subject|before|original|obsolete|deprecated|previous|former"
_NEW = r"new|to|target|object|after|replacement|replaced[ _-]?by|replace[ _-]?with"
_NOUN = r"(?:name|term|id|identifier|curie|iri|uri|class|entity)s?"
_NEUTRAL = re.compile(r"(?i)left|right|(term|entity|name|column|ontology)[ _-]?[12ab]")
_SAME = re.compile(
    r"(?i)|==?|≡|(\w+:)?(exact ?(match)?|equivalent ?(class|property|to)?|same ?(as)?)"
)


def rows_of(text: str, file: str) -> tuple[list[Row], str]:
    """The rows that are not empty, and what separates their cells."""
    lines = [line if not re.match(r'\s*"?#|"?sep=', line) else "\n" for line in io.StringIO(text)]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in unquoted))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error as error:
        raise LwoError(f"{file}:{reader.line_num}: {error}") from None
    return [row for row in rows if any(row[1])], delimiter


def parse_table(rows: list[Row], file: str) -> Alignment:
    for i, (_, cells) in enumerate(rows[:10]):
        old, new = _column(cells, _OLD), _column(cells, _NEW)
        if old is not None and new is not None:
            return _under(cells, old, new, rows[i + 1 :], file, Direction.STATED)
        if len(named := [j for j, cell in enumerate(cells) if _NEUTRAL.fullmatch(cell)]) == 2:
            return _under(cells, named[0], named[1], rows[i + 1 :], file, Direction.OPEN)
    while rows[1:] and len(first := list(filter(None, rows[0][1]))) == 1 and " " in first[0]:
        rows = rows[1:]  # a title
    width = max((len(cells) for _, cells in rows), default=0)
    columns = ([cells[j] for _, cells in rows if cells[j:] and cells[j]] for j in range(width))
    used = {j: column for j, column in enumerate(columns) if column}
    names = [j for j, column in used.items() if len(used) < 3 or not all(map(str.isdigit, column))]
    pairs, narrowest = [], min((len(cells) for _, cells in rows), default=0)
    for number, cells in rows:
        filled = list(filter(None, cells))
        pair = filled if len(used) < 3 else [cells[j] for j in names[:2] if cells[j:] and cells[j]]
        # A spreadsheet gives all its rows one width, so a longer row is a slip.
        is_long = len(filled) > max(2, narrowest)
        if len(pair) != 2 or is_long or not any(map(str.isalnum, pair[1])):
            raise LwoError(
                f"{file}:{number}: a row of a mapping has two names, but this has {len(filled)}; "
                "in a wider table, call two columns Old and New"
            )
        pairs.append((pair[0], pair[1]))
    return Alignment(file, tuple(dict.fromkeys(pairs)), {}, 0, Direction.OPEN)


def _column(cells: list[str], side: str) -> int | None:
    """The column of one side's names; that of its labels only if there is no other."""
    for noun in (_NOUN.replace("name|", ""), _NOUN, "labels?"):
        heading = re.compile(rf"(?i)(?:{side})(?:[ _-]?{noun})?:?|{noun}[ _(-]+(?:{side})\)?")
        if found := [j for j, cell in enumerate(cells) if heading.fullmatch(cell)]:
            return found[0]
    return None


def _under(
    header: list[str], old: int, new: int, rows: list[Row], file: str, direction: Direction
) -> Alignment:
    """A row that lacks a name, or that names a relation other than sameness, is only counted."""
    relations = [j for j, cell in enumerate(header) if re.match("(?i)relation|predicate", cell)]
    body = [cells + [""] * len(header) for _, cells in rows if cells != header]
    pairs = [
        (cells[old], cells[new])
        for cells in body
        if cells[old] and cells[new] and all(_SAME.fullmatch(cells[j]) for j in relations)
    ]
    return Alignment(file, tuple(dict.fromkeys(pairs)), {}, len(body) - len(pairs), direction)
