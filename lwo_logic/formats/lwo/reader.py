"""Reads a .lwo text as an ontology, and goes on after an error, to find the others."""

import re
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from lark import Token

from ...errors import LwoError, TextError, each
from ...model.descriptions import BOTTOM, AtLeast, Role
from ...model.document import Document
from ...model.groups import Group
from ...model.inclusions import Constraint, Inclusion, RoleInclusion, normal, vacuous
from ...model.iris import THING
from ...model.names import WORD, counted, quoted
from ...model.ontology import Ontology, combined
from ...model.proofs import Note, Source
from ...model.text import Text
from .dots import divided, heads
from .expectations import expectations
from .faults import MAX_ERRORS, Fault, Reading, in_order
from .file_terms import FileTerms
from .lines import Line, Syntax, split_comment, split_lines
from .links import Links
from .shorthand import is_shorthand, spelled_out
from .stated import Stated, noted, ordinary

# The ontology in a file that an import line names; None if it is not to be looked for.
Importer = Callable[[str], Ontology | None]

# Nearly every line of a large file has one of a few shapes, which a pattern reads ten times faster
# than the grammar. Any other line, and any doubt, goes to the grammar.
_NAME = f"(?:{WORD.pattern}:)?{WORD.pattern}"
_RIGHT = rf"(∃|some |\((?:≥|>= )([1-9][0-9]{{0,17}}) )?({_NAME})(?(3)\))"
PLAIN = re.compile(rf'({_NAME}) (?:⊑|<=) {_RIGHT}|class ({_NAME}) "([^"\\]*)"')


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
) -> Reading:
    """`trees` keeps the parsed lines for the next reading. After more errors than `patience`,
    the rest of the lines are left unread."""
    lines = split_lines(text)
    reader = _Reader(file, dict(prefixes or {}), importer, trees)
    # Prefixes first, so that the order of the lines never matters.
    later = []
    for number, line in enumerate(lines, 1):
        if "prefix" in line and re.match(r"\W*prefix\s", line):
            reader.read(line, number)
        elif line:
            later.append(number)
    patience += len(reader.faults)
    iri = cache(lambda name: ordinary(name, reader.prefixes))
    terms, sources, links = reader.terms, reader.sources, Links(iri, reader.terms)
    for number in later:
        plain = PLAIN.fullmatch(lines[number - 1])
        left, some, n, right, declared, label = plain.groups() if plain else (None,) * 6
        if left and not (some and "." in str(right)) and (e := iri(left)) and (f := iri(right)):
            (terms.used["class"] if some else terms.paired).setdefault(e, number)
            (terms.used["property"] if some else terms.paired).setdefault(f, number)
            inclusion = Inclusion(e, AtLeast(int(n or 1), Role(f)) if some else f)
            if sources.setdefault(inclusion, source := Source(file, number)) is not source:
                reader.repeats.append((inclusion, number))
        elif declared and (e := iri(declared)) and e not in reader.labels:
            terms.declared["class"].setdefault(e, number)
            reader.labels[e] = label or ""
        elif not links.take(lines[number - 1], number):
            reader.read(lines[number - 1], number)
            if len(reader.faults) > patience:
                reader.is_whole = False
                break
    return reader.finish(text, lines, links)


@dataclass
class _Reader:
    file: str
    prefixes: dict[str, str]
    importer: Importer | None
    trees: dict[str, Syntax] | None
    terms: FileTerms = field(default_factory=FileTerms)
    data_properties: set[str] = field(default_factory=set)
    labels: dict[str, str] = field(default_factory=dict)
    sources: dict[Constraint, Source] = field(default_factory=dict)
    groups: list[tuple[Group, Source]] = field(default_factory=list)
    repeats: list[tuple[Constraint, int]] = field(default_factory=list)
    imports: dict[str, Ontology] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)  # the imports that were not looked for
    is_whole: bool = True  # no line or import is left out, but for those with errors of their own
    faults: list[Fault] = field(default_factory=list)
    has_more: bool = False
    # A test waits until all terms are known, and so does a statement with a dotted name after ∃.
    tests: list[tuple[Line, Syntax]] = field(default_factory=list)
    waiting: list[tuple[Line, Syntax, str]] = field(default_factory=list)
    dotted: set[str] = field(default_factory=set)

    def read(self, text: str, number: int) -> None:
        line = Line(text, self.file, number)
        try:
            for tree in line.statements(self.trees):
                self._statement(line, tree)
        except TextError as error:
            self.faults += [Fault(number, e) for e in each(error) if isinstance(e, TextError)]
            self.has_more |= len(each(error)) > MAX_ERRORS

    def _statement(self, line: Line, tree: Syntax) -> None:
        if tree.data == "prefix":
            self._prefix(line, *tree.children)
        elif tree.data == "import":
            self._import(line, *tree.children)
        elif tree.data == "expect":
            self.tests.append((line, tree))
        else:
            for entry in tree.children if tree.data in ("classes", "properties") else ():
                self._declare(line, entry)
            for term in tree.find_data("term") if '"' in line.text else ():
                if (label := term.children[-1]).type == "LABEL":
                    cause = "in a file, a label stands on its class or property line"
                    raise line.error(f"{cause}, after the name", label)
            written = split_comment(line.text)[0].strip() if is_shorthand(line, tree) else ""
            if tree.data == "disjoint" and (group := self._group(line, tree)):
                self.groups.append((group, Source(self.file, line.number, shorthand=written)))
                return
            for statement in spelled_out(line, tree):
                self._constraint(line, statement, written, None)

    def _group(self, line: Line, tree: Syntax) -> Group | None:
        names = [member.children[0] for member in tree.children if member.data == "term"]
        members = [iri for name in names if (iri := ordinary(name, self.prefixes))]
        group = Group.of(members) if len(members) == len(tree.children) else None
        for name in names if group else ():
            noted(line, name, "class", self.prefixes, self.terms.used["class"])
        return group

    def _prefix(self, line: Line, prefix: Token, iri: Token) -> None:
        namespace = line.iri(iri, {})
        if self.prefixes.setdefault(prefix[:-1], namespace) != namespace:
            raise line.error(f"{prefix} is already <{self.prefixes[prefix[:-1]]}>", prefix)

    def _import(self, line: Line, name: Token) -> None:
        path = line.label(name)
        try:
            found = self.importer(path) if self.importer else None
        except LwoError as error:
            self.is_whole = False
            raise (
                error if isinstance(error, TextError) else line.error(str(error), name)
            ) from None
        if found is None:
            self.unread.append(path)
            self.is_whole = False
        else:
            self.imports[path] = found
            self.terms.imported["class"] |= found.classes
            self.terms.imported["property"] |= found.properties

    def _declare(self, line: Line, entry: Syntax) -> None:
        name, *data, label = entry.children[:3]
        kind = "class" if entry.data == "class_entry" else "property"
        iri = noted(line, name, kind, self.prefixes, self.terms.declared[kind])
        if any(data):
            self.data_properties.add(iri)
        if label and self.labels.setdefault(iri, line.label(label)) != line.label(label):
            raise line.error(f"{name} has another label already; a term has one", label)

    def _constraint(
        self, line: Line, tree: Syntax, written: str, dots: Mapping[str, int] | None
    ) -> None:
        meaning = Stated(line, self.prefixes, self.terms, dots)
        constraints = meaning.constraint(tree)
        if meaning.undecided:
            self.dotted |= meaning.undecided
            self.waiting.append((line, tree, written))
            return
        for c in constraints:
            if not vacuous(c):
                self._state(
                    normal(c), Source(self.file, line.number, None, normal(c) != c, written)
                )

    def _state(self, c: Constraint, source: Source) -> None:
        if (other := self.sources.setdefault(c, source)) is not source:
            self.repeats.append((c, max(source.line, other.line)))
            self.sources[c] = source if source.line < other.line else other

    def _read_dotted(self, lines: list[str], links: Links) -> dict[str, int]:
        """The statements that waited to know where each p.B divides."""
        names = self.dotted | links.dotted
        so_far = self.terms.so_far(self.sources, heads(names, self.prefixes))
        dots = divided(names, self.prefixes, *so_far)
        for number, inclusions in links.stated(dots):
            for c in inclusions:
                self._state(c, Source(self.file, number))
            if not inclusions:
                line = Line(lines[number - 1], self.file, number)
                self.waiting += [(line, tree, "") for tree in line.statements(self.trees)]
        for line, tree, written in self.waiting:
            try:
                self._constraint(line, tree, written, dots)
            except TextError as error:
                self.faults.append(Fault(line.number, error))
        return dots

    def finish(self, content: str, lines: list[str], links: Links) -> Reading:
        terms = self.terms
        dots = self._read_dotted(lines, links) if self.waiting or links.waiting else {}
        pairs = terms.settle_pairs(self.sources)
        between = {Inclusion(e, f): RoleInclusion(Role(e), Role(f)) for e, f in pairs}
        self.repeats = [(between.get(c, c), n) for c, n in self.repeats]  # type: ignore[arg-type]
        for pair, inclusion in between.items():
            self._state(inclusion, self.sources.pop(pair))
        classes, properties = terms.own("class"), terms.own("property")
        for iri in terms.confused(classes, properties)[: MAX_ERRORS + 1]:
            confusion = terms.confusion(iri, lines, self.file, self.prefixes)
            self.faults.append(Fault(confusion.line, confusion))
        labels = {iri: label for iri, label in self.labels.items() if iri not in (THING, BOTTOM)}
        data = frozenset(self.data_properties)
        ontology = self._with_imports(
            Ontology(
                classes,
                properties,
                self.sources,
                data,
                labels,
                self.prefixes,
                groups=dict(reversed(self.groups)),
            )
        )
        remarks = list(terms.doubts(lines, self.prefixes))
        declared, used = (ChainMap(*kinds.values()) for kinds in (terms.declared, terms.used))
        broken = [lines[fault.line - 1] for fault in self.faults] if self.is_whole else None
        tests, faults = expectations(self.tests, ontology, remarks, broken)
        own = self.prefixes, self.imports, declared, used, dots, self.repeats
        text = Text(self.file, content, *own, remarks, tests)
        notes = (*(remark.note(self.file) for remark in remarks), *self._notes(text))
        faults = in_order(self.faults + faults, ontology.prefixes)
        return Reading(replace(ontology, notes=notes, text=text), faults, self.has_more)

    def _with_imports(self, own: Ontology) -> Ontology:
        own = replace(own, document=Document(missing_imports=tuple(dict.fromkeys(self.unread))))
        if not self.imports:
            return own
        # An OWL file that is written from this one has no import, so it must hold all itself.
        others = [replace(o, document=o.document.imported(None)) for o in self.imports.values()]
        return combined([own, *others])

    def _notes(self, text: Text) -> Iterator[Note]:
        yield from dict.fromkeys(note for other in self.imports.values() for note in other.notes)
        if self.unread:
            lacks = f"{counted(len(self.unread), 'import')} not looked for"
            paths = ", ".join(map(quoted, self.unread))
            yield Note(f"{self.file}: answers may be incomplete; {lacks}: {paths}")
            tested = {test.source.line for test in text.expectations}
            if n := len(self.tests) - len(tested):
                yield Note(f"{self.file}: {counted(n, 'expect line')} left out, for unknown terms")
