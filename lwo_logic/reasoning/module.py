"""The part of a large ontology that can bear on some terms, so that the rules need not load it all.

Take every other term to be empty. A constraint with an empty left then holds by itself, so the
rest implies all that the whole does about those terms: it is a ⊥-module.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from ..model.descriptions import Not, Side, terms
from ..model.document import Document
from ..model.groups import among, singles, with_groups
from ..model.inclusions import Constraint
from ..model.ontology import Ontology


def module(ontology: Ontology, signature: Collection[str]) -> Ontology:
    """With its unions, but with no other part of its document."""
    if 2 * len(signature) > len(ontology.terms):
        return ontology
    found, reached = _reached(singles(ontology.premises), signature)
    axioms = {id(a): a for c, (a, *_) in ontology.document.covers.items() if c in found}
    within = dict.fromkeys(filter(ontology.sources.__contains__, found)).keys()
    part = ontology.stating(with_groups(within, among(ontology.groups, reached)), *ontology.notes)
    return replace(part, document=Document(list(axioms.values())))


def presupposed(c: Constraint) -> set[str]:
    """The terms that must all have members for the constraint to say anything."""
    return terms(*c) if isinstance(c.right, Not) else terms(c.left)


def _reached(
    constraints: Iterable[Constraint], signature: Iterable[str]
) -> tuple[dict[Constraint, None], set[str]]:
    waiting = defaultdict[Side, list[Constraint]](list)
    for c in constraints:
        waiting[c[0] if isinstance(c[0], str) else min(terms(c[0]), default="")].append(c)
    known, found = set(signature), dict[Constraint, None]()
    new = sorted(known)
    for term in new:
        for c in waiting.pop(term, ()):
            e, f = c
            if isinstance(e, str) and isinstance(f, str):
                more = [] if f in known else [f]
            elif missing := presupposed(c) - known:
                waiting[min(missing)].append(c)
                continue
            else:
                more = sorted(terms(f) - known)
            found[c] = None
            known.update(more)
            new += more
    return found, known
