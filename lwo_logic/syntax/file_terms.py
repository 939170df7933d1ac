"""Which terms of a .lwo file are classes, and which are properties."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from lark import Token

from ..errors import LwoError
from ..model.inclusions import Constraint, Inclusion, between_classes
from ..model.iris import local_name
from ..model.names import Names
from ..model.proofs import Source
from .lines import Line, expanded


class FileTerms:
    """For each term, the line on which it was first declared or used as one kind."""

    def __init__(self) -> None:
        self.used: dict[str, dict[str, int]] = {"class": {}, "property": {}}
        self.declared: dict[str, dict[str, int]] = {"class": {}, "property": {}}
        self.paired: dict[str, int] = {}  # a line such as x ⊑ y leaves the kind open
        self._surprises: list[tuple[int, str]] = []

    def _known(self, kind: str) -> set[str]:
        return self.used[kind].keys() | self.declared[kind].keys()

    def so_far(
        self, constraints: Iterable[Constraint]
    ) -> tuple[set[str], set[str], dict[str, str]]:
        """The classes and the properties, if the file ended here, and the classes that may yet
        prove to be properties, each with the name of the group that must share its kind."""
        properties = self._paired_properties(constraints)
        classes = self._known("class") | (self.paired.keys() - properties)
        partners, group = _partners(constraints), dict[str, str]()
        for first in sorted(classes.intersection(self.paired)):
            members = [first] if first not in group else []
            for iri in members:
                members += partners.pop(iri, ())
                group[iri] = first
        settled = {group.get(iri) for iri in self._known("class")}
        open_ = {iri: first for iri, first in group.items() if first not in settled}
        return classes, self._known("property") | properties, open_

    def _paired_properties(self, constraints: Iterable[Constraint]) -> set[str]:
        """x ⊑ y is between properties if one of them is a property and not also a class."""
        found = [iri for iri in self._known("property") if iri in self.paired]
        if not found:
            return set()
        classes, partners = self._known("class"), _partners(constraints)
        found = [iri for iri in found if iri not in classes]
        for iri in found:
            found += [other for other in partners.pop(iri, ()) if other not in classes]
        return set(found)

    def settle_pairs(self, sources: Mapping[Constraint, Source]) -> list[tuple[str, str]]:
        """Give each paired name its kind, and return the pairs that are between properties."""
        properties, known = self._paired_properties(sources), self._known("property")
        pairs = [p for p in _pairs(sources) if not properties.isdisjoint(p)] if properties else []
        for pair in pairs:
            line = sources[Inclusion(*pair)].line
            for iri, other in (pair, pair[::-1]):
                if iri not in properties and iri not in known:  # so the property is out of place
                    self.used["class"].setdefault(other, line)
                elif iri not in known and iri not in self.used["property"]:
                    self.used["property"][iri] = line
                    self._wonder(local_name(iri), local_name(other), line)
        for iri in properties:
            del self.paired[iri]
        self.used["class"] |= self.paired
        return pairs

    def _wonder(self, name: str, partner: str, line: int) -> None:
        if name[:1].isupper() and partner[:1].islower():
            cause = f"{name} is read as a property, since {partner} is one"
            self._surprises.append((line, f"{cause}; for what has a {partner}, write ∃{partner}"))

    def doubts(self) -> Iterator[tuple[int, str]]:
        """What is well formed but seldom meant, such as a property named p.B or p-."""
        yield from self._surprises
        for iri, line in self.used["property"].items():
            found = re.search(r"([\w-]+)(?:\.((?:\w*:)?[A-Z]\w*)|-)$", iri)
            if found and iri not in self.declared["property"]:
                advice = "an inverse is written p⁻ or p^-"
                if found[2]:
                    advice = f"for a successor in {found[2]}, write ∃{found[1]}. {found[2]}"
                yield line, f"{found[0]} is read as one name; {advice}"

    def checked(
        self, lines: Sequence[str], file: str, prefixes: Mapping[str, str]
    ) -> tuple[frozenset[str], frozenset[str]]:
        """The classes and the properties. A term is both only if it is declared as both."""
        classes, properties = (
            frozenset(self.used[kind]).union(self.declared[kind]) for kind in ("class", "property")
        )
        both = self.declared["class"].keys() & self.declared["property"].keys()
        if confused := (classes & properties) - both:
            raise self._confusion(min(confused), lines, file, prefixes)
        return classes, properties

    def _confusion(
        self, iri: str, lines: Sequence[str], file: str, prefixes: Mapping[str, str]
    ) -> LwoError:
        """Blame the use that contradicts the declaration, or else the later use."""
        (_, first, kind), (_, number, wrong) = sorted(
            (iri not in declared, declared.get(iri) or self.used[kind][iri], kind)
            for kind, declared in self.declared.items()
        )
        line = Line(lines[number - 1], file, number)
        children = (c for tree in line.parse("line").iter_subtrees_topdown() for c in tree.children)
        tokens = (t for t in children if isinstance(t, Token) and t.type != "LABEL")
        at = next((t for t in tokens if expanded(t, prefixes) == iri), None)
        name = at or Names(prefixes).name(iri)
        advice = (
            f"write ∃{name} for what has a {name}" if wrong == "class" else "rename one of them"
        )
        return line.error(
            f"{name} is a {kind} (line {first}), but is used here as a {wrong}; {advice}", at
        )


def _pairs(constraints: Iterable[Constraint]) -> Iterator[tuple[str, str]]:
    return ((str(e), str(f)) for e, f in filter(between_classes, constraints))


def _partners(constraints: Iterable[Constraint]) -> dict[str, list[str]]:
    partners = defaultdict[str, list[str]](list)
    for e, f in _pairs(constraints):
        partners[e].append(f)
        partners[f].append(e)
    return partners
