"""How the rules beyond the paper derived a query: each rule by its name, with its substitution."""

from collections.abc import Iterator
from typing import NamedTuple

from ..datalog.derivation import Fact, derivation
from ..datalog.relation import Relation
from .facts import BOTTOM_NODE, rules
from .graph import ConstraintGraph
from .questions import Question

# The predicates whose rows need a reason. All others are facts, or only steer the work.
_EXPLAINED = (
    *("holds", "awaits", "link", "found_arc", "step_to", "gives"),
    *("in_member", "case_excludes", "apart"),
)
# Why a node became a context is no part of a proof.
_STEERING = ("successor", "case")


class RuleUse(NamedTuple):
    rule: str
    values: dict[str, int]  # of its variables
    conclusion: Fact
    # Its derived premises, each under its variables as the rule has them, such as "X F".
    premises: dict[str, Fact]


def derivations(graph: ConstraintGraph, question: Question) -> Iterator[list[RuleUse]]:
    """The smallest derivation of the question's one query, and of its left being empty, as far as
    there are any. Each use of a rule comes after those that give its premises."""
    explained = {
        name: [rule for rule in rules().definitions[name] if rule.name not in _STEERING]
        for name in _EXPLAINED
    }
    names = sorted({a.predicate for own in explained.values() for r in own for a in r.atoms})
    relations = dict(zip(names, map(Relation, graph.answer(names, question)), strict=True))
    holds = relations["holds"]
    relations["context"] = Relation((x,) for x, f in holds.rows if x == f)
    ((start, end),) = question.pairs
    for goal in dict.fromkeys([(start, end), (start, BOTTOM_NODE)]):
        if holds.matching((0, 1), goal):
            yield [
                RuleUse(
                    rule.name,
                    binding,
                    conclusion,
                    {
                        " ".join(map(str, atom.arguments)): premise
                        for atom, premise in zip(rule.atoms, premises, strict=True)
                        if atom.predicate in explained
                    },
                )
                for rule, binding, conclusion, premises in derivation(
                    ("holds", goal), explained, relations
                )
            ]
