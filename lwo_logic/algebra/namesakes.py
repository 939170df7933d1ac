"""Terms of two ontologies that have one local name, but are two terms."""

import shlex
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..model.iris import BARE, is_standard, local_name
from ..model.names import bracketed, listed
from ..model.ontology import Ontology
from ..model.proofs import Note

_MOST = 50  # in one mapping
_MOST_NOTES = 10


def namesakes(ontologies: Sequence[Ontology]) -> list[Note]:
    """A note for each two namespaces that share names, with the mapping that would join them."""
    earlier: dict[tuple[str, bool], str] = {}
    seen, notes = set[str](), list[Note]()
    for number, ontology in enumerate(ontologies, 1):
        keys = {
            iri: (local_name(iri), iri in ontology.classes)
            for iri in sorted(ontology.terms)
            if not is_standard(iri)
        }
        pairs = defaultdict[tuple[str, str], list[tuple[str, str]]](list)
        for iri, key in keys.items():
            other = earlier.get(key)
            # An input that has both terms means them to be two.
            if other and iri not in seen and other not in keys and not key[0].isdigit():
                pairs[other.removesuffix(key[0]), iri.removesuffix(key[0])].append((iri, other))
        notes += _notes(pairs, ontology, number if ontologies[2:] else None)
        seen.update(keys)
        earlier = {key: iri for iri, key in reversed(keys.items())} | earlier
    more = len(notes) - _MOST_NOTES
    return notes[:_MOST_NOTES] + [Note(f"so do {more:,} more pairs of namespaces")] * (more > 0)


def _notes(
    pairs: dict[tuple[str, str], list[tuple[str, str]]], ontology: Ontology, number: int | None
) -> Iterator[Note]:
    for namespaces, terms in pairs.items():
        names = listed([local_name(iri) for iri, _ in terms])
        one, other = ("that of bare names" if n == BARE else bracketed(n) for n in namespaces)
        mapping = ",".join(f"{ontology.names.name(a)}={bracketed(b)}" for a, b in terms[:_MOST])
        how = f"first give input {number} to lwo rename with" if number else "add"
        which = f"the first {_MOST}" if terms[_MOST:] else "them"
        yield Note(
            f"{names} stand{'s' * (not terms[1:])} in two namespaces, {one} and {other}, as "
            f"different terms; to join {which}, {how} --map {shlex.quote(mapping)}"
        )
