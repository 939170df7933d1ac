"""Writes an ontology back to the .lwo file that it came from, as an edit of that file's text."""

import os
from collections.abc import Collection, Iterable
from itertools import compress

from ..errors import LwoError
from ..formats.lwo.lines import split_comment
from ..formats.lwo.revision import revised
from ..model.groups import missing_from, without
from ..model.inclusions import ordered
from ..model.ontology import Ontology, combined
from ..model.proofs import Note
from ..reasoner import Reasoner
from .disk import marked, read_bytes, unzipped, write
from .save import format_of


def is_own_file(ontology: Ontology, path: str) -> bool:
    """Whether the ontology was read from this .lwo file, and at most edited since."""
    text = ontology.text
    is_same = text is not None and os.path.realpath(text.file) == os.path.realpath(path)
    return is_same and os.path.isfile(path) and format_of(path) == "lwo"  # noqa: PTH113


def losses(inputs: Iterable[Ontology], path: str) -> list[Note]:
    """What goes if a result is written afresh over one of its inputs."""
    for ontology, text in ((o, o.text) for o in inputs if o.text and is_own_file(o, path)):
        kinds = {
            "comments": any(split_comment(line)[1] for line in text.content.splitlines()),
            "import lines": ontology.imports,
            "expect lines": text.expectations,
        }
        if lost := " and ".join(kind for kind, found in kinds.items() if found):
            return [Note(f"{path}: its {lost} are not kept by this command")]
    return []


def save_in_place(
    ontology: Ontology, path: str, repeats: Collection[int] = (), engine: str = "auto"
) -> None:
    """The imported files stay as they are. For `repeats`, see `revised`."""
    assert ontology.text
    own = _beside_imports(ontology, engine) if ontology.imports else ontology
    rewrite(path, revised(own, repeats))


def rewrite(path: str, content: str) -> None:
    """Replace a file's text, and keep its encoding and its byte-order mark."""
    write(path, [content.encode(marked(unzipped(read_bytes(path), path)) or "utf-8")])


def _beside_imports(ontology: Ontology, engine: str) -> Ontology:
    """Without what an operation has only derived from the imports."""
    text, names = ontology.text, ontology.names
    assert text
    for name, other in ontology.imports.items():
        refusal = f"{text.file}: cannot be edited in place: its import {name}"
        advice = "edit that file, or write to another"
        if moved := [iri for iri in other.terms if text.renamings.get(iri, iri) != iri]:
            raise LwoError(f"{refusal} has {names.name(min(moved))} too; {advice}")
        gone = ordered(missing_from(ontology.constraints, other.constraints))
        follows = Reasoner(ontology, engine=engine).implies_each(gone) if gone else []
        if not all(follows):
            lost = names.inclusion(gone[follows.index(False)])
            raise LwoError(f"{refusal} states {lost}; {advice}")
    derived = ordered(c for c, source in ontology.sources.items() if not source)
    if not derived:
        return ontology
    stated = ontology.stating(without(ontology.constraints, set(derived)))
    rest = Reasoner(combined([stated, *ontology.imports.values()]), engine=engine, effort="rules")
    return ontology.stating(
        without(ontology.constraints, set(compress(derived, rest.implies_each(derived))))
    )
