"""Makes XML plain and safe for the parsers: its entities expanded, and nothing fetched."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import count
from typing import cast
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from ..errors import LwoError, TextError

BASE, LANG = (f"{{http://www.w3.org/XML/1998/namespace}}{name}" for name in ("base", "lang"))
# What references to entities may add: inside one entity, and to the whole file.
MAX_ENTITY = 100_000
MAX_GROWTH, ALWAYS_ALLOWED = 20, 1_000_000  # so many times its size, and so many characters more
_CHUNK = 1 << 14  # so small that its elements stay in the processor's cache
_TAG = re.compile(rb"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_MAX_ENTITY_DEPTH = 40
_REFERENCE = re.compile(r"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&([^\s&;#]++);")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")


class IllFormed(TextError):
    """The text is not XML."""


class Placed(Element):
    """An element with its line, and the offsets of its two tags."""

    __slots__ = ("end", "line", "start")
    line: int
    start: int
    end: int


class _Enough(Exception):
    pass


def plain(text: str, file: str) -> bytes:
    """The document in UTF-8, without its prolog and with its line numbers unchanged."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    declaration = re.match(r"\s*+<\?xml\s[^>]*+>|", text)
    assert declaration
    data = ("\n" * declaration[0].count("\n") + text[declaration.end() :]).encode()
    entities, start = _prolog(data, file)
    if start:
        data = b"\n" * data.count(b"\n", 0, start) + data[start:]
    if entities:
        data = _expanded(data.decode(), entities, file).encode()
    return data


def tree(data: bytes, file: str) -> Element:
    """A plain document, whose elements know their place."""
    root, children = stream(data, file)
    root.extend(list(children))
    return root


def stream(data: bytes, file: str, placed: bool = True) -> tuple[Element, Iterator[Element]]:
    """The root, and its children one by one, so that a large file is never one tree.

    Elements that need not know their place are made several times faster, and may lack the
    white space between them.
    """
    builder = ElementTree.TreeBuilder(element_factory=Placed if placed else None)
    document = builder.start("", {})
    feed = _placing(builder, data, file) if placed else _quick(builder, file)
    chunks: Iterator[bytes] = (data[i : i + _CHUNK] for i in range(0, len(data) + _CHUNK, _CHUNK))
    if not placed and b"<![CDATA[" not in data:
        chunks = map(_unindented, chunks)
    while not len(document):
        feed(next(chunks))
    root = document[0]

    def children() -> Iterator[Element]:
        for chunk in chunks:
            feed(chunk)
            done = root[: -1 if chunk else None]  # the last may still be open
            del root[: len(done)]
            yield from done

    return root, children()


def _unindented(chunk: bytes) -> bytes:
    """Protégé's usual indentation, before an owl: or rdf: element, takes a fifth of the time."""
    return chunk.replace(b">\n        <o", b"><o").replace(b">\n        <r", b"><r")


def _quick(builder: ElementTree.TreeBuilder, file: str) -> Callable[[bytes], None]:
    parser = ElementTree.XMLParser(target=builder, encoding="utf-8")

    def feed(chunk: bytes) -> None:
        try:
            parser.feed(chunk) if chunk else parser.close()
        except ElementTree.ParseError as error:
            raise IllFormed(f"bad XML: {error}", file, *error.position, "") from None

    return feed


def _placing(builder: ElementTree.TreeBuilder, data: bytes, file: str) -> Callable[[bytes], None]:
    parser = expat.ParserCreate("utf-8", "}")
    name = cache(lambda name: "{" * ("}" in name) + name)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = cast(
            Placed, builder.start(name(tag), {name(k): v for k, v in attributes.items()})
        )
        element.line, element.start = parser.CurrentLineNumber, parser.CurrentByteIndex

    def end(tag: str) -> None:
        cast(Placed, builder.end(name(tag))).end = parser.CurrentByteIndex

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.buffer_text = builder.data, True
    return lambda chunk: _parse(parser, chunk, data, file)


def line(element: Element) -> int:
    return element.line if isinstance(element, Placed) else 0


def local(name: str) -> str:
    return name.rpartition("}")[2]


def content(element: Element, data: bytes) -> str:
    """What stands between the tags of a placed element, as it was written."""
    assert isinstance(element, Placed)
    tag = _TAG.match(data, element.start)
    return data[tag.end() : element.end].decode() if tag else ""


def namespaces(data: bytes) -> dict[str, str]:
    """The prefixes that the root and its first child declare."""
    parser, found, tags = expat.ParserCreate("utf-8"), dict[str, str](), count()

    def start(_: str, attributes: dict[str, str]) -> None:
        found.update((k[6:], v) for k, v in attributes.items() if k.partition(":")[0] == "xmlns")
        if next(tags):
            raise _Enough

    parser.StartElementHandler = start
    with suppress(_Enough, expat.ExpatError):
        parser.Parse(data, True)
    return found


@lru_cache(1024)
def is_name(text: str) -> bool:
    """Whether it may be a prefix or a local name. XML allows fewer letters than Unicode has."""
    try:
        return bool(
            re.fullmatch(r"[\w.-]+", text) and expat.ParserCreate().Parse(f"<{text}/>", True)
        )
    except expat.ExpatError:
        return False


def _parse(parser: expat.XMLParserType, chunk: bytes, data: bytes, file: str) -> None:
    """An empty chunk ends the data."""
    try:
        parser.Parse(chunk, not chunk)
    except expat.ExpatError as error:
        at = max(parser.ErrorByteIndex, 0)
        text = data[data.rfind(b"\n", 0, at) + 1 : at + 1000].partition(b"\n")[0]
        cause = expat.ErrorString(error.code)
        if cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN):
            cause = "the file ends too early"
        place = file, error.lineno, error.offset + 1
        raise IllFormed(f"bad XML: {cause}", *place, text.decode(errors="replace")) from None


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
        raise _Enough

    def start_element(*_: object) -> None:
        raise _Enough

    parser.EntityDeclHandler = declare
    parser.EndDoctypeDeclHandler = end_doctype
    parser.StartElementHandler = start_element
    with suppress(_Enough):
        _parse(parser, data, data, file)
        _parse(parser, b"", data, file)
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
