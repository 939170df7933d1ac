"""Reads queries and options, whose terms must be those of a given ontology."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cached_property

from lark import Token

from ...errors import LwoError, TextError
from ...model.descriptions import BOTTOM, Description
from ...model.inclusions import Constraint
from ...model.iris import OBO, THING, local_name
from ...model.names import listed, quoted
from ...model.ontology import Ontology
from ...model.statements import Statement
from ...model.values import DATATYPES
from .dots import dots
from .lines import Line, Syntax, expanded
from .meaning import Meaning, queries_in
from .shorthand import spelled_out


def split_terms(text: str) -> list[str]:
    """
    >>> split_terms('A, "b, c",<x:d,e>')
    ['A', '"b, c"', '<x:d,e>']
    """
    parts = re.findall(r'(?:"(?:[^"\\]|\\.)*"|<[^<>\s]*>|[^,])+', text)
    return [part.strip() for part in parts if part.strip()]


def split_renamings(text: str) -> dict[str, str]:
    """
    >>> split_renamings("Document=Publication, <x:a=b> = c")
    {'Document': 'Publication', '<x:a=b>': 'c'}
    """
    pairs: dict[str, str] = {}
    for pair in split_terms(text):
        found = re.fullmatch(r'(<[^>]*>|"[^"]*"|[^=]+?)\s*=\s*(.+)', pair)
        if not found:
            raise LwoError(f"expected a renaming Old=New, but found {pair}")
        old, new = found.groups()
        if pairs.setdefault(old, new) != new:
            raise LwoError(f"the mapping is ambiguous: {old} could become {pairs[old]} or {new}")
    return pairs


class Vocabulary:
    """Finds a term by its name, its IRI, its local name, its OBO shorthand or its "label".

    >>> from lwo_logic import parse
    >>> terms = Vocabulary(parse('prefix ex: <http://ex.org/>\\nclass ex:A "an a"'))
    >>> terms.find("ex:A") == terms.find("A") == terms.find('"an a"') == "http://ex.org/A"
    True
    """

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology

    def query(self, text: str, file: str = "", number: int = 0) -> list[Constraint]:
        """The inclusions that the text asks about: one, or two for an equivalence, and so on."""
        line = Line(unicodedata.normalize("NFC", text), file, number)
        try:
            tree = line.parse("constraint")  # in which a term may be called "property"
        except TextError as error:
            try:
                (tree,) = line.parse("query").children
            except TextError as other:
                raise max(error, other, key=lambda e: e.column) from None
        return [
            c for statement in Asked(line, self).statements(tree) for c in queries_in(statement)
        ]

    def description(self, text: str) -> Description:
        line = Line(unicodedata.normalize("NFC", text))
        return Asked(line, self).description(line.parse("description"))

    def find(self, name: str, kind: str = "term") -> str:
        found = self.candidates(name)
        if len(found) > 1:
            found = [iri for iri in found if iri in self.of_kind(kind)] or found
        if len(found) > 1:
            choices = listed([self._ontology.names.name(iri) for iri in found])
            raise LwoError(f"{name} is ambiguous: it could be {choices}")
        if not found:
            raise LwoError(f"unknown {kind} {name}{self._advice(name)}")
        return found[0]

    def individual(self, name: str) -> str:
        """By its name, its local name or its "label"."""
        ontology = self._ontology
        individuals, labels = ontology.individuals, ontology.document.individuals
        if (iri := self.expanded(name)) in individuals:
            return iri
        text = Line(name).label(Token("LABEL", name)) if name.startswith('"') else None
        found = sorted(i for i in individuals if local_name(i) == name or text == labels.get(i, ""))
        if len(found) == 1:
            return found[0]
        choices = listed(list(map(ontology.names.value, found or sorted(individuals))))
        if found:
            raise LwoError(f"{name} is ambiguous: it could be {choices}")
        raise LwoError(f"unknown individual {name}; the ontology has {choices or 'none'}")

    def expanded(self, name: str) -> str:
        """The OBO convention needs no declaration in a query."""
        iri = expanded(name, self._ontology.prefixes) if name else ""
        return OBO + name.replace(":", "_") if iri is None else iri

    def find_all(self, names: Iterable[str]) -> set[str]:
        if isinstance(names, str):
            raise LwoError("give the terms as a list of names, not as one string")
        return {self.find(name) for name in names}

    def new_term(self, name: str, more_prefixes: Mapping[str, str]) -> str:
        """The IRI of a name that need not be a term yet."""
        line = Line(
            unicodedata.normalize("NFC", f"<{name}>" if "://" in name and name[0] != "<" else name)
        )
        tree = line.parse("description")
        if tree.data != "term" or tree.children[0].type == "LABEL":
            raise line.error("expected the name of a class or a property")
        return line.iri(tree.children[0], {**more_prefixes, **self._ontology.prefixes})

    def candidates(self, name: str) -> list[str]:
        name, terms = name.strip(), self._ontology.terms
        if name in terms:
            return [name]
        name = unicodedata.normalize("NFC", name)
        if name.startswith('"'):
            return sorted(self._by_label.get(Line(name).label(Token("LABEL", name)), []))
        iri = self.expanded(name)
        if iri in terms or _is_built_in(iri):
            return [iri]
        found = self._by_local_name.get(name, []) + self._by_shorthand.get(name, [])
        found = found or self._by_label.get(name, [])
        spaced = self._by_label.get(name.replace("_", " "), []) if not found else []
        return sorted({*found, *self._ontology.properties.intersection(spaced)})

    def of_kind(self, kind: str) -> frozenset[str]:
        o = self._ontology
        return o.classes if kind == "class" else o.properties if kind == "property" else o.terms

    @cached_property
    def _by_local_name(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for iri in self._ontology.terms:
            found.setdefault(unicodedata.normalize("NFC", local_name(iri)), []).append(iri)
        return found

    @cached_property
    def _by_shorthand(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for shorthand, iri in self._ontology.document.shorthands(self._ontology.properties):
            found.setdefault(shorthand, []).append(iri)
        return found

    @cached_property
    def _by_label(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for iri, label in self._ontology.labels.items():
            found.setdefault(unicodedata.normalize("NFC", label), []).append(iri)
        return found

    def _advice(self, name: str) -> str:
        names, prefixes = self._ontology.names, self._ontology.prefixes
        if name.startswith('"'):
            wanted = name.strip('"')
            spelled = {label.lower(): quoted(label) for label in sorted(self._by_label)}
        else:
            wanted = local_name(name.strip("<>"))
            spelled = {
                local.lower(): names.name(min(iris))
                for local, iris in sorted(self._by_local_name.items())
            } | {shorthand.lower(): shorthand for shorthand in self._by_shorthand}
        advice = ""
        if name.strip() and expanded(name, prefixes) is None:
            advice = f"; the prefix {name.partition(':')[0]}: is not declared"
        if nearest := get_close_matches(wanted.lower(), spelled):
            return f"{advice}; did you mean {' or '.join(spelled[word] for word in nearest)}?"
        some = listed([names.name(iri) for iri in sorted(self._ontology.terms)])
        return f"{advice}; the ontology has {some or 'no terms'}"


def _is_built_in(iri: str) -> bool:
    return iri in (THING, BOTTOM) or iri in DATATYPES


class Asked(Meaning):
    """A line whose names must be terms of the ontology."""

    def __init__(self, line: Line, vocabulary: Vocabulary) -> None:
        super().__init__(line)
        self.vocabulary = vocabulary

    def statements(self, tree: Syntax) -> list[Statement]:
        found = [self.statement(plain) for plain in spelled_out(self.line, tree)]
        if not found:
            raise self.line.error("this only declares a property, and so asks nothing")
        return found

    def iri(self, name: Token, kind: str) -> str:
        if kind == "datatype":
            return self.line.checked(self.vocabulary.expanded(name), name)
        try:
            return self.vocabulary.individual(name)
        except LwoError as error:
            raise self.line.error(str(error), name) from None

    def is_property(self, name: Token) -> bool:
        return self._is(name, "property") and not self._is(name, "class")

    def term(self, name: Token, kind: str) -> str:
        try:
            iri = self.vocabulary.find(name, kind)
        except LwoError as error:
            raise self.line.error(str(error), name) from None
        if iri in self.vocabulary.of_kind(kind) or (kind == "class" and _is_built_in(iri)):
            return iri
        if kind == "class":
            raise self.line.error(
                f"{name} is a property; write ∃{name} for what has a {name}", name
            )
        raise self.line.error(f"{name} is a class, but is used here as a property", name)

    def dot(self, name: Token) -> int | None:
        """The division at which most is known, so that an error names the right part."""
        if self._is(name, "property"):
            return None
        return max(
            dots(name),
            key=lambda i: (self._is(name[:i], "property"), self._is(name[i + 1 :], "class")),
            default=None,
        )

    def are_properties(self, left: Token, right: Token) -> bool:
        can_be = [(self._is(name, "property"), self._is(name, "class")) for name in (left, right)]
        return (True, False) in can_be and (False, True) not in can_be

    def _is(self, name: str, kind: str) -> bool:
        found = self.vocabulary.candidates(name)
        is_built_in = kind == "class" and any(map(_is_built_in, found))
        return is_built_in or not self.vocabulary.of_kind(kind).isdisjoint(found)
