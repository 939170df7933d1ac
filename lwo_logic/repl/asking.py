"""The commands that change nothing. A docstring is the command's line in the help."""

from ..algebra.check import check
from ..algebra.diff import diff
from ..errors import LwoError
from ..model.descriptions import BOTTOM, FRESH, Basic, Concept, Not, Some, basics
from ..model.inclusions import Inclusion
from ..reasoning.graph import ConstraintGraph
from ..syntax.printer import unparse
from ..views.changes import diff_lines
from ..views.drawing import save_picture
from ..views.explanation import explanation_lines
from ..views.findings import findings_lines
from ..views.pen import aligned
from ..views.picture import picture
from ..views.refutation import inexact
from ..views.trace import trace, trace_lines
from .expressions import ontology_of
from .grammar import first_word, path_in
from .session import Session


def ask(session: Session, text: str) -> list[str]:
    queries = session.reasoner.inclusions(text)
    holds = all(session.reasoner.implies_each(queries))
    session.last_query = text
    reasons = () if holds else session.reasoner.exactness.reasons(queries)
    remark = session.pen.prose(f" ({inexact(reasons)})") if reasons else ""
    return [session.pen.verdict("yes" if holds else "no") + remark]


def _query(session: Session, text: str) -> str:
    if not (query := text or session.last_query):
        raise LwoError("ask an inclusion first, such as A ⊑ B")
    return query


def why(session: Session, text: str) -> list[str]:
    """[QUERY]: a proof or a counter-model, by default for the last answer"""
    return explanation_lines(session.reasoner.explain(_query(session, text)), session.pen)


def trace_(session: Session, text: str) -> list[str]:
    """[QUERY]: the decision procedure, step by step"""
    return trace_lines(trace(session.reasoner, _query(session, text)), session.pen)


def _related(session: Session, text: str, relation: str) -> list[str]:
    e, pen = session.reasoner.vocabulary.description(text), session.pen
    if isinstance(e, Not):
        raise LwoError("name a description without ¬; 'disjoint e' is what is below ¬e")
    ontology = session.current.ontology
    # A description that the ontology does not have is given a name, by two constraints.
    naming = [] if isinstance(e, Basic) else [Inclusion(FRESH, e), Inclusion(e, FRESH)]
    start, omega = FRESH if naming else e, ontology.descriptions().union(basics(e))
    graph = ConstraintGraph([*ontology.premises, *naming], omega, session.console.engine)
    if relation != "below" and (e == BOTTOM or start in graph.empty):
        return [f"everything, since {pen.names.description(e)} is empty"]
    found: set[Concept] = getattr(graph, relation)([start])[start]
    found |= graph.empty if relation != "above" else set()
    # Of the nodes that relations add, only a link from e says something new.
    shown = (
        f
        for f in found - {e, start}
        if isinstance(f, Basic) or (relation == "above" and isinstance(f, Some))
    )
    rows = [(pen.names.description(f), "(empty)" * (f in graph.empty)) for f in shown]
    return aligned(sorted(rows, key=lambda row: (row[0][0] in "(∃", row))) or ["nothing"]


def above(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that it is included in"""
    return _related(session, text, "above")


def below(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is included in it"""
    return _related(session, text, "below")


def disjoint(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is disjoint from it"""
    return _related(session, text, "disjoint")


def show(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: the constraints of an ontology"""
    return unparse(ontology_of(session, text), session.console.ascii).splitlines()


def check_(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: empty terms and redundant constraints"""
    ontology = ontology_of(session, text)
    return findings_lines(
        check(ontology, engine=session.console.engine), session.console.pen(ontology)
    )


def diff_(session: Session, text: str) -> list[str]:
    """[OLD [NEW]]: what changed; by default, from the current ontology's file to it"""
    first, second = first_word(text)
    named = session.named(first) if first else session.current
    old = named.ontology
    if named is session.current and not second:
        if not named.path:
            raise LwoError(f"{named.name} has no file yet; name an ontology to compare it with")
        old = session.disk.held_in(named.path)
    found = diff(old, ontology_of(session, second), engine=session.console.engine)
    session.console.warn(found.notes)
    return list(diff_lines(found, session.pen)) or ["no difference"]


def graph(session: Session, text: str) -> list[str]:
    """FILE: draw the constraint graph, with the last query's path"""
    reasoner, path = session.reasoner, path_in(text)
    explanation = reasoner.explain(session.last_query) if session.last_query else None
    save_picture(picture(reasoner, explanation), session.pen, path)
    return [f"drawn in {path}"]


COMMANDS = (why, trace_, above, below, disjoint, show, check_, diff_, graph)
