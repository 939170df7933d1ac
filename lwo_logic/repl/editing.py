"""The commands that change the session. A docstring is the command's line in the help."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from lark import Token

from ..algebra.check import empty_terms
from ..algebra.deprecate import KEPT, retract
from ..errors import LwoError
from ..files.in_place import is_own_file, save_in_place
from ..files.save import format_of
from ..formats.lwo.dots import divided
from ..formats.lwo.lines import Line
from ..formats.lwo.queries import Asked, Vocabulary
from ..formats.lwo.reader import parse_with
from ..formats.lwo.shorthand import statements_in
from ..model.axioms import lwo_axiom
from ..model.descriptions import order
from ..model.document import Document
from ..model.names import listed
from ..model.ontology import Ontology, combined, with_axioms
from ..model.proofs import Note
from ..views.findings import sizes
from ..views.pen import aligned
from .expressions import evaluate, terms
from .grammar import first_word, parsed, path_in
from .session import Named, Session, key

_PROMPT = "the prompt"  # as the file of an axiom


def define(session: Session, line: Line) -> list[str]:
    name, value = parsed(line, "definition").children
    is_term = Vocabulary(session.current.ontology).candidates
    if value.data == "named" and is_term(name) and is_term(value.children[0]):
        raise line.error("an equivalence is written with ≡ or ==")
    if value.data == "term_set":
        sets = {**session.state.term_sets, key(name): terms(session, value.children[0])}
        session.become(session.state._replace(term_sets=sets), line.text)
        return []
    ontology = evaluate(session, line, value)
    session.put(Named(str(name), ontology), line.text)
    return [f"{name}: {sizes(ontology)}"]


class _Added(Asked):
    """A line whose unknown names are new terms."""

    def __init__(self, line: Line, vocabulary: Vocabulary, prefixes: Mapping[str, str]) -> None:
        super().__init__(line, vocabulary)
        self._prefixes = prefixes
        self.new: dict[str, set[str]] = {"class": set(), "property": set()}

    def term(self, name: Token, kind: str) -> str:
        if name.type == "LABEL" or self.vocabulary.candidates(name):
            return super().term(name, kind)
        self.new[kind].add(iri := self.line.iri(name, self._prefixes))
        return iri

    def iri(self, name: Token, kind: str) -> str:
        with suppress(LwoError):
            return super().iri(name, kind)
        return self.line.iri(name, self._prefixes)

    def dot(self, name: Token) -> int | None:
        """As in a query if a part is known; else as in a file, where has.part is one name."""
        dot = super().dot(name)
        if dot and any(map(self.vocabulary.candidates, (name[:dot], name[dot + 1 :]))):
            return dot
        return dot and divided([name], self._prefixes).get(name)


def add(session: Session, text: str) -> list[str]:
    """STATEMENT: any line of a file but an import or a test"""
    ontology, vocabulary, line = session.current.ontology, session.reasoner.vocabulary, Line(text)
    if first_word(text)[0] in ("class", "property", "prefix", "individual"):
        read = parse_with(text, "", ontology.prefixes)
        axioms = [axiom._replace(file=_PROMPT, line=0) for axiom in read.document.axioms]
        addition = read
    else:
        meaning = _Added(line, vocabulary, ontology.prefixes)
        trees = [plain for tree in line.statements() for plain in statements_in(line, tree)]
        if not trees:
            raise LwoError("add takes a constraint or a declaration; the rest belongs in a file")
        axioms = [lwo_axiom(meaning.statement(tree), _PROMPT, 0) for tree in trees]
        axioms = [axiom if axiom.is_lwo else axiom._replace(shorthand=text) for axiom in axioms]
        classes, properties = map(frozenset, meaning.new.values())
        addition = Ontology(classes, properties)
    terms_only = replace(
        addition,
        sources={},
        groups={},
        document=Document(individuals=addition.document.individuals),
    )
    result = combined([ontology, terms_only, with_axioms(Document(axioms))])
    if confused := (result.classes & result.properties) - (ontology.classes & ontology.properties):
        raise LwoError(f"{result.names.name(min(confused))} cannot be both a class and a property")
    result = replace(
        result,
        labels={**result.labels, **addition.labels},
        text=ontology.text,
        imports=ontology.imports,
    )
    if _content(result) == _content(ontology):
        return ["already there"]
    before = session.reasoner.completion.graph.empty
    session.put(session.current._replace(ontology=result), f"add {text}")
    pen = session.pen
    introduced = [pen.names.name(iri) for iri in sorted(result.terms - ontology.terms)]
    if session.reasoner.decider.inconsistency.holds:
        session.console.warn([Note("now inconsistent; check says why")])
    elif emptied := sorted(empty_terms(session.reasoner.completion.graph) - before, key=order):
        names = listed(list(map(pen.names.description, emptied)))
        session.console.warn([Note(f"now empty: {names}; check says why")])
    return ["added" + f" (new: {listed(introduced)})" * bool(introduced)]


def _content(o: Ontology) -> tuple[object, ...]:
    document = o.document
    return (
        o,
        o.labels,
        o.prefixes,
        o.data_properties,
        document.beyond_the_logic,
        document.individuals,
    )


def retract_(session: Session, text: str) -> list[str]:
    """CONSTRAINT: take back a stated constraint"""
    unwanted = session.reasoner.vocabulary.query(text)
    rest = retract(session.current.ontology, unwanted, session.console.engine)
    if _content(rest) == _content(session.current.ontology):
        raise LwoError(f"it comes from an axiom that is kept, {KEPT}")
    session.put(session.current._replace(ontology=rest), f"retract {text}")
    session.last_query = text
    return ["retracted" + " (it still follows; ask why)" * session.reasoner.implies(text)]


def undo(session: Session, text: str) -> list[str]:
    """: take back the last change"""
    return [f"undone: {session.undo()}"]


def load(session: Session, text: str) -> list[str]:
    """FILE [as NAME]: read an ontology, and use it"""
    found = re.fullmatch(r"(.*?)\s+as\s+([^\W\d]\w*)", text)
    return open_file(session, path_in(found[1] if found else text), found[2] if found else None)


def open_file(session: Session, path: str, name: str | None = None) -> list[str]:
    name = name or session.name_for(path)
    if key(name) in map(key, session.unsaved()):
        raise LwoError(f"{name} has unsaved changes; save it, or load the file as another name")
    ontology = session.console.load(path)
    session.disk.remember(ontology, path)
    session.put(Named(name, ontology, path), f"load {path}")
    return [f"{name}: {sizes(ontology)}"]


def save(session: Session, text: str) -> list[str]:
    """[FILE]: write the current ontology"""
    named = session.current
    path = path_in(text) if text or not named.path else named.path
    format_of(path)  # a name that cannot be written fails before any question
    is_edit = is_own_file(named.ontology, path)
    if risk := session.disk.at_risk(path, keeps_comments=is_edit):
        session.console.progress.rest()
        if session.confirm and not session.confirm(f"{risk}. Overwrite it?"):
            return ["not saved"]
        if not session.confirm and not text:
            raise LwoError(f"{risk}; to go ahead: save {path}")
    if is_edit:
        save_in_place(named.ontology, path, engine=session.console.engine)
    else:
        session.console.put(named.ontology, path)
    session.disk.remember(named.ontology, path)
    ontologies = {**session.state.ontologies, key(named.name): named._replace(path=path)}
    session.state = session.state._replace(ontologies=ontologies)
    return [f"saved {path}"]


def use(session: Session, text: str) -> list[str]:
    """[NAME]: make an ontology the current one; without a name, list them"""
    if text:
        session.state = session.state._replace(current=key(session.named(text).name))
        return [f"{session.current.name}: {sizes(session.current.ontology)}"]
    return aligned(
        [
            (
                f"{'*' if named is session.current else ' '} {named.name}",
                sizes(named.ontology) + " (unsaved)" * (not session.is_saved(named)),
            )
            for named in session.state.ontologies.values()
        ]
    )


COMMANDS = (add, retract_, undo, load, save, use)
