"""Reads expect lines. They name terms as queries do, and so cannot pass by a slip in a name."""

import re
from collections.abc import Iterable

from ...errors import TextError
from ...model.axioms import lwo_axiom
from ...model.ontology import Ontology
from ...model.text import Expectation, Remark
from .faults import Fault
from .lines import Line, Syntax, split_comment
from .meaning import queries_in
from .queries import Asked, Vocabulary


def expectations(
    tests: Iterable[tuple[Line, Syntax]],
    ontology: Ontology,
    remarks: list[Remark],
    broken: list[str] | None,
) -> tuple[list[Expectation], list[Fault]]:
    """A term that is unknown is no error if one of the `broken` lines may have had it. None
    stands for a part that was not read at all, which may have had any."""
    vocabulary, found, faults = Vocabulary(ontology), list[Expectation](), list[Fault]()
    words = {word for text in broken or () for word in re.findall(r"\w+", text)}
    for line, tree in tests:
        answer, claim = tree.children
        text = split_comment(line.text)[0].strip()
        try:
            statements = Asked(line, vocabulary).statements(claim)
            found += [
                Expectation(
                    answer == "yes", (*queries_in(s),), lwo_axiom(s, line.file, line.number, text)
                )
                for s in statements
            ]
        except TextError as error:
            name = re.findall(r"\w+", error.cause.partition(";")[0])[-1:]
            may_exist = broken is None or words.issuperset(name)
            hiding = (r for r in remarks if r.term.endswith(f".{''.join(name)}"))
            if error.cause.startswith("unknown") and (remark := next(hiding, None)):
                error.cause = (
                    f"{error.cause.partition(';')[0]}; on line {remark.line}, {remark.cause}"
                )
            if not (error.cause.startswith("unknown") and may_exist):
                faults.append(Fault(line.number, error))
    return found, faults
