"""An answer with its reasons, and proofs as trees."""

from collections.abc import Iterator

from ..formats.structural.manchester import axiom_text
from ..model.document import Axiom
from ..model.names import Names
from ..model.proofs import Note, Proof, Source
from ..reasoning.reasoner import Explanation
from .pen import Json, Pen, aligned, indented
from .refutation import counter_model_json, counter_model_lines, doubt_lines

_MAX_INDENT = 120


def query_text(explanation: Explanation, names: Names) -> str:
    first, *others = explanation.inclusions
    if others == [first[::-1]]:
        return names.inclusion(first, "≡")
    return ", ".join(map(names.inclusion, explanation.inclusions))


def explanation_lines(explanation: Explanation, pen: Pen) -> list[str]:
    answer = "yes" if explanation.implied else "no"
    lines = [f"{pen.verdict(answer)}: {query_text(explanation, pen.names)}"]
    for proof in explanation.proofs:
        lines += ["", *proof_lines(proof, pen)]
    if not explanation.implied:
        doubts = [] if explanation.exact else doubt_lines(explanation, pen)
        lines += [pen.paint(line, "warning") for line in doubts]
        lines += ["", *counter_model_lines(explanation, pen)]
    return lines


def proof_lines(proof: Proof, pen: Pen) -> list[str]:
    return aligned(
        [
            (branch + conclusion, f"{pen.paint(rule, 'rule')}  {pen.paint(source, 'faint')}")
            for branch, conclusion, rule, source in proof_rows(proof, pen)
        ]
    )


def proof_rows(proof: Proof, pen: Pen) -> Iterator[tuple[str, str, str, str]]:
    """For each step: its branch of the tree, its conclusion, its rule, and where it was stated."""
    stack, seen = [(proof, "", "")], set()
    while stack:
        step, branch, trunk = stack.pop()
        conclusion = pen.names.inclusion((step.left, step.right))
        source = source_text(step.source, pen.names) if step.source else ""
        if step in seen and step.premises:  # or a proof could double at each step
            yield pen.prose(branch), conclusion, "as above", ""
            continue
        seen.add(step)
        yield pen.prose(branch), conclusion, pen.prose(step.rule), source
        trunk = trunk[-_MAX_INDENT:]
        for i, premise in enumerate(reversed(step.premises)):
            stack.append(
                (premise, trunk + ("├─ " if i else "└─ "), trunk + ("│  " if i else "   "))
            )


def source_text(source: Source, names: Names) -> str:
    if not source.axiom:
        return source.place
    return f"{source.place}: {axiom_text(source.axiom.statement, names)}"


def note_lines(note: Note, pen: Pen) -> list[str]:
    if not note.proof:
        return [pen.prose(note.text)]
    return [pen.prose(note.text) + ":", *indented(proof_lines(note.proof, pen))]


def explanation_json(explanation: Explanation, pen: Pen) -> Json:
    model = explanation.counter_model
    return {
        "query": query_text(explanation, pen.bare),
        "answer": "yes" if explanation.implied else "no",
        "exact": explanation.exact,
        "doubts": list(map(pen.prose, explanation.doubt.reasons)),
        "nearest": [axiom_text(a.statement, pen.bare) for a in explanation.doubt.nearest],
        "proofs": [proof_json(proof, pen) for proof in explanation.proofs],
        "counter_model": model and counter_model_json(model, pen.bare),
    }


def proof_json(proof: Proof, pen: Pen) -> list[Json]:
    """A flat list, conclusion first, so that no reader needs to recurse; premises are indices."""
    index = {step: i for i, step in enumerate(proof.steps())}
    return [
        {
            "conclusion": pen.bare.inclusion((step.left, step.right)),
            "rule": step.rule.replace("⊥", "bottom").replace("⊤", "top"),
            "premises": [index[premise] for premise in step.premises],
            "source": source_json(step.source, pen.bare),
        }
        for step in index
    ]


def source_json(source: Source | None, names: Names) -> Json | None:
    if source is None:
        return None
    axiom = axiom_text(source.axiom.statement, names) if source.axiom else None
    return {"file": source.file, "line": source.line or None, "axiom": axiom}


def outside_json(axiom: Axiom, names: Names) -> Json:
    text = axiom_text(axiom.statement, names)
    return {"axiom": text, "reading": axiom.reading.verdict, "file": axiom.file}
