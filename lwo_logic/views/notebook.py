"""Makes results display themselves in Jupyter."""

import base64
from collections.abc import Callable
from html import escape
from typing import Any

from ..algebra.check import Findings
from ..algebra.diff import Diff
from ..model.ontology import Ontology
from ..reasoner import Explanation
from .api import Graph
from .drawing import caption
from .pen import Pen
from .show import Value, show
from .trace import Trace

_MOST = 400  # lines
_COLOURS = {"+ ": "#15803d", "- ": "#dc2626"}


def bundle(value: Value | Graph, **_: Any) -> dict[str, str]:
    """The value by media type. Users' text is escaped, and a picture is an image, not markup."""
    if isinstance(value, Graph):
        data = base64.b64encode(svg := value.svg.encode()).decode()
        words = escape(caption(value.picture, Pen(value.ontology)))
        html = f'<img alt="{words}" style="max-width:100%" src="data:image/svg+xml;base64,{data}">'
        return {"text/plain": repr(value), "text/html": html, "image/svg+xml": svg.decode()}
    lines = show(value).splitlines()
    if isinstance(value, Ontology):
        lines = [*(f"# {note}" for note in value.notes), *lines]
    elif isinstance(value, Diff):
        lines = lines or ["no difference"]
    if len(lines) > _MOST:
        lines[_MOST:] = [f"… and {len(lines) - _MOST:,} more lines; print(show(…)) has them all"]
    body = "\n".join(map(_marked, lines))
    return {
        "text/plain": "\n".join(lines),
        "text/html": f'<pre style="line-height:1.25">{body}</pre>',
    }


def _marked(line: str) -> str:
    if colour := _COLOURS.get(line[:2]):
        return f'<span style="color:{colour}">{escape(line)}</span>'
    is_heading = (
        line.startswith(("yes: ", "no: ", "cannot tell: ")) or line.partition(". ")[0].isdigit()
    )
    return f"<b>{escape(line)}</b>" if is_heading else escape(line)


def install() -> None:
    """Jupyter asks the value itself, and the model may not import its views; so they are lent."""
    methods: dict[str, Callable[..., object]] = {
        "_repr_mimebundle_": bundle,
        "_repr_html_": lambda value: bundle(value)["text/html"],
        "_repr_pretty_": lambda value, printer, _: printer.text(bundle(value)["text/plain"]),
    }
    for kind in (Ontology, Explanation, Diff, Findings, Trace, Graph):
        for name, method in methods.items():
            setattr(kind, name, method)
