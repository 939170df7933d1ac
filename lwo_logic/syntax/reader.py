"""Reads a .lwo text as an ontology."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from lark import Token

from ..model.descriptions import BOTTOM, AtLeast, Role
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, normal, vacuous
from ..model.iris import THING
from ..model.names import KEYWORDS, WORD
from ..model.ontology import Ontology
from ..model.proofs import Note, Source
from .dots import divided
from .file_terms import FileTerms
from .lines import Line, Syntax, expanded, split_lines
from .meaning import Meaning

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
    terms, sources = reader.terms, reader.sources
    for number in later:
        plain = _PLAIN.fullmatch(lines[number - 1])
        left, some, n, right, declared, label = plain.groups() if plain else (None,) * 6
        if left and not (some and "." in str(right)) and (e := iri(left)) and (f := iri(right)):
            (terms.used["class"] if some else terms.paired).setdefault(e, number)
            (terms.used["property"] if some else terms.paired).setdefault(f, number)
            inclusion = Inclusion(e, AtLeast(int(n or 1), Role(f)) if some else f)
            sources.setdefault(inclusion, Source(file, number))
        elif declared and (e := iri(declared)) and e not in reader.labels:
            terms.declared["class"].setdefault(e, number)
            reader.labels[e] = label or ""
        else:
            reader.read(lines[number - 1], number)
    return reader.ontology(lines)


def _ordinary(name: str, prefixes: dict[str, str]) -> str | None:
    iri = expanded(name, prefixes)
    return None if name in KEYWORDS or iri in (THING, BOTTOM) else iri


@dataclass
class _Reader:
    file: str
    prefixes: dict[str, str]
    terms: FileTerms = field(default_factory=FileTerms)
    data_properties: set[str] = field(default_factory=set)
    labels: dict[str, str] = field(default_factory=dict)
    sources: dict[Constraint, Source] = field(default_factory=dict)
    # A line with a dotted name after ∃ waits until the other terms are known.
    waiting: list[tuple[Line, Syntax]] = field(default_factory=list)
    dotted: set[str] = field(default_factory=set)

    def read(self, text: str, number: int) -> None:
        line = Line(text, self.file, number)
        for tree in line.parse("line").children:
            if tree.data == "prefix":
                self._prefix(line, *tree.children)
            elif tree.data in ("classes", "properties"):
                for entry in tree.children:
                    self._declare(line, entry)
            else:
                for term in tree.find_data("term"):
                    if (label := term.children[-1]).type == "LABEL":
                        cause = "in a file, a label stands on its class or property line"
                        raise line.error(cause, label)
                self._constraint(line, tree, None)

    def _prefix(self, line: Line, prefix: Token, iri: Token) -> None:
        namespace = line.iri(iri, {})
        if self.prefixes.setdefault(prefix[:-1], namespace) != namespace:
            raise line.error(f"{prefix} is already <{self.prefixes[prefix[:-1]]}>", prefix)

    def _declare(self, line: Line, entry: Syntax) -> None:
        name, *data, label = entry.children
        kind = "class" if entry.data == "class_entry" else "property"
        iri = _noted(line, name, kind, self.prefixes, self.terms.declared[kind])
        if any(data):
            self.data_properties.add(iri)
        if label and self.labels.setdefault(iri, line.label(label)) != line.label(label):
            raise line.error(f"{name} has another label already; a term has one", label)

    def _constraint(self, line: Line, tree: Syntax, dots: Mapping[str, int] | None) -> None:
        meaning = _Stated(line, self.prefixes, self.terms, dots)
        constraints = meaning.constraint(tree)
        if meaning.undecided:
            self.dotted |= meaning.undecided
            self.waiting.append((line, tree))
            return
        for c in constraints:
            if not vacuous(c):
                self._state(normal(c), Source(self.file, line.number, turned=normal(c) != c))

    def _state(self, c: Constraint, source: Source) -> None:
        if source.line < self.sources.setdefault(c, source).line:
            self.sources[c] = source

    def ontology(self, lines: list[str]) -> Ontology:
        if self.waiting:
            dots = divided(self.dotted, self.prefixes, *self.terms.so_far(self.sources))
            for line, tree in self.waiting:
                self._constraint(line, tree, dots)
        for e, f in self.terms.settle_pairs(self.sources):
            self._state(RoleInclusion(Role(e), Role(f)), self.sources.pop(Inclusion(e, f)))
        classes, properties = self.terms.checked(lines, self.file, self.prefixes)
        labels = {iri: label for iri, label in self.labels.items() if iri not in (THING, BOTTOM)}
        data = frozenset(self.data_properties)
        notes = tuple(Note(f"{self.file}:{n}: {doubt}") for n, doubt in self.terms.doubts())
        return Ontology(classes, properties, self.sources, data, labels, self.prefixes, notes=notes)


class _Stated(Meaning):
    """A line of a file, where using a term declares it."""

    def __init__(
        self, line: Line, prefixes: dict[str, str], terms: FileTerms, dots: Mapping[str, int] | None
    ) -> None:
        super().__init__(line)
        self._prefixes, self._terms, self._dots = prefixes, terms, dots
        self._is_pair = False
        self.undecided: set[str] = set()
        self._skipped: Token | None = None

    def term(self, name: Token, kind: str) -> str:
        if name is self._skipped:
            return name
        seen = self._terms.paired if self._is_pair else self._terms.used[kind]
        return _noted(self.line, name, kind, self._prefixes, seen)

    def dot(self, name: Token) -> int | None:
        if self._dots is not None:
            return self._dots.get(name)
        self.undecided.add(str(name))
        self._skipped = name
        return None

    def are_properties(self, left: Token, right: Token) -> bool:
        """Only the whole file can tell, so for now they are neither."""
        self._is_pair = all(_ordinary(name, self._prefixes) for name in (left, right))
        return False


def _noted(
    line: Line, name: Token, kind: str, prefixes: Mapping[str, str], seen: dict[str, int]
) -> str:
    iri = line.iri(name, prefixes)
    if iri not in (THING, BOTTOM):
        seen.setdefault(iri, line.number)
    elif kind == "property":
        raise line.error(f"{name} is a class, but is used here as a property", name)
    return iri
