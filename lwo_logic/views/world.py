"""A counter-example in words and as JSON, with only what a reader needs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import NamedTuple, TypeVar

from ..model.descriptions import Role, conjuncts, terms
from ..model.inclusions import Constraint, RoleInclusion, dual
from ..model.literals import is_literal
from ..model.names import Names, counted
from ..model.ontology import Ontology
from ..model.worlds import World
from .pen import Json, indented

T = TypeVar("T")
_MOST = 25  # elements
_FEW = 4  # so many classes of an element are all shown


class Sketch(NamedTuple):
    """The elements nearest to the witness, each with its most specific classes and links."""

    classes: dict[str, list[str]]
    links: list[tuple[str, str, str]]  # a property, from and to
    is_shortened: bool  # wider classes or properties are left out
    others: int  # how many elements are


def sketch(world: World, query: Constraint, ontology: Ontology) -> Sketch:
    asked, near = terms(*query), defaultdict[str, dict[str, set[Role]]](dict)
    for p, pairs in world.properties.items():
        for x, y in pairs:
            near[x].setdefault(y, set()).add(Role(p))
            near[y].setdefault(x, set()).add(Role(p, True))
    shown = [world.witness]
    for x in shown:
        shown += [y for y in near[x] if y not in shown][: _MOST - len(shown)]
    shown = list(world.elements) if len(world.elements) <= _MOST // 2 else shown
    superclasses, super_roles = _stated_above(ontology)
    every = {x: [iri for iri, members in world.classes.items() if x in members] for x in shown}
    classes = {
        x: own if len(own) <= _FEW else _lowest(own, superclasses, asked)
        for x, own in every.items()
    }
    links, total = [], 0
    for i, x in enumerate(shown):
        for y in (y for y in shown[i:] if y in near[x]):
            roles = sorted(near[x][y], key=lambda role: (role.inverted, role.iri))
            kept = {role for role in roles if role.iri in asked and not role.inverted}
            total += sum(not (role.inverted and x == y) for role in roles)
            for p, inverted in _lowest(roles, super_roles, kept):
                links.append((p, y, x) if inverted else (p, x, y))
    links = list(dict.fromkeys(links))
    return Sketch(
        classes, links, classes != every or len(links) < total, len(world.elements) - len(shown)
    )


def _stated_above(ontology: Ontology) -> tuple[Mapping[str, list[str]], Mapping[Role, list[Role]]]:
    classes, roles = defaultdict[str, list[str]](list), defaultdict[Role, list[Role]](list)
    for c in ontology.sources:
        if isinstance(c, RoleInclusion):
            for p, q in (c, dual(c)):
                roles[p].append(q) if isinstance(p, Role) else None
        elif isinstance(c.left, str):
            classes[c.left] += (f for f in conjuncts(c.right) if isinstance(f, str))  # type: ignore[arg-type]
    return classes, roles


def _lowest(items: list[T], above: Mapping[T, Iterable[T]], kept: Set[object]) -> list[T]:
    """Less those that are stated to be above another. Of equivalent ones, the first stays."""

    def reached(start: T) -> set[T]:
        found = [start]
        for item in found:
            found += (other for other in above.get(item, ()) if other not in found)
        return set(found)

    each = {item: reached(item) for item in items}
    return [
        b
        for j, b in enumerate(items)
        if b in kept
        or not any(
            b in each[a] and (i < j or a not in each[b]) for i, a in enumerate(items) if a != b
        )
    ]


def element_name(element: str, world: World, names: Names) -> str:
    """An individual comes with the others that are the same element."""
    same = [iri for iri, x in world.individuals.items() if x == element != iri]
    same = same if element in world.individuals else []
    others = f" (also {', '.join(map(names.value, same[:_FEW]))}{', …' * bool(same[_FEW:])})"
    return names.value(element) + others * bool(same)


def world_lines(world: World, query: Constraint, ontology: Ontology, names: Names) -> Iterator[str]:
    classes, links, is_shortened, others = sketch(world, query, ontology)
    for x, own in classes.items():
        if own or not is_literal(x) or x == world.witness:
            members = ", ".join(map(names.term, own)) or "no named class"
            yield from indented([f"{element_name(x, world, names)} is in {members}"])
    yield from indented(f"{names.term(p)}({names.value(x)}, {names.value(y)})" for p, x, y in links)
    left_out = ["the wider classes and properties that these imply"] * is_shortened
    left_out += [counted(others, "more element")] * bool(others)
    if left_out:
        yield f"Left out: {' and '.join(left_out)}; --json has the whole world."
    else:
        yield "Nothing is in any other class, or has any other link."


def world_json(world: World, names: Names) -> Json:
    name = names.value
    return {
        "elements": list(map(name, world.elements)),
        "witness": name(world.witness),
        "classes": {names.name(c): list(map(name, own)) for c, own in world.classes.items()},
        "properties": {
            names.name(p): [[name(x), name(y)] for x, y in own]
            for p, own in world.properties.items()
        },
        "individuals": {
            iri if iri.startswith("_:") else names.name(iri): name(x)
            for iri, x in world.individuals.items()
        },
    }
