"""Literals, which are strings in the spelling of N-Triples: "text", "text"@en or "1"^^<iri>."""

import json
import re
from functools import lru_cache

from .iris import RDF, XSD

plain_literal = json.encoder.encode_basestring  # one with no type and no language
_LITERAL = re.compile(r'(?s)"(.*)"(?:@([^"]*)|\^\^<(.*)>)?')
_BARE = {
    "integer": re.compile(r"[+-]?[0-9]+"),
    "decimal": re.compile(r"[+-]?[0-9]+\.[0-9]+"),
    "double": re.compile(r"[+-]?[0-9]+(?:\.[0-9]+)?[eE]-?[0-9]+"),
    "boolean": re.compile("true|false"),
}


def literal(text: str, datatype: str | None = None, language: str | None = None) -> str:
    return (
        plain_literal(text) + _suffix(datatype, language)
        if datatype or language
        else plain_literal(text)
    )


@lru_cache(1024)
def _suffix(datatype: str | None, language: str | None) -> str:
    if datatype and not (language and datatype in (RDF + "PlainLiteral", RDF + "langString")):
        return "" if datatype == XSD + "string" else f"^^<{datatype.replace(chr(34), '%22')}>"
    return "@" + language_tag(language or "")


def bare_literal(text: str) -> str | None:
    """The literal of a number or a truth value that is written without quotes, as in Turtle."""
    found = (datatype for datatype, form in _BARE.items() if form.fullmatch(text))
    return next((literal(text, XSD + datatype) for datatype in found), None)


def literal_parts(spelled: str) -> tuple[str, str | None, str | None]:
    """A literal's text, language and datatype."""
    if spelled[-1] == '"' and "\\" not in spelled:
        return spelled[1:-1], None, None
    found = _LITERAL.fullmatch(spelled)
    assert found, spelled
    text = json.loads(f'"{found[1]}"', strict=False) if "\\" in found[1] else found[1]
    return text, found[2], found[3]


def language_tag(tag: str) -> str:
    """XML files get away with tags such as en_US; Turtle does not."""
    parts = re.findall("[a-z0-9]+", tag.lower())
    return "-".join(parts if parts and parts[0].isalpha() else ["und", *parts])


def is_literal(leaf: object) -> bool:
    return isinstance(leaf, str) and leaf.startswith('"')


TRUE, FALSE = (literal(text, XSD + "boolean") for text in ("true", "false"))
