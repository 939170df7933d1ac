"""What is probably a slip in a text: a misspelt name, or a line that says nothing new."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import product

from ...model.axioms import Axiom
from ...model.groups import Group
from ...model.inclusions import Constraint
from ...model.iris import BARE, local_name
from ...model.names import Names
from ...model.ontology import Ontology
from ...model.structure import iris as names_in
from ...model.text import Remark, Text

_MIN_LENGTH = 4  # shorter names are all close to each other
_LONG = 8  # from here on, a letter may be missing in one place and extra in another
_MAX_LENGTH = 100


def slips(ontology: Ontology) -> list[Remark]:
    if not ontology.text or ontology.text.renamings:
        return []
    again = [
        Remark(line, f"this says nothing new after {_place(first, ontology.text)}")
        for line, first in repeated_lines(ontology).items()
    ]
    return sorted([*_misspelt(ontology, ontology.text), *again])


def repeated_lines(ontology: Ontology) -> dict[int, Axiom]:
    """The lines that add nothing to the earlier ones and the imports, each with such an axiom."""
    if not (text := ontology.text):
        return {}
    has_more = ontology.imports or ontology.groups
    if not has_more and all(len(sources) < 2 for sources in ontology.sources.values()):
        return {}
    earlier, needed = dict[int, Axiom](), set[int]()
    for axiom in text.axioms:
        constraints, is_exact, _, group = axiom.approximation
        if not is_exact:  # it says more than its constraints
            needed.add(axiom.line)
            continue
        for c in _telling_pairs(axiom, group, ontology) if group else constraints:
            sources = ontology.sources_of(c)
            first = (
                next((a for a in sources if a.file != text.file), sources[0]) if sources else None
            )
            if first is axiom:
                needed.add(axiom.line)
                break
            if first:
                earlier.setdefault(axiom.line, first)
    return {line: first for line, first in earlier.items() if line not in needed}


def _telling_pairs(axiom: Axiom, group: Group, ontology: Ontology) -> Iterable[Constraint]:
    """The group's pairs; or only one, if another axiom has had them all before."""
    first = next(group.pairs())
    for other in ontology.sources_of(first):
        wider = other.approximation.group
        if (
            wider
            and wider.members >= group.members
            and (other.file != axiom.file or other.line < axiom.line)
        ):
            return [first]
    return group.pairs()


def _place(source: Axiom, text: Text) -> str:
    return f"line {source.line}" if source.file == text.file else source.place


def _misspelt(ontology: Ontology, text: Text) -> Iterator[Remark]:
    """Declaring a term says that its name is meant."""
    imported = frozenset[str]().union(*(other.terms for other in ontology.imports.values()))
    suspects = ontology.terms.intersection(text.used).difference(*[text.declared, imported])
    near = _near(ontology.terms, suspects) if suspects else {}
    lines = defaultdict[str, set[int]](set)
    for axiom in text.axioms if near else ():
        for iri in names_in(axiom.statement):
            lines[iri].add(axiom.line)

    def standing(iri: str) -> tuple[bool, int, int, str]:
        return iri not in suspects, len(lines[iri]), -text.used.get(iri, 0), iri

    name = Names(text.prefixes).name
    for iri, others in near.items():
        word, is_once = local_name(iri), len(lines[iri]) <= 1
        for other in sorted(others, key=standing, reverse=True):
            twin, same_kind = (
                local_name(other),
                (iri in ontology.classes) == (other in ontology.classes),
            )
            is_beside = iri.removesuffix(word) == other.removesuffix(twin)
            if is_beside and standing(other) < standing(iri):
                continue
            if is_beside and word.casefold() == twin.casefold():
                cause = same_kind and f"{name(iri)} differs from {name(other)} only in case"
            elif is_beside:
                is_alike = is_once and (same_kind or word[0] == twin[0])
                cause = is_alike and f"{name(iri)} is used only once"
            else:  # a forgotten prefix, unless a line relates the two
                is_bare = iri.startswith(BARE) or iri == text.prefixes.get("", BARE) + word
                is_lost = is_bare and word == twin and same_kind and (is_once or other in imported)
                is_lost = is_lost and lines[iri].isdisjoint(lines[other])
                cause = is_lost and f"{name(iri)} is in another namespace than {name(other)}"
            if cause:
                yield Remark(text.used[iri], f"{cause}; did you mean {name(other)}?", iri, other)
                break


def _near(iris: Collection[str], suspects: Collection[str]) -> dict[str, set[str]]:
    """For each suspect, the terms whose local name is the same but for case and one slip."""
    groups = defaultdict[tuple[str, str], list[tuple[str, str]]](list)
    for iri in iris:
        # C1 and C2 are meant to differ, and so are VitaminA and VitaminC.
        word = local_name(iri)
        groups[word[:1].casefold(), re.sub(r"\D+", " ", word).strip()].append((word, iri))
    near = defaultdict[str, set[str]](set)
    for group in (group for group in groups.values() if group[1:]):
        index = defaultdict[str, set[tuple[str, str]]](set)
        for word, iri in group:
            index[folded := word.casefold()].add((word, iri))
            for i in range(1, len(folded) if _MIN_LENGTH <= len(folded) <= _MAX_LENGTH else 0):
                index[folded[:i] + folded[i + 1 :]].add((word, iri))
        for alike in (alike for alike in index.values() if len(alike) > 1):
            for (word, iri), (twin, other) in product(alike, alike):
                if iri in suspects and iri != other and _is_slip(word, twin):
                    near[iri].add(other)
    return near


def _is_slip(word: str, twin: str) -> bool:
    """Of two words that are the same once each has lost at most a letter."""
    if word.casefold() == twin.casefold():
        return True
    if word[:-1] == twin[:-1] and (word[-1] + twin[-1]).isupper():
        return False
    if len(word) != len(twin) or len(word) >= _LONG:
        return True
    wrong = [i for i, (a, b) in enumerate(zip(word, twin, strict=True)) if a.lower() != b.lower()]
    is_swap = sorted(word.lower()) == sorted(twin.lower()) and wrong[-1:] == [wrong[0] + 1]
    return len(wrong) == 1 or is_swap
