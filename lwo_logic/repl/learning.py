"""The commands for a student. A docstring is the command's line in the help."""

import re

from ..errors import LwoError
from ..formats.lwo.lines import Line
from ..formats.lwo.queries import Vocabulary
from ..model.ontology import combined_vocabulary
from ..teaching.comparing import difference_steps, intersect_steps
from ..teaching.exercises import TOPICS, Exercise, exercise
from ..teaching.handouts import problem_lines, solution_lines
from ..teaching.marking import FORMS, marked
from ..teaching.minimizing import minimize_steps
from ..teaching.projecting import project_steps
from ..views.stages import worked_lines
from .expressions import evaluate, terms
from .grammar import parsed
from .session import Named, Session, key


def steps(session: Session, text: str) -> list[str]:
    """EXPRESSION: a minimize(O), π, ∩ or −, step by step"""
    line, engine = Line(text), session.console.engine
    tree = parsed(line, "expression") if text else None
    if not tree or tree.data not in ("minimize", "project", "closed", "intersect", "difference"):
        raise LwoError(
            "write steps minimize(O), steps project[A, B](O), steps O & P or steps O - P"
        )
    is_binary = tree.data in ("intersect", "difference")
    operands = [
        evaluate(session, line, operand) for operand in tree.children[0 if is_binary else -1 :]
    ]
    first, pen = operands[0], session.console.pen(combined_vocabulary(operands))
    if is_binary:
        procedure = intersect_steps if tree.data == "intersect" else difference_steps
        found = procedure(first, operands[1], pen, engine)
    elif tree.data == "minimize":
        found = minimize_steps(first, pen, engine)
    else:
        kept = Vocabulary(first).find_all(terms(session, tree.children[0]))
        found = project_steps(first, kept, tree.data == "closed", pen, engine)
    return worked_lines(found.worked, pen)


def exercise_(session: Session, text: str) -> list[str]:
    """TOPIC [SEED]: a problem on implies, rank, minimize, project or intersect"""
    found = re.fullmatch(r"(\w+)(?:\s+(?:--seed[\s=]+)?(-?[0-9]{1,30}))?", text)
    if not found:
        raise LwoError(f"write exercise TOPIC [SEED]; the topics are {', '.join(TOPICS)}")
    new = exercise(found[1], int(found[2]) if found[2] else None)
    ontologies = new.problem.ontologies
    names = ("exercise1", "exercise2") if ontologies[1:] else ("exercise",)
    if taken := [name for name in session.unsaved() if key(name) in names]:
        raise LwoError(f"{taken[0]} has unsaved changes; save it, or undo them")
    session.exercises.append(new)
    query = new.problem.query
    session.last_query = query and ontologies[0].names.inclusion(query)
    for name, ontology in zip(names, ontologies, strict=True):
        session.put(Named(name, ontology), f"exercise {text}")
    hint = session.pen.prose(f"# Write: {FORMS[new.topic]}")
    return [*problem_lines(new, session.pen), hint]


def _latest(session: Session) -> Exercise:
    if not session.exercises:
        raise LwoError("there is no exercise yet; write exercise TOPIC")
    return session.exercises[-1]


def answer(session: Session, text: str) -> list[str]:
    """ANSWER: learn whether it is right, and if not, why"""
    return marked(_latest(session), text, session.pen)


def solution(session: Session, text: str) -> list[str]:
    """: the exercise, worked through"""
    return solution_lines(_latest(session), session.pen, session.console.engine)


COMMANDS = (steps, exercise_, answer, solution)
