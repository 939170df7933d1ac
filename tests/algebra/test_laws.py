"""The laws of the algebra. Results are canonical, so equal theories are equal values."""

from hypothesis import given
from strategies import Case, cases, pairs, randoms, term_sets

from lwo_logic import diff, difference, intersect, minimize, parse, project, reduce, show, union


@given(cases, cases, cases)
def test_union_and_intersection_are_semilattices(a, b, c):
    a, b, c = a.ontology, b.ontology, c.ontology
    for operation in (union, intersect):
        assert operation(a, a) == minimize(a)
        assert operation(a, b) == operation(b, a)
        assert operation(operation(a, b), c) == operation(a, operation(b, c))


@given(pairs)
def test_absorption(pair):
    a, b = (case.ontology for case in pair)
    assert union(a, intersect(a, b)) == minimize(a) == intersect(a, union(a, b))


@given(cases, term_sets, term_sets)
def test_projections_compose(case, wide, narrow):
    wide = sorted(wide & case.terms)
    narrow = sorted(narrow.intersection(wide))
    assert project(project(case.ontology, wide), narrow) == project(case.ontology, narrow)
    assert project(case.ontology, case.terms) == minimize(case.ontology)


@given(pairs)
def test_a_difference_has_nothing_in_common_with_what_was_taken_away(pair):
    a, b = (case.ontology for case in pair)
    assert not intersect(difference(a, b), b).constraints
    assert not difference(a, a).constraints


@given(cases)
def test_minimize_and_reduce_are_idempotent_and_change_no_meaning(case):
    for operation in (minimize, reduce):
        once = operation(case.ontology)
        assert operation(once) == once
        assert not diff(case.ontology, once, all=True)


@given(cases)
def test_print_then_parse(case):
    for ascii in (False, True):
        assert parse(show(case.ontology, ascii=ascii)) == case.ontology


@given(pairs, randoms)
def test_neither_the_engine_nor_the_order_of_lines_changes_a_byte(pair, random):
    def results(a, b, engine):
        a, b = a.ontology, b.ontology
        found = [f(a, engine=engine) for f in (minimize, reduce)]
        found += [f(a, b, engine=engine) for f in (union, intersect, difference, diff)]
        return list(map(show, found))

    shuffled = [Case(c.terms, random.sample(c.constraints, len(c.constraints))) for c in pair]
    assert results(*pair, "pydatalog") == results(*shuffled, "duckdb")
