"""An exercise as it is handed out, and its worked solution."""

from ..formats.lwo.printer import unparse
from ..model.descriptions import order
from ..model.ontology import combined_vocabulary
from ..reasoner import Reasoner
from ..views.pen import Json, Pen
from ..views.refutation import counter_model_lines
from ..views.stages import worked_lines
from ..views.trace import trace, trace_lines
from .comparing import intersect_steps
from .exercises import Exercise
from .minimizing import minimize_steps
from .projecting import project_steps


def _pen(exercise: Exercise, pen: Pen) -> Pen:
    return pen.of(combined_vocabulary(exercise.problem.ontologies))


def task(exercise: Exercise, pen: Pen) -> str:
    problem, names = exercise.problem, _pen(exercise, pen).names
    if problem.query:
        return f"Does this ontology imply {names.inclusion(problem.query)}?"
    if problem.kept:
        return f"Project this ontology onto W = {{{', '.join(map(names.name, problem.kept))}}}."
    return pen.prose(
        {
            "rank": "Which nodes of this ontology's graph are ⊥-nodes, and of what rank?",
            "minimize": "Find a smallest set of constraints that is equivalent to this one.",
            "intersect": "Find the intersection of O₁ and O₂: all that both imply.",
        }[exercise.topic]
    )


def problem_lines(exercise: Exercise, pen: Pen) -> list[str]:
    """The words are comments, so a problem with one ontology is a .lwo file."""
    lines = [f"# Exercise: {exercise.topic}, seed {exercise.seed}", f"# {task(exercise, pen)}"]
    ontologies = exercise.problem.ontologies
    for name, ontology in zip(("O₁", "O₂"), ontologies, strict=False):
        lines += ["", pen.prose(f"# {name}")] if ontologies[1:] else []
        lines += unparse(ontology, pen.ascii).splitlines()
    return lines


def solution_lines(exercise: Exercise, pen: Pen, engine: str = "auto") -> list[str]:
    problem, pen = exercise.problem, _pen(exercise, pen)
    first = problem.ontologies[0]
    if exercise.topic in ("implies", "rank"):
        reasoner = Reasoner(first, engine=engine)
        lines = trace_lines(trace(reasoner, problem.query), pen)
        if problem.query and not problem.answer:
            lines += ["", *counter_model_lines(reasoner.explain(problem.query), pen)]
    elif exercise.topic == "minimize":
        lines = worked_lines(minimize_steps(first, pen, engine).worked, pen)
    elif exercise.topic == "project":
        lines = worked_lines(project_steps(first, {*problem.kept}, False, pen, engine).worked, pen)
    else:
        lines = worked_lines(intersect_steps(first, problem.ontologies[1], pen, engine).worked, pen)
    return [*lines, "", f"Answer: {answer_text(exercise, pen)}"]


def _answer(exercise: Exercise, pen: Pen) -> str | dict[str, int] | list[str]:
    answer, names = exercise.problem.answer, _pen(exercise, pen).bare
    if isinstance(answer, dict):
        by_rank = sorted(answer, key=lambda e: (answer[e], order(e)))
        return {names.description(e): answer[e] for e in by_rank}
    if isinstance(answer, list):
        return list(map(names.inclusion, answer))
    return "yes" if answer else "no"


def answer_text(exercise: Exercise, pen: Pen) -> str:
    """As a student would give it at the prompt."""
    answer = _answer(exercise, pen)
    if isinstance(answer, dict):
        return "; ".join(f"{name} = {rank}" for name, rank in answer.items())
    return answer if isinstance(answer, str) else "; ".join(answer)


def exercise_json(exercise: Exercise, pen: Pen, is_solved: bool) -> Json:
    problem, names = exercise.problem, _pen(exercise, pen).bare
    return {
        "topic": exercise.topic,
        "seed": exercise.seed,
        "task": task(exercise, pen),
        "ontologies": [unparse(ontology, pen.ascii) for ontology in problem.ontologies],
        "query": problem.query and names.inclusion(problem.query),
        "keep": list(map(names.name, problem.kept)),
        **({"answer": _answer(exercise, pen)} if is_solved else {}),
    }
