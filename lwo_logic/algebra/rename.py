"""Renaming (the last remark of section 2.2)."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from ..errors import LwoError
from ..formats.lwo.queries import Vocabulary
from ..model.alignment import Alignment, Direction
from ..model.descriptions import BOTTOM
from ..model.groups import Group, renamed_constraints, singles, with_groups
from ..model.groups import groups as groups_in
from ..model.inclusions import Constraint, renamed, tautology
from ..model.iris import RDFS, THING
from ..model.names import counted, listed
from ..model.ontology import Ontology, Sources, combined_prefixes
from ..model.proofs import Note
from ..model.statements import Declaration, Entity
from .merging import prepared

Renaming = tuple[str, str]


def rename(
    ontology: Ontology,
    mapping: Mapping[str, str] | Alignment,
    *,
    onto: Ontology | None = None,
    engine: str = "auto",
) -> Ontology:
    """The ontology with terms renamed, all at once. New names are looked up in `onto` first.

    >>> from lwo_logic import parse, show
    >>> print(show(rename(parse("Book ⊑ Document"), {"Document": "Publication"})))
    Book ⊑ Publication
    """
    pairs = _Pairs(ontology, onto)
    if isinstance(mapping, Alignment):
        renamings, notes = pairs.aligned(mapping)
    else:
        renamings, notes = [pairs.as_written(old, new) for old, new in mapping.items()], []
    targets = pairs.checked(renamings)

    def new(iri: str) -> str:
        return targets.get(iri, iri)

    def sources_of(axioms: Sources) -> Sources:
        return tuple([axiom.renamed(new) for axiom in axioms])

    sources: dict[Constraint, Sources] = {}
    for c, axioms in ontology.sources.items():
        c, axioms = renamed(c, new), sources_of(axioms)
        if not (tautology(c) and axioms and not any(axiom.is_lwo for axiom in axioms)):
            sources[c] = sources.get(c, ()) + axioms
    groups: dict[Group, Sources] = {}
    for group, axioms in ontology.groups.items():
        pairs_now, axioms = (
            renamed_constraints(with_groups(set(), [group]), new),
            sources_of(axioms),
        )
        sources |= {c: sources.get(c, ()) + axioms for c in singles(pairs_now)}
        groups |= {g: groups.get(g, ()) + axioms for g in groups_in(pairs_now)}
    offered = {
        **(mapping.prefixes if isinstance(mapping, Alignment) else {}),
        **(onto.prefixes if onto else {}),
    }
    used = {n: ns for n, ns in offered.items() if any(t.startswith(ns) for t in targets.values())}
    # Where terms are merged, the one that keeps its name keeps its label.
    labelled = sorted(ontology.labels, key=lambda iri: (iri not in targets, iri))
    labelled = [] if new(RDFS + "label") != RDFS + "label" else labelled
    targets = {old: iri for old, iri in targets.items() if old != iri}
    staying = {t for t in targets.values() if t not in targets and pairs.has(t)}
    document, dropped = prepared(ontology.document, targets, staying)
    before, document = document.axioms, document.renamed(new)
    # Where terms are merged, an axiom may give other constraints: A ⊑ B ⊔ B gives A ⊑ B.
    for old, axiom in zip(before, document.axioms, strict=True):
        if axiom.approximation is not old.approximation and not axiom.is_lwo:
            was = {renamed(c, new) for c in old.approximation.constraints}
            for c in axiom.approximation.constraints:
                sources[c] = sources.get(c, ()) + (axiom,) * (c not in was)
    result = Ontology(
        frozenset(map(new, ontology.classes)),
        frozenset(map(new, ontology.properties)),
        sources,
        frozenset(map(new, ontology.data_properties)),
        {new(iri): ontology.labels[iri] for iri in labelled},
        combined_prefixes([ontology, Ontology(prefixes=used)]),
        document,
        text=ontology.text and ontology.text.renamed(targets),
        groups=groups,
        imports=ontology.imports,
    )
    uses = Counter(map(new, ontology.terms))
    if merged := sorted(result.names.name(iri) for iri, n in uses.items() if n > 1):
        notes.append(Note(f"several terms were merged into {listed(merged)}"))
    if dropped:
        gone = counted(dropped, "annotation")
        notes.append(Note(f"{gone} left out, so that a term that stays keeps its label and status"))
    objects = map(new, ontology.properties - ontology.data_properties)
    if both := sorted(map(result.names.name, result.data_properties.intersection(objects))):
        notes.append(Note(f"{listed(both)}: OWL DL forbids merging a data and an object property"))
    return replace(result, notes=tuple(notes))


class _Pairs:
    """Turns pairs of names into renamings of the ontology's terms."""

    def __init__(self, ontology: Ontology, onto: Ontology | None) -> None:
        self._ontology, self._onto = ontology, onto or ontology
        self._own, self._other = Vocabulary(ontology), Vocabulary(self._onto)
        self._has_other = onto is not None

    def as_written(self, old: str, new: str) -> Renaming:
        if not self._own.candidates(old):
            if self._own.candidates(new):
                old, new = new, old
            elif self._entities.candidates(old):
                return self._entities.find(old), self._new_entity(new)
        return self._own.find(old), self._new_term(new)

    def has(self, iri: str) -> bool:
        return iri in self._ontology.terms or iri in self._ontology.document.entries

    @cached_property
    def _entities(self) -> Vocabulary:
        """The annotation properties and individuals, which are no terms of the logic."""
        ontology = self._ontology
        others = frozenset(ontology.document.entities() - ontology.terms)
        return Vocabulary(Ontology(others, prefixes=ontology.prefixes))

    def _new_entity(self, name: str) -> str:
        return (
            self._entities.find(name) if self._entities.candidates(name) else self._new_term(name)
        )

    def _new_term(self, name: str) -> str:
        if self._other.candidates(name):
            return self._other.find(name)
        if self._own.candidates(name):
            return self._own.find(name)
        return self._own.new_term(name, self._onto.prefixes)

    def aligned(self, alignment: Alignment) -> tuple[list[Renaming], list[Note]]:
        rows = [(self._fit(a, b), self._fit(b, a)) for a, b in alignment.pairs]
        is_forward, remark = self._direction(alignment, rows)
        found: list[tuple[int, Renaming]] = []
        for (a, b), fits in zip(alignment.pairs, rows, strict=True):
            fit, against = fits if is_forward else fits[::-1]
            # Among many ontologies, a row may join these two the other way round.
            is_turned = against == 2 > fit and alignment.direction is Direction.USUAL
            if fit or is_turned:
                try:
                    renaming = self.as_written(*((a, b) if is_forward != is_turned else (b, a)))
                except LwoError as error:
                    raise LwoError(f"{alignment.file}: in the row {a}, {b}: {error}") from None
                found.append((2 if is_turned else fit, renaming))
        # A mapping among many ontologies offers a term several names; the other input picks one.
        settled = {old for fit, (old, _) in found if fit == 2}
        renamings = [(old, new) for fit, (old, new) in found if fit == 2 or old not in settled]
        remarks = (
            (alignment.others, "not an equivalence"),
            (len(rows) - len(renamings), "not about the terms at hand"),
        )
        notes = [
            f"{alignment.file}: {counted(n, 'row')} not used: {why}" for n, why in remarks if n
        ]
        notes += [f"{alignment.file}: {remark}"] * bool(remark and renamings)
        if not rows and not alignment.others:
            notes.append(f"{alignment.file}: has no rows, so nothing was renamed")
        return renamings, list(map(Note, notes))

    def _direction(self, alignment: Alignment, rows: list[tuple[int, int]]) -> tuple[bool, str]:
        """Whether the first name of each row is replaced, and what the user should know of that."""
        forward, backward = (
            (sum(fits[side] == 2 for fits in rows), sum(fits[side] > 0 for fits in rows))
            for side in (0, 1)
        )
        # Follow the header, unless no row fits that way and some row fits fully in reverse.
        if alignment.direction is Direction.STATED and (forward[1] or not backward[0]):
            return True, ""
        if all(one == other for one, other in rows):
            for (a, b), (fit, _) in zip(alignment.pairs, rows, strict=True):
                if fit and self._own.candidates(a) != self._own.candidates(b):
                    raise LwoError(
                        f"{alignment.file}: {a} and {b} are both terms of the ontology, so it is "
                        "not clear which to rename; say it with --map Old=New"
                    )
        if backward > forward:
            return False, "read from right to left: the second name of a row became the first"
        is_plain = alignment.direction is Direction.USUAL and all(f or not b for f, b in rows)
        remark = "read from left to right: the first name of a row became the second"
        return True, "" if is_plain else remark

    def _fit(self, old: str, new: str) -> int:
        """0 if the old name is no term; 2 if the new one is a term of the other input; else 1."""
        if not self._own.candidates(old):
            return int(not self._own.candidates(new) and bool(self._entities.candidates(old)))
        return 1 + bool(self._has_other and self._other.candidates(new))

    def checked(self, renamings: list[Renaming]) -> dict[str, str]:
        ontology, targets = self._ontology, dict(renamings)
        name = Ontology(prefixes=combined_prefixes([self._onto, ontology])).names.name
        classes = self._onto.classes - (set() if self._has_other else targets.keys())
        properties = self._onto.properties - (set() if self._has_other else targets.keys())
        kinds: dict[str, bool] = {}
        for old, new in renamings:
            if targets[old] != new:
                choices = listed(sorted({name(b) for a, b in renamings if a == old}))
                raise LwoError(f"the mapping is ambiguous: {name(old)} could become {choices}")
            if {old, new} & {THING, BOTTOM}:
                raise LwoError(f"cannot rename {name(old)} to {name(new)}: ⊤ and ⊥ are not terms")
            is_term = old in ontology.terms
            said = ontology.document.about(new) if is_term and new not in ontology.terms else []
            if any(a.statement == Declaration(Entity.ANNOTATION_PROPERTY, new) for a in said) or (
                not is_term and (new in ontology.terms or new in self._onto.terms)
            ):
                cause = "only one of them is a class or a property of the logic"
                raise LwoError(f"cannot rename {name(old)} to {name(new)}: {cause}")
            if not is_term:
                continue
            is_class = old in ontology.classes
            wrong, right = (properties, classes) if is_class else (classes, properties)
            if (new in wrong and new not in right) or kinds.setdefault(new, is_class) != is_class:
                raise LwoError(
                    f"cannot rename {name(old)} to {name(new)}: "
                    "it would be both a class and a property"
                )
        return targets
