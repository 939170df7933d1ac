"""The report of `check`."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeVar

from ..algebra.check import Findings
from ..formats.structural.manchester import axiom_text
from ..model.descriptions import Basic, Inclusion, term
from ..model.document import Axiom
from ..model.names import bracketed, counted, listed
from ..model.ontology import Ontology
from .explanation import proof_json, proof_lines, source_json, source_text
from .pen import Json, Pen, aligned, indented

T = TypeVar("T")
MOST = 30


def sizes(ontology: Ontology) -> str:
    parts = {
        "class": ontology.classes,
        "property": ontology.properties,
        "constraint": ontology.constraints,
    }
    return ", ".join(counted(len(items), noun) for noun, items in parts.items())


def findings_lines(findings: Findings, pen: Pen, most: int | None = MOST) -> list[str]:
    ontology, names = findings.ontology, pen.names

    def section(title: str, items: Sequence[T], row: Callable[[T], tuple[str, str]]) -> list[str]:
        rows = aligned([row(item) for item in items[:most]])
        if len(rows) < len(items):
            rows.append(f"and {len(items) - len(rows):,} more; 'lwo check --all' lists them")
        return ["", pen.paint(title, "bold"), *indented(rows)] if items else []

    def redundant(constraint: Inclusion) -> tuple[str, str]:
        source = ontology.sources[constraint]
        place = source_text(source, names) if source else ""
        return names.inclusion(ontology.as_written(constraint)), pen.paint(place, "faint")

    def outside(axiom: Axiom) -> tuple[str, str]:
        return axiom_text(axiom.statement, names), ""

    lines = [sizes(ontology)]
    if not findings.empty:
        lines.append("No class or property is empty.")
    for root, proof, followers in findings.empty:
        name = names.term(term(root))
        lines += ["", pen.paint(f"{name} is empty (a root cause):", "bad")]
        lines += indented(proof_lines(proof, pen))
        if followers:
            others = listed([names.term(term(e)) for e in followers], most or len(followers))
            lines.append(f"  {others} {'are' if followers[1:] else 'is'} empty because of {name}")
    title = f"{counted(len(findings.redundant), 'redundant constraint')}, which reduce would drop:"
    lines += section(title, findings.redundant, redundant)
    if axioms := ontology.document.axioms:
        exact = len(axioms) - len(ontology.document.outside)
        lines += ["", f"{exact:,} of {counted(len(axioms), 'logical axiom')} taken exactly."]
    for verdict in ("weakened", "left out"):
        axioms = [axiom for axiom in ontology.document.outside if axiom.reading.verdict == verdict]
        lines += section(f"{len(axioms):,} {verdict}:", axioms, outside)
    missing = ontology.document.missing_imports
    return lines + section("Imports that were not read:", missing, lambda iri: (bracketed(iri), ""))


def findings_json(findings: Findings, pen: Pen) -> Json:
    ontology, names = findings.ontology, pen.bare
    verdicts = Counter(axiom.reading.verdict for axiom in ontology.document.axioms)

    def name(e: Basic) -> str:
        return names.name(term(e))

    return {
        "classes": len(ontology.classes),
        "properties": len(ontology.properties),
        "constraints": len(ontology.constraints),
        "empty": [
            {
                "term": name(root),
                "proof": proof_json(proof, pen),
                "followers": list(map(name, rest)),
            }
            for root, proof, rest in findings.empty
        ],
        "redundant": [
            {"constraint": names.inclusion(c), "source": source_json(ontology.sources[c], names)}
            for c in findings.redundant
        ],
        "axioms": {v.replace(" ", "_"): verdicts[v] for v in ("exact", "weakened", "left out")},
        "outside": [
            {"axiom": axiom_text(a.statement, names), "reading": a.reading.verdict, "file": a.file}
            for a in ontology.document.outside
        ],
        "missing_imports": list(ontology.document.missing_imports),
    }
