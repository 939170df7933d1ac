"""Labels anonymous individuals by what is said of them.

So two files that say the same have equal axioms, whatever labels and order they have, and two that
say different things never share an individual.
"""

from collections import ChainMap, Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from hashlib import blake2b

from .axioms import Axiom
from .iris import ANONYMOUS
from .statements import canonical
from .structure import is_anonymous, replaced, within

_ROUNDS = 8  # individuals still alike after this many rounds are numbered as they are met

Uses = Mapping[str, Sequence[Axiom]]


def relabelled(axioms: Sequence[Axiom]) -> list[Axiom]:
    uses = defaultdict[str, list[Axiom]](list)
    for axiom in axioms:
        for label in _labels(axiom):
            uses[label].append(axiom)
    new, copies = dict[str, str](), Counter[str]()
    for component in _components(uses):
        numbers = {label: f"_:{i}" for i, label in enumerate(_in_order(component, uses))}
        stem = _digest(sorted({_text(a, numbers) for label in component for a in uses[label]}))
        copies[stem] += 1
        new |= {label: f"_:g{stem}c{copies[stem]}n{n[2:]}" for label, n in numbers.items()}
    return [axiom.renamed(lambda leaf: new.get(leaf, leaf)) for axiom in axioms]


def _labels(axiom: Axiom) -> list[str]:
    leaves = within(axiom.statement, axiom.annotations, axiom.in_rdf)
    return list(dict.fromkeys(str(x) for x in leaves if is_anonymous(x) and x != ANONYMOUS))


def _components(uses: Uses) -> Iterator[list[str]]:
    """The sets of individuals that axioms connect."""
    seen = set[str]()
    for first in uses:
        if first not in seen:
            seen.add(first)
            for label in (component := [first]):
                near = dict.fromkeys(x for a in uses[label] for x in _labels(a) if x not in seen)
                seen.update(near)
                component += near
            yield component


def _in_order(component: list[str], uses: Uses) -> list[str]:
    """Tells individuals apart by their axioms, then by their neighbours', and so on."""
    looks = dict.fromkeys(component, "_:")
    for _ in range(_ROUNDS):
        if len(set(looks.values())) == len(component):
            break
        looks = {
            label: _digest(
                sorted(_text(a, ChainMap({label: "_:self"}, looks)) for a in uses[label])
            )
            for label in component
        }
    return sorted(component, key=looks.__getitem__)


def _text(axiom: Axiom, labels: Mapping[str, str]) -> str:
    statement, annotations = replaced(axiom[:2], lambda leaf: labels.get(leaf, leaf))
    return repr((canonical(statement), sorted(annotations)))


def _digest(texts: list[str]) -> str:
    return blake2b(repr(texts).encode(), digest_size=8).hexdigest()
