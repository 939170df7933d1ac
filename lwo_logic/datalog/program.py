"""Rule programs: their text, their parts, and the order in which to evaluate them."""

import ast
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..errors import LwoError

Row = tuple[int, ...]
Facts = Mapping[str, Collection[Row]]
Operand = str | int  # a variable or a constant

_SIGNS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Eq: "=", ast.NotEq: "!="},
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
}


class Sum(NamedTuple):
    left: Operand
    sign: str
    right: Operand


Expression = Operand | Sum


class Atom(NamedTuple):
    predicate: str
    arguments: tuple[Expression, ...]
    negated: bool = False


class Comparison(NamedTuple):
    operator: str
    arguments: tuple[Expression, Expression]


class Rule(NamedTuple):
    """Engines join the body from left to right, so its order is its query plan."""

    head: Atom
    body: tuple[Atom | Comparison, ...]
    name: str = ""

    @property
    def atoms(self) -> list[Atom]:
        return [literal for literal in self.body if isinstance(literal, Atom)]

    @property
    def recursive(self) -> bool:
        return any(atom.predicate == self.head.predicate for atom in self.atoms)


class Program:
    """Rules in strata. Predicates that depend on each other share one, and may not negate it."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.rules = tuple(rules)
        self.definitions: dict[str, list[Rule]] = {}
        self.arity: dict[str, int] = {}
        for rule in self.rules:
            _check(rule)
            self.definitions.setdefault(rule.head.predicate, []).append(rule)
            for predicate, arguments, _ in (rule.head, *rule.atoms):
                if self.arity.setdefault(predicate, len(arguments)) != len(arguments):
                    raise LwoError(f"{predicate} has arity {self.arity[predicate]}")
        self._premises = {
            name: {atom.predicate for rule in own for atom in rule.atoms}
            for name, own in self.definitions.items()
        }
        # For each predicate, all that it depends on, itself included.
        self.needs = {name: self._needed_by(name) for name in self.arity}
        self.stratum: dict[str, tuple[str, ...]] = {}
        for name in self.definitions:
            if name not in self.stratum:
                *others, _ = self._premises_first(name, {name})
                self.stratum |= dict.fromkeys([name, *others], (name, *others))
        for rule in self.rules:
            name = rule.head.predicate
            own = [atom for atom in rule.atoms if atom.predicate in self.stratum[name]]
            if any(atom.negated for atom in own):
                raise LwoError(f"{name} may depend on itself, but not under 'not'")
            if any(isinstance(argument, Sum) for atom in own for argument in atom.arguments):
                raise LwoError(f"{name} may depend on itself, but not by way of a sum")

    def _needed_by(self, name: str) -> set[str]:
        found = [name]
        for predicate in found:
            found += self._premises.get(predicate, set()).difference(found)
        return set(found)

    def _premises_first(self, name: str, met: set[str]) -> Iterator[str]:
        """The stratum, in an order that takes new rows all the way round it in one round."""
        for premise, _, _ in (atom for rule in self.definitions[name] for atom in rule.atoms):
            if premise not in met and name in self.needs[premise]:
                met.add(premise)
                yield from self._premises_first(premise, met)
        yield name


def variables(expressions: Iterable[Expression]) -> Iterator[str]:
    for expression in expressions:
        parts = expression[::2] if isinstance(expression, Sum) else [expression]
        yield from (part for part in parts if isinstance(part, str))


def _check(rule: Rule) -> None:
    if not isinstance(rule.body[0], Atom) or rule.body[0].negated:
        raise LwoError("the first literal must be a positive atom")
    bound: set[str] = set()
    for literal in (*rule.body, rule.head):
        binds = isinstance(literal, Atom) and not literal.negated and literal is not rule.head
        needed = [a for a in literal.arguments if isinstance(a, Sum) or not binds]
        if unbound := sorted(set(variables(needed)) - bound):
            raise LwoError(f"{unbound[0]} must first occur in a positive atom further left")
        bound.update(variables(literal.arguments))


def parse_rules(text: str) -> list[Rule]:
    """Stratified Datalog over integers, a subset of clingo's.

    A comment that starts with a word in [brackets] names the next rule. With a comma in place of
    :- a rule is a tuple in Python, whose parser is ready at once.

    >>> parse_rules("dual(-F, -E) :- arc(E, F), E != F.")[0].head.arguments[0]
    Sum(left=0, sign='-', right='F')
    """
    rules = []
    for source in re.findall(r"(?:%.*+|[^.%])++", text):
        name = re.search(r"%\s*\[([^]]*)\]", source)
        code = re.sub(r"(?<![<>!])=", "==", re.sub("%.*", "", source)).replace(":-", ",")
        if code.strip():
            head, *body = _read(ast.parse(f"({code},)", mode="eval").body)
            rules.append(Rule(head, tuple(body), name[1] if name else ""))
    return rules


def _read(node: ast.expr) -> Any:
    match node:
        case ast.Name(variable):
            return variable
        case ast.Constant(int(number)):
            return number
        case ast.Call(ast.Name(predicate), arguments):
            return Atom(predicate, tuple(map(_read, arguments)))
        case ast.UnaryOp(ast.Not(), atom):
            return _read(atom)._replace(negated=True)
        case ast.UnaryOp(ast.USub(), operand):
            return Sum(0, "-", _read(operand))
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            return Sum(_read(left), _SIGNS[type(sign)], _read(right))
        case ast.Compare(left, [sign], [right]):
            return Comparison(_SIGNS[type(sign)], (_read(left), _read(right)))
        case ast.Tuple(literals):
            return list(map(_read, literals))
    raise LwoError(f"not Datalog: {ast.unparse(node)}")
