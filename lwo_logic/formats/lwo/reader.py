"""Reads a .lwo text as an ontology, and goes on after an error, to find the others."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

from ...model.axioms import Axiom, lwo_axiom
from ...model.descriptions import BOTTOM, Role
from ...model.document import Document
from ...model.iris import THING
from ...model.names import counted, quoted
from ...model.ontology import Ontology, combined, with_axioms
from ...model.proofs import Note
from ...model.statements import EquivalentClasses, EquivalentProperties, SubClassOf, SubPropertyOf
from ...model.text import Text
from .collecting import Collected, Importer
from .dots import divided, heads, without_guesses
from .expectations import expectations
from .faults import MAX_ERRORS, Fault, Parsed, in_order
from .lines import Line, Syntax, split_lines
from .misfits import misfits
from .patterns import Patterns
from .stated import ordinary


def parse(text: str, file: str = "<text>") -> Ontology:
    """The ontology that a .lwo text states. `file` names the text in errors and proofs.

    No file is opened: an import counts as missing.

    >>> parse("Label ⊑ Agent\\nLabel <= not some member_of")
    <Ontology: classes 2, properties 1, constraints 2>
    """
    return read(text, file).checked()


def parse_with(text: str, file: str, prefixes: Mapping[str, str]) -> Ontology:
    """The same, with some prefixes declared beforehand."""
    return read(text, file, prefixes=prefixes).checked()


def read(
    text: str,
    file: str,
    importer: Importer | None = None,
    *,
    prefixes: Mapping[str, str] | None = None,
    trees: dict[str, Syntax] | None = None,
    patience: int = MAX_ERRORS,
) -> Parsed:
    """`trees` keeps the parsed lines for the next reading. After more errors than `patience`,
    the rest of the lines are left unread."""
    lines, found = split_lines(text), Collected(file, dict(prefixes or {}), importer, trees)
    # Prefixes first, so that the order of the lines never matters.
    later = []
    for number, line in enumerate(lines, 1):
        if "prefix" in line and re.match(r"\W*prefix\s", line):
            found.read(line, number)
        elif line:
            later.append(number)
    patience += len(found.faults)
    patterns = Patterns(
        cache(lambda name: ordinary(name, found.prefixes)), found.terms, found.labels
    )
    for number in later:
        if not patterns.take(lines[number - 1], number):
            found.read(lines[number - 1], number)
            if len(found.faults) > patience:
                found.is_whole = False
                break
    found.read_disjoint()
    dots = _read_dotted(found, patterns, lines)
    ontology = _with_imports(_own_ontology(found, lines), found)
    terms, remarks = found.terms, list(found.terms.doubts(found.prefixes))
    remarks += misfits(ontology, found.axioms)
    declared, used = (ChainMap(*kinds.values()) for kinds in (terms.declared, terms.used))
    broken = [lines[fault.line - 1] for fault in found.faults] if found.is_whole else None
    tests, faults = expectations(found.tests, ontology, remarks, broken)
    own = Text(file, text, found.prefixes, declared, used, dots, found.axioms, remarks, tests)
    notes = (*(remark.note(file) for remark in remarks), *_notes(found, own))
    ontology = replace(ontology, notes=notes, text=own, imports=found.imports)
    return Parsed(ontology, in_order(found.faults + faults, ontology.prefixes), found.has_more)


def _read_dotted(found: Collected, patterns: Patterns, lines: list[str]) -> dict[str, int]:
    """Decide where each p.B divides, and read the statements that waited for that."""

    def collect() -> None:
        found.axioms += (lwo_axiom(s, found.file, number) for number, s in patterns.statements)
        patterns.statements.clear()

    collect()
    if not (names := found.dotted | patterns.dotted):
        return {}
    constraints = [c for axiom in found.axioms for c in axiom.approximation.constraints]
    classes, properties, open_ = found.terms.so_far(constraints, heads(names, found.prefixes))
    dots = divided(names, found.prefixes, classes, properties, open_)
    if names - dots.keys():  # this file has dots in the names of its properties
        dots = without_guesses(dots, found.counted, found.prefixes, classes | properties)
    for number in patterns.finish(dots):
        line = Line(lines[number - 1], found.file, number)
        found.waiting += [(line, tree, "") for tree in line.statements(found.trees)]
    collect()
    found.read_waiting(dots)
    return dots


def _own_ontology(found: Collected, lines: list[str]) -> Ontology:
    """Without its imports. Only now is it known whether a line x ⊑ y is between properties."""
    found.axioms.sort(key=lambda axiom: axiom.line)
    terms, document = (
        found.terms,
        Document(
            found.axioms,
            missing_imports=(*dict.fromkeys(found.unread),),
            individuals=found.individuals,
        ),
    )
    ontology = with_axioms(document)
    if pairs := set(terms.settle_pairs(ontology.sources)):
        found.axioms[:] = [_between_properties(axiom, pairs) for axiom in found.axioms]
        ontology = with_axioms(document)
    classes, properties = terms.own("class"), terms.own("property")
    for iri in terms.confused(classes, properties)[: MAX_ERRORS + 1]:
        confusion = terms.confusion(iri, lines, found.file, found.prefixes)
        found.faults.append(Fault(confusion.line, confusion))
    for line, name in found.equated:
        iri = line.iri(name, found.prefixes)
        if iri not in found.individuals and (iri in classes or iri in properties):
            cause = f"{name} is no individual; for classes, write A ≡ B or A ⊑ ¬B"
            found.faults.append(Fault(line.number, line.error(cause, name)))
    return replace(
        ontology,
        classes=classes,
        properties=properties,
        data_properties=frozenset(found.data_properties),
        labels={iri: text for iri, text in found.labels.items() if iri not in (THING, BOTTOM)},
        prefixes=found.prefixes,
    )


def _between_properties(axiom: Axiom, pairs: set[tuple[str, str]]) -> Axiom:
    place = axiom.file, axiom.line, axiom.shorthand
    match axiom.statement:
        case SubClassOf(str(p), str(q)) if (p, q) in pairs:
            return lwo_axiom(SubPropertyOf(Role(p), Role(q)), *place)
        case EquivalentClasses((str(p), str(q))) if (p, q) in pairs:
            return lwo_axiom(EquivalentProperties((Role(p), Role(q))), *place)
    return axiom


def _with_imports(own: Ontology, found: Collected) -> Ontology:
    # An OWL file that is written from this one has no import, so it must hold all itself.
    others = [replace(o, document=o.document.imported(None)) for o in found.imports.values()]
    return combined([own, *others]) if others else own


def _notes(found: Collected, text: Text) -> Iterator[Note]:
    yield from dict.fromkeys(note for other in found.imports.values() for note in other.notes)
    if found.unread:
        lacks = f"{counted(len(found.unread), 'import')} not looked for"
        paths = ", ".join(map(quoted, found.unread))
        yield Note(f"{found.file}: answers may be incomplete; {lacks}: {paths}")
        tested = {test.source.line for test in text.expectations}
        if n := len(found.tests) - len(tested):
            yield Note(f"{found.file}: {counted(n, 'expect line')} left out, for unknown terms")
