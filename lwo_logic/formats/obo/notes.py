"""Writes the annotations on a statement as the references and qualifiers of its line."""

import re
from collections.abc import Callable, Mapping

from ...model.axioms import Annotations
from ...model.literals import is_literal, literal_parts
from .lines import alphabetical, is_reference, quoted, reference
from .naming import Naming
from .tags import DESCRIBED, XREF

RETYPED = "type of an annotation's value"


class NoTag(Exception):
    """No line can say it."""


class Notes:
    """The annotations that a line has yet to place, and what placing the others has cost."""

    def __init__(self, annotations: Annotations, naming: Naming) -> None:
        self.pairs, self.lost = [(key, value) for key, value, _ in annotations], list[str]()
        self._are_nested = any(inner for _, _, inner in annotations)
        self._naming = naming

    def id(self, node: object) -> str:
        if name := self._naming.id(node):
            return name
        raise NoTag

    def text(self, node: str) -> str:
        """A line has only strings."""
        if node.startswith("_:"):
            raise NoTag
        if not is_literal(node):
            self.lost.append(RETYPED)
            return node
        text, language, datatype = literal_parts(node)
        if language or datatype:
            self.lost.append("language_tag" if language else RETYPED)
        return text

    def take(
        self, predicate: str, fits: Callable[[str], object], most: int | None = None
    ) -> list[str]:
        """Remove the values of a predicate that the line has a place for."""
        taken = [value for key, value in self.pairs if key == predicate and fits(value)][:most]
        for value in taken:
            self.pairs.remove((predicate, value))
        return taken

    def references(self) -> str:
        nodes = self.take(XREF, lambda v: is_reference(text_of(v)))
        targets = sorted(map(self.text, nodes), key=alphabetical)
        return f"[{', '.join(map(self._described, targets))}]"

    def _described(self, target: str) -> str:
        """The reader keeps a reference's description after the reference itself."""
        written = reference(target)
        if not self.pairs:
            return written
        pattern = re.compile(re.escape(target) + r' "([^"]*)"')
        found = self.take(
            DESCRIBED, lambda v: str(v)[-1] == '"' and pattern.fullmatch(text_of(v)), 1
        )
        return f"{written} {quoted(text_of(found[0])[len(target) + 2 : -1])}" if found else written

    def qualifiers(self, logical: Mapping[str, str] | None = None) -> str:
        """All that is left, in braces."""
        named = list(logical.items()) if logical else []
        for key, value in self.pairs:
            if self._are_nested or not (name := self._naming.qualifier(key)):
                raise NoTag
            named.append((name, self.text(value)))
        return " {" + ", ".join(f"{k}={quoted(v)}" for k, v in named) + "}" if named else ""


def text_of(node: str) -> str:
    return literal_parts(node)[0] if is_literal(node) else node
