"""Answers raw Datalog goals against the rules, for someone who is learning them."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ..datalog.database import Database
from ..datalog.program import Atom, Expression, Program, Rule
from ..errors import LwoError
from ..model.descriptions import Compound, Description, Not, RolePath, basic, basics
from ..model.inclusions import Inclusion
from ..model.ontology import Ontology
from .facts import Nodes, rules
from .graph import ConstraintGraph
from .tagged import rank_question

MAX_OPEN = 2000  # descriptions from which paths may start at once
# The predicates of the decision procedure. The others need the facts of an operation.
_OFFERED = """
    across apart apart_by_cases asked at_least awaits below bottom bottom_node case
    case_excludes chain chain_start clash class_arc composition conjunction contested context
    description direct disjoint disjointness dual_arc either empty_class equivalent excludes
    existential found_arc gives holds implied inclusion indirect inherited_arc inner inverse
    involved involved_arc leading level link narrower near_superclass nested node open_pair
    opposite origin part path place placed plainly_apart plainly_covered query rank ranked_by
    regrouped rigid rival role role_arc role_inclusion rooted same_class secondary sought source
    stated_arc step_to strict_superclass subrole subtree successor superclass target
    tautological_arc top_node under up widest_apart within
"""
PREDICATES = _OFFERED.split()

Value = Description | RolePath | int


class GoalVariable(NamedTuple):
    name: str
    sort: str


class Subgoal(NamedTuple):
    predicate: str
    arguments: tuple[GoalVariable | Value, ...]
    negated: bool


@cache
def sorts(predicate: str) -> list[str]:
    """Whether each argument is a "node", a "role" or a "number"."""
    atoms = (a for rule in rules().rules for a in (rule.head, *rule.atoms))
    arguments = next(atom.arguments for atom in atoms if atom.predicate == predicate)
    # The rules call a number N, I or J, and a role one of O to U.
    return [
        "number"
        if isinstance(a, int) or a in tuple("NIJ")
        else "role"
        if a in tuple("OPQRSTU")
        else "node"
        for a in arguments
    ]


def solutions(
    ontology: Ontology, goal: Sequence[Subgoal], shown: Sequence[GoalVariable], engine: str
) -> list[list[Value]]:
    """The values of the shown variables, for each way in which the goal holds."""
    arguments = [a for subgoal in goal for a in subgoal.arguments]
    named = [e for e in arguments if not isinstance(e, GoalVariable | RolePath | int)]
    omega = ontology.descriptions().union(*map(basics, named))
    # A compound constant needs the facts of both a left and a right, which e ⊑ e gives it.
    own = [Inclusion(e, e) for e in map(basic, named) if isinstance(e, Compound)]
    written = map(ontology.as_written, ontology.premises)
    graph = ConstraintGraph([*written, *own], omega, engine)
    body = [
        Atom(predicate, tuple(_numbered(a, graph.nodes) for a in arguments), negated)
        for predicate, arguments, negated in sorted(goal, key=lambda subgoal: subgoal.negated)
    ]
    head = Atom("answer", tuple(variable.name for variable in shown) or (1,))
    program = Program([*rules().rules, Rule(head, tuple(body))])
    rows = Database(program, graph.facts | _question(graph, body), graph.engine).ask("answer")
    rows.sort(key=lambda row: [(value < 0, abs(value)) for value in row])
    role = {-number: role.inverse for role, number in graph.nodes.role.items()}

    def value(variable: GoalVariable, number: int) -> Value:
        if variable.sort == "node":
            return graph.nodes.description(number)
        return role[number] if variable.sort == "role" else number

    return [list(map(value, shown, row)) for row in rows]


def _numbered(argument: GoalVariable | Value, nodes: Nodes) -> Expression:
    if isinstance(argument, GoalVariable):
        return argument.name
    if isinstance(argument, int):
        return argument
    if isinstance(argument, RolePath):
        return nodes.role[argument]
    return nodes.number[basic(argument)] * (-1 if isinstance(argument, Not) else 1)


def _question(graph: ConstraintGraph, body: list[Atom]) -> dict[str, list[tuple[int, ...]]]:
    """Start the rules' walks wherever the goal can need them."""
    every = [node for (node,) in graph.facts["description"]]

    def values(argument: Expression, signed: bool = False) -> list[int]:
        if isinstance(argument, int):
            return [argument]
        if len(every) > MAX_OPEN:
            raise LwoError(f"the ontology is too large to try every term for {argument}; name one")
        return every + [-node for node in every] * signed

    given: dict[str, set[tuple[int, ...]]] = {"asked": set(), "target": set(), "query": set()}
    for predicate, arguments, _ in body:
        needs = rules().needs[predicate]
        if "level" in needs:
            for name, rows in rank_question(graph).items():
                given.setdefault(name, set()).update(rows)
        elif "target" in needs:
            given["target"].update((node,) for node in values(arguments[-1]))
        elif predicate in ("implied", "query"):
            lefts, rights = values(arguments[0]), values(arguments[1], signed=True)
            if len(lefts) * len(rights) > 50 * MAX_OPEN:
                raise LwoError("the ontology is too large to try every query; name one side")
            given["query"].update((e, f) for e in lefts for f in rights if e > 0)
        elif "asked" in needs:
            starts = arguments if predicate in ("equivalent", "disjoint") else arguments[:1]
            given["asked"].update((node,) for a in starts for node in values(a) if node > 0)
        if "context" in needs and (graph.find_arcs or "query" not in needs):
            start = arguments[0] if sorts(predicate)[0] == "node" else "it"
            given.setdefault("context", set()).update((n,) for n in values(start) if n > 0)
    return {name: list(rows) for name, rows in given.items()}
