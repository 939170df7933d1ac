"""Intersection (Definition 1(iv), section 5.3)."""

from collections.abc import Collection, Set

from ..model.axioms import Axiom, logical_axiom
from ..model.descriptions import And, Not, terms
from ..model.document import Document, merged
from ..model.groups import plus, singles, without
from ..model.inclusions import Constraint, is_lightweight
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..model.statements import Statement, binary, canonical
from ..reasoning.consequences import Consequences
from ..reasoning.intersection import common
from ..reasoning.relations import reduced
from .caveats import caveated
from .comparison import Compared, sides
from .excerpt import excerpt
from .minimize import minimal
from .searched import searched


def intersect(
    first: Ontology, second: Ontology, *, engine: str = "auto", effort: str = "normal"
) -> Ontology:
    """O₁ ∩ O₂: all that both imply, over the terms that both have.

    Beyond the paper's logic: the flat inclusions, and the constraints of either, that both imply.

    >>> from lwo_logic import parse, show
    >>> print(show(intersect(parse("A ⊑ (≥3 p)"), parse("A ⊑ (≥5 p)"))))
    A ⊑ (≥3 p)
    """
    one, other = (side.completed for side in sides(first, second, engine))
    classes, properties = first.classes & second.classes, first.properties & second.properties
    found = [
        searched(s.ontology, classes | properties, s.graph, engine, effort) for s in (one, other)
    ]
    both, notes = [o for o, _ in found], list(dict.fromkeys(n for _, own in found for n in own))
    if both[0] is not one.ontology or both[1] is not other.ontology:
        one, other = sides(both[0], both[1], engine)
    has_relations = not all(is_lightweight(c) for o in both for c in o.sources)
    constraints = common(one.graph, other.graph, classes, properties, with_links=has_relations)
    for side, rival in ((one, other), (other, one)) if has_relations else ():
        constraints = plus(constraints, _implied_by_both(side, rival, classes | properties))
    document = merged(
        excerpt(o, classes | properties, _said_by_both(o.document, rival.document))
        for o, rival in (both, both[::-1])
    )
    result = combined_vocabulary(both).over(classes, properties, document)
    notes += [] if result.terms else [Note("the two share no term; a mapping can pair their names")]
    fewest, limits = minimal(constraints, engine, by_definitions=True)
    fewest = _as_stated(fewest, constraints)
    return caveated(result.stating(fewest, *notes, *limits), first, second)


def _implied_by_both(side: Compared, rival: Compared, shared: Set[str]) -> set[Constraint]:
    """Of one side's role inclusions and the constraints that paths may miss, those of both."""
    claims = {c for c in side.ontology.sources if _may_be_missed(c) and terms(*c) <= shared}
    claims |= Consequences(side.graph, shared).role_inclusions()
    return claims.difference(rival.graph.not_implied(claims.difference(rival.ontology.sources)))


def _said_by_both(own: Document, other: Document) -> list[Axiom]:
    """The inexact axioms that the other has too, and the annotated exact ones.
    An exact one is written only if the result has all its constraints."""
    outside = [
        logical_axiom(part, a.annotations, a.file, a.line) if part is not a.statement else a
        for a in own.axioms
        if not a.approximation.exact
        for part in _shared_parts(a.statement, other)
    ]
    return outside + [
        axiom for axiom in own.axioms if axiom.annotations and axiom.approximation.exact
    ]


def _shared_parts(statement: Statement, other: Document) -> list[Statement]:
    """The statement, if the other has it; or those of its pairs that the other has."""
    pairs = binary(statement)
    shared = [pair for pair in pairs if canonical(pair) in other.beyond_the_logic]
    return [statement] if shared == pairs else shared


def _may_be_missed(c: Constraint) -> bool:
    """With relations, e ⊑ ¬f may hold because e ⊓ f is empty, which no path shows."""
    return not is_lightweight(c) or isinstance(c.right, Not)


def _as_stated(fewest: Collection[Constraint], stated: Set[Constraint]) -> Set[Constraint]:
    """With e ⊓ f ⊑ ⊥ in place of e ⊑ ¬f, where a file has it in that form."""
    forms = {c: reduced(c) for c in singles(fewest) if isinstance(c.right, Not)}
    found = {c: same for c, same in forms.items() if isinstance(same.left, And) and same in stated}
    return plus(without(fewest, found.keys()), set(found.values()))
