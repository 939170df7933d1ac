"""What two graphs both imply about the terms that they share (rules/8-intersection.dl)."""

from collections import defaultdict
from collections.abc import Iterable, Set

from ..datalog.database import Database
from ..datalog.program import Row
from ..model.descriptions import BOTTOM, Concept, Role, Some
from ..model.groups import Group, groups, with_groups
from ..model.inclusions import Constraint, Inclusion, normal
from .consequences import Consequences
from .facts import rules
from .graph import FINDING, ConstraintGraph

_ANSWERS = ["common_empty", "common_inclusion", "common_disjointness", "closest_common_link"]


def common(
    one: ConstraintGraph,
    other: ConstraintGraph,
    classes: Set[str],
    properties: Set[str],
    with_links: bool,
) -> Set[Constraint]:
    """Constraints that imply all that both graphs do in the paper's logic, and if it is wanted,
    each common e ⊑ ∃p.B. Both graphs must have a node for every shared description."""
    nodes, facts = one.nodes, defaultdict[str, list[Row]](list)
    shared: list[Concept] = [*classes, *(e for e in nodes.restrictions if e.role.iri in properties)]
    offset = len(nodes.label)
    facts["shared"] = [(nodes.number[e], other.nodes.number[e] + offset) for e in shared]
    facts["kept_class"] = [(node,) for pair in facts["shared"][: len(classes)] for node in pair]
    for graph, shift in ((one, 0), (other, offset)):
        implied = Consequences(graph, classes | properties)
        full = implied.with_empty_conjunctions(graph.saturated)
        facts["up"] += _shifted(full.arcs.up, shift)
        facts["across"] += _shifted(full.arcs.across, shift)
        facts["own_member"] += _shifted(full.facts["member"], shift)
        facts["bottom_node"] += [(node + shift,) for node in full.bottom_nodes]
        facts["asked"] += [(graph.nodes.number[e] + shift,) for e in shared if e not in graph.empty]
        links = implied.links_by_node() if with_links else {}
        facts["has_link"] += [
            (node + shift, nodes.role[role], nodes.number[filler])
            for node, own in links.items()
            for role, filler in own
        ]
    facts["common_subrole"] = [
        (nodes.role[r], nodes.role[s])
        for r, wider in (one.super_roles if with_links else {}).items()
        for s in wider & other.super_roles.get(r, set())
    ]
    whole = _shared_groups(one, other)
    facts["shared_member"] = [
        (i, node)
        for i, group in enumerate(whole)
        for e in group.members
        for node in (nodes.number[e], other.nodes.number[e] + offset)
    ]
    database = Database(rules(), dict(facts), one.engine)
    empty, inclusions, pairs, common_links = database.ask_all(_ANSWERS, {}, weight=FINDING)

    twin = {second: first for first, second in facts["shared"]}
    role = {i: r for r, i in nodes.role.items() if isinstance(r, Role)}
    found: set[Constraint] = {Inclusion(nodes.label[twin.get(e, e)], BOTTOM) for (e,) in empty}
    found.update(nodes.inclusion(e, f) for e, f in inclusions)
    found.update(normal(nodes.inclusion(twin.get(e, e), -twin.get(f, f))) for e, f in pairs)
    found.update(
        Inclusion(nodes.label[e], Some(role[s], nodes.label[b])) for e, s, b in common_links
    )
    return with_groups(found, whole)


def _shifted(rows: Iterable[Row], shift: int) -> list[Row]:
    return [(e + shift, f + shift) for e, f in rows]


def _shared_groups(one: ConstraintGraph, other: ConstraintGraph) -> list[Group]:
    overlaps = (
        g.members & h.members for g in groups(one.constraints) for h in groups(other.constraints)
    )
    return [Group(members) for members in overlaps if len(members) > 2]
