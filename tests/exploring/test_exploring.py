"""`find`, `describe`, and the prompt's tree."""

import json
import os

import oracle
import pexpect
import pytest
from helpers import EXAMPLES, LWO, TURTLE, text
from hypothesis import given, settings
from related import related_cases
from strategies import cases

from lwo_logic import Reasoner, show
from lwo_logic.exploring.glance import Explorer
from lwo_logic.model.iris import BARE

OBO = """ontology: x

[Term]
id: X:001
name: cell nucleus part
is_a: X:005

[Term]
id: X:002
name: Nucleus
def: "Holds the \\"genes\\"." [X:ref]
synonym: "Zellkern" EXACT []
synonym: "noyau cellulé" RELATED []
is_a: X:005
relationship: part_of X:003

[Term]
id: X:003
name: cell
synonym: "holder of a nucleus" RELATED []

[Term]
id: X:004
name: nucleus bit
is_obsolete: true

[Term]
id: X:005
name: karyon
synonym: "nucleus" BROAD []

[Typedef]
id: part_of
name: part of
"""


@pytest.fixture
def describe(lwo):
    return lambda source, term: json.loads(lwo("describe", "-", term, "--json", stdin=source).out)


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ("nucleus", ["002", "005", "001", "003", "004"]),
        ("NUCLEUS cell", ["001"]),
        ("zellk", ["002"]),
        ("cellule", ["002"]),
        ("X:003", ["003"]),
        ("http://purl.obolibrary.org/obo/X_003", ["003"]),
        ("part_of", ["_of"]),
        ("(.*", []),
    ],
)
def test_the_closest_match_comes_first(lwo, wanted, found):
    status, out, _ = lwo("find", "-", wanted, "--json", stdin=OBO)
    assert (status, [match["iri"][-3:] for match in json.loads(out)]) == (int(not found), found)


@pytest.mark.parametrize("name", ["X:002", "Nucleus", '"Nucleus"', "zellkern"])
def test_describe_gives_the_annotations_and_links_of_a_term(describe, name):
    found = describe(OBO, name)
    assert (found["label"], found["definition"]) == ("Nucleus", 'Holds the "genes".')
    assert found["synonyms"] == ["Zellkern", "noyau cellulé"]
    assert found["stated"] == {"parents": ["X:005"], "links": ["∃part_of.X:003"]}


def test_the_words_of_a_vocabulary_stay_text(lwo):
    source = TURTLE + ':A a owl:Class ; rdfs:comment "An\\u001b[2J a"@en, "Ein A"@de .'
    assert lwo("describe", "-", "A", stdin=source).out.endswith("definition  An [2J a\n")


def test_stated_apart_from_inferred(describe):
    source = text(
        "A ⊑ B; A ⊑ (≥2 p); ∃p ⊑ C; B ⊑ (≤3 p); B ⊑ ¬D; A ⊑ ¬E; F ⊑ A; G ⊑ ∃q; ∃q ⊑ A; H ≡ A"
    )
    found = describe(source, "A")
    assert found["stated"] == {
        **{"equivalent": ["H"], "parents": ["B"], "children": ["F"]},
        **{"numbers": ["(≥2 p)"], "disjoint": ["E"], "domain_of": ["q"]},
    }
    inferred = {"parents": ["C"], "children": ["G"], "numbers": ["(≤3 p)"], "disjoint": ["D"]}
    assert found["inferred"] == inferred


def test_only_the_closest_links_are_inferred(describe):
    source = "property p, q; p ⊑ q; p ∘ p ⊑ p; A ⊑ Z; Z ⊑ ∃p.B; B ⊑ C; B ⊑ ∃p.D"
    assert describe(text(source), "A")["inferred"] == {"links": ["∃p.B", "∃p.D"]}


def test_a_link_is_not_repeated_by_the_inverse_of_its_inverse(describe):
    source = "p ≡ q⁻; A ⊑ Z; Z ⊑ ∃p.B; Z ⊑ (≤1 q⁻)"
    assert describe(text(source), "A")["inferred"] == {"links": ["∃p.B"], "numbers": ["(≤1 p)"]}


def test_describe_gives_what_follows_about_a_property(describe):
    found = describe(text("∃p ⊑ A; p ⊑ q; q ⊑ r; ∃q⁻ ⊑ B; (≥2 q) ⊑ ⊥; p ≡ s⁻; property q, r"), "p")
    assert found["stated"] == {"parents": ["q"], "domain": ["A"], "inverse": ["s"]}
    assert found["inferred"] == {"parents": ["r"], "range": ["B"], "numbers": ["(≥2 p) ⊑ ⊥"]}
    assert found["exact"]


def claims(ontology):
    explorer = Explorer(Reasoner(ontology))
    glances = map(explorer.glance, sorted(ontology.terms))
    return {f.claim for g in glances for s in g.sections.values() for own in s for f in own}


@settings(max_examples=settings().max_examples // 4)
@given(cases)
def test_all_that_is_listed_follows_and_the_parents_are_the_direct_ones(case):
    for claim in claims(case.ontology):
        assert oracle.holds(case.models, oracle.sides(show(claim, ascii=True)))
    live = {c for c in case.terms if c.isupper() and not oracle.holds(case.models, (c, "bottom"))}
    above = {e: {f for f in live if oracle.holds(case.models, (e, f))} for e in live}
    strictly = {e: {f for f in above[e] if e not in above[f]} for e in live}
    hierarchy = Explorer(Reasoner(case.ontology)).hierarchy
    for e, own in strictly.items():
        direct = own.difference(*(strictly[f] for f in own))
        assert hierarchy.parents(BARE + e) == [BARE + f for f in sorted(direct)]


@settings(max_examples=settings().max_examples // 10)
@given(related_cases("el", "ql", "mixed"))
def test_all_that_is_listed_follows_with_relations(case):
    assert all(Reasoner(case.ontology).implies_each(list(claims(case.ontology))))


def test_an_empty_term_and_an_unknown_one(lwo):
    assert "It is empty" in lwo("describe", EXAMPLES / "bands.lwo", "Songbook").out
    status, _, err = lwo("describe", EXAMPLES / "bands.lwo", "Songbok")
    assert status == 2 and "did you mean Songbook?" in err


def test_a_long_list_is_cut_unless_all_is_asked(lwo):
    star = "".join(f"C{i} ⊑ Hub\n" for i in range(25))
    assert "and 5 more; --all" in lwo("describe", "-", "Hub", stdin=star).out
    assert lwo("describe", "-", "Hub", "--all", stdin=star).out.count("\n") == 26


def test_above_shows_maximums(lwo, write):
    file = write("x.lwo", "A ⊑ (≤1 p)\nB ⊑ A\nB ⊑ (≤4 p)\n")
    assert lwo("repl", file, stdin="above A\nabove B").out == "(≤1 p)\nA\n(≤1 p)\n"


def test_the_tree_shows_each_class_under_its_parents(lwo, write):
    file = write("x.lwo", text("B ⊑ A; C ⊑ A; D ⊑ B; D ⊑ C; E ⊑ ∃p; ∃p ⊑ D; Z ⊑ ⊥"))
    assert lwo("repl", file, stdin="tree\ntree C 1").out.splitlines() == [
        *("A", "├─ B", "│  └─ D", "│     └─ E", "└─ C", "   └─ D  (as above)", "Z  (empty)"),
        *("C", "└─ D  (+1)"),
    ]
    assert lwo("repl", write("x.obo", OBO), stdin="tree").out.endswith("and 1 obsolete class\n")


def test_a_long_list_is_paged_on_a_terminal(write, tmp_path):
    file = write("x.lwo", "".join(f"C{i:02} ⊑ Hub\n" for i in range(40)))
    environment = {"TERM": "xterm", "XDG_STATE_HOME": str(tmp_path), "PROMPT_TOOLKIT_NO_CPR": "1"}
    environment = os.environ | environment | {"LINES": "10", "COLUMNS": "80"}
    program, *arguments = [*LWO, "repl", str(file)]
    child = pexpect.spawn(program, arguments, env=environment, encoding="utf-8", timeout=60)
    child.expect_exact("x>")
    for keys, last, following in (("below Hub\r", "C08", "C09"), (" ", "C17", "C18")):
        child.send(keys)
        child.expect_exact("-- more")
        assert last in child.before and following not in child.before
        child.waitnoecho()  # a key that is pressed before the pager listens is discarded
    child.send("q")
    child.expect_exact("x>")
    assert "C18" not in child.before
    child.send("quit\r")
    child.expect(pexpect.EOF)
