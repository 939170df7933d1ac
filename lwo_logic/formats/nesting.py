"""The limit on nesting, checked before a parser that recurses can overflow its stack."""

import re

from ..errors import LwoError
from ..model.descriptions import MAX_DEPTH

TOO_DEEP = f"the nesting depth passes the limit of {MAX_DEPTH}"


def too_deep(place: str) -> LwoError:
    return LwoError(f"{place}: {TOO_DEEP}")


def check_depth(text: str, opening: str, closing: str, skipped: str, file: str) -> None:
    """The three patterns match what opens a level, what closes one, and strings and comments."""
    depth = 0
    for found in re.finditer(f"(?s){skipped}|(?P<opening>{opening})|(?P<closing>{closing})", text):
        depth += {"opening": 1, "closing": -1, None: 0}[found.lastgroup]
        # A syntax takes up to four levels of its own for each level of an expression.
        if depth > 4 * MAX_DEPTH:
            line = text.count("\n", 0, found.start()) + 1
            raise too_deep(f"{file}:{line}")
