"""Which terms of a .lwo file are classes, and which are properties."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import cast

from ...errors import TextError
from ...model.inclusions import Constraint, Inclusion, between_classes
from ...model.iris import BARE, local_name
from ...model.names import Names
from ...model.ontology import Sources
from ...model.text import Remark
from .lines import Line, expanded


class FileTerms:
    """For each term, the line on which it was first declared or used as one kind."""

    def __init__(self) -> None:
        self.used: dict[str, dict[str, int]] = {"class": {}, "property": {}}
        self.declared: dict[str, dict[str, int]] = {"class": {}, "property": {}}
        self.paired: dict[str, int] = {}  # a line such as x ⊑ y leaves the kind open
        self.imported: dict[str, frozenset[str]] = {"class": frozenset(), "property": frozenset()}
        self._surprises: list[Remark] = []
        self._neighbours = defaultdict[str, list[str]](list)

    def _known(self, kind: str) -> set[str]:
        return {*self.used[kind], *self.declared[kind], *self.imported[kind]}

    def is_property(self, iri: str) -> bool:
        """And not a class, by the lines that were read so far."""
        as_class, as_property = (
            any(iri in each[kind] for each in (self.used, self.declared, self.imported))
            for kind in ("class", "property")
        )
        return as_property and not as_class

    def so_far(
        self, constraints: Iterable[Constraint], heads: Set[str]
    ) -> tuple[set[str], set[str], dict[str, str]]:
        """The classes and the properties, if the file ended here, and the classes that may yet
        prove to be properties, each with the name of the group that must share its kind."""
        properties = self._paired_properties(constraints)
        classes = self._known("class") | (self.paired.keys() - properties)
        if self.paired.keys().isdisjoint(heads - properties):  # then no group matters
            return classes, self._known("property") | properties, {}
        partners, group = self._partners(constraints), dict[str, str]()
        for first in sorted(classes.intersection(self.paired)):
            if first not in group:
                group |= dict.fromkeys(_connected([first], partners), first)
        settled = {group.get(iri) for iri in self._known("class")}
        open_ = {iri: first for iri, first in group.items() if first not in settled}
        return classes, self._known("property") | properties, open_

    def _paired_properties(self, constraints: Iterable[Constraint]) -> set[str]:
        """x ⊑ y is between properties if one of them is a property and not also a class."""
        found = [iri for iri in self._known("property") if iri in self.paired]
        if not found:
            return set()
        classes = self._known("class")
        found = [iri for iri in found if iri not in classes]
        return set(_connected(found, self._partners(constraints), classes))

    def _partners(self, constraints: Iterable[Constraint]) -> Mapping[str, list[str]]:
        """Found once: a line x ⊑ y never waits for others, so none is stated later."""
        if not self._neighbours:
            for e, f in _pairs(constraints):
                self._neighbours[e].append(f)
                self._neighbours[f].append(e)
        return self._neighbours

    def settle_pairs(self, sources: Mapping[Constraint, Sources]) -> list[tuple[str, str]]:
        """Give each paired name its kind, and return the pairs that are between properties."""
        properties, known = self._paired_properties(sources), self._known("property")
        pairs = [p for p in _pairs(sources) if not properties.isdisjoint(p)] if properties else []
        for pair in pairs:
            line = sources[Inclusion(*pair)][0].line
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
            advice = f"for what has a {partner}, write ∃{partner}"
            self._surprises.append(Remark(line, f"{cause}; {advice}"))

    def doubts(self, prefixes: Mapping[str, str]) -> Iterator[Remark]:
        """What is well formed but seldom meant, such as a property named p.B or p-."""
        yield from self._surprises
        word = prefixes.get("", BARE) + "Self"
        is_meant = word in self.declared["class"] or word in self.imported["class"]
        if word in self.used["class"] and not is_meant:
            advice = "for what has a link p to itself, write (self p)"
            yield Remark(self.used["class"][word], f"Self is read as a class; {advice}", word)
        for iri, line in self.used["property"].items():
            found = re.search(r"([\w-]+)(?:\.((?:\w*:)?[A-Z]\w*)|-)$", iri)
            if (
                found
                and iri not in self.declared["property"]
                and iri not in self.imported["property"]
            ):
                advice = "an inverse is written p⁻ or p^-"
                if found[2]:
                    p = Names(prefixes).name(iri[: found.end(1)])
                    advice = f"for a successor in {found[2]}, write ∃{p}. {found[2]}"
                yield Remark(line, f"{found[0]} is read as one name; {advice}", iri)

    def own(self, kind: str) -> frozenset[str]:
        return frozenset(self.used[kind]).union(self.declared[kind])

    def confused(self, classes: frozenset[str], properties: frozenset[str]) -> list[str]:
        """A term is of both kinds only if it is declared as both, or is so in an import."""
        imported = self.imported
        found = (
            classes & properties | classes & imported["property"] | properties & imported["class"]
        )
        found -= self.declared["class"].keys() & self.declared["property"].keys()
        return sorted(found - (imported["class"] & imported["property"]))

    def confusion(
        self, iri: str, lines: Sequence[str], file: str, prefixes: Mapping[str, str]
    ) -> TextError:
        """Blame the use that contradicts an import or the declaration, or else the later use."""
        (_, first, kind), (_, number, wrong) = sorted(
            (False, 0, kind)
            if iri in self.imported[kind]
            else (iri not in declared, declared.get(iri) or self.used[kind][iri], kind)
            for kind, declared in self.declared.items()
        )
        line = Line(lines[number - 1], file, number)
        names = (t for t in line.tokens() if t.type in ("NAME", "IRI"))
        at = next((t for t in names if expanded(t, prefixes) == iri), None)
        name, where = at or Names(prefixes).name(iri), f"line {first}" if first else "in an import"
        advice = (
            f"write ∃{name} for what has a {name}" if wrong == "class" else "rename one of them"
        )
        return line.error(
            f"{name} is a {kind} ({where}), but is used here as a {wrong}; {advice}", at
        )


def _pairs(constraints: Iterable[Constraint]) -> list[tuple[str, str]]:
    return cast(list[tuple[str, str]], list(filter(between_classes, constraints)))


def _connected(
    start: list[str], partners: Mapping[str, list[str]], barred: Set[str] = frozenset()
) -> list[str]:
    found, seen = start.copy(), set(start)
    for iri in found:
        new = {other for other in partners.get(iri, ()) if not (other in seen or other in barred)}
        found += new
        seen |= new
    return found
