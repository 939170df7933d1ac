"""A large group of disjoint classes means its pairs, which are seldom made."""

from itertools import combinations, permutations
from pathlib import Path

import pytest
from helpers import functional, owl
from hypothesis import given, settings
from related import CLASSES, Related, beside_a_union, flat_queries, related_cases, true_of
from strategies import randoms

import lwo_logic
from lwo_logic import LwoError, Reasoner, diff, parse, show

MANY = [f"C{i}" for i in range(4000)]


@settings(max_examples=settings().max_examples // 10)
@given(related_cases("el", "ql"), randoms)
def test_a_group_changes_no_result(case, random):
    groups = [random.sample(CLASSES, n) for n in (4, 3)]
    lazy = parse(case.text + "".join(f"\ndisjoint {', '.join(group)}" for group in groups))
    pairs = (f"\n{a} <= not {b}" for group in groups for a, b in combinations(group, 2))
    plain = parse(case.text + "".join(pairs))
    assert lazy.groups and lazy == plain and show(lazy) == show(plain)
    queries = flat_queries(case.logic) + [f"{a} <= not {b}" for a, b in permutations(CLASSES, 2)]
    true = true_of(plain, queries)
    assert true_of(lazy, queries) == true
    for query in random.sample(sorted(true), 2):
        (proof,) = Reasoner(lazy).explain(query).proofs
        assert Reasoner(plain.stating(proof.justification)).implies(query)
    assert Reasoner(lazy.stating(lwo_logic.classify(lazy).constraints)).implies(min(true))
    assert not diff(lwo_logic.reduce(lazy), plain) and not diff(lwo_logic.minimize(lazy), plain)
    empty, expected = (
        {e for cause in lwo_logic.check(o).empty for e in (cause.root, *cause.followers)}
        for o in (lazy, plain)
    )
    assert empty == expected


def test_thousands_of_disjoint_classes(lwo, write):
    write("a.lwo", f"disjoint {', '.join(MANY)}\nX ⊑ C1\nY ⊑ C7\nZ ⊑ X ⊓ Y\nX ⊑ ¬Y")
    status, out, _ = lwo("check", "a.lwo")
    assert status == 1 and "7,998,004 constraints" in out and "Z is empty" in out
    assert lwo("implies", "a.lwo", "X <= not C9", "X <= not C1").out.split()[::5] == ["yes", "no"]
    assert lwo("project", "a.lwo", "--keep", "X,C2").out == "C2 ⊑ ¬X\n"
    assert lwo("diff", "a.lwo", "a.lwo").status == 0
    assert parse(show(lwo_logic.load("a.lwo"))) == lwo_logic.load("a.lwo")
    with pytest.raises(LwoError, match="5,000,000 pairs"):
        list(lwo_logic.load("a.lwo").constraints)


def test_one_axiom_about_thousands_of_classes(lwo, write):
    members = " ".join(f":{name}" for name in MANY)
    write("a.ofn", functional(f"DisjointClasses({members}) SubClassOf(:X :C1)"))
    assert "7,998,001 constraints" in lwo("check", "a.ofn").out
    verdict = "Consistent, and every class was decided.\n"
    for command, said in (("convert", ""), ("reduce", ""), ("classify", verdict)):
        assert lwo(command, "a.ofn", "-o", "b.ttl") == (0, "", said)
        assert lwo_logic.load("b.ttl") == lwo_logic.load("a.ofn")
    assert "a.ofn" in lwo("explain", "a.ofn", "X <= not C2").out


def test_large_groups_may_overlap(lwo, write):
    others = [f"D{i}" for i in range(2000)]
    groups = (f"disjoint {', '.join(members)}" for members in (MANY, MANY[:2000] + others))
    write("a.lwo", "\n".join(groups))
    assert f"{2 * 7_998_000 - 1_999_000:,} constraints" in lwo("check", "a.lwo").out
    answers = lwo("implies", "a.lwo", "C1 <= not D1", "C3000 <= not D1").out
    assert [line.split()[0] for line in answers.splitlines()] == ["yes", "no"]


def test_a_disjoint_union_of_thousands(lwo, write):
    members = " ".join(f":{name}" for name in MANY)
    write("a.ofn", functional(f"DisjointUnion(:All {members}) SubClassOf(:X :C1)"))
    assert lwo("implies", "a.ofn", "X <= All", "X <= not C2").status == 0
    assert lwo("convert", "a.ofn", "-o", "b.ofn").status == 0
    assert lwo_logic.load("b.ofn") == lwo_logic.load("a.ofn")
    assert "DisjointClasses" not in Path("b.ofn").read_text("utf-8")


def test_a_class_below_all_of_a_large_group():
    source = f"disjoint {', '.join(MANY)}\n" + "\n".join(f"X ⊑ {name}" for name in MANY)
    findings = lwo_logic.check(parse(source))
    assert len(findings.empty) == 1 and len(findings.redundant) == len(MANY) - 2


def test_a_pair_of_a_disjoint_union_stays_with_its_axiom(lwo, write):
    again = 'DisjointClasses(Annotation(rdfs:comment "why") :A :B)'
    write("a.ofn", functional(f"DisjointUnion(:All :A :B :C) {again}"))
    commands = [("deprecate", "a.ofn", "A <= not C", "--as-stated"), ("reduce", "a.ofn")]
    expected = [lwo(*command, "--to", "ofn") for command in commands]
    assert "still follows" in expected[0].err and "why" in expected[1].out


@settings(max_examples=settings().max_examples // 3)
@given(related_cases("el", "mixed"), randoms)
def test_beside_a_union_a_group_answers_as_its_pairs_do(case, random):
    group = random.sample(CLASSES, 4)
    pairs = "".join(f"\n{a} <= not {b}" for a, b in combinations(group, 2))
    whole, listed = (
        beside_a_union(case.text + x) for x in (f"\ndisjoint {', '.join(group)}", pairs)
    )
    queries = [f"{a} <= {sign}{b}" for a, b in permutations(CLASSES, 2) for sign in ("", "not ")]
    true = true_of(listed, queries)
    assert true_of(whole, queries) == true
    assert all(Reasoner(whole).explain(query).proofs for query in sorted(true)[:3])


@pytest.mark.parametrize("size", [3, 200, 201, 3000])
def test_the_size_of_a_group_changes_no_answer(size):
    members = " ".join(f":C{i}" for i in range(size))
    axioms = "SubClassOf(:A ObjectUnionOf(:B :C0)) SubClassOf(:A :C1)"
    assert Reasoner(owl(f"DisjointClasses({members}) {axioms}")).implies("A ⊑ B")


@pytest.mark.parametrize("operation", [lwo_logic.minimize, lwo_logic.reduce])
def test_the_pairs_of_a_group_that_follow_from_another_disjointness_go(operation):
    sides = "".join(f"\n{name} ⊑ {'PQ'[i % 2]}" for i, name in enumerate(MANY[:202]))
    result = operation(parse(f"disjoint {', '.join(MANY[:202])}\nP ⊑ ¬Q{sides}"))
    assert len(result.constraints) == 2 * (101 * 100 // 2) + 202 + 1


@settings(max_examples=settings().max_examples // 2)
@given(related_cases("el", "ql"), randoms)
def test_an_intersection_with_groups_is_that_with_their_pairs(case, random):
    whole, listed = [], []
    for _ in range(2):
        lines, group = random.sample(case.lines, len(case.lines) // 2), random.sample(CLASSES, 4)
        start = Related(case.logic, lines).text
        whole.append(parse(f"{start}\ndisjoint {', '.join(group)}"))
        listed.append(
            parse(start + "".join(f"\n{a} <= not {b}" for a, b in combinations(group, 2)))
        )
    assert not diff(lwo_logic.intersect(*whole), lwo_logic.intersect(*listed))
