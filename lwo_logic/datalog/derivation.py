"""Why a row holds: its smallest derivation, read off relations that the rules have finished."""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from .program import Atom, Comparison, Row, Rule
from .relation import Relation

Fact = tuple[str, Row]
Binding = dict[str, int]


class Inference(NamedTuple):
    """One use of a rule, with the value of each of its variables."""

    rule: Rule
    binding: Binding
    conclusion: Fact
    premises: tuple[Fact, ...]


def derivation(
    goal: Fact, rules: Mapping[str, Sequence[Rule]], relations: Mapping[str, Relation]
) -> list[Inference]:
    """Each inference comes after those of its premises. A predicate without rules needs none.

    The rules have only positive atoms and != over variables.
    """
    inferences: list[Inference] = []
    users: dict[Fact, list[int]] = {goal: []}
    facts = [goal]
    for fact in facts:
        for inference in sorted(_inferences(fact, rules[fact[0]], relations), key=_premises):
            for premise in (p for p in inference.premises if p[0] in rules):
                if premise not in users:
                    facts.append(premise)
                users.setdefault(premise, []).append(len(inferences))
            inferences.append(inference)
    best = _smallest(inferences, users)
    needed = [goal]
    seen = {goal}
    for fact in needed:
        more = [p for p in dict.fromkeys(best[fact].premises) if p in best and p not in seen]
        needed += more
        seen.update(more)
    return [inference for fact, inference in best.items() if fact in seen]


def _premises(inference: Inference) -> tuple[Fact, ...]:
    return inference.premises


def _smallest(
    inferences: Sequence[Inference], users: Mapping[Fact, Sequence[int]]
) -> dict[Fact, Inference]:
    """Knuth's generalisation of Dijkstra's algorithm, which never goes round in a circle."""
    waiting = [sum(premise in users for premise in each.premises) for each in inferences]
    size = [1] * len(inferences)
    ready = [(1, i) for i, n in enumerate(waiting) if not n]
    best: dict[Fact, Inference] = {}
    while ready:
        cost, i = heappop(ready)
        if (fact := inferences[i].conclusion) in best:
            continue
        best[fact] = inferences[i]
        for user in users[fact]:
            size[user] += cost
            waiting[user] -= 1
            if not waiting[user]:
                heappush(ready, (size[user], user))
    return best


def _inferences(
    fact: Fact, rules: Sequence[Rule], relations: Mapping[str, Relation]
) -> Iterator[Inference]:
    for rule in rules:
        start = _bound(rule.head, fact[1], {})
        for binding in _matches(rule.atoms, start, relations) if start is not None else ():
            if not all(
                _differ(test, binding) for test in rule.body if isinstance(test, Comparison)
            ):
                continue
            rows = [tuple([binding[str(name)] for name in a.arguments]) for a in rule.atoms]
            premises = zip([atom.predicate for atom in rule.atoms], rows, strict=True)
            yield Inference(rule, binding, fact, tuple(premises))


def _differ(test: Comparison, binding: Binding) -> bool:
    assert test.operator == "!="
    return len({binding[str(name)] for name in test.arguments}) == 2


def _matches(
    atoms: Sequence[Atom], binding: Binding, relations: Mapping[str, Relation]
) -> Iterator[Binding]:
    def rows(atom: Atom) -> list[Row]:
        columns = tuple([i for i, name in enumerate(atom.arguments) if name in binding])
        values = tuple([binding[str(atom.arguments[i])] for i in columns])
        return relations[atom.predicate].matching(columns, values)

    if not atoms:
        yield binding
        return
    found, atom = min(((rows(atom), atom) for atom in atoms), key=lambda pair: len(pair[0]))
    for row in found:
        if (more := _bound(atom, row, binding)) is not None:
            yield from _matches([a for a in atoms if a is not atom], more, relations)


def _bound(atom: Atom, row: Row, binding: Binding) -> Binding | None:
    binding = dict(binding)
    pairs = zip(atom.arguments, row, strict=True)
    return binding if all(binding.setdefault(str(a), v) == v for a, v in pairs) else None
