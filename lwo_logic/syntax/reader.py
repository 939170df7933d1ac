"""Reads a .lwo text as an ontology."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

from lark import Token

from ..errors import LwoError
from ..model.descriptions import BOTTOM, AtLeast, Inclusion, Role, normal, vacuous
from ..model.iris import THING
from ..model.names import KEYWORDS, WORD
from ..model.ontology import Ontology
from ..model.proofs import Note, Source
from .lines import UNQUALIFIED, Line, Syntax, expanded, split_lines

# Nearly every line of a large file has one of a few shapes, which a pattern reads ten times faster
# than the grammar. Any other line, and any doubt, goes to the grammar.
_NAME = f"(?:{WORD.pattern}:)?{WORD.pattern}"
_RIGHT = rf"(∃|some |\((?:≥|>= )([1-9][0-9]{{0,17}}) )?({_NAME})(?(3)\))"
_PLAIN = re.compile(rf'({_NAME}) (?:⊑|<=) {_RIGHT}|class ({_NAME}) "([^"\\]*)"')


def parse(text: str, file: str = "<text>") -> Ontology:
    """The ontology that a .lwo text states. `file` names the text in errors and proofs.

    >>> parse("Label ⊑ Agent\\nLabel <= not some member_of")
    <Ontology: classes 2, properties 1, constraints 2>
    """
    return parse_with(text, file, {})


def parse_with(text: str, file: str, prefixes: Mapping[str, str]) -> Ontology:
    """The same, with some prefixes declared beforehand."""
    lines = split_lines(text)
    reader = _Reader(file, dict(prefixes))
    # Prefixes first, so that the order of the lines never matters.
    later = []
    for number, line in enumerate(lines, 1):
        if "prefix" in line and re.match(r"\W*prefix\s", line):
            reader.read(line, number)
        elif line:
            later.append(number)
    iri = cache(lambda name: _ordinary(name, reader.prefixes))
    used, sources = reader.used, reader.sources
    for number in later:
        plain = _PLAIN.fullmatch(lines[number - 1])
        left, some, n, right, declared, label = plain.groups() if plain else (None,) * 6
        if left and (e := iri(left)) and (f := iri(right)):
            used["class"].setdefault(e, number)
            used["property" if some else "class"].setdefault(f, number)
            inclusion = Inclusion(e, AtLeast(int(n or 1), Role(f)) if some else f)
            sources.setdefault(inclusion, Source(file, number))
        elif declared and (e := iri(declared)) and e not in reader.labels:
            reader.declared["class"].setdefault(e, number)
            reader.labels[e] = label or ""
        else:
            reader.read(lines[number - 1], number)
    return reader.ontology(lines)


def _ordinary(name: str, prefixes: dict[str, str]) -> str | None:
    iri = expanded(name, prefixes)
    return None if name in KEYWORDS or iri in (THING, BOTTOM) else iri


def _by_kind() -> dict[str, dict[str, int]]:
    return {"class": {}, "property": {}}


@dataclass
class _Reader:
    file: str
    prefixes: dict[str, str]
    # For each kind of term, the line on which each was first used or declared.
    used: dict[str, dict[str, int]] = field(default_factory=_by_kind)
    declared: dict[str, dict[str, int]] = field(default_factory=_by_kind)
    data_properties: set[str] = field(default_factory=set)
    labels: dict[str, str] = field(default_factory=dict)
    sources: dict[Inclusion, Source | None] = field(default_factory=dict)

    def read(self, text: str, number: int) -> None:
        line = Line(text, self.file, number)
        for tree in line.parse("line").children:
            if tree.data == "prefix":
                self._prefix(line, *tree.children)
            elif tree.data in ("classes", "properties"):
                for entry in tree.children:
                    self._declare(line, entry)
            else:
                self._constraint(line, tree)

    def _prefix(self, line: Line, prefix: Token, iri: Token) -> None:
        namespace = line.iri(iri, {})
        if self.prefixes.setdefault(prefix[:-1], namespace) != namespace:
            raise line.error(f"{prefix} is already <{self.prefixes[prefix[:-1]]}>", prefix)

    def _declare(self, line: Line, entry: Syntax) -> None:
        name, *data, label = entry.children
        kind = "class" if entry.data == "class_entry" else "property"
        iri = self._term(line, name, kind, self.declared)
        if any(data):
            self.data_properties.add(iri)
        if label and self.labels.setdefault(iri, line.label(label)) != line.label(label):
            raise line.error(f"{name} has another label already; a term has one", label)

    def _constraint(self, line: Line, tree: Syntax) -> None:
        for term in tree.find_data("term"):
            if (label := term.children[-1]).type == "LABEL":
                raise line.error("in a file, a label stands on its class or property line", label)
        for c in line.constraint(tree, lambda name, kind: self._term(line, name, kind, self.used)):
            if not vacuous(c):
                self.sources.setdefault(
                    normal(c), Source(self.file, line.number, turned=normal(c) != c)
                )

    def _term(self, line: Line, name: Token, kind: str, seen: dict[str, dict[str, int]]) -> str:
        iri = line.iri(name, self.prefixes)
        if iri not in (THING, BOTTOM):
            seen[kind].setdefault(iri, line.number)
        elif kind == "property":
            raise line.error(f"{name} is a class, but is used here as a property", name)
        return iri

    def ontology(self, lines: list[str]) -> Ontology:
        classes, properties = (
            frozenset(self.used[kind]).union(self.declared[kind]) for kind in ("class", "property")
        )
        both = self.declared["class"].keys() & self.declared["property"].keys()
        if confused := (classes & properties) - both:
            raise self._confusion(min(confused), lines)
        labels = {iri: label for iri, label in self.labels.items() if iri not in (THING, BOTTOM)}
        data = frozenset(self.data_properties)
        notes = tuple(self._doubts())
        return Ontology(classes, properties, self.sources, data, labels, self.prefixes, notes=notes)

    def _doubts(self) -> Iterator[Note]:
        """∃p.B and ∃p- are well formed, but seldom mean a property of that name."""
        for iri, number in self.used["property"].items():
            found = re.search(r"[\w-]+(\.(?:\w*:)?[A-Z]\w*|-)$", iri)
            if found and iri not in self.declared["property"]:
                advice = "an inverse is written p⁻ or p^-" if found[1] == "-" else UNQUALIFIED
                yield Note(f"{self.file}:{number}: {found[0]} is read as one name; {advice}")

    def _confusion(self, iri: str, lines: list[str]) -> LwoError:
        """Blame the use that contradicts the declaration, or else the later use."""
        (_, first, kind), (_, number, wrong) = sorted(
            (iri not in declared, declared.get(iri) or self.used[kind][iri], kind)
            for kind, declared in self.declared.items()
        )
        line = Line(lines[number - 1], self.file, number)
        tokens = line.parse("line").scan_values(lambda value: isinstance(value, Token))
        name = next(t for t in tokens if t.type != "LABEL" and expanded(t, self.prefixes) == iri)
        advice = (
            f"write ∃{name} for what has a {name}" if wrong == "class" else "rename one of them"
        )
        return line.error(
            f"{name} is a {kind} (line {first}), but is used here as a {wrong}; {advice}", name
        )
