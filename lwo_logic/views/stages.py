"""A procedure worked through in numbered stages, as traces, steps and solutions show it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..model.descriptions import BOTTOM, AtLeast, Concept, Description, Not, basic
from ..reasoning.tagged import BottomNode
from .pen import Json, Pen, aligned, indented

Row = tuple[str, str]  # a thing, and what is said of it


class Stage(NamedTuple):
    title: str
    rows: Sequence[Row]


class Worked(NamedTuple):
    before: Sequence[str]
    stages: Sequence[Stage]
    after: Sequence[str] = ()


def worked_lines(worked: Worked, pen: Pen) -> list[str]:
    lines = list(worked.before)
    for i, (title, rows) in enumerate(worked.stages, 1):
        body = aligned(rows) or ["none"]
        lines += ["", pen.paint(pen.prose(f"{i}. {title}"), "bold"), *indented(body, 3)]
    return [*lines, "", *worked.after] if worked.after else lines


def worked_json(worked: Worked) -> Json:
    return worked._asdict() | {"stages": [stage._asdict() for stage in worked.stages]}


def plain(lines: Iterable[str]) -> list[Row]:
    return [(line, "") for line in lines]


class Words:
    """The parts of a graph in words."""

    def __init__(self, pen: Pen) -> None:
        self.pen = pen

    def node(self, e: Description) -> str:
        """Unabbreviated at-most restrictions, so that a node and its complement look alike."""
        if isinstance(e, Not) and isinstance(e.basic, AtLeast):
            return self.pen.prose("¬") + self.node(basic(e))
        return self.pen.names.description(e)

    def group(self, labels: Iterable[Description]) -> str:
        names = list(map(self.node, labels))
        return f"{{{', '.join(names)}}}" if names[1:] else names[0]

    def path(self, route: Iterable[Description]) -> str:
        return self.pen.prose(" → ").join(map(self.node, route))

    def components(self, groups: Iterable[Sequence[Concept]]) -> list[Row]:
        return plain(f"{self.group(g)}  {self.group(map(Not, g))}" for g in groups)

    def ranks(self, nodes: Iterable[BottomNode]) -> list[Row]:
        return [(f"rank {n.rank}  {self.group(n.labels)}", self.clause(n)) for n in nodes]

    def clause(self, node: BottomNode) -> str:
        """Why a ⊥-node has its rank."""
        b = self.node(node.because or BOTTOM)
        reasons = {
            "i-a": f"it is labelled with {b}",
            "i-b": f"it has paths to {b} and to {self.node(Not(node.because or BOTTOM))}",
            "ii-a": f"it has an arc to {b}, of rank {node.rank - 1}",
        }
        return f"7({node.clause}): " + reasons.get(
            node.clause, f"its inverse {b} has rank {node.rank - 1}"
        )
