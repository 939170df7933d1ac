"""Writes an ontology as .lwo text: sorted, and so the same for any order of its input."""

from collections.abc import Iterator, Set

from ..model.descriptions import Inclusion, Not, occurring, order, ordered, term
from ..model.iris import BARE, STANDARD
from ..model.names import Names, bracketed, quoted
from ..model.ontology import Ontology

_WIDTH = 100


def unparse(ontology: Ontology, ascii: bool = False) -> str:
    """
    >>> from lwo_logic import parse
    >>> print(unparse(parse("B ⊑ A\\nclass C\\nA ⊑ B\\nA ⊑ ¬(≥3 p⁻)"), ascii=True))
    class C
    <BLANKLINE>
    A == B
    A <= (<= 2 p^-)
    <BLANKLINE>
    """
    names = Names(ontology.prefixes, ascii=ascii)
    implicit = {"": BARE, **STANDARD}
    prefixes = [
        f"prefix {name}: {bracketed(namespace)}"
        for name, namespace in sorted(ontology.prefixes.items())
        if implicit.get(name) != namespace
    ]
    constraints = [names.inclusion(c, sign) for c, sign in statements(ontology.constraints)]
    sections = (prefixes, list(_declarations(ontology, names)), constraints)
    text = "\n\n".join("\n".join(section) for section in sections if section)
    return (text or "# an empty ontology") + "\n"


def statements(inclusions: Set[Inclusion]) -> Iterator[tuple[Inclusion, str]]:
    """The inclusions in order, each with its sign; two opposite ones make one equivalence."""
    for inclusion in ordered(inclusions):
        e, f = inclusion
        if isinstance(f, Not) or e == f or (f, e) not in inclusions:
            yield inclusion, "⊑"
        elif order(e) < order(f):
            yield inclusion, "≡"


def _declarations(ontology: Ontology, names: Names) -> Iterator[str]:
    """Using a term declares it, so a term is listed only if there is more to say."""
    used = set(map(term, occurring(ontology.constraints)))
    used -= ontology.classes & ontology.properties
    for keyword, terms in (("class", ontology.classes), ("property", ontology.properties)):
        data = ontology.data_properties if keyword == "property" else frozenset()
        described = data.union(terms.intersection(ontology.labels))
        line = ""
        for name in map(names.name, sorted(terms - used - described)):
            if line and len(line) + len(name) + 2 > _WIDTH:
                yield line
                line = ""
            line = f"{line}, {name}" if line else f"{keyword} {name}"
        if line:
            yield line
        for iri in sorted(described):
            label = f" {quoted(ontology.labels[iri])}" if iri in ontology.labels else ""
            yield f"{keyword} {names.name(iri)}{' data' * (iri in data)}{label}"
