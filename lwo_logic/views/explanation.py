"""An answer with its reasons, and proofs as trees."""

from collections.abc import Collection, Iterator
from pathlib import PurePath

from ..explaining.citations import stated
from ..formats.structural.manchester import axiom_text
from ..model.axioms import Axiom
from ..model.inclusions import Constraint
from ..model.names import Names, counted
from ..model.proofs import Argument, Note, Proof
from ..reasoner import Explanation
from .argument import letters, line_rows, lines_json
from .pen import ASCII, Json, Pen, aligned, indented
from .refutation import counter_model_json, counter_model_lines, doubt_lines
from .world import world_json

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


def verdict(explanation: Explanation) -> str:
    return "yes" if explanation.implied else "no" if explanation.exact else "cannot tell"


def explanation_lines(explanation: Explanation, pen: Pen) -> list[str]:
    lines = [f"{pen.verdict(verdict(explanation))}: {query_text(explanation, pen.names)}"]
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
    if proof.argument:
        yield from _argument_rows(proof, proof.argument, pen)
        return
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


def _argument_rows(
    proof: Proof, argument: Argument, pen: Pen
) -> Iterator[tuple[str, str, str, str]]:
    axioms, names = argument.axioms, pen.names
    files = {axiom.file for axiom in axioms}
    yield (
        "",
        names.inclusion((proof.left, proof.right)),
        f"by search, from {counted(len(axioms), 'axiom')}",
        "",
    )
    for letter, axiom in zip(letters(), axioms, strict=False):
        yield (
            f"{letter} ",
            stated(axiom, names),
            "stated",
            axiom._replace(file=short_name(axiom.file, files)).place,
        )
    if argument.lines:
        yield "", "A counter-example would lead to a clash:", "", ""
    else:
        yield "", "The argument has too many cases to show.", "", ""
    yield from ((*row, "") for row in line_rows(argument, names))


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
    model, world = explanation.counter_model, explanation.counter_example
    return {
        "query": query_text(explanation, pen.bare),
        "answer": "yes" if explanation.implied else "no",
        "exact": explanation.exact,
        "vacuous": bool(explanation.vacuous),
        "doubts": list(map(pen.prose, explanation.doubt.reasons)),
        "nearest": [axiom_text(a.statement, pen.bare) for a in explanation.doubt.nearest],
        "proofs": [proof_json(proof, pen) for proof in explanation.proofs],
        "counter_model": model and counter_model_json(model, pen.bare),
        "counter_example": world and world_json(world, pen.bare),
    }


def proof_json(proof: Proof, pen: Pen) -> list[Json]:
    """A flat list, conclusion first, so that no reader needs to recurse; premises are indices."""
    if proof.argument:
        return _argument_json(proof, proof.argument, pen.bare)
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


def _argument_json(proof: Proof, argument: Argument, names: Names) -> list[Json]:
    first = {
        "conclusion": names.inclusion((proof.left, proof.right)),
        "rule": "search",
        "premises": list(range(1, len(argument.axioms) + 1)),
        "source": None,
        "argument": lines_json(argument, names),
    }
    return [first] + [
        {
            "conclusion": stated(a, names),
            "rule": "stated",
            "premises": [],
            "source": source_json(a, names),
        }
        for a in argument.axioms
    ]


def source_json(source: Axiom | None, names: Names) -> Json | None:
    if source is None:
        return None
    axiom = source.shorthand or (None if source.is_lwo else axiom_text(source.statement, names))
    return {"file": source.file, "line": source.line or None, "axiom": axiom}


def outside_json(axiom: Axiom, names: Names) -> Json:
    text = axiom_text(axiom.statement, names)
    return {"axiom": text, "reading": axiom.reading, "file": axiom.file}
