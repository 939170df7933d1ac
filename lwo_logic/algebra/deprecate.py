"""Deprecation (Definition 1(ii))."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress

from ..errors import LwoError
from ..explaining.citations import citations
from ..formats.lwo.queries import Vocabulary
from ..model.groups import without
from ..model.inclusions import Constraint, constraint, normal, ordered
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.opaque import queries_of
from ..model.proofs import Note
from ..reasoner import Query, Reasoner
from .caveats import caveated
from .minimize import minimal

KEPT = "being imported or more than this constraint"
_MOST_PROOFS = 10


def deprecate(
    ontology: Ontology,
    constraints: Iterable[Query],
    *,
    all_of: Ontology | None = None,
    as_stated: bool = False,
    engine: str = "auto",
) -> Ontology:
    """δ[Ψ](O): the ontology without the stated constraints Ψ. Notes tell of any that still follows.

    Ψ also has what `all_of` states. The result is minimized, unless it is wanted `as_stated`.

    >>> from lwo_logic import parse, show
    >>> print(show(deprecate(parse("A ⊑ ¬B"), ["B ⊑ ¬A"])))
    class A, B
    """
    if isinstance(constraints, str):
        raise LwoError("give the constraints as a list, not as one string")
    vocabulary = Vocabulary(ontology)
    unwanted = [
        c
        for q in constraints
        for c in (vocabulary.query(q) if isinstance(q, str) else [constraint(*q)])
    ]
    named, given, notes = len(unwanted), ontology, list[Note]()
    if all_of is not None:
        smaller, larger = sorted((all_of.constraints, ontology.constraints), key=len)
        common = {c for c in smaller if c in larger}
        unwanted += ordered(common - set(map(normal, unwanted)))
        if absent := len(all_of.constraints) - len(common):
            notes.append(Note(f"{counted(absent, 'constraint')} of the other file not stated here"))
        ontology = _without_outside(ontology, all_of)
    rest = Reasoner(retract(ontology, unwanted, engine), engine=engine)
    still = list(compress(unwanted, rest.implies_each(unwanted)))
    notes += [_still_follows(c, rest) for c in still[: named + _MOST_PROOFS]]
    if more := still[named + _MOST_PROOFS :]:
        notes.append(Note(f"so do {counted(len(more), 'more constraint')}"))
    stated = rest.ontology.constraints
    kept, limits = (stated, []) if as_stated else minimal(stated, engine)
    return caveated(rest.ontology.stating(kept, *notes, *limits), given)


def _still_follows(c: Constraint, rest: Reasoner) -> Note:
    source = rest.ontology.source(normal(c))
    cause = (
        f"an axiom that is kept, {KEPT}" if source and not source.is_lwo else "other constraints"
    )
    return Note(f"{rest.ontology.names.inclusion(c)} still follows from {cause}", rest.proof(c))


def _without_outside(ontology: Ontology, other: Ontology) -> Ontology:
    """Less its own axioms beyond the logic that the other has too."""
    axioms = [
        a
        for a in ontology.document.axioms
        if a.approximation.exact
        or a.imported_in
        or not a.beyond_the_logic <= other.document.beyond_the_logic
    ]
    return replace(ontology, document=replace(ontology.document, axioms=axioms))


def retract(ontology: Ontology, unwanted: Sequence[Constraint], engine: str) -> Ontology:
    """Σ − Ψ, not minimized. An axiom that is more than constraints goes if Ψ has all of it, and
    else goes on saying what it said."""
    wanted_out, document = set(map(normal, unwanted)), ontology.document
    said = {
        a: set(map(normal, queries_of(a.statement) or ()))
        for a in document.owl_axioms
        if a.shorthand or not a.approximation.exact
    }
    gone = {a for a, own in said.items() if own and own <= wanted_out and not a.imported_in}
    whole = {c for axiom in gone for c in said[axiom]}
    for c in unwanted:
        if normal(c) not in ontology.constraints and normal(c) not in whole:
            raise LwoError(_not_stated(c, Reasoner(ontology, engine=engine)))
    if gone:
        document = replace(document, axioms=[a for a in document.axioms if a not in gone])
        given = (c for axiom in gone for c in axiom.approximation.as_set)
        wanted_out.update(c for c in given if gone.issuperset(ontology.sources_of(c)))
    fixed, rest = document.fixed, replace(ontology, document=document)
    return rest.stating(without(ontology.constraints, {c for c in wanted_out if c not in fixed}))


def _not_stated(constraint: Constraint, reasoner: Reasoner) -> str:
    names = reasoner.ontology.names
    if not reasoner.implies(constraint):
        return f"{names.inclusion(constraint)} is not stated, and does not follow either"
    cited = [
        f"\n  {text}" + (f"  ({source.place})" if source else "")
        for text, source in citations(reasoner.proof(constraint), names)
    ]
    if not cited:
        return f"{names.inclusion(constraint)} is a tautology, and cannot be deprecated"
    return (
        f"{names.inclusion(constraint)} is not stated, but follows from these; "
        f"name one of them instead:{''.join(dict.fromkeys(cited))}"
    )
