"""Caveats in a file. They are comments, so that they change nothing that the file says."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..model.document import CAVEAT

_MARKS = {"RDF/XML": "<!-- {} -->\n", "OBO": "! {}\n"}
_FOUND = re.compile(rf"(?m)^(?:#|!|<!--) This is {CAVEAT}(.*?)(?: -->)?\r?$")
_HEAD = 20_000


def with_caveats(parts: Iterable[str], caveats: Sequence[str], format: str) -> Iterator[str]:
    """At the top; in XML and OBO, after the line by which a file is known."""
    # XML allows no -- in a comment.
    lines = (f"This is {CAVEAT}{caveat}".replace("--", "-\\u002d") for caveat in caveats)
    comment = "".join(map(_MARKS.get(format, "# {}\n").format, lines))
    parts = iter(parts)
    head = next(parts, "")
    at = head.find("\n") + 1 if format in _MARKS else 0
    yield head[:at] + comment + head[at:]
    yield from parts


def caveats_in(text: str) -> tuple[str, ...]:
    found = _FOUND.findall(text[:_HEAD]) if CAVEAT in text[:_HEAD] else []
    return tuple(c.replace("-\\u002d", "--") for c in found if c.isprintable())
