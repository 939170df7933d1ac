"""Ontologies with relations: random ones, the recorded ones, and the flat queries on them."""

import json
from typing import NamedTuple

from helpers import EX, owl
from hypothesis import strategies as st

from lwo_logic import Reasoner, parse
from lwo_logic.model.ontology import combined

CLASSES, PROPERTIES = "ABCDEF", "pqr"
HEAD = f"class {', '.join(CLASSES)}\nproperty {', '.join(PROPERTIES)}"


def roles(logic, properties=PROPERTIES):
    return [p + mark for p in properties for mark in ([""] if logic == "el" else ["", "^-"])]


def flat_queries(logic, terms=CLASSES + PROPERTIES):
    """As cases/relations/random.jsonl lists them."""
    classes, properties = ([t for t in own if t in terms] for own in (CLASSES, PROPERTIES))
    basics = [*classes, *(f"some {r}" for r in roles(logic, properties))]
    links = [f"some {r}. {b}" for r in roles(logic, properties) for b in classes]
    pairs = [(e, f) for e in basics for f in ("bottom", *basics, *links)]
    pairs += [(p, r) for p in properties for r in roles(logic, properties)]
    return [f"{e} <= {f}" for e, f in pairs if e != f]


def true_of(ontology, queries, engine="auto", effort="rules"):
    reasoner, queries = Reasoner(ontology, engine=engine, effort=effort), list(queries)
    answers = reasoner.implies_each([reasoner.vocabulary.query(q)[0] for q in queries])
    return {query for query, holds in zip(queries, answers, strict=True) if holds}


def recorded(shared, *logics):
    lines = (shared / "cases/relations/random.jsonl").read_text().splitlines()
    return [case for case in map(json.loads, lines) if case["logic"] in logics]


class Related(NamedTuple):
    logic: str
    lines: list

    @property
    def text(self):
        return "\n".join([HEAD, *self.lines])

    @property
    def ontology(self):
        return parse(self.text)

    def __repr__(self):
        return repr(self.text)


def description(random, logic, depth=2):
    luck, role = random.random(), random.choice(roles(logic))
    if luck < 0.5 or not depth:
        if logic == "mixed" and luck < 0.04:
            return f"(>= 2 {role})"
        return f"some {role}" if random.random() < 0.15 else random.choice(CLASSES)
    one, other = (description(random, logic, depth - 1) for _ in range(2))
    return f"some {role}. ({one})" if luck < 0.82 else f"{one} and {other}"


def line(random, logic):
    luck, (p, q, r) = random.random(), random.choices(roles(logic), k=3)
    left = description(random, logic, 0 if logic == "ql" else random.choice([0, 0, 1, 2]))
    if luck < 0.12:
        return f"{p} <= {q}"
    if luck < 0.27 and logic != "ql":
        return f"{p} o {q} {f'o {r} ' * (luck < 0.15)}<= {random.choice([p, q, r])}"
    if luck < 0.35:
        return f"{left} <= not ({description(random, logic, 0)})"
    if luck < 0.41:
        return f"some {p[0]}^- <= {description(random, logic, 1)}"
    if luck < 0.55 and logic != "ql":
        defined, genus, filler = random.choices(CLASSES, k=3)
        return f"{defined} == {genus} and some {p}. {filler}"
    return f"{left} <= {description(random, logic)}"


def related(random, logic):
    return Related(logic, [line(random, logic) for _ in range(random.randint(3, 11))])


def related_cases(*logics):
    return st.builds(related, st.randoms(use_true_random=True), st.sampled_from(logics))


def beside_a_union(source):
    """The .lwo text, and A ⊑ B ⊔ C ⊔ D."""
    union = owl("SubClassOf(:A ObjectUnionOf(:B :C :D))")
    return combined([union, parse(f"{source}\nprefix : <{EX}>")])


# Constraints, a query that follows, and a rule that its proof uses.
STEPS = [
    ("A <= some p. B; B <= C", "A <= some p. C", "successor"),
    ("A <= some p; some p^- <= B", "A <= some p. B", "successor"),
    ("A <= B; A <= some p. C; D == B and some p. C", "A <= D", "conjunction"),
    ("A <= some p. B; some p^- <= not B", "A <= bottom", "clash"),
    ("A <= (>= 3 p); p <= q^-", "A <= (>= 2 q^-)", "sub-property"),
    ("p <= q; q <= r^-", "p^- <= r", "path"),
    ("p o q <= r; r <= s", "q^- o p^- <= s^-", "path"),
    ("p <= q; q o q <= r", "p o p <= r", "any filler"),
    ("p o q o r <= s; A <= some p. (some q. (some r. B))", "A <= some s. B", "chain"),
    ("p o q o r <= s; A <= some r^-. (some q^-. (some p^-. B))", "A <= some s^-. B", "chain"),
    ("p o q <= r; some r <= B; A <= some p. (some q)", "A <= B", "chain"),
    ("p o q <= r; r o q <= s", "p o q o q <= s", "chain"),
    ("A and B <= C; C <= bottom", "A <= not B", "disjoint"),
]
# The same beside the union.
CASES = [
    ("B <= E; C <= E; D <= E", "A <= E"),
    ("B <= bottom; C <= E; D <= E", "A <= E"),
    ("E <= A; E <= not B; E <= not D", "E <= C"),
    ("B <= not E; C <= not F; D <= not F; G <= E; G <= F", "A <= not G"),
    ("B <= some p. E; C <= some p. E; D <= some p. F; F <= E", "A <= some p. E"),
]
