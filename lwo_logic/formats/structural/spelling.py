"""Spells terms in functional syntax."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache

from ...model.iris import STANDARD
from ..references import bracketed, valid
from ..vocabulary import literal_parts
from .terms import Entity, Term

_PREFIX = re.compile(r"(?a)(?:[A-Za-z](?:[\w.-]*[\w-])?)?")
_LOCAL = r"(?a:[A-Za-z_](?:[\w.-]*[\w-])?)"


class Spelling:
    def __init__(self, prefixes: Mapping[str, str], losses: Counter[str]) -> None:
        usable = {n: ns for n, ns in prefixes.items() if _PREFIX.fullmatch(n) and valid(ns) == ns}
        usable |= {**STANDARD, "xml": "http://www.w3.org/XML/1998/namespace"}
        self.prefixes = {name: usable[name] for name in sorted(usable, key=lambda n: (len(n), n))}
        self._names = {namespace: name for name, namespace in self.prefixes.items()}
        namespaces = "|".join(map(re.escape, sorted(self._names, key=len, reverse=True)))
        self._split = re.compile(f"({namespaces})({_LOCAL})").fullmatch
        self._losses = losses
        self.name = cache(self._name)

    def text(self, term: Term) -> str:
        if isinstance(term, Entity):
            return self.name(term.iri)
        if isinstance(term, int):
            return str(term)
        if isinstance(term, str):
            return self._literal(term) if term[:1] == '"' else self.name(term)
        words = [self.text(part) for part in term.notes + term.parts]
        if term.name == "Declaration" and isinstance(entity := term.parts[0], Entity):
            words[-1] = f"{entity.kind}({words[-1]})"
        elif term.name == "DLSafeRule":
            words[-2:] = [words[-2] + words[-1]]
        return f"{term.name}({' '.join(words)})"

    def full(self, iri: str) -> str:
        return bracketed(iri, valid(iri), self._losses)

    def _name(self, iri: str) -> str:
        if iri.startswith("_:"):
            return iri
        found = self._split(iri)
        return f"{self._names[found[1]]}:{found[2]}" if found else self.full(iri)

    def _literal(self, node: str) -> str:
        if node[-1] == '"' and "\\" not in node:
            return node
        text, language, datatype = literal_parts(node)
        self._losses["NUL_character"] += text.count("\0")  # it would make the file look binary
        text = text.replace("\0", "\ufffd").replace("\\", "\\\\").replace('"', '\\"')
        if language:
            return f'"{text}"@{language}'
        return f'"{text}"^^{self.name(datatype)}' if datatype else f'"{text}"'
