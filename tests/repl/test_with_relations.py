"""Every operation at the prompt, on ontologies with relations, gives what its command gives."""

import pytest
from helpers import EXAMPLES, functional

ARM = EXAMPLES / "arm.lwo"
OTHER = "Thumb ⊑ Digit\nThumb ⊑ ∃part_of.Arm\nHand ⊑ ∃part_of.Body\n"


@pytest.mark.parametrize(
    ("expression", "command"),
    [
        ("minimize(arm)", ["minimize"]),
        ("reduce(arm)", ["reduce"]),
        ("classify(arm)", ["classify"]),
        ("π[Thumb, Body, part_of](arm)", ["project", "--keep", "Thumb,Body,part_of"]),
        ("closed[Thumb, Digit](arm)", ["project", "--keep", "Thumb,Digit", "--closed"]),
        ("lightweight(arm)", ["project", "--lightweight"]),
        ("δ[Hand ⊑ ∃part_of.Arm](arm)", ["deprecate", "Hand ⊑ ∃part_of.Arm"]),
        ("rename[part_of=in](arm)", ["rename", "--map", "part_of=in"]),
        ("arm ∪ other", ["union", "other.lwo"]),
        ("arm ∩ other", ["intersect", "other.lwo"]),
        ("arm − other", ["difference", "other.lwo"]),
        ("diff arm other", ["diff", "other.lwo"]),
    ],
)
def test_an_expression_gives_what_its_command_gives(lwo, write, expression, command):
    write("other.lwo", OTHER)
    expected = lwo(command[0], ARM, *command[1:]).out
    assert expected and lwo("repl", ARM, "other.lwo", stdin=expression)[:2] == (0, expected)


def test_diff_lists_axioms_outside_the_logic(lwo, write):
    link = "SubClassOf(:A ObjectSomeValuesFrom(:p :B))"
    write("old.ofn", functional(f"{link} ReflexiveObjectProperty(:p)"))
    write("new.ofn", functional(link))
    out = lwo("repl", "old.ofn", "new.ofn", stdin="diff old new").out
    assert out.startswith("- property p reflexive")


@pytest.mark.parametrize("name", ["arm.obo", "arm.ofn"])
def test_saving_as_obo_and_functional_syntax(lwo, name):
    assert lwo("repl", ARM, stdin=f"save {name}").status == 0
    assert lwo("implies", name, "Thumb ⊑ ∃part_of.Body").status == 0
