"""Checks the JSON of `lwo explain --ascii`, step by step. It shares no code with the product."""

from itertools import pairwise

from oracle import at_least, description, inverse, one_way, parts, sides


def check(explanation, text):
    """Raises AssertionError unless the explanation settles its query on the .lwo text."""
    lines = {
        number: one_way(sides(line))
        for number, line in enumerate(text.splitlines(), 1)
        if " <= " in line
    }
    query = sides(explanation["query"])
    if explanation["answer"] == "yes":
        (proof,) = explanation["proofs"]
        check_proof(proof, query, lines)
    else:
        check_model(explanation["counter_model"]["kinds"], query, lines.values())


def negated(e):
    return e[4:] if e.startswith("not ") else f"not {e}"


def check_proof(steps, query, lines):
    assert sides(steps[0]["conclusion"]) == query
    for i, step in enumerate(steps):
        assert all(j > i for j in step["premises"])
        e, f = sides(step["conclusion"])
        premises = [sides(steps[j]["conclusion"]) for j in step["premises"]]
        match step["rule"], premises:
            case "stated", []:
                assert lines.get(step["source"]["line"]) == one_way((e, f))
            case "tautology", []:
                (n, one), (m, other) = parts(e), parts(f)
                assert (one == other and n >= m) or e == "bottom" or f == "not bottom"
            case "path", [first, *_, last]:
                assert (first[0], last[1]) == (e, f)
                assert all(a[1] == b[0] for a, b in pairwise(premises))
            case "dual", [premise]:
                assert premise == (negated(f), negated(e))
            case "clash", [(a, b), premise]:
                assert (a, f, premise) == (e, "bottom", (e, negated(b)))
            case "inverse", [premise]:
                role = parts(e)[1]
                assert (e, f) == (at_least(1, role), "bottom")
                assert premise == (at_least(1, inverse(role)), "bottom")
            case "bottom-node", [premise]:
                assert premise == (e, "bottom")
            case "top-node", [premise]:
                assert premise == (negated(f), "bottom")
            case _:
                raise AssertionError(f"no such rule: {step}")


def check_model(kinds, query, constraints):
    assert kinds[0]["via"] is None
    assert is_in(kinds[0], query[0]) and not is_in(kinds[0], query[1])
    for kind in kinds:
        assert all(kinds[s["kind"]]["via"] == s["role"] for s in kind["successors"])
        assert all(s["number"] > 0 for s in kind["successors"])
        assert all(is_in(kind, f) for e, f in constraints if is_in(kind, e))


def is_in(kind, e):
    e = description(e)
    if e.startswith("not "):
        return not is_in(kind, e[4:])
    if not e.startswith("("):
        return e in kind["classes"] and e != "bottom"
    n, role = parts(e)
    parent = kind["via"] == inverse(role)
    return parent + sum(s["number"] for s in kind["successors"] if s["role"] == role) >= n
