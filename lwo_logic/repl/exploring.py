"""The commands that look around a term. A docstring is the command's line in the help."""

import re
from collections.abc import Iterable, Set

from ..errors import LwoError
from ..exploring.inferred import maximums
from ..model.descriptions import BOTTOM, FRESH, Basic, Concept, Not, Some, basics
from ..model.groups import plus
from ..model.inclusions import Inclusion
from ..model.iris import is_datatype
from ..reasoner import Reasoner
from ..reasoning.graph import ConstraintGraph
from ..views.pen import aligned
from ..views.term import glance_lines, match_lines, tree_lines
from .session import Session

_MOST_ASKED = 300  # classes, each in a search of its own


def find(session: Session, text: str) -> list[str]:
    """TEXT: the terms with it in a name, a label or a synonym"""
    matches = session.explorer.search.find(text)
    return match_lines(matches, session.current.ontology, session.pen) or ["nothing"]


def describe(session: Session, text: str) -> list[str]:
    """TERM: what is stated of it, and what follows"""
    if not text:
        raise LwoError("name a class or a property; find TEXT looks for one")
    explorer = session.explorer
    return glance_lines(explorer.glance(explorer.term(text)), session.pen, None)


def tree(session: Session, text: str) -> Iterable[str]:
    """[CLASS] [DEPTH]: the inferred hierarchy"""
    explorer, found = session.explorer, re.fullmatch(r"(?:(.*?)\s+)?([0-9]{1,6})", text)
    if found and not session.reasoner.vocabulary.candidates(text):  # a name may end in a number
        name, depth = found[1], int(found[2])
    else:
        name, depth = text, None
    top = explorer.term(name) if name else None
    if top and top not in explorer.ontology.classes:
        raise LwoError(f"{name} is a property; describe lists its parents and children")
    return tree_lines(explorer.hierarchy, top, depth, session.pen)


def _related(session: Session, text: str, relation: str) -> list[str]:
    e, pen = session.reasoner.vocabulary.description(text), session.pen
    if isinstance(e, Not):
        raise LwoError("name a description without ¬; 'disjoint e' is what is below ¬e")
    ontology = session.current.ontology
    # A description that the ontology does not have is given a name, by two constraints.
    naming = [] if isinstance(e, Basic) else [Inclusion(FRESH, e), Inclusion(e, FRESH)]
    start, omega = FRESH if naming else e, ontology.descriptions().union(basics(e))
    graph = ConstraintGraph(plus(ontology.premises, naming), omega, session.console.engine)
    if relation != "below" and (e == BOTTOM or start in graph.empty):
        return [f"everything, since {pen.names.description(e)} is empty"]
    found: set[Concept] = getattr(graph, relation)([start])[start]
    found |= graph.empty if relation != "above" else set()
    more, doubts = _searched(session.reasoner, e, relation, found)
    # Of the nodes that relations add, only a link from e says something new.
    shown = (
        f
        for f in (found | more) - {e, start}
        if isinstance(f, Basic) or (relation == "above" and isinstance(f, Some))
    )
    rows = [(pen.names.description(f), "(empty)" * (f in graph.empty)) for f in shown]
    if relation == "above":
        limits = maximums(graph.disjoint([start])[start] | graph.empty)
        rows += [(pen.names.description(f), "") for f in limits]
    lines = aligned(sorted(rows, key=lambda row: (row[0][0] in "(∃", row))) or ["nothing"]
    return lines + [f"there may be more: {why}" for why in doubts]


def _searched(
    reasoner: Reasoner, e: Concept, relation: str, found: Set[Concept]
) -> tuple[set[Concept], list[str]]:
    """The further classes that the search finds related, and why some may still be missing."""

    def query(iri: str) -> Inclusion:
        if relation == "below":
            return Inclusion(iri, e)
        return Inclusion(e, iri if relation == "above" else Not(iri))

    others = sorted(iri for iri in reasoner.ontology.classes - found if not is_datatype(iri))
    if not others or reasoner.exactness.is_exact(query(others[0])):
        return set(), []
    if len(others) > _MOST_ASKED and reasoner.decider.effort == "normal":
        return set(), [f"over {_MOST_ASKED} classes are searched only with --effort full"]
    answers = reasoner.decider.answers(list(map(query, others)))
    doubts = dict.fromkeys(why for answer in answers for why in answer.doubt.reasons)
    return {iri for iri, answer in zip(others, answers, strict=True) if answer.holds}, list(doubts)


def above(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that it is included in"""
    return _related(session, text, "above")


def below(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is included in it"""
    return _related(session, text, "below")


def disjoint(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is disjoint from it"""
    return _related(session, text, "disjoint")


COMMANDS = (find, describe, tree, above, below, disjoint)
