"""The exact report of what changed between two ontologies."""

from collections.abc import Iterable
from itertools import filterfalse
from typing import NamedTuple

from ..model.annotations import Annotation
from ..model.document import Axiom
from ..model.inclusions import Constraint, ordered
from ..model.iris import is_datatype
from ..model.names import counted
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..model.statements import Statement, canonical, node_order
from ..reasoning.exactness import Exactness
from ..syntax.queries import Vocabulary
from .annotated import changed_annotations
from .comparison import Compared, lost_constraints, lost_flat, sides
from .project import project

_UNSURE = (
    "a listed constraint may yet follow from the other side, which is not read exactly or mixes "
    "logics; 'lwo check' says which"
)


class Only(NamedTuple):
    """What one of the two ontologies has, or implies, and the other does not."""

    ontology: Ontology
    classes: tuple[str, ...]
    properties: tuple[str, ...]
    inclusions: tuple[Constraint, ...]
    outside: tuple[Axiom, ...]  # compared as written
    annotations: tuple[Annotation, ...] = ()


class Diff(NamedTuple):
    """True if anything differs."""

    lost: Only
    gained: Only
    all: bool
    notes: tuple[Note, ...]

    def __bool__(self) -> bool:
        return any((*self.lost[1:], *self.gained[1:]))


def diff(
    old: Ontology,
    new: Ontology,
    *,
    all: bool = False,
    keep: Iterable[str] | None = None,
    annotations: bool = False,
    engine: str = "auto",
) -> Diff:
    """The stated constraints that the other side does not imply, and the terms that it lacks.

    With `all`, every lost and gained inclusion; with `keep`, only over those terms. With
    `annotations`, also the labels, definitions, synonyms and obsoletions that changed.

    >>> from lwo_logic import parse, show
    >>> print(show(diff(parse("class C\\nA ⊑ B"), parse("A ⊑ B\\nB ⊑ C"), all=True)))
    + A ⊑ C
    + B ⊑ C
    """
    whole = compared = [old, new]
    if keep is not None:
        kept = Vocabulary(combined_vocabulary(whole)).find_all(keep)
        compared = [project(o, kept & o.terms, engine=engine) for o in whole]
    before, after = sides(compared[0], compared[1], engine)

    def only(ontology: Ontology, side: Compared, other: Compared) -> Only:
        one, rival = side.ontology, other.ontology
        return Only(
            ontology,
            tuple(sorted(filterfalse(is_datatype, one.classes - rival.classes))),
            tuple(sorted(one.properties - rival.properties)),
            tuple(ordered(lost_flat(side, other) if all else lost_constraints(side, other))),
            _outside(one, rival),
        )

    lost, gained = only(old, before, after), only(new, after, before)
    is_unsure = (lost.inclusions and _is_inexact(after)) or (
        gained.inclusions and _is_inexact(before)
    )
    notes = [Note(_UNSURE)] if is_unsure else []
    if annotations:
        was, now, others = changed_annotations(compared[0], compared[1])
        lost, gained = lost._replace(annotations=was), gained._replace(annotations=now)
        if others:
            notes.append(Note(f"not listed: {counted(others, 'change')} to other annotations"))
    return Diff(lost, gained, all, tuple(notes))


def _is_inexact(side: Compared) -> bool:
    ontology = side.ontology
    return bool(ontology.document.unread) or Exactness(ontology, side.graph).logic == "mixed"


def _outside(one: Ontology, other: Ontology) -> tuple[Axiom, ...]:
    """The axioms beyond the logic that the other side does not have, in any spelling."""
    theirs = {axiom.statement for axiom in other.document.outside}
    own = {a.statement: a for a in one.document.outside if a.statement not in theirs}
    alike = set(map(canonical, theirs)) if own else set()
    found = {canonical(statement): axiom for statement, axiom in own.items()}
    return tuple(found[key] for key in sorted(found.keys() - alike, key=_statement_order))


def _statement_order(statement: Statement) -> list[str]:
    return list(map(node_order, statement))
