"""Relative IRIs made absolute, and odd ones made valid."""

import re
from collections import Counter
from urllib.parse import quote

is_absolute = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*+:").match
_PARTS = re.compile(r"(?s)([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?")
_NEVER = (
    r'[\0- <>"{}|^`\\\x7f-\x9f\ue000-\uf8ff\ufdd0-\ufdef\ufff0-\uffff\U000e0000-\U0010ffff]'
    r"|%(?![0-9A-Fa-f]{2})"
)
# The scheme and the user, the host, and the port.
_HOST = re.compile(r"([^:/?#]*://(?:[\w.:-]*@)?)([^/?#]*?)((?::\d*)?)(?![^/?#])")
_is_plain = re.compile(r"(?a)[a-z]+://[\w.-]+/[\w./-]*#?[\w./-]*").fullmatch


def resolved(reference: str, base: str) -> str:
    """As RFC 3986 has it. The standard library drops a final # and leaves urn: bases alone.

    >>> resolved("../x/./B#", "http://e/d/o#"), resolved("#A", "urn:e:o")
    ('http://e/x/B#', 'urn:e:o#A')
    """
    if is_absolute(reference):
        return reference
    if reference[:1] in ("#", ""):
        return base.partition("#")[0] + reference
    _, host, path, query, fragment = _parts(reference)
    scheme, own_host, own_path, own_query, _ = _parts(base)
    if not host and not path:
        path, query = own_path, query or own_query
    elif not host and path[0] != "/":
        path = (own_path[: own_path.rfind("/") + 1] or "/" * bool(own_host)) + path
    kept: list[str] = []
    steps = path.split("/")
    for step in steps:
        if step == ".." and kept != [""]:
            del kept[-1:]
        kept += [step] * (step not in (".", ".."))
    path = "/".join(kept + [""] * (steps[-1] in (".", "..")))
    return scheme + (host or own_host) + path + query + fragment


def _parts(iri: str) -> tuple[str, ...]:
    found = _PARTS.fullmatch(iri)
    assert found
    return found.groups("")


def bracketed(iri: str, spelled: str, losses: Counter[str]) -> str:
    losses["spelling of an IRI that needs percent-encoding"] += spelled != iri
    return f"<{spelled}>"


def delimited(iri: str) -> str:
    """Without what Turtle allows in no IRI, escaped or not."""
    return re.sub(r'[\0- <>"{}|^`\\]', lambda found: quote(found[0]), iri)


def valid(iri: str) -> str:
    """Some readers of functional syntax refuse a whole file over anything else."""
    if _is_plain(iri):
        return iri
    start = ""
    if found := _HOST.match(iri):
        start = found[1] + _encoded(found[2], ":@") + found[3]
        iri = iri[found.end() :]
    before, sign, fragment = iri.partition("#")
    return start + _encoded(before) + sign + _encoded(fragment)


def _encoded(part: str, signs: str = "") -> str:
    return re.sub(rf"{_NEVER}|[\[\]#{signs}]", lambda found: quote(found[0]), part)
