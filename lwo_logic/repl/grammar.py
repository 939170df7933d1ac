"""Takes the prompt's own lines apart."""

from pathlib import Path

from ..errors import LwoError
from ..formats.lwo.lines import Line, Syntax
from ..resources import parser


def parsed(line: Line, start: str) -> Syntax:
    return line.parse(start, parser("lwo", "prompt", start=("definition", "expression", "goal")))


def first_word(text: str) -> tuple[str, str]:
    word, *rest = text.split(None, 1) or [""]
    return word, "".join(rest)


def path_in(text: str) -> str:
    if not text.strip("'\" ") or text == "-":
        raise LwoError("name a file")
    return str(Path(text.strip("'\"")).expanduser())
