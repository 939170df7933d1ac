"""The report of `diff`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..algebra.diff import Diff, Only
from ..explaining.citations import stated
from ..formats.lwo.printer import statements
from ..formats.structural.manchester import axiom_text
from ..model.annotations import TermAnnotation
from ..model.axioms import Axiom
from ..model.descriptions import BOTTOM, Chain, Compound, terms
from ..model.inclusions import Constraint, constraint
from ..model.iris import is_standard
from ..model.names import counted, quoted
from ..model.ontology import combined_vocabulary
from ..model.opaque import queries_of
from ..model.structure import iris
from ..reasoner import Reasoner
from .explanation import outside_json, proof_json, proof_lines, source_json
from .pen import Json, Pen, indented

AS_WRITTEN = "compared as written"


def beyond(axiom: Axiom) -> str:
    """The remark on an axiom that is more than its constraints."""
    is_asked = axiom.reading == "exact" and queries_of(axiom.statement) is not None
    return "" if is_asked else AS_WRITTEN


class Change(NamedTuple):
    """One line of a diff: an inclusion or an equivalence, and whether its axiom gave more."""

    inclusion: Constraint
    sign: str
    axiom: Axiom | None
    more: bool


def changes(only: Only, by_axiom: bool) -> list[Change]:
    """By axiom, an OWL axiom has one line, however many constraints it gives."""
    found: dict[object, Change] = {}
    for inclusion, sign in statements(set(only.inclusions)):
        source = only.ontology.source(inclusion) if by_axiom else None
        axiom = source if source and not source.is_lwo else None
        key = axiom.statement if axiom else inclusion
        first = found.get(key)
        found[key] = first._replace(more=True) if first else Change(inclusion, sign, axiom, False)
    return list(found.values())


def remark(change: Change, pen: Pen) -> str:
    """The axiom if it says more than the line does, or else the labels of opaque names."""
    if change.axiom and (change.more or not change.axiom.approximation.exact):
        return axiom_text(change.axiom.statement, pen.names)
    if any(map(pen.names.label, terms(*change.inclusion))):
        return pen.labels.inclusion(change.inclusion, change.sign)
    return ""


def pen_for(diff: Diff, pen: Pen) -> Pen:
    return pen.of(combined_vocabulary([diff.gained.ontology, diff.lost.ontology]))


class ReportLine(NamedTuple):
    """One line of the report, without its mark."""

    term: str  # that it is about
    text: str
    remark: str = ""
    proof: Sequence[str] = ()


def entries(only: Only, by_axiom: bool, pen: Pen, explain: str | None) -> Iterator[ReportLine]:
    """`explain` names the engine that is to prove each change."""
    for keyword, found in (("class", only.classes), ("property", only.properties)):
        for iri in found:
            label = f" {quoted(text)}" if (text := pen.names.label(iri)) else ""
            yield ReportLine(iri, f"{keyword} {pen.bare.name(iri)}{label}")
    reasoner = Reasoner(only.ontology, engine=explain) if explain and only.inclusions else None
    for change in changes(only, by_axiom):
        c, proof = change.inclusion, list[str]()
        if reasoner:
            for each in [c, constraint(*c[::-1])] if change.sign == "≡" else [c]:
                proof += proof_lines(reasoner.proof(each), pen)
        yield ReportLine(
            _subject(change), pen.bare.inclusion(c, change.sign), remark(change, pen), proof
        )
    for axiom in only.outside:
        named = (iri for iri in iris(axiom.statement) if not is_standard(iri))
        yield ReportLine(next(named, ""), stated(axiom, pen.names), beyond(axiom))
    for a in only.annotations:
        yield ReportLine(a.term, f"{a.kind} {pen.bare.name(a.term)} {_value(a, pen)}".rstrip())


def _subject(change: Change) -> str:
    """The term on the left; for half of a definition, the class that is defined."""
    e, f = change.inclusion
    if isinstance(e, Compound) and isinstance(f, str) and f != BOTTOM:
        return f
    return min(terms(f if isinstance(e, Chain) else e), default="")


def _value(a: TermAnnotation, pen: Pen) -> str:
    if a.is_iri or a.kind == "obsolete":
        return pen.names.term(a.value) if a.is_iri else ""
    return quoted(a.value) + f"@{a.language}" * bool(a.language)


def diff_lines(diff: Diff, pen: Pen, explain: str | None = None) -> Iterator[str]:
    pen = pen_for(diff, pen)
    for mark, style, only in (("-", "bad", diff.lost), ("+", "good", diff.gained)):
        for entry in entries(only, not diff.all, pen, explain):
            comment = pen.paint(f"  # {entry.remark}", "faint") if entry.remark else ""
            yield f"{pen.paint(mark, style)} {entry.text}{comment}"
            yield from indented(entry.proof, 4)


def counts(only: Only) -> dict[str, int]:
    return {
        "class": len(only.classes),
        "property": len(only.properties),
        "constraint": len(only.inclusions),
        "other axiom": len(only.outside),
        "annotation": len(only.annotations),
    }


def summary(diff: Diff) -> str:
    lost, gained = (
        ", ".join(counted(n, noun) for noun, n in counts(only).items() if n) or "nothing"
        for only in (diff.lost, diff.gained)
    )
    return f"lost {lost}; gained {gained}"


def diff_json(diff: Diff, pen: Pen, explain: str | None = None) -> Json:
    pen = pen_for(diff, pen)

    def side(only: Only) -> Json:
        reasoner = Reasoner(only.ontology, engine=explain) if explain else None
        constraints = [
            {
                "constraint": pen.bare.inclusion(c),
                "source": source_json(only.ontology.source(c), pen.bare),
                **({"proof": proof_json(reasoner.proof(c), pen)} if reasoner else {}),
            }
            for c in only.inclusions
        ]
        return {
            "classes": list(map(pen.bare.name, only.classes)),
            "properties": list(map(pen.bare.name, only.properties)),
            "constraints": constraints,
            "outside": [outside_json(axiom, pen.bare) for axiom in only.outside],
            "annotations": [
                {
                    "term": pen.bare.name(a.term),
                    "kind": a.kind,
                    "value": pen.bare.name(a.value) if a.is_iri else a.value,
                    "language": a.language or None,
                }
                for a in only.annotations
            ],
        }

    return {"lost": side(diff.lost), "gained": side(diff.gained)}
