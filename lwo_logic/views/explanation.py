"""An answer with its reasons, and proofs as trees."""

from collections.abc import Collection, Iterator
from pathlib import PurePath

from ..formats.structural.manchester import axiom_text
from ..model.axioms import Axiom
from ..model.inclusions import Constraint
from ..model.names import Names
from ..model.proofs import Note, Proof
from ..reasoner import Explanation
from .pen import ASCII, Json, Pen, aligned, indented
from .refutation import counter_model_json, counter_model_lines, doubt_lines

_MAX_INDENT = 120
_MAX_FOLDER = 12  # characters


def query_text(explanation: Explanation, names: Names) -> str:
    first, *others = explanation.inclusions
    if others == [first[::-1]]:
        return names.inclusion(first, "≡")
    return ", ".join(map(names.inclusion, explanation.inclusions))


def vacuity(query: Constraint, pen: Pen) -> str:
    e = pen.names.description(query.left)
    return f"holds only because {e} is empty, and what is empty is included in everything"


def explanation_lines(explanation: Explanation, pen: Pen) -> list[str]:
    answer = "yes" if explanation.implied else "no"
    lines = [f"{pen.verdict(answer)}: {query_text(explanation, pen.names)}"]
    lines += [pen.paint(f"It {vacuity(query, pen)}.", "warning") for query in explanation.vacuous]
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
    files = {step.source.file for step in proof.steps() if step.source}
    while stack:
        step, branch, trunk = stack.pop()
        conclusion = pen.names.inclusion((step.left, step.right))
        source = source_text(step.source, pen.names, files) if step.source else ""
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


def source_text(source: Axiom, names: Names, beside: Collection[str] = ()) -> str:
    place = source._replace(file=short_name(source.file, beside)).place
    if source.shorthand:
        written = source.shorthand[:_MAX_INDENT] + " ..." * bool(source.shorthand[_MAX_INDENT:])
        written = "".join(c if c.isprintable() else " " for c in written)
        return f"{place}: {written.translate(ASCII) if names.ascii else written}"
    return f"{place}: {axiom_text(source.statement, names)}" if not source.is_lwo else place


def short_name(file: str, beside: Collection[str] = ()) -> str:
    """A long path without its folders, but for those that tell it from the other files.

    >>> short_name("examples/apo.lwo"), short_name("/data/obo/2024/go.obo")
    ('examples/apo.lwo', 'go.obo')
    >>> short_name("/data/obo/2024/go.obo", ["/data/obo/2025/go.obo"])
    '2024/go.obo'
    """
    path = PurePath(file)
    if not path.is_absolute() and len(path.parts) <= 2 and len(str(path.parent)) <= _MAX_FOLDER:
        return file
    others = [PurePath(other).parts for other in beside if other != file]
    for n in range(1, len(path.parts)):
        if all(other[-n:] != path.parts[-n:] for other in others):
            return str(PurePath(*path.parts[-n:]))
    return file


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
        "vacuous": bool(explanation.vacuous),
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


def source_json(source: Axiom | None, names: Names) -> Json | None:
    if source is None:
        return None
    axiom = (source.shorthand or None) if source.is_lwo else axiom_text(source.statement, names)
    return {"file": source.file, "line": source.line or None, "axiom": axiom}


def outside_json(axiom: Axiom, names: Names) -> Json:
    text = axiom_text(axiom.statement, names)
    return {"axiom": text, "reading": axiom.approximation.verdict, "file": axiom.file}
