"""The exact report of what changed between two ontologies."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count, filterfalse
from typing import NamedTuple

from ..formats.lwo.queries import Vocabulary
from ..model.annotations import TermAnnotation
from ..model.axioms import Axiom
from ..model.inclusions import Constraint, ordered
from ..model.iris import is_datatype
from ..model.names import counted
from ..model.ontology import Ontology, combined_vocabulary
from ..model.opaque import queries_of
from ..model.proofs import Note
from ..model.statements import canonical, subject_of
from ..model.structure import is_anonymous, within
from ..reasoning.answers import MOST_CLASSES, TOO_LARGE, Decider
from ..reasoning.facts import rules
from .changed_annotations import changed_annotations
from .comparison import lost_flat, not_entailed, sides
from .project import project

_UNSURE = "cannot tell whether all that is listed has really changed"
# At the normal effort, the search gets so many of one side's changes.
_MOST_SEARCHED = 200


class Only(NamedTuple):
    """What one of the two ontologies has, or implies, and the other does not."""

    ontology: Ontology
    classes: tuple[str, ...]
    properties: tuple[str, ...]
    inclusions: tuple[Constraint, ...]
    outside: tuple[Axiom, ...]  # the axioms that are more than their constraints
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
    effort: str = "normal",
) -> Diff:
    """What is stated and the other side does not imply, and the terms that it lacks.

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
        compared = [project(o, kept & o.terms, engine=engine, effort=effort) for o in whole]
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

    reasons: list[str] = []

    def only(
        ontology: Ontology, one: Ontology, rival: Ontology, found: list[Constraint], is_exact: bool
    ) -> Only:
        found, axioms = ordered(found), _outside(one, rival)
        if axioms or (found and (rival.document.outside or not is_exact)):
            found, axioms, why = _by_meaning(found, axioms, one, rival, engine, effort)
            reasons.extend(why)
        if found or axioms:
            reasons.extend(rival.document.caveats_of_results)
        return Only(
            ontology,
            tuple(sorted(filterfalse(is_datatype, one.classes - rival.classes))),
            tuple(sorted(one.properties - rival.properties)),
            tuple(found),
            tuple(axioms),
        )

    lost, gained = (
        only(old, first, second, gone, is_sure),
        only(new, second, first, come, is_certain),
    )
    notes = (
        [Note(f"{_UNSURE}: {'; '.join(dict.fromkeys(reasons))}", kind="undecided")]
        if reasons
        else []
    )
    if annotations:
        was, now, others = changed_annotations(first, second)
        lost, gained = lost._replace(annotations=was), gained._replace(annotations=now)
        if others:
            notes.append(Note(f"not listed: {counted(others, 'change')} to other annotations"))
    return Diff(lost, gained, all, tuple(notes))


def _by_meaning(
    constraints: list[Constraint],
    axioms: list[Axiom],
    one: Ontology,
    rival: Ontology,
    engine: str,
    effort: str,
) -> tuple[list[Constraint], list[Axiom], list[str]]:
    """Those that the rival does not imply, and why that may be wrong."""
    is_large = effort == "normal" and len(rival.classes) > MOST_CLASSES
    if is_large and not axioms:
        return constraints, axioms, [TOO_LARGE]
    data = rival.data_properties | (one.data_properties - rival.properties)
    decider = Decider(replace(rival, data_properties=data), engine, effort)
    reasons, is_asked = list[str](), count()

    def is_lost(queries: list[Constraint] | None) -> bool:
        if queries is None:
            reasons.append("a SWRL rule, or an axiom that is not OWL, is compared as written")
            return True
        if effort == "normal" and not is_large and next(is_asked) >= _MOST_SEARCHED:
            reasons.append(
                f"more than {_MOST_SEARCHED} changes are searched only with --effort full"
            )
            return not all(decider.graph.conditions(queries))
        answers = (decider.answers([query], not is_large)[0] for query in queries)
        failing = next((answer for answer in answers if not answer.holds), None)
        reasons.extend(decider.own(failing.doubt).reasons if failing else ())
        return failing is not None

    axioms = [
        a for a in axioms if is_lost(queries_of(a.statement) if a.reading == "exact" else None)
    ]
    if any(is_anonymous(part) for axiom in axioms for part in within(axiom.statement)):
        reasons.append("an anonymous individual is compared as if it had a name")
    if is_large:
        return constraints, axioms, reasons + [TOO_LARGE] * bool(constraints)
    return [c for c in constraints if is_lost([c])], axioms, reasons


def _outside(one: Ontology, other: Ontology) -> list[Axiom]:
    """The axioms beyond the constraints that the other side does not have, in any spelling."""
    same = {axiom.statement for axiom in other.document.outside}
    found = {a.beyond_the_logic: a for a in one.document.outside if a.statement not in same}
    lost = (axiom for said, axiom in found.items() if not said <= other.document.beyond_the_logic)
    return sorted(lost, key=_order)


def _order(axiom: Axiom) -> tuple[str, str]:
    """By the name that it is about; the axioms about no name come last."""
    statement = canonical(axiom.statement)
    subject = subject_of(statement)
    return subject if isinstance(subject, str) else "\U0010ffff", repr(statement)
