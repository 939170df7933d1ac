"""Writes RDF/XML with its expressions nested, as Protégé does."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from ...model.iris import OWL, RDF
from ...model.literals import is_literal, literal_parts
from ...model.unread import RdfXmlText
from ..xml import NAMESPACE, is_name
from .by_subject import Block
from .triples import Blank, Items, Node, Pair
from .vocabulary import FIRST, NIL, REST, TYPE

# The names of the syntax itself, which no property can have.
_SYNTAX = (
    "RDF Description li about ID nodeID resource parseType datatype bagID aboutEach aboutEachPrefix"
)
_RESERVED = {RDF + name for name in _SYNTAX.split()}
_OF_XML = (NAMESPACE, "http://www.w3.org/2000/xmlns/")
_SPECIAL = re.compile('[&<>"\r\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]')
_needs_care = re.compile(r"[&<>\\\0-\x1f\ufffe\uffff]").search  # in a literal as it is spelled
_is_tame = re.compile(r"[#'-;=?-~]*+").fullmatch  # as nearly every IRI is
_SHORT = 80
_GAP = "\0"  # which no XML has
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;"}


def rdfxml(
    blocks: Iterable[Block],
    prefixes: Mapping[str, str],
    losses: Counter[str],
    copied: Mapping[object, RdfXmlText],
) -> Iterator[str]:
    """The annotations that are `copied` are put in only as the file is written, to spare memory."""
    writer = Writer(prefixes, losses)
    elements = [
        (subject or "_:", writer.element(subject, pairs, "    ", _GAP * (subject in copied)))
        for subject, pairs in blocks
    ]
    declarations = "".join(
        f'\n    xmlns{":" * bool(name)}{name}="{writer.in_attribute(namespace)}"'
        for name, namespace in sorted(writer.prefixes.items())
    )

    def parts() -> Iterator[str]:
        yield f'<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF{declarations}>\n'
        last = ""
        for subject, element in elements:
            if subject in copied:
                start, lines, end = element.split(_GAP)
                before, after, first, following = copied[subject].text()
                yield f"{last}\n{start}{before}{lines}{after}{end}{first}"
                last = following
            elif subject.startswith("_:"):
                yield "\n" + element
            else:
                yield f"{last}\n{element}"
                last = ""
        yield f"{last}</rdf:RDF>\n"

    return parts()


def usable(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Those that the file will declare."""
    return {
        name: namespace
        for name, namespace in prefixes.items()
        if (is_name(name) or not name) and not name.lower().startswith("xml")
        if _is_namespace(namespace)
    } | {"rdf": RDF}


def _split(iri: str) -> tuple[str, str] | None:
    """A namespace, and the longest end of the IRI that is an XML name."""
    start = len(iri)
    while start and is_name("_" + iri[start - 1]):
        start -= 1
    start = next((i for i in range(start, len(iri)) if is_name(iri[i])), 0)
    fits = start and iri not in _RESERVED and _is_namespace(iri[:start])
    return (iri[:start], iri[start:]) if fits else None


def _is_namespace(iri: str) -> bool:
    """Parsers put one of these signs between a namespace and a name."""
    return ":" in iri and iri not in _OF_XML and not re.search(r"[\0- }\ufffe\uffff]", iri)


class Writer:
    def __init__(self, prefixes: Mapping[str, str], losses: Counter[str]) -> None:
        self.prefixes = usable(prefixes)
        self._losses = losses
        self._lines = defaultdict[str, dict[Pair, str]](dict)  # by indent; most lines come again
        self.tag = cache(self._new_tag)
        self._reference = cache(self._new_reference)

    def escaped(self, text: str) -> str:
        return _SPECIAL.sub(self._escape, text)

    def in_attribute(self, text: str) -> str:
        return self.escaped(text).replace("\n", "&#10;").replace("\t", "&#9;")

    def _escape(self, found: re.Match[str]) -> str:
        if found[0] not in _ESCAPES:
            self._losses["character that XML forbids"] += 1
        return _ESCAPES.get(found[0], "\ufffd")

    def has_prefix(self, iri: str) -> bool:
        return bool((found := _split(iri)) and found[0] in self.prefixes.values())

    def _new_tag(self, iri: str) -> str | None:
        if not (found := _split(iri)):
            return None
        names = [name for name, namespace in self.prefixes.items() if namespace == found[0]]
        if not names:
            spare = (f"ns{i}" for i in range(1, len(self.prefixes) + 2))
            names = [next(name for name in spare if name not in self.prefixes)]
            self.prefixes[names[0]] = found[0]
        return f"{max(names)}:{found[1]}".removeprefix(":")

    def _new_reference(self, node: str, attribute: str) -> str:
        if node.startswith("_:"):
            return f' rdf:nodeID="{node[2:]}"'
        return f' rdf:{attribute}="{node if _is_tame(node) else self.in_attribute(node)}"'

    def element(
        self,
        subject: str | None,
        pairs: Sequence[Pair],
        indent: str,
        gap: str = "",
    ) -> str:
        tag, inner, lines, known = None, indent + "    ", [gap], self._lines[indent]
        for pair in pairs:
            predicate, value = pair
            if (
                not tag
                and predicate == TYPE
                and str(value).startswith(OWL)
                and (tag := self.tag(value))
            ):
                continue
            if type(value) is not str:
                lines.append(self.property(predicate, value, inner))
            elif line := known.get(pair):
                lines.append(line)
            else:
                lines.append(line := self.property(predicate, value, inner))
                if len(value) < _SHORT and "\ufffd" not in line:  # a loss is counted each time
                    known[pair] = line
        tag, body = tag or "rdf:Description", "".join(lines) + gap
        start = f"{indent}<{tag}{self._reference(subject, 'about') if subject else ''}"
        return f"{start}>\n{body}{indent}</{tag}>\n" if body else f"{start}/>\n"

    def property(self, predicate: str, value: Node, indent: str) -> str:
        tag = self.tag(predicate)
        if tag is None:
            self._losses["statement whose predicate is no XML name"] += 1
            return ""
        if not isinstance(value, str):
            if isinstance(value, Items):
                return self._list(tag, value.nodes, indent)
            inner = self.element(None, value.pairs, indent + "    ")
            return f"{indent}<{tag}>\n{inner}{indent}</{tag}>\n"
        if value[0] != '"':
            return f"{indent}<{tag}{self._reference(value, 'resource')}/>\n"
        if value[-1] == '"' and not _needs_care(value):
            return f"{indent}<{tag}>{value[1:-1]}</{tag}>\n"
        text, language, datatype = literal_parts(value)
        mark = f' xml:lang="{self.escaped(language)}"' if language else ""
        mark = self._reference(datatype, "datatype") if datatype else mark
        return f"{indent}<{tag}{mark}>{self.escaped(text)}</{tag}>\n"

    def _list(self, tag: str, items: Sequence[Node], indent: str) -> str:
        inner = indent + "    "
        if any(is_literal(item) or isinstance(item, Items) for item in items):  # no short form
            cells = f'{inner}<rdf:rest rdf:parseType="Resource">\n'.join(
                self.property(FIRST, item, inner) for item in items
            )
            ends = self.property(REST, NIL, inner) + f"{inner}</rdf:rest>\n" * (len(items) - 1)
            return f'{indent}<{tag} rdf:parseType="Resource">\n{cells}{ends}{indent}</{tag}>\n'
        body = "".join(
            self.element(None, item.pairs, inner)
            if isinstance(item, Blank)
            else self.element(str(item), (), inner)
            for item in items
        )
        return f'{indent}<{tag} rdf:parseType="Collection">\n{body}{indent}</{tag}>\n'
