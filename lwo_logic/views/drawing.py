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
from ..model.descriptions import BOTTOM, AtLeast, Compound, Description, Not, basic, term
from ..model.iris import local_name
from ..model.names import counted
from .explanation import query_text, verdict
from .pen import Pen
from .picture import Edge, Node, Picture
from .stages import Words
from .world import element_name, sketch

FORMATS = ("svg", "png", "pdf", "dot")
# One lasting thread draws: even under a lock, Graphviz crashes when a thread that used it ends.
_graphviz = ThreadPoolExecutor(1)
_FONT = "DejaVu Sans,Verdana,sans-serif"  # a browser shows the SVG with its own fonts
_ACCENT, _CLASH, _FAINT = "#c2410c", "#b91c1c", "#4b5563"
_NARROW, _WIDE = 40, 66  # characters in a line of a node, and of the caption or the legend
_ARCS = {
    "stated": {},
    "tautological": {"style": "dotted", "penwidth": "1.6"},
    "dual": {"arrowhead": "empty", "color": "#6b7280"},
    "part": {"style": "dotted", "penwidth": "1.6"},
    "successor": {"arrowhead": "odot", "color": "#6b7280"},
    "role": {"arrowhead": "odiamond"},
    "found": {"arrowhead": "diamond"},
    "disjoint": {"dir": "both", "arrowhead": "tee", "arrowtail": "tee", "constraint": "false"}
    | {"color": _CLASH},
    "inverse": {"dir": "none", "color": "black:invis:black", "label": "  inverse"},
    "clash": {"dir": "both", "arrowhead": "inv", "arrowtail": "inv", "color": _CLASH}
    | {"constraint": "false"},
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
    "inverse": "═══ ∃p and ∃p⁻ are empty together",
    "clash": "▶──◀ clash",
    "⊥-node": "octagon: empty",
    "⊤-node": "ellipse: everything",
    "followed": "thick: why it follows",
    "asked": "thick: the two sides",
    "kept": "thick: kept",
    "label": "“…” a term's label",
}


def save_picture(picture: Picture, pen: Pen, path: str) -> None:
    format = Path(path).suffix[1:].lower()
    if format not in FORMATS:
        raise LwoError(f"{path}: the name of a picture ends in .{', .'.join(FORMATS)}")
    write(path, [drawn(picture, pen, format)])


def drawn(picture: Picture, pen: Pen, format: str) -> bytes:
    source = (_world_dot if picture.is_world else dot)(picture, pen)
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
    graph = {
        "rankdir": "RL" if picture.is_overview else "BT",
        "nodesep": "0.15" if picture.is_overview else "0.25",
        "ranksep": "0.45",
        "pad": "0.2",
        "label": _legend(picture, pen) if picture.nodes else "The graph has no nodes",
        "fontcolor": _FAINT,
        "fontname": _FONT,
        "fontsize": "10",
    }
    text = {"fontname": _FONT, "fontsize": "11"}
    node = {"shape": "box", "style": "rounded,filled", "fillcolor": "white", "height": "0.35"}
    # A graph has one label, which is the legend. The caption is that of a frame around it all.
    frame = {"label": caption(picture, pen), "fontcolor": "black", "fontsize": "13"}
    frame |= {"peripheries": "0", "labelloc": "t" if picture.is_overview else "b", "margin": "14"}
    lines = [
        f"graph {_attributes(graph)};",
        f"node {_attributes(node | text)};",
        f"edge {_attributes(text | {'fontsize': '10'})};",
        "subgraph cluster_picture {",
        f"graph {_attributes(frame)};",
        *(f"n{i} {_attributes(_node(node, pen))};" for i, node in enumerate(picture.nodes)),
        *(f"n{edge.tail} -> n{edge.head} {_attributes(_edge(edge))};" for edge in picture.edges),
        "}",
    ]
    return "digraph constraints {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _world_dot(picture: Picture, pen: Pen) -> str:
    """A box for each element, with its classes; the witness is thick."""
    found, names = picture.explanation, pen.labels
    assert found is not None and found.counter_example and found.counter_model
    world = found.counter_example
    classes, links, _, others = sketch(world, found.counter_model.refutes, found.ontology)
    index, text = {x: i for i, x in enumerate(classes)}, {"fontname": _FONT, "fontsize": "11"}
    label = caption(picture, pen) + f"\nand {counted(others, 'more element')}" * bool(others)
    lines = [
        f"graph {_attributes(text | {'rankdir': 'LR', 'pad': '0.2', 'label': label})};",
        f"node {_attributes(text | {'shape': 'box', 'style': 'rounded'})};",
        f"edge {_attributes(text | {'fontsize': '10'})};",
    ]
    for x, own in classes.items():
        words = [element_name(x, world, names), *_wrapped(", ".join(map(names.term, own)), _NARROW)]
        thick = {"penwidth": "2.8", "color": _ACCENT} if x == world.witness else {}
        lines.append(f"n{index[x]} {_attributes({'label': chr(10).join(words)} | thick)};")
    lines += (
        f"n{index[x]} -> n{index[y]} {_attributes({'label': names.term(p)})};" for p, x, y in links
    )
    return "digraph world {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def caption(picture: Picture, pen: Pen) -> str:
    lines = [picture.title]
    if (found := picture.explanation) is not None:
        lines.append(f"{verdict(found)}: {query_text(found, pen.names)}")
        lines += [f"only because {pen.names.description(e)} is empty" for e, _ in found.vacuous]
    return "\n".join(part for line in lines for part in _wrapped(line, _WIDE))


def _legend(picture: Picture, pen: Pen) -> str:
    kinds = {"redundant" if edge.redundant else edge.kind for edge in picture.edges}
    kinds.update(node.tag for node in picture.nodes)
    if any(node.highlighted for node in picture.nodes):
        found = picture.explanation
        kinds.add("kept" if found is None else "followed" if found else "asked")
    if any(_label(e, pen) for node in picture.nodes for e in node.labels):
        kinds.add("label")
    rows: list[str] = []
    for entry in dict.fromkeys(text for kind, text in _LEGEND.items() if kind in kinds):
        fits = rows and len(rows[-1]) + len(entry) < _WIDE
        rows.append(f"{rows.pop()}      {entry}" if fits else entry)
    return "\n".join(rows)


def _node(node: Node, pen: Pen) -> dict[str, str]:
    lines, words = list[str](), Words(pen)
    for i, e in enumerate(node.labels):
        lines += _text(e, pen.prose("≡ ") * bool(i), pen)
    if node.tag and (node.ranked or basic(node.labels[0]) != BOTTOM):
        lines.append(pen.prose(node.tag) + (f", rank {node.ranked.rank}" if node.ranked else ""))
    if node.ranked and node.ranked.clause == "i-b" and (b := node.ranked.because):
        lines += _wrapped(f"clash: {words.node(b)} and {words.node(Not(b))}", _NARROW)
    look = {"label": "\n".join([*lines, *filter(None, [node.remark])]), "tooltip": " "}
    if node.labels[0] != basic(node.labels[0]):
        look["fillcolor"] = "#f3f4f6"
    look |= _TAGS[node.tag]
    if node.highlighted:
        look |= {"penwidth": "2.8", "color": _ACCENT}
    return look


def _text(e: Description, sign: str, pen: Pen) -> list[str]:
    """The description, and under it the term's label if that adds anything."""
    inner = basic(e)
    if isinstance(inner, Compound):
        return _wrapped(sign + pen.names.description(e), _NARROW)
    lines = [sign + pen.bare.description(e)]
    if isinstance(e, Not) and isinstance(inner, AtLeast) and inner.n > 1:  # as a trace spells it
        lines.append(f"that is, {pen.prose('¬')}{pen.bare.description(inner)}")
    if label := _label(e, pen):
        wrapped = "\n".join(textwrap.wrap(label, _NARROW, max_lines=4, break_on_hyphens=False))
        lines.append(f'"{wrapped}"' if pen.ascii else f"“{wrapped}”")
    return lines


def _label(e: Description, pen: Pen) -> str:
    if isinstance(inner := basic(e), Compound):
        return ""
    label = pen.names.labels.get(term(inner), "")
    name, words = (re.sub(r"[\W_]", "", text).lower() for text in (local_name(term(inner)), label))
    is_news = name != words or re.search(r"[^\w\s-]", label)
    return "".join(c if c.isprintable() else " " for c in label).strip() if is_news else ""


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _edge(edge: Edge) -> dict[str, str]:
    look = dict(_ARCS[edge.kind])
    if edge.redundant:
        look["style"] = "dashed"
    if edge.clashes and edge.kind != "clash":
        look |= {"label": " clash ", "fontcolor": _CLASH}
    if edge.highlighted and edge.kind == "inverse":
        look |= {"penwidth": "2", "color": f"{_ACCENT}:invis:{_ACCENT}"}
    elif edge.highlighted:
        look |= {"penwidth": "3.2", "color": _ACCENT}
    return look


def _attributes(values: dict[str, str]) -> str:
    """Graphviz would obey backslashes and entities in a label, so both are escaped."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n"})
    pairs = (f'{name}="{value.translate(escapes)}"' for name, value in values.items())
    return f"[{', '.join(pairs)}]"
