"""The facts that rules/ reads. Descriptions become integers, so no text reaches an engine."""

from bisect import bisect
from collections.abc import Collection, Iterable
from functools import cache
from itertools import groupby

from ..datalog.program import Program, Row, parse_rules
from ..model.descriptions import (
    BOTTOM,
    AtLeast,
    Basic,
    Description,
    Inclusion,
    Not,
    Role,
    existentials,
    occurring,
    order,
)
from ..resources import folder

BOTTOM_NODE = 1


def rule_text() -> str:
    return "\n".join(path.read_text("utf-8") for path in sorted(folder("rules").glob("*.dl")))


@cache
def rules() -> Program:
    return Program(parse_rules(rule_text()))


class Nodes:
    """Numbers the descriptions of Definition 5(i) in sorted order; ¬e is minus the number of e."""

    def __init__(self, constraints: Iterable[Inclusion], omega: Iterable[Basic]) -> None:
        found = occurring(constraints)
        found.update(omega)
        found.discard(BOTTOM)
        restrictions = {e for e in found if isinstance(e, AtLeast)}
        properties = sorted({e.role.iri for e in restrictions})
        self.restrictions = sorted(restrictions.union(existentials(properties)), key=order)
        classes = sorted(found - restrictions)
        self.label: list[Basic] = ["", BOTTOM, *classes, *self.restrictions]
        self.number = dict(zip(self.label[1:], range(1, len(self.label)), strict=True))
        self.role = {
            Role(iri, inverted): -i if inverted else i
            for i, iri in enumerate(properties, 1)
            for inverted in (False, True)
        }
        self.numbers = {
            role: [e.n for e in run] for role, run in groupby(self.restrictions, lambda e: e.role)
        }

    def description(self, node: int) -> Description:
        return self.label[node] if node > 0 else Not(self.label[-node])

    def inclusion(self, e: int, f: int) -> Inclusion:
        return Inclusion(self.label[e], self.description(f))

    def facts(self, constraints: Collection[Inclusion]) -> dict[str, list[Row]]:
        number = self.number
        inclusions, disjointnesses = list[Row](), list[Row]()
        for e, f in constraints:
            if isinstance(f, Not):
                disjointnesses.append((number[e], number[f.basic]))
            else:
                inclusions.append((number[e], number[f]))
        return {
            "description": [(node,) for node in number.values()],
            "bottom": [(BOTTOM_NODE,)],
            "inclusion": inclusions,
            "disjointness": disjointnesses,
            "at_least": [
                (number[AtLeast(n, role)], self.role[role], i)
                for role, numbers in self.numbers.items()
                for i, n in enumerate(numbers, 1)
            ],
        }


class Omega:
    """Nodes for one question's own descriptions, numbered after those of the graph."""

    def __init__(self, nodes: Nodes, descriptions: Iterable[Basic]) -> None:
        self._nodes = nodes
        self._new = sorted({e for e in descriptions if e not in nodes.number}, key=order)
        self._number = {e: node for node, e in enumerate(self._new, len(nodes.label))}

    def number(self, e: Description) -> int:
        if isinstance(e, Not):
            return -self.number(e.basic)
        return self._nodes.number.get(e) or self._number[e]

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
