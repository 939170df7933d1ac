"""The report of `check`."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeVar

from ..algebra.check import Failure, Findings
from ..formats.structural.manchester import axiom_text
from ..model.axioms import Axiom
from ..model.descriptions import Basic, term
from ..model.inclusions import Constraint
from ..model.names import Names, bracketed, counted, listed
from ..model.ontology import Ontology
from ..model.proofs import Note
from .explanation import (
    explanation_json,
    explanation_lines,
    outside_json,
    proof_json,
    proof_lines,
    source_json,
    source_text,
)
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


def decided(ontology: Ontology) -> str:
    missing = ontology.document.missing_imports
    rest = f", apart from {counted(len(missing), 'absent import')}" * bool(missing)
    return f"Consistent, and every class was decided{rest}."


def verdict(findings: Findings, names: Names) -> str:
    """Whether it is consistent, and whether every class was decided."""
    if findings.consistent is False:
        return "Inconsistent: nothing can satisfy all its axioms, so everything follows from it."
    if findings.complete:
        return decided(findings.ontology)
    why, undecided = "; ".join(findings.doubts), findings.undecided
    if not findings.consistent:
        return f"Cannot tell whether it is consistent: {why}."
    some = 0 < len(undecided) < len(findings.ontology.classes)
    about = f" about {listed([names.term(term(e)) for e in undecided])}" * some
    return f"Consistent. Cannot tell whether more follows{about}: {why}."


def _logic(findings: Findings) -> str:
    if beyond := len(findings.ontology.document.outside):
        return f"Logic: {findings.logic}, and {counted(beyond, 'axiom')} beyond it, for the search."
    return (
        f"Logic: {findings.logic}; "
        + {
            "lightweight": "answers in the paper's logic are exact.",
            "QL": "answers to flat queries are exact.",
            "EL": "answers to EL queries are exact.",
            "mixed": f"the rules need the search, since it has {findings.mixture}.",
        }[findings.logic]
    )


def warnings(findings: Findings, most: int | None = MOST) -> list[Note]:
    """For standard error, beside the report."""
    notes = findings.notes
    more = len(notes) - len(notes[:most])
    return notes[:most] + [Note(f"and {more:,} more; 'lwo check --all' lists them")] * bool(more)


def failure_lines(failure: Failure, pen: Pen) -> list[str]:
    """The answer that the query gets, and its proof or counter-model."""
    return [line for e in failure.explanations for line in explanation_lines(e, pen) if line]


def _test_lines(findings: Findings, pen: Pen, most: int | None) -> list[str]:
    text, failed, lines = findings.ontology.text, findings.failed, list[str]()
    if not text or not text.expectations:
        return []
    for failure in failed[:most]:
        source = failure.test.source
        title = f"{source.place}: failed: {pen.prose(source.shorthand)}"
        lines += ["", pen.paint(title, "bad"), *indented(failure_lines(failure, pen))]
    total, wrong = (
        {t.source.line for t in ts} for ts in (text.expectations, (f.test for f in failed))
    )
    summary = f"{counted(len(total), 'expect line')}: {len(total - wrong):,} passed"
    summary += f", {len(wrong):,} failed" * bool(wrong)
    summary += "; 'lwo check --all' shows every failure" * (len(failed[:most]) < len(failed))
    if unsure := sorted({test.source.line for test in findings.unsure} - wrong):
        places = listed(list(map(str, unsure)), most or len(unsure))
        summary += f"; cannot tell on line{'s' * len(unsure[1:2])} {places}"
    return [*lines, "", f"{summary}."]


def findings_lines(findings: Findings, pen: Pen, most: int | None = MOST) -> list[str]:
    ontology, names = findings.ontology, pen.names

    def section(title: str, items: Sequence[T], row: Callable[[T], tuple[str, str]]) -> list[str]:
        rows = aligned([row(item) for item in items[:most]])
        if len(rows) < len(items):
            rows.append(f"and {len(items) - len(rows):,} more; 'lwo check --all' lists them")
        return ["", pen.paint(title, "bold"), *indented(rows)] if items else []

    def redundant(constraint: Constraint) -> tuple[str, str]:
        source = ontology.source(constraint)
        place = source_text(source, names) if source else ""
        return names.inclusion(ontology.as_written(constraint)), pen.paint(place, "faint")

    def outside(axiom: Axiom) -> tuple[str, str]:
        return axiom_text(axiom.statement, names), ""

    lines = [pen.prose(verdict(findings, names)), sizes(ontology), pen.prose(_logic(findings))]
    if findings.inconsistency:
        return [pen.paint(lines[0], "bad"), lines[1], "", *proof_lines(findings.inconsistency, pen)]
    if not findings.empty:
        is_sure = findings.complete and not ontology.document.missing_imports
        lines.append(f"No class or property is {'empty' if is_sure else 'found to be empty'}.")
    for root, proof, followers in findings.empty:
        name = names.term(term(root))
        lines += ["", pen.paint(f"{name} is empty (a root cause):", "bad")]
        lines += indented(proof_lines(proof, pen))
        if followers:
            others = listed([names.term(term(e)) for e in followers], most or len(followers))
            lines.append(f"  {others} {'are' if followers[1:] else 'is'} empty because of {name}")
    lines += _test_lines(findings, pen, most)
    title = f"{counted(len(findings.redundant), 'redundant constraint')}, which reduce would drop:"
    lines += section(title, findings.redundant, redundant)
    if (size := ontology.document.size) and not ontology.text:
        exact = size - len(ontology.document.unread)
        lines += ["", f"{exact:,} of {counted(size, 'logical axiom')} taken exactly."]
    for reading in ("weakened", "left out"):
        axioms = [axiom for axiom in ontology.document.unread if axiom.reading == reading]
        lines += section(f"{len(axioms):,} {reading}:", axioms, outside)
    missing = ontology.document.missing_imports
    return lines + section("Imports that were not read:", missing, lambda iri: (bracketed(iri), ""))


def findings_json(findings: Findings, pen: Pen) -> Json:
    ontology, names = findings.ontology, pen.bare
    verdicts = Counter(axiom.reading for axiom in ontology.document.unread)
    verdicts["exact"] = ontology.document.size - len(ontology.document.unread)
    failed = {failure.test: failure.explanations for failure in findings.failed}

    def name(e: Basic) -> str:
        return names.name(term(e))

    return {
        "consistent": findings.consistent,
        "complete": findings.complete,
        "inconsistency": findings.inconsistency and proof_json(findings.inconsistency, pen),
        "undecided": list(map(name, findings.undecided)),
        "doubts": list(map(pen.prose, findings.doubts)),
        "classes": len(ontology.classes),
        "properties": len(ontology.properties),
        "constraints": len(ontology.constraints),
        "logic": findings.logic,
        "empty": [
            {
                "term": name(root),
                "proof": proof_json(proof, pen),
                "followers": list(map(name, rest)),
            }
            for root, proof, rest in findings.empty
        ],
        "redundant": [
            {"constraint": names.inclusion(c), "source": source_json(ontology.source(c), names)}
            for c in findings.redundant
        ],
        "axioms": {v.replace(" ", "_"): verdicts[v] for v in ("exact", "weakened", "left out")},
        "outside": [outside_json(axiom, names) for axiom in ontology.document.unread],
        "missing_imports": list(ontology.document.missing_imports),
        "expectations": [
            {
                "statement": test.source.shorthand,
                "line": test.source.line,
                "passed": test not in failed,
                "explanations": [explanation_json(e, pen) for e in failed.get(test, ())],
            }
            for test in (ontology.text.expectations if ontology.text else ())
        ],
        "warnings": [{"line": r.line, "message": r.cause} for r in findings.warnings],
    }
