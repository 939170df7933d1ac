"""Proofs as trees, and counter-models in plain words."""

from collections.abc import Iterator

from ..formats.structural.manchester import axiom_text
from ..model.descriptions import BOTTOM, Description, Not
from ..model.names import Names, counted
from ..model.ontology import Ontology
from ..model.proofs import CounterModel, Kind, Note, Proof, Source
from ..reasoning.reasoner import Explanation
from .pen import Json, Pen, aligned, indented

PARTIAL = "this 'no' speaks of the lightweight part of the ontology; the rest might imply it"
_MAX_INDENT = 120


def is_exact(ontology: Ontology) -> bool:
    return not ontology.document.outside and not ontology.document.missing_imports


def query_text(explanation: Explanation, names: Names) -> str:
    first, *converse = explanation.inclusions
    return names.inclusion(first, "≡" if converse else "⊑")


def explanation_lines(explanation: Explanation, pen: Pen) -> list[str]:
    answer = "yes" if explanation.implied else "no"
    lines = [f"{pen.verdict(answer)}: {query_text(explanation, pen.names)}"]
    for proof in explanation.proofs:
        lines += ["", *proof_lines(proof, pen)]
    if explanation.counter_model:
        lines += ["", *counter_model_lines(explanation.counter_model, pen)]
        if not is_exact(explanation.ontology):
            lines += ["", pen.paint(f"Note: {PARTIAL}.", "warning")]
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
    stack = [(proof, "", "")]
    while stack:
        step, branch, trunk = stack.pop()
        conclusion = pen.names.inclusion((step.left, step.right))
        source = source_text(step.source, pen.names) if step.source else ""
        yield pen.prose(branch), conclusion, pen.prose(step.rule), source
        trunk = trunk[-_MAX_INDENT:]
        for i, premise in enumerate(reversed(step.premises)):
            stack.append(
                (premise, trunk + ("├─ " if i else "└─ "), trunk + ("│  " if i else "   "))
            )


def source_text(source: Source, names: Names) -> str:
    if not source.axiom:
        return source.place
    by_cases = " (true in each case of the union)" * source.by_cases
    return f"{source.place}: {axiom_text(source.axiom.statement, names)}{by_cases}"


def note_lines(note: Note, pen: Pen) -> list[str]:
    if not note.proof:
        return [pen.prose(note.text)]
    return [pen.prose(note.text) + ":", *indented(proof_lines(note.proof, pen))]


def counter_model_lines(model: CounterModel, pen: Pen) -> list[str]:
    e, f = model.refutes

    def inside(description: Description) -> str:
        return f"in {pen.names.description(description)}"

    claim = inside(e)
    if f != BOTTOM:
        claim += f" and also {inside(f.basic)}" if isinstance(f, Not) else f" and not {inside(f)}"
    lines = [f"There can be an individual x that is {claim}:"]
    for i, kind in enumerate(model.kinds):
        lines += indented(_kind_lines(i, kind, pen.names))
    others = "Every successor is a new individual. Nothing is" if model.kinds[1:] else "It is not"
    has = "or has any other successor" if model.kinds[1:] else "and has no successor"
    return [*lines, f"{others} in any other class, {has}."]


def _kind_lines(i: int, kind: Kind, names: Names) -> list[str]:
    who = f"each individual of kind {i}" if i else "x"
    facts = [f"is in {', '.join(map(names.term, kind.classes)) or 'no named class'}"]
    if kind.via:
        facts.append(f"has its parent as a successor by {names.role(kind.via.inverse)}")
    for role, number, to in kind.successors:
        more = "more " * (role.inverse == kind.via)
        facts.append(
            f"has {counted(number, more + 'successor')} by {names.role(role)}, of kind {to}"
        )
    return [f"{who} {facts[0]}", *indented(f"and {fact}" for fact in facts[1:])]


def explanation_json(explanation: Explanation, pen: Pen) -> Json:
    model = explanation.counter_model
    return {
        "query": query_text(explanation, pen.bare),
        "answer": "yes" if explanation.implied else "no",
        "exact": is_exact(explanation.ontology),
        "proofs": [proof_json(proof, pen) for proof in explanation.proofs],
        "counter_model": model and _counter_model_json(model, pen.bare),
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


def _counter_model_json(model: CounterModel, names: Names) -> Json:
    kinds = [
        {
            "via": names.role(kind.via) if kind.via else None,
            "classes": list(map(names.name, kind.classes)),
            "successors": [
                {"role": names.role(role), "number": number, "kind": to}
                for role, number, to in kind.successors
            ],
        }
        for kind in model.kinds
    ]
    return {"refutes": names.inclusion(model.refutes), "kinds": kinds}
