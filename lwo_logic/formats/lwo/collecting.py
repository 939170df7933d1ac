"""Reads the lines of a .lwo text by the grammar, and collects what they state and declare."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from lark import Token

from ...errors import LwoError, TextError, each
from ...model.axioms import Axiom, lwo_axiom
from ...model.ontology import Ontology
from .faults import MAX_ERRORS, Fault
from .file_terms import FileTerms
from .lines import Line, Syntax, split_comment
from .shorthand import is_shorthand, statements_in
from .stated import Stated, noted

# The ontology in a file that an import line names; None if it is not to be looked for.
Importer = Callable[[str], Ontology | None]


@dataclass
class Collected:
    file: str
    prefixes: dict[str, str]
    importer: Importer | None
    trees: dict[str, Syntax] | None
    terms: FileTerms = field(default_factory=FileTerms)
    data_properties: set[str] = field(default_factory=set)
    labels: dict[str, str] = field(default_factory=dict)
    axioms: list[Axiom] = field(default_factory=list)
    imports: dict[str, Ontology] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)  # the imports that were not looked for
    is_whole: bool = True  # no line or import is left out, but for those with errors of their own
    faults: list[Fault] = field(default_factory=list)
    has_more: bool = False  # an import has more errors than it told
    # A test waits until all terms are known, and so does a statement with a dotted name after ∃.
    tests: list[tuple[Line, Syntax]] = field(default_factory=list)
    waiting: list[tuple[Line, Syntax, str]] = field(default_factory=list)
    dotted: set[str] = field(default_factory=set)
    counted: set[str] = field(default_factory=set)  # those of them that follow a number
    # Whether a disjoint line is about classes or properties depends on the other lines.
    disjoint: list[tuple[Line, Syntax, str]] = field(default_factory=list)
    individuals: dict[str, str] = field(default_factory=dict)  # the declared, with any label
    equated: list[tuple[Line, Token]] = field(default_factory=list)  # the names beside = or ≠

    def read(self, text: str, number: int) -> None:
        line = Line(text, self.file, number)
        try:
            for tree in line.statements(self.trees):
                self._statement(line, tree)
        except TextError as error:
            self.faults += [Fault(number, e) for e in each(error) if isinstance(e, TextError)]
            self.has_more |= len(each(error)) > MAX_ERRORS

    def read_waiting(self, dots: Mapping[str, int]) -> None:
        """Read the statements that waited to know where each p.B divides."""
        self._read_all(self.waiting, dots)

    def read_disjoint(self) -> None:
        self._read_all(self.disjoint, None)

    def _read_all(
        self, trees: list[tuple[Line, Syntax, str]], dots: Mapping[str, int] | None
    ) -> None:
        for line, tree, shorthand in trees:
            try:
                self._axiom(line, tree, shorthand, dots)
            except TextError as error:
                self.faults.append(Fault(line.number, error))

    def _statement(self, line: Line, tree: Syntax) -> None:
        if tree.data == "prefix":
            self._prefix(line, *tree.children)
        elif tree.data == "import":
            self._import(line, *tree.children)
        elif tree.data == "expect":
            self.tests.append((line, tree))
        elif tree.data == "individuals":
            for name, label in (entry.children for entry in tree.children):
                iri, text = line.iri(name, self.prefixes), line.label(label) if label else ""
                self.individuals[iri] = self.individuals.get(iri) or text
                if text not in ("", self.individuals[iri]):
                    raise line.error(f"{name} has another label already; it has one", label)
        else:
            for entry in tree.children if tree.data in ("classes", "properties") else ():
                self._declare(line, entry)
            for term in tree.find_data("term") if '"' in line.text else ():
                if (label := term.children[-1]).type == "LABEL":
                    cause = "in a file, a label stands on its class or property line"
                    raise line.error(f"{cause}, after the name", label)
            shorthand = split_comment(line.text)[0].strip() if is_shorthand(line, tree) else ""
            if tree.data == "disjoint":
                self.disjoint.append((line, tree, shorthand))
                return
            for statement in statements_in(line, tree):
                self._axiom(line, statement, shorthand, None)
            if tree.data in ("same", "different"):
                self.equated += ((line, term.children[0]) for term in tree.children)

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

    def _axiom(
        self, line: Line, tree: Syntax, shorthand: str, dots: Mapping[str, int] | None
    ) -> None:
        meaning = Stated(line, self.prefixes, self.terms, dots)
        statement = meaning.statement(tree)
        if meaning.undecided:
            self.dotted |= meaning.undecided
            self.counted |= meaning.undecided & meaning.counted
            self.waiting.append((line, tree, shorthand))
        else:
            axiom = lwo_axiom(statement, self.file, line.number, shorthand)
            written = shorthand if axiom.is_lwo else split_comment(line.text)[0].strip()
            self.axioms.append(axiom._replace(shorthand=written))
