"""Evaluates expressions of the algebra, such as (π[V₁](FOAF) ∪ O₂) ∪ O₄."""

from collections.abc import Callable

from ..algebra.classify import classify
from ..algebra.deprecate import deprecate
from ..algebra.difference import difference
from ..algebra.intersect import intersect
from ..algebra.minimize import minimize
from ..algebra.project import project
from ..algebra.reduce import reduce
from ..algebra.rename import rename
from ..algebra.union import union
from ..errors import LwoError
from ..formats.lwo.lines import Line, Syntax
from ..formats.lwo.queries import Asked, Vocabulary
from ..model.ontology import Ontology
from .grammar import parsed
from .session import Session, key

_PLAIN: dict[str, Callable[..., Ontology]] = {
    operation.__name__: operation
    for operation in (union, intersect, difference, minimize, reduce, classify)
}


def ontology_of(session: Session, text: str) -> Ontology:
    """The value of an expression; without one, the current ontology."""
    line = Line(text)
    return evaluate(session, line, parsed(line, "expression")) if text else session.current.ontology


def evaluate(session: Session, line: Line, tree: Syntax) -> Ontology:
    if tree.data == "named":
        try:
            return session.named(tree.children[0]).ontology
        except LwoError as error:
            raise line.error(str(error), tree.children[0]) from None
    engine, effort, first = session.console.engine, session.console.effort, tree.children[0]
    operands = tree.children if tree.data in _PLAIN else tree.children[-1:]
    *others, last = (evaluate(session, line, operand) for operand in operands)
    if tree.data in _PLAIN:
        searching = {"effort": effort} if tree.data in ("classify", "intersect") else {}
        result = _PLAIN[tree.data](*others, last, engine=engine, **searching)
    elif tree.data == "lightweight":
        result = project(last, lightweight=True, engine=engine, effort=effort)
    elif tree.data == "deprecate":
        meaning = Asked(line, Vocabulary(last))
        unwanted = [c for written in first.children for c in meaning.constraint(written)]
        result = deprecate(last, unwanted, engine=engine)
    elif tree.data == "rename":
        pairs = zip(first.children[::2], first.children[1::2], strict=True)
        result = rename(last, {str(old): str(new) for old, new in pairs}, engine=engine)
    else:
        result = project(
            last, terms(session, first), closed=tree.data == "closed", engine=engine, effort=effort
        )
    session.console.warn(result.notes, result)
    return result


def terms(session: Session, tree: Syntax) -> tuple[str, ...]:
    """The names in a list, with each named set of terms spelled out."""
    sets = session.state.term_sets
    return tuple(term for name in tree.children for term in sets.get(key(name), (str(name),)))
