"""The exact report of what changed between two ontologies."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import filterfalse
from typing import NamedTuple

from ..formats.lwo.queries import Vocabulary
from ..model.annotations import TermAnnotation
from ..model.axioms import Axiom
from ..model.inclusions import Constraint, ordered
from ..model.iris import is_datatype
from ..model.names import counted
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..model.statements import canonical, subject_of
from ..reasoning.facts import rules
from .changed_annotations import changed_annotations
from .comparison import lost_flat, not_entailed, sides
from .project import project

_UNSURE = (
    "a listed constraint may yet follow from the other side, since answers about it are not "
    "exact; 'lwo explain' says why"
)


class Only(NamedTuple):
    """What one of the two ontologies has, or implies, and the other does not."""

    ontology: Ontology
    classes: tuple[str, ...]
    properties: tuple[str, ...]
    inclusions: tuple[Constraint, ...]
    outside: tuple[Axiom, ...]  # compared as written
    annotations: tuple[TermAnnotation, ...] = ()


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
    first, second = compared
    rules()  # or both threads would read them
    # DuckDB gives such small questions to one core, so the two directions are asked at once.
    pool = ThreadPoolExecutor(1)
    backward = pool.submit(not_entailed, second, first, engine)
    pool.shutdown(wait=False)
    (gone, is_sure), (come, is_certain) = not_entailed(first, second, engine), backward.result()
    if all:
        before, after = sides(first, second, engine)
        gone, come = list(lost_flat(before, after, gone)), list(lost_flat(after, before, come))

    def only(ontology: Ontology, one: Ontology, rival: Ontology, found: list[Constraint]) -> Only:
        return Only(
            ontology,
            tuple(sorted(filterfalse(is_datatype, one.classes - rival.classes))),
            tuple(sorted(one.properties - rival.properties)),
            tuple(ordered(found)),
            _outside(one, rival),
        )

    lost, gained = only(old, first, second, gone), only(new, second, first, come)
    is_unread = (gone and new.document.caveats_of_results) or (
        come and old.document.caveats_of_results
    )
    notes = [Note(_UNSURE)] if is_unread or not (is_sure and is_certain) else []
    if annotations:
        was, now, others = changed_annotations(first, second)
        lost, gained = lost._replace(annotations=was), gained._replace(annotations=now)
        if others:
            notes.append(Note(f"not listed: {counted(others, 'change')} to other annotations"))
    return Diff(lost, gained, all, tuple(notes))


def _outside(one: Ontology, other: Ontology) -> tuple[Axiom, ...]:
    """The axioms beyond the logic that the other side does not have, in any spelling."""
    same = {axiom.statement for axiom in other.document.outside}
    found = {a.beyond_the_logic: a for a in one.document.outside if a.statement not in same}
    lost = (axiom for said, axiom in found.items() if not said <= other.document.beyond_the_logic)
    return tuple(sorted(lost, key=_order))


def _order(axiom: Axiom) -> tuple[str, str]:
    """By the name that it is about; the axioms about no name come last."""
    statement = canonical(axiom.statement)
    subject = subject_of(statement)
    return subject if isinstance(subject, str) else "\U0010ffff", repr(statement)
