"""The reports of `describe` and `find`, and the tree of the classes."""

import textwrap
from collections.abc import Iterator, Sequence

from ..explaining.citations import stated
from ..exploring.glance import Fact, Glance
from ..exploring.search import Match
from ..exploring.tree import ClassTree
from ..model.iris import BARE
from ..model.names import Names, bracketed, counted, quoted
from ..model.ontology import Ontology
from .pen import Json, Pen, aligned

MOST = 20  # of one section
_TREE = 200  # classes, which decide the depth of a tree that is given none
_WORDS = ("definition", "comment", "synonyms", "replaced by", "consider")


def in_words(glance: Glance, names: Names) -> dict[str, list[str]]:
    """The annotations by heading. Of texts in several languages, the English ones."""
    found: dict[str, list[str]] = {}
    for heading in _WORDS:
        own = [a for a in glance.annotations if a.kind.endswith(heading.removesuffix("s"))]
        if heading != "synonyms":
            own = [a for a in own if a.language[:2] in ("", "en")] or own
        if texts := [names.term(a.value) if a.is_iri else a.value for a in own]:
            found[heading] = list(dict.fromkeys(texts))
    if "definition" not in found and "comment" in found:  # as most vocabularies outside OBO have it
        found = {"definition": found.pop("comment"), **found}
    return found


def is_obsolete(glance: Glance) -> bool:
    return any(said.kind == "obsolete" for said in glance.annotations)


def fact_text(fact: Fact, names: Names) -> str:
    return names.description(fact.side) if fact.side else names.inclusion(fact.claim, fact.sign)


def glance_notes(glance: Glance) -> list[str]:
    notes = ["It is obsolete."] * is_obsolete(glance)
    if glance.emptiness:
        notes.append("It is empty, so everything follows of it; only what is stated is listed.")
    elif glance.doubts:
        notes.append(f"More may follow than is inferred here: {'; '.join(glance.doubts)}.")
    return notes


def glance_lines(glance: Glance, pen: Pen, most: int | None = MOST, advice: str = "") -> list[str]:
    names, label = pen.names, pen.names.labels.get(glance.iri)
    rows = [("label", "", _printable(label))] if label else []
    rows += [("IRI", "", bracketed(glance.iri))] * (not glance.iri.startswith(BARE))
    for heading, texts in in_words(glance, names).items():
        lines = [line for text in texts for line in textwrap.wrap(_printable(text), 84)]
        rows += [(heading * (not i), "", line) for i, line in enumerate(lines)]
    for heading, section in glance.sections.items():
        for origin, facts in section._asdict().items():
            texts = [fact_text(fact, names) for fact in facts[:most]]
            if len(texts) < len(facts):
                texts.append(f"and {len(facts) - len(texts):,} more{advice}")
            for i, text in enumerate(texts):
                is_first = not i and (origin == "stated" or not section.stated)
                rows.append((heading * is_first, origin * (not i) or " ", text))
    for i, axiom in enumerate(glance.outside[:most]):
        text = stated(axiom, names) + f"  ({axiom.reading})" * (axiom.reading != "exact")
        rows.append(("also" * (not i), "stated" * (not i) or " ", text))
    width = max((len(heading) for heading, _, _ in rows), default=0)
    return [
        f"{pen.paint(pen.bare.name(glance.iri), 'bold')}  {glance.kind}",
        *(pen.paint(pen.prose(note), "warning") for note in glance_notes(glance)),
        *(
            f"{heading:{width}}  {pen.paint(f'{origin:10}' * bool(origin), 'faint')}{text}"
            for heading, origin, text in rows
        ),
    ]


def _printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def glance_json(glance: Glance, pen: Pen) -> Json:
    names, words = pen.bare, in_words(glance, pen.bare)
    return {
        "term": names.name(glance.iri),
        "iri": glance.iri,
        "kind": glance.kind,
        "label": pen.names.labels.get(glance.iri),
        "definition": next(iter(words.get("definition", ())), None),
        "synonyms": words.get("synonyms", []),
        "obsolete": is_obsolete(glance),
        "empty": bool(glance.emptiness),
        "exact": not glance.doubts,
        **{
            origin: {
                heading.replace(" ", "_"): [fact_text(fact, names) for fact in section[i]]
                for heading, section in glance.sections.items()
                if section[i]
            }
            for i, origin in enumerate(("stated", "inferred"))
        },
    }


def match_remark(match: Match, ontology: Ontology) -> str:
    remarks = ["property"] * (match.iri in ontology.properties) + ["obsolete"] * match.is_obsolete
    return ", ".join(remarks + [f"synonym {quoted(match.synonym)}"] * bool(match.synonym))


def match_lines(matches: Sequence[Match], ontology: Ontology, pen: Pen) -> list[str]:
    def rest(match: Match) -> str:
        label, remark = ontology.labels.get(match.iri), match_remark(match, ontology)
        parts = quoted(label) if label else "", pen.paint(remark and f"({remark})", "faint")
        return "  ".join(filter(None, parts))

    return aligned([(pen.bare.name(match.iri), rest(match)) for match in matches])


def match_json(match: Match, ontology: Ontology, pen: Pen) -> Json:
    return {
        "term": pen.bare.name(match.iri),
        "iri": match.iri,
        "kind": "class" if match.iri in ontology.classes else "property",
        "label": ontology.labels.get(match.iri),
        "synonym": match.synonym or None,
        "obsolete": match.is_obsolete,
    }


def tree_lines(hierarchy: ClassTree, top: str | None, depth: int | None, pen: Pen) -> Iterator[str]:
    """Without a depth, as many levels as are quick to read. A class is opened only once."""
    tops = [top] if top else hierarchy.roots
    depth = _fitting(hierarchy, tops) if depth is None else depth
    stack, opened = [(iri, "", "", 0) for iri in reversed(tops)], set()
    while stack:
        iri, branch, trunk, level = stack.pop()
        size = hierarchy.size(iri)
        remarks = ["empty"] * (iri in hierarchy.empty)
        remarks += [f"{pen.prose('≡')} {pen.names.term(e)}" for e in hierarchy.equivalents(iri)[:3]]
        if size and (iri in opened or level == depth):
            remarks.append("as above" if iri in opened else f"+{size:,}")
        elif size:
            opened.update([iri, *hierarchy.equivalents(iri)])
            for i, child in enumerate(reversed(hierarchy.children(iri))):
                ends = ("├─ ", "│  ") if i else ("└─ ", "   ")
                stack.append((child, trunk + ends[0], trunk + ends[1], level + 1))
        remark = pen.paint(f"  ({', '.join(remarks)})" * bool(remarks), "faint")
        yield pen.prose(branch) + pen.names.term(iri) + remark
    if not top and hierarchy.obsolete:
        yield pen.paint(f"and {counted(len(hierarchy.obsolete), 'obsolete class')}", "faint")
    elif not tops:
        yield "no classes"


def _fitting(hierarchy: ClassTree, tops: Sequence[str]) -> int:
    level, depth, size = set(tops), 0, len(tops)
    while level and ((size := size + sum(map(hierarchy.size, level))) <= _TREE or not depth):
        level, depth = {child for iri in level for child in hierarchy.children(iri)}, depth + 1
    return depth
