"""Reasons: a proof, a counter-model, and a note that carries one."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .axioms import Axiom
from .descriptions import Role, Side
from .inclusions import Constraint, constraint, normal
from .statements import Statement

SourceOf = Callable[[Constraint], Axiom | None]


class Line(NamedTuple):
    """A line of an argument. An element is an individual, or has a name such as "_:x"."""

    fact: Statement | None  # an assertion about elements; None for a clash
    rule: str
    premises: tuple[int, ...]  # the numbers of earlier lines, from 1
    axiom: Axiom | None
    depth: int  # how many cases it is inside


class Argument(NamedTuple):
    """Suppose a counter-example; then every case ends in a clash."""

    axioms: tuple[Axiom, ...]  # none of which can be spared
    lines: tuple[Line, ...]  # none, if there would be too many


@dataclass(frozen=True, eq=False, repr=False)
class Proof:
    """left ⊑ right follows from the premises by the rule (docs/explanations.md lists them)."""

    left: Side
    right: Side
    rule: str
    premises: tuple["Proof", ...] = ()
    source: Axiom | None = None
    argument: Argument | None = None  # in place of premises, if the search found it

    def steps(self) -> Iterator["Proof"]:
        """Every step once, each before its premises. A loop, since proofs can be deep."""
        uses, found = Counter[Proof](), [self]
        for step in found:
            found += [premise for premise in dict.fromkeys(step.premises) if not uses[premise]]
            uses.update(step.premises)
        stack = [self]
        while stack:
            yield (step := stack.pop())
            for premise in reversed(step.premises):
                uses[premise] -= 1
                if not uses[premise]:
                    stack.append(premise)

    @property
    def justification(self) -> list[Constraint]:
        """The stated constraints that the proof cites."""
        if self.argument:
            return [c for axiom in self.argument.axioms for c in axiom.approximation.constraints]
        leaves = (step for step in self.steps() if step.rule == "stated")
        return list(dict.fromkeys(normal(constraint(s.left, s.right)) for s in leaves))


def path(steps: Sequence[Proof]) -> Proof:
    return steps[0] if len(steps) == 1 else Proof(steps[0].left, steps[-1].right, "path", (*steps,))


class Successors(NamedTuple):
    """So many fresh individuals of one kind, reached by one role."""

    role: Role
    number: int
    kind: int


class Kind(NamedTuple):
    """A kind of individual. Its parent, if it has one, reaches it by the role `via`."""

    via: Role | None
    classes: tuple[str, ...]
    successors: tuple[Successors, ...]


class CounterModel(NamedTuple):
    """A model that refutes an inclusion: one individual of kind 0, and all that it unfolds to.

    Besides, individuals are related as the role inclusions and chains demand.
    """

    refutes: Constraint
    kinds: tuple[Kind, ...]


class Note(NamedTuple):
    """A warning or a remark, with a proof where one backs it."""

    text: str
    proof: Proof | None = None
    # What a front end may act on: the search left something open; an input was not read whole.
    kind: Literal["", "undecided", "unread", "inconsistent"] = ""

    def __str__(self) -> str:
        return self.text
