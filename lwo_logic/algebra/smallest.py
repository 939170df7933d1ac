"""The smallest set of lightweight constraints with a given meaning (section 4.2)."""

from collections.abc import Collection, Iterator
from itertools import groupby, pairwise

from ..model.descriptions import BOTTOM, AtLeast, Not
from ..model.inclusions import Inclusion, normal
from ..reasoning.collapsed import class_or_role, collapsed
from ..reasoning.graph import ConstraintGraph


def smallest(constraints: Collection[Inclusion], engine: str) -> list[Inclusion]:
    return list(generated(ConstraintGraph(constraints, (), engine)))


def generated(graph: ConstraintGraph) -> Iterator[Inclusion]:
    """GenerateConstraints. Every choice goes by sort order, so the theory alone decides it."""
    essential, label = collapsed(graph), graph.nodes.label
    # Tautological arcs lead down a role's numbers for free, so a constraint enters a group at the
    # highest number that it has of a role, and leaves at the lowest.
    entries = list(label)
    for first, nodes in essential.cycles.items():
        runs = [list(run) for _, run in groupby((label[node] for node in nodes), class_or_role)]
        entries[first] = runs[0][-1]
        for run, following in pairwise([*runs, runs[0]]):
            yield Inclusion(run[0], following[-1])
    for e, f in essential.inclusions:
        yield Inclusion(label[e], entries[f])
    for e, f in essential.disjointnesses:
        yield normal(Inclusion(label[e], Not(label[f])))
    for _, empties in groupby((label[node] for node in sorted(essential.empty)), class_or_role):
        lowest = next(empties)
        is_inverse = isinstance(lowest, AtLeast) and lowest.n == 1 and lowest.role.inverted
        if lowest != BOTTOM and not is_inverse:  # ∃P ⊑ ⊥ says it for P⁻ too
            yield Inclusion(lowest, BOTTOM)
