"""Semi-naive evaluation of a stratum, on either engine.

A row is *new* while its predicate has its turn, *recent* until that predicate's next turn, and
old from then on. Whatever follows from old rows alone is known already, so each rule is run once
for each of its premises that has recent rows, starting from those.

An engine can follow a rule that uses its own head once, so a turn takes such rules to their end.
A long path therefore costs one turn, and not one for each step.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count

from .engine import Engine
from .program import Atom, Rule, Sum, variables

MANY = 100_000  # rows; to hash fewer takes no time worth saving


def saturate(stratum: Mapping[str, Sequence[Rule]], engine: Engine) -> dict[str, int]:
    """Derive the predicates of a stratum, and return their sizes."""
    (first, rules), *others = stratum.items()
    if not others and all(_uses(rule, first) < 2 for rule in rules):
        return {first: engine.derive(tuple(rules))}
    sizes = dict.fromkeys(stratum, 0)
    recent: dict[str, tuple[str, int]] = {}  # the relation of the recent rows, and its size
    for round in count():
        for predicate, rules in stratum.items():
            new = f"{predicate} {round % 2}"
            variants = tuple(v for r in rules for v in _variants(r, new, recent, sizes, round == 0))
            known = predicate if sizes[predicate] else None
            are_few = sizes[predicate] > MANY + sum(size for _, size in recent.values()) * 10
            can_start = any(not v.recursive for v in variants)
            found = engine.derive(variants, known, are_few) if can_start else 0
            recent.pop(predicate, None)
            if found:
                engine.extend(predicate, new, afresh=not known)
                sizes[predicate] += found
                recent[predicate] = new, found
        if not recent:
            break
    return sizes


def _uses(rule: Rule, predicate: str) -> int:
    return sum(atom.predicate == predicate for atom in rule.atoms)


def _variants(
    rule: Rule,
    new: str,
    recent: Mapping[str, tuple[str, int]],
    sizes: Mapping[str, int],
    is_first: bool,
) -> Iterator[Rule]:
    """The forms of a rule that can give new rows now."""
    head = rule.head.predicate
    own = {
        i: x.predicate
        for i, x in enumerate(rule.body)
        if isinstance(x, Atom) and x.predicate in sizes
    }
    if is_first and not own:
        yield _variant(rule, None, "", new)
    sources = {i: recent[p] for i, p in own.items() if p in recent}
    if _uses(rule, head) == 1:
        sources = {i: source for i, source in sources.items() if own[i] != head}
    # Where all the rows of one premise are recent, starting from that one finds everything.
    whole = [i for i, (_, size) in sources.items() if size == sizes[own[i]]]
    starts = {i: sources[i][0] for i in whole[:1] or sources}
    starts |= {i: new for i, p in own.items() if p == head and _uses(rule, head) == 1}
    for i, source in starts.items():
        if all(sizes[other] for j, other in own.items() if j != i):
            yield _variant(rule, i, source, new)


@cache
def _variant(rule: Rule, start: int | None, source: str, new: str) -> Rule:
    """The rule with one premise read from `source`, and its conclusions put into `new`."""
    body = list(rule.body)
    if start is not None:
        first = body.pop(start)
        rest = [x for x in body if isinstance(x, Atom) and _only_joins(x)]
        tests = [x for x in body if x not in rest]
        body = [Atom(source, first.arguments)]
        while rest:  # next, the premise of which most is known; of equals, the one written first
            known = {name for literal in body for name in variables(literal.arguments)}
            best = max(rest, key=lambda atom: len(known.intersection(variables(atom.arguments))))
            rest.remove(best)
            body.append(best)
        body += tests
    return Rule(Atom(new, rule.head.arguments), tuple(body))


def _only_joins(atom: Atom) -> bool:
    return not atom.negated and not any(isinstance(argument, Sum) for argument in atom.arguments)
