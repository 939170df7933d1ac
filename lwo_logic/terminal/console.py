"""Reads and writes for a person at a terminal, or for the next program in a pipe."""

import codecs
import io
import json
import os
import sys
from collections import deque
from collections.abc import Iterable
from itertools import islice
from typing import TextIO

from ..errors import LwoError, each
from ..files.load import load
from ..files.save import save, written
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoner import Reasoner
from ..views.explanation import note_lines
from ..views.pen import ASCII, Pen
from .progress import Progress


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(ASCII)
    return text.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error("lwo", _spelled_out)


class Console:
    """Also holds the options that every command shares."""

    def __init__(self) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="lwo")
        self.wants_ascii = False  # a file obeys only this, whatever the terminal can show
        self._is_utf = (sys.stdout.encoding or "utf").lower().startswith("utf")
        self.engine, self.strict, self.no_imports = "auto", False, False
        self.effort, self.certain = "normal", False
        self.progress = Progress()
        self.warned: set[str] | None = set()  # one command warns once; None at a prompt
        self.latest: deque[Ontology] = deque(maxlen=2)  # held, so that a command never frees them

    @property
    def ascii(self) -> bool:
        return self.wants_ascii or not self._is_utf

    def pen(self, ontology: Ontology | None = None, stream: TextIO | None = None) -> Pen:
        is_terminal = (stream or sys.stdout).isatty() and os.environ.get("TERM") != "dumb"
        return Pen(
            ontology or Ontology(), self.ascii, is_terminal and not os.environ.get("NO_COLOR")
        )

    def print(self, lines: Iterable[str], stream: TextIO | None = None) -> None:
        stream, lines = stream or sys.stdout, iter(lines)
        while batch := list(islice(lines, 500)):
            with self.progress.hidden():
                stream.write("\n".join(batch) + "\n")
                stream.flush()

    def print_json(self, value: object) -> None:
        self.print([json.dumps(value, indent=2, ensure_ascii=self.ascii)])

    def print_bytes(self, parts: Iterable[bytes]) -> None:
        """A file's content, which is UTF-8 whatever the terminal is."""
        self.progress.rest()
        sys.stdout.flush()
        sys.stdout.buffer.writelines(parts)
        sys.stdout.buffer.flush()

    def warn(self, notes: Iterable[Note], ontology: Ontology | None = None) -> None:
        for note in notes:
            if self.certain and note.kind in ("undecided", "unread"):
                raise LwoError(f"not certain: {note}")
            if self.warned is not None:
                if note.text in self.warned:
                    continue
                self.warned.add(note.text)
            pen = self.pen(ontology if note.proof else None, sys.stderr)
            first, *rest = note_lines(note, pen)
            self.print([f"{pen.paint('warning:', 'warning')} {first}", *rest], sys.stderr)

    def error(self, message: str) -> None:
        self.print([f"{self.pen(None, sys.stderr).paint('error:', 'bad')} {message}"], sys.stderr)

    def fail(self, error: BaseException, place: str = "") -> None:
        """Tell of each fault that the error holds."""
        for fault in each(error):
            self.error(f"{place}{fault}")

    def load(self, path: str) -> Ontology:
        ontology = load(path, imports=not self.no_imports, strict=self.strict, engine=self.engine)
        self.latest.append(ontology)
        self.warn(ontology.notes)
        return ontology

    def reasoner(self, ontology: Ontology) -> Reasoner:
        return Reasoner(ontology, engine=self.engine, effort=self.effort)

    def put(self, ontology: Ontology, path: str | None = None, format: str = "lwo") -> None:
        """Write an ontology to a file, or else to standard output."""
        if path:
            self.warn(save(ontology, path, ascii=self.wants_ascii))
        else:
            parts, notes = written(ontology, format, None, self.ascii)
            self.warn(notes)
            self.print_bytes(part.encode() for part in parts)
