"""What each line at the prompt does. A command's docstring is its line in the help."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from lark import Token

from ..algebra.check import check, empty_terms
from ..algebra.deprecate import retract
from ..algebra.diff import diff
from ..errors import LwoError
from ..formats.files import read_text
from ..formats.save import format_of
from ..model.descriptions import BOTTOM, Basic, Not, normal, order, vacuous
from ..model.names import listed
from ..model.ontology import Ontology, combined
from ..model.proofs import Note, Source
from ..reasoning.derived import completed, in_play
from ..reasoning.graph import ConstraintGraph
from ..syntax.lines import Line
from ..syntax.printer import unparse
from ..syntax.reader import parse_with
from ..views.changes import diff_lines
from ..views.drawing import save_picture
from ..views.explanation import PARTIAL, explanation_lines, is_exact
from ..views.findings import findings_lines, sizes
from ..views.pen import Pen, aligned
from ..views.picture import picture
from ..views.trace import trace, trace_lines
from .expressions import evaluate, terms
from .goals import answers
from .grammar import parsed
from .session import Named, Session, key

Command = Callable[[Session, str], Iterable[str]]
COMMANDS: dict[str, Command] = {}
_OTHER_LINES = [
    ("A ⊑ B   A <= not some p", "ask whether an inclusion follows"),
    ("NAME = π[A, p](O1) ∪ O2", "name the result of an expression, and use it"),
    ("", "∪ ∩ − are also | & -; π[terms] is project[terms], δ[constraints] is deprecate[…]"),
    ("", "there are also closed[terms](O), rename[Old=New](O), minimize(O) and reduce(O)"),
    ("NAME = {A, B, p}", "name a set of terms, for π[NAME]"),
    ("?- path(A, X), clash(X).", "a Datalog goal; X and ?any are variables"),
]


def execute(session: Session, text: str) -> Iterable[str]:
    word, rest = _first_word(text)
    if not word or word.startswith("#"):
        return []
    if text.startswith("?-"):
        return answers(session.reasoner, Line(text), _pen(session))
    if re.match(r"(let\s+)?\w+\s*=(?!=)", text):
        return _define(session, Line(text))
    if word in COMMANDS and not re.match("[⊑≡]|<=|==", rest):
        return COMMANDS[word](session, rest)
    if re.search("[⊑≡]|<=|==", re.sub(r"\[.*\]", "", text)):
        return _ask(session, text)
    if (
        re.match(r"\W*(π|δ|\w+\s*[\[(])", text)
        or key(re.sub(r"^\W*|\W.*", "", text)) in session.state.ontologies
    ):
        return show(session, text)
    if word in ("class", "property", "prefix"):
        raise LwoError(f"to declare it, write: add {text}")
    if rest or session.reasoner.vocabulary.candidates(word) or not word.isalpha():
        try:
            return _ask(session, text)
        except LwoError as error:
            raise LwoError(f"{error}\nType help for the commands.") from None
    raise LwoError(f"{word} is not a command, an ontology or an inclusion; type help")


def _first_word(text: str) -> tuple[str, str]:
    word, *rest = text.split(None, 1) or [""]
    return word, "".join(rest)


def command(function: Command) -> Command:
    COMMANDS[function.__name__.rstrip("_")] = function
    return function


def _pen(session: Session) -> Pen:
    return session.console.pen(session.current.ontology)


def _path(text: str) -> str:
    if not text.strip("'\" ") or text == "-":
        raise LwoError("name a file")
    return str(Path(text.strip("'\"")).expanduser())


def _ask(session: Session, text: str) -> list[str]:
    holds = session.reasoner.implies(text)
    session.last_query = text
    remark = f" ({PARTIAL})" if not holds and not is_exact(session.current.ontology) else ""
    return [_pen(session).verdict("yes" if holds else "no") + remark]


def _query(session: Session, text: str) -> str:
    if not (query := text or session.last_query):
        raise LwoError("ask an inclusion first, such as A ⊑ B")
    return query


def _define(session: Session, line: Line) -> list[str]:
    name, value = parsed(line, "definition").children
    if value.data == "term_set":
        sets = {**session.state.term_sets, key(name): terms(session, value.children[0])}
        session.become(session.state._replace(term_sets=sets), line.text)
        return []
    ontology = evaluate(session, line, value)
    session.put(Named(str(name), ontology), line.text)
    return [f"{name}: {sizes(ontology)}"]


@command
def why(session: Session, text: str) -> list[str]:
    """[QUERY]: a proof or a counter-model, by default for the last answer"""
    return explanation_lines(session.reasoner.explain(_query(session, text)), _pen(session))


@command
def trace_(session: Session, text: str) -> list[str]:
    """[QUERY]: the decision procedure, step by step"""
    return trace_lines(trace(session.reasoner, _query(session, text)), _pen(session))


def _related(session: Session, text: str, relation: str) -> list[str]:
    e, pen = session.reasoner.vocabulary.description(text), _pen(session)
    if isinstance(e, Not):
        raise LwoError("name a class or an at-least restriction; 'disjoint e' is what is below ¬e")
    (ontology,) = in_play([session.current.ontology], [e])
    graph = ConstraintGraph(
        ontology.constraints, {e, *ontology.descriptions()}, session.console.engine
    )
    if relation != "below" and (e == BOTTOM or e in graph.empty):
        return [f"everything, since {pen.names.description(e)} is empty"]
    found: set[Basic] = getattr(graph, relation)([e])[e] | (
        graph.empty if relation != "above" else set()
    )
    rows = [
        (pen.names.description(f), "(empty)" * (f in graph.empty))
        for f in sorted(found - {e}, key=order)
    ]
    return aligned(rows) or ["nothing"]


@command
def above(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that it is included in"""
    return _related(session, text, "above")


@command
def below(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is included in it"""
    return _related(session, text, "below")


@command
def disjoint(session: Session, text: str) -> list[str]:
    """DESCRIPTION: all that is disjoint from it"""
    return _related(session, text, "disjoint")


@command
def add(session: Session, text: str) -> list[str]:
    """STATEMENT: a constraint, or a class, property or prefix line"""
    ontology, vocabulary, line = session.current.ontology, session.reasoner.vocabulary, Line(text)
    if _first_word(text)[0] in ("class", "property", "prefix"):
        addition = parse_with(text, "", ontology.prefixes)
    else:
        new: dict[str, set[str]] = {"class": set(), "property": set()}

        def resolve(name: Token, kind: str) -> str:
            if name.type == "LABEL" or vocabulary.candidates(name):
                return vocabulary.resolve(line, name, kind)
            new[kind].add(iri := line.iri(name, ontology.prefixes))
            return iri

        stated = [c for c in line.constraint(line.parse("constraint"), resolve) if not vacuous(c)]
        sources = {normal(c): Source("the prompt", turned=normal(c) != c) for c in stated}
        addition = Ontology(frozenset(new["class"]), frozenset(new["property"]), sources)
    result = combined([ontology, addition])
    if confused := (result.classes & result.properties) - (ontology.classes & ontology.properties):
        raise LwoError(f"{result.names.name(min(confused))} cannot be both a class and a property")
    result = completed(
        replace(result, labels={**result.labels, **addition.labels}), session.console.engine
    )
    before = session.reasoner.graph.empty
    session.put(session.current._replace(ontology=result), f"add {text}")
    pen = _pen(session)
    introduced = [pen.names.name(iri) for iri in sorted(result.terms - ontology.terms)]
    if emptied := sorted(empty_terms(session.reasoner.graph) - before, key=order):
        session.console.warn(
            [
                Note(
                    f"now empty: {listed(list(map(pen.names.description, emptied)))}; check says why"
                )
            ]
        )
    return ["added" + f" (new: {listed(introduced)})" * bool(introduced)]


@command
def retract_(session: Session, text: str) -> list[str]:
    """CONSTRAINT: take back a stated constraint"""
    unwanted = session.reasoner.vocabulary.query(text)
    rest = retract(session.current.ontology, unwanted, session.console.engine)
    session.put(session.current._replace(ontology=rest), f"retract {text}")
    session.last_query = text
    return ["retracted" + " (it still follows; ask why)" * session.reasoner.implies(text)]


@command
def undo(session: Session, text: str) -> list[str]:
    """: take back the last change"""
    return [f"undone: {session.undo()}"]


@command
def load(session: Session, text: str) -> list[str]:
    """FILE [as NAME]: read an ontology, and use it"""
    found = re.fullmatch(r"(.*?)\s+as\s+([^\W\d]\w*)", text)
    return open_file(session, _path(found[1] if found else text), found[2] if found else None)


def open_file(session: Session, path: str, name: str | None = None) -> list[str]:
    name = name or session.name_for(path)
    if key(name) in map(key, session.unsaved()):
        raise LwoError(f"{name} has unsaved changes; save it, or load the file as another name")
    ontology = session.console.load(path)
    session.stored(ontology, path)
    session.put(Named(name, ontology, path), f"load {path}")
    return [f"{name}: {sizes(ontology)}"]


@command
def save(session: Session, text: str) -> list[str]:
    """[FILE]: write the current ontology"""
    named = session.current
    path = _path(text) if text or not named.path else named.path
    is_lwo = format_of(path) == "lwo"
    if not text and is_lwo and Path(path).exists() and re.search(r"(?m)(^|\s)#", read_text(path)):
        raise LwoError(f"{path} has comments, which saving would lose; to go ahead: save {path}")
    session.console.put(named.ontology, path)
    session.stored(named.ontology, path)
    ontologies = {**session.state.ontologies, key(named.name): named._replace(path=path)}
    session.state = session.state._replace(ontologies=ontologies)
    return [f"saved {path}"]


@command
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


def _ontology(session: Session, text: str) -> Ontology:
    line = Line(text)
    return evaluate(session, line, parsed(line, "expression")) if text else session.current.ontology


@command
def show(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: the constraints of an ontology"""
    return unparse(_ontology(session, text), session.console.ascii).splitlines()


@command
def check_(session: Session, text: str) -> list[str]:
    """[EXPRESSION]: empty terms and redundant constraints"""
    ontology = _ontology(session, text)
    return findings_lines(
        check(ontology, engine=session.console.engine), session.console.pen(ontology)
    )


@command
def diff_(session: Session, text: str) -> list[str]:
    """NAME [NAME]: what changed from one ontology to another, or to the current one"""
    old, new = _first_word(text)
    if not old:
        raise LwoError("name the ontology to compare with")
    found = diff(
        session.named(old).ontology, _ontology(session, new), engine=session.console.engine
    )
    session.console.warn(found.notes)
    return list(diff_lines(found, _pen(session))) or ["no difference"]


@command
def graph(session: Session, text: str) -> list[str]:
    """FILE: draw the constraint graph, with the last query's path"""
    reasoner, path = session.reasoner, _path(text)
    explanation = reasoner.explain(session.last_query) if session.last_query else None
    save_picture(picture(reasoner, explanation), _pen(session), path)
    return [f"drawn in {path}"]


@command
def help_(session: Session, text: str) -> list[str]:
    """: this list"""
    entries = [
        (name, *str(function.__doc__).partition(": ")[::2]) for name, function in COMMANDS.items()
    ]
    rows = [(f"{name} {usage}".strip(), what) for name, usage, what in entries]
    rows += [("quit", "leave; so does Ctrl-D")]
    pen = _pen(session)
    rows = [(pen.prose(a), pen.prose(b)) for a, b in (_OTHER_LINES[0], *rows, *_OTHER_LINES[1:])]
    return aligned([row for row in rows if row[0].split()[:1] == [text]] or rows)
