"""What an ontology implies over some terms, as flat inclusions: e ⊑ f, e ⊑ ∃r.B and r ⊑ s."""

from collections import defaultdict
from collections.abc import Set
from functools import cache, cached_property

from ..datalog.program import Row
from ..errors import LwoError
from ..model.descriptions import BOTTOM, And, Basic, Concept, Role, Some, term
from ..model.groups import among, groups, with_groups
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, normal
from .facts import BOTTOM_NODE
from .graph import ConstraintGraph
from .questions import about
from .shapes import halves

MAX_LINKS = 20_000_000


class Consequences:
    """What a graph implies about the kept terms W."""

    def __init__(self, graph: ConstraintGraph, kept: Set[str]) -> None:
        self._graph, self._kept, nodes = graph, kept, graph.nodes
        self._basics = [e for e in nodes.number if isinstance(e, Basic) and term(e) in kept]
        self._nodes = [(nodes.number[e],) for e in self._basics]
        self._classes = [(nodes.number[e],) for e in self._basics if isinstance(e, str)]
        self._roles = {i: r for r, i in nodes.role.items() if isinstance(r, Role) and r.iri in kept}

    @cached_property
    def _with_arcs(self) -> ConstraintGraph:
        return self._graph.with_found_arcs(self._basics)

    def with_empty_conjunctions(self, found: ConstraintGraph) -> ConstraintGraph:
        """The graph of found arcs, with one from e to ¬f for each empty conjunction e ⊓ f."""
        graph, number = self._graph, self._graph.nodes.number
        conjunctions = [e for e in graph.nodes.relations.shapes.negative if isinstance(e, And)]
        if not conjunctions or not graph.can_clash:
            return found
        reached = {node for _, node in found.ask("stands_for", kept=self._nodes)}
        pairs = {Inclusion(e, BOTTOM): [number[half] for half in halves(e)] for e in conjunctions}
        pairs = {c: pair for c, pair in pairs.items() if reached.issuperset(pair)}
        empty = pairs.keys() - graph.not_implied(pairs)
        return (
            found.with_arcs((e, -f) for e, f in map(pairs.__getitem__, empty)) if empty else found
        )

    def lightweight(self) -> Set[Constraint]:
        """Constraints of the paper's logic that imply all that follows in it (section 5.2)."""
        graph = self.with_empty_conjunctions(self._with_arcs)
        rows = graph.ask("projected", kept=[*self._nodes, (BOTTOM_NODE,)])
        found: set[Constraint] = {normal(self._graph.nodes.inclusion(e, f)) for e, f in rows}
        return with_groups(found, among(groups(self._graph.constraints), self._kept))

    def hierarchy(self) -> list[Inclusion]:
        """Inclusions between classes that imply all the others between classes."""
        return [self._graph.nodes.inclusion(e, f) for e, f in self.subclasses()]

    def subclasses(self) -> list[Row]:
        return self._with_arcs.ask("subclass", kept=self._classes, kept_class=self._classes)

    def role_inclusions(self) -> set[RoleInclusion]:
        """Every one, but for those of an empty role."""
        super_roles = self._graph.super_roles
        pairs = (
            (r, s) for r in self._roles.values() for s in super_roles[r] if s.iri in self._kept
        )
        return {normal(RoleInclusion(r, s)) for r, s in pairs if r != s}

    def closest_links(self) -> set[Inclusion]:
        """Each e ⊑ ∃r.B that follows neither from a closer link, nor from a kept node above e."""
        links = self._links("closest_link", self._roles)
        label = self._graph.nodes.label
        reaching = self._with_arcs.ask("stands_for", kept=self._nodes) if links else []
        return {Inclusion(label[e], f) for e, node in reaching for f in links.get(node, ())}

    def linking(self, properties: Set[str]) -> set[str]:
        """Those of the properties by which the kept classes have their closest links."""
        roles = self._graph.nodes.role.items()
        wanted = {i: r for r, i in roles if isinstance(r, Role) and r.iri in properties}
        links = self._links("closest_link", {i: r for i, r in wanted.items() if not r.inverted})
        reaching = self._with_arcs.ask("stands_for", kept=self._nodes) if links else []
        return {f.role.iri for _, node in reaching for f in links.get(node, ())}

    def links_by_node(self) -> dict[int, list[Some]]:
        """For each existential node, every ∃r.B that it is included in."""
        return self._links("kept_link", self._roles)

    def all_links(self) -> dict[Concept, set[Some]]:
        """For each kept description e, every ∃r.B that it is included in, unless e is empty."""
        links = self.links_by_node()
        label, found = self._graph.nodes.label, defaultdict[Concept, set[Some]](set)
        paths = self._with_arcs.ask("path", asked=self._nodes) if links else []
        if sum(len(links.get(node, ())) for _, node in paths) > MAX_LINKS:
            raise LwoError(
                f"more than {MAX_LINKS:,} links follow; project both ontologies onto the terms "
                "that matter first"
            )
        for e, node in paths:
            found[label[e]].update(links.get(node, ()))
        return found

    def _links(self, predicate: str, roles: dict[int, Role]) -> dict[int, list[Some]]:
        found: dict[int, list[Some]] = defaultdict(list)
        if roles and self._classes:
            question = about(self._graph.nodes, self._basics)
            question.given.update(kept_role=[(i,) for i in roles], kept_class=self._classes)
            made = cache(lambda s, b: Some(roles[s], self._graph.nodes.label[b]))
            for e, s, b in self._graph.answer([predicate], question)[0]:
                found[e].append(made(s, b))
        return found


def closest_links_of(graph: ConstraintGraph, e: Basic) -> set[Some]:
    """Each ∃p.B above e that no narrower role or class implies."""
    if not graph.nodes.relations:
        return set()
    classes = {f for above in graph.subsumers([e]).values() for f in above if isinstance(f, str)}
    roles = {i: role for role, i in graph.nodes.role.items() if isinstance(role, Role)}
    question, number = about(graph.nodes, {e, *classes}), graph.nodes.number
    question.given.update(
        described=[(number[e],)],
        kept_role=[(i,) for i in roles],
        kept_class=[(number[f],) for f in classes],
    )
    (rows,) = graph.answer(["closest_link"], question)
    return {Some(roles[s], graph.nodes.label[b]) for node, s, b in rows if node == number[e]}
