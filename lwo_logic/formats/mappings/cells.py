"""The Alignment format, read as XML, since the published files are not strict RDF."""

import re
from xml.etree.ElementTree import Element

from ...errors import LwoError
from ...model.alignment import Alignment
from .. import entities, xml
from ..references import resolved

_is_equivalence = re.compile(r"=|(.*[.#/])?(Equivalence|EquivRelation)").fullmatch


def parse_cells(text: str, file: str) -> Alignment:
    root = xml.tree(entities.plain(text, file), file)
    if not any(xml.local(element.tag) == "Alignment" for element in root.iter()):
        raise LwoError(f"{file}:{xml.line(root)}: is XML, but has no <Alignment>")
    cells, pairs, base = root.findall(".//{*}Cell"), [], root.get(xml.BASE)
    for cell in cells:
        ends = [_values(cell, name) for name in ("entity1", "entity2")]
        is_simple = all(len(end) == 1 and end[0] for end in ends)
        if is_simple and all(map(_is_equivalence, _values(cell, "relation"))):
            one, other = (resolved(iri, base) if base else iri for (iri,) in ends)
            pairs.append((f"<{one}>", f"<{other}>"))
    return Alignment(file, tuple(dict.fromkeys(pairs)), {}, len(cells) - len(pairs))


def _values(cell: Element, name: str) -> list[str]:
    """RDF/XML gives a value as an attribute, as text, as a resource or as a node."""
    found = [value for key, value in cell.items() if xml.local(key) == name]
    for element in cell.iterfind(f"{{*}}{name}"):
        attributes = [pair for node in (element, *element) for pair in node.items()]
        iris = [value for key, value in attributes if xml.local(key) in ("resource", "about")]
        found += iris or [element.text or ""]
    return [value.strip() for value in found]
