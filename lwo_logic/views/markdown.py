"""A diff as Markdown, for a pull request: grouped by term, with labels."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ..algebra.diff import Diff
from ..model.names import quoted
from .changes import AS_WRITTEN, ReportLine, entries, pen_for, summary
from .pen import Pen, indented


def diff_markdown(diff: Diff, pen: Pen, explain: str | None = None) -> Iterator[str]:
    pen = pen_for(diff, Pen(diff.lost.ontology, pen.ascii))
    yield from ("# What changed in meaning", "")
    yield f"{summary(diff).capitalize()}." if diff else "Nothing."
    for note in diff.notes:
        yield from ("", f"> {_plain(note.text)}")
    groups = defaultdict[str, list[str]](list)
    for word, only in (("Lost", diff.lost), ("Gained", diff.gained)):
        for entry in entries(only, not diff.all, pen, explain):
            groups[entry.term] += _item(word, entry)
    labels = pen.names.labels
    for term in sorted(groups, key=lambda t: ((labels.get(t) or pen.bare.name(t)).casefold(), t)):
        label = _plain(quoted(labels[term])[1:-1]) + " " if labels.get(term) else ""
        yield from ("", f"## {label}{_code(pen.bare.name(term)) if term else 'Other'}", "")
        yield from groups[term]


def _item(word: str, entry: ReportLine) -> Iterator[str]:
    if entry.remark == AS_WRITTEN:
        yield f"- {word}: {_code(entry.text)} ({AS_WRITTEN})"
    elif entry.remark:
        yield f"- {word}: {_code(entry.remark)} ({_code(entry.text)})"
    else:
        yield f"- {word}: {_code(entry.text)}"
    if entry.proof:
        fence = "``" + _ticks("".join(entry.proof))
        yield from indented([fence, *entry.proof, fence])


def _ticks(text: str) -> str:
    return max(re.findall("`+", text), default="") + "`"


def _code(text: str) -> str:
    return _ticks(text).join(("", f" {text} " if "`" in text else text, ""))


def _plain(text: str) -> str:
    """With no markup, link or mention in it."""
    return re.sub(r"[\\`*_\[\]<>&~|#!$@:]|(?<=www)\.", r"\\\g<0>", text)
