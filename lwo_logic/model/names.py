"""How terms, descriptions and inclusions are written for people."""

import json
import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from .descriptions import BOTTOM, TOP, AtLeast, Description, Inclusion, Role
from .iris import BARE, STANDARD, is_opaque, local_name

KEYWORDS = frozenset({"prefix", "class", "property", "not", "some", "top", "bottom"})
WORD = re.compile(r"\w(?:[\w.-]*[\w-])?")

_PAPER = ("⊑", "≡", "¬", "∃", "≥", "≤", "⊥", "⊤", "⁻")
_ASCII = ("<=", "==", "not ", "some ", ">= ", "<= ", "bottom", "top", "^-")


def quoted(text: str) -> str:
    """The text in double quotes, on one line, with nothing in it that a terminal would obey."""
    return _escaped(json.dumps(text, ensure_ascii=False))


def bracketed(iri: str) -> str:
    return "<" + _escaped(re.sub(r"[ <>\\]", lambda found: _escape(found[0]), iri)) + ">"


def _escape(character: str) -> str:
    pair = character.encode("utf-16-be").hex()
    return "".join(f"\\u{pair[i : i + 4]}" for i in range(0, len(pair), 4))


def _escaped(text: str) -> str:
    if not unicodedata.is_normalized("NFC", text):  # reading would otherwise compose its accents
        return "".join(c if c.isascii() and c.isprintable() else _escape(c) for c in text)
    return (
        text if text.isprintable() else "".join(c if c.isprintable() else _escape(c) for c in text)
    )


class Names:
    """Writes with the given prefixes, in the paper's spelling or in ASCII.

    >>> from lwo_logic.model.descriptions import Not
    >>> Names({"ex": "http://example.org/"}).inclusion(
    ...     Inclusion("http://example.org/A", Not(AtLeast(2, Role("http://example.org/p")))))
    'ex:A ⊑ (≤1 ex:p)'
    """

    def __init__(
        self,
        prefixes: Mapping[str, str],
        labels: Mapping[str, str] | None = None,
        ascii: bool = False,
    ) -> None:
        self.labels, self.ascii = labels or {}, ascii
        self.symbol = dict(zip(_PAPER, _ASCII if ascii else _PAPER, strict=True))
        known = {"": BARE, **STANDARD, **prefixes}
        best_last = sorted(known, key=lambda name: (name == "", len(name), name), reverse=True)
        self._prefix = {known[name]: name for name in best_last}
        longest_first = sorted(self._prefix, key=len, reverse=True)
        namespaces = "|".join(map(re.escape, longest_first))
        self._split = re.compile(f"({namespaces})({WORD.pattern})").fullmatch
        self.name = cache(self._name)

    def _name(self, iri: str) -> str:
        found = self._split(iri)
        if not found or not unicodedata.is_normalized("NFC", iri):
            return bracketed(iri)
        prefix, local = self._prefix[found[1]], found[2]
        return f"{prefix}:{local}" if prefix or local in KEYWORDS else local

    def label(self, iri: str) -> str | None:
        """The label of a term whose name says nothing."""
        label = self.labels.get(iri)
        return label if label and is_opaque(iri) and label != local_name(iri) else None

    def term(self, iri: str) -> str:
        label = self.labels and self.label(iri)
        return f"{self.name(iri)} {quoted(label)}" if label else self.name(iri)

    def role(self, role: Role) -> str:
        return self.term(role.iri) + self.symbol["⁻"] * role.inverted

    def description(self, e: Description) -> str:
        if isinstance(e, str):
            return self.symbol["⊥"] if e == BOTTOM else self.term(e)
        if isinstance(e, AtLeast):
            role = self.role(e.role)
            return self.symbol["∃"] + role if e.n == 1 else f"({self.symbol['≥']}{e.n} {role})"
        if isinstance(e.basic, AtLeast) and e.basic.n > 1:
            return f"({self.symbol['≤']}{e.basic.n - 1} {self.role(e.basic.role)})"
        return self.symbol["⊤"] if e == TOP else self.symbol["¬"] + self.description(e.basic)

    def inclusion(self, sides: Inclusion | tuple[Description, Description], sign: str = "⊑") -> str:
        return f"{self.description(sides[0])} {self.symbol[sign]} {self.description(sides[1])}"


class Labels(Names):
    """Writes a term's label in place of its name, wherever it has one."""

    def term(self, iri: str) -> str:
        return quoted(self.labels[iri]) if self.labels.get(iri) else self.name(iri)


class Iris(Names):
    """Writes every term as its full IRI."""

    def term(self, iri: str) -> str:
        return bracketed(iri)


def counted(n: int, noun: str) -> str:
    """
    >>> counted(1, "class"), counted(2, "class"), counted(1200, "property")
    ('1 class', '2 classes', '1,200 properties')
    """
    if n != 1:
        noun = re.sub("(?<![aeo])y$", "ie", noun) + ("es" if noun.endswith("s") else "s")
    return f"{n:,} {noun}"


def listed(items: list[str], most: int = 5) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more
