"""Our places and texts in the protocol's terms, whose lines start at 0 and whose columns are
counted in the units that the editor chose."""

from difflib import SequenceMatcher
from itertools import accumulate

from lsprotocol import types as lsp
from pygls.workspace import PositionCodec

from ..formats.lwo.page import raw_lines
from .problems import Span


class Places:
    def __init__(self, content: str, codec: PositionCodec) -> None:
        self._lines, self._units = raw_lines(content), codec.client_num_units

    def _line(self, number: int) -> str:
        return self._lines[number - 1].rstrip("\r\n") if number <= len(self._lines) else ""

    def cursor(self, position: lsp.Position) -> tuple[int, int]:
        ends = accumulate(map(self._units, self._line(position.line + 1)))
        return position.line + 1, sum(end <= position.character for end in ends)

    def position(self, line: int, index: int) -> lsp.Position:
        return lsp.Position(line - 1, self._units(self._line(line)[:index]))

    def range(self, span: Span) -> lsp.Range:
        return lsp.Range(self.position(span.line, span.start), self.position(span.line, span.end))

    def edits(self, content: str) -> list[lsp.TextEdit]:
        """Only the lines that change, so that the editor's cursor and marks stay."""
        old, new = self._lines, raw_lines(content)
        if len(old) == len(new):
            changes = [(i, i + 1, i, i + 1) for i, line in enumerate(old) if line != new[i]]
        else:
            found = SequenceMatcher(None, old, new).get_opcodes()
            changes = [(i, j, k, m) for tag, i, j, k, m in found if tag != "equal"]

        def start(i: int) -> lsp.Position:
            return lsp.Position(i, 0) if i < len(old) else self.position(len(old), len(old[-1]))

        return [
            lsp.TextEdit(lsp.Range(start(i), start(j)), "".join(new[k:m])) for i, j, k, m in changes
        ]
