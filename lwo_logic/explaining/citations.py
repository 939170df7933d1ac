"""The stated things that a proof rests on, in words."""

from collections.abc import Iterator

from ..formats.lwo.sentences import is_writable, sentences
from ..formats.structural.manchester import axiom_text
from ..model.axioms import Axiom
from ..model.names import Names
from ..model.proofs import Proof


def citations(proof: Proof, names: Names) -> Iterator[tuple[str, Axiom | None]]:
    if proof.argument:
        yield from ((stated(axiom, names), axiom) for axiom in proof.argument.axioms)
    for step in proof.steps():
        if step.rule == "stated":
            yield names.inclusion((step.left, step.right)), step.source


def stated(axiom: Axiom, names: Names) -> str:
    """As one line of .lwo, or else in the manner of the Manchester syntax."""
    lines = sentences(axiom.statement, names) if is_writable(axiom.statement) else []
    return lines[0] if len(lines) == 1 else axiom_text(axiom.statement, names)
