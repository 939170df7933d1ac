"""A large group of disjoint classes means its pairs, which are seldom made."""

from itertools import permutations
from pathlib import Path
from unittest.mock import patch

import pytest
from helpers import functional
from hypothesis import given, settings
from related import CLASSES, flat_queries, related_cases, true_of
from strategies import randoms

import lwo_logic
from lwo_logic import LwoError, Reasoner, diff, parse, show
from lwo_logic.model import groups

MANY = [f"C{i}" for i in range(4000)]


@settings(max_examples=settings().max_examples // 10)
@given(related_cases("el", "ql"), randoms)
def test_a_group_changes_no_result(case, random):
    lines = (f"\ndisjoint {', '.join(random.sample(CLASSES, n))}" for n in (4, 3))
    source = case.text + "".join(lines)
    with patch.object(groups, "LARGE", 2):
        lazy = parse(source)
    plain = parse(source)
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
    with pytest.raises(LwoError, match="5,000,000 pairs"):
        show(lwo_logic.load("a.lwo"))


def test_one_axiom_about_thousands_of_classes(lwo, write):
    members = " ".join(f":{name}" for name in MANY)
    write("a.ofn", functional(f"DisjointClasses({members}) SubClassOf(:X :C1)"))
    assert "7,998,001 constraints" in lwo("check", "a.ofn").out
    for command in ("convert", "reduce", "classify"):
        assert lwo(command, "a.ofn", "-o", "b.ttl") == (0, "", "")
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


def test_a_pair_of_a_large_union_is_as_any_other(lwo, write):
    again = 'DisjointClasses(Annotation(rdfs:comment "why") :A :B)'
    write("a.ofn", functional(f"DisjointUnion(:All :A :B :C) {again}"))
    commands = [("deprecate", "a.ofn", "A <= not C", "--as-stated"), ("reduce", "a.ofn")]
    expected = [lwo(*command, "--to", "ofn") for command in commands]
    assert "still follows" in expected[0].err and "why" in expected[1].out
    with patch.object(groups, "LARGE", 2):
        assert [lwo(*command, "--to", "ofn") for command in commands] == expected
