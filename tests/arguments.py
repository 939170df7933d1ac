"""Checks an argument by cases, line by line, with none of the product's reasoning.

A step is right if its premises, its axiom and the opposite of its conclusion cannot hold together
of the few elements that they name. A small propositional program decides that.
"""

from itertools import product

import clingo
from semantics import TOP, XSD, Interpretation, both, conditions, negated, normal

from lwo_logic.model import expressions as ex
from lwo_logic.model import statements as st

SAMPLES = [f'"{n}"^^<{XSD}integer>' for n in range(-200, 200)] + [
    '"a"',
    '"b"',
    f'"0.5"^^<{XSD}decimal>',
]
SAMPLES += [f'"{word}"^^<{XSD}boolean>' for word in ("true", "false")]
# Only what every interpretation obeys, on some of its elements.
LOCAL = """
{ in(X, E) } :- element(X), expression(E).
{ link(P, X, Y) } :- element(X), element(Y), property(P).
{ same(X, Y) } :- element(X), element(Y).
same(X, X) :- element(X).
same(Y, X) :- same(X, Y).
same(X, Z) :- same(X, Y), same(Y, Z).
link(-P, Y, X) :- link(P, X, Y).
link(P, X, Z) :- link(P, X, Y), same(Y, Z).
in(Y, E) :- in(X, E), same(X, Y).
repeated(Y) :- same(X, Y), X < Y.
:- negation(E, F), element(X), not 1 { in(X, E); in(X, F) } 1.
:- part(E, F), in(X, E), not in(X, F).
in(X, E) :- conjunction(E), element(X), in(X, F) : part(E, F).
:- least(E, N, R, F), element(X), not in(X, E), N { link(R, X, Y) : in(Y, F), not repeated(Y) }.
link(R, X, Y) :- least(E, 1, R, F), one(F), in(X, E), in(Y, F).
same(X, Y) :- one(E), in(X, E), in(Y, E).
in(X, E) :- self(E, R), link(R, X, X).
link(R, X, X) :- self(E, R), in(X, E).
"""


def check_argument(argument, axioms, query):
    """With these of the axioms, a counter-example to the inclusion clashes in each case."""
    statements = {axiom.statement for axiom in axioms}
    assert all(axiom.statement in statements for axiom in argument.axioms)
    assert {line.axiom for line in argument.lines} - {None} == set(argument.axioms)
    if isinstance(query, st.SubPropertyOf):
        start = "?Z"
        for role in reversed(getattr(query.sub, "roles", [query.sub])):
            start = ex.SomeValuesFrom(role, start)
        query = st.SubClassOf(start, ex.SomeValuesFrom(query.sup, "?Z"))
    supposed = [line.fact for line in argument.lines if line.rule == "suppose"]
    for fact in supposed:
        goal = st.ClassAssertion(
            ex.IntersectionOf((query.sub, ex.ComplementOf(query.sup))), fact.subject
        )
        assert fact.subject == supposed[0].subject and follows([goal], None, [fact])
    assert _end_of_branch(argument.lines, 0, {}) == len(argument.lines)


def _end_of_branch(lines, at, known):
    """Checks the lines from `at` to the end of their branch. `known` has those that hold there."""
    while lines[at].rule != "case":
        line = lines[at]
        premises = [known[n] for n in line.premises]
        if line.rule == "successor":
            _check_successor(lines, at, *premises)
        elif line.rule == "rule":
            assert isinstance(line.axiom.statement, st.HasKey | st.DLSafeRule)
        elif line.rule != "suppose":
            assert _is_right(line, premises, [line.fact] if line.fact else []), line
        if line.fact is None:
            return at + 1
        at, known = at + 1, known | {at + 1: line.fact}
    first, cases = lines[at], []
    while at < len(lines) and (lines[at].rule, lines[at].depth) == ("case", first.depth):
        cases.append(lines[at].fact)
        at = _end_of_branch(lines, at + 1, known | {at + 1: lines[at].fact})
    premises = [known[n] for n in first.premises]
    assert follows(premises, None, cases) or follows_of_values(premises, cases), first
    return at


def _is_right(line, premises, conclusions):
    if line.rule == "values":
        return follows_of_values(premises, conclusions)
    return follows(premises, line.axiom and line.axiom.statement, conclusions)


def _elements(fact):
    return [
        x
        for x in (
            getattr(fact, "subject", None),
            getattr(fact, "value", None),
            *getattr(fact, "values", ()),
        )
        if x
    ]


def _check_successor(lines, at, need):
    """It says of new elements no more than that they are the successors that an element needs."""
    (_, n, (p, inverted), filler), line = normal(need.expression), lines[at]
    new = [x for x in _elements(line.fact) if x != need.subject]
    for earlier in lines[:at]:
        if set(new) & set(_elements(earlier.fact)):
            assert any(
                other[1:3] == line[1:3] and set(new) & set(_elements(other.fact))
                for other in lines[:at]
            )
    assert new and all(x.startswith("_:") for x in new)
    match line.fact:
        case st.PropertyAssertion(role, x, y):
            assert (role.iri, y if inverted else x) == (p, need.subject)
        case st.ClassAssertion(e, _):
            assert normal(e) == filler
        case _:
            together = (other.fact for other in lines if other[1:3] == line[1:3])
            rivals = {
                x
                for f in together
                if type(f) is st.DifferentIndividuals and new[0] in f.values
                for x in f.values
            }
            assert len(rivals) <= n


def follows(premises, axiom, conclusions):
    """Whether one of the conclusions must hold."""
    numbers, program = {}, [LOCAL]

    def number(kind, thing):
        if (kind, thing) not in numbers:
            numbers[kind, thing] = n = len(numbers) + 1
            program.append(f"{kind}({n}).")
            if kind == "expression":
                define(n, thing)
        return numbers[kind, thing]

    def role(r):
        return number("property", r[0]) * (-1 if r[1] else 1)

    def define(n, e):
        match e:
            case "not", inner:
                program.append(f"negation({n}, {number('expression', inner)}).")
            case "and", parts:
                program.append(f"conjunction({n}).")
                program.extend([f"part({n}, {number('expression', part)})." for part in parts])
            case "min", least, r, filler:
                program.append(f"least({n}, {least}, {role(r)}, {number('expression', filler)}).")
            case "self", r:
                program.append(f"self({n}, {role(r)}).")
            case "one", name:
                program.append(f"one({n}). :- not in({number('element', name)}, {n}).")

    def atom(fact):
        ends = [number("element", x) for x in _elements(fact)]
        if isinstance(fact, st.ClassAssertion):
            return f"in({ends[0]}, {number('expression', normal(fact.expression))})"
        if isinstance(fact, st.PropertyAssertion):
            return f"link({role(fact.property)}, {ends[0]}, {ends[1]})"
        return "not " * isinstance(fact, st.DifferentIndividuals) + f"same({ends[0]}, {ends[1]})"

    program += [f":- not {atom(fact)}." for fact in premises] + [
        f":- {atom(f)}." for f in conclusions
    ]
    number("element", "any")
    for kind, first, *rest in conditions(axiom) if axiom else ():
        if kind == "all":
            program.append(f":- element(X), not in(X, {number('expression', first)}).")
        elif kind == "chain":
            body = ", ".join(f"link({role(r)}, X{i}, X{i + 1})" for i, r in enumerate(first))
            program.append(f":- {body}, not link({role(rest[0])}, X0, X{len(first)}).")
        else:
            program.append(f":- link({role(first)}, X, Y), link({role(rest[0])}, X, Y).")
    control = clingo.Control(["--warn=none"])
    control.add("base", [], "\n".join(program))
    control.ground([("base", [])])
    return control.solve().unsatisfiable


def follows_of_values(premises, conclusions):
    """The same, by trying sample values for the elements."""
    names = list(dict.fromkeys(x for fact in (*premises, *conclusions) for x in _elements(fact)))
    values = Interpretation(SAMPLES, {}, {}, {})

    def fitting(x):
        own = [
            f.expression for f in premises if isinstance(f, st.ClassAssertion) and f.subject == x
        ]
        others = [
            f.expression for f in conclusions if isinstance(f, st.ClassAssertion) and f.subject == x
        ]
        found = values.extension(
            both([TOP, *map(normal, own), *(negated(normal(e)) for e in others)])
        )
        return sorted(found)[: len(names)]

    apart = [f.values for f in premises if isinstance(f, st.DifferentIndividuals)]
    apart += [f.values for f in conclusions if isinstance(f, st.SameIndividual)]
    choices = (dict(zip(names, chosen, strict=True)) for chosen in product(*map(fitting, names)))
    return not any(all(choice[x] != choice[y] for x, y in apart) for choice in choices)
