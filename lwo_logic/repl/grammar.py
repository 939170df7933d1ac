"""The parser of the prompt's own lines."""

from ..resources import parser
from ..syntax.lines import Line, Syntax


def parsed(line: Line, start: str) -> Syntax:
    return line.parse(start, parser("lwo", "prompt", start=("definition", "expression", "goal")))
