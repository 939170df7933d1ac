"""Rows in memory, with an index for each way in which they are looked up."""

from collections.abc import Collection, Iterable
from operator import itemgetter

from .program import Row

Index = dict[Row | int, list[Row]]  # one column is its own key


class Relation:
    def __init__(self, rows: Iterable[Row]) -> None:
        self.rows = list(rows)
        self._indexes: dict[Row, Index] = {}

    def extend(self, rows: Collection[Row]) -> None:
        self.rows += rows
        for columns, index in self._indexes.items():
            _enter(rows, columns, index)

    def matching(self, columns: Row, values: Row) -> list[Row]:
        if (index := self._indexes.get(columns)) is None:
            index = {}
            _enter(self.rows, columns, index)
            self._indexes[columns] = index
        return index.get(values[0] if len(columns) == 1 else values, [])


def _enter(rows: Iterable[Row], columns: Row, index: Index) -> None:
    key = itemgetter(*columns) if columns else itemgetter(slice(0))
    for row in rows:
        index.setdefault(key(row), []).append(row)
