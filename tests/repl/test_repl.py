import os

import pexpect
import pytest
from helpers import EXAMPLES, LWO, TURTLE, functional

from lwo_logic import LwoError
from lwo_logic.repl.commands import execute
from lwo_logic.repl.session import Session
from lwo_logic.terminal.console import Console

APO = EXAMPLES / "apo.lwo"


@pytest.fixture
def script(lwo):
    return lambda *lines, files=(APO,): lwo("repl", *files, stdin="\n".join(lines))


def test_ask_and_why(script):
    status, out, _ = script("Label <= Agent", "Agent ⊑ Label", "why")
    assert status == 0 and out.startswith("yes\nno\nno: foaf:Agent ⊑ mo:Label\n")


def test_a_mistake_sets_the_status_but_ends_nothing(script):
    status, out, err = script("Label ⊑", "frobnicate", "x = apo ∪", "Label ⊑ Agent")
    assert (status, out) == (2, "yes\n")
    assert [line[:14] for line in err.splitlines() if line.startswith("error")] == [
        f"error: line {n}:" for n in (1, 2, 3)
    ]


def test_add_retract_and_undo(script):
    ask = "Person ⊑ Agent"
    out = script(f"add {ask}", ask, f"retract {ask}", ask, "undo", ask, "undo", ask).out
    assert [line for line in out.splitlines() if line in ("yes", "no")] == ["yes", "no"] * 2


def test_relations_at_the_prompt(script):
    lines = "add Arm ⊑ ∃part_of.Body", "Thumb <= some part_of. Body", "add property in"
    lines += "add part_of ⊑ in", "Hand ⊑ ∃in.Body", "retract part_of o part_of <= part_of"
    lines += "Hand ⊑ ∃in.Body", "above Thumb", "show classify(arm)"
    status, out, _ = script(*lines, files=[EXAMPLES / "arm.lwo"])
    assert [line for line in out.splitlines() if line in ("yes", "no")] == ["yes", "yes", "no"]
    assert status == 0 and {"Finger", "∃part_of.Hand", "Thumb ⊑ Finger"} <= set(out.splitlines())


def test_adding_a_contradiction_warns(script):
    assert "now empty: mo:Label" in script("add Label ⊑ Person").err


def test_above_below_and_disjoint(script):
    assert script("above Label").out == "foaf:Agent\nfoaf:Organization\nmo:CorporateBody\n"
    assert script("below Group").out == "mo:MusicGroup\n∃mo:member_of⁻\n"
    assert "∃foaf:name" in script("disjoint Label").out.split()


def test_section_3_1_in_one_line(script):
    files = [EXAMPLES / f"{name}.lwo" for name in ("apo", "foaf", "o2", "o4")]
    terms = "V₁ = {Agent, Person, Group, Organization, name, xsd:string}"
    for line in ("O = (π[V₁](FOAF) ∪ O₂) ∪ O₄", "O = (project[V1](foaf) | o2) | o4"):
        assert script(terms, line, "diff apo", files=files).out.endswith("no difference\n")


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("x ∩ x", "A ⊑ B\nB ⊑ C"),
        ("reduce(x) − minimize(x)", "class A, B, C"),
        ("δ[A ⊑ B, A ⊑ C](x)", "class A\n\nB ⊑ C"),
        ("closed[A, C](x)", "A ⊑ C\nB ⊑ ⊥"),
        ("π[Z, C](rename[A=Z](x))", "Z ⊑ C"),
    ],
)
def test_an_expression_prints_its_result(script, write, expression, result):
    path = write("x.lwo", "A ⊑ B\nB ⊑ C\nA ⊑ C")
    assert script(expression, files=[path]) == (0, result + "\n", "")


@pytest.mark.parametrize(
    ("goal", "answer"),
    [
        ("path(Songbook, X)", "X = Songbook\nX = ∃duets⁻"),
        ("clash(X), not at_least(X, duets, 1)", "X = Duo"),
        ("rank(Songbook, N)", "N = 3"),
        ("implied(Duo, ¬SoloAct, 3)", "yes"),
        ("bottom_node(SoloAct)", "no"),
    ],
)
def test_a_goal_prints_its_solutions(script, goal, answer):
    assert script(f"?- {goal}.", files=[EXAMPLES / "bands.lwo"]) == (0, answer + "\n", "")


def test_save_and_load(script, tmp_path):
    out = script("add A ⊑ ∃p", "save mine.ttl", "load mine.ttl as again", "show", files=[]).out
    assert out.endswith("A ⊑ ∃p\n") and (tmp_path / "mine.ttl").exists()


def test_saving_does_not_lose_comments_unasked(script, write):
    path = write("mine.ttl", content := TURTLE + "# why\n")
    assert "has comments" in script("add B ⊑ C", "save", files=[path]).err
    assert path.read_text() == content


def test_saving_does_not_lose_an_edit_from_outside(write):
    path, session = write("mine.lwo", "A ⊑ B\n"), Session(Console())
    for line in (f"load {path}", "add B ⊑ C", "save", "add C ⊑ D"):
        execute(session, line)
    path.write_text("X <= Y\n")
    with pytest.raises(LwoError, match="changed by another program"):
        execute(session, "save")
    assert path.read_text() == "X <= Y\n"


def test_diff_shows_what_is_unsaved_and_load_reloads(script):
    lines = ("add Person ⊑ Agent", "diff", "diff apo", "undo", f"load {APO}", "use")
    out = script(*lines).out
    assert out.count("+ foaf:Person ⊑ foaf:Agent") == 2 and "apo_2" not in out


def test_what_changes_nothing_says_so(script, write):
    assert script("add Label ⊑ CorporateBody").out == "already there\n"
    path = write("o.ofn", functional("SubClassOf(:A ObjectHasValue(:p :x))"))
    assert "axiom that is kept" in script("retract A ⊑ ∃p", files=[path]).err


@pytest.mark.parametrize(
    ("line", "advice"),
    [("explain Duo ⊑ Band", "write why"), ("minimize", "minimize(NAME)"), ("Duo = Band", "==")],
)
def test_a_likely_slip_gets_advice(script, write, line, advice):
    assert advice in script(line, files=[write("band.lwo", "Duo ⊑ Band")]).err


def test_help_names_every_command(script):
    words = {line.split()[0] for line in script("help").out.splitlines()}
    assert {"why", "add", "retract", "undo", "load", "save", "above", "quit", "?-"} <= words


def test_the_prompt_works_in_a_terminal(tmp_path):
    environment = {"TERM": "xterm", "XDG_STATE_HOME": str(tmp_path), "PROMPT_TOOLKIT_NO_CPR": "1"}
    program, *arguments = [*LWO, "repl", str(APO)]
    child = pexpect.spawn(
        program, arguments, cwd=tmp_path, env=os.environ | environment, encoding="utf-8", timeout=60
    )

    def type_(keys, expected):
        child.send(keys)
        child.expect_exact(expected)

    def enter(keys, expected, prompt="apo>"):
        type_(keys + "\r", expected)
        child.expect_exact(prompt)

    child.expect_exact("apo>")
    type_("Corp\t", "mo:CorporateBody")
    enter(" <= Agent", "yes")
    type_("wh\t", "why")
    enter("", "stated")
    type_("half a line", "line")
    type_("\x03", "\x1b[?2004h")  # Ctrl-C gives a fresh prompt
    enter("Label ⊑ Zebra", "unknown class Zebra")
    type_("\x1b[A", "Zebra")  # history
    enter("\x7f" * 5 + "Person", "no")
    enter("add Person ⊑ Agent", "added", "apo*>")
    (other := tmp_path / "other.lwo").write_text("A <= B")
    for refusal in ("n\r", "\x04"):
        type_("save other.lwo\r", "Overwrite it?")  # a full path could wrap the question
        type_(refusal, "not saved")
        child.expect_exact("apo*>")
    assert other.read_text() == "A <= B"
    type_("\x04", "unsaved changes")
    type_("n\r", "apo*>")
    enter("Person ⊑ Agent", "yes", "apo*>")
    type_("quit\r", "unsaved changes")
    type_("y\r", pexpect.EOF)
    assert child.wait() == 0
    assert "Label ⊑ Zebra" in (tmp_path / "lwo/history").read_text()
