"""The class tree, the page of a term, and what a search or a half-typed query finds."""

from collections.abc import Iterable
from itertools import islice

from ..errors import LwoError
from ..exploring.glance import Fact
from ..exploring.search import last_word
from ..formats.structural.manchester import axiom_text
from ..model.iris import BARE
from ..model.names import Iris, Labels, Names, quoted
from ..model.ontology import Ontology
from ..views.pen import Json, Pen
from ..views.term import fact_text, glance_notes, in_words, match_remark
from .sheets import Sheet

PAGE = 200  # classes under one parent, matches, or facts under one heading
COMPLETIONS = 8


def _term(iri: str, names: Names) -> Json:
    """What to call a term, and what to put beside that."""
    label, name = names.labels.get(iri), names.name(iri)
    if isinstance(names, Iris):
        return {"iri": iri, "text": iri, "aside": ""}
    is_labelled = label and (isinstance(names, Labels) or names.label(iri))
    return {
        "iri": iri,
        "text": label if is_labelled else name,
        "aside": name if is_labelled else "",
    }


class _Linking(Names):
    """Leaves a gap for each term, so that the page can make it a link."""

    def __init__(self, ontology: Ontology) -> None:
        super().__init__(ontology.prefixes, None, False, ontology.ambiguous)
        self.iris: list[str] = []

    def term(self, iri: str) -> str:
        self.iris.append(iri)
        return f"\0{len(self.iris) - 1}\0"

    def parts(self, fact: Fact, names: Names) -> list[str | Json]:
        pieces = fact_text(fact, self).split("\0")
        return [_term(self.iris[int(p)], names) if i % 2 else p for i, p in enumerate(pieces)]


def classes(sheet: Sheet, parent: str, start: int, through: str, names: Names) -> Json:
    """A page of the roots or of a class's children; a longer one if that brings `through`."""
    hierarchy = sheet.hierarchy
    own = hierarchy.children(parent) if parent else hierarchy.roots
    end = max(start + PAGE, own.index(through) + 1 if through in own else 0)
    return {
        "classes": [
            _term(iri, names) | {"size": hierarchy.size(iri), "empty": iri in hierarchy.empty}
            for iri in own[start:end]
        ],
        "more": len(own[end:]),
        "obsolete": 0 if parent else len(hierarchy.obsolete),
    }


def matches(sheet: Sheet, text: str, names: Names) -> Json:
    found = sheet.explorer.search.find(text)
    rows = [_term(m.iri, names) | {"remark": match_remark(m, sheet.ontology)} for m in found[:PAGE]]
    return {"matches": rows, "more": len(found[PAGE:])}


def term_page(sheet: Sheet, iri: str, most: int, pen: Pen) -> Json:
    ontology, names = sheet.ontology, pen.names
    if iri not in ontology.terms:
        raise LwoError("this ontology has no such term")
    way = sheet.hierarchy.way_to(iri) if iri in sheet.hierarchy.classes else []
    glance, linking = sheet.explorer.glance(iri), _Linking(ontology)

    def facts(own: Iterable[Fact]) -> list[Json]:
        return [
            {
                "parts": linking.parts(f, names),
                "whole": linking.parts(f._replace(side=None), names),
                "query": pen.bare.inclusion(f.claim, f.sign),
            }
            for f in islice(own, most)
        ]

    return {
        "iri": "" if iri.startswith(BARE) else iri,
        "name": pen.bare.name(iri),
        "label": ontology.labels.get(iri, ""),
        "kind": glance.kind,
        "way": way,
        "notes": glance_notes(glance),
        "emptiness": glance.emptiness and pen.bare.inclusion(glance.emptiness),
        "words": list(in_words(glance, names).items()),
        "sections": [
            {"heading": heading, "more": sum(len(own[most:]) for own in section)}
            | {origin: facts(own) for origin, own in section._asdict().items()}
            for heading, section in glance.sections.items()
        ],
        "outside": [axiom_text(axiom.statement, names) for axiom in glance.outside],
    }


def completions(sheet: Sheet, text: str, names: Names) -> Json:
    """A serial number is completed to its label, if only one term has that."""
    word, vocabulary = last_word(text), sheet.reasoner.vocabulary

    def spelling(iri: str) -> str:
        label = quoted(sheet.ontology.labels.get(iri, ""))
        is_wanted = word.startswith('"') or sheet.ontology.names.label(iri)
        return label if is_wanted and vocabulary.candidates(label) == [iri] else names.name(iri)

    found = islice(sheet.explorer.search.starting(word), COMPLETIONS) if word else ()
    return {"word": word, "terms": [_term(i, names) | {"spelling": spelling(i)} for i in found]}
