"""What a reader gives: a file's statements, and what its syntax tells of them."""

import zlib
from collections.abc import Mapping, Set
from enum import Enum
from typing import NamedTuple

from ..model.document import Annotations
from ..model.statements import Graph, Node, Statement

Sort = Enum("Sort", "AXIOM ASSERTION ANNOTATION")


class SetAside(NamedTuple):
    """The declaration of a class, with annotations that the graph lacks."""

    annotations: Annotations
    labels: list[Statement]


class Parsed(NamedTuple):
    graph: Graph
    prefixes: Mapping[str, str]
    # What each statement is, and its line. RDF tells neither.
    sorts: Mapping[Statement, tuple[Sort, int]] = {}
    implied: Set[Statement] = frozenset()  # the declarations that only a term's use makes
    remarks: tuple[str, ...] = ()
    aside: Mapping[Node, SetAside] = {}


def scope_of(text: str) -> str:
    """What starts the labels of a file's blank nodes, and so tells them from another file's."""
    return f"b{zlib.crc32(text[:100_000].encode(), len(text)):08x}"
