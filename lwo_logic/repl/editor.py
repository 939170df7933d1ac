"""The line editor: history, highlighting and completion."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from prompt_toolkit import PromptSession, prompt
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth

from ..exploring.search import last_word
from ..reasoning.goals import PREDICATES
from ..teaching.exercises import TOPICS
from .commands import COMMANDS
from .session import Session

_MOST = 200
_STYLES = {
    "ansibrightblack": r"(?<!\S)#.*",
    "ansigreen": r'"(?:[^"\\]|\\.)*"?',
    "ansiblue": r"<[^\s<>=]*>",
    "bold": rf"^\s*(?:{'|'.join(COMMANDS)}|quit|let)\b",
    "ansimagenta": r"[⊑≡¬∃⊥⊤≥≤⁻⊓∘∪∩−πδ|&]|<=|>=|==|\^-|\?-|(?<![\w:])(?:not|some|and|top|bottom)\b",
    "ansicyan": r"\b\d+\b",
    "": r"[\w:.-]+|.",
}
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _STYLES.values()))


class LineEditor:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._prompt = PromptSession[str](
            history=_history(),
            lexer=_Highlighter(),
            completer=_Completer(session),
            complete_while_typing=False,
            color_depth=None if session.console.pen().color else ColorDepth.MONOCHROME,
        )

    def read(self) -> str | None:
        """None at the end of input. Ctrl-C only clears the line."""
        named = self._session.current
        try:
            return self._prompt.prompt(f"{named.name}{'*' * (not self._session.is_saved(named))}> ")
        except KeyboardInterrupt:
            return ""
        except EOFError:
            return None

    def confirm(self, question: str, at_end: bool = False) -> bool:
        try:
            return prompt(f"{question} [y/N] ").strip().lower() in ("y", "yes")
        except EOFError:  # Ctrl-D, or the terminal is gone
            return at_end


def _history() -> History:
    try:
        folder = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "lwo"
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "history").open("a").close()
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return FileHistory(folder / "history")


class _Highlighter(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        styles = ["", *_STYLES]
        return lambda n: [
            (styles[t.lastindex or 0], t[0]) for t in _TOKEN.finditer(document.lines[n])
        ]


class _Completer(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterable[Completion]:
        text = document.text_before_cursor
        if path := re.fullmatch(r"\s*(?:load|save|graph)\s+(.*)", text):
            return PathCompleter(expanduser=True).get_completions(Document(path[1]), event)
        word = last_word(text)
        before = text[: len(text) - len(word)].strip()
        words = [named.name for named in self._session.state.ontologies.values()]
        if not before or before == "help":
            words = [*COMMANDS, "quit"]
        elif before == "exercise":
            return [Completion(topic, -len(word)) for topic in TOPICS if topic.startswith(word)]
        elif before.startswith("?-") and before.count("(") == before.count(")"):
            return [Completion(p + "(", -len(word)) for p in PREDICATES if p.startswith(word)]
        elif not re.search(r"^(use|diff|show|check|steps)\b|[^<>=]=(?!=)|[∪∩−|&]|\]\($", before):
            words = ["not", "some", "bottom"] if word else []
        own = [Completion(w, -len(word)) for w in words if w.startswith(word)]
        return [*own, *islice(self._matching(word), _MOST)]

    def _matching(self, word: str) -> Iterator[Completion]:
        explorer = self._session.explorer
        names = explorer.ontology.names
        for iri in explorer.search.starting(word):
            yield Completion(names.name(iri), -len(word), display_meta=names.label(iri) or "")
