"""Pairs of names that are to mean the same term."""

from collections.abc import Mapping
from typing import NamedTuple


class Alignment(NamedTuple):
    """The equivalences of a mapping file. Either column may hold the names to replace."""

    file: str
    pairs: tuple[tuple[str, str], ...]
    prefixes: Mapping[str, str]
    others: int  # the rows that state something other than an equivalence
