"""How terms, descriptions and inclusions are written for people."""

import json
import re
import unicodedata
from collections.abc import Iterable, Mapping, Set
from functools import cache

from . import notation
from .descriptions import (
    BOTTOM,
    TOP,
    And,
    AtLeast,
    Concept,
    Not,
    Opaque,
    Or,
    Role,
    Side,
    Some,
    order,
    roles,
)
from .expressions import Expression
from .iris import BARE, STANDARD, is_opaque, local_name
from .literals import bare_literal, is_literal, literal_parts

KEYWORDS = frozenset({"prefix", "class", "property", "not", "some", "top", "bottom"})
WORD = re.compile(r"\w(?:[\w.-]*[\w-])?")

_PAPER = ("⊑", "≡", "¬", "∃", "≥", "≤", "⊥", "⊤", "⁻", "⊓", "⊔", "∘", "∀", "≠")
_ASCII: tuple[str, ...] = (
    "<=",
    "==",
    "not ",
    "some ",
    ">= ",
    "<= ",
    "bottom",
    "top",
    "^-",
    "and",
    "or",
    "o",
)
_ASCII += ("only ", "!=")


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
    >>> from lwo_logic.model.inclusions import Inclusion
    >>> Names({"ex": "http://example.org/"}).inclusion(
    ...     Inclusion("http://example.org/A", Not(AtLeast(2, Role("http://example.org/p")))))
    'ex:A ⊑ (≤1 ex:p)'
    """

    def __init__(
        self,
        prefixes: Mapping[str, str],
        labels: Mapping[str, str] | None = None,
        ascii: bool = False,
        ambiguous: Set[str] = frozenset(),
    ) -> None:
        """`ambiguous` has the properties that are also classes, or have a dot in their name."""
        self.labels, self.ascii, self._ambiguous = labels or {}, ascii, ambiguous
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
        if iri.startswith(("?", "_:")):  # an element of a proof or a world, as in ?Z and _:x
            return _escaped(iri.removeprefix("_:"))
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

    def value(self, value: str) -> str:
        """An individual or a literal. A name that would read as a literal gets its colon."""
        if not is_literal(value):
            name = self.name(value)
            return ":" * bool(bare_literal(name)) + name
        text, language, datatype = literal_parts(value)
        if bare_literal(text) == value:
            return text
        return quoted(text) + (
            f"^^{self.name(datatype)}" if datatype else f"@{language}" * bool(language)
        )

    def role(self, role: Role) -> str:
        return self.term(role.iri) + self.symbol["⁻"] * role.inverted

    def description(self, e: Side) -> str:
        if isinstance(e, str):
            return self.symbol["⊥"] if e == BOTTOM else self.term(e)
        if isinstance(e, AtLeast):
            role = self.role(e.role)
            return self.symbol["∃"] + role if e.n == 1 else f"({self.symbol['≥']}{e.n} {role})"
        if isinstance(e, Some):
            return f"{self.symbol['∃']}{self.role(e.role)}{self.dot(*e)}{self._operand(e.filler)}"
        if isinstance(e, And):
            return f" {self.symbol['⊓']} ".join(
                self._operand(f) if isinstance(f, Or) else self.description(f)
                for f in sorted(e.parts, key=order)
            )
        if isinstance(e, Or):
            members = sorted(e.members, key=order)
            return f" {self.symbol['⊔']} ".join(map(self._operand, members))
        if isinstance(e, Opaque):
            return self.expression(e.expression)
        if not isinstance(e, Not):
            return f" {self.symbol['∘']} ".join(map(self.role, roles(e)))
        if isinstance(e.basic, AtLeast) and e.basic.n > 1:
            return f"({self.symbol['≤']}{e.basic.n - 1} {self.role(e.basic.role)})"
        return self.symbol["⊤"] if e == TOP else self.symbol["¬"] + self._operand(e.basic)

    def expression(self, e: Expression) -> str:
        return notation.expression(e, self)

    def _operand(self, e: Concept) -> str:
        if isinstance(e, Opaque):
            return notation.operand(e.expression, self)
        needs_parentheses = isinstance(e, And | Or) or (self.ascii and isinstance(e, Some))
        return f"({self.description(e)})" if needs_parentheses else self.description(e)

    def dot(self, role: Role, filler: object) -> str:
        """With a space after it, wherever p.B could be read as one name, or split elsewhere."""
        if self.ascii or not isinstance(filler, str):
            return ". " if self.ascii else "."
        names = [self.name(role.iri), self.name(filler)]
        has_dots = any("." in name for name in names if name[0] != "<")
        return ". " if has_dots or f"{role.iri}.{names[1]}" in self._ambiguous else "."

    def group(self, members: Iterable[str]) -> str:
        return f"disjoint {', '.join(map(self.name, sorted(members)))}"

    def may_be_classes(self, properties: Iterable[Role]) -> bool:
        return all(role.iri in self._ambiguous for role in properties)

    def inclusion(self, sides: tuple[Side, Side], sign: str = "⊑") -> str:
        e, f = sides
        if isinstance(e, Role) and isinstance(f, Role) and not (e.inverted or f.inverted):
            e, f = (e.inverse, f.inverse) if self.may_be_classes([e, f]) else (e, f)
        return f"{self.description(e)} {self.symbol[sign]} {self.description(f)}"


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
