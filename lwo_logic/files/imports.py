"""Finds imported ontologies among local files. Nothing is ever fetched."""

import os
import re
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from ..errors import LwoError
from ..formats.rdf.reader import parse_rdf
from ..formats.rdf.to_ontology import from_triples
from ..model.iris import BASE, OBO, normalized
from .catalog import Catalogs, is_file
from .detect import syntax_of, text_of
from .disk import read_bytes

_SUFFIX = re.compile(r"(?i)\.(owl|rdfs?|xml|ttl|n3|nt|nq|json(ld)?|owx|ofn|omn|obo)(\.gz)?$")
_CATALOG = "catalog-v001.xml"
# A larger neighbour is found only by the catalog or by its file name, never by reading it.
MAX_NEIGHBOUR = 1024**2
_DECLARED = {
    "OWL/XML": r"""(?:ontology|version)IRI\s*=\s*["']([^"']*)""",
    "functional syntax": r"Ontology\s*\(\s*<([^>]*)>(?:\s*<([^>]*)>)?",
    "Manchester syntax": r"Ontology:\s*<([^>]*)>(?:\s*<([^>]*)>)?",
}


class Folder:
    """The files beside an ontology."""

    def __init__(self, path: Path) -> None:
        self._path, self._catalogs = path, Catalogs()
        self._names: dict[Path, set[str]] = {}

    def candidates(self, iri: str) -> list[Path]:
        """The files that claim to be the ontology: by the catalog, by header, or else by name."""
        if listed := self._catalogs.find(iri, self._path / _CATALOG):
            return [_nearest(listed, self._path)]
        path = unquote(re.sub(r"^[^:/]*:(//[^/]*)?|[?#].*", "", normalized(iri))).replace("\0", "")
        if iri.startswith(BASE.rpartition("/")[0]) or ":" not in iri:  # a relative import
            return [file for file in [self._path / path.lstrip("/")] if is_file(file)]
        name = path.rpartition("/")[2]
        stem = _stem(name) or name
        small = [file for file in self._files if file.stat().st_size <= MAX_NEIGHBOUR]
        claiming = [file for file in small if self._claims(file, iri, stem)]
        return claiming or [
            file
            for file in self._files
            if _stem(file.name) == stem and (file.name == name or not self._names.get(file))
        ]

    @cached_property
    def _files(self) -> list[Path]:
        try:
            return [
                file for file in sorted(self._path.iterdir()) if _stem(file.name) and file.is_file()
            ]
        except OSError:
            return []

    def _claims(self, file: Path, iri: str, stem: str) -> bool:
        try:
            if file not in self._names:
                text = text_of(read_bytes(str(file)), str(file))
                if stem not in text and stem != _stem(file.name):
                    return False
                self._names[file] = set(map(normalized, _ontology_iris(text, str(file))))
        except LwoError:  # a broken neighbour is no fault of the file at hand
            self._names[file] = set()
        return normalized(iri) in self._names[file]


def _nearest(file: Path, folder: Path) -> Path:
    """DisplayGraph as the user spelled the folder, since messages and proofs name the file."""
    whole = Path(os.path.normpath(folder.absolute()))
    return folder / file.relative_to(whole) if file.is_relative_to(whole) else file


def _stem(name: str) -> str:
    """A file's name without its ending; nothing, if it is not that of an ontology."""
    found = _SUFFIX.search(name)
    return name[: found.start()] if found and name != _CATALOG else ""


def _ontology_iris(text: str, file: str) -> list[str]:
    syntax = syntax_of(text, file)
    if syntax == "lwo":
        return []
    if syntax == "OBO":
        names = re.findall(r"(?m)^ontology: *(\S+)", text)
        return [*names, *(f"{OBO}{name}.{ending}" for name in names for ending in ("owl", "obo"))]
    if syntax in _DECLARED:
        return [
            iri for found in re.finditer(_DECLARED[syntax], text) for iri in found.groups() if iri
        ]
    found = from_triples(parse_rdf(text, syntax, file), file)
    return [found.header, *found.versions] if found.header else []
