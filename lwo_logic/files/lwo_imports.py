"""Follows the import lines of .lwo files. An import is a local file, and must be there."""

import os
from collections.abc import Callable
from pathlib import Path

from ..errors import LwoError
from ..formats.lwo.collecting import Importer
from ..model.names import quoted
from ..model.ontology import Ontology

MAX_DEPTH = 50


def imported_path(file: str, name: str) -> str:
    """Where an import line of the file leads. A link imports from beside its target."""
    folder = Path(file).resolve().parent if Path(file).is_symlink() else Path(file).parent
    path = folder / name
    short = os.path.normpath(path)
    return short if os.path.realpath(short) == os.path.realpath(path) else str(path)


class Imports:
    """One reading of a file and of all that it imports, each of them once."""

    def __init__(self, opened: Callable[[str, Importer], Ontology]) -> None:
        """`opened` reads a file in any syntax, given the way to follow its import lines."""
        self._opened = opened
        self._found: dict[str, Ontology | LwoError] = {}

    def of(self, *chain: str) -> Importer:
        """For the last file of the chain, in which each imports the next."""
        return lambda name: self._imported(name, chain)

    def _imported(self, name: str, chain: tuple[str, ...]) -> Ontology:
        refusal = f"cannot import {quoted(name)}"
        if "://" in name:
            raise LwoError(f"{refusal}: nothing is fetched, so download it, and give its path")
        if not name.isprintable():
            raise LwoError(f"{refusal}: that is no path; write / between folders")
        path = imported_path(chain[-1], name)
        if not os.path.isfile(path):  # noqa: PTH113, since Path raises if a name is too long
            raise LwoError(f"{refusal}: there is no file {path}")
        place, places = os.path.realpath(path), list(map(os.path.realpath, chain))
        if place in places:
            circle = " imports ".join([*chain[places.index(place) :], path])
            raise LwoError(f"{refusal}: the imports are circular: {circle}")
        if len(chain) > MAX_DEPTH:
            raise LwoError(f"{refusal}: imports may nest {MAX_DEPTH} deep")
        if place not in self._found:
            try:
                self._found[place] = self._opened(path, self.of(*chain, path))
            except LwoError as error:
                self._found[place] = error
        if isinstance(found := self._found[place], LwoError):
            raise found
        return found
