"""Numbers anonymous individuals by what is said of them, so the input's order leaves no trace."""

from collections import ChainMap, defaultdict
from collections.abc import Mapping

from .terms import Call, Key, Term, leaves, order

_UNORDERED = ("SameIndividual", "DifferentIndividuals", "ObjectOneOf")


def numbered(axioms: list[Call]) -> list[Call]:
    uses: dict[str, list[Call]] = defaultdict(list)
    for axiom in axioms:
        for leaf in leaves(axiom):
            if isinstance(leaf, str) and leaf.startswith("_:"):
                uses[leaf].append(axiom)
    if not uses:
        return axioms
    names = _refined(dict.fromkeys(uses, "_:genid0"), uses)
    # Those that still share a name look alike from every side, so any order of them will do.
    ordered = sorted(uses, key=lambda label: order(names[label]))
    final = {label: f"_:genid{i}" for i, label in enumerate(ordered, 1)}
    return [_renamed(axiom, final) for axiom in axioms]


def _refined(names: dict[str, str], uses: Mapping[str, list[Call]]) -> dict[str, str]:
    """Tell individuals apart by their axioms, then by their neighbours', until nothing changes."""

    def looks(label: str) -> Key:
        own = ChainMap({label: "_:"}, names)
        return order(names[label]), tuple(sorted(order(_renamed(a, own)) for a in uses[label]))

    while True:
        seen = {label: looks(label) for label in uses}
        ranks = {key: f"_:genid{i}" for i, key in enumerate(sorted(set(seen.values())))}
        if len(ranks) == len(set(names.values())):
            return names
        names = {label: ranks[key] for label, key in seen.items()}


def _renamed(term: Call, names: Mapping[str, str]) -> Call:
    def new(part: Term) -> Term:
        if isinstance(part, Call):
            return _renamed(part, names)
        return names.get(part, part) if isinstance(part, str) else part

    parts = map(new, term.parts)
    return Call(
        term.name,
        tuple(sorted(parts, key=order) if term.name in _UNORDERED else parts),
        tuple(sorted((_renamed(note, names) for note in term.notes), key=order)),
    )
