"""The commands that change nothing. A docstring is the command's line in the help."""

from contextlib import suppress

from ..algebra.check import check
from ..algebra.diff import diff
from ..errors import LwoError
from ..formats.lwo.printer import unparse
from ..reasoner import failure
from ..views.api import readable
from ..views.changes import diff_lines
from ..views.drawing import save_picture
from ..views.explanation import explanation_lines, vacuity
from ..views.findings import findings_lines, warnings
from ..views.refutation import inexact
from ..views.trace import trace, trace_lines
from .expressions import ontology_of
from .grammar import first_word, path_in
from .session import Session


def ask(session: Session, text: str) -> list[str]:
    queries = session.reasoner.inclusions(text)
    answers = list(zip(queries, session.reasoner.decider.answers(queries), strict=True))
    session.last_query, pen = text, session.pen
    if not (failing := failure(answers)):
        remarks = [f" (it {vacuity(query, pen)})" for query in session.reasoner.vacuous(answers)]
        return [pen.verdict("yes") + "".join(remarks[-1:])]
    if not (reasons := failing[1].doubt.reasons):
        return [pen.verdict("no")]
    if session.console.certain:
        raise LwoError(inexact(reasons))
    return [pen.verdict("cannot tell") + pen.prose(f": {'; '.join(reasons)}")]


def _query(session: Session, text: str) -> str:
    if not (query := text or session.last_query):
        raise LwoError("ask an inclusion first, such as A ⊑ B")
    return query


def _last(session: Session) -> str | None:
    """The last query, unless it was about terms that the current ontology lacks."""
    with suppress(LwoError):
        if session.last_query and session.reasoner.inclusions(session.last_query):
            return session.last_query
    return None


def why(session: Session, text: str) -> list[str]:
    """[QUERY]: a proof or a counter-model, by default for the last answer"""
    explanation = session.reasoner.explain(query := _query(session, text))
    session.last_query = query
    return explanation_lines(explanation, session.pen)


def trace_(session: Session, text: str) -> list[str]:
    """[QUERY]: the decision procedure; with no query yet, the graph and its ranks"""
    found = trace(session.reasoner, query := text or _last(session))
    session.last_query = query
    return trace_lines(found, session.pen)


def show(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: the constraints of an ontology"""
    return unparse(ontology_of(session, text), session.console.ascii).splitlines()


def check_(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: empty terms and redundant constraints"""
    ontology = ontology_of(session, text)
    findings = check(ontology, engine=session.console.engine, effort=session.console.effort)
    session.console.warn(warnings(findings))
    return findings_lines(findings, session.console.pen(ontology))


def diff_(session: Session, text: str) -> list[str]:
    """[OLD [NEW]]: what changed; by default, from the current ontology's file to it"""
    first, second = first_word(text)
    named = session.named(first) if first else session.current
    old = named.ontology
    if named is session.current and not second:
        if not named.path:
            raise LwoError(f"{named.name} has no file yet; name an ontology to compare it with")
        old = session.disk.held_in(named.path)
    found = diff(
        old,
        ontology_of(session, second),
        engine=session.console.engine,
        effort=session.console.effort,
    )
    session.console.warn(found.notes)
    return list(diff_lines(found, session.pen)) or ["no difference"]


def graph(session: Session, text: str) -> list[str]:
    """FILE: draw the constraint graph, with the last query or trace"""
    path = path_in(text)
    save_picture(readable(session.reasoner, _last(session)), session.pen, path)
    return [f"drawn in {path}"]


COMMANDS = (why, trace_, show, check_, diff_, graph)
