"""XML catalogs, as Protégé and ROBOT keep them. Only what leads to a local file counts."""

import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ..formats import entities, xml
from ..formats.references import resolved
from ..model.iris import normalized
from .detect import text_of
from .disk import read_bytes

# For each kind of entry: the attribute that it matches by, and the one that it leads to.
_ATTRIBUTES = {
    "uri": ("name", "uri"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "uriSuffix": ("uriSuffix", "uri"),
    "delegateURI": ("uriStartString", "catalog"),
    "nextCatalog": ("", "catalog"),
}


class _Entry(NamedTuple):
    kind: str
    key: str
    target: str


class Catalogs:
    """Reads each catalog once."""

    def __init__(self) -> None:
        self._entries = cache(lambda path: list(_entries(path)))

    def find(self, iri: str, catalog: Path) -> Path | None:
        """As OASIS has it: the first name, or else the longest start, or the longest end."""
        waiting, seen = [catalog], set()
        while waiting:
            if not is_file(path := waiting.pop(0)) or path.resolve() in seen:
                continue
            seen.add(path.resolve())
            entries: list[_Entry] = self._entries(path)
            longest = sorted(entries, key=lambda entry: -len(entry.key))
            starts = [e for e in longest if unquote(iri).startswith(unquote(e.key))]
            targets = [
                *(e.target for e in entries if e.kind == "uri" and unquote(e.key) == unquote(iri)),
                *(
                    e.target
                    for e in entries
                    if e.kind == "uri" and normalized(e.key) == normalized(iri)
                ),
                *(e.target + iri[len(e.key) :] for e in starts if e.kind == "rewriteURI"),
                *(e.target for e in longest if e.kind == "uriSuffix" and iri.endswith(e.key)),
            ]
            if found := _local(targets):
                return found[0] if is_file(found[0]) else None
            delegates = [e.target for e in starts if e.kind == "delegateURI"]
            following = [e.target for e in entries if e.kind == "nextCatalog"]
            waiting = _local(delegates) if delegates else _local(following) + waiting
        return None


def _entries(path: Path) -> Iterator[_Entry]:
    file = str(path)
    root = xml.tree(entities.plain(text_of(read_bytes(file), file), file), file)
    waiting = [(root, path.absolute().as_uri())]
    while waiting:
        element, base = waiting.pop()
        base = _joined(element.get(xml.BASE, ""), base)
        if any(map(os.path.isdir, _local([base]))):  # its last slash was left out
            base = base.rstrip("/") + "/"
        waiting += [(child, base) for child in reversed(element)]
        if (kind := xml.local(element.tag)) in _ATTRIBUTES:
            key, target = (element.get(name, "").strip() for name in _ATTRIBUTES[kind])
            if key or kind == "nextCatalog":
                yield _Entry(kind, key, _joined(target, base))


def _joined(reference: str, base: str) -> str:
    """Catalogs from Windows also have paths with a drive, and backslashes."""
    reference = re.sub(r"^file:(?!/)", "", reference.replace("\\", "/"))
    return "file:/" + reference if re.match("[A-Za-z]:/", reference) else resolved(reference, base)


def _local(uris: list[str]) -> list[Path]:
    """
    >>> [path.as_posix() for path in _local(["file:/C:/a%20b", "file:///a", "file://host/a"])]
    ['C:/a b', '/a']
    """
    pattern = r"(?i)file:(?://(?:localhost)?(?=/)|(?!//))(?:/(?=[a-z]:/))?([^#]*)(?:#.*)?"
    paths = (unquote(found[1]) for uri in uris if (found := re.fullmatch(pattern, uri)))
    # Two slashes would name another machine.
    return [Path(path) for path in paths if not re.match(r"[/\\]{2}|.*\0", path)]


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that is too long, or a folder that is closed to us
        return False
