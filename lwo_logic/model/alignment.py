"""Pairs of names that are to mean the same term."""

from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple


class Direction(Enum):
    """What a mapping file says about which name of each pair is the old one."""

    STATED = auto()  # the first, as its header says
    USUAL = auto()  # a subject or an entity1, but an equivalence holds both ways
    OPEN = auto()  # nothing


class Alignment(NamedTuple):
    """The equivalences of a mapping file."""

    file: str
    pairs: tuple[tuple[str, str], ...]
    prefixes: Mapping[str, str]
    others: int  # the rows that state something other than an equivalence
    direction: Direction = Direction.USUAL
