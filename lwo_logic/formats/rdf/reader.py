"""The RDF syntaxes. pyoxigraph parses all but RDF/XML."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import cache
from sys import intern

from ...errors import LwoError, TextError
from ...model.iris import BASE
from ...model.literals import literal
from ...model.names import counted
from .. import entities, xml
from ..nesting import check_depth
from ..references import resolved
from .aside import Aside
from .folding import fold
from .rdfxml_reader import RdfXml
from .reification import Flat
from .to_ontology import Parsed

RDF_SYNTAXES = {
    "RDF/XML": "application/rdf+xml",
    "Turtle": "application/trig",  # Turtle and N-Flat are subsets of TriG
    "N-Quads": "application/n-quads",
    "JSON-LD": "application/ld+json",
}
_XML_LITERAL = re.compile(rb"""parseType\s*+=\s*+(?!["'](?:Collection|Resource)["'])""")
_is_bare = re.compile(re.escape(resolved(".", BASE)) + "[^#]*").fullmatch  # in no namespace
_CLOSED = re.compile(rb"(?s)</rdf:RDF>\s*(<!--((?!--).)*-->\s*)*\Z")


def parse_rdf(text: str, syntax: str, file: str) -> Parsed:
    if syntax == "JSON-LD":
        check_depth(text, r"[\[{]", r"[\]}]", r'"(?:[^"\\]+|\\.)*+"', file)
    if syntax == "RDF/XML":
        parsed = _in_two_parts(text, file) or _parse_xml(entities.plain(text, file), file)
    else:
        parsed = _by_library(text.encode(), syntax, file)
    if syntax in ("RDF/XML", "JSON-LD") and all(_is_bare(p) for _, p, _ in parsed.graph):
        raise LwoError(f"{file}:1: has no RDF statement, so it is not an ontology in {syntax}")
    return parsed


def _in_two_parts(text: str, file: str) -> Parsed | None:
    aside = Aside(xml.with_line_feeds(text), file)
    with suppress(LwoError):  # the whole file will tell the line
        data = entities.plain(aside.rest, file) if aside.subjects else b""
        if data and not _XML_LITERAL.search(data) and (triples := aside.triples(data)):
            graph = fold(triples, file, into=aside.graph)
            return Parsed(graph, xml.namespaces(data), waiting=aside.waiting())
    return None


def _parse_xml(data: bytes, file: str) -> Parsed:
    def read(placed: bool) -> Parsed:
        reader = RdfXml(data, file, placed)
        graph = fold(reader.read(), file, reader.lines)
        slips = f"read as Protégé does, despite {counted(len(reader.slips), 'fault')}"
        remarks = tuple(
            f"{slips}; line {line}: {cause}" for line, cause in sorted(reader.slips)[:1]
        )
        return Parsed(graph, xml.namespaces(data), remarks=remarks)

    if not _XML_LITERAL.search(data):
        with suppress(LwoError):  # the slower reading will tell the line
            return read(placed=False)
    try:
        return read(placed=True)
    except LwoError as error:
        # The library forgives some XML that is not well-formed, even a file that was cut short.
        if _CLOSED.search(data[-2000:]) or not isinstance(error, xml.IllFormed):
            with suppress(LwoError):
                fault = str(error).partition("\n")[0].removeprefix(f"{file}:")
                remark = f"was read although other tools may refuse it: line {fault}"
                return _by_library(data, "RDF/XML", file)._replace(remarks=(remark,))
        raise


def _by_library(data: bytes, syntax: str, file: str) -> Parsed:
    from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, RdfFormat, Triple, parse

    # Lenient: published files have IRIs and language tags that no validator would pass.
    quads = parse(
        data, RdfFormat.from_media_type(RDF_SYNTAXES[syntax]), base_iri=BASE, lenient=True
    )
    triples: Flat = defaultdict(list)
    prefixes: dict[str, str] = {}
    graphs = set()
    iri = cache(lambda text: intern(resolved(text, BASE)))  # a lenient parser lets anything by
    last, pairs = None, list[tuple[str, str]]()
    try:
        for quad in quads:
            subject, value = quad.subject, quad.object
            if subject != last:
                if last is None:
                    prefixes |= quads.prefixes  # in XML they go out of scope before the end
                last = subject
                pairs = triples[str(subject) if type(subject) is BlankNode else iri(subject.value)]
            if type(value) is Triple:
                raise LwoError(f"{file}: has an RDF 1.2 triple term, which OWL cannot hold: {quad}")
            node = iri(value.value) if type(value) is NamedNode else str(value)
            if type(value) is Literal and (node[-1] != '"' or "\\u" in node):  # in our spelling
                node = literal(value.value, value.datatype.value, value.language)
            pairs.append((iri(quad.predicate.value), node))
            graphs.add(quad.graph_name)
    except SyntaxError as error:
        raise _located(error, data, syntax, file) from None
    named = len(graphs - {DefaultGraph()})
    remarks = (f"{counted(named, 'named graph')} read as one ontology",) if named else ()
    return Parsed(fold(dict(triples), file), prefixes | quads.prefixes, remarks=remarks)


def _located(error: SyntaxError, data: bytes, syntax: str, file: str) -> LwoError:
    cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg)[:300]
    if "LoadDocumentCallback" in cause or "remote context" in cause:
        return LwoError(
            f"{file}: its JSON-LD @context is remote, and nothing is fetched; "
            "put the context into the file"
        )
    lines = data.splitlines()
    if error.lineno and error.lineno <= len(lines):
        text = lines[error.lineno - 1].decode()
        return TextError(f"bad {syntax}: {cause}", file, error.lineno, error.offset or 1, text)
    return LwoError(f"{file}: bad {syntax}: {cause}")
