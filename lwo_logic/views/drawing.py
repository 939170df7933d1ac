"""Draws a picture with Graphviz. Shapes and line styles carry the meaning; colour only helps."""

import os
import re
import textwrap
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from ..errors import LwoError
from ..files.disk import write
from ..model.descriptions import BOTTOM, Compound, Description, basic, term
from ..model.iris import local_name
from .pen import Pen
from .picture import Edge, Node, Picture

FORMATS = ("svg", "png", "pdf", "dot")
# One lasting thread draws: even under a lock, Graphviz crashes when a thread that used it ends.
_graphviz = ThreadPoolExecutor(1)
_FONT = "DejaVu Sans,Verdana,sans-serif"  # a browser shows the SVG with its own fonts
_ACCENT = "#c2410c"
_ARCS = {
    "stated": {},
    "tautological": {"style": "dotted", "penwidth": "1.6"},
    "dual": {"arrowhead": "empty", "color": "#6b7280"},
    "part": {"style": "dotted", "penwidth": "1.6"},
    "successor": {"arrowhead": "odot", "color": "#6b7280"},
    "role": {"arrowhead": "odiamond"},
    "found": {"arrowhead": "diamond"},
    "disjoint": {"dir": "both", "arrowhead": "tee", "arrowtail": "tee", "constraint": "false"},
}
_TAGS = {
    "": {},
    "⊥-node": {"shape": "octagon", "peripheries": "2", "style": "filled", "fillcolor": "#fee2e2"},
    "⊤-node": {"shape": "ellipse", "peripheries": "2", "style": "filled", "fillcolor": "#dbeafe"},
}
_LEGEND = {
    "stated": "──▶ stated",
    "tautological": "····▶ tautological",
    "dual": "──▷ dual",
    "part": "····▶ tautological",
    "successor": "──○ successor",
    "role": "──◇ by a sub-property or chain",
    "found": "──◆ found",
    "disjoint": "├──┤ disjoint",
    "redundant": "– – ▶ redundant",
}


def save_picture(picture: Picture, pen: Pen, path: str) -> None:
    format = Path(path).suffix[1:].lower()
    if format not in FORMATS:
        raise LwoError(f"{path}: the name of a picture ends in .{', .'.join(FORMATS)}")
    write(path, [drawn(picture, pen, format)])


def drawn(picture: Picture, pen: Pen, format: str) -> bytes:
    source = dot(picture, pen)
    if format == "dot":
        return source.encode()
    return _graphviz.submit(_laid_out, source, format).result()


def _laid_out(source: str, format: str) -> bytes:
    import pygraphviz

    with _hushed():
        return bytes(pygraphviz.AGraph(string=source).draw(format=format, prog="dot"))


@contextmanager
def _hushed() -> Iterator[None]:
    """The wheel's Fontconfig complains, from C, about every system's newer configuration."""
    stderr = os.dup(2)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(stderr, 2)
        os.close(stderr)


def dot(picture: Picture, pen: Pen) -> str:
    kinds = {"redundant" if edge.redundant else edge.kind for edge in picture.edges}
    legend = "      ".join({text: None for kind, text in _LEGEND.items() if kind in kinds})
    text = {"fontname": _FONT, "fontsize": "11"}
    graph = {
        "rankdir": "BT",
        "nodesep": "0.25",
        "ranksep": "0.45",
        "pad": "0.2",
        "label": "\n" + legend,
    }
    node = {"shape": "box", "style": "rounded,filled", "fillcolor": "white", "height": "0.35"}
    lines = [
        f"graph {_attributes(graph | text)}",
        f"node {_attributes(node | text)}",
        *(f"n{i} {_attributes(_node(node, pen))}" for i, node in enumerate(picture.nodes)),
        *(f"n{edge.tail} -> n{edge.head} {_attributes(_edge(edge))}" for edge in picture.edges),
    ]
    return "digraph constraints {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _node(node: Node, pen: Pen) -> dict[str, str]:
    lines = [line for e in node.labels for line in _text(e, pen)]
    if node.tag and basic(node.labels[0]) != BOTTOM:
        lines.append(pen.prose(node.tag))
    look = {"label": "\n".join(lines), "tooltip": " "}
    if node.labels[0] != basic(node.labels[0]):
        look["fillcolor"] = "#f3f4f6"
    look |= _TAGS[node.tag]
    if node.highlighted:
        look |= {"penwidth": "2.8", "color": _ACCENT}
    return look


def _text(e: Description, pen: Pen) -> list[str]:
    """The description, and under it the term's label if that adds anything."""
    inner = basic(e)
    if isinstance(inner, Compound):
        return textwrap.wrap(
            pen.names.description(e), 48, break_long_words=False, break_on_hyphens=False
        )
    label = pen.names.labels.get(term(inner), "")
    name, words = (re.sub(r"[\W_]", "", text).lower() for text in (local_name(term(inner)), label))
    is_news = name != words or re.search(r"[^\w\s-]", label)
    printable = "".join(c if c.isprintable() else " " for c in label) if is_news else ""
    return [
        pen.bare.description(e),
        *textwrap.wrap(printable, 48, max_lines=4, break_on_hyphens=False),
    ]


def _edge(edge: Edge) -> dict[str, str]:
    look = dict(_ARCS[edge.kind])
    if edge.redundant:
        look["style"] = "dashed"
    if edge.highlighted:
        look |= {"penwidth": "3.2", "color": _ACCENT}
    return look


def _attributes(values: dict[str, str]) -> str:
    """Graphviz would obey backslashes and entities in a label, so both are escaped."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n"})
    pairs = (f'{name}="{value.translate(escapes)}"' for name, value in values.items())
    return f"[{', '.join(pairs)}]"
