"""The formatter. It changes spaces and the spelling of signs, and never a name or a comment."""

import re
import unicodedata
from itertools import groupby

from lark import Token

from ...errors import TextError
from ...model.names import Names
from .hints import OPAQUE
from .lines import Line, Syntax, split_comment
from .page import line_end, raw_lines
from .patterns import PLAIN_LINE

_ASCII = {symbol: word.strip() for symbol, word in Names({}, ascii=True).symbol.items()}
_SIGNS = {word: symbol for symbol, word in _ASCII.items() if symbol != "≤"}
_VERBATIM = ("NAME", "IRI", "LABEL", "PREFIX", "SIGNED", "LANGUAGE", "_SOME_AFTER", "_ONLY_AFTER")
_OPERANDS = ("NAME", "IRI", "INVERSE", "RPAR", "RBRACE")  # after which ( opens an assertion
_MAX_COLUMN = 60  # a longer statement does not push the comments of its neighbours


def is_ascii(content: str) -> bool:
    """Whether more of a text's signs are in ASCII than in the paper's symbols."""
    code = re.sub(rf"{OPAQUE}|(?<!\S)#[^\r\n]*", "", content)
    spelled = len(
        re.findall(r"<=|==|>=|\^-|(?<![\w:.-])(?:some|only|or|not|top|bottom)(?![\w:.-])", code)
    )
    return spelled > len(re.findall("[⊑≤≡≥⁻∃∀⊔¬⊤⊥]", code))


def tidied(content: str, ascii: bool | None = None) -> str:
    """The text, in its own spelling unless told otherwise. A line with an error stays as it is.

    >>> print(tidied("A<=not   B # why\\n\\n\\n  Ab,C ⊑ (>=2 p ^-)\\nC<=A"), end="")
    A <= not B  # why
    <BLANKLINE>
    Ab, C <= (>= 2 p^-)
    C <= A
    """
    ascii = is_ascii(content) if ascii is None else ascii
    rows = [_row(raw.rstrip("\r\n"), ascii) for raw in raw_lines(content)]
    lines: list[str] = []
    for is_commented, group in groupby(rows, all):
        run = list(group)
        width = max((len(code) for code, _ in run if len(code) <= _MAX_COLUMN), default=0)
        for code, comment in run:
            if code or comment or (lines and lines[-1]):
                lines.append(f"{code:{width}}  {comment}" if is_commented else code + comment)
    end = line_end(content)
    mark = "\ufeff" * content.startswith("\ufeff")
    return mark + "".join(line + end for line in (lines[:-1] if lines[-1:] == [""] else lines))


def _row(raw: str, ascii: bool) -> tuple[str, str]:
    """The statement and the comment. A line that is not understood is all comment."""
    plain = PLAIN_LINE.fullmatch(raw)
    if plain and (plain["declared"] or (plain["right"] and plain["sign"].isascii() == ascii)):
        return raw, ""
    code, comment = split_comment(raw)
    line = Line(unicodedata.normalize("NFC", code))
    try:
        tree = line.parse("line")
    except TextError:
        return "", raw.removeprefix("\ufeff")
    tidy = _joined(line.tokens(), ascii)
    if tidy != line.text.strip() and not _reads_as(tidy, tree):
        return code.strip(), comment.rstrip()  # as when a class is called "disjoint" or "1..2"
    return tidy, comment.rstrip()


def _reads_as(text: str, tree: Syntax) -> bool:
    def shape(root: Syntax) -> list[object]:
        return [
            (node.data, [c.type in _VERBATIM and c for c in node.children if isinstance(c, Token)])
            for node in root.iter_subtrees_topdown()
        ]

    try:
        return shape(Line(text).parse("line")) == shape(tree)
    except TextError:
        return False


def _joined(tokens: list[Token], ascii: bool) -> str:
    text, last, before = "", "", ""
    for i, token in enumerate(tokens):
        sign = "" if token.type in _VERBATIM else _SIGNS.get(token, token)
        sign = "≤" if sign == "⊑" and (last == "(" or token.type == "ORDER") else sign
        word = (_ASCII.get(sign, sign) if ascii else sign) or token
        if token.type in ("BOUNDS", "INVERSE_FUNCTIONAL"):
            word = ("" if token.type == "BOUNDS" else " ").join(token.split())
        previous = tokens[i - 1].type if i else ""
        is_tight = not text or sign in (")", "]", "}", "[", ",", ".", ":", "⁻", "^^")
        is_tight |= last in ("(", "[", "{", "^^") or token.type == "LANGUAGE"
        is_tight |= sign == "(" and previous in _OPERANDS
        if not ascii and last == ".":
            # Between two names, the space tells a property and a filler from one name.
            is_apart = before == "NAME" or token.start_pos != tokens[i - 1].end_pos
            is_tight = not (token.type == "NAME" and is_apart)
        elif not ascii:
            is_tight |= last in ("¬", "∃", "∀", "≥", "≤") and previous != "ORDER"
        text += word if is_tight else f" {word}"
        last, before = sign, previous
    return text
