"""Reads lines, from a person or from a script, and never lets a mistake end the work."""

import sys
import unicodedata
from collections.abc import Iterator, Sequence

from ..errors import LwoError
from ..files.disk import decoded, read_bytes
from ..formats.lwo.lines import split_lines
from ..terminal.console import Console
from ..terminal.pager import page
from .commands import execute
from .editing import open_file
from .session import Session

_LEAVE = ("quit", "exit")


def run(console: Console, files: Sequence[str]) -> int:
    if "-" in files:
        raise LwoError("the prompt reads its commands from standard input, so name a file")
    session = Session(console)
    loaded = [line for file in files for line in open_file(session, file)]
    if not sys.stdin.isatty():
        return _script(session)
    console.print([*loaded, "Type an inclusion to ask it, or help. Tab completes."])
    _converse(session)
    return 0


def _script(session: Session) -> int:
    status = 0
    for number, line in enumerate(_script_lines(), 1):
        if line.strip() in _LEAVE:
            break
        if not _attempt(session, line, f"line {number}: "):
            status = 2
    return status


def _script_lines() -> Iterator[str]:
    """A line at a time, so that another program can wait for each answer."""
    if b"\0" in sys.stdin.buffer.peek(4)[:4]:  # type: ignore[union-attr]
        yield from split_lines(decoded(read_bytes("-"), "<stdin>"))  # UTF-16
    for line in sys.stdin.buffer:
        yield from split_lines(line.decode("utf-8-sig", "replace").rstrip("\r\n"))


def _converse(session: Session) -> None:
    from .editor import LineEditor

    editor = LineEditor(session)
    session.confirm = editor.confirm
    while True:
        session.console.progress.rest()
        try:
            line = editor.read()
            if line is not None and line.strip() not in _LEAVE:
                _attempt(session, line, "")
            elif not (names := session.unsaved()) or editor.confirm(
                f"There are unsaved changes in {', '.join(names)}. Leave anyway?", at_end=True
            ):
                return
        except KeyboardInterrupt:
            session.console.print(["interrupted"])


def _attempt(session: Session, line: str, place: str) -> bool:
    try:
        page(session.console, execute(session, unicodedata.normalize("NFC", line.strip())))
    except BrokenPipeError:
        raise
    except LwoError as error:
        session.console.fail(error, place)
    except Exception as error:  # even a fault of ours must not cost the user their work
        session.console.error(f"{place}this line could not be carried out: {error!r}")
    else:
        return True
    return False
