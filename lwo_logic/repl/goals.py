"""Raw Datalog goals against the rules, with terms by name: ?- path(mo:Label, X)."""

import re

from ..datalog.database import Database
from ..datalog.program import Atom, Expression, Program, Rule
from ..errors import LwoError
from ..model.descriptions import Compound, Description, Not, Role, basic, basics
from ..model.inclusions import Inclusion
from ..model.names import listed
from ..reasoning.facts import Nodes, rules
from ..reasoning.graph import ConstraintGraph
from ..reasoning.reasoner import Reasoner
from ..reasoning.tagged import rank_question
from ..syntax.lines import Line, Syntax
from ..syntax.queries import Asked
from ..views.pen import Pen
from .grammar import parsed

MAX_OPEN = 2000  # descriptions from which paths may start at once
_VARIABLE = re.compile(r"\?\w+|_|[A-Z]\d*")
_OF_OPERATIONS = {"kept_link", "vaguer", "closest_link", "detour", "wider_chain"}
Argument = Description | Role | int


def predicates() -> list[str]:
    """Those of the decision procedure; the others need the facts of an operation."""
    program = rules()
    elsewhere = {"kept", "fork", "omega", "omega_part", "omega_arc", "covered", "exit"}
    elsewhere |= {"kept_role", "kept_class"}
    elsewhere |= {"look_back", "offered", "watched", "needs", "joins", "pending", "seen"}
    return sorted(
        name
        for name in program.arity
        if name not in elsewhere | _OF_OPERATIONS
        if program.needs[name].isdisjoint({"kept", "fork", "exit"})
    )


def _sort(predicate: str, column: int) -> str:
    """The rules call a number N, I or J, and a role one of O to U."""
    atoms = (
        a for rule in rules().rules for a in (rule.head, *rule.atoms) if a.predicate == predicate
    )
    argument = next(atoms).arguments[column]
    if isinstance(argument, int) or argument in ("N", "I", "J"):
        return "number"
    return "role" if argument in tuple("OPQRSTU") else "node"


def answers(reasoner: Reasoner, line: Line, pen: Pen) -> list[str]:
    goal = _Goal(reasoner, line)
    ontology = reasoner.ontology
    named = [e for e in goal.constants.values() if not isinstance(e, Role | int)]
    omega = ontology.descriptions().union(*map(basics, named))
    # A compound constant needs the facts of both a left and a right, which e ⊑ e gives it.
    own = [Inclusion(e, e) for e in map(basic, named) if isinstance(e, Compound)]
    written = map(ontology.as_written, ontology.premises)
    graph = ConstraintGraph([*written, *own], omega, reasoner.graph.engine)
    body = [
        atom._replace(arguments=tuple(goal.value(str(a), graph.nodes) for a in atom.arguments))
        for atom in sorted(goal.atoms, key=lambda atom: atom.negated)
    ]
    shown = [name for name in goal.sorts if not name.startswith("_")]
    program = Program([*rules().rules, Rule(Atom("answer", tuple(shown) or (1,)), tuple(body))])
    rows = Database(program, graph.facts | _question(graph, body), graph.engine).ask("answer")
    if not rows or not shown:
        return [pen.verdict("yes" if rows else "no")]
    role = {-number: role.inverse for role, number in graph.nodes.role.items()}

    def text(name: str, value: int) -> str:
        if goal.sorts[name] == "node":
            return pen.names.description(graph.nodes.description(value))
        return pen.names.description(role[value]) if goal.sorts[name] == "role" else str(value)

    rows.sort(key=lambda row: [(value < 0, abs(value)) for value in row])
    return [
        ", ".join(f"{n} = {text(n, v)}" for n, v in zip(shown, row, strict=True)) for row in rows
    ]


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
            start = arguments[0] if _sort(predicate, 0) == "node" else "it"
            given.setdefault("context", set()).update((n,) for n in values(start) if n > 0)
    return {name: list(rows) for name, rows in given.items()}


class _Goal:
    """The atoms of a goal. Until nodes are numbered, each constant stands as a placeholder."""

    def __init__(self, reasoner: Reasoner, line: Line) -> None:
        self._vocabulary, self._line = reasoner.vocabulary, line
        self.sorts: dict[str, str] = {}
        self.constants: dict[str, Argument] = {}
        self.atoms = [self._atom(*literal.children) for literal in parsed(line, "goal").children]

    def _atom(self, negation: object, name: Syntax, *arguments: Syntax) -> Atom:
        if name not in predicates():
            raise self._line.error(
                f"unknown predicate; there are: {listed(predicates(), 99)}", name
            )
        if len(arguments) != rules().arity[name]:
            raise self._line.error(f"{name} takes {rules().arity[name]} argument(s)", name)
        values = (self._argument(a, _sort(name, i)) for i, a in enumerate(arguments))
        return Atom(str(name), tuple(values), bool(negation))

    def _argument(self, tree: Syntax, sort: str) -> str:
        word: Syntax = tree
        if not isinstance(tree, str):
            word = tree.children[0] if tree.data == "term" else ""
        if _VARIABLE.fullmatch(word) and not self._vocabulary.candidates(word):
            name = f"_{len(self.sorts)}" if word == "_" else word.lstrip("?")
            if self.sorts.setdefault(name, sort) != sort:
                raise self._line.error(f"{word} stands for a {self.sorts[name]} and a {sort}", word)
            return name
        meaning = Asked(self._line, self._vocabulary)
        value: Argument
        if sort == "node":
            value = meaning.description(tree)
        elif sort == "role" and word:
            value = Role(meaning.term(word, "property"))
        elif word.isascii() and word.isdigit() and len(word) < 10:
            value = int(word)
        else:
            raise self._line.error(f"expected a {sort} or a variable", word or None)
        self.constants[placeholder := f"#{len(self.constants)}"] = value
        return placeholder

    def value(self, argument: str, nodes: Nodes) -> Expression:
        constant = self.constants.get(argument)
        if constant is None or isinstance(constant, int):
            return argument if constant is None else constant
        if isinstance(constant, Role):
            return nodes.role[constant]
        return nodes.number[basic(constant)] * (-1 if isinstance(constant, Not) else 1)
