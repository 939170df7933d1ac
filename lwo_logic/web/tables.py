"""A sheet's tables: searched by any spelling of a term, and sent a page at a time."""

from collections.abc import Callable, Iterator

from ..algebra.check import empty_terms
from ..formats.structural.manchester import axiom_text
from ..model.descriptions import BOTTOM, AtLeast, Role, order
from ..model.inclusions import Inclusion
from ..model.names import Iris, Labels, Names
from ..views.changes import beyond, changes
from ..views.pen import Json
from .sheets import Sheet

PAGE = 100
NAMINGS: dict[str, type[Names]] = {"short": Names, "labels": Labels, "iris": Iris}
Rows = Iterator[list[str]]  # each row is a mark, and then its cells


def _constraints(sheet: Sheet, names: Names) -> Rows:
    empty = sheet.reasoner.completion.graph.empty
    for e, f in sheet.constraints:
        mark = "empty" if f == BOTTOM or e in empty else ""
        yield [mark, names.description(e), names.description(f)]
    for e in sorted(empty_terms(sheet.reasoner.graph), key=order):
        if Inclusion(e, BOTTOM) not in sheet.ontology.constraints:
            yield ["derived", names.description(e), names.description(BOTTOM)]


def _terms(sheet: Sheet, names: Names) -> Rows:
    empty, labels = sheet.reasoner.completion.graph.empty, sheet.ontology.labels
    for i, iri in enumerate(sheet.terms):
        is_class = i < len(sheet.ontology.classes)
        mark = "empty" if (iri if is_class else AtLeast(1, Role(iri))) in empty else ""
        name = names.name(iri) if type(names) is Names else names.term(iri)
        yield [mark, name, "class" if is_class else "property", labels.get(iri, "")]


def _outside(sheet: Sheet, names: Names) -> Rows:
    for axiom in sheet.ontology.document.outside:
        yield ["", axiom_text(axiom.statement, names), axiom.reading]


def _changes(sheet: Sheet, names: Names) -> Rows:
    if sheet.diff is None:
        return
    for mark, only in (("lost", sheet.diff.lost), ("gained", sheet.diff.gained)):
        yield from ([mark, mark, f"class {names.term(iri)}", ""] for iri in only.classes)
        yield from ([mark, mark, f"property {names.term(iri)}", ""] for iri in only.properties)
        for change in changes(only, not sheet.diff.all):
            axiom = axiom_text(change.axiom.statement, names) if change.axiom else ""
            yield [mark, mark, names.inclusion(change.inclusion, change.sign), axiom]
        yield from ([mark, mark, axiom_text(a.statement, names), beyond(a)] for a in only.outside)


TABLES: dict[str, Callable[[Sheet, Names], Rows]] = {
    "constraints": _constraints,
    "terms": _terms,
    "outside": _outside,
    "changes": _changes,
}


def _rows(sheet: Sheet, table: str, naming: str) -> list[list[str]]:
    if (table, naming) not in sheet.tables:
        names = NAMINGS[naming](
            sheet.ontology.prefixes, sheet.ontology.labels, False, sheet.ontology.ambiguous
        )
        sheet.tables[table, naming] = list(TABLES[table](sheet, names))
    return sheet.tables[table, naming]


def _exact(row: list[str], wanted: str) -> int:
    """The first cell that is just the wanted name or label; if none is, a place after them all."""
    for i, cell in enumerate(map(str.casefold, row[1:])):
        name = cell.partition(' "')[0]
        if wanted in (cell.strip('"<>'), name, name.rpartition(":")[2]):
            return i
    return len(row)


def page(sheet: Sheet, table: str, naming: str, search: str, number: int) -> Json:
    """A row's key is its place in the whole table, whatever is searched for."""
    rows = _rows(sheet, table, naming)
    keys = list(range(len(rows)))
    if words := search.casefold().split():
        tables = [_rows(sheet, table, n) for n in {naming, "short", "labels"}]
        spellings = zip(*tables, strict=True)
        texts = (" ".join(map(" ".join, spelled)).casefold() for spelled in spellings)
        keys = [key for key, text in enumerate(texts) if all(word in text for word in words)]
        keys.sort(key=lambda key: min(_exact(own[key], " ".join(words)) for own in tables))
    else:
        keys.sort(key=lambda key: rows[key][0] != "derived")
    number = max(0, min(number, (len(keys) - 1) // PAGE))
    shown = keys[number * PAGE : (number + 1) * PAGE]
    return {
        "total": len(keys),
        "page": number,
        "size": PAGE,
        "rows": [
            {"key": key, "mark": rows[key][0], "cells": rows[key][1:]}
            | ({"iri": sheet.terms[key]} if table == "terms" else {})
            for key in shown
        ],
    }
