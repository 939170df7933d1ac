"""Shows a long list a screen at a time, if a person is reading."""

import os
import re
import shutil
import sys
from collections.abc import Iterable

import click

from .console import Console

_MORE = "-- more: Space for a page, Enter for a line, q to stop --"


def page(console: Console, lines: Iterable[str]) -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()) or os.environ.get("TERM") == "dumb":
        console.print(lines)
        return
    columns, height = shutil.get_terminal_size()
    room = height - 1
    for line in lines:
        if room <= 0 and not (room := _more(console, columns, height)):
            return
        console.print([line])
        room -= 1 + max(0, len(re.sub(r"\x1b\[[\d;]*m", "", line)) - 1) // columns


def _more(console: Console, columns: int, height: int) -> int:
    """How many rows the reader asks for."""
    console.progress.rest()
    print(console.pen().paint(_MORE[: columns - 1], "faint"), end="", flush=True)
    try:
        key = click.getchar()
    except EOFError:
        key = "q"
    finally:
        print("\r\x1b[K", end="", flush=True)
    return 0 if key in ("q", "Q", "\x1b") else 1 if key in ("\r", "\n", "\x1b[B") else height - 1
