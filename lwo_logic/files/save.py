"""Writes an ontology in the format that a file's name implies, and counts what it cannot hold."""

import logging
from collections import Counter
from collections.abc import Iterable
from os import PathLike, fspath
from pathlib import Path

from ..errors import LwoError
from ..formats.lwo.printer import unparse
from ..formats.lwo.sentences import is_writable
from ..formats.obo.tags import outside_obo
from ..formats.prefixes import declared
from ..formats.rdf.by_subject import blocks
from ..formats.rdf.encoding import encoded
from ..formats.rdf.rdfxml import rdfxml, usable
from ..model.iris import BARE, STANDARD
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.proofs import Note
from .caveats import with_caveats
from .copied_text import copied_text
from .disk import write
from .export import exported
from .misreadings import misreadings

log = logging.getLogger(__name__)

FORMATS = {
    ".lwo": "lwo",
    ".ttl": "Turtle",
    **dict.fromkeys((".owl", ".rdf", ".rdfs", ".xml"), "RDF/XML"),
    ".ofn": "functional syntax",
    ".obo": "OBO",
}


def save(
    ontology: Ontology, path: str | PathLike[str], *, ascii: bool = False, engine: str = "auto"
) -> tuple[Note, ...]:
    """Write the ontology, replacing the file only once all is written. The notes count any loss.

    Writing runs no rule, so `engine` changes nothing.
    """
    path = fspath(path)
    log.info("writing %s", path)
    parts, notes = written(ontology, format_of(path), Path(path).parent.resolve(), ascii)
    write(path, (part.encode() for part in parts))
    return notes


def format_of(path: str) -> str:
    suffix = Path(path.lower().removesuffix(".gz")).suffix or ".lwo"
    if suffix not in FORMATS:
        raise LwoError(f"{path}: cannot write {suffix} files; choose one of {', '.join(FORMATS)}")
    return FORMATS[suffix]


def written(
    ontology: Ontology,
    format: str,
    folder: Path | None = None,
    ascii: bool = False,
) -> tuple[Iterable[str], tuple[Note, ...]]:
    losses, warnings = Counter[str](), list[Note]()
    parts: Iterable[str]
    if format == "lwo":
        parts, document = [unparse(ontology, ascii)], ontology.document
        unwritable = [axiom for axiom in document.outside if not is_writable(axiom.statement)]
        losses["axiom that the language lacks"] = len(unwritable)
        # What is not written is missing from all that follows, so even a copy has a caveat.
        caveats = document.caveats_without(unwritable)
        losses["annotation"] = sum(
            entry.extra() for own in document.entries.values() for entry in own
        )
        losses["annotation"] += sum(bool(axiom.annotations) for axiom in document.axioms)
    else:
        caveats = list(ontology.document.caveats)
        is_rdf = format in ("Turtle", "RDF/XML")
        bare = {"": BARE} if any(iri.startswith(BARE) for iri in ontology.terms) else {}
        prefixes = {**STANDARD, **bare, **ontology.prefixes}
        copied = copied_text(ontology, usable(prefixes)) if format == "RDF/XML" else {}
        contents = exported(ontology, folder, losses, is_rdf, copied)
        warnings = misreadings(ontology, is_rdf)
        if format != "OBO":
            contents = contents._replace(axioms=outside_obo(contents.axioms, losses))
        graph = encoded(contents.axioms, contents.kinds) if is_rdf else {}
        if format == "Turtle":
            from ..formats.rdf.turtle import turtle

            parts = turtle(blocks(graph), prefixes, losses)
        elif format == "RDF/XML":
            parts = rdfxml(blocks(graph), prefixes, losses, copied)
        else:
            from ..formats.obo.writer import obo
            from ..formats.structural.functional import functional

            parts = (obo if format == "OBO" else functional)(contents, declared(prefixes), losses)
    parts = with_caveats(parts, caveats, format) if caveats else parts
    lost = [
        # The first word takes the plural; an underscore makes one word of two.
        f"{counted(n, noun)} {rest}".rstrip().replace("_", " ")
        for (noun, _, rest), n in ((what.partition(" "), n) for what, n in losses.items() if n)
    ]
    advice = "; a .ttl or .owl file would keep them" * (format == "lwo")
    name = ".lwo" if format == "lwo" else format
    notes = [Note(f"not written to {name}: {' and '.join(lost)}{advice}")] if lost else []
    return parts, (*notes, *warnings)
