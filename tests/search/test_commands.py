"""Every command gives the search's answer."""

import json
import subprocess
import sys

import clingo
import pytest
from helpers import onto, owl, stated, text
from verified import verified

from lwo_logic import Reasoner, diff, intersect, minimize, project, reduce, show, union

DIET = "Vegan == Person and only eats. Plant; Fruitarian <= Person and only eats. Fruit"
DIET += "; Fruit <= Plant"
MAD = "Cow <= only eats. Plant; Mad <= Cow and some eats. not Plant; Calf <= Mad"


@pytest.fixture
def diet(write):
    return write(
        "diet.lwo", text(f"{DIET}; expect yes Fruitarian <= Vegan; expect no Vegan <= Fruitarian")
    )


def test_all_commands_agree(lwo, diet):
    query = "Fruitarian <= Vegan"
    assert lwo("implies", diet, query) == (0, f"yes\t{query}\n", "")
    assert lwo("explain", diet, query).status == lwo("trace", diet, query).status == 0
    assert lwo("check", diet, "--certain").out.startswith(
        "Consistent, and every class was decided.\n"
    )
    classified = lwo("classify", diet, "--certain")
    assert "Fruitarian ⊑ Vegan" in classified.out and "every class was decided" in classified.err
    assert json.loads(lwo("describe", diet, "Fruitarian", "--json").out)["inferred"]["parents"] == [
        "Vegan"
    ]
    assert lwo("repl", diet, stdin=f"{query}\nVegan <= Fruitarian\n").out.endswith("yes\nno\n")


def test_a_no_has_its_world_as_json_and_as_a_picture(lwo, diet):
    found = json.loads(lwo("explain", diet, "Vegan <= Fruitarian", "--json").out)
    world = found["counter_example"]
    assert (found["answer"], found["exact"], world["witness"]) == ("no", True, "x")
    assert world["classes"]["Vegan"] == ["x"] and "x" not in world["classes"].get("Fruitarian", [])
    assert "digraph world" in lwo("graph", diet, "--query", "Vegan <= Fruitarian").out


@pytest.mark.parametrize("command", ["implies", "explain", "trace"])
def test_an_undecided_query_is_a_no_unless_it_must_be_certain(lwo, diet, command):
    asked = command, diet, "Fruitarian <= Vegan", "--effort", "rules"
    unsure, refused = lwo(*asked), lwo(*asked, "--certain")
    assert (unsure.status, refused.status) == (1, 2)
    assert "cannot tell" in unsure.out + unsure.err and "cannot tell" in refused.err


def test_an_undecided_result_is_not_written_if_it_must_be_certain(lwo, diet, tmp_path):
    outcome = lwo("classify", diet, "--effort", "rules", "--certain", "-o", "out.lwo")
    assert outcome.status == 2 and not (tmp_path / "out.lwo").exists()
    report = json.loads(lwo("check", diet, "--effort", "rules", "--json").out)
    assert report["complete"] is False and "Vegan" in report["undecided"]


def test_an_empty_class_has_one_root_cause(lwo, write):
    report = json.loads(lwo("check", write("mad.lwo", text(MAD)), "--json").out)
    assert [(e["term"], e["followers"]) for e in report["empty"]] == [("Mad", ["Calf"])]
    assert (report["consistent"], report["complete"]) == (True, True)


@pytest.mark.parametrize("command", ["check", "classify"])
def test_an_inconsistent_file_has_one_reason(lwo, write, command):
    outcome = lwo(command, write("mad.lwo", text(f"{MAD}; Calf(daisy)")))
    said = outcome.out + outcome.err
    assert outcome.status == 1 and "nconsistent" in said
    assert said.count("by search") == 1 and "is empty" not in said


@pytest.mark.parametrize(
    ("name", "empty"),
    [
        *(("madcow.lwo", "MadCow"), ("only.omn", "MadCow"), ("one-head.lwo", "Dept")),
        *(("two-datatypes.lwo", "Person"), ("three-booleans.lwo", "A"), ("never-in.ofn", "Blade")),
    ],
)
def test_known_faults_are_found(lwo, shared, name, empty):
    outcome = lwo("check", shared / "cases/faults/logic" / name, "--json")
    assert (outcome.status, [e["term"] for e in json.loads(outcome.out)["empty"]]) == (1, [empty])


def test_a_projection_keeps_what_the_search_proves():
    ontology = onto(f"{DIET}; Butcher <= some eats. not Plant")
    result = project(ontology, ["Vegan", "Fruitarian", "Butcher"])
    assert (stated(result), result.notes) == ({"Fruitarian ⊑ Vegan", "Butcher ⊑ ¬Vegan"}, ())
    (note,) = project(ontology, ["Vegan", "Fruitarian"], effort="rules").notes
    assert note.text.startswith("cannot tell")


def test_an_intersection_keeps_what_the_search_proves():
    assert "Fruitarian ⊑ Vegan" in stated(intersect(onto(DIET), onto("Fruitarian <= Vegan")))


@pytest.mark.parametrize("operation", [reduce, minimize])
def test_nothing_is_dropped_on_the_strength_of_a_search(operation):
    result = operation(onto(f"{DIET}; Fruitarian <= Vegan"))
    assert "Fruitarian ⊑ Vegan" in stated(result) and "∀eats.Fruit" in show(result)


def test_diff_compares_by_meaning():
    assert not diff(onto("A <= only p. B"), onto("some p^-. A <= B"))
    assert not diff(onto("partition A: B, C"), onto("A == C or B; B <= not C"))
    found = diff(onto("A <= only p. B; class C"), onto("A <= only p. (B or C)"))
    assert (show(found), found.notes) == ("- A ⊑ ∀p.B", ())


@pytest.mark.parametrize(
    ("query", "has_model"), [("Vegan <= Fruitarian", True), ("Fruitarian <= Vegan", False)]
)
def test_clingo_runs_the_printed_search(lwo, diet, query, has_model):
    control = clingo.Control(["--warn=none"])
    control.add(
        "base", [], lwo("rules", "--search").out + lwo("facts", "--search", diet, query).out
    )
    control.ground([("base", [])])
    assert control.solve().satisfiable == has_model


def test_a_lightweight_file_never_imports_clingo():
    code = (
        "import sys, lwo_logic as l; l.check(l.parse('A <= B')); sys.exit('clingo' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_prompt_lists_what_the_search_finds(lwo, write):
    file = write("a.lwo", text("A <= B or C; B <= E; C <= E; class F"))
    assert lwo("repl", file, stdin="below B or C\n").out.split()[-3:] == ["A", "B", "C"]
    assert lwo("repl", file, stdin="above B or C\n").out.endswith("E\n")
    assert "may be more" in lwo("repl", file, "--effort", "rules", stdin="above B or C\n").out


def test_a_union_says_that_it_is_inconsistent():
    (note,) = union(onto("A(x)"), onto("A <= not B; B(x)")).notes
    assert note.kind == "inconsistent"


def test_a_projection_keeps_what_follows_through_datatypes():
    source = onto("property p data; A <= some p. xsd:int; B == some p. xsd:integer")
    assert show(project(source, ["A", "B"])) == "A ⊑ B"
    source = onto("property p data range xsd:boolean; A <= (>= 3 p)")
    assert show(project(source, ["A"])) == "A ⊑ ⊥"


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        ('name(bob, "Bob"); name(cy, Cy)', 'for a string, write "Cy"'),
        ('age(ann, "x"^^xsd:integer)', '"x" is no value of integer'),
        ("A <= p some Self", "write (self p)"),
    ],
)
def test_a_likely_slip_gets_a_warning(source, warning):
    (note,) = onto(source).notes
    assert note.text.endswith(warning)


DATED = "property p data range xsd:dateTime; p(a, {})".format


@pytest.mark.parametrize(
    ("source", "query", "answer"),
    [
        ("knows(ann, bob)", "knows(ann, 3)", "no"),
        ("property p data range xsd:date; A <= some p. xsd:string", "A <= bottom", "no"),
        (DATED('"12020-01-01T00:00:00Z"^^xsd:dateTime'), "top <= bottom", "no"),
        (
            DATED('"-0043-03-15T12:00:00Z"^^xsd:dateTime'),
            '{a} <= some p. xsd:dateTime[< "0001-01-01T00:00:00Z"]',
            "yes",
        ),
        (
            'property p data functional; p(a, "<b/>"^^rdf:XMLLiteral)',
            'p(a, "<b ></b>"^^rdf:XMLLiteral)',
            "yes",
        ),
        ('property p data range xsd:NCName; p(a, "a²")', "top <= bottom", "yes"),
        ("property p data; class A", r'some p. xsd:string[pattern "\\w+"] <= A', "cannot tell"),
    ],
)
def test_unusual_values(source, query, answer):
    assert verified(Reasoner(onto(source)), query) == answer


def test_an_unread_rule_that_needs_no_term_leaves_doubt():
    rule = 'Head(DataPropertyAtom(:p Variable(:x) "1"))'
    source = owl(f"""ClassAssertion(:A :a) DataPropertyDomain(:p :B)
        DLSafeRule(Body(ClassAtom(owl:Thing Variable(:x))) {rule})""")
    assert verified(Reasoner(source), "B(a)") == "cannot tell"


def test_diff_knows_that_one_datatype_lies_in_another():
    narrow, wide = (onto(f"property p data range xsd:{name}") for name in ("byte", "short"))
    changes = diff(narrow, wide)
    assert changes.lost.inclusions and not changes.gained.inclusions
