"""Makes the values that each axiom needs. Their own constructors are three times slower."""

from ..model.descriptions import Concept
from ..model.document import Axiom, Reading
from ..model.inclusions import Inclusion
from ..model.proofs import Source
from ..model.statements import Blank, Statement

_new = tuple.__new__


def exact_inclusion(left: Concept, right: Concept) -> Reading:
    return _new(Reading, ((_new(Inclusion, (left, right)),), (), True, None))


def sourced(
    statement: Statement, reading: Reading, file: str, line: int, annotations: tuple[Blank, ...]
) -> Source:
    """The place of an axiom, with the axiom in it."""
    axiom = _new(Axiom, (statement, reading, file, line, annotations, None))
    return _new(Source, (file, line, axiom, False, ""))
