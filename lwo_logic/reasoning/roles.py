"""Questions about the role inclusions and chains alone."""

from collections.abc import Collection, Iterable, Set

from ..datalog.program import Row
from ..model.descriptions import Role, roles
from ..model.inclusions import Constraint, RoleInclusion, between_roles
from .graph import ConstraintGraph


def composite(constraints: Iterable[Constraint], engine: str = "auto") -> set[str]:
    """The properties that a chain gives, such as transitive ones, and all that include those."""
    graph = ConstraintGraph(between_roles(constraints), (), engine)
    return _properties(graph, graph.ask("composite"))


def feeding(constraints: Iterable[Constraint], wanted: Set[str], engine: str = "auto") -> set[str]:
    """The properties that can help to make a link by a wanted one."""
    graph = ConstraintGraph(between_roles(constraints), (), engine)
    kept = [(i,) for r, i in graph.nodes.role.items() if isinstance(r, Role) and r.iri in wanted]
    return _properties(graph, graph.ask("feeding", kept_role=kept))


def doubtful_chains(inclusions: Collection[RoleInclusion], engine: str) -> list[RoleInclusion]:
    """The chains that the other inclusions may imply: the long ones, and those under another."""
    graph = ConstraintGraph(inclusions, (), engine)
    covered = {row[:3] for row in graph.ask("wider_chain") if row[:3] != row[3:]}
    return [
        c
        for c in inclusions
        if len(links := [*roles(c.left), c.right]) > 3
        or tuple(graph.nodes.role[r] for r in links) in covered
    ]


def _properties(graph: ConstraintGraph, rows: Iterable[Row]) -> set[str]:
    numbers = {number for (number,) in rows}
    return {r.iri for r, i in graph.nodes.role.items() if isinstance(r, Role) and i in numbers}
