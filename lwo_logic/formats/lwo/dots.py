"""Whether ∃p.B in a file has a filler. Format 1 has properties with dots in their names."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from functools import cache
from types import MappingProxyType

from ...model.descriptions import BOTTOM
from ...model.iris import STANDARD, THING
from ...model.names import KEYWORDS
from .lines import expanded

_BUILT_IN = (THING, BOTTOM)


def dots(name: str) -> Iterator[int]:
    """The places at which a name could be two."""
    return (
        i
        for i in range(1, len(name) - 1)
        if name[i] == "." and name[i - 1] not in ".:" and name[i + 1] not in ".-/#%"
    )


def heads(names: Iterable[str], prefixes: Mapping[str, str]) -> set[str]:
    """The IRIs that could be the property of one of the names."""
    written = {name[: dot.start()] for name in names for dot in re.finditer(r"\.", name)}
    return {iri for head in written if head and (iri := expanded(head, prefixes))}


def divided(
    names: Collection[str],
    prefixes: Mapping[str, str],
    classes: Set[str] = frozenset(),
    properties: Set[str] = frozenset(),
    open_: Mapping[str, str] = MappingProxyType({}),
) -> dict[str, int]:
    """For those of the names that divide, the place. The terms are `FileTerms.so_far`.

    A name that format 1 took never divides into an error.
    """

    @cache
    def ends(name: str, dot: int) -> tuple[str | None, str | None]:
        head, rest = name[:dot], name[dot + 1 :]
        if KEYWORDS.intersection((head, rest)):
            return None, None
        return expanded(head, prefixes), expanded(rest, prefixes)

    def looks_like_a_class(name: str, dot: int) -> bool:
        prefix, colon, _ = name[dot + 1 :].partition(":")
        if colon:
            return prefix in prefixes or prefix in STANDARD
        return ":" not in name and "" not in prefixes and name[dot + 1].isupper()

    def choice(name: str, is_class: Callable[[str, int], bool]) -> int | None:
        whole = expanded(name, prefixes)
        fitting = [
            (head not in properties, dot)
            for dot in dots(name)
            for head, rest in [ends(name, dot)]
            if head and rest and is_class(name, dot) and not (whole and dot < name.find(":"))
            if not whole or (may_lead(name, dot, head) and fits(rest, classes, properties))
        ]
        return min(fitting)[1] if fitting and whole not in properties else None

    def may_lead(name: str, dot: int, head: str) -> bool:
        """p ⊑ q alone does not make p a class, if p.B reads as a property and a class."""
        usual = name[0].islower() and name[dot + 1].isupper()
        if head in open_ and (usual or ":" in name[dot:]):
            return True
        return fits(head, properties, classes)

    def fits(iri: str, own: Set[str], other: Set[str]) -> bool:
        return iri in own or (iri not in other and not (own is properties and iri in _BUILT_IN))

    sure = {name: choice(name, looks_like_a_class) for name in names}
    fillers = {ends(name, dot)[1] for name, dot in sure.items() if dot}

    def is_class(name: str, dot: int) -> bool:
        rest = ends(name, dot)[1]
        return rest in classes or rest in fillers or looks_like_a_class(name, dot)

    def only(name: str) -> int | None:
        return sure[name] if name.count(".") == 1 else None

    found = {name: dot for name in names if (dot := only(name) or choice(name, is_class))}
    pairs = {
        name: [open_.get(str(end), end) for end in ends(name, dot)] for name, dot in found.items()
    }
    confused = {head for head, _ in pairs.values()} & {rest for _, rest in pairs.values()}
    confused -= classes & properties
    return {
        name: dot
        for name, dot in found.items()
        if confused.isdisjoint(pairs[name]) or not expanded(name, prefixes)
    }


def without_guesses(
    places: Mapping[str, int], counted: Set[str], prefixes: Mapping[str, str], terms: Set[str]
) -> dict[str, int]:
    """Formats 1 and 2 took (≥2 p.B) for one name. It stays one if neither part is a term."""

    def is_guess(name: str, dot: int) -> bool:
        parts = (expanded(part, prefixes) for part in (name[:dot], name[dot + 1 :]))
        return name in counted and ":" not in name[dot:] and terms.isdisjoint(parts)

    return {name: dot for name, dot in places.items() if not is_guess(name, dot)}
