"""Reads an ontology in any syntax, together with what it imports."""

import logging
import re
from dataclasses import replace
from functools import cache
from os import PathLike, fspath
from pathlib import Path

from ..errors import LwoError
from ..formats.contents import File, from_ontology
from ..formats.lwo.collecting import Importer
from ..formats.lwo.reader import read as read_lwo
from ..formats.obo.reader import parse_obo
from ..formats.rdf.reader import RDF_SYNTAXES, parse_rdf
from ..formats.rdf.to_ontology import from_triples
from ..formats.structural.manchester import axiom_text
from ..formats.structural.reader import parse_structural
from ..model.alignment import Alignment
from ..model.iris import normalized
from ..model.names import bracketed, counted, listed
from ..model.ontology import Ontology, combined
from ..model.proofs import Note
from .caveats import caveats_in
from .copies import original
from .detect import syntax_of, text_of
from .disk import name_of, read_bytes, read_text
from .imports import Folder
from .lwo_imports import Imports

log = logging.getLogger(__name__)


def load(
    path: str | PathLike[str], *, imports: bool = True, strict: bool = False, engine: str = "auto"
) -> Ontology:
    """The ontology in a file of any supported syntax, or on standard input for "-".

    Its notes tell what was not found, or not read exactly; `strict` makes any of that an error.
    Loading runs no rule, so `engine` changes nothing.
    """
    path, file = fspath(path), name_of(fspath(path))
    beside = Path(path) if imports and path != "-" else None
    importer = Imports(imported_file).of(path) if beside else None
    return _finished(_with_imports(_opened(path, importer), file, beside), file, strict)


def imported_file(path: str, importer: Importer) -> Ontology:
    """What an import line of a .lwo file brings."""
    return _with_imports(_opened(path, importer), path, Path(path))


def load_bytes(data: bytes, file: str) -> Ontology:
    """The same for a file that is not on this machine: its imports are not looked for."""
    return _finished(_with_imports(_read(text_of(data, file), file), file, None), file, False)


def load_mapping(path: str | PathLike[str]) -> Alignment:
    """The equivalences in a mapping file, for `rename`."""
    from ..formats.mappings.reader import parse_mapping
    from ..formats.mappings.sssom import Beside

    path = fspath(path)

    def beside() -> Beside | None:
        stem = re.sub(r"(?i)(\.[ct]sv|\.txt)?(\.gz)?$", "", path, count=1)
        names = [name for name in (f"{stem}.yml", f"{stem}.yaml") if Path(name).is_file()]
        return Beside(read_text(names[0]), names[0]) if names else None

    return parse_mapping(text_of(read_bytes(path), name_of(path)), name_of(path), beside)


def load_mapping_bytes(data: bytes, file: str) -> Alignment:
    from ..formats.mappings.reader import parse_mapping

    return parse_mapping(text_of(data, file), file, lambda: None)


def _read(text: str, file: str, importer: Importer | None = None) -> File:
    log.info("reading %s", file)
    found, caveats = _parsed(text, file, importer), caveats_in(text)
    return found._replace(ontology=lambda every: knowing(caveats, found.ontology(every)))


def knowing(caveats: tuple[str, ...], ontology: Ontology) -> Ontology:
    document = ontology.document
    more = replace(document, caveats=caveats + document.caveats)
    return replace(ontology, document=more) if caveats else ontology


def _parsed(text: str, file: str, importer: Importer | None) -> File:
    syntax = syntax_of(text, file)
    if syntax == "lwo":
        return from_ontology(read_lwo(text, file, importer).checked())
    if syntax == "OBO":
        return parse_obo(text, file)
    if syntax in RDF_SYNTAXES:
        return from_triples(parse_rdf(text, syntax, file), file)
    return parse_structural(text, syntax, file)


def _opened(path: str, importer: Importer | None = None) -> File:
    return _read(text_of(read_bytes(path), name_of(path)), name_of(path), importer)


def _alone(path: Path) -> Ontology:
    return _with_imports(_opened(str(path)), str(path), None)


def _with_imports(root: File, file: str, path: Path | None) -> Ontology:
    """`path` is where the root is; without it, every import counts as missing."""
    if not root.imports:
        return root.ontology([root.declared])
    files, missing = [(root, path)], dict[str, str]()
    seen, read = {normalized(root.header or "")}, {path and path.resolve()}
    folder, chosen = cache(Folder), list[Note]()
    for importer, place in files:
        for iri in importer.imports:
            if normalized(iri) in seen:
                continue
            seen.add(normalized(iri))
            each = (folder(p.parent).candidates(iri) for p in (path, place) if p)
            found = next(filter(None, each), list[Path]())
            if found[1:] and (taken := original(iri, found, _alone)):
                passed = listed([f.name for f in found if f != taken])
                chosen.append(Note(f"{file}: took {taken.name} for {bracketed(iri)}, not {passed}"))
                found = [taken]
            if len(found) != 1:
                choices = f" (it could be {listed([f.name for f in found])})" if found else ""
                missing[iri] = bracketed(iri) + choices
            elif found[0].resolve() not in read:
                read.add(found[0].resolve())
                files.append((_opened(str(found[0])), found[0]))
    every = [each.declared for each, _ in files]
    own, *others = (each.ontology(every) for each, _ in files)
    home, notes = path and path.parent.resolve(), [n for o in (own, *others) for n in o.notes]
    imported = [replace(o, document=o.document.imported(home)) for o in others]
    if imported:
        names = listed([str(place) for _, place in files[1:]], 20)
        notes.append(Note(f"{file}: read with its imports {names}"))
    notes += chosen
    if missing:
        how = "not found beside it or in catalog-v001.xml" if path else "not looked for"
        lacks = f"{counted(len(missing), 'import')} {how}: {', '.join(missing.values())}"
        notes.append(Note(f"{file}: answers may be incomplete; {lacks}"))
    ontology = combined([own, *imported])
    document = replace(
        ontology.document, missing_imports=(*missing, *ontology.document.missing_imports)
    )
    return replace(ontology, document=document, notes=tuple(notes))


def _finished(ontology: Ontology, file: str, strict: bool) -> Ontology:
    document = ontology.document
    if strict and document.missing_imports:
        iri = bracketed(document.missing_imports[0])
        raise LwoError(f"{file}: is not exact: the import {iri} is missing")
    if not document.unread:
        return ontology
    summary = f"{counted(len(document.unread), 'axiom')} could not be read exactly"
    if strict:
        example = axiom_text(document.unread[0].statement, ontology.names)
        raise LwoError(f"{file}: is not exact: {summary}, such as {example}")
    note = Note(f"{file}: {summary}; 'lwo check' lists them")
    return replace(ontology, notes=(*ontology.notes, note))
