"""Deprecation (Definition 1(ii))."""

from collections.abc import Iterable, Sequence

from ..errors import LwoError
from ..model.inclusions import Constraint, constraint, normal
from ..model.ontology import Ontology
from ..model.proofs import Note
from ..reasoning.reasoner import Query, Reasoner
from ..syntax.queries import Vocabulary
from .minimize import minimal_of

KEPT = "being imported or beyond the logic (a copy in .lwo has no such axioms)"


def deprecate(
    ontology: Ontology, constraints: Iterable[Query], *, engine: str = "auto"
) -> Ontology:
    """δ[Ψ](O): the ontology without the stated constraints Ψ. Notes tell of any that still follows.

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
    rest = Reasoner(retract(ontology, unwanted, engine), engine=engine)
    notes = []
    for c, follows in zip(unwanted, rest.implies_each(unwanted), strict=True):
        if follows:
            source = rest.ontology.sources.get(normal(c))
            cause = "other constraints"
            if source and source.axiom:
                cause = f"an axiom that is kept, {KEPT}"
            notes.append(
                Note(f"{ontology.names.inclusion(c)} still follows from {cause}", rest.proof(c))
            )
    return rest.ontology.stating(minimal_of(rest), *notes)


def retract(ontology: Ontology, unwanted: Sequence[Constraint], engine: str) -> Ontology:
    """Σ − Ψ, not minimized. An OWL axiom that stays in the document goes on saying what it said."""
    for c in unwanted:
        if normal(c) not in ontology.constraints:
            raise LwoError(_not_stated(c, Reasoner(ontology, engine=engine)))
    fixed = {c for a in ontology.document.axioms if a.fixed for c in a.reading.constraints}
    return ontology.stating(ontology.constraints - (set(map(normal, unwanted)) - fixed))


def _not_stated(constraint: Constraint, reasoner: Reasoner) -> str:
    names = reasoner.ontology.names
    if not reasoner.implies(constraint):
        return f"{names.inclusion(constraint)} is not stated, and does not follow either"
    cited = [
        f"\n  {names.inclusion((step.left, step.right))}"
        + (f"  ({step.source.place})" if step.source else "")
        for step in reasoner.proof(constraint).steps()
        if step.rule == "stated"
    ]
    if not cited:
        return f"{names.inclusion(constraint)} is a tautology, and cannot be deprecated"
    return (
        f"{names.inclusion(constraint)} is not stated, but follows from these; "
        f"name one of them instead:{''.join(dict.fromkeys(cited))}"
    )
