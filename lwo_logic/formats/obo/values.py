"""The pieces of an OBO line: identifiers, quoted text, cross-references and qualifiers."""

import re
from collections.abc import Sequence
from functools import cache
from urllib.parse import quote

from ...model.axioms import Annotation
from ...model.iris import BASE, OBO, OIO, STANDARD
from ...model.literals import literal
from ..references import is_absolute, resolved
from .tags import TAGS

QUOTED = r'"((?:[^"\\]+|\\.)*+)"'
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_QUALIFIER = re.compile(rf"(?<![^\s=,{{\"])([^\s=,{{]++)\s*=\s*(?:{QUOTED}|([^\s,}}]+))")
_COMMENTED = re.compile(r'([^!{"\\]*+)!')
_BRACES = rf'\{{(?:{QUOTED}|[^{{}}"=])*+=(?:{QUOTED}|[^{{}}"])*+\}}'
# Inside a URL, ! starts no comment.
_TRAILER = re.compile(
    rf"\\.|{QUOTED}|://[^\s\"{{]*+|(?P<comment>!)|(?P<braces>{_BRACES})\s*+(?:!|$)"
)

Qualifiers = tuple[tuple[str, str], ...]


def value_of(raw: str) -> tuple[str, Qualifiers]:
    """What follows a tag, without its comment."""
    if "!" not in raw and "{" not in raw:
        return raw.strip(), ()
    if (plain := _COMMENTED.match(raw)) and "://" not in plain[1]:
        return plain[1].strip(), ()
    for found in _TRAILER.finditer(raw):
        if found["comment"] or found["braces"]:
            pairs = _QUALIFIER.findall(found["braces"] or "")
            qualifiers = tuple((key, unescaped(a or b)) for key, a, b in pairs)
            return raw[: found.start()].strip(), qualifiers
    return raw.strip(), ()


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda c: _ESCAPES.get(c[1], c[1]), text) if "\\" in text else text


def renaming(references: Sequence[str]) -> str | None:
    """Whatever its id, a relation with an xref into RO is that relation of RO."""
    return next((reference for reference in references if reference.startswith("RO:")), None)


def expansion(references: Sequence[str]) -> str | None:
    """Which of its xrefs a relation such as part_of stands for: RO's or BFO's, or the first."""
    known = [reference for reference in references if ":" in reference]
    preferred = [reference for reference in known if reference.startswith(("BFO", "RO"))]
    return renaming(known) or next(iter(preferred[-1:] or known), None)


class Identifiers:
    """Expands identifiers as the OBO 1.4 specification does."""

    def __init__(self, ontology: str, idspaces: dict[str, str]) -> None:
        self.local = f"{ontology}#" if is_absolute(ontology) else f"{OBO}{quote(ontology)}#"
        own = {name: resolved(namespace, BASE) for name, namespace in idspaces.items()}
        self._idspaces = {**STANDARD, "oboInOwl": OIO, **own}
        self.shorthands: dict[str, str] = {}
        self.typedefs: set[str] = set()
        self.iri = cache(self._iri)

    def _iri(self, identifier: str) -> str:
        prefix, _, local = identifier.partition(":")
        is_usual = local.isdigit() and prefix.isalpha() and prefix.isupper()  # nearly all
        if is_usual and prefix not in self._idspaces and identifier not in self.shorthands:
            return f"{OBO}{prefix}_{local}"
        identifier = unescaped(self.shorthands.get(identifier, identifier))
        prefix, colon, local = identifier.partition(":")
        if not colon:
            return self.local + _encoded(identifier)
        if prefix in self._idspaces:
            return self._idspaces[prefix] + local.replace(" ", "%20")
        if (local.startswith("//") and is_absolute(identifier)) or prefix == "urn":
            return identifier.replace(" ", "%20")
        if local.isalnum() and " " not in prefix:
            return f"{OBO}{prefix}_{local}"
        # A second underscore would hide where the prefix ends.
        return f"{OBO}{prefix.replace(' ', '%20')}_{'#' * ('_' in local)}{_encoded(local)}"

    def imported(self, name: str) -> str:
        """An import is an IRI, a file beside this one, or the short name of an OBO ontology."""
        return resolved(name, BASE) if "/" in name or "." in name else f"{OBO}{name}.owl"

    def notes(self, qualifiers: Qualifiers) -> list[Annotation]:
        return [Annotation(self.qualifier(key), literal(text)) for key, text in qualifiers]

    def tag(self, name: str) -> str:
        return TAGS.get(name) or (self.iri(name) if ":" in name else OIO + quote(name))

    def qualifier(self, name: str) -> str:
        return self.iri(name) if name in self.typedefs and name not in TAGS else self.tag(name)


def _encoded(name: str) -> str:
    return re.sub(r"[^\w.*~-]", lambda found: quote(found[0], safe=""), name)
