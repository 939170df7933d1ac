"""Mapping files: SSSOM, the Alignment format, and a table from a spreadsheet."""

import re
from collections.abc import Callable

from ...model.alignment import Alignment
from .cells import parse_cells
from .sssom import Beside, parse_sssom
from .table import parse_table, rows_of


def parse_mapping(text: str, file: str, beside: Callable[[], Beside | None]) -> Alignment:
    """`beside` reads the metadata that SSSOM may keep in a file of its own."""
    text = re.sub(r"\r\n?", "\n", text)
    if re.match(r"""\s*<(\?xml|!|[\w:]+\s+[\w:]+\s*=\s*["']|Alignment>)""", text):
        return parse_cells(text, file)
    rows, delimiter = rows_of(text, file)
    for i, (_, row) in enumerate(rows[:10]):
        headings = [cell.lower().replace(" ", "_") for cell in row]
        has_subject = any(heading.startswith("subject_") for heading in headings)
        if has_subject and not {"predicate_id", "mapping_justification"}.isdisjoint(headings):
            return parse_sssom(headings, rows[i + 1 :], text, delimiter, file, beside())
    return parse_table(rows, file)
