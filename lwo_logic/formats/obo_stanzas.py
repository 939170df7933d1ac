"""Splits OBO text into stanzas, and finds the lines of a stanza."""

import re
from collections.abc import Set
from itertools import compress
from sys import intern
from typing import NamedTuple

from ..errors import LwoError, TextError
from .obo_axioms import LOGICAL, Numbered
from .obo_values import unescaped, value_of

_LINES = re.compile(r"(?:(?:[^\s:!\[]++:.*+|!.*+|)(?:\n|\Z))*+")
_STANZA = re.compile(rf"\[(Term|Typedef|Instance)\] *(?:!.*)?(?:\n|\Z){_LINES.pattern}")
_LINE = re.compile(r"\n([^\s:!]+):(.*)")
_TAGGED = re.compile(r"\n(?=[^\n!])")
# These match at every line, so that counting the matches numbers the lines.
_EAGER = {
    kind: re.compile(rf"\n((?:id|name|{'|'.join(tags)}):.*|)") for kind, tags in LOGICAL.items()
}


class Stanza(NamedTuple):
    """A place in the file's text; a copy of each stanza would double the memory."""

    kind: str  # empty for the header
    number: int
    text: str
    start: int  # each line after the title starts with a line feed
    end: int

    def lines(self) -> list[tuple[str, str]]:
        return _LINE.findall(self.text, self.start, self.end)

    def size(self) -> int:
        return len(_TAGGED.findall(self.text, self.start, self.end))

    def values(self, tag: str) -> list[str]:
        return [value_of(raw)[0] for name, raw in self.lines() if name == tag]

    def scanned(self, file: str, metadata: Set[str]) -> tuple[str, str | None, list[Numbered]]:
        """The identifier, the name and the logical lines.

        What a metadata tag says, or is said of one, is an annotation.
        """
        kind, title, text, start, end = self
        identifiers, label, lines = [], None, []
        found = _EAGER[kind].findall(text, start, end)
        for number, line in compress(enumerate(found, title + 1), found):
            if line.startswith("is_a:"):
                lines.append((number, line))
                continue
            tag, _, raw = line.partition(":")
            if tag == "id":
                identifiers.append(value_of(raw)[0])
            elif tag == "name":
                label = unescaped(value_of(raw)[0]) if label is None else label
            elif metadata.isdisjoint(raw.split()[:1]):
                lines.append((number, line))
        if len(identifiers) != 1 or not identifiers[0]:
            raise LwoError(f"{file}:{title}: bad OBO: a [{kind}] needs exactly one id")
        return identifiers[0], label, [] if identifiers[0] in metadata else lines


def split(text: str, file: str) -> list[Stanza]:
    """The header, then each stanza."""
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    stanzas, end = _well_formed(text)
    if end < len(text):  # perhaps only indented
        text = "\n".join(line.strip() for line in text.split("\n"))
        stanzas, end = _well_formed(text)
    if end < len(text):
        cause = "bad OBO: expected 'tag: value', [Term], [Typedef] or [Instance]"
        raise TextError(cause, file, text.count("\n", 0, end) + 1, 1, text[end:].partition("\n")[0])
    return stanzas


def _well_formed(text: str) -> tuple[list[Stanza], int]:
    """The header and the stanzas up to the first bad line, and where that line starts."""
    number, start, end = 1, 0, next(_LINES.finditer(text)).end()
    stanzas = [Stanza("", 0, "\n" + text[:end], 0, end + 1)]
    while found := _STANZA.match(text, end):
        number += text.count("\n", start, end)
        start, end = found.span()
        stanzas.append(Stanza(intern(found[1]), number, text, start, end))
    return stanzas, end
