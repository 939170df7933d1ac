"""Finds grammar/, rules/ and examples/: in the package in a wheel, beside it in a checkout."""

from functools import cache
from pathlib import Path

from lark import Lark


def folder(name: str) -> Path:
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


@cache
def parser(*grammars: str, start: tuple[str, ...]) -> Lark:
    """A parser for the named files of grammar/, read as one grammar."""
    text = "\n".join((folder("grammar") / f"{name}.lark").read_text("utf-8") for name in grammars)
    return Lark(text, parser="lalr", start=list(start))
