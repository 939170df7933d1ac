"""Splits OBO text into stanzas, and finds the lines of a stanza."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set
from sys import intern
from typing import NamedTuple

from ...errors import LwoError, TextError
from .axioms import LOGICAL, Numbered
from .values import unescaped, value_of

_LINES = re.compile(r"(?:(?:[^\s:!\[]++:.*+|!.*+|)(?:\n|\Z))*+")
# Most stanzas open with a plain id and name, then annotations; only the rest needs a closer look.
_STANZA = re.compile(
    r"\[(Term|Typedef|Instance)\] *(?:!.*)?(?:\n|\Z)"
    r"(?:id: ([^\s!{]++)\nname: ([^\n!{\\]*+)\n)?"
    # Not possessive: with Python 3.11.2, such a group keeps what its failed last try consumed.
    r"(?:(?:synonym|namespace|def|xref|comment|alt_id|subset):.*+\n)*"
    rf"({_LINES.pattern})"
)
_LINE = re.compile(r"\n([^\s:!]+):(.*)")
_TAGGED = re.compile(r"\n(?=[^\n!])")


class Stanza(NamedTuple):
    """A place in the file's text; a copy of each stanza would double the memory."""

    kind: str  # empty for the header
    found: re.Match[str]  # each line after the title starts with a line feed
    following: int  # the number of the line after the stanza

    def lines(self) -> list[tuple[str, str]]:
        return _LINE.findall(self.found[0])

    def size(self) -> int:
        return len(_TAGGED.findall(self.found[0]))

    def values(self, tag: str) -> list[str]:
        return [value_of(raw)[0] for name, raw in self.lines() if name == tag]

    def scanned(self, file: str, metadata: Set[str]) -> tuple[str, str | None, list[Numbered]]:
        """The identifier, the name and the logical lines.

        What a metadata tag says, or is said of one, is an annotation.
        """
        kind, found, following = self
        _, identifier, name, rest = found.groups()
        identifiers, label, lines = [identifier] if identifier else [], name and name.strip(), []
        first = following - rest.count("\n")
        for number, line in enumerate(rest.rstrip("\n").split("\n"), first):
            if line.startswith("is_a:") and kind != "Instance":
                lines.append((number, line))
                continue
            tag, _, raw = line.partition(":")
            if tag == "id":
                identifiers.append(value_of(raw)[0])
            elif tag == "name":
                label = unescaped(value_of(raw)[0]).rstrip() if label is None else label
            elif tag in LOGICAL[kind] and (
                tag != "relationship" or metadata.isdisjoint(raw.split()[:1])
            ):
                lines.append((number, line))
        if len(identifiers) != 1 or not identifiers[0]:
            title = following - found[0].count("\n")
            raise LwoError(f"{file}:{title}: bad OBO: a [{kind}] needs exactly one id")
        return identifiers[0], label, [] if identifiers[0] in metadata else lines


def alt_ids(stanzas: Sequence[Stanza]) -> Iterator[tuple[Stanza, str]]:
    """One search of the whole text, since few stanzas have any."""
    starts = [stanza.found.start() for stanza in stanzas]
    text, at = (stanzas[0].found.string, starts[0]) if stanzas else ("", 0)
    while (at := text.find("\nalt_id:", at + 1)) > 0:
        if (line := _LINE.match(text, at)) and (identifier := value_of(line[2])[0]):
            yield stanzas[bisect(starts, at) - 1], identifier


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
    end = next(_LINES.finditer(text)).end()
    following = 1 + text.count("\n", 0, end)
    stanzas = [Stanza("", next(_LINES.finditer("\n" + text[:end])), following)]
    while found := _STANZA.match(text, end):
        start, end = found.span()
        following += text.count("\n", start, end)
        stanzas.append(Stanza(intern(found[1]), found, following))
    return stanzas, end
