"""The facts that rules/ reads. Descriptions become integers, so no text reaches an engine."""

from bisect import bisect
from collections.abc import Collection, Iterable
from functools import cache
from itertools import groupby

from ..datalog.program import Program, Row, parse_rules
from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Concept,
    Description,
    Not,
    Role,
    RolePath,
    existentials,
    order,
)
from ..model.groups import groups, members, singles
from ..model.inclusions import Constraint, Inclusion, between_concepts, occurring
from ..resources import folder
from .relations import Relations

BOTTOM_NODE = 1


def rule_text() -> str:
    return "\n".join(path.read_text("utf-8") for path in sorted(folder("rules").glob("*.dl")))


@cache
def rules() -> Program:
    return Program(parse_rules(rule_text()))


class Nodes:
    """Numbers the descriptions of Definition 5(i) in sorted order; ¬e is minus the number of e."""

    def __init__(self, constraints: Collection[Constraint], omega: Iterable[Concept]) -> None:
        found = occurring(singles(constraints))
        found.update(members(groups(constraints)))
        found.update(omega)
        found.discard(BOTTOM)
        others = {e for e in found if not isinstance(e, str)}
        self.relations = Relations(singles(constraints), others)
        shapes = self.relations.shapes
        found.update(e for e in shapes.basics if isinstance(e, str) and e != BOTTOM)
        classes = sorted(found - others)  # type: ignore[type-var]
        restrictions = {e for e in others | shapes.basics if isinstance(e, AtLeast)}
        properties = sorted({e.role.iri for e in restrictions})
        restrictions = self.relations.with_related_roles(restrictions).union(
            existentials(properties)
        )
        self.restrictions = sorted(restrictions, key=order)
        compounds = sorted(shapes.positive | shapes.negative, key=order)
        self.label: list[Concept] = ["", BOTTOM, *classes, *self.restrictions, *compounds]
        self.number = dict(zip(self.label[1:], range(1, len(self.label)), strict=True))
        self.role: dict[RolePath, int] = {}
        for i, path in enumerate([*map(Role, properties), *self.relations.chain_rests()], 1):
            self.role.setdefault(path, i)
            self.role.setdefault(path.inverse, -i)
        self.numbers = {
            role: [e.n for e in run] for role, run in groupby(self.restrictions, lambda e: e.role)
        }

    def description(self, node: int) -> Description:
        return self.label[node] if node > 0 else Not(self.label[-node])

    def inclusion(self, e: int, f: int) -> Inclusion:
        return Inclusion(self.label[e], self.description(f))

    def facts(self, constraints: Collection[Constraint]) -> dict[str, list[Row]]:
        """The facts that the paper's rules read, and the members of the groups."""
        number = self.number
        inclusions, disjointnesses = list[Row](), list[Row]()
        for e, f in between_concepts(singles(constraints)):
            if isinstance(f, Not):
                disjointnesses.append((number[e], number[f.basic]))
            else:
                inclusions.append((number[e], number[f]))
        return {
            "description": [(node,) for node in number.values()],
            "bottom": [(BOTTOM_NODE,)],
            "inclusion": inclusions,
            "disjointness": disjointnesses,
            "member": [
                (i, number[e]) for i, g in enumerate(groups(constraints), 1) for e in g.members
            ],
            "at_least": [
                (number[AtLeast(n, role)], self.role[role], i)
                for role, numbers in self.numbers.items()
                for i, n in enumerate(numbers, 1)
            ],
        }


class Omega:
    """Nodes for one question's own descriptions, numbered after those of the graph."""

    def __init__(self, nodes: Nodes, descriptions: Iterable[Concept]) -> None:
        self._nodes = nodes
        new = {e for e in descriptions if e not in nodes.number}
        new |= nodes.relations.with_related_roles({e for e in new if isinstance(e, AtLeast)})
        self._new = sorted(new, key=order)
        self._number = {e: node for node, e in enumerate(self._new, len(nodes.label))}

    def number(self, e: Description) -> int:
        if isinstance(e, Not):
            return -self.number(e.basic)
        return self._nodes.number.get(e) or self._number[e]

    def label(self, node: int) -> Concept:
        old = self._nodes.label
        return old[node] if node < len(old) else self._new[node - len(old)]

    def pair(self, inclusion: Inclusion) -> Row:
        return self.number(inclusion.left), self.number(inclusion.right)

    def facts(self) -> list[Row]:
        roles, rows = dict(self._nodes.role), list[Row]()

        def gap(e: AtLeast) -> tuple[int, int]:
            role = roles.setdefault(e.role, len(roles) + 1)
            return role, bisect(self._nodes.numbers.get(e.role, []), e.n)

        for place, run in groupby((e for e in self._new if isinstance(e, AtLeast)), gap):
            rows += [(self._number[e], *place, j) for j, e in enumerate(run, 1)]
        return rows
