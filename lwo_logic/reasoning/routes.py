"""Picks a path to show, once the rules have said that there is one."""

from collections import deque
from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

Node = TypeVar("Node")


class Routes(Generic[Node]):
    """The routes from one node that cite the fewest constraints.

    `arcs_from` gives the head of each arc from a node, and whether that arc cites a constraint.
    """

    def __init__(
        self, start: Node, arcs_from: Callable[[Node], Iterable[tuple[Node, bool]]]
    ) -> None:
        self.cost, self._previous = {start: 0}, dict[Node, Node]()
        queue = deque([start])
        while queue:
            e = queue.popleft()
            for f, cites in arcs_from(e):
                cost = self.cost[e] + cites
                if cost < self.cost.get(f, cost + 1):
                    self.cost[f], self._previous[f] = cost, e
                    (queue.append if cites else queue.appendleft)(f)

    def to(self, end: Node) -> list[Node]:
        """The nodes from the start to the end; none, if no route leads there."""
        route = [end] if end in self.cost else []
        while route and route[-1] in self._previous:
            route.append(self._previous[route[-1]])
        return route[::-1]
