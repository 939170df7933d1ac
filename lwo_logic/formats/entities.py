"""Makes XML plain and safe for the parsers: its entities expanded, and nothing fetched."""

import re
from contextlib import suppress
from xml.parsers import expat

from ..errors import LwoError
from .xml import Enough, feed_to, with_line_feeds

# What references to entities may add: inside one entity, and to the whole file.
MAX_ENTITY = 100_000
MAX_GROWTH, ALWAYS_ALLOWED = 20, 1_000_000  # so many times its size, and so many characters more
_MAX_ENTITY_DEPTH = 40
_REFERENCE = re.compile(r"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&([^\s&;#]++);")
_USUAL = r'(?i)<\?xml version="1\.0"( encoding="utf-8")?\?>'
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


def plain(text: str, file: str) -> bytes:
    """The document in UTF-8, without a DOCTYPE and with its line numbers unchanged."""
    text = with_line_feeds(text)
    declaration = re.match(r"\s*+<\?xml\s[^>]*+>|", text)
    assert declaration
    if not re.fullmatch(_USUAL, declaration[0]):  # which spares a large file a copy
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    data = text.encode()
    entities, start = _prolog(data, file)
    if start:
        data = b"\n" * data.count(b"\n", 0, start) + data[start:]
    if entities:
        data = _expanded(data.decode(), entities, file).encode()
    return data


def _prolog(data: bytes, file: str) -> tuple[dict[str, str], int]:
    """The entities that the DOCTYPE declares, and where it ends."""
    parser = expat.ParserCreate("utf-8")
    entities: dict[str, str] = {}
    end = 0

    def declare(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            raise LwoError(
                f"{file}:{parser.CurrentLineNumber}: the entity {name} is external, and nothing "
                "is fetched; write its value into the file"
            )
        if not is_parameter:
            is_markup = "<" in value
            entities[name] = (
                value if is_markup else value.replace('"', "&quot;").replace("'", "&apos;")
            )

    def end_doctype() -> None:
        nonlocal end
        end = data.index(b">", parser.CurrentByteIndex) + 1
        raise Enough

    def start_element(*_: object) -> None:
        raise Enough

    parser.EntityDeclHandler = declare
    parser.EndDoctypeDeclHandler = end_doctype
    parser.StartElementHandler = start_element
    with suppress(Enough):
        feed_to(parser, data, data, file)
        feed_to(parser, b"", data, file)
    return entities, end


def _expanded(document: str, entities: dict[str, str], file: str) -> str:
    done: dict[str, str] = {}
    at = 0  # the reference in the document that is being expanded

    def refusal(cause: str) -> LwoError:
        return LwoError(f"{file}:{document.count(chr(10), 0, at) + 1}: {cause}")

    def expand(text: str, room: int, inside: tuple[str, ...]) -> str:
        def value(found: re.Match[str]) -> str:
            nonlocal room, at
            name = found[1]
            if name not in entities or name in _PREDEFINED:
                return found[0]
            at = at if inside else found.start()
            if name in inside or len(inside) > _MAX_ENTITY_DEPTH:
                raise refusal(f"the entity {name} contains itself, or is nested too deep")
            if name not in done:
                done[name] = expand(entities[name], MAX_ENTITY, (*inside, name))
            if (room := room - len(done[name])) < 0:
                whole = f"{MAX_GROWTH} times the file and {ALWAYS_ALLOWED:,} characters"
                limit = f"{MAX_ENTITY:,} characters in one entity" if inside else whole
                raise refusal(f"entity expansion passes the limit of {limit}, at &{name};")
            return done[name]

        return _REFERENCE.sub(value, text)

    return expand(document, MAX_GROWTH * len(document) + ALWAYS_ALLOWED, ())
