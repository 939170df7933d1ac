"""Any result as the text that the command line would print."""

from ..algebra.check import Findings
from ..algebra.diff import Diff
from ..errors import LwoError
from ..formats.lwo.printer import unparse
from ..model.descriptions import Side
from ..model.inclusions import Constraint, Inclusion, RoleInclusion
from ..model.ontology import Ontology
from ..model.proofs import Note, Proof
from ..reasoner import Explanation
from .changes import diff_lines
from .explanation import explanation_lines, note_lines, proof_lines
from .findings import findings_lines
from .pen import Pen
from .trace import Trace, trace_lines

Value = Ontology | Explanation | Findings | Diff | Trace | Note | Proof | Constraint | Side


def show(value: Value, within: Ontology | None = None, *, ascii: bool = False) -> str:
    """A note, a proof, an inclusion or a description gets its prefixes from `within`.

    >>> from lwo_logic import Reasoner, parse
    >>> print(show(Reasoner(parse("A ⊑ B\\nB ⊑ C", "abc.lwo")).explain("A ⊑ C")))
    yes: A ⊑ C
    <BLANKLINE>
    A ⊑ C     path
    ├─ A ⊑ B  stated  abc.lwo:1
    └─ B ⊑ C  stated  abc.lwo:2
    """
    pen = Pen(within or Ontology(), ascii)
    match value:
        case Ontology():
            return unparse(value, ascii).rstrip("\n")
        case Explanation():
            return "\n".join(explanation_lines(value, pen.of(value.ontology)))
        case Findings():
            return "\n".join(findings_lines(value, pen.of(value.ontology), None))
        case Diff():
            return "\n".join(diff_lines(value, pen))
        case Trace():
            return "\n".join(trace_lines(value, pen.of(value.ontology)))
        case Note():
            return "\n".join(note_lines(value, pen))
        case Proof():
            return "\n".join(proof_lines(value, pen))
        case Inclusion() | RoleInclusion():
            return pen.bare.inclusion(value)
        case _ if isinstance(value, Side):
            return pen.bare.description(value)
    raise LwoError(f"cannot show a {type(value).__name__}")
