"""What is amiss in an ontology: empty terms, failed tests, and constraints that add nothing."""

from collections.abc import Set
from typing import NamedTuple

from ..formats.lwo.slips import slips
from ..model.descriptions import BOTTOM, Basic, order, term
from ..model.groups import missing_from
from ..model.inclusions import Constraint, Inclusion, ordered
from ..model.names import counted
from ..model.ontology import Ontology
from ..model.proofs import Note, Proof
from ..model.text import Expectation, Remark
from ..reasoner import Explanation, Reasoner, failure
from ..reasoning.graph import ConstraintGraph
from .reduce import reduce

_MOST_PROOFS = 10


class Empty(NamedTuple):
    """A root cause: an empty class or ∃P, why it is empty, and what is empty because of it."""

    root: Basic
    proof: Proof
    followers: tuple[Basic, ...]


class Failure(NamedTuple):
    """An expect line, and why its query gets the other answer."""

    test: Expectation
    explanations: tuple[Explanation, ...]  # a counter-model, or a proof for each inclusion


class Findings(NamedTuple):
    ontology: Ontology
    empty: tuple[Empty, ...]
    redundant: tuple[Constraint, ...]  # the stated constraints that `reduce` drops
    logic: str  # "lightweight", "EL", "QL" or "mixed"
    mixture: str  # for the last of those, why
    failed: tuple[Failure, ...] = ()
    unsure: tuple[Expectation, ...] = ()  # those that pass by a "no" that is not exact
    warnings: tuple[Remark, ...] = ()  # likely slips in a .lwo text
    inconsistency: Proof | None = None  # why it has no model at all
    consistent: bool | None = True  # None if that was not decided
    undecided: tuple[Basic, ...] = ()  # the terms that may be empty, or have more superclasses
    doubts: tuple[str, ...] = ()  # why something was not decided

    @property
    def complete(self) -> bool:
        """Whether every class was decided, by what was read."""
        return not self.doubts

    @property
    def is_certain(self) -> bool:
        """Whether nothing at all stayed undecided, not even a test."""
        tests = (e.exact for failure in self.failed for e in failure.explanations)
        is_open = self.doubts or self.unsure or self.ontology.document.missing_imports
        return self.consistent is False or (not is_open and all(tests))

    @property
    def notes(self) -> list[Note]:
        text = self.ontology.text
        return [remark.note(text.file) for remark in self.warnings] if text else []


def check(ontology: Ontology, *, engine: str = "auto", effort: str = "normal") -> Findings:
    """
    >>> from lwo_logic import parse, show
    >>> ontology = parse("A ⊑ B\\nA ⊑ ¬B\\nC ⊑ A")
    >>> (cause,) = check(ontology).empty
    >>> show(cause.root, ontology), [show(e, ontology) for e in cause.followers]
    ('A', ['C'])
    """
    reasoner = Reasoner(ontology, engine=engine, effort=effort)
    logic = reasoner.exactness.logic.name
    mixture = reasoner.exactness.mixture() if logic == "mixed" else ""
    found = Findings(ontology, (), (), logic, mixture, *_tested(reasoner), tuple(slips(ontology)))
    if reasoner.inconsistency:
        return found._replace(inconsistency=reasoner.inconsistency, consistent=False)
    graph, _, undecided, doubt = reasoner.completion
    empty = tuple(
        Empty(root, reasoner.proof(Inclusion(root, BOTTOM)), tuple(followers))
        for root, followers in root_causes(graph, empty_terms(graph)).items()
    )
    # An axiom that says more than its constraints is not redundant when they are.
    imports = ontology.imports.values()
    redundant = (
        c
        for c in missing_from(reduce(ontology, engine=engine).constraints, ontology.constraints)
        if not any(c in other.constraints for other in imports)
        if not ((source := ontology.source(c)) and source.is_fixed)
    )
    return found._replace(
        empty=empty,
        redundant=tuple(ordered(redundant)),
        consistent=reasoner.decider.is_consistent or None,
        undecided=undecided,
        doubts=doubt.reasons,
    )


def _tested(reasoner: Reasoner) -> tuple[tuple[Failure, ...], tuple[Expectation, ...]]:
    tests = reasoner.ontology.text.expectations if reasoner.ontology.text else ()
    asked = [c for test in tests for c in test.query]
    answers = dict(zip(asked, reasoner.decider.answers(asked) if asked else (), strict=True))
    failed, unsure = [], []
    for test in tests:
        refuted = failure([(c, answers[c]) for c in test.query])
        if test.implied == bool(refuted):
            failed.append(
                Failure(test, tuple(map(reasoner.explain, refuted[:1] if refuted else test.query)))
            )
        elif refuted and refuted[1].doubt.reasons:
            unsure.append(test)
    return tuple(failed), tuple(unsure)


def empty_terms(graph: ConstraintGraph) -> set[Basic]:
    """The empty classes, and ∃P for each empty property. An empty (≥2 P) is only a maximum."""
    basic = (e for e in graph.empty if isinstance(e, Basic))
    return {e for e in basic if isinstance(e, str) or (e.n == 1 and not e.role.inverted)}


def causes(
    reasoner: Reasoner, graph: ConstraintGraph, empty: Set[Basic], saying: str
) -> list[Note]:
    """A note on each root cause; the first few have proofs."""
    notes = []
    for i, (root, followers) in enumerate(root_causes(graph, empty).items()):
        name = reasoner.ontology.names.term(term(root))
        rest = f", and with it {counted(len(followers), 'more term')}" if followers else ""
        proof = reasoner.proof(Inclusion(root, BOTTOM)) if i < _MOST_PROOFS else None
        notes.append(Note(saying.format(name) + rest, proof))
    return notes


def root_causes(graph: ConstraintGraph, empty: Set[Basic]) -> dict[Basic, list[Basic]]:
    """Those of the empty descriptions that lead to no other, each with some that lead to it."""
    if not empty:
        return {}
    import networkx as nx

    graph = graph.saturated
    label, nodes = graph.nodes.label, graph.bottom_nodes
    up = sorted(graph.arcs.up)
    needs = sorted(graph.arcs.successors)
    leads = nx.DiGraph([arc for arc in up + needs if nodes.issuperset(arc)])
    leads.add_nodes_from(sorted(nodes))
    # In a cycle of causes, blame a node where the emptiness starts.
    origins = graph.clashing_nodes | {e for e, f in up if label[f] == BOTTOM}
    components = nx.condensation(leads)
    root_of: dict[int, Basic | None] = {}
    found: dict[Basic, list[Basic]] = {}
    for component in reversed(list(nx.topological_sort(components))):
        members = sorted(
            components.nodes[component]["members"], key=lambda n: (n not in origins, n)
        )
        own = [e for node in members if isinstance(e := label[node], Basic) and e in empty]
        earlier = [root for other in components[component] if (root := root_of[other])]
        root = min(earlier, key=order) if earlier else own.pop(0) if own else None
        root_of[component] = root
        if root:
            found.setdefault(root, []).extend(own)
    return {root: sorted(found[root], key=order) for root in sorted(found, key=order)}
