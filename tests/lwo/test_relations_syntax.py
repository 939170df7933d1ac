"""What format 2 adds to the language, and that format 1 keeps its meaning beside it."""

import pytest
from helpers import lines, onto, stated
from hypothesis import given, settings
from hypothesis import strategies as st
from related import related_cases

from lwo_logic import LwoError, Reasoner, parse, rename, show
from lwo_logic.model.iris import BARE, local_name


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("A ⊑ ∃p⁻.(B ⊓ ∃q.C)", "A <= some p^-. (some q. C and B)"),
        ("A ⊑ ∃p.B ⊓ C", "A ⊑ C ⊓ (∃p.B)"),
        ("A ⊑ ∃p.⊤", "A ⊑ ∃p"),
        ("A ⊑ B ⊓ ¬C", "A ⊑ B; C ⊑ ¬A"),
        ("p ∘ q ∘ p ⊑ r", "p^- o q^- o p^- <= r^-"),
        ("p ≡ q⁻", "q <= p^-; p <= q^-"),
        ("p ⊑ q; q ⊑ r; property r", "p⁻ ⊑ q⁻; q⁻ ⊑ r⁻"),
    ],
)
def test_two_spellings_of_one_thing(one, other):
    assert onto(one) == onto(other)


@pytest.mark.parametrize(
    ("source", "classes", "properties"),
    [
        ("and ⊑ o", "and o", ""),
        ("and and o <= some p. and", "and o", "p"),
        ("o o o <= o", "", "o"),
        ("A ⊑ ∃part_of.Hand", "A Hand", "part_of"),
        ("A ⊑ ∃part_of.Hand; part_of ⊑ in; Hand ⊑ B", "A B Hand", "part_of in"),
        ("A ⊑ ∃p.B; p ⊑ B", "A B p", "p.B"),
        ("A ⊑ ∃p.B; p ⊑ A", "A p", "p.B"),
        ("A ⊑ ∃DC.Title; DC ⊑ B", "A B DC", "DC.Title"),
        ("A ⊑ ∃has.part", "A", "has.part"),
        ("A ⊑ ∃has.part; class part", "A part", "has"),
        ("A ⊑ ∃has.Part; property has.Part", "A", "has.Part"),
        ("A ⊑ ∃has. part", "A part", "has"),
        ("A ⊑ ∃has.(part)", "A part", "has"),
        ("prefix : <a:b/>; A ⊑ ∃p.B", "A", "p.B"),
        ("prefix x: <a:b/>; A ⊑ ∃x:DC.Title", "A", "DC.Title"),
        ("prefix x: <a:b/>; A ⊑ ∃x:DC.Title.x:B", "A B", "DC.Title"),
        ("class p, q; property p, q; p ⊑ q", "p q", "p q"),
    ],
)
def test_what_a_name_is(source, classes, properties):
    ontology = onto(source)
    assert set(map(local_name, ontology.classes)) == set(classes.split())
    assert set(map(local_name, ontology.properties)) == set(properties.split())


def test_terms_of_both_kinds_are_properties_only_with_an_inverse():
    both = "class p, q; property p, q"
    assert not Reasoner(onto(f"{both}; p ⊑ q")).implies("∃p ⊑ ∃q")
    assert Reasoner(onto(f"{both}; p⁻ ⊑ q⁻")).implies("∃p ⊑ ∃q")
    assert show(onto(f"{both}; p⁻ ⊑ q⁻")).endswith("p⁻ ⊑ q⁻")


def test_a_class_under_a_property_is_warned_of():
    ontology = onto("property wrote; Author ⊑ wrote")
    assert stated(ontology) == lines("Author ⊑ wrote") and "∃wrote" in ontology.notes[0].text


def test_in_a_query_a_name_divides_unless_it_is_a_property():
    reasoner = Reasoner(onto("A ⊑ ∃has. part; B ⊑ ∃x.y; class C"))
    assert reasoner.implies("A ⊑ ∃has.part") and reasoner.implies("B ⊑ ∃x.y")
    with pytest.raises(LwoError, match="unknown class prat"):
        reasoner.implies("A ⊑ ∃has.prat")


@pytest.mark.parametrize(
    "line",
    [
        lambda n: f"A ⊑ {'∃p.(' * n}B{')' * n}",
        lambda n: f"A ⊑ {'∃p. ' * n}B",
        lambda n: f"A ⊑ {'(B ⊓ ' * n}C{')' * n}",
        lambda n: f"{' ∘ '.join('p' * n)} ⊑ p",
    ],
)
def test_the_limit_of_nesting(line):
    ontology = onto(line(99))
    assert parse(show(ontology)) == ontology and Reasoner(ontology).implies(line(99))
    with pytest.raises(LwoError, match=r"test\.lwo:1:\d+: .*100"):
        onto(line(5000))


def test_a_huge_line_of_parentheses_is_refused_before_it_is_parsed():
    with pytest.raises(LwoError, match=r":1:100005: the nesting depth"):
        parse("A ⊑ " + "(" * 10_000_000)


ODD = ["and", "o", "a.b", "a.B", "a", "b", "B", "p.A", "p", "A", "some", "x-", "1", "é"]


@given(related_cases("mixed"), st.permutations(ODD), st.booleans(), st.booleans())
def test_what_is_printed_reads_back_the_same(case, names, ascii, prefixed):
    ontology = parse("prefix : <a:b/>\n" * prefixed + case.text)
    spaces = ["a:b/" if prefixed else BARE] * 2 + ["c:d/"]
    new = (f"<{spaces[i % 3]}{name}>" for i, name in enumerate(names))
    odd = rename(ontology, dict(zip(sorted(ontology.terms), new, strict=False)))
    assert parse(show(odd, ascii=ascii)) == odd


names = st.sampled_from(["A", "B", "p", "q", "and", "some", "x:A", "x:p", "y:A", "owl:Thing", "p-"])
parts = names | st.builds(
    "{}{}.{}{}".format, st.sampled_from(["∃", "some "]), names, st.sampled_from(["", " "]), names
)
linked = st.builds(
    lambda left, sign, word, right: f"{left} {sign} {f' {word} '.join(right)}",
    *(
        names,
        st.sampled_from(["⊑", "=="]),
        st.sampled_from(["⊓", "and"]),
        st.lists(parts, min_size=1, max_size=3),
    ),
)


@settings(max_examples=settings().max_examples * 2)
@given(st.lists(linked, min_size=1, max_size=3))
def test_the_fast_path_for_links_reads_as_the_grammar_does(statements):
    def outcome(end):
        try:
            found = parse("prefix x: <a:b/>\n" + "".join(f"{line}{end}\n" for line in statements))
        except LwoError:
            return None
        return found, dict(found.sources), found.notes

    assert outcome("") == outcome(" # for the grammar")
