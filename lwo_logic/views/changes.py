"""The report of `diff`."""

from collections.abc import Iterator
from typing import NamedTuple

from ..algebra.diff import Diff, Only
from ..formats.structural.manchester import axiom_text
from ..model.descriptions import terms
from ..model.document import Axiom
from ..model.inclusions import Constraint, constraint
from ..model.names import quoted
from ..model.ontology import combined_vocabulary
from ..reasoning.reasoner import Reasoner
from ..syntax.printer import statements
from .explanation import outside_json, proof_json, proof_lines, source_json
from .pen import Json, Pen, indented

OUTSIDE = "outside the logic, so compared as written"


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
        source = only.ontology.sources.get(inclusion) if by_axiom else None
        axiom = source.axiom if source else None
        key = axiom.statement if axiom else inclusion
        first = found.get(key)
        found[key] = first._replace(more=True) if first else Change(inclusion, sign, axiom, False)
    return list(found.values())


def remark(change: Change, pen: Pen) -> str:
    """The axiom if it says more than the line does, or else the labels of opaque names."""
    if change.axiom and (change.more or not change.axiom.reading.exact):
        return axiom_text(change.axiom.statement, pen.names)
    if any(map(pen.names.label, terms(*change.inclusion))):
        return pen.labels.inclusion(change.inclusion, change.sign)
    return ""


def pen_for(diff: Diff, pen: Pen) -> Pen:
    return pen.of(combined_vocabulary([diff.gained.ontology, diff.lost.ontology]))


def diff_lines(diff: Diff, pen: Pen, explain: str | None = None) -> Iterator[str]:
    """`explain` names the engine that is to prove each change."""
    pen = pen_for(diff, pen)
    for mark, style, only in (("-", "bad", diff.lost), ("+", "good", diff.gained)):
        for keyword, iris in (("class", only.classes), ("property", only.properties)):
            for iri in iris:
                label = f" {quoted(text)}" if (text := pen.names.label(iri)) else ""
                yield f"{pen.paint(mark, style)} {keyword} {pen.bare.name(iri)}{label}"
        reasoner = Reasoner(only.ontology, engine=explain) if explain and only.inclusions else None
        for change in changes(only, not diff.all):
            comment = f"  # {text}" if (text := remark(change, pen)) else ""
            line = pen.bare.inclusion(change.inclusion, change.sign) + pen.paint(comment, "faint")
            yield f"{pen.paint(mark, style)} {line}"
            if reasoner:
                both = [change.inclusion, constraint(*change.inclusion[::-1])]
                for inclusion in both[: 1 + (change.sign == "≡")]:
                    yield from indented(proof_lines(reasoner.proof(inclusion), pen), 4)
        for axiom in only.outside:
            comment = pen.paint(f"  # {OUTSIDE}", "faint")
            yield f"{pen.paint(mark, style)} {axiom_text(axiom.statement, pen.names)}{comment}"


def diff_json(diff: Diff, pen: Pen, explain: str | None = None) -> Json:
    pen = pen_for(diff, pen)

    def side(only: Only) -> Json:
        reasoner = Reasoner(only.ontology, engine=explain) if explain else None
        constraints = [
            {
                "constraint": pen.bare.inclusion(c),
                "source": source_json(only.ontology.sources.get(c), pen.bare),
                **({"proof": proof_json(reasoner.proof(c), pen)} if reasoner else {}),
            }
            for c in only.inclusions
        ]
        return {
            "classes": list(map(pen.bare.name, only.classes)),
            "properties": list(map(pen.bare.name, only.properties)),
            "constraints": constraints,
            "outside": [outside_json(axiom, pen.bare) for axiom in only.outside],
        }

    return {"lost": side(diff.lost), "gained": side(diff.gained)}
