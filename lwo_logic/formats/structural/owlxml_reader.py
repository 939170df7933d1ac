"""Reads OWL/XML, whose elements are the forms of functional syntax."""

from sys import intern
from xml.etree.ElementTree import Element

from ...model.descriptions import MAX_DEPTH
from ...model.iris import BASE, RDF
from ...model.literals import literal
from .. import xml
from ..nesting import TOO_DEEP
from ..references import is_absolute, resolved
from .building import Builder
from .forms import Form, Misfit, Part, count
from .tokens import Tokens


def read_owlxml(data: bytes, file: str, builder: Builder, tokens: Tokens) -> None:
    root, children = xml.stream(data, file)
    iri, version = (root.get(key, "").strip() for key in ("ontologyIRI", "versionIRI"))
    base = _joined(root.get(xml.BASE) or iri, BASE)
    builder.name(iri and _joined(iri, base), version and _joined(version, base))
    elements, waiting = _Elements(data, tokens), []
    for element in children:
        if xml.local(element.tag) == "Prefix":
            if None in (element.get("name"), element.get("IRI")):
                raise Misfit("a Prefix needs a name and an IRI", xml.line(element))
            tokens.declare(element.attrib["name"], _joined(element.attrib["IRI"], base))
            continue
        try:
            builder.add(elements.axiom(element, base))
        except Misfit:  # perhaps only a prefix that is declared later
            waiting.append(element)
    for element in waiting:
        builder.add(elements.axiom(element, base))


class _Elements:
    def __init__(self, data: bytes, tokens: Tokens) -> None:
        self._data, self._tokens = data, tokens

    def axiom(self, element: Element, base: str) -> Form:
        if not isinstance(form := self._part(element, base, 0), Form):
            name = xml.local(element.tag)
            raise Misfit(f"expected an axiom, but found <{name}>", xml.line(element))
        return form

    def _part(self, element: Element, base: str, depth: int) -> Part:
        name, line = xml.local(element.tag), xml.line(element)
        if depth > 2 * MAX_DEPTH:
            raise Misfit(TOO_DEEP, line)
        if (own := element.get(xml.BASE)) is not None:
            base = resolved(own, base)
        if name == "Literal":
            return self._literal(element, base)
        if name in ("IRI", "AbbreviatedIRI", "Import"):
            if len(element):
                raise Misfit(f"<{name}> holds only text", line)
            text = (element.text or "").strip()
            iri = self._tokens.name(text, line) if name[0] == "A" else _joined(text, base)
            return Form(name, [iri], line) if name == "Import" else iri
        if name == "AnonymousIndividual":
            if (label := element.get("nodeID")) is None:
                raise Misfit("an AnonymousIndividual needs a nodeID", line)
            return "_:i" + label.strip().removeprefix("_:")
        parts: list[Part] = []
        for key, text in element.items():
            if key in ("IRI", "facet"):
                parts.append(_joined(text, base))
            elif key == "abbreviatedIRI":
                parts.append(self._tokens.name(text.strip(), line))
            elif key == "cardinality":
                parts.append(count(text, line))
        parts += [self._part(child, base, depth + 1) for child in element]
        return Form(name, parts, line)

    def _literal(self, element: Element, base: str) -> str:
        text = xml.content(element, self._data) if len(element) else element.text or ""
        datatype, language = element.get("datatypeIRI"), element.get(xml.LANG)
        if language or not datatype or datatype == RDF + "PlainLiteral":
            return literal(text, None, language)
        return literal(text, _joined(datatype, base))


def _joined(text: str, base: str) -> str:
    """Protégé shortens an IRI by cutting the base off its front, so that is put back."""
    text = text.strip()
    if is_absolute(text) or text.startswith(("./", "../")) or (text[:1] == "#" and "#" in base):
        return intern(resolved(text, base))
    return intern(base + text)
