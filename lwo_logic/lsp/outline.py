"""The outline of a file."""

from collections.abc import Iterator
from typing import NamedTuple

from ..formats.lwo.page import Page
from ..model.names import quoted
from .problems import Span, statement_span


class Symbol(NamedTuple):
    name: str
    kind: str  # class, property, file or test
    detail: str
    span: Span


def outline(page: Page) -> list[Symbol]:
    """The imports, the tests, and each term where it is declared, or else first used."""
    return sorted(_symbols(page), key=lambda symbol: symbol.span)


def _symbols(page: Page) -> Iterator[Symbol]:
    text, ontology = page.text, page.ontology
    for line, name in page.import_lines().items():
        yield Symbol(quoted(name), "file", "import", statement_span(page, line))
    for source in {test.source.line: test.source for test in text.expectations}.values():
        yield Symbol(source.shorthand, "test", "", statement_span(page, source.line))
    homes = {**text.used, **text.declared}
    for line in sorted(set(homes.values())):
        for m in page.mentions(line):
            if homes.get(m.iri) == line and homes.pop(m.iri):
                kind = "class" if m.iri in ontology.classes else "property"
                label = ontology.labels.get(m.iri, "")
                yield Symbol(page.names.name(m.iri), kind, label, Span(*m[1:4]))
