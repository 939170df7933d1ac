"""The exact report of what changed between two ontologies."""

from collections.abc import Iterable
from itertools import filterfalse
from typing import NamedTuple

from ..model.descriptions import Inclusion, ordered
from ..model.iris import is_datatype
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..model.statements import canonical
from ..reasoning.derived import in_play
from ..syntax.queries import Vocabulary
from .comparison import Side, lost_constraints, lost_inclusions, sides
from .project import project


class Only(NamedTuple):
    """What one of the two ontologies has, or implies, and the other does not."""

    ontology: Ontology
    classes: tuple[str, ...]
    properties: tuple[str, ...]
    inclusions: tuple[Inclusion, ...]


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
    engine: str = "auto",
) -> Diff:
    """The stated constraints that the other side does not imply, and the terms that it lacks.

    With `all`, every lost and gained inclusion; with `keep`, only over those terms.

    >>> from lwo_logic import parse, show
    >>> print(show(diff(parse("class C\\nA ⊑ B"), parse("A ⊑ B\\nB ⊑ C"), all=True)))
    + A ⊑ C
    + B ⊑ C
    """
    whole = compared = in_play([old, new])
    if keep is not None:
        kept = Vocabulary(combined_vocabulary(whole)).find_all(keep)
        compared = [project(o, kept & o.terms, engine=engine) for o in whole]
    before, after = sides(compared[0], compared[1], engine)

    def only(ontology: Ontology, side: Side, other: Side) -> Only:
        inclusions = lost_inclusions(side, other) if all else _changes(side, other)
        return Only(
            ontology,
            tuple(sorted(filterfalse(is_datatype, side.ontology.classes - other.ontology.classes))),
            tuple(sorted(side.ontology.properties - other.ontology.properties)),
            tuple(ordered(inclusions)),
        )

    notes = _unseen(before.ontology, after.ontology)
    return Diff(only(whole[0], before, after), only(whole[1], after, before), all, notes)


def _changes(side: Side, other: Side) -> list[Inclusion]:
    """What an unchanged union no longer gives is only the echo of another change."""
    lost = lost_constraints(side, other)
    shared = {axiom.statement for axiom in other.ontology.document.outside if axiom.reading.covers}

    def is_echo(constraint: Inclusion) -> bool:
        source = side.ontology.sources[constraint]
        return bool(
            source and source.by_cases and source.axiom and source.axiom.statement in shared
        )

    return [c for c in lost if not is_echo(c)] or lost


def _unseen(old: Ontology, new: Ontology) -> tuple[Note, ...]:
    before, after = ({axiom.statement for axiom in o.document.outside} for o in (old, new))
    if before != after:
        before, after = set(map(canonical, before)), set(map(canonical, after))
    if before == after:
        return ()
    text = (
        f"of the axioms beyond the logic, {len(before - after):,} went and "
        f"{len(after - before):,} came; only their lightweight part was compared"
    )
    return (Note(text),)
