"""One line of .lwo: its parse tree, its names, and what to say when it is wrong."""

import json
import re
import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from lark import Lark, Token, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from ...errors import TextError
from ...model.descriptions import MAX_DEPTH
from ...model.iris import BARE, STANDARD
from ...model.names import KEYWORDS
from ...resources import parser
from .hints import OPAQUE, hint

Syntax = Any  # a lark Tree, whose children are trees, tokens or None as the grammar says

_EXPECTED = {
    "NAME": "a name",
    "PREFIX": "a prefix with its colon",
    "IRI": "an <IRI>",
    "NUMBER": "a number",
    "IDENTIFIER": "a name",
    "VARIABLE": "a variable",
    "ANSWER": "yes or no",
    "SIGNED": "a number",
    "ORDER": "a sign such as ≥",
    "$END": "the end of the line",
}
TRAITS = frozenset(
    {"DOMAIN", "RANGE", "INVERSE_OF", "FUNCTIONAL", "INVERSE_FUNCTIONAL", "TRANSITIVE", "SYMMETRIC"}
    | {"REFLEXIVE", "IRREFLEXIVE", "ASYMMETRIC"}
)
_OPTIONAL = {"LABEL", "INVERSE", "DATA", "DOT", "_AND", "_O", "_OR", "LSQB", "LANGUAGE", *TRAITS}
_OPTIONAL |= {"_SOME_AFTER", "_ONLY_AFTER", "_VALUE", "HOW_MANY"}
_LONG = 100_000
_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"|<[^<>\s]*+>|[()]')
_COMMENT = re.compile(rf"{OPAQUE}|(?<![^\s\u200b\ufeff])(#.*)")


def lwo_parser() -> Lark:
    return parser("lwo", start=("line", "query", "constraint", "description"))


def split_lines(text: str) -> list[str]:
    text = unicodedata.normalize("NFC", text)
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def split_comment(line: str) -> tuple[str, str]:
    """The statement with the space around it, and the comment.

    >>> split_comment('class A "no # comment"  # this')
    ('class A "no # comment"  ', '# this')
    """
    found = (m for m in _COMMENT.finditer(line) if m[1]) if "#" in line else ()
    return next(((line[: m.start()], m[1]) for m in found), (line, ""))


def expanded(name: str, prefixes: Mapping[str, str]) -> str | None:
    """The IRI that a name stands for; None if its prefix is not declared."""
    if name[0] == "<":
        return re.sub(r"(?:\\u[0-9a-fA-F]{4})+", lambda u: json.loads(f'"{u[0]}"'), name[1:-1])
    prefix, colon, local = name.partition(":")
    if not colon:
        prefix, local = "", name
    namespace = prefixes.get(prefix, STANDARD.get(prefix) if prefix else BARE)
    return None if namespace is None else namespace + local


class Line(NamedTuple):
    text: str
    file: str = ""
    number: int = 0

    def error(self, cause: str, at: Token | None = None) -> TextError:
        indent = len(self.text) - len(self.text.lstrip())
        column = at.column if at is not None and at.column else indent + 1
        return TextError(cause, self.file, self.number, column, self.text)

    def parse(self, start: str, grammar: Lark | None = None) -> Syntax:
        grammar = grammar or lwo_parser()
        if len(self.text) > _LONG:
            self._check_openings()
        try:
            return grammar.parse(self.text, start)
        except (UnexpectedCharacters, UnexpectedToken) as error:
            raise self._unexpected(error, grammar, start) from None

    def _check_openings(self) -> None:
        """The parser keeps all that is open, so a huge line must be refused before it starts."""
        depth = 0
        for found in _BRACKET.finditer(split_comment(self.text)[0]):
            depth += (found[0] == "(") - (found[0] == ")")
            if depth > _LONG:
                cause = f"the nesting depth passes the limit of {MAX_DEPTH}"
                raise TextError(cause, self.file, self.number, found.start() + 1, self.text)

    def statements(self, trees: dict[str, Syntax] | None = None) -> list[Syntax]:
        """The line's statement, if it has one. `trees` remembers the lines that were parsed."""
        tree = (trees and trees.get(self.text)) or self.parse("line")
        if trees is not None:
            trees[self.text] = tree
        return list(tree.children)

    def tokens(self) -> list[Token]:
        """Those of a line that is known to parse, with its signs and keywords."""
        return lwo_parser().parse_interactive(self.text, "line").exhaust_lexer()

    def _unexpected(self, error: UnexpectedInput, grammar: Lark, start: str) -> TextError:
        place = _place(error, self.text)
        rest = split_comment(self.text)[0][place:].split()
        accepted = error.interactive_parser.accepts()  # type: ignore[no-untyped-call]
        if {"NAME", "NOT"} <= accepted:
            wanted = ["a description, such as A, ¬A, ∃p or (≥2 p)"]
        elif "MINIMIZE" in accepted:
            wanted = ["the name of an ontology, or an operation such as project[A, B](O)"]
        else:
            spelled = {
                _EXPECTED.get(name) or f"'{grammar.get_terminal(name).pattern.value}'"
                for name in accepted - _OPTIONAL
            }
            spelled -= {"'⊓'", "'⊔'", "'∘'", "'^^'"}
            spelled -= {"','", "'('", "'='", "'≠'", "'!='"} if "'⊑'" in spelled else set()
            wanted = sorted(spelled, key=lambda words: (words[0] == "'", words))
            if "DOMAIN" in accepted:
                wanted.insert(0, "a word such as domain, range, functional, inverse, transitive")

        def fault(text: str) -> int | None:
            try:
                grammar.parse(text, start)
            except (UnexpectedCharacters, UnexpectedToken) as error:
                return _place(error, text)
            return None

        found = repr(rest[0][:30]) if rest else "the end of the line"
        advice, mended = hint(self.text, place, fault)
        parts = [f"expected {' or '.join(wanted)}, but found {found}", advice]
        parts += [f"write: {mended.strip()}"] if mended and mended.isprintable() else []
        failure = TextError("; ".join(filter(None, parts)), *self[1:], place + 1, self.text)
        failure.mended = mended
        return failure

    def iri(self, name: Token, prefixes: Mapping[str, str]) -> str:
        if name in KEYWORDS:
            raise self.error(f"'{name}' is a keyword; as a name, write it :{name}", name)
        iri = expanded(name, prefixes)
        if iri is None:
            prefix = name.partition(":")[0]
            if name.startswith("//", len(prefix) + 1):
                raise self.error(f"a full IRI stands in angle brackets: <{name}>", name)
            raise self.error(
                f"the prefix {prefix}: is not declared; add a line: prefix {prefix}: <IRI>", name
            )
        return self.checked(iri, name)

    def checked(self, iri: str, at: Token) -> str:
        if not re.fullmatch(r"[a-zA-Z][a-zA-Z0-9+.-]*:[^\ud800-\udfff]*", iri):
            raise self.error(f"{at} is not a full IRI, such as <http://example.org/A>", at)
        return iri

    def label(self, token: Token) -> str:
        try:
            label: str = json.loads(token, strict=False)
            label.encode()
        except ValueError:
            raise self.error("bad escape in a label; write a backslash as \\\\", token) from None
        return label


def _place(error: UnexpectedInput, text: str) -> int:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return len(split_comment(text)[0].rstrip())
    return error.pos_in_stream or 0
