"""What all of OWL's expressions and statements have in common: they are trees of named parts.

A leaf is a string: an IRI; a literal, spelled as in N-Triples and so starting with a quote; or the
label of an anonymous individual, which starts with "_:".
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar, cast

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Structure:
    """Two structures are equal if they are of one kind and have equal parts."""

    __match_args__: ClassVar[tuple[str, ...]]  # the names of its parts


def parts(structure: Structure) -> list[Any]:
    return [getattr(structure, name) for name in structure.__match_args__]


def is_iri(leaf: object) -> bool:
    return isinstance(leaf, str) and not leaf.startswith(('"', "_:"))


def is_anonymous(leaf: object) -> bool:
    return isinstance(leaf, str) and leaf.startswith("_:")


def within(*values: object) -> Iterator[object]:
    """The values and all that is inside them, from left to right."""
    waiting = list(reversed(values))
    while waiting:
        yield (value := waiting.pop())
        if isinstance(value, Structure | tuple):
            waiting += reversed(value if isinstance(value, tuple) else parts(value))


def iris(*values: object) -> Iterator[str]:
    return cast(Iterator[str], filter(is_iri, within(*values)))


def replaced(value: T, new: Callable[[str], str]) -> T:
    """The value with a new leaf in place of each."""
    if isinstance(value, str):
        return cast(T, new(value))
    if not isinstance(value, Structure | tuple):
        return value
    inner = [replaced(part, new) for part in (value if isinstance(value, tuple) else parts(value))]
    return cast(T, tuple(inner) if type(value) is tuple else type(value)(*inner))


def rewritten(value: T, new: Callable[[object], object]) -> T:
    """The value with a new structure in place of each, from the inside out."""
    if isinstance(value, Structure):
        return cast(T, new(type(value)(*(rewritten(part, new) for part in parts(value)))))
    if isinstance(value, tuple) and type(value) is tuple:
        return cast(T, tuple(rewritten(part, new) for part in cast(Any, value)))
    return value
