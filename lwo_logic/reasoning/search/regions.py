"""The literals and bounds of a question cut all values into regions, whose values are alike.

A *cell* is a set of values of one kind that no range divides, such as the integers between two
bounds. A region is all the cells that are in the same ranges.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from fractions import Fraction
from functools import lru_cache, partial
from itertools import chain, count, islice, pairwise, product
from math import ceil, floor, inf
from string import ascii_letters
from typing import Any, NamedTuple

from ...model import values
from ...model.expressions import DatatypeRestriction, Expression, OneOf
from ...model.iris import LITERAL, OWL, XSD
from ...model.ranges import BOUNDS, LANGUAGE, LENGTHS, PATTERN, ZONES, contains, kinds_in
from ...model.values import INTEGERS, Value, place_of, value_of

# A cell with so many values counts as endless: no search gets to use more.
MANY = 1000
# One first character for each type of string, which no narrower type allows there.
_FIRST = (ascii_letters, "_äöüéèñ", ":", "0123456789", "!?#%&*+", " ", "\t\n\r")
_OTHER = XSD + "anyAtomicType"  # stands for every datatype that the question does not name

Keys = Callable[[], Iterable[Any]]


class Cell(NamedTuple):
    kind: str
    keys: Keys
    is_whole: bool = True  # or else it has more values than those


class Region(NamedTuple):
    inside: frozenset[Expression]  # the ranges that have all its values
    unknown: frozenset[Expression]  # those that may have some of them, as by a pattern
    values: tuple[Value, ...]  # all of them, or at least MANY, or some
    size: int | None  # None, if there may be more than `values` has


@lru_cache(64)
def regions(ranges: frozenset[Expression], as_sampled: bool) -> list[Region]:
    """A pattern can only be tried on a value. So either its answer for a cell stays unknown, or
    the cell is taken `as_sampled`: as having only the values that we can list."""
    literals = {value_of(r.values[0]): None for r in _sorted(ranges) if isinstance(r, OneOf)}
    others = [r for r in _sorted(ranges) if not isinstance(r, OneOf)]
    patterned = {r: plain for r in others if (plain := _without_pattern(r)) != r}
    found: dict[tuple[frozenset[Expression], frozenset[Expression]], tuple[list[Value], bool]] = {}

    # Files often give a date as a plain string. No reasoner objects, as OWL does not know xsd:date.
    foreign = frozenset(r for r in others if isinstance(r, str) and r not in values.OWL_DATATYPES)

    def add(first: Value, rest: Iterable[Value], is_whole: bool, unknown: Set[Expression]) -> None:
        inside = frozenset(r for r in others if r not in unknown and contains(r, first))
        unknown = unknown | foreign if first.kind == values.STRING else unknown
        before, was_whole = found.get(key := (inside, frozenset(unknown)), ([], True))
        if was_whole or len(before) < MANY:
            members = [first, *islice(rest, _supply(first) - 1)]
            found[key] = before + members, was_whole and is_whole and len(members) < _supply(first)

    for kind, keys, is_whole in _cells(others, literals.keys()):
        unnamed = (v for key in keys() if (v := Value(kind, key)) not in literals)
        if (first := next(unnamed, None)) is None:
            continue
        unknown = {r for r, plain in patterned.items() if contains(plain, first)}
        if unknown and as_sampled:
            for value in (first, *islice(unnamed, _supply(first) - 1)):
                add(value, (), True, set())
        else:
            add(first, unnamed, is_whole, unknown)
    named = [
        Region(
            frozenset(r for r in others if contains(r, value)),
            foreign if value.kind == values.STRING else frozenset(),
            (value,),
            1,
        )
        for value in literals
    ]
    return named + [
        Region(*key, tuple(members), len(members) if is_whole else None)
        for key, (members, is_whole) in found.items()
    ]


def _supply(value: Value) -> int:
    """How many values like it to list. Long strings take too much memory for MANY."""
    text = value.key[0] if value.kind == values.TAGGED else value.key
    return 10 if isinstance(text, str | bytes) and len(text) > MANY else MANY


def _sorted(ranges: Iterable[Expression]) -> list[Expression]:
    return sorted(ranges, key=repr)


def _without_pattern(data_range: Expression) -> Expression:
    if not isinstance(data_range, DatatypeRestriction):
        return data_range
    facets = tuple(facet for facet in data_range.facets if facet[0] != PATTERN)
    return DatatypeRestriction(data_range.datatype, facets)


def _cells(ranges: Sequence[Expression], literals: Set[Value]) -> Iterator[Cell]:
    """Of the kinds that the ranges name, and one for all other kinds."""
    restrictions = [r for r in ranges if isinstance(r, DatatypeRestriction)]
    datatypes = {str(getattr(r, "datatype", r)) for r in ranges} - {LITERAL}
    facets = [(facet, value_of(bound)) for r in restrictions for facet, bound in r.facets]
    lengths = {int(bound.key) for facet, bound in facets if facet in LENGTHS}
    for kind in sorted({kind for datatype in datatypes for kind in kinds_in(datatype)}):
        bounds = [bound.key for facet, bound in facets if facet in BOUNDS and bound.kind == kind]
        if kind == values.NUMBER:
            ends = (end for t in datatypes for end in INTEGERS.get(t, ()) if end is not None)
            yield from _numbers({*bounds, *map(Fraction, ends)}, datatypes)
        elif kind in (values.FLOAT, values.DOUBLE):
            yield from _floats(kind, bounds)
        elif kind == values.TIME:
            yield from _times({instant for instant, _ in bounds})
        elif kind == values.BOOLEAN:
            yield Cell(kind, lambda: (True, False))
        elif kind == values.TAGGED:
            tags = {bound.key.lower() for facet, bound in facets if facet == LANGUAGE} - {"*"}
            yield from _tagged(lengths, tags)
        elif kind in (values.STRING, values.URI):
            firsts = _FIRST if kind == values.STRING else _FIRST[:1]
            yield from (Cell(kind, *cell) for first in firsts for cell in _texts(lengths, first))
        elif kind in (values.HEX, values.BASE64):
            yield from (Cell(kind, partial(_bytes, sizes)) for sizes in _spans(lengths))
        elif kind != values.IRRATIONAL:
            yield Cell(kind, lambda: map("v{}".format, count(1)))
    yield Cell(_OTHER, lambda: map("v{}".format, count(1)))


def _gaps(cuts: Iterable[Fraction]) -> Iterator[tuple[Any, Any]]:
    return pairwise([-inf, *sorted(cuts), inf])


def _numbers(cuts: Set[Fraction], datatypes: Set[str]) -> Iterator[Cell]:
    yield from (Cell(values.NUMBER, partial(list, [cut])) for cut in sorted(cuts))
    for low, high in _gaps(cuts):
        yield Cell(values.NUMBER, partial(_integers, low, high))
        if not datatypes.isdisjoint((OWL + "real", OWL + "rational")):
            yield Cell(values.NUMBER, partial(_fractions, low, high, 3))
            yield Cell(values.IRRATIONAL, partial(_fractions, low, high, 7))
        yield Cell(values.NUMBER, partial(_fractions, low, high, 2))


def _integers(low: Any, high: Any) -> Iterable[Fraction]:
    """Those strictly between the two, from the end that is nearer to 0."""
    if low == -inf or high <= 0:
        start = 1 if high == inf else ceil(high) - 1
        found = count(start) if high == inf else count(start, -1)
    else:
        found = count(floor(low) + 1)
    for n in found:
        if not low < n < high:
            return
        yield Fraction(n)


def _fractions(low: Any, high: Any, prime: int) -> Iterator[Fraction]:
    """Endlessly many strictly between the two, each with a power of the prime as denominator."""
    low = low if low != -inf else Fraction(0) if high == inf else high - 1
    high = low + 1 if high == inf else high
    for denominator in (prime**power for power in count(1)):
        numerators = range(floor(low * denominator) + 1, ceil(high * denominator))
        yield from (Fraction(n, denominator) for n in numerators if n % prime)


def _floats(kind: str, bounds: Iterable[int]) -> Iterator[Cell]:
    ends = (int(place_of(end, kind) or 0) for end in (-inf, inf))
    cuts = sorted({*bounds, *ends, -1, 0})
    yield from (Cell(kind, partial(list, [place])) for place in (*cuts, None))
    yield from (Cell(kind, partial(range, low + 1, high)) for low, high in pairwise(cuts))


def _times(instants: Set[Fraction]) -> Iterator[Cell]:
    """One instant is a different value in each zone."""
    cuts = {instant + shift for instant in instants for shift in (-ZONES, 0, ZONES)}
    cuts = cuts or {value_of(f'"2000-01-01T00:00:00"^^<{values.TIME}>').key[0]}

    def between(low: Any, high: Any, zone: int | None) -> Iterator[tuple[Fraction, int | None]]:
        return ((t, zone) for t in chain(_integers(low, high), _fractions(low, high, 2)))

    for low, high in _gaps(cuts):
        yield from (Cell(values.TIME, partial(between, low, high, zone)) for zone in (0, None))
    for cut in sorted(cuts):
        yield Cell(values.TIME, partial(list, [(cut, None)]))
        yield Cell(values.TIME, partial(product, [cut], sorted(range(-840, 841), key=abs)))


def _spans(lengths: Set[int]) -> Iterator[range]:
    """Runs of lengths that no bound divides. The shortest are special, as they have few values."""
    cuts = sorted({0, 1, *(n + step for n in lengths if n >= 0 for step in (0, 1))})
    return (range(low, high) for low, high in pairwise([*cuts, cuts[-1] + 10]))


def _texts(lengths: Set[int], first: str) -> Iterator[tuple[Keys, bool]]:
    """The strings that start with one of these characters."""

    def keys(sizes: range) -> Iterator[str]:
        for n in sizes:
            # With a hyphen after each few letters, a long word is still a language tag.
            stem = ("aaaaa-" * (n // 6 + 1))[: max(n - 3, 0)]
            for start, *rest in product(first, *[ascii_letters] * min(n - 1, 2)):
                yield start + stem + "".join(rest)

    for sizes in _spans(lengths):
        if sizes[0]:
            yield partial(keys, sizes), False
        elif first == _FIRST[0]:
            yield partial(list, [""]), True


def _tagged(lengths: Set[int], tags: Set[str]) -> Iterator[Cell]:
    def keys(texts: Keys, tag: str) -> Iterator[tuple[str, str]]:
        own = (f"{tag}-x{n}" if n else tag for n in count())
        return ((text, each) for each in own for text in texts())

    other = next(tag for tag in ("en", "de", "fr", "x" * 8) if tag not in tags)
    for (texts, _), tag in product(_texts(lengths, _FIRST[0]), [other, *sorted(tags)]):
        yield Cell(values.TAGGED, partial(keys, texts, tag))


def _bytes(sizes: range) -> Iterator[bytes]:
    return (i.to_bytes(n) for n in sizes for i in range(256 ** min(n, 2)))
