"""The RDF syntaxes, read by pyoxigraph into triples by subject."""

import re
from collections import defaultdict
from sys import intern
from typing import NamedTuple

from ...errors import LwoError, TextError
from ...model.iris import BASE
from .. import xml
from ..nesting import check_depth

RDF_SYNTAXES = {
    "RDF/XML": "application/rdf+xml",
    "Turtle": "application/trig",  # Turtle and N-Triples are subsets of TriG
    "N-Quads": "application/n-quads",
    "JSON-LD": "application/ld+json",
}
Triples = dict[str, list[tuple[str, str]]]


class Parsed(NamedTuple):
    triples: Triples
    prefixes: dict[str, str]
    named_graphs: int = 0


def parse_rdf(text: str, syntax: str, file: str) -> Parsed:
    if syntax == "JSON-LD":
        check_depth(text, r"[\[{]", r"[\]}]", r'"(?:[^"\\]+|\\.)*+"', file)
    if syntax != "RDF/XML":
        return parse_bytes(text.encode(), syntax, file)
    data = xml.plain(text, file)
    # The RDF parser would accept a file that was cut short.
    if not re.search(rb"(?s)</rdf:RDF>\s*(<!--((?!--).)*-->\s*)*\Z", data[-2000:]):
        xml.check(data, file)
    return parse_bytes(data, syntax, file)


def parse_bytes(data: bytes, syntax: str, file: str) -> Parsed:
    from pyoxigraph import BlankNode, DefaultGraph, NamedNode, RdfFormat, Triple, parse

    # Lenient: published files have IRIs and language tags that no validator would pass.
    quads = parse(
        data, RdfFormat.from_media_type(RDF_SYNTAXES[syntax]), base_iri=BASE, lenient=True
    )
    triples: Triples = defaultdict(list)
    prefixes: dict[str, str] = {}
    graphs = set()
    last, pairs, has_graphs = None, list[tuple[str, str]](), syntax != "RDF/XML"
    try:
        for quad in quads:
            subject, value = quad.subject, quad.object
            if subject != last:
                if last is None:
                    prefixes |= quads.prefixes  # in XML they go out of scope before the end
                last = subject
                pairs = triples[str(subject) if type(subject) is BlankNode else subject.value]
            if type(value) is Triple:
                raise LwoError(f"{file}: has an RDF 1.2 triple term, which OWL cannot hold: {quad}")
            node = intern(value.value) if type(value) is NamedNode else str(value)
            pairs.append((intern(quad.predicate.value), node))
            if has_graphs:
                graphs.add(quad.graph_name)
    except SyntaxError as error:
        if syntax == "RDF/XML":
            xml.check(data, file)  # which knows the line
        raise _located(error, data, syntax, file) from None
    return Parsed(dict(triples), prefixes | quads.prefixes, len(graphs - {DefaultGraph()}))


def _located(error: SyntaxError, data: bytes, syntax: str, file: str) -> LwoError:
    cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg)
    if "LoadDocumentCallback" in cause or "remote context" in cause:
        return LwoError(
            f"{file}: its JSON-LD @context is remote, and nothing is fetched; "
            "put the context into the file"
        )
    lines = data.decode().splitlines()
    if error.lineno and error.lineno <= len(lines):
        return TextError(
            f"bad {syntax}: {cause}", file, error.lineno, error.offset or 1, lines[error.lineno - 1]
        )
    return LwoError(f"{file}: bad {syntax}: {cause}")
