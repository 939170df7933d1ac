"""Finds terms by a part of a name, a label or a synonym; the closest match first."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..errors import LwoError
from ..model.annotations import TermAnnotation, annotations_of
from ..model.iris import OBO, local_name
from ..model.ontology import Ontology

EXACT = 0


class Match(NamedTuple):
    iri: str
    synonym: str  # the one that matched, unless a name or the label did
    is_exact: bool
    is_obsolete: bool


def folded(text: str) -> str:
    """Without case, accents, or the difference between part_of and "part of"."""
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return " ".join(text.casefold().replace("_", " ").split())


def closeness(wanted: str, text: str) -> int | None:
    """Of folded texts: the same, its first words, other words, a part, or its words anyhow."""
    if wanted not in text:
        return 4 if " " in wanted and all(word in text for word in wanted.split()) else None
    if wanted == text:
        return EXACT
    return 1 if text.startswith(wanted + " ") else 2 if f" {wanted} " in f" {text} " else 3


def is_obsolete(ontology: Ontology, iri: str) -> bool:
    parts = ontology.document.entries.get(iri, ())
    if all(part.glimpse and "obsolete" not in part.glimpse() for part in parts):
        return False
    return any(said.kind == "obsolete" for said in annotations_of(ontology, iri))


class Search:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._read: dict[str, list[TermAnnotation]] = {}

    @cached_property
    def _names(self) -> dict[str, list[str]]:
        """For each term, its label and its names, folded."""
        ontology = self._ontology
        found: dict[str, list[str]] = {}
        for iri in sorted(ontology.terms):
            names = [ontology.labels.get(iri, ""), local_name(iri), ontology.names.name(iri)]
            if iri.startswith(OBO):
                names.append(names[1].replace("_", ":", 1))
            found[iri] = list(map(folded, names))
        for shorthand, iri in ontology.document.shorthands(ontology.properties):
            found[iri].append(folded(shorthand))
        return found

    @cached_property
    def _glimpses(self) -> dict[str, str]:
        """For each term, raw text with its synonyms, so that its annotations need no parsing."""
        found, annotations = dict[str, str](), self._ontology.document.entries
        for iri in self._names:
            parts = annotations.get(iri, ())
            texts = [part.glimpse() for part in parts if part.glimpse]
            if len(texts) == len(parts) and "\\" not in (text := " ".join(texts)):
                found[iri] = folded(text)
        return found

    def _said(self, iri: str, words: Sequence[str]) -> list[TermAnnotation]:
        """The term's annotations, unless none of them can have all the words."""
        glimpse = self._glimpses.get(iri)
        if glimpse is not None and not all(word in glimpse for word in words):
            return []
        if iri not in self._read:
            self._read[iri] = list(annotations_of(self._ontology, iri))
        return self._read[iri]

    def find(self, text: str) -> list[Match]:
        typed = text.strip().strip('"')
        if not (wanted := folded(typed)):
            raise LwoError("give some text to look for")
        ranked, words, labels = [], wanted.split(), self._ontology.labels
        for iri, (label, local, *whole) in self._names.items():
            # Every term has the prefix, so a name with one counts only for a text with one.
            names = [label, local, *(name for name in whole if ":" in wanted or ":" not in name)]
            fits = [(EXACT, "")] * (iri == typed.strip("<>"))
            fits += [(n, "") for name in names if (n := closeness(wanted, name)) is not None]
            for _, kind, value, _, is_iri in self._said(iri, words):
                is_name = kind.endswith(("synonym", "label")) and not is_iri
                if is_name and (n := closeness(wanted, folded(value))) is not None:
                    fits.append((n, value))
            if fits:
                n, synonym = best = min(fits, key=_rank)
                match = Match(iri, synonym, n == EXACT, is_obsolete(self._ontology, iri))
                as_typed = typed in (labels.get(iri), local_name(iri))
                rank = n != EXACT, match.is_obsolete, *_rank(best)[1:3], not as_typed
                ranked.append(((*rank, len(label or local), iri), match))
        return [match for _, match in sorted(ranked)]

    def starting(self, text: str) -> Iterator[str]:
        """For completion: the terms with a name or a label that starts so. Those in the same case
        come first, and then the shortest."""
        wanted = folded(text.strip('"')) + " " * text.endswith((" ", "_"))
        typed, labels = text.strip('"').rpartition(":")[2], self._ontology.labels
        fits = (
            (typed not in f"{iri} {labels.get(iri)}", min(map(len, own)), iri)
            for iri, names in self._names.items()
            if (own := [name for name in names if name and name.startswith(wanted)])
        )
        return (iri for *_, iri in sorted(fits))


def _rank(fit: tuple[int, str]) -> tuple[bool, bool, int, str]:
    """An exact name, an exact synonym, other names, other synonyms."""
    return fit[0] != EXACT, bool(fit[1]), *fit


def last_word(text: str) -> str:
    """The name or the label that is being typed at the end of a query.

    >>> last_word('A <= some part_of.Ha'), last_word('A <= "cell nu')
    ('Ha', '"cell nu')
    """
    if text.count('"') % 2:
        return text[text.rindex('"') :]
    word = re.split(r"[^\w:.-]", text)[-1]
    if re.search(r"(∃|\bsome\s+)$", text[: len(text) - len(word)]):
        word = word.rpartition(".")[2]  # the filler of ∃p.B
    return word.lstrip(".")
