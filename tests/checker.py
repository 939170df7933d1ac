"""Checks the JSON of `lwo explain --ascii`, step by step. It shares no code with the product."""

import re
from itertools import pairwise, product

from notation import BOTTOM, both, conjuncts, inverse, is_a, mirrored, negated, roles, sides, some


def check(explanation, text):
    """Raises AssertionError unless the explanation settles its query on the .lwo text.

    The text declares its properties, if it has inclusions between them.
    """
    properties = set(", ".join(re.findall(r"(?m)^property (.*)", text)).split(", "))
    lines = {
        number: [sides(line), sides(line)[::-1]] if " == " in line else [sides(line)]
        for number, line in enumerate(text.splitlines(), 1)
        if " <= " in line or " == " in line
    }

    def is_of_roles(inclusion):
        return any(is_a("roles", side) or side in properties for side in inclusion)

    query, stated = sides(explanation["query"]), [c for line in lines.values() for c in line]
    if explanation["answer"] == "yes":
        (proof,) = explanation["proofs"]
        assert sides(proof[0]["conclusion"]) == query
        check_proof(proof, lines | {None: stated}, is_of_roles)
        return
    model = Model(explanation["counter_model"]["kinds"], filter(is_of_roles, stated))
    for e, f in (c for c in stated if not is_of_roles(c)):
        assert model.extension(e) <= model.extension(f)
    if is_of_roles(query):
        assert model.pairs(roles(query[0])) - model.pairs(roles(query[1]))
    else:
        assert 0 in model.extension(query[0]) - model.extension(query[1])


def check_proof(steps, lines, is_of_roles):
    for i, step in enumerate(steps):
        assert all(j > i for j in step["premises"])
        e, f = sides(step["conclusion"])
        premises = [sides(steps[j]["conclusion"]) for j in step["premises"]]
        if step["rule"] != "stated":
            assert follows(step["rule"], premises, e, f), step
        elif is_of_roles((e, f)):
            cited = lines.get(step["source"]["line"], ())
            assert any((roles(e), roles(f)) in both_ways(c) for c in cited), step
        else:
            # The checker has an OWL file only as its .lwo twin, whose lines are others.
            line = None if step["source"].get("axiom") else step["source"]["line"]
            assert {(e, f), (negated(f), negated(e))} & set(lines.get(line, ()))


def both_ways(inclusion):
    chain, head = map(roles, inclusion)
    return [(chain, head), (mirrored(chain), mirrored(head))]


def follows(rule, premises, e, f):
    match rule, premises:
        case "tautology", []:
            if is_a("min", f) and (is_a("min", e) or is_a("some", e)):
                n, role = e[1:] if is_a("min", e) else (1, e[1])
                return role == f[2] and n >= f[1]
            return e == BOTTOM or f == negated(BOTTOM) or conjuncts(f) <= conjuncts(e)
        case "path", [first, *_, last]:
            return (first[0], last[1]) == (e, f) and all(
                a[1] == b[0] for a, b in pairwise(premises)
            )
        case "dual", [premise]:
            return premise == (negated(f), negated(e))
        case "clash", [(a, b), premise]:
            return (a, f, premise) == (e, BOTTOM, (e, negated(b)))
        case "inverse", [premise]:
            return e[:2] == ("min", 1) and (premise, f) == ((some([inverse(e[2])]), BOTTOM), BOTTOM)
        case "bottom-node", [premise]:
            return premise == (e, BOTTOM)
        case "top-node", [premise]:
            return premise == (negated(f), BOTTOM)
        case "conjunction", [_, _, *_]:
            return all(a == e for a, _ in premises) and both(*(b for _, b in premises)) == f
        case "disjoint", [premise]:
            return premise == (both(e, negated(f)), BOTTOM)
        case "successor", [(a, b)] if is_a("some", e) or e[:2] == ("min", 1):
            role, known = (e[1], conjuncts(e[2])) if is_a("some", e) else (e[2], set())
            wanted = BOTTOM if b == BOTTOM else some([role], b)
            return conjuncts(a) <= known | {some([inverse(role)])} and f == wanted
        case "sub-property" | "chain", [premise]:
            return any(by_roles(chain, role, e, f) for chain, (role,) in both_ways(premise))
        case "any filler", [premise]:
            return premise == (some(roles(e), "?Z"), some(roles(f), "?Z"))
        case "cases" | "other case", [_, _, *_]:
            return by_truth_table(premises, (e, f))
    return False


def by_roles(chain, role, e, f):
    if is_a("some", f):
        return f[1] == role and e == some(chain, f[2])
    counted = len(chain) == 1 and is_a("min", e) and (e[2], f) == (chain[0], ("min", e[1], role))
    return counted or (e, f) == (some(chain), some([role]))


def by_truth_table(premises, conclusion):
    def atoms(e):
        if is_a("and", e) or is_a("or", e):
            return set().union(*map(atoms, e[1]))
        return atoms(e[1]) if is_a("not", e) else {e}

    def value(e, true):
        if is_a("and", e) or is_a("or", e):
            return (all if is_a("and", e) else any)(value(part, true) for part in e[1])
        return not value(e[1], true) if is_a("not", e) else e != BOTTOM and true[e]

    names = list(set().union(*(atoms(e) for c in (*premises, conclusion) for e in c)))
    for row in product((False, True), repeat=len(names)):
        true = dict(zip(names, row, strict=True))
        *given, wanted = (not value(e, true) or value(f, true) for e, f in (*premises, conclusion))
        if all(given) and not wanted:
            return False
    return True


class Model:
    """Each kind as one individual, with the pairs that the inclusions between roles add.

    A number above 1 is counted in the tree that the kinds unfold to.
    """

    def __init__(self, kinds, role_inclusions):
        self.kinds, self._pairs = kinds, {}
        self._inclusions = [way for c in role_inclusions for way in both_ways(c)]
        assert kinds[0]["via"] is None
        for i, kind in enumerate(kinds):
            for successor in kind["successors"]:
                assert successor["number"] > 0
                assert kinds[successor["kind"]]["via"] == successor["role"]
                self._add(self._role(successor["role"]), {(i, successor["kind"])})
        while any([self._add(role, self.pairs(chain)) for chain, (role,) in self._inclusions]):  # noqa: C419
            pass

    def _role(self, text):
        return text.removesuffix("^-"), text.endswith("^-")

    def _add(self, role, pairs):
        new = pairs - self._pairs.setdefault(role, set())
        self._pairs[role] |= new
        self._pairs.setdefault(inverse(role), set()).update((y, x) for x, y in new)
        return new

    def pairs(self, chain):
        found = {(i, i) for i in range(len(self.kinds))}
        for role in chain:
            found = {
                (x, z) for x, y in found for start, z in self._pairs.get(role, ()) if y == start
            }
        return found

    def _count(self, kind, role):
        narrower = [role]
        for wide in narrower:
            narrower += [
                c[0]
                for c, head in self._inclusions
                if head == [wide] and not c[1:] and c[0] not in narrower
            ]
        parent = kind["via"] and inverse(self._role(kind["via"])) in narrower
        own = (s["number"] for s in kind["successors"] if self._role(s["role"]) in narrower)
        return bool(parent) + sum(own)

    def extension(self, e):
        everything = set(range(len(self.kinds)))
        match e:
            case "not", inner:
                return everything - self.extension(inner)
            case "and", parts:
                return set.intersection(*map(self.extension, parts))
            case "some", role, filler:
                return {x for x, y in self.pairs([role]) if y in self.extension(filler)}
            case "min", 1, role:
                return {x for x, _ in self.pairs([role])}
            case "min", n, role:
                return {i for i in everything if self._count(self.kinds[i], role) >= n}
        return {i for i in everything if e != BOTTOM and e in self.kinds[i]["classes"]}
