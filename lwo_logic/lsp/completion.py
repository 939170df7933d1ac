"""What can stand at the cursor. It goes by the words before it, since the line is half typed."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..formats.lwo.hints import LATEX, OPAQUE
from ..formats.lwo.lines import split_comment
from ..formats.lwo.page import LETTERS, Page
from ..model.iris import local_name

MOST = 200  # the editor asks again as the word grows

_STATEMENTS: tuple[str, ...] = ("class", "property", "prefix", "import", "disjoint", "expect")
_STATEMENTS += ("partition", "key", "individual", "different")
_TRAITS: tuple[str, ...] = ("domain", "range", "functional", "inverse", "transitive", "symmetric")
_TRAITS += ("reflexive", "irreflexive", "asymmetric")
_DESCRIPTIONS = ("some", "only", "not", "and", "or", "top", "bottom")
_SOME = r"(?:[∃∀]\s*|(?<![\w:.-])(?:some|only|self)\s+)"
_ROLE = rf"(?:{_SOME}|\([^()]*[0-9*]\s+|∘\s*|\so\s+|^\s*property\s.*\sinverse\s+)$"
_FILLER = r"(?:[¬.]\s*|(?:^|\s)(?:not|domain|range|class)\s+)$"


class Choice(NamedTuple):
    text: str
    kind: str  # class, property, keyword or file
    detail: str = ""
    typed: str = ""  # what one types to find it, if not its text


def choices(page: Page, line: int, index: int) -> tuple[int, list[Choice]]:
    """Where the word at the cursor starts, and what it may become."""
    before = page.raw(line)[:index]
    if found := re.fullmatch(r'\s*import\s*"((?:[^"]*/)?)[^"/]*', before):
        return found.end(1), list(_files(Path(page.text.file), found[1]))
    if split_comment(before)[1] or '"' in re.sub(OPAQUE, "", before):
        return index, []
    if found := re.search(r"\\[a-z]*$", before):
        symbols = {name: symbol for name, symbol in LATEX.items() if symbol != "⊒"}
        return found.start(), [Choice(s, "keyword", f"\\{n}", f"\\{n}") for n, s in symbols.items()]
    start = index - len(re.findall(rf"^[{LETTERS}:.-]*", before[::-1])[0])
    if before[start:].startswith(".") or (
        "." in before[start:] and re.search(f"{_SOME}$", before[:start])
    ):
        start = before.rindex(".") + 1
    lead, word = before[:start], before[start:]
    keywords, kinds = _expected(lead)
    terms = sorted(_terms(page, kinds, word, line), key=lambda c: (not c.text.startswith(word), c))
    return start, [*terms[:MOST], *(Choice(k, "keyword") for k in keywords if k.startswith(word))]


def _expected(lead: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The keywords and the kinds of term that can follow."""
    if not lead.strip():
        return (*_STATEMENTS, "some"), ("class", "property")
    if re.fullmatch(r"\s*expect\s+", lead):
        return ("yes", "no"), ()
    if re.match(r"\s*(?:prefix|individual|different)\s", lead):
        return (), ()
    if re.search(_ROLE, lead) or re.fullmatch(r"\s*property\s+", lead):
        return ("functional",) * lead.rstrip().endswith("inverse"), ("property",)
    if re.search(_FILLER, lead) or re.match(r"\s*(?:class|disjoint|partition)\s", lead):
        return _DESCRIPTIONS, ("class",)
    if re.match(r"\s*property\s", lead):
        return (*_TRAITS, *["data"] * (len(lead.split()) == 2)), ()
    return _DESCRIPTIONS, ("class", "property")


def _terms(page: Page, kinds: tuple[str, ...], word: str, line: int) -> Iterator[Choice]:
    text, labels, wanted = page.text, page.ontology.labels, word.casefold()
    for kind in kinds:
        for iri in page.vocabulary.of_kind(kind):
            name, label = page.names.name(iri), labels.get(iri, "")
            # The half-typed word is a term by now, but not one to offer.
            is_itself = name == word and (text.declared.get(iri) or text.used.get(iri)) == line
            if not is_itself and (wanted in name.casefold() or wanted in label.casefold()):
                words = dict.fromkeys(filter(None, [name, local_name(iri), label]))
                yield Choice(name, kind, label, " ".join(words))


def _files(file: Path, folder: str) -> Iterator[Choice]:
    try:
        entries = sorted((file.parent / folder).iterdir()) if file.is_absolute() else []
    except (OSError, ValueError):
        return
    for entry in entries:
        if entry != file and not entry.name.startswith("."):
            yield Choice(entry.name + "/" * entry.is_dir(), "file")
