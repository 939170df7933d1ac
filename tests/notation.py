"""Reads the ASCII spelling of .lwo, for the checker. It shares no code with the product.

A description is a class name, or a tuple: ("not", e), ("min", n, role), ("some", role, e),
("and", parts) or ("or", members). A role is a name and whether it is inverted, and a side that
can only be of roles is ("roles", role, …).
"""

import re

BOTTOM = "bottom"


def negated(e):
    return e[1] if e[0] == "not" and isinstance(e, tuple) else ("not", e)


def is_a(kind, e):
    return isinstance(e, tuple) and e[0] == kind


def inverse(role):
    return role[0], not role[1]


def conjuncts(e):
    return set(e[1]) if is_a("and", e) else {e}


def both(*descriptions):
    parts = set().union(*map(conjuncts, descriptions))
    return ("and", frozenset(parts)) if len(parts) > 1 else parts.pop()


def some(roles, filler=None):
    for role in reversed(roles):
        filler = ("min", 1, role) if filler is None else ("some", role, filler)
    return filler


def roles(side):
    return [(side, False)] if isinstance(side, str) else list(side[1:])


def mirrored(chain):
    return [inverse(role) for role in reversed(chain)]


def sides(line):
    """The two sides of an inclusion or an equivalence."""
    tokens = re.findall(r"<=|>=|==|\^-|<[^\s<>]*>|[\w:?-]+|\S", line)[::-1]

    def take(*expected):
        return tokens.pop() if tokens and tokens[-1] in expected else None

    def role():
        return tokens.pop(), bool(take("^-"))

    def side():
        if tokens[-2:-1] not in (["^-"], ["o"]):
            return description()
        chain = [role()]
        while take("o"):
            chain.append(role())
        return "roles", *chain

    def description():
        parts, word = [operand()], None
        while found := take("and", "or"):
            parts, word = [*parts, operand()], found
        return ("or", frozenset(parts)) if word == "or" else both(*parts)

    def operand():
        if take("not"):
            return negated(operand())
        if take("some"):
            return some([role()], operand() if take(".") else None)
        if not take("("):
            return ("not", BOTTOM) if take("top") else tokens.pop()
        if sign := take(">=", "<="):
            n = int(tokens.pop())
            e = ("min", n, role()) if sign == ">=" else ("not", ("min", n + 1, role()))
        else:
            e = description()
        assert take(")")
        return e

    left = side()
    assert take("<=", "==")
    right = side()
    assert not tokens
    return left, right
