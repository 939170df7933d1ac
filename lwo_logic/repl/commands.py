"""Tells what a line at the prompt is, and hands it to its command."""

import re
from collections.abc import Callable, Iterable

from ..errors import LwoError
from ..formats.lwo.lines import Line
from ..model.iris import local_name
from ..views.pen import aligned
from . import asking, editing, exploring, learning
from .goals import answers
from .grammar import first_word
from .session import Session, key

Command = Callable[[Session, str], Iterable[str]]
_OTHER_LINES = [
    ("A ⊑ B   A <= not some p", "ask whether an inclusion follows"),
    ("NAME = π[A, p](O1) ∪ O2", "name the result of an expression, and use it"),
    ("", "∪ ∩ − are also | & -; π[terms] is project[terms], δ[constraints] is deprecate[…]"),
    ("", "and closed[terms](O), rename[Old=New](O), minimize(O), reduce(O),"),
    ("", "classify(O) and lightweight(O)"),
    ("NAME = {A, B, p}", "name a set of terms, for π[NAME]"),
    ("?- path(A, X), clash(X).", "a Datalog goal; X and ?any are variables"),
]
# What people type who know the command line.
_INSTEAD = {
    "explain": "why QUERY",
    "implies": "the inclusion alone",
    **dict.fromkeys(("remove", "delete", "deprecate"), "retract CONSTRAINT"),
    **{name: f"{name}(NAME)" for name in ("minimize", "reduce", "classify")},
    "project": "project[A, B](NAME)",
    "rename": "rename[Old=New](NAME)",
    "union": "NAME | NAME",
    "intersect": "NAME & NAME",
    "difference": "NAME - NAME",
}
_OPERATIONS = "minimize|reduce|classify|lightweight|project|closed|deprecate|rename"


def execute(session: Session, text: str) -> Iterable[str]:
    word, rest = first_word(text)
    if not word or word.startswith("#"):
        return []
    if text.startswith("?-"):
        return answers(session.reasoner, Line(text), session.pen)
    if found := re.match(r"(let\s+)?(\w+)\s*=(?!=)", text):
        is_asked = not found[1] and found[2] in map(
            local_name, session.current.ontology.individuals
        )
        return asking.ask(session, text) if is_asked else editing.define(session, Line(text))
    if word in COMMANDS and not re.match(
        r"[⊑≡⊓⊔∘]|<=|==|(and|or|o)\s+(?![⊑≡⊓∘]|<=|==|and\s|o\s).*([⊑≡]|<=|==)", rest
    ):
        return COMMANDS[word](session, rest)
    if word in _INSTEAD and word not in session.state.ontologies and re.match(r"\w|$", rest):
        raise LwoError(f"{word} is not a command here; write {_INSTEAD[word]}")
    if re.search("[⊑≡]|<=|==", re.sub(r"\[.*\]", "", text)):
        return asking.ask(session, text)
    if (
        re.match(rf"\W*(π|δ|\w+\s*\[|({_OPERATIONS})\s*\()", text)
        or key(re.sub(r"^\W*|\W.*", "", text)) in session.state.ontologies
    ):
        return asking.show(session, text)
    if word in ("class", "prefix", "individual") or (word == "property" and not rest.split()[1:]):
        raise LwoError(f"to declare it, write: add {text}")
    if rest or session.reasoner.vocabulary.candidates(word) or not word.isalpha():
        try:
            return asking.ask(session, text)
        except LwoError as error:
            raise LwoError(f"{error}\nType help for the commands.") from None
    raise LwoError(f"{word} is not a command, an ontology or an inclusion; type help")


def help_(session: Session, text: str) -> list[str]:
    """: this list"""
    entries = [
        (name, *str(function.__doc__).partition(": ")[::2]) for name, function in COMMANDS.items()
    ]
    rows = [(f"{name} {usage}".strip(), what) for name, usage, what in entries]
    rows += [("quit", "leave; so does Ctrl-D")]
    pen = session.pen
    rows = [(pen.prose(a), pen.prose(b)) for a, b in (_OTHER_LINES[0], *rows, *_OTHER_LINES[1:])]
    return aligned([row for row in rows if row[0].split()[:1] == [text]] or rows)


COMMANDS: dict[str, Command] = {
    command.__name__.rstrip("_"): command
    for command in (
        *asking.COMMANDS,
        *exploring.COMMANDS,
        *editing.COMMANDS,
        *learning.COMMANDS,
        help_,
    )
}
