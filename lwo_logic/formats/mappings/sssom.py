"""SSSOM: a table of mappings, with its metadata in YAML."""

import csv
import re
import textwrap
from typing import Any, NamedTuple

from ...errors import LwoError
from ...model.alignment import Alignment
from ...model.iris import OWL, STANDARD
from .table import Row

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_BUILT_IN = {**STANDARD, "skos": _SKOS}
_EQUIVALENCES = {"exactMatch": _SKOS} | dict.fromkeys(
    ("equivalentClass", "equivalentProperty", "sameAs"), OWL
)
_SAMENESS = {iri for name, space in _EQUIVALENCES.items() for iri in (name, space + name)}


class Beside(NamedTuple):
    text: str
    file: str


def parse_sssom(
    headings: list[str],
    body: list[Row],
    text: str,
    delimiter: str,
    file: str,
    beside: Beside | None,
) -> Alignment:
    sets = [_metadata(*beside) if beside else {}, _metadata(_embedded(text, delimiter), file)]
    maps = [each["curie_map"] for each in sets if isinstance(each.get("curie_map"), dict)]
    prefixes = {name: ns for each in maps for name, ns in each.items() if isinstance(ns, str)}
    known = _BUILT_IN | prefixes

    def name(curie: str) -> str:
        prefix, _, local = curie.partition(":")
        return f"<{known[prefix]}{local}>" if prefix in known else curie

    pairs = []
    for number, row in body:
        cell = sets[0] | sets[1] | {h: v for h, v in zip(headings, row, strict=False) if v}
        if "rdfs literal" in (cell.get("subject_type"), cell.get("object_type")):
            continue  # a mapping of a text, which has no id
        ids = [cell.get(key) for key in ("subject_id", "predicate_id", "object_id")]
        if None in ids:
            missing = ("subject_id", "predicate_id", "object_id")[ids.index(None)]
            raise LwoError(f"{file}:{number}: the row has no {missing}")
        one, predicate, other = (name(str(curie)) for curie in ids)
        is_stated = not cell.get("predicate_modifier") and "sssom:NoTermFound" not in ids
        if is_stated and predicate.strip("<>") in _SAMENESS:
            pairs.append((one, other))
    return Alignment(file, tuple(dict.fromkeys(pairs)), prefixes, len(body) - len(pairs))


def _embedded(text: str, delimiter: str) -> str:
    """The lines behind #, each in its place. A spreadsheet quotes some, and pads them all."""
    lines = []
    for line in text.split("\n"):
        if line.startswith('"#') and len(line) < csv.field_size_limit():
            line = delimiter.join(next(csv.reader([line], delimiter=delimiter)))
        lines.append(line[1:].rstrip(delimiter + " \t") if line.startswith("#") else "")
    return "\n".join(lines).rstrip()


def _metadata(text: str, file: str) -> dict[str, Any]:
    """Where comments are mixed with it, only the curie_map has to be YAML."""
    try:
        return _yaml(text, file, 0)
    except LwoError:
        if not (found := re.search(r"(?m)^( *)curie_map:.*(?:\n\1 +.*|\n(?=\n))*+", text)):
            if "curie_map" in text:
                raise
            return {}
    return _yaml(found[0], file, text.count("\n", 0, found.start()))


def _yaml(text: str, file: str, skipped: int) -> dict[str, Any]:
    import yaml

    try:
        # This loader makes only strings, lists and maps, so a prefix such as NO stays a word.
        found = yaml.load(textwrap.dedent(text), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError, ValueError) as error:
        line = skipped + getattr(getattr(error, "problem_mark", None), "line", 0) + 1
        cause = getattr(error, "problem", None) or "it cannot be read"
        raise LwoError(f"{file}:{line}: bad YAML: {cause}") from None
    return found if isinstance(found, dict) else {}
