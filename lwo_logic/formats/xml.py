"""XML as elements, whole or one by one, with their places."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import count
from typing import cast
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from ..errors import TextError

NAMESPACE = "http://www.w3.org/XML/1998/namespace"
BASE, LANG = (f"{{{NAMESPACE}}}{name}" for name in ("base", "lang"))
_CHUNK = 1 << 14  # so small that its elements stay in the processor's cache
_TAG = re.compile(rb"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")


class IllFormed(TextError):
    """The text is not XML."""


class Placed(Element):
    """An element with its line, and the offsets of its two tags."""

    __slots__ = ("end", "line", "start")
    line: int
    start: int
    end: int


class Enough(Exception):
    """Stops a parser that has told all that was wanted."""


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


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
    """The chunk without Protégé's indentation of owl: and rdf: elements, to spare the parser."""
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
    return lambda chunk: feed_to(parser, chunk, data, file)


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
            raise Enough

    parser.StartElementHandler = start
    with suppress(Enough, expat.ExpatError):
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


def feed_to(parser: expat.XMLParserType, chunk: bytes, data: bytes, file: str) -> None:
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
