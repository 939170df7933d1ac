"""A text that has been read, line by line: what each line states, and where it names a term."""

import re
import unicodedata
from collections.abc import Iterator, Set
from contextlib import suppress
from functools import cache, cached_property
from typing import NamedTuple

from lark import Token

from ...errors import TextError
from ...model.axioms import Axiom, lwo_axiom
from ...model.names import Names
from ...model.ontology import Ontology
from .dots import dots
from .lines import Line, Syntax, expanded, split_comment
from .meaning import Meaning
from .queries import Asked, Vocabulary
from .shorthand import spelled_out, statements_in

LETTERS = r"\w\u0300-\u036f\u0591-\u05c7\u0610-\u1fff\u3099\u309a"
_WORDS = re.compile(
    rf'"(?:[^"\\]|\\.)*"?|(<(?!=)[^\s<>]*>|[{LETTERS}:](?:[{LETTERS}.:/#%-]*[{LETTERS}-])?)'
)


class Mention(NamedTuple):
    """A name in a line, from one index of the line up to another."""

    iri: str
    line: int
    start: int
    end: int
    declares: bool = False


def raw_lines(content: str) -> list[str]:
    """The lines as they stand in the file, each with its own end."""
    return re.split(r"(?<=\n)|(?<=\r)(?!\n)", content)


def line_end(content: str) -> str:
    found = re.search(r"\r\n|\r|\n", content)
    return found[0] if found else "\n"


def raw_index(raw: str, index: int) -> int:
    """The reader composes accents, so its places in a line may be to the left of the file's."""
    if unicodedata.is_normalized("NFC", raw):
        return index
    sizes = (len(unicodedata.normalize("NFC", raw[:i])) for i in range(1, len(raw) + 1))
    return next((i for i, size in enumerate(sizes) if size > index), len(raw))


class Page:
    """Lines are numbered from 1. A line with an error states nothing, but may name terms."""

    def __init__(self, ontology: Ontology, trees: dict[str, Syntax] | None = None) -> None:
        assert ontology.text
        self.ontology, self.text, self._trees = ontology, ontology.text, trees
        self.lines = raw_lines(self.text.content)
        self.vocabulary = Vocabulary(ontology)

    @cached_property
    def names(self) -> Names:
        """As this file can write them, without the prefixes of its imports."""
        return Names(self.text.prefixes)

    def with_text(self, number: int, start: int, end: int, new: str) -> str:
        """The whole text, with one part of a line replaced."""
        line = self.lines[number - 1]
        return "".join(
            [*self.lines[: number - 1], line[:start], new, line[end:], *self.lines[number:]]
        )

    def import_lines(self) -> dict[int, str]:
        found = {}
        for line in (self.line(n) for n, raw in enumerate(self.lines, 1) if "import" in raw):
            with suppress(TextError):
                for tree in line.statements(self._trees):
                    if tree.data == "import":
                        found[line.number] = line.label(tree.children[0])
        return found

    def raw(self, number: int) -> str:
        return self.lines[number - 1].rstrip("\r\n") if number <= len(self.lines) else ""

    def line(self, number: int) -> Line:
        return Line(unicodedata.normalize("NFC", self.raw(number)), self.text.file, number)

    def stated(self, number: int) -> list[Axiom]:
        """An axiom for each plain statement that the line stands for."""
        with suppress(TextError):
            meaning = _Known(line := self.line(number), self)
            trees = [s for tree in line.statements(self._trees) for s in spelled_out(line, tree)]
            return [lwo_axiom(meaning.statement(s), line.file, number) for s in trees]
        return []

    def mentions(self, number: int, individuals: Set[str] = frozenset()) -> list[Mention]:
        line, raw = self.line(number), self.raw(number)
        try:
            found = list(self._named(line))
        except TextError:
            found = list(self._guessed(line.text))
        unique = {start: (iri, name, declares) for iri, start, name, declares in reversed(found)}
        return [
            Mention(iri, number, raw_index(raw, start), raw_index(raw, start + len(name)), declares)
            for start, (iri, name, declares) in sorted(unique.items())
            if iri in self.ontology.terms or iri in individuals
        ]

    def mentions_of(self, terms: Set[str]) -> Iterator[Mention]:
        @cache
        def may_name(word: str) -> bool:
            """It may be p.B, or the 2p of (≥2p)."""
            halves = (half for i in dots(word) for half in (word[:i], word[i + 1 :]))
            names = filter(None, (word, word.lstrip("0123456789"), *halves))
            return any(expanded(name, self.text.prefixes) in terms for name in names)

        for number, raw in enumerate(self.lines if terms else (), 1):
            text = unicodedata.normalize("NFC", raw)
            if "expect" in text or any(map(may_name, _WORDS.findall(text))):
                yield from (
                    mention for mention in self.mentions(number, terms) if mention.iri in terms
                )

    def _named(self, line: Line) -> Iterator[tuple[str, int, str, bool]]:
        for tree in line.statements(self._trees):
            meaning: _Known | _Tested = _Known(line, self)
            if tree.data == "expect":
                meaning, tree = _Tested(line, self.vocabulary), tree.children[1]
            for entry in (
                tree.children if tree.data in ("classes", "properties", "individuals") else ()
            ):
                name = entry.children[0]
                yield line.iri(name, self.text.prefixes), name.column - 1, name, True
            for statement in statements_in(line, tree):
                meaning.statement(statement)
            yield from ((iri, (t.column or 1) - 1, t, False) for t, iri in meaning.seen)

    def _guessed(self, text: str) -> Iterator[tuple[str, int, str, bool]]:
        """The words of a half-typed line that are names of terms."""

        def term(name: str) -> str:
            iri = expanded(name, self.text.prefixes)
            return iri if iri and iri in self.ontology.terms else ""

        for found in _WORDS.finditer(split_comment(text)[0]):
            if not (word := found[1]):
                continue
            dot = None if term(word) else next((i for i in dots(word) if term(word[:i])), None)
            parts = [(0, word)] if dot is None else [(0, word[:dot]), (dot + 1, word[dot + 1 :])]
            yield from ((term(name), found.start() + i, name, False) for i, name in parts)


class _Known(Meaning):
    """A line of a file whose terms are all known by now."""

    def __init__(self, line: Line, page: Page) -> None:
        super().__init__(line)
        self._text, self._ontology = page.text, page.ontology
        self.seen: list[tuple[Token, str]] = []

    def term(self, name: Token, kind: str) -> str:
        self.seen.append((name, iri := self.line.iri(name, self._text.prefixes)))
        return iri

    def iri(self, name: Token, kind: str) -> str:
        return self.term(name, kind)

    def is_property(self, name: Token) -> bool:
        iri = expanded(name, self._text.prefixes)
        return iri in self._ontology.properties and iri not in self._ontology.classes

    def dot(self, name: Token) -> int | None:
        return self._text.dots.get(name)

    def are_properties(self, left: Token, right: Token) -> bool:
        return self.is_property(left) or self.is_property(right)


class _Tested(Asked):
    def __init__(self, line: Line, vocabulary: Vocabulary) -> None:
        super().__init__(line, vocabulary)
        self.seen: list[tuple[Token, str]] = []

    def term(self, name: Token, kind: str) -> str:
        self.seen.append((name, iri := super().term(name, kind)))
        return iri

    def iri(self, name: Token, kind: str) -> str:
        self.seen.append((name, iri := super().iri(name, kind)))
        return iri
