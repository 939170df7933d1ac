"""The closed search as text that clingo runs by itself."""

from collections.abc import Iterator

from ...model.names import Names
from ...model.values import literal_of
from .concepts import THINGS, VALUES, Atom
from .problem import Problem
from .solver import rules

_SHOWN = """
% What an answer set shows: the classes of each element, and the links.
#show.
#show in(X, C) : in(X, C), class(C).
#show edge(R, X, Y) : edge(R, X, Y), R > 0.
"""


def search_rules() -> str:
    return rules("page", "closed") + _SHOWN


def search_facts(problem: Problem, names: Names) -> Iterator[str]:
    """Names appear only in comments, each on one line, so they can never become rules."""
    concepts = problem.translation.concepts
    for c in sorted(c for c in problem.symbols if isinstance(c, int)):
        form = concepts.forms.get(c)
        is_class = (
            type(form) is Atom and isinstance(form.expression, str) and c not in (THINGS, VALUES)
        )
        text = {THINGS: "the things", VALUES: "the values"}.get(c) or names.expression(
            concepts.expression(c)
        )
        yield f"{f'class({c}).':24}% {text}" if is_class else f"% concept {c} is {text}"
    for (r,) in sorted(s for s in problem.symbols if isinstance(s, tuple) and s[0]):
        is_chain = not isinstance(concepts.properties[r], str)
        text = "the rest of a chain" if is_chain else names.role(concepts.as_role(r))
        yield f"% role {r} is {text}"
    for n, region in problem.regions(is_closed=True).items():
        yield f"% concept {n} is the values like {names.value(literal_of(region.values[0]))}"
    yield from problem.goal_lines()
    yield from problem.lines([*problem.facts, *problem.value_facts(is_closed=True)])
