"""The constraint graph: facts loaded under the rules, and the questions that can be put to them."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from functools import cached_property
from itertools import count

from ..datalog.database import Database
from ..datalog.program import Facts, Row
from ..model.descriptions import BOTTOM, AtLeast, Basic, Concept, Role, basic, basics
from ..model.groups import among, groups, plus, with_groups
from ..model.inclusions import (
    C,
    Constraint,
    Inclusion,
    between_classes,
    is_lightweight,
    normal,
    occurring,
)
from . import deep
from .arcs import Arcs
from .facts import BOTTOM_NODE, Nodes, rules
from .questions import Question, about, lightweight_question, question_with_arcs

log = logging.getLogger(__name__)


# For each fact, the rules that find arcs do about this many times the work of the paper's.
FINDING = 6
# Finding the arcs for one question costs about as much as for this many nodes at once.
NODES_A_QUESTION = 5000


class ConstraintGraph:
    """G(Σ, Ω). Every answer is a relation that the rules derive; this class only translates."""

    def __init__(
        self,
        constraints: Collection[Constraint],
        omega: Iterable[Concept] = (),
        engine: str = "auto",
        queries: Iterable[Inclusion] = (),
    ) -> None:
        """`queries` get nodes in the graph itself, so that it can be shown with them."""
        log.info("reasoning")
        self.constraints, self.engine = constraints, engine
        # A query e ⊑ f needs the same nodes and facts as the constraint f ⊑ e.
        converses = [Inclusion(basic(f), e) for e, f in queries]
        self.nodes = nodes = Nodes(
            plus(constraints, converses) if converses else constraints, omega
        )
        self.find_arcs = nodes.relations.find_arcs
        beyond = nodes.relations.facts(nodes.number.__getitem__, nodes.role)
        self._load(nodes.facts(constraints) | beyond)

    def _load(self, facts: dict[str, list[Row]]) -> None:
        self.facts, self._asked = facts, count()
        self.database = Database(rules(), facts, self.engine)
        self._has_clashes = not facts["disjointness"]

    @property
    def arcs(self) -> Arcs:
        return Arcs(self.facts, self.ask)

    def ask(self, predicate: str, **given: Collection[Row]) -> list[Row]:
        return self._ask_all([predicate], given)[0]

    def _ask_all(
        self, predicates: Sequence[str], given: Facts, near: bool = False
    ) -> list[list[Row]]:
        if not self._has_clashes and any("clash" in rules().needs[p] for p in predicates):
            self._has_clashes = True
            deep.find_clashes(self.database, self.facts, self.engine)
        return self.database.ask_all(predicates, given, near)

    def conditions(self, queries: Sequence[Constraint]) -> list[set[int]]:
        """For each query, the conditions of Theorem 1 that hold."""
        graph = self.with_query_roles(queries)
        if self._is_worth_saturating(queries):
            graph = self.saturated
        question = graph.question(queries)
        found: dict[Row, set[int]] = {pair: set() for pair in question.pairs}
        for e, f, condition in graph.answer(["implied"], question)[0]:
            found[e, f].add(condition)
        return [found[pair] for pair in question.pairs]

    def _is_worth_saturating(self, queries: Sequence[Constraint]) -> bool:
        """With all its arcs found, the paper's rules answer for the graph's own classes at once.
        That pays when such questions have cost about as much as finding the arcs will."""
        number = self.nodes.number
        if not (
            self.find_arcs and all(between_classes(q) and set(q) <= number.keys() for q in queries)
        ):
            return False
        is_often = next(self._asked) > 2 + len(number) // NODES_A_QUESTION
        return is_often and not self.is_deep

    @cached_property
    def is_deep(self) -> bool:
        facts, nodes = self.facts, range(1, len(self.nodes.label))
        if len(facts["at_least"]) > deep.DEPTH:
            return deep.is_deep(lambda: self.ask("up"), nodes)
        # So few numbers add little depth, and the other arcs are at hand.
        return deep.is_deep(lambda: facts["inclusion"] + facts["part"], nodes)

    def implies(self, query: Constraint) -> bool:
        return bool(self.conditions([query])[0])

    def not_implied(self, queries: Iterable[C]) -> list[C]:
        asked = list(queries)
        return [q for q, holds in zip(asked, self.conditions(asked), strict=True) if not holds]

    def involved(self, query: Inclusion) -> Set[Constraint]:
        """The constraints that a proof or a counter-model can use, in the paper's logic."""
        question = self.question([query])
        arcs, nodes = self.answer(["involved_arc", "involved"], question)
        found = dict[Constraint, None]((normal(self.nodes.inclusion(*a)), None) for a in arcs)
        reached = {question.omega.label(node) for (node,) in nodes}
        return with_groups(found.keys(), among(groups(self.constraints), reached))

    def reached_by(self, query: Constraint) -> set[Concept]:
        """Every description that the rules beyond the paper meet while they answer the query."""
        question = self.question([query], find_arcs=True)
        return {question.omega.label(f) for _, f in self.answer(["holds"], question)[0]}

    def involved_from(self, starts: Iterable[Concept]) -> set[Inclusion]:
        """The constraints on the paths from some of the graph's own nodes."""
        arcs = self.ask("involved_arc", asked=[(self.nodes.number[e],) for e in starts])
        return {normal(self.nodes.inclusion(*arc)) for arc in arcs}

    def with_query_roles(self, queries: Sequence[Constraint]) -> "ConstraintGraph":
        """A graph that has every role of the queries. Ω can add numbers, but no roles."""
        if not self.needs_arcs(queries):
            return self
        new = {e for side in occurring(queries) for e in basics(side) if isinstance(e, AtLeast)}
        if all(e.role in self.nodes.role for e in new):
            return self
        old = (e for e in self.nodes.number if isinstance(e, Basic))
        return ConstraintGraph(self.constraints, [*old, *new], self.engine)

    def needs_arcs(self, queries: Iterable[Constraint]) -> bool:
        return self.find_arcs or not all(map(is_lightweight, queries))

    def question(self, queries: Sequence[Constraint], find_arcs: bool = False) -> Question:
        if not find_arcs and not self.needs_arcs(queries):
            return lightweight_question(self.nodes, queries)
        return question_with_arcs(self.nodes, queries)

    def answer(self, predicates: Sequence[str], question: Question) -> list[list[Row]]:
        if "context" in question.given:
            is_light = not self.find_arcs and len(question.given["context"]) == 1
            return self.database.ask_all(
                predicates, question.given, weight=1 if is_light else FINDING
            )
        return self._ask_all(predicates, question.given, near=True)

    def subsumers(self, contexts: Collection[Concept]) -> dict[Concept, set[Concept]]:
        """For each given description, those that include it. The successors and the cases of
        unions that the rules visit get entries too."""
        question, found = about(self.nodes, contexts), defaultdict[Concept, set[Concept]](set)
        label = question.omega.label
        for x, f in self.answer(["holds"], question)[0]:
            found[label(x)].add(label(f))
        return dict(found)

    @cached_property
    def super_roles(self) -> dict[Role, set[Role]]:
        """For each role, the roles that include it, itself among them."""
        role = {i: r for r, i in self.nodes.role.items() if isinstance(r, Role)}
        found: dict[Role, set[Role]] = {r: set() for r in role.values()}
        for r, s in self.ask("subrole"):
            if r in role:
                found[role[r]].add(role[s])
        return found

    def with_found_arcs(self, contexts: Iterable[Concept]) -> "ConstraintGraph":
        """The graph with the arcs that bear on those of its nodes, ready for the paper's rules."""
        if not self.find_arcs or "saturated" in vars(self):
            return self.saturated if self.find_arcs else self
        return self.with_arcs(self.found_arcs(contexts))

    def found_arcs(self, contexts: Iterable[Concept]) -> list[Row]:
        """The arcs that the rules beyond the paper derive when they start from these nodes."""
        facts = self.facts
        if not (facts["existential"] or facts["conjunction"] or facts["either"] or self.can_clash):
            return []  # each rule that finds an arc needs one of those
        nodes: Collection[int] = [self.nodes.number[e] for e in contexts]
        given = {"context": [(node,) for node in nodes]}
        (found,) = self.database.ask_all(["found_arc"], given, weight=FINDING)
        return [(e, f) for e, f in found if e != f]

    def with_arcs(self, arcs: Iterable[Row]) -> "ConstraintGraph":
        """The graph with more arcs, and no search for others. An arc may end at a negated node."""
        facts = {name: dict.fromkeys(self.facts[name]) for name in ("inclusion", "disjointness")}
        for e, f in arcs:
            facts["inclusion" if f > 0 else "disjointness"][e, abs(f)] = None
        listed = {name: list(rows) for name, rows in facts.items()}
        return self._on_the_same_nodes(self.facts | listed | {"existential": []})

    def only(self, inclusions: list[Row]) -> "ConstraintGraph":
        """The same nodes with no arcs but these."""
        return self._on_the_same_nodes(
            {name: [] for name in self.facts} | {"inclusion": inclusions}
        )

    def _on_the_same_nodes(self, facts: dict[str, list[Row]]) -> "ConstraintGraph":
        graph = ConstraintGraph.__new__(ConstraintGraph)
        graph.constraints, graph.engine = self.constraints, self.engine
        graph.nodes, graph.find_arcs = self.nodes, False
        graph._load(facts)
        return graph

    @cached_property
    def saturated(self) -> "ConstraintGraph":
        """The graph with all the arcs that bear on its classes and restrictions."""
        return self.with_found_arcs(e for e in self.nodes.number if isinstance(e, Basic))

    @cached_property
    def can_clash(self) -> bool:
        facts = self.facts
        has_disjointness = bool(facts["disjointness"] or facts["member"])
        return has_disjointness or any(f == BOTTOM_NODE for _, f in facts["inclusion"])

    @cached_property
    def bottom_nodes(self) -> set[int]:
        """By the arcs that the graph has now; `empty` finds more arcs first."""
        return {node for (node,) in self.ask("bottom_node")}

    @cached_property
    def clashing_nodes(self) -> set[int]:
        """The nodes that have paths to both sides of a disjointness."""
        return {node for (node,) in self.ask("clash")}

    @cached_property
    def empty(self) -> set[Concept]:
        """The labels of the ⊥-nodes, other than ⊥."""
        if not self.can_clash:
            return set()  # and there is no need to find arcs
        return {self.nodes.label[node] for node in self.saturated.bottom_nodes} - {BOTTOM}

    def above(self, descriptions: Iterable[Concept]) -> dict[Concept, set[Concept]]:
        """For each description, those that it has a path to, itself included."""
        return self._related("path", "asked", descriptions)

    def below(self, descriptions: Iterable[Concept]) -> dict[Concept, set[Concept]]:
        """For each description, those that have a path to it, itself included."""
        return self._related("below", "target", descriptions, key=1)

    def excluded(self, descriptions: Iterable[Concept]) -> dict[Concept, set[Concept]]:
        """For each description, the other side of each stated disjointness above it."""
        return self._related("excludes", "asked", descriptions)

    def disjoint(self, descriptions: Iterable[Concept]) -> dict[Concept, set[Concept]]:
        """For each description e, every f with a path from e to ¬f."""
        excluded = self.excluded(descriptions)
        below = self.below(set().union(*excluded.values()))
        return {e: set().union(*(below[b] for b in sides)) for e, sides in excluded.items()}

    def _related(
        self, predicate: str, seed: str, descriptions: Iterable[Concept], key: int = 0
    ) -> dict[Concept, set[Concept]]:
        label, number = self.nodes.label, self.nodes.number
        found: dict[Concept, set[Concept]] = {e: set() for e in descriptions}
        for row in self.saturated.ask(predicate, **{seed: [(number[e],) for e in found]}):
            found[label[row[key]]].add(label[row[1 - key]])
        return found
