"""One line of .lwo: its parse tree, its names, and what to say when it is wrong."""

import json
import re
import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from lark import Lark, Token, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from ..errors import TextError
from ..model.iris import BARE, STANDARD
from ..model.names import KEYWORDS
from ..resources import parser

Syntax = Any  # a lark Tree, whose children are trees, tokens or None as the grammar says

_EXPECTED = {
    "NAME": "a name",
    "PREFIX": "a prefix with its colon",
    "IRI": "an <IRI>",
    "NUMBER": "a number",
    "IDENTIFIER": "a name",
    "VARIABLE": "a variable",
    "$END": "the end of the line",
}
_OPTIONAL = {"LABEL", "INVERSE", "DATA", "DOT", "_AND", "_O"}
_FILLER = "a filler follows a dot: ∃p.B, or some p. B"
_UNQUALIFIED = "a number counts all successors: write (≥2 p), and ∃p.B beside it"
_ADVICE = {
    r"[⊔∪|]|or\b": "there is no 'or'; write A ⊔ B ⊑ C as two lines",
    r"[∩&∧]": "a conjunction is written with ⊓ or and",
    r"[◦○°•]": "a chain is written with ∘ or o",
    r"∀|only\b": "there is no ∀; to give p the range B, write ∃p⁻ ⊑ B",
    r"[⊆⊂⊏≤]|<\s|=[<>]|->|(?i:subclassof)\b": "an inclusion is written with ⊑ or <=",
    r"[⊒⊇]": "turn the inclusion round and write it with ⊑",
    r"=\s*\d|exactly\b": "for an exact number, write (≥n p) and (≤n p) on two lines",
    r"=\s": "an equivalence is written with ≡ or ==",
    r";": "write one statement on each line",
    r"#": "a comment needs a space before its #",
    r"[~!]": "negation is written ¬ or not",
    r"[“”'‘’]": 'a label stands in straight quotes, "like this"',
    r"(some|min|max)\s": "a restriction is written some p, some p. B, (>= 2 p) or (<= 2 p)",
}


def lwo_parser() -> Lark:
    return parser("lwo", start=("line", "constraint", "description"))


def split_lines(text: str) -> list[str]:
    text = unicodedata.normalize("NFC", text)
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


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
        try:
            return grammar.parse(self.text, start)
        except (UnexpectedCharacters, UnexpectedToken) as error:
            raise self._unexpected(error, grammar) from None

    def _unexpected(self, error: UnexpectedInput, grammar: Lark) -> TextError:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        column = len(re.sub(r"\s+#.*", "", self.text).rstrip()) + 1 if at_end else error.column
        rest = "" if at_end else self.text[column - 1 :]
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
            wanted = sorted(spelled - {"'⊓'", "'∘'"}, key=lambda words: (words[0] == "'", words))
        found = "the end of the line" if at_end else repr(rest.split()[0][:30])
        cause = f"expected {' or '.join(wanted)}, but found {found}"
        advice = next((text for start, text in _ADVICE.items() if re.match(start, rest)), None)
        if rest.startswith(("≥", "≤", ">=")) and "NAME" in accepted:
            advice = "a number restriction stands in parentheses: (≥2 p)"
        if not advice and re.match(r"\.? ?\w", rest) and accepted - _OPTIONAL == {"RPAR"}:
            advice = _UNQUALIFIED
        if not advice and re.match(r"[\w(]", rest) and "DOT" in accepted:
            advice = _FILLER
        return TextError(f"{cause}; {advice}" if advice else cause, *self[1:], column, self.text)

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
