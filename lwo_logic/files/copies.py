"""Chooses among files that all claim to be one import, when some are only what we made of it."""

from collections.abc import Callable
from pathlib import Path

from ..errors import LwoError
from ..model.iris import local_name, normalized
from ..model.ontology import Ontology
from .detect import text_of
from .disk import read_bytes
from .save import format_of, written


def original(iri: str, files: list[Path], read: Callable[[Path], Ontology]) -> Path | None:
    """None if they are rivals. `read` gives a file without its imports."""
    try:
        ontologies = {file: read(file) for file in files}
    except LwoError:
        return None
    left = [file for file in files if not _is_ours(file, ontologies[file])]
    left = (
        left or [f for f in files if _stem(f.name) == _stem(local_name(normalized(iri)))] or files
    )
    said = {_said(ontologies[file]) for file in left}
    is_clear = len(said) == 1 and (
        len(left) < len(files) or len({_stem(f.name) for f in left}) == 1
    )
    return left[0] if is_clear else None


def _is_ours(file: Path, ontology: Ontology) -> bool:
    """What we wrote, we write again in just the same way."""
    try:
        parts, _ = written(ontology, format_of(str(file)))
    except LwoError:  # not a format that we write
        return False
    text = text_of(read_bytes(str(file)), str(file))
    return sorted("".join(parts).splitlines()) == sorted(text.splitlines())


def _said(ontology: Ontology) -> object:
    document = ontology.document
    return ontology, document.beyond_the_logic, frozenset(document.missing_imports)


def _stem(name: str) -> str:
    return name.partition(".")[0]
