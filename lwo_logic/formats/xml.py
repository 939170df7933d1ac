"""Makes XML plain and safe for the parsers: its entities expanded, and nothing fetched."""

import re
from contextlib import suppress
from xml.etree import ElementTree
from xml.parsers import expat

from ..errors import LwoError, TextError

BASE = "{http://www.w3.org/XML/1998/namespace}base"
MAX_ENTITY = 100_000  # characters in one entity
MAX_GROWTH = 20  # times the size of the file, with all entities expanded
_MAX_ENTITY_DEPTH = 40
_REFERENCE = re.compile(r"(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|&([^\s&;#]+);")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


class _EndOfProlog(Exception):
    pass


def plain(text: str, file: str) -> bytes:
    """The document in UTF-8, without its prolog and with its line numbers unchanged."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = re.sub(r"\A(\s*)<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), text, count=1)
    data = text.encode()
    entities, start = _prolog(data, file)
    if start:
        data = b"\n" * data.count(b"\n", 0, start) + data[start:]
    if entities:
        data = _expanded(data.decode(), entities, file).encode()
    return data


def check(data: bytes, file: str) -> None:
    """Refuse a plain document that is not well-formed, and say where."""
    _parse(expat.ParserCreate("utf-8"), data, file)


def tree(data: bytes, file: str) -> ElementTree.Element:
    check(data, file)
    try:
        return ElementTree.fromstring(data)
    except ElementTree.ParseError as error:  # an undeclared prefix
        raise LwoError(f"{file}: bad XML: {error}") from None


def _parse(parser: expat.XMLParserType, data: bytes, file: str) -> None:
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        line = data.split(b"\n", error.lineno)[error.lineno - 1].decode(errors="replace")
        cause = expat.ErrorString(error.code)
        if cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
            cause = "the file ends too early"
        raise TextError(f"bad XML: {cause}", file, error.lineno, error.offset + 1, line) from None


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
        raise _EndOfProlog

    def start_element(*_: object) -> None:
        raise _EndOfProlog

    parser.EntityDeclHandler = declare
    parser.EndDoctypeDeclHandler = end_doctype
    parser.StartElementHandler = start_element
    with suppress(_EndOfProlog):
        _parse(parser, data, file)
    return entities, end


def _expanded(text: str, entities: dict[str, str], file: str) -> str:
    done: dict[str, str] = {}

    def expand(text: str, room: int, inside: tuple[str, ...]) -> str:
        def value(found: re.Match[str]) -> str:
            nonlocal room
            name = found[1]
            if name not in entities or name in _PREDEFINED:
                return found[0]
            if name in inside or len(inside) > _MAX_ENTITY_DEPTH:
                raise LwoError(f"{file}: the entity {name} contains itself, or is nested too deep")
            if name not in done:
                done[name] = expand(entities[name], MAX_ENTITY, (*inside, name))
            if (room := room - len(done[name])) < 0:
                raise LwoError(
                    f"{file}: entity expansion passes the limit of {MAX_ENTITY:,} characters for "
                    f"one entity, or {MAX_GROWTH} times the size of the file, at &{name};"
                )
            return done[name]

        return _REFERENCE.sub(value, text)

    return expand(text, MAX_GROWTH * len(text) + 10 * MAX_ENTITY, ())
