"""Reads answer sets as a World."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set

from ...model.descriptions import FRESH
from ...model.expressions import OneOf
from ...model.inclusion_forms import is_arbitrary
from ...model.iris import is_logical_property
from ...model.structure import is_anonymous
from ...model.values import OWL_DATATYPES, STRING, literal_of, value_of
from ...model.worlds import World, element_names
from .concepts import THINGS, VALUES, Atom
from .satisfiability import Model
from .solver import Budget, Row, Solver, rules


def world(models: Sequence[Model], individuals: Set[str], budget: Budget) -> World:
    """The models side by side. The witness is the goal of the first.

    Of the `individuals`, those that no axiom speaks of can be any element.
    """
    fresh, places = element_names(individuals), dict[str, str]()
    classes = defaultdict[str, dict[str, None]](dict)
    properties = defaultdict[str, dict[tuple[str, str], None]](dict)
    elements: dict[str, None] = {}
    for model in models:
        concepts, links = model.problem.translation.concepts, _all_links(model, budget)
        names = _names(model, links, fresh, places)
        elements |= dict.fromkeys(names.values())
        for x, c in model.atoms["in"]:
            match concepts.forms.get(c):
                case Atom(str(iri)) if c not in (THINGS, VALUES) and iri != FRESH:
                    is_range = model.problem.translation.theory.is_range(c)
                    if not is_range or _is_a_choice(iri, names[x]):
                        classes[iri][names[x]] = None
        for r, x, y in links:
            if isinstance(iri := concepts.properties[r], str) and is_logical_property(iri):  # type: ignore[assignment]
                properties[iri][names[x], names[y]] = None
    witness = next(iter(elements))
    thing = next((e for e in elements if not e.startswith('"')), witness)
    return World(
        tuple(elements),
        witness,
        {iri: tuple(classes[iri]) for iri in sorted(classes)},
        {iri: tuple(properties[iri]) for iri in sorted(properties)},
        {iri: places.get(iri, thing) for iri in sorted({*individuals, *places})},
    )


def _is_a_choice(datatype: str, literal: str) -> bool:
    """Whether a plain string is in a datatype that OWL lacks is up to the world."""
    return datatype not in OWL_DATATYPES and value_of(literal).kind == STRING


def _all_links(model: Model, budget: Budget) -> list[Row]:
    """With those that the search left out because nothing looks at them (chains.py)."""
    linking = [fact for fact in model.problem.facts if fact.predicate in ("subrole", "chain")]
    found = model.atoms.get("edge", [])
    if not linking or not found:
        return found
    lines = [rules("meter", "page"), "#show edge(R, X, Y) : edge(R, X, Y), R > 0."]
    lines += (*model.problem.lines(linking), *(f"edge{link}." for link in found))
    return (Solver(lines, budget).solve() or {})["edge"]


def _names(
    model: Model, links: Sequence[Row], fresh: Iterator[str], places: dict[str, str]
) -> dict[int, str]:
    """The name of each element, nearest to the goal first. `places` gets the individuals."""
    problem, at = model.problem, dict[int, int](model.atoms["at"])  # type: ignore[arg-type]
    concepts, regions = problem.translation.concepts, problem.regions(is_closed=True)
    order = _from_the_goal(at[1], links, [x for x, _ in model.atoms["in"]])
    names: dict[int, str] = {}
    unused = {n: iter(region.values) for n, region in regions.items()}
    for x, c in sorted(model.atoms["in"], key=lambda row: row[1]):  # a literal's own region first
        if c in regions and x not in names:
            names[x] = literal_of(next(unused[c]))
    named = {}
    for g, c in problem.numbered_goals().items():
        if g < 0 and isinstance(e := concepts.expression(c), OneOf):
            named[e.values[0]] = at[g]
    for iri, x in sorted(named.items()):
        if not (is_anonymous(iri) or is_arbitrary(iri)):
            names.setdefault(x, iri)
    names = {x: names.get(x) or next(fresh) for x in order}
    places |= {iri: names[x] for iri, x in named.items() if not is_arbitrary(iri)}
    return names


def _from_the_goal(goal: int, links: Sequence[Row], elements: Sequence[int]) -> list[int]:
    near = defaultdict[int, list[int]](list)
    for _, x, y in links:
        near[x].append(y)
        near[y].append(x)
    found = {goal: None}
    for x in (waiting := [goal]):
        waiting += (y for y in dict.fromkeys(near[x]) if y not in found)
        found |= dict.fromkeys(near[x])
    return list(found | dict.fromkeys(elements))
