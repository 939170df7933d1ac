"""Compiles the rules of one predicate to SQL. The columns of every relation are c0, c1, …"""

from functools import cache

from .program import Atom, Comparison, Expression, Rule, Sum


@cache
def compiled(rules: tuple[Rule, ...], known: str | None = None, late: bool = False) -> str:
    """A query for the least fixpoint of the rules, which all have the same predicate as head.

    The rows of `known` are left out at each step of a recursion, or if `late`, after the last.

    >>> from lwo_logic.datalog.program import parse_rules
    >>> print(compiled(tuple(parse_rules("p(-X) :- q(X), not r(X)."))))
    SELECT DISTINCT * FROM (SELECT (0 - t0.c0) AS c0 FROM "q" t0 ANTI JOIN "r" t1 ON t1.c0 = t0.c0)
    """
    name = rules[0].head.predicate
    base = " UNION ALL ".join(_select(rule) for rule in rules if not rule.recursive)
    step = " UNION ALL ".join(_select(rule) for rule in rules if rule.recursive)
    columns = ", ".join(f"c{i}" for i in range(len(rules[0].head.arguments)))
    unknown = f' ANTI JOIN "{known}" USING ({columns})' if known else ""
    if not step:
        return f"SELECT DISTINCT * FROM ({base}){unknown}"
    if known:
        base = f"SELECT * FROM ({base}){unknown}"
        step = step if late else f"SELECT * FROM ({step}){unknown}"
    recursion = f'WITH RECURSIVE "{name}" AS (({base}) UNION ({step})) SELECT * FROM "{name}"'
    return recursion + unknown * late


def _select(rule: Rule) -> str:
    bound: dict[str, str] = {}

    def value(expression: Expression) -> str:
        if isinstance(expression, Sum):
            return f"({value(expression.left)} {expression.sign} {value(expression.right)})"
        return bound[expression] if isinstance(expression, str) else f"{expression:d}"

    def conditions(atom: Atom, table: str) -> list[str]:
        found = []
        for i, argument in enumerate(atom.arguments):
            if isinstance(argument, str) and argument not in bound:
                bound[argument] = f"{table}.c{i}"
            else:
                found.append(f"{table}.c{i} = {value(argument)}")
        return found

    joins: list[str] = []
    filters: list[str] = []
    for i, literal in enumerate(rule.body):
        if isinstance(literal, Comparison):
            filters.append(f" {literal.operator} ".join(map(value, literal.arguments)))
            continue
        table, on = f'"{literal.predicate}" t{i}', conditions(literal, f"t{i}")
        if not joins:
            joins.append(table)
            filters += on
        else:
            joins.append(f"{'ANTI ' * literal.negated}JOIN {table} ON {' AND '.join(on) or 'true'}")
    columns = ", ".join(f"{value(a)} AS c{i}" for i, a in enumerate(rule.head.arguments))
    where = f" WHERE {' AND '.join(filters)}" if filters else ""
    return f"SELECT {columns} FROM {' '.join(joins)}{where}"
