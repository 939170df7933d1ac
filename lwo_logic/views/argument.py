"""An argument by cases, as numbered lines."""

from collections.abc import Iterator
from itertools import count
from string import ascii_lowercase

from ..model import statements as st
from ..model.descriptions import BOTTOM
from ..model.expressions import ComplementOf
from ..model.names import Names
from ..model.proofs import Argument, Line


def letters() -> Iterator[str]:
    """(a) to (z), then (aa) and so on."""
    return (f"({letter * n})" for n in count(1) for letter in ascii_lowercase)


def line_rows(argument: Argument, names: Names) -> Iterator[tuple[str, str, str]]:
    """For each line: its number with its indent, its fact, and its reason."""
    letter = dict(zip(map(id, argument.axioms), letters(), strict=False))
    width = len(str(len(argument.lines)))
    for n, line in enumerate(argument.lines, 1):
        premises = ", ".join(map(str, line.premises))
        reason = [f"from {premises}"] * bool(premises)
        reason += [f"by {letter[id(line.axiom)]}"] if line.axiom else []
        if line.rule in ("suppose", "case"):
            reason = [
                "supposed"
                if line.rule == "suppose"
                else "a case" + f" of {premises}" * bool(premises)
            ]
        elif line.rule == "successor":
            reason = [f"needed by {premises}"]
        elif line.rule == "values":
            reason.append("by the datatypes")
        fact = "case: " * (line.rule == "case") + fact_text(line, names)
        yield (
            f"{n:{width}}  {'  ' * (line.depth - (line.rule == 'case'))}",
            fact,
            " ".join(reason) or "always",
        )


def fact_text(line: Line, names: Names) -> str:
    match line.fact:
        case st.ClassAssertion(ComplementOf(e), str(x)):
            return f"{names.value(x)} is not in {names.expression(e)}"
        case st.ClassAssertion(e, str(x)):
            return f"{names.value(x)} " + (
                "cannot exist" if e == BOTTOM else f"is in {names.expression(e)}"
            )
        case st.PropertyAssertion(p, str(x), str(y)):
            return f"{names.role(p)}({names.value(x)}, {names.value(y)})"
        case st.AmongIndividuals((str(x), str(y))):
            sign = "=" if isinstance(line.fact, st.SameIndividual) else names.symbol["≠"]
            return f"{names.value(x)} {sign} {names.value(y)}"
    return "clash"


def lines_json(argument: Argument, names: Names) -> list[dict[str, object]]:
    """Premises are indices into this list, and an axiom is the index of its step in the proof."""
    index = {id(axiom): i for i, axiom in enumerate(argument.axioms, 1)}
    return [
        {
            "fact": fact_text(line, names),
            "rule": line.rule,
            "premises": [n - 1 for n in line.premises],
            "axiom": index.get(id(line.axiom)),
            "depth": line.depth,
        }
        for line in argument.lines
    ]
