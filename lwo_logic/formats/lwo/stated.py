"""What the names on a line of a file mean, and the note that is taken of each."""

from collections.abc import Mapping

from lark import Token

from ...model.descriptions import BOTTOM
from ...model.iris import THING
from ...model.names import KEYWORDS
from .file_terms import FileTerms
from .lines import Line, expanded
from .meaning import Meaning


class Stated(Meaning):
    """A line of a file, where using a term declares it."""

    def __init__(
        self, line: Line, prefixes: dict[str, str], terms: FileTerms, dots: Mapping[str, int] | None
    ) -> None:
        super().__init__(line)
        self._prefixes, self._terms, self._dots = prefixes, terms, dots
        self._is_pair = False
        self.undecided: set[str] = set()
        self._skipped: Token | None = None

    def term(self, name: Token, kind: str) -> str:
        if name is self._skipped:
            return name
        seen = self._terms.paired if self._is_pair else self._terms.used[kind]
        return noted(self.line, name, kind, self._prefixes, seen)

    def iri(self, name: Token, kind: str) -> str:
        if name.type == "LABEL":
            raise self.line.error("an individual is named without quotes, as in Person(ann)", name)
        return self.line.iri(name, self._prefixes)

    def is_property(self, name: Token) -> bool:
        return self._terms.is_property(expanded(name, self._prefixes) or "")

    def dot(self, name: Token) -> int | None:
        if self._dots is not None:
            return self._dots.get(name)
        self.undecided.add(str(name))
        self._skipped = name
        return None

    def are_properties(self, left: Token, right: Token) -> bool:
        """Only the whole file can tell, so for now they are neither."""
        self._is_pair = all(ordinary(name, self._prefixes) for name in (left, right))
        return False


def noted(
    line: Line, name: Token, kind: str, prefixes: Mapping[str, str], seen: dict[str, int]
) -> str:
    iri = line.iri(name, prefixes)
    if iri not in (THING, BOTTOM):
        seen[iri] = min(seen.get(iri, line.number), line.number)
    elif kind == "property":
        raise line.error(f"{name} is a class, but is used here as a property", name)
    return iri


def ordinary(name: str, prefixes: dict[str, str]) -> str | None:
    iri = expanded(name, prefixes)
    return None if name in KEYWORDS or iri in (THING, BOTTOM) else iri
