"""Reads RDF/XML into triples: the grammar of its specification, as leniently as Protégé."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import count
from sys import intern
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...errors import LwoError
from ...model.iris import BASE, RDF
from ...model.literals import literal, plain_literal
from .. import xml
from ..references import is_absolute, resolved
from .reification import Flat
from .vocabulary import FIRST, NIL, REST, TYPE

_ABOUT, _RESOURCE, _DATATYPE = (f"{{{RDF}}}{name}" for name in ("about", "resource", "datatype"))
_SYNTAX = {"about", "ID", "nodeID", "resource", "parseType", "datatype", "bagID"}
_DESCRIPTION, _ITEM = RDF + "Description", RDF + "li"

Pairs = list[tuple[str, str]]


class Scope(NamedTuple):
    base: str
    language: str | None

    def within(self, element: Element) -> "Scope":
        base = element.get(xml.BASE)
        return Scope(
            self.base if base is None else resolved(base, self.base),
            element.get(xml.LANG, self.language),
        )


class RdfXml:
    """Unless the elements are `placed`, no line is known and no XML literal can be read."""

    def __init__(self, data: bytes, file: str, placed: bool) -> None:
        self._data, self._file, self._placed = data, file, placed
        self.triples: Flat = defaultdict(list)
        self.lines: dict[str, int] = {}  # where each blank node starts
        self._full: dict[str, str] = {}  # one copy of each absolute IRI
        self._known: dict[str, str] = {}  # the IRI of each tag
        self.slips: list[tuple[int, str]] = []  # what Protégé passes over, and so we do too
        self._forgives = False
        self._numbers = count()
        self._open: list[tuple[Element, str, Scope]] = []  # nodes whose properties are unread
        self._name = cache(lambda tag: intern(tag.removeprefix("{").replace("}", "", 1)))
        self._iri = cache(lambda reference, base: intern(resolved(reference, base)))

    def read(self) -> Flat:
        root, children = xml.stream(self._data, self._file, self._placed)
        scope = Scope(BASE, None)
        if self._name(root.tag) != RDF + "RDF":
            root.extend(list(children))
            self._whole(root, scope)
        else:
            scope, self._forgives = scope.within(root), self._placed
            for child in children:
                self._whole(child, scope)
                if (tail := child.tail) and not tail.isspace():
                    self._no_text(tail, child)
            self._no_text(root.text, root)
        for subject in [subject for subject, pairs in self.triples.items() if not pairs]:
            del self.triples[subject]
        return dict(self.triples)

    def _whole(self, element: Element, scope: Scope) -> None:
        """A loop, since a list that is spelled out nests as deep as it is long."""
        self._node(element, scope)
        while self._open:
            self._properties(*self._open.pop())

    def _node(self, element: Element, scope: Scope) -> str:
        attributes, said = len(element.keys()), None
        if not attributes:
            subject = self._blank(element)
        elif attributes == 1 and (about := element.get(_ABOUT)) is not None:
            subject = self._full.get(about) or self._remembered(about, scope.base)
        else:
            scope, own, said = self._attributes(element, scope)
            subject = self._named(element, own, scope, "about", "ID") or self._blank(element)
        pairs = self.triples[subject]
        if (kind := self._known.get(element.tag) or self._tag(element)) != _DESCRIPTION:
            pairs.append((TYPE, kind))
        if said:
            pairs += said
        self._open.append((element, subject, scope))
        return subject

    def _properties(self, parent: Element, subject: str, scope: Scope) -> None:
        if (text := parent.text) and not text.isspace():
            self._no_text(text, parent)
        add, known, iri = self.triples[subject].append, self._known.get, self._iri
        (base, language), full, items = scope, self._full, 0
        for element in parent:
            predicate = known(element.tag) or self._predicate(element, base)
            if predicate == _ITEM:
                predicate = f"{RDF}_{(items := items + 1)}"
            attributes, text = len(element.keys()), element.text
            # _property knows every case; these few are nearly all of a large file.
            if (children := len(element)) or attributes > 1:
                if children == 1 and not attributes:
                    add((predicate, self._node(element[0], scope)))
                    self._no_text(text, element)
                    self._no_text(element[0].tail, element, is_slip=False)
                else:
                    self._property(element, subject, predicate, scope)
            elif not attributes:
                text = text or ""
                add((predicate, literal(text, None, language) if language else plain_literal(text)))
            elif (resource := element.get(_RESOURCE)) and not text:
                add((predicate, full.get(resource) or self._remembered(resource, base)))
            elif datatype := element.get(_DATATYPE):
                add((predicate, literal(text or "", iri(datatype, base))))
            else:
                self._property(element, subject, predicate, scope)
            if (tail := element.tail) and not tail.isspace():
                self._no_text(tail, element)

    def _property(self, element: Element, subject: str, predicate: str, scope: Scope) -> None:
        scope, own, said = self._attributes(element, scope) if element.keys() else (scope, {}, [])
        kind, named = own.get("parseType"), own and self._named(element, own, scope, "resource")
        if kind == "Resource":
            value = self._blank(element)
            self._open.append((element, value, scope))
        elif kind is not None and kind != "Collection":
            value = literal(xml.content(element, self._data), RDF + "XMLLiteral")
        elif kind or len(element):
            self._no_text(element.text, element)
            values = []
            for child in element:
                values.append(self._node(child, scope))
                self._no_text(child.tail, child, is_slip=False)
            if values[1:] and not kind:
                self._slip(element, "a property has several nodes, of which the last is its value")
            if named and not kind:
                raise self._refusal(element, "a property has both a resource and a node inside")
            value = self._list(values, element) if kind else values[-1]
        elif named or (said and not (element.text or "").strip()):
            self._no_text(element.text, element, is_slip=False)
            value = named or self._blank(element)
            self.triples[value] += said
        else:
            datatype = own.get("datatype") and self._iri(own["datatype"], scope.base)
            value = literal(element.text or "", datatype, scope.language)
        self.triples[subject].append((predicate, value))
        if "ID" in own:
            parts = {"type": RDF + "Statement", "subject": subject, "predicate": predicate}
            statement = self.triples[self._iri("#" + own["ID"], scope.base)]
            statement += [(RDF + k, v) for k, v in (parts | {"object": value}).items()]

    def _attributes(self, element: Element, scope: Scope) -> tuple[Scope, dict[str, str], Pairs]:
        """The scope inside the element, its attributes of the syntax, and what the others say."""
        scope, own, said = scope.within(element), {}, Pairs()
        for key, value in element.items():
            name = self._name(key)
            short = name.removeprefix(RDF)  # early files leave out the rdf:
            if short in _SYNTAX:
                own[short] = value
            elif short == "type":
                said.append((TYPE, self._iri(value, scope.base)))
            elif not name.startswith((xml.NAMESPACE, "xml")):
                predicate = name if ":" in name else self._iri(name, scope.base)
                said.append((predicate, literal(value, None, scope.language)))
        return scope, own, said

    def _named(self, element: Element, own: dict[str, str], scope: Scope, *keys: str) -> str:
        names = [self._iri("#" * (k == "ID") + own[k], scope.base) for k in keys if k in own]
        if "nodeID" in own:
            names.append("_:n" + own["nodeID"])
            self.lines.setdefault(names[-1], xml.line(element))
        if len(set(names)) > 1:
            raise self._refusal(
                element, f"only one of {', '.join(keys)} and nodeID may name a node"
            )
        return names[0] if names else ""

    def _list(self, items: Sequence[str], element: Element) -> str:
        rest = NIL
        for item in reversed(items):
            self.triples[cell := self._blank(element)] += [(FIRST, item), (REST, rest)]
            rest = cell
        return rest

    def _blank(self, element: Element) -> str:
        label = f"_:{next(self._numbers)}"
        if self._placed:
            self.lines[label] = xml.line(element)
        return label

    def _tag(self, element: Element) -> str:
        if ":" not in (name := self._name(element.tag)):
            raise self._refusal(element, f"the element <{name}> is in no namespace")
        self._known[element.tag] = name
        return name

    def _remembered(self, reference: str, base: str) -> str:
        if not is_absolute(reference):
            return self._iri(reference, base)
        return self._full.setdefault(reference, intern(reference))

    def _predicate(self, element: Element, base: str) -> str:
        if element.tag.startswith("{"):
            return self._tag(element)
        self._slip(element, f"the element <{element.tag}> is in no namespace")
        return self._iri(element.tag, base)

    def _no_text(self, text: str | None, near: Element, is_slip: bool = True) -> None:
        if text and not text.isspace():
            cause = f"the text {text.strip()[:30]!r} is the value of no property"
            if not is_slip:
                raise self._refusal(near, cause)
            self._slip(near, cause)

    def _slip(self, element: Element, cause: str) -> None:
        """Outside an rdf:RDF, it is rather a sign that the file is some other XML."""
        if not self._forgives:
            raise self._refusal(element, cause)
        self.slips.append((xml.line(element), cause))

    def _refusal(self, element: Element, cause: str) -> LwoError:
        return LwoError(f"{self._file}:{xml.line(element)}: bad RDF/XML: {cause}")
