"""A world: a finite interpretation, as the counter-example that the search gives."""

from collections.abc import Iterator, Mapping, Set
from itertools import count
from typing import NamedTuple

from .iris import local_name


class World(NamedTuple):
    """An element is an individual's IRI, a literal, or a name of its own such as "_:x".

    A class or a property that is not listed is empty.
    """

    elements: tuple[str, ...]
    witness: str  # the element that refutes the query
    classes: Mapping[str, tuple[str, ...]]
    properties: Mapping[str, tuple[tuple[str, str], ...]]
    individuals: Mapping[str, str]  # the element of each; two may have the same


def element_names(individuals: Set[str]) -> Iterator[str]:
    """_:x, _:y, _:z, _:x4 and so on, but for those that would look like an individual."""
    taken = set(map(local_name, individuals))
    names = ("xyz"[n - 1] if n < 4 else f"x{n}" for n in count(1))
    return (f"_:{name}" for name in names if name not in taken)
