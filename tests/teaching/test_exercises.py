"""The oracle confirms each exercise's solution, and the prompt marks answers."""

import json
import subprocess
from itertools import combinations

import oracle
import pytest
from helpers import LWO, sample

from lwo_logic import Ontology
from lwo_logic.teaching.exercises import TOPICS, exercise
from lwo_logic.teaching.handouts import answer_text, exercise_json, solution_lines
from lwo_logic.teaching.marking import marked
from lwo_logic.views.pen import Pen

PEN = Pen(Ontology(), ascii=True)
SEEDS = range(200)


def confirm_implies(found, stated):
    query = oracle.sides(found["query"])
    assert (found["answer"] == "yes") == oracle.holds(oracle.models(stated), query)
    assert not any(oracle.holds(oracle.models([c]), query) for c in [*stated, ("A", "A")])


def confirm_rank(found, stated):
    """Emptiness is the oracle's; the ranks are Definition 7 read off the constraints."""
    nodes = {e.removeprefix("not ") for c in stated for e in c}
    nodes.update(oracle.descriptions(set(map(oracle.term, nodes)), [1]))
    empty = {e for e in nodes if oracle.holds(oracle.models(stated), (e, "bottom"))}
    arcs = {c for c in stated if c[1] in nodes}
    for role in oracle.ROLES:
        run = sorted(e for e in nodes if oracle.parts(e)[1] == role)
        arcs.update(zip(run[1:], run, strict=False))
    above = {e: {e} for e in nodes}
    for _ in nodes:
        above = {e: own | {f for g, f in arcs if g in own} for e, own in above.items()}
    same = {e: {f for f in above[e] if e in above[f]} for e in nodes}
    clashing = {e for e in nodes for a, b in stated if b[:4] == "not " and {a, b[4:]} <= above[e]}
    ranks = {e: 0 for e in clashing if not (above[e] - same[e]) & clashing}
    arcs.update(
        (oracle.at_least(1, r), oracle.at_least(1, oracle.inverse(r))) for r in oracle.ROLES
    )
    for n in range(1, len(nodes)):
        ranks = {g: n for e, f in arcs if ranks.get(f) == n - 1 for g in same[e]} | ranks
    assert {oracle.description(e): n for e, n in found["answer"].items()} == ranks
    assert ranks.keys() == empty and max(ranks.values()) >= 2 and nodes & {*"ABCD"} - empty


def confirm_minimize(found, stated):
    answer, alive = list(map(oracle.sides, found["answer"])), oracle.models(stated)
    assert oracle.models(answer) == alive and len(answer) < len(stated)
    assert all(oracle.models(rest) != alive for rest in combinations(answer, len(answer) - 1))


def confirm_project(found, stated):
    answer = [oracle.one_way(oracle.sides(c)) for c in found["answer"]]
    assert {oracle.term(e) for c in answer for e in c} <= {*found["keep"]}
    assert oracle.theory(answer, found["keep"]) == oracle.theory(stated, found["keep"])
    assert len({*answer} - {*stated}) >= 2


def confirm_intersect(found, first, second):
    answer = [oracle.one_way(oracle.sides(c)) for c in found["answer"]]
    shared = set.intersection(*(oracle.read(text)[0] for text in found["ontologies"]))
    assert {oracle.term(e) for c in answer for e in c} <= shared
    both = oracle.theory(first, shared) & oracle.theory(second, shared)
    assert oracle.theory(answer, shared) == both and {*answer} - {*first, *second}


@pytest.mark.parametrize("topic", TOPICS)
def test_the_oracle_confirms_the_solution(topic):
    seen = []
    for seed in (seeds := sample(SEEDS, 20)):
        problem = exercise(topic, seed)
        found = exercise_json(problem, PEN, True)
        globals()[f"confirm_{topic}"](found, *(oracle.read(o)[1] for o in found["ontologies"]))
        assert marked(problem, answer_text(problem, PEN), PEN) == ["right"]
        # The working, which does not know the answer, arrives at it too.
        worked = "\n".join(solution_lines(problem, PEN)[:-1])
        if topic == "implies":
            assert f"\n{found['answer']}: {found['query']}" in worked
        elif topic != "rank":
            assert worked.endswith("".join(f"   {c}\n" for c in found["answer"]))
        seen.append(json.dumps(found["ontologies"]))
    assert len(set(seen)) > 0.85 * len(seeds)


def test_both_answers_occur():
    assert {exercise("implies", seed).problem.answer for seed in range(6)} == {True, False}


def test_a_seed_gives_the_same_problem_in_another_process(lwo):
    script = "\n".join(f"exercise {topic} 7\nsolution" for topic in TOPICS)
    other = subprocess.run([*LWO, "repl"], input=script.encode(), capture_output=True, check=True)
    assert other.stdout.decode() == lwo("repl", stdin=script).out


def test_a_problem_names_its_seed_and_is_a_file(lwo):
    problem = lwo("exercise", "minimize").out
    seed = problem.splitlines()[0].split()[-1]
    assert lwo("exercise", "minimize", "--seed", seed).out == problem
    answer = json.loads(lwo("exercise", "minimize", "--seed", seed, "--solution", "--json").out)
    assert lwo("minimize", "-", stdin=problem).out.splitlines() == answer["answer"]


@pytest.mark.parametrize(
    ("problem", "answer", "told"),
    [
        ("implies 2", "yes", "does not follow:\n    There can be an individual x"),
        ("implies 1", "No", "∃p ⊑ (≤1 q) follows:"),
        ("rank 0", "C=0, some p = 1, some p^- 2, B: 3", "right"),
        ("rank 0", "C=0; ∃p=1; ∃p⁻=1; B=3", "∃p⁻ has rank 2, not 1, by 7(ii-c)"),
        ("rank 0", "C=0", "B is missing: it is a ⊥-node, by 7(ii-a)"),
        ("rank 0", "A=1", "A is not a ⊥-node:\n    There can be"),
        ("project 0", "(>= 2 q) <= not C, D <= (<= 1 q), C <= (<= 2 q)", "right"),
        ("project 0", "C <= A", "uses A, which is not in W"),
        ("project 0", "C <= D", "C ⊑ D does not follow from the ontology"),
        ("project 0", "none", "D ⊑ (≤1 q) is missing"),
        ("intersect 0", "B <= A", "B ⊑ A does not follow from O₁"),
        (
            "minimize 1",
            "A ⊑ ¬B; B ⊑ (≥2 p); C ⊑ D; D ⊑ A; (≥2 p) ⊑ (≥2 q); C ⊑ A",
            "C ⊑ A follows from your other",
        ),
    ],
)
def test_a_student_is_told_what_is_wrong_and_why(lwo, problem, answer, told):
    status, out, _ = lwo("repl", stdin=f"exercise {problem}\nanswer {answer}")
    marking = out.partition("# Write")[2].partition("\n")[2]
    assert status == 0 and told in marking
    assert marking.startswith("right" if told == "right" else "not right")


@pytest.mark.parametrize(
    ("script", "advice"),
    [
        ("answer yes", "no exercise yet"),
        ("exercise juggling", "the topics are implies"),
        ("exercise implies 1\nanswer perhaps", "answer yes, or answer no"),
        ("exercise rank 1\nanswer A", "A has no rank"),
        ("exercise project 1\nanswer A <= Z", "unknown class Z"),
        ("exercise rank 1\nadd A <= Mine\nexercise rank 2", "unsaved changes"),
        ("steps scratch", "write steps minimize(O)"),
    ],
)
def test_a_slip_gets_advice(lwo, script, advice):
    assert advice in lwo("repl", stdin=script).err
