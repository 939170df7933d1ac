"""Reasons: where a constraint was stated, a proof, a counter-model, and a note that carries one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .descriptions import Description, Inclusion, Role, basic, normal
from .document import Axiom


class Source(NamedTuple):
    """Where a constraint was stated. The line is 0 in a syntax whose parser gives none."""

    file: str
    line: int = 0
    axiom: Axiom | None = None
    by_cases: bool = False  # it follows from a union in the axiom only with other constraints
    turned: bool = False  # it was written as f ⊑ ¬e, and is kept as e ⊑ ¬f

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True, eq=False, repr=False)
class Proof:
    """left ⊑ right follows from the premises by the rule (docs/explanations.md lists them)."""

    left: Description
    right: Description
    rule: str
    premises: tuple["Proof", ...] = ()
    source: Source | None = None

    def steps(self) -> Iterator["Proof"]:
        """Every step, each before its premises. A loop, since proofs can be deep."""
        stack = [self]
        while stack:
            step = stack.pop()
            yield step
            stack.extend(reversed(step.premises))

    @property
    def justification(self) -> list[Inclusion]:
        """The stated constraints that the proof cites."""
        leaves = (step for step in self.steps() if step.rule == "stated")
        return list(dict.fromkeys(normal(Inclusion(basic(s.left), s.right)) for s in leaves))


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
    """A model that refutes an inclusion: one individual of kind 0, and all that it unfolds to."""

    refutes: Inclusion
    kinds: tuple[Kind, ...]


class Note(NamedTuple):
    """A warning or a remark, with a proof where one backs it."""

    text: str
    proof: Proof | None = None

    def __str__(self) -> str:
        return self.text
