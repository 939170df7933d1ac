"""A fast path from the lines of a [Term] to the text that the RDF/XML writer would give them."""

import re
from collections import Counter
from functools import cache, lru_cache, partial
from operator import itemgetter

from ...model.iris import LABEL, OBO, OIO, STANDARD, is_reserved
from ...model.literals import is_literal
from ...model.statements import AnnotationAssertion
from ...model.structure import is_iri
from ...model.unread import RdfXmlText
from ..rdf.rdfxml import Writer
from ..rdf.vocabulary import REIFIED, SUBCLASS
from .annotations import DESCRIBING, TEXTS, annotations
from .axioms import LOGICAL, Stanzas
from .tags import ONLY_IN_OBO, XREF

_PREFIXES = {name: STANDARD[name] for name in ("rdf", "rdfs", "owl")} | {
    "obo": OBO,
    "oboInOwl": OIO,
}
_DECLARED = frozenset(_PREFIXES.items())
_SOURCE, _PROPERTY, _TARGET = REIFIED

_SPECIAL = r'\\!{"&<>\0-\x1f\ufffd-\uffff'  # in one syntax or the other
_OF_LOGIC = "|".join(tag for tag in sorted(LOGICAL["Term"]) if tag != "relationship")
_LINES = re.compile(
    rf"(?m)\n(?!(?:{_OF_LOGIC}):)(?:"
    rf'(def|synonym): "([^{_SPECIAL}]*+)"(?: (\w++))? \[([^{_SPECIAL}\]]*+)\]$'
    rf"|({'|'.join(TEXTS)}): (?!\s)([^{_SPECIAL}]++)(?<!\s)$"
    rf'|xref: ([^{_SPECIAL}\s]++) "([^{_SPECIAL}]++)"$'
    r"|([^\s:!]++:.*+))"
)

# A predicate and a value, which give its place; its line; the end of any owl:Axiom on it; and the
# predicates of both.
_Row = tuple[str, str, str, str, tuple[str, ...]]


class AsRdfXml:
    def __init__(self, shared: Stanzas) -> None:
        self._shared, self._writer = shared, Writer(_PREFIXES, Counter())
        self._tags = {p: self._writer.tag(p) for p in (*TEXTS.values(), *DESCRIBING.values())}
        self._named = cache(partial(self._line, _PROPERTY))
        self._annotates = cache(self._is_usual)
        self._any_line = lru_cache(10_000)(self._rows)

    def text_of(self, subject: str, stanza: str) -> RdfXmlText | None:
        """None, unless each line is logical or one plain annotation, and no two are the same."""
        rows, tags = list[_Row](), self._tags
        if "\nnamespace:" not in stanza:
            stanza += "".join(f"\nnamespace:{name}" for name in self._shared.namespaces)
        for kind, quoted, scope, references, tag, text, xref, label, other in _LINES.findall(
            stanza
        ):
            if tag:
                predicate, notes, used = TEXTS[tag], "", ""
            elif kind and (predicate := DESCRIBING.get((kind, scope), "")):
                text, notes, used = quoted, references and _notes(references), XREF
            elif xref:
                predicate, text, used = XREF, xref, LABEL
                notes = f"        <rdfs:label>{label}</rdfs:label>\n"
            elif other and (found := self._any_line(other)) is not None:
                rows += found
                continue
            else:
                return None
            line = f"        <{tags[predicate]}>{text}</{tags[predicate]}>\n"
            if notes:
                end = f"        <owl:annotatedTarget>{text}</owl:annotatedTarget>\n{notes}"
                rows.append((predicate, f'"{text}"', line, end, (predicate, used)))
            else:
                rows.append((predicate, f'"{text}"', line, "", (predicate,)))
        return self._assembled(subject, sorted(rows))

    def _assembled(self, subject: str, rows: list[_Row]) -> RdfXmlText | None:
        start = f"\n    <owl:Axiom>\n{self._line(_SOURCE, subject)}"
        texts: tuple[list[str], ...] = ([], [], [], [])
        used, previous, named = list[str](), "", self._named
        for predicate, _, line, end, predicates in rows:
            if line == previous:
                return None
            place, previous = predicate > SUBCLASS, line
            texts[place].append(line)
            if end:
                texts[place + 2].append(f"{start}{named(predicate)}{end}    </owl:Axiom>\n")
            used += predicates
        if _is_lossy(start):
            return None
        text, is_labelled = tuple(map("".join, texts)), LABEL in map(itemgetter(0), rows)
        return RdfXmlText(partial(tuple, text), _DECLARED, is_labelled, _shared(frozenset(used)))

    def _rows(self, line: str) -> list[_Row] | None:
        """By way of the general reader and writer."""
        tag, _, raw = line.partition(":")
        if tag == "relationship" and self._shared.metadata.isdisjoint(raw.split()[:1]):
            return []
        (said, notes, *_), *more = annotations(OBO, [(tag, raw)], self._shared.ids)
        if more or not isinstance(said, AnnotationAssertion):
            return None
        predicate, value = said.property, said.value
        pairs = [(predicate, value), *((key, value) for key, value, _ in notes)]
        if not all(map(self._is_plain, pairs)):
            return None
        own, *lines = [self._line(*pair) for pair in pairs]
        end = "".join([self._line(_TARGET, value), *lines]) if lines else ""
        return (
            None
            if _is_lossy(own + end)
            else [(predicate, str(value), own, end, tuple(dict(pairs)))]
        )

    def _is_plain(self, pair: tuple[str, str]) -> bool:
        return self._annotates(pair[0]) and (is_literal(pair[1]) or is_iri(pair[1]))

    def _is_usual(self, predicate: str) -> bool:
        is_free = not is_reserved(predicate) and predicate not in ONLY_IN_OBO
        return is_free and self._writer.has_prefix(predicate)

    def _line(self, predicate: str, value: str) -> str:
        return self._writer.property(predicate, value, " " * 8)


@lru_cache(10_000)
def _notes(references: str) -> str:
    values = sorted({f'{reference.strip()}"' for reference in references.split(",")} - {'"'})
    return "".join([f"        <oboInOwl:hasDbXref>{v[:-1]}</oboInOwl:hasDbXref>\n" for v in values])


def _is_lossy(text: str) -> bool:
    """The general way counts the characters that XML forbids."""
    return "\ufffd" in text


@lru_cache(1000)
def _shared(properties: frozenset[str]) -> frozenset[str]:
    """One copy of each set, since most classes use the same few properties."""
    return properties
