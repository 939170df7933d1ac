"""The names and literals of OWL's own syntaxes."""

import re
from functools import cache
from sys import intern

from ...model.iris import BARE, BASE, RDF, STANDARD
from ...model.literals import literal
from ..references import resolved
from .forms import Misfit


class Unexpected(Exception):
    """What was wanted, and the offset in the text at which something else stands."""


class Tokens:
    def __init__(self) -> None:
        self.prefixes: dict[str, str] = {}
        self._known = {"": BARE, "xml": "http://www.w3.org/XML/1998/namespace", **STANDARD}
        self._expanded = cache(self._new_name)

    def declare(self, name: str, namespace: str) -> None:
        self.prefixes[name] = self._known[name] = namespace
        self._expanded.cache_clear()

    def name(self, text: str, line: int | None) -> str:
        """A full IRI in brackets, a short one, or the label of an anonymous individual."""
        if (found := self._expanded(str(text))) is None:
            prefix = text.partition(":")[0][:60]
            raise Misfit(f"the prefix {prefix}: of {text[:60]} is not declared", line)
        return found

    def _new_name(self, text: str) -> str | None:
        if text.startswith("<"):
            return intern(resolved(text[1:-1], BASE))
        prefix, local = text.split(":", 1) if ":" in text else ("", text)
        if prefix == "_":
            return "_:i" + local
        namespace = self._known.get(prefix)
        local = re.sub(r"\\(.)", r"\1", local)
        return None if namespace is None else intern(resolved(namespace + local, BASE))

    def literal(self, string: str, language: str | None, datatype: str | None, line: int) -> str:
        """Only a quote and a backslash are escaped."""
        text = string[1:-1]
        if "\\" in text:
            text = re.sub(r'\\(["\\])', r"\1", text)
        datatype = datatype and self.name(datatype, line)
        if datatype == RDF + "PlainLiteral" and "@" in text:
            text, _, language = text.rpartition("@")
        return literal(text, None if datatype == RDF + "PlainLiteral" else datatype, language)
