"""Decides implication from the semantics, by brute force. It shares no code with the product.

A *type* says of an individual which classes it is in, and how many successors it has by each role.
All 10,000 types are tried, as the bits of one integer. A type occurs in some model if it breaks no
constraint and each of its successors can have a type too: models may be infinite trees.

Descriptions are strings ("A", "(>= 2 p^-)", "not A", "bottom"), and an inclusion is a pair.
"""

import re
from functools import cache
from itertools import product

CLASSES = ["A", "B", "C", "D"]
PROPERTIES = ["p", "q"]
ROLES = [p + mark for p in PROPERTIES for mark in ("", "^-")]
NUMBERS = [1, 2, 3, 4]  # constraints use the first three

_TYPES = list(product(*[[0, 1]] * len(CLASSES), *[[0, *NUMBERS]] * len(ROLES)))
_ALL = (1 << len(_TYPES)) - 1


def inverse(role):
    return role.removesuffix("^-") if role.endswith("^-") else role + "^-"


def at_least(n, role):
    return f"(>= {n} {role})"


def parts(e):
    """The number and the role of a restriction; 1 and the name of a class."""
    found = re.fullmatch(r"\(>= (\d+) (.+)\)", e)
    return (int(found[1]), found[2]) if found else (1, e)


def term(e):
    return parts(e.removeprefix("not "))[1].removesuffix("^-")


@cache
def extension(e):
    if e.startswith("not "):
        return _ALL ^ extension(e[4:])
    if e == "bottom":
        return 0
    n, name = parts(e)
    column = [*CLASSES, *ROLES].index(name)
    return sum(1 << i for i, row in enumerate(_TYPES) if row[column] >= n)


def models(constraints):
    """The types that occur in models. Equivalent ontologies have the same."""
    alive = _ALL
    for e, f in constraints:
        alive &= ~extension(e) | extension(f)
    for role in ROLES * len(ROLES):
        if not alive & extension(at_least(1, inverse(role))):
            alive &= ~extension(at_least(1, role))
    return alive


def holds(alive, inclusion):
    return not alive & extension(inclusion[0]) & ~extension(inclusion[1])


def descriptions(terms, numbers=NUMBERS):
    restrictions = [at_least(n, r) for r in ROLES if term(r) in terms for n in numbers]
    return [c for c in CLASSES if c in terms] + restrictions


def inclusions(basics):
    rights = ["bottom", *basics, *(f"not {e}" for e in basics)]
    return [(e, f) for e in basics for f in rights if one_way((e, f)) == (e, f)]


def theory(constraints, terms=(*CLASSES, *PROPERTIES)):
    """All that the constraints imply over the terms."""
    alive = models(constraints)
    return {c for c in inclusions(descriptions(terms)) if holds(alive, c)}


def one_way(inclusion):
    """One spelling for e ⊑ ¬f and f ⊑ ¬e."""
    e, f = inclusion
    return (f[4:], f"not {e}") if f.startswith("not ") and f[4:] < e else inclusion


def description(spelled):
    """Without abbreviations."""
    spelled = re.sub(r"some (\S+)", r"(>= 1 \1)", spelled).replace("top", "not bottom")
    return re.sub(r"\(<= (\d+) ", lambda found: f"not (>= {int(found[1]) + 1} ", spelled)


def sides(line):
    e, f = re.split(r" (?:<=|==) (?!\d)", line)
    return description(e), description(f)


def read(lwo):
    """The terms and the constraints of .lwo text in the ASCII spelling."""
    terms, constraints = set(), []
    for line in lwo.splitlines():
        if line.startswith(("class ", "property ")):
            terms.update(line.partition(" ")[2].split(", "))
        elif line and not line.startswith("#"):
            e, f = sides(line)
            constraints += [(e, f), (f, e)] if " == " in line else [one_way((e, f))]
            terms.update({term(e), term(f)} - {"bottom"})
    return terms, constraints
