"""Mapping files: SSSOM, the Alignment format, and two columns from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from xml.etree import ElementTree

from ...errors import LwoError
from ...model.alignment import Alignment
from ...model.iris import local_name
from .. import xml

_EQUIVALENCES = {"equivalentClass", "equivalentProperty", "exactMatch", "sameAs"}
_HEADING = re.compile(
    r"(?i)(old|new|from|to|source|target|subject|object|left|right|before|after|original)"
    r"([ _-]?(name|term|id|iri|uri|class))?|(term|entity|name|column|ontology)[ _-]?[12ab]"
)


def parse_mapping(text: str, file: str) -> Alignment:
    text = re.sub(r"\r\n?", "\n", text)
    if re.match(r"\s*<(\?xml|!|[\w:]+\s+xmlns)", text):
        return _alignment(text, file)
    rows = list(_rows(text, file))
    for i, (_, row) in enumerate(rows[:5]):
        headings = [cell.lower().replace(" ", "_") for cell in row]
        if "subject_id" in headings and len(headings) > 2:
            return _sssom(headings, rows[i + 1 :], text, file)
    return _columns(rows, file)


def _alignment(text: str, file: str) -> Alignment:
    """Read as XML, since the published files are not strict RDF."""
    root = xml.tree(xml.plain(text, file), file)
    if root.find(".//{*}Alignment") is None and not root.tag.endswith("Alignment"):
        raise LwoError(f"{file}: is XML, but has no <Alignment>")

    def entity(cell: ElementTree.Element, name: str) -> str | None:
        nodes = [*cell.iterfind(f"{{*}}{name}"), *cell.iterfind(f"{{*}}{name}/*")]
        values = (
            v for n in nodes for k, v in n.attrib.items() if k.endswith(("resource", "about"))
        )
        return next(values, None)

    cells, pairs = root.findall(".//{*}Cell"), []
    for cell in cells:
        one, other = entity(cell, "entity1"), entity(cell, "entity2")
        relation = cell.findtext("{*}relation", "=").strip()
        if (
            one
            and other
            and (relation == "=" or relation.endswith(("Equivalence", "EquivRelation")))
        ):
            pairs.append((f"<{one}>", f"<{other}>"))
    return Alignment(file, tuple(dict.fromkeys(pairs)), {}, len(cells) - len(pairs))


def _rows(text: str, file: str) -> Iterator[tuple[int, list[str]]]:
    lines = [line if not re.match(r'\s*"?#|"?sep=', line) else "\n" for line in io.StringIO(text)]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in unquoted))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield reader.line_num, cells
    except csv.Error as error:
        raise LwoError(f"{file}:{reader.line_num}: {error}") from None


def _columns(rows: list[tuple[int, list[str]]], file: str) -> Alignment:
    pairs: list[tuple[str, str]] = []
    for i, (number, row) in enumerate(rows):
        cells = [cell for cell in row if cell]
        if len(cells) == 1 and i == 0 and rows[1:] and " " in cells[0]:
            continue  # a title
        if len(cells) != 2:
            raise LwoError(
                f"{file}:{number}: a row of a mapping has two names, but this has {len(cells)}"
            )
        if pairs or not all(map(_HEADING.fullmatch, cells)):
            pairs.append((cells[0], cells[1]))
    return Alignment(file, tuple(dict.fromkeys(pairs)), {}, 0)


def _sssom(
    headings: list[str], body: list[tuple[int, list[str]]], text: str, file: str
) -> Alignment:
    entries = r"""(?m)^"?#\s{2,}["']?([\w.-]+)["']*:\s+["']*([a-z]+:[^\s"',;]+)"""
    prefixes = dict(re.findall(entries, text))

    def name(curie: str) -> str:
        prefix, _, local = curie.partition(":")
        return f"<{prefixes[prefix]}{local}>" if prefix in prefixes else curie

    pairs = []
    for number, row in body:
        cell = dict(zip(headings, row, strict=False))
        if missing := [h for h in ("subject_id", "predicate_id", "object_id") if not cell.get(h)]:
            raise LwoError(f"{file}:{number}: the row has no {missing[0]}")
        is_equivalence = local_name(cell["predicate_id"]) in _EQUIVALENCES
        if is_equivalence and not cell.get("predicate_modifier") and "sssom:NoTermFound" not in row:
            pairs.append((name(cell["subject_id"]), name(cell["object_id"])))
    return Alignment(file, tuple(dict.fromkeys(pairs)), prefixes, len(body) - len(pairs))
