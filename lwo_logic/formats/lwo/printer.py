"""Writes an ontology as .lwo text: sorted, and so the same for any order of its input."""

from collections.abc import Iterable, Iterator, Set

from ...model.axioms import Axiom
from ...model.descriptions import And, Role, Some, order, terms
from ...model.groups import MAX_PAIRS, members, with_groups
from ...model.inclusions import Constraint, between_concepts, converse, occurring, ordered
from ...model.iris import BARE, STANDARD
from ...model.names import Names, bracketed, quoted
from ...model.ontology import Ontology
from .dots import divided, heads
from .sentences import is_writable, sentences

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
    names = Names(ontology.prefixes, None, ascii, ontology.ambiguous)
    implicit = {"": BARE, **STANDARD}
    prefixes = [
        f"prefix {name}: {bracketed(namespace)}"
        for name, namespace in sorted(ontology.prefixes.items())
        if implicit.get(name) != namespace
    ]
    # A group is written as its pairs, unless those are too many.
    whole = ontology.groups if len(ontology.constraints) - len(ontology.sources) > MAX_PAIRS else {}
    listed = ontology.sources.keys() if whole else ontology.constraints
    beyond = [axiom for axiom in ontology.document.outside if is_writable(axiom.statement)]
    if beyond:
        listed = _besides(beyond, listed, ontology)
        ontology = ontology.stating(with_groups(listed, whole))
    constraints = [names.inclusion(c, sign) for c, sign in statements(listed)]
    constraints += sorted(names.group(group.members) for group in whole)
    others = sorted({line for axiom in beyond for line in sentences(axiom.statement, names)})
    declarations = [*_declarations(ontology, names), *_individuals(ontology, names)]
    sections = (prefixes, declarations, constraints, others)
    text = "\n\n".join("\n".join(section) for section in sections if section)
    return (text or "# an empty ontology") + "\n"


def _besides(
    axioms: list[Axiom], constraints: Set[Constraint], ontology: Ontology
) -> set[Constraint]:
    """Less the constraints that come only from these axioms, which are written whole."""
    written = {axiom.statement for axiom in axioms}
    each = ((c, ontology.sources_of(c)) for c in constraints)
    return {c for c, own in each if not own or any(a.statement not in written for a in own)}


def statements(constraints: Set[Constraint]) -> Iterator[tuple[Constraint, str]]:
    """The constraints in order, each with its sign; two opposite ones make one equivalence."""
    for c in ordered(constraints):
        e, f = c
        other = converse(c) if isinstance(f, Role) else (f, e)
        if other is None or e == f or other not in constraints:
            yield c, "⊑"
        elif order(e) < order(other[0]):
            yield c, "≡"


def _evident(ontology: Ontology, names: Names) -> set[str]:
    """The terms whose kind a reader can tell from the constraints alone."""
    sides = occurring(between_concepts(ontology.sources)) | members(ontology.groups)
    used = {e for e in sides if isinstance(e, str)}
    fillers: set[tuple[str, str]] = set()
    bare: set[str] = set()  # the p of each ∃p or (≥n p) that no filler follows
    others = list(sides - used)
    for e in others:
        if isinstance(e, And):
            others += e.parts
        elif not isinstance(e, Some):
            used.update(terms(e))
            bare.update(terms(e))
        elif isinstance(e.filler, str):
            fillers.add((e.role.iri, e.filler))
            used.add(e.role.iri)
        else:
            used.add(e.role.iri)
            others.append(e.filler)
    # ∃p.B may be read as one name unless B is known to be a class.
    tight = {f"{names.name(p)}.{names.name(b)}": b for p, b in fillers if b not in used}
    sure = divided(tight, ontology.prefixes)
    unsure = {b for name, b in tight.items() if name not in sure and "<" not in name}
    used |= set(tight.values()) - unsure
    # And a property whose own name has a dot may be read as two, unless it is declared.
    dotted = {names.name(p): p for p in ontology.ambiguous - ontology.classes}
    plain = ontology.properties.difference(dotted.values())
    at_risk = {dotted[name] for name in dotted if _may_divide(name, ontology, plain)}
    at_risk &= at_risk if ontology.document.outside else bare
    return used - (ontology.classes & ontology.properties) - at_risk


def _may_divide(name: str, ontology: Ontology, properties: Set[str]) -> bool:
    """Any class may prove open, if it stands only in lines such as x ⊑ y."""
    terms = ontology.classes, properties, {iri: iri for iri in heads([name], ontology.prefixes)}
    return name[0] != "<" and bool(divided([name], ontology.prefixes, *terms))


def _declarations(ontology: Ontology, names: Names) -> Iterator[str]:
    """Using a term declares it, so a term is listed only if there is more to say."""
    used = _evident(ontology, names)
    for keyword, iris in (("class", ontology.classes), ("property", ontology.properties)):
        data = ontology.data_properties if keyword == "property" else frozenset()
        described = data.union(iris.intersection(ontology.labels))
        yield from _wrapped(keyword, map(names.name, sorted(iris - used - described)))
        for iri in sorted(described):
            label = f" {quoted(ontology.labels[iri])}" if iri in ontology.labels else ""
            yield f"{keyword} {names.name(iri)}{' data' * (iri in data)}{label}"


def _individuals(ontology: Ontology, names: Names) -> Iterator[str]:
    """The declared ones, and those that have the name of a term."""
    labels = dict.fromkeys(ontology.individuals & ontology.terms, "") | {
        **ontology.document.individuals
    }
    yield from _wrapped(
        "individual", [names.name(iri) for iri in sorted(labels) if not labels[iri]]
    )
    yield from (
        f"individual {names.name(i)} {quoted(labels[i])}" for i in sorted(labels) if labels[i]
    )


def _wrapped(keyword: str, names: Iterable[str]) -> Iterator[str]:
    line = ""
    for name in names:
        if line and len(line) + len(name) + 2 > _WIDTH:
            yield line
            line = ""
        line = f"{line}, {name}" if line else f"{keyword} {name}"
    if line:
        yield line
