"""What the search decides, one construct at a time, and where it must say that it cannot tell."""

import pytest
from arguments import check_argument
from helpers import onto, owl
from semantics import check_world
from verified import verified

from lwo_logic import LwoError, Reasoner, check, show
from lwo_logic.model.idioms import as_statement
from lwo_logic.reasoning.search import search

AGE = "property age data functional; "
CASES = [
    (
        "Cow <= only eats. Plant; Mad <= Cow and some eats. not Plant",
        "Mad <= bottom",
        "Cow <= bottom",
    ),
    ("partition Item: Book, Film; Book, Film <= Work", "Item <= Work", "Item <= Book"),
    ("not A <= B", "top <= A or B", "A <= not B"),
    ("A <= (>= 2 p. B) and (>= 1 p. not B)", "A <= (>= 3 p)", "A <= (>= 4 p)"),
    ("A <= (<= 1 p) and some p. B and some p. C", "A <= some p. (B and C)", "A <= B"),
    ("Day == {mon, tue}; A <= (>= 3 on. Day); B <= (>= 2 on. Day)", "A <= bottom", "B <= bottom"),
    ("A <= {a}; B <= {a}; C(a); C <= some p. A", "B <= A", "A <= B"),
    ("property p reflexive; A <= only p. B", "A <= B", "B <= A"),
    ("property p asymmetric; class A", "property p irreflexive", "property p symmetric"),
    ("property p, q, r; disjoint p, q; r <= p", "disjoint q, r", "disjoint p, r"),
    ("property p transitive; A <= only p. B", "A <= only p. only p. B", "A <= B"),
    ("p o q o r <= s; A <= only s. B", "A <= only p. only q. only r. B", "A <= only p. only q. B"),
    ("(self likes) == Vain; likes(ann, ann); individual bob", "Vain(ann)", "Vain(bob)"),
    ("property mother functional; mother(a, b); mother(a, c)", "b = c", "a != b"),
    ("different a, b; not p(a, b); A(a); A <= some p. {a, b}", "p(a, a)", "p(b, b)"),
    ("key Car: plate; Car(a); Car(b); plate(a, 7); plate(b, 07); Car(c)", "a = b", "a = c"),
    ("key Car: plate; Van <= Car", "key Van: plate", "key top: plate"),
    (AGE + "Adult == some age. xsd:integer[>= 18]; age(ann, 34)", "Adult(ann)", "age(ann, 35)"),
    (AGE + "A <= some age. xsd:integer[> 1, < 3]", "A <= some age. {2}", "A <= some age. {3}"),
    (
        "A <= (>= 3 p. xsd:integer[>= 1, <= 2]); B <= (>= 3 p. xsd:decimal[>= 1, <= 2])",
        "A <= bottom",
        "B <= bottom",
    ),
    (
        "property p data range xsd:boolean; A <= (>= 3 p); B <= (>= 2 p)",
        "A <= bottom",
        "B <= bottom",
    ),
    (
        "A <= some p. xsd:int and only p. xsd:string; B <= some p. xsd:int",
        "A <= bottom",
        "B <= bottom",
    ),
    (
        "owns o holds <= controls; some controls^- <= Asset; F <= some owns. some holds",
        "F <= some owns. some holds. Asset",
        "F <= Asset",
    ),
]


@pytest.mark.parametrize(("statements", "true", "false"), CASES)
def test_a_construct(statements, true, false):
    reasoner = Reasoner(onto(statements))
    assert verified(reasoner, true) == "yes"
    assert all(p.argument is None or p.argument.lines for p in reasoner.explain(true).proofs)
    if false.startswith("key"):  # its query has individuals of its own, which the checker lacks
        assert not reasoner.explain(false) and reasoner.explain(false).exact
    else:
        assert false.startswith("disjoint") or verified(reasoner, false) == "no"
        assert not reasoner.implies(false)


@pytest.mark.parametrize(
    ("inside", "outside", "follows"),
    [
        ('{"1"^^xsd:int}', '{"01"^^xsd:integer}', True),
        ("{1}", '{"1"^^xsd:double}', False),
        ("xsd:byte", "xsd:integer[>= -128, <= 127]", True),
        ("xsd:decimal[> 0, < 1]", "not xsd:integer", True),
        ("xsd:double[>= 1]", "xsd:double[> 0.5]", True),
        ("xsd:token", "xsd:string", True),
        ("xsd:string[minLength 3]", "xsd:string[minLength 2]", True),
        ("xsd:string[minLength 2]", "xsd:string[minLength 3]", False),
        ('{"abc"}', 'xsd:string[pattern "a.c"]', True),
        ('{"a"@en}', "xsd:string", False),
        ('{"2020-01-01T00:00:00Z"^^xsd:dateTime}', 'xsd:dateTime[< "2021-01-01T00:00:00Z"]', True),
        ("xsd:date", "not xsd:integer", True),
        ("xsd:anyURI", "xsd:string", False),
    ],
)
def test_values_are_compared_by_value(inside, outside, follows):
    found = Reasoner(onto(f"A <= some p. {inside}; some p. ({outside}) <= B")).explain("A <= B")
    assert (found.implied, found.exact) == (follows, True)


def test_the_axioms_of_an_argument_are_all_needed():
    lines = [
        "A <= B or C",
        "B <= D",
        "C <= only p. E",
        "A <= some p. not E",
        "D <= F",
        "A <= G or B",
    ]
    (proof,) = Reasoner(onto("; ".join(lines))).explain("A <= D").proofs
    assert [axiom.line for axiom in proof.argument.axioms] == [1, 2, 3, 4]


def test_the_checkers_notice_a_wrong_reason():
    reasoner = Reasoner(onto("A <= B or C; B <= only p. D; C <= not some p"))
    axioms, (true,), (false,) = (
        reasoner.ontology.axioms,
        *map(reasoner.inclusions, ["A <= only p. D", "A <= B"]),
    )
    argument, world = reasoner.proof(true).argument, reasoner.explain(false).counter_example
    for i, line in enumerate(argument.lines):
        if line.premises and line.rule != "case":
            lines = (*argument.lines[:i], line._replace(premises=()), *argument.lines[i + 1 :])
            with pytest.raises((AssertionError, TypeError)):
                check_argument(argument._replace(lines=lines), axioms, as_statement(true))
    without = {iri: members for iri, members in world.classes.items() if not iri.endswith("C")}
    with pytest.raises(AssertionError):
        check_world(world._replace(classes=without), axioms, as_statement(false))


INFINITE = "A <= some next. A; property next inverse functional; First <= A and not some next^-"


def test_what_only_an_infinite_world_refutes_is_not_guessed(monkeypatch):
    monkeypatch.setattr(search, "QUERY_WORK", 50_000)
    found = Reasoner(onto(f"{INFINITE}; A <= B or C")).explain("First <= bottom")
    assert (found.implied, found.exact, found.counter_example) == (False, False, None)
    assert show(found).startswith("cannot tell: First ⊑ ⊥\n") and "--effort full" in show(found)


def test_a_lightweight_module_is_exact_whatever_its_numbers(monkeypatch):
    monkeypatch.setattr(search, "QUERY_WORK", 50_000)
    found = Reasoner(onto("A <= (>= 1000000000000 p); X <= Y or Z")).explain("A <= bottom")
    assert (found.implied, found.exact) == (False, True)


def test_an_unread_axiom_leaves_a_no_open_only_where_it_could_matter():
    ontology = owl(
        "SubClassOf(:A DataSomeValuesFrom(:p :q xsd:integer)) SubClassOf(:B ObjectUnionOf(:C :D))"
    )
    near, far = map(Reasoner(ontology).explain, ["A <= C", "B <= C"])
    assert (near.exact, near.counter_example, len(near.doubt.nearest)) == (False, None, 1)
    assert far.exact


def test_a_rule_applies_to_named_individuals():
    x, y = "Variable(:x)", "Variable(:y)"
    body = f"Body(ObjectPropertyAtom(:p {x} {y}) ClassAtom(:A {y}))"
    rule = f"DLSafeRule({body} Head(ClassAtom(:B {x})))"
    reasoner = Reasoner(owl(f"{rule} ObjectPropertyAssertion(:p :a :b) ClassAssertion(:A :b)"))
    assert [verified(reasoner, q) for q in ("B(a)", "B(b)", "some p. A <= B")] == [
        "yes",
        "no",
        "no",
    ]


def test_everything_follows_from_contradictory_data():
    ontology = onto("disjoint A, B; A(a); B(a); class C, D")
    assert Reasoner(ontology).implies("C <= D")
    assert [axiom.line for axiom in check(ontology).inconsistency.argument.axioms] == [1, 2, 3]


def test_the_rules_alone_never_start_a_search():
    reasoner = Reasoner(onto("A <= only p. B; C <= A and some p"), effort="rules")
    found = reasoner.explain("C <= some p. B")
    assert (found.implied, found.exact, reasoner.decider.has_searched) == (False, False, False)
    with pytest.raises(LwoError, match="unknown effort"):
        Reasoner(onto("A <= B"), effort="most")


@pytest.mark.parametrize(
    ("statements", "query"),
    [
        ("A <= some p. not B; disjoint some p. B, some p. not B; A <= some p. B", "A <= bottom"),
        ("A <= some p. (B or C); some p. (C or B) <= D", "A <= D"),
        ("A <= some p. B; some p. (B or C) <= D", "A <= D"),
        ("A <= some p. {40}; some p. {40} <= B", "A <= B"),
        ("A <= some p. {a}; B(a); some p. B <= C", "A <= C"),
        ("top <= T; some p. T <= B; A <= some p", "A <= B"),
        ("A <= some p. (B and not B)", "A <= bottom"),
    ],
)
def test_the_rules_alone_find_what_elk_finds(statements, query):
    assert Reasoner(onto(statements), effort="rules").explain(query).implied
