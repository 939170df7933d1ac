"""Each operation against its definition, as the brute-force oracle sees it."""

from itertools import combinations
from math import comb

import oracle
from hypothesis import assume, given
from strategies import Case, cases, pairs, randoms, seen, small_cases, term_sets

import lwo_logic as lwo

TAUTOLOGIES = oracle.theory([])


def query(inclusion):
    return " <= ".join(inclusion)


def pair_of(inclusion):
    return oracle.one_way(oracle.sides(lwo.show(inclusion, ascii=True)))


def is_irredundant(constraints):
    return not any(
        oracle.holds(oracle.models(constraints[:i] + constraints[i + 1 :]), c)
        for i, c in enumerate(constraints)
    )


def fewest(case):
    """The size of the smallest equivalent set, counted from the theory alone."""
    alive, basics = case.models, oracle.descriptions(case.terms)

    def under(e, f):
        return oracle.holds(alive, (e, f))

    def line(e):
        return oracle.parts(e)[1]

    empty = [e for e in basics if under(e, "bottom")]
    live = [e for e in basics if e not in empty]
    gone = {oracle.term(e) for e in empty if oracle.parts(e)[0] == 1}
    size = len(gone) + len({line(e) for e in empty if oracle.term(e) not in gone})
    groups = {tuple(f for f in live if under(e, f) and under(f, e)) for e in live}
    size += sum(len(set(map(line, group))) for group in groups if group[1:])
    above = {g: {h for h in groups if h != g and under(g[0], h[0])} for g in groups}
    for g in groups:
        for h in above[g] - {far for near in above[g] for far in above[near]}:
            size += not any((e, f) in TAUTOLOGIES for e in g for f in h)
    for g, h in combinations(groups, 2):
        wider = [(x, h) for x in above[g]] + [(g, y) for y in above[h]]
        size += under(g[0], f"not {h[0]}") and not any(under(x[0], f"not {y[0]}") for x, y in wider)
    return size


def lost(first, second):
    occurring = {e.removeprefix("not ") for c in first.constraints + second.constraints for e in c}
    occurring.update(oracle.descriptions(first.terms | second.terms, [1]))
    old, new = first.models, second.models
    empty = {e for e in occurring if oracle.holds(old, (e, "bottom"))}
    return {
        (e, f)
        for e, f in oracle.inclusions(sorted(occurring - {"bottom"}))
        if oracle.holds(old, (e, f)) and not oracle.holds(new, (e, f))
        if f == "bottom" or empty.isdisjoint((e, f.removeprefix("not ")))
    }


@given(cases)
def test_implication(engine, case):
    reasoner = lwo.Reasoner(case.ontology, engine=engine)
    asked = oracle.inclusions(oracle.descriptions(case.terms))
    answers = reasoner.implies_each([reasoner.vocabulary.query(query(c))[0] for c in asked])
    assert {c for c, yes in zip(asked, answers, strict=True) if yes} == case.theory


@given(cases)
def test_minimize_gives_the_smallest_equivalent_set(engine, case):
    result = seen(lwo.minimize(case.ontology, engine=engine))
    assert (result.terms, result.models) == (case.terms, case.models)
    assert len(result.constraints) == fewest(case)


@given(small_cases)
def test_no_smaller_set_exists_by_exhaustive_search(case):
    size = len(lwo.minimize(case.ontology).constraints)
    candidates = sorted(case.theory - TAUTOLOGIES)
    assume(size and comb(len(candidates), size - 1) < 3000)
    assert case.models not in map(oracle.models, combinations(candidates, size - 1))


@given(cases, randoms)
def test_equivalent_inputs_minimize_to_the_same_bytes(engine, case, random):
    consequences = sorted(case.theory)
    other = seen(lwo.reduce(case.ontology)).constraints
    other += random.sample(consequences, min(8, len(consequences)))
    random.shuffle(other)
    one = lwo.minimize(Case(case.terms, other).ontology, engine=engine)
    assert lwo.show(one) == lwo.show(lwo.minimize(case.ontology))


@given(cases)
def test_reduce_gives_an_irredundant_equivalent_subset(engine, case):
    result = seen(lwo.reduce(case.ontology, engine=engine))
    assert (result.terms, result.models) == (case.terms, case.models)
    assert set(result.constraints) <= set(map(oracle.one_way, case.constraints))
    assert is_irredundant(result.constraints)


@given(cases, term_sets)
def test_project(engine, case, terms):
    kept = terms & case.terms
    result = seen(lwo.project(case.ontology, sorted(kept), engine=engine))
    assert (result.terms, result.theory) == (kept, oracle.theory(case.constraints, kept))
    assert len(result.constraints) == fewest(result)


@given(cases, term_sets)
def test_closed_projection(engine, case, terms):
    dropped = sorted(case.terms - terms)
    result = seen(lwo.project(case.ontology, drop=dropped, closed=True, engine=engine))
    emptied = [(e, "bottom") for e in oracle.descriptions(dropped, [1])]
    expected = [*oracle.theory(case.constraints, terms & case.terms), *emptied]
    assert (result.terms, result.models) == (case.terms, oracle.models(expected))


@given(pairs)
def test_union(engine, pair):
    first, second = pair
    union = lwo.union(first.ontology, second.ontology, engine=engine)
    result = seen(union)
    assert result.terms == first.terms | second.terms
    assert result.models == oracle.models(first.constraints + second.constraints)
    assert len(result.constraints) == fewest(result)
    emptied = [
        e
        for e in oracle.descriptions(result.terms, [1])
        if [oracle.holds(c.models, (e, "bottom")) for c in (result, *pair)] == [True, False, False]
    ]
    assert bool(union.notes) == bool(emptied)


@given(pairs)
def test_intersect(engine, pair):
    first, second = pair
    result = seen(lwo.intersect(first.ontology, second.ontology, engine=engine))
    assert result.terms == first.terms & second.terms
    assert result.theory == first.theory & second.theory
    assert len(result.constraints) == fewest(result)


@given(pairs)
def test_difference_satisfies_theorem_5_and_is_maximal(engine, pair):
    first, second = pair
    difference = lwo.difference(first.ontology, second.ontology, engine=engine)
    result, terms = seen(difference), first.terms | second.terms
    forbidden = oracle.theory(second.constraints, terms) - TAUTOLOGIES

    def is_safe(constraints):
        alive = oracle.models(constraints)
        return not any(oracle.holds(alive, c) for c in forbidden)

    assert result.terms == first.terms
    assert result.theory <= first.theory
    assert is_safe(result.constraints)
    left_out = lost(first, second) - result.theory
    assert not any(is_safe([*result.constraints, c]) for c in left_out)
    counts = [int(note.text.split()[0]) for note in difference.notes]
    assert counts == [len(left_out)] * bool(left_out)


@given(pairs)
def test_diff(engine, pair):
    stated = lwo.diff(*(case.ontology for case in pair), engine=engine)
    everything = lwo.diff(*(case.ontology for case in pair), all=True, engine=engine)
    for side, (one, other) in enumerate((pair, pair[::-1])):
        changed = {oracle.one_way(c) for c in one.constraints if not oracle.holds(other.models, c)}
        assert set(map(pair_of, stated[side].inclusions)) == changed
        assert set(map(pair_of, everything[side].inclusions)) == lost(one, other)
        assert set(map(lwo.show, stated[side].classes + stated[side].properties)) == (
            one.terms - other.terms
        )


@given(cases, randoms)
def test_deprecate(engine, case, random):
    assume(case.constraints)
    unwanted = random.sample(case.constraints, min(2, len(case.constraints)))
    rest = [c for c in case.constraints if oracle.one_way(c) not in map(oracle.one_way, unwanted)]
    result = lwo.deprecate(case.ontology, map(query, unwanted), engine=engine)
    assert (seen(result).terms, seen(result).models) == (case.terms, oracle.models(rest))
    assert len(result.notes) == sum(oracle.holds(oracle.models(rest), c) for c in unwanted)


@given(cases)
def test_rename_swaps_and_merges_at_once(case):
    assume({"A", "B", "C", "p", "q"} <= case.terms)
    mapping = {"A": "B", "B": "A", "C": "A", "p": "q"}
    table = str.maketrans(mapping)
    expected = [(e.translate(table), f.translate(table)) for e, f in case.constraints]
    result = seen(lwo.rename(case.ontology, mapping))
    assert result.terms == {t.translate(table) for t in case.terms}
    assert set(result.constraints) == set(map(oracle.one_way, expected))


@given(cases)
def test_check_finds_each_empty_term_once(engine, case):
    findings = lwo.check(case.ontology, engine=engine)
    found = [e for cause in findings.empty for e in (cause.root, *cause.followers)]
    basics = oracle.descriptions(case.terms, [1])
    empty = {oracle.term(e) for e in basics if oracle.holds(case.models, (e, "bottom"))}
    assert sorted(lwo.show(e).lstrip("∃") for e in found) == sorted(empty)


@given(cases, randoms)
def test_a_proof_cites_a_justification(engine, case, random):
    reasoner, consequences = lwo.Reasoner(case.ontology, engine=engine), case.theory - TAUTOLOGIES
    for inclusion in random.sample(sorted(consequences), min(3, len(consequences))):
        (proof,) = reasoner.explain(query(inclusion)).proofs
        cited = set(map(pair_of, proof.justification))
        assert oracle.holds(oracle.models(cited), inclusion)
        assert not any(oracle.holds(oracle.models(cited - {c}), inclusion) for c in cited)
