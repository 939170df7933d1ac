"""The commands that answer a question about an ontology."""

import sys

import click

from ..algebra.check import check
from ..algebra.diff import diff
from ..errors import LwoError
from ..files.disk import name_of
from ..model.idioms import as_statement
from ..model.inclusions import Constraint
from ..model.names import listed
from ..model.proofs import Note
from ..reasoner import Reasoner, failure
from ..reasoning.answers import INCONSISTENCY
from ..reasoning.factbase import fact_lines
from ..reasoning.facts import rule_text
from ..terminal.console import Console
from ..views.api import readable
from ..views.changes import diff_json, diff_lines, summary
from ..views.drawing import FORMATS, drawn, save_picture
from ..views.explanation import explanation_json, explanation_lines, vacuity
from ..views.findings import MOST, findings_json, findings_lines, warnings
from ..views.markdown import diff_markdown
from ..views.refutation import inexact
from ..views.trace import trace, trace_json, trace_lines
from .options import (
    command,
    file_argument,
    json_option,
    lines_of,
    map_option,
    operands,
    terms_option,
)

Names = tuple[str, ...]


def _reasoner(console: Console, file: str) -> Reasoner:
    return console.reasoner(console.load(file))


@command
@file_argument
@click.argument("texts", metavar="[QUERY]...", nargs=-1)
@click.option("--queries", metavar="FILE", help="Read queries from FILE, one on each line.")
@json_option
def implies_command(
    console: Console, file: str, texts: Names, queries: str | None, json: bool
) -> int:
    """Whether FILE implies each inclusion: yes, no or error."""
    if not texts and not queries:
        raise click.UsageError("give a query, such as 'A <= B', or --queries FILE")
    if file == queries == "-":
        raise LwoError("standard input can be read only once")
    places = [(text, "", 0) for text in texts]
    places += [(text, name_of(queries), n) for n, text in lines_of(queries)] if queries else []
    reasoner = _reasoner(console, file)
    asked: list[list[Constraint]] = []
    for place in places:
        try:
            asked.append(reasoner.vocabulary.query(*place))
        except LwoError as error:
            console.error(str(error))
            asked.append([])
    inclusions = [inclusion for query in asked for inclusion in query]
    found = dict(zip(inclusions, reasoner.decider.answers(inclusions), strict=True))
    results, vacuous = list[tuple[str, str, tuple[str, ...]]](), list[Constraint]()
    for query, (text, _, _) in zip(asked, places, strict=True):
        answers = [(c, found[c]) for c in query]
        failing = failure(answers)
        why = failing[1].doubt.reasons if failing else ()
        is_error = not query or (why and console.certain)
        results.append(("error" if is_error else "no" if failing else "yes", text, why))
        vacuous += () if failing else reasoner.vacuous(answers)
    pen, own = console.pen(), console.pen(reasoner.ontology, sys.stderr)
    if json:
        console.print_json([{"query": q, "answer": a, "exact": not why} for a, q, why in results])
    else:
        console.print(f"{pen.verdict(a)}\t{' '.join(q.splitlines())}" for a, q, _ in results)
    if reasoner.decider.has_searched and reasoner.decider.inconsistency.holds:
        console.warn([Note("the ontology is inconsistent, so everything follows; check says why")])
    else:
        console.warn(Note(f"{own.names.inclusion(c)} {vacuity(c, own)}") for c in vacuous)
    _tell_doubts(console, [(text, why) for answer, text, why in results if why or answer == "no"])
    verdicts = {answer for answer, _, _ in results}
    return 2 if "error" in verdicts else int("no" in verdicts)


def _tell_doubts(console: Console, failed: list[tuple[str, tuple[str, ...]]]) -> None:
    """One line for each reason, with its queries unless those are all that failed."""
    unsure: dict[tuple[str, ...], list[str]] = {}
    for text, why in failed:
        unsure.setdefault(why, []).append(text)
    for why, which in unsure.items():
        message = ("" if len(which) == len(failed) else f"{listed(which, 3)}: ") + inexact(why)
        if why:
            console.error(message) if console.certain else console.warn([Note(message)])


@command
@file_argument
@click.argument("query")
@json_option
def explain_command(console: Console, file: str, query: str, json: bool) -> int:
    """A proof of QUERY, or a counter-model."""
    explanation = _reasoner(console, file).explain(query)
    pen = console.pen(explanation.ontology)
    if console.certain and not explanation.exact:
        raise LwoError(inexact(explanation.doubt.reasons))
    if json:
        console.print_json(explanation_json(explanation, pen))
    else:
        console.print(explanation_lines(explanation, pen))
    return int(not explanation.implied)


@command
@file_argument
@click.option("--all", "everything", is_flag=True, help="Do not shorten long lists.")
@json_option
def check_command(console: Console, file: str, everything: bool, json: bool) -> int:
    """Consistency, empty terms, failed tests, redundancy, and what was not read."""
    findings = check(console.load(file), engine=console.engine, effort=console.effort)
    pen = console.pen(findings.ontology)
    console.warn(warnings(findings, None if everything else MOST))
    if json:
        console.print_json(findings_json(findings, pen))
    else:
        console.print(findings_lines(findings, pen, None if everything else MOST))
    if console.certain and not findings.is_certain:
        raise LwoError("not certain: something stayed undecided, as the report says")
    return int(bool(findings.inconsistency or findings.empty or findings.failed))


@command
@click.argument("files", metavar="OLD NEW", nargs=2)
@click.option("--all", "everything", is_flag=True, help="Every lost and gained inclusion.")
@terms_option("--keep", "Compare over these terms only.")
@click.option("--explain", is_flag=True, help="Prove each change.")
@click.option(
    "--annotations", is_flag=True, help="Also labels, definitions, synonyms, obsoletions."
)
@click.option("--to", type=click.Choice(["text", "markdown"]), help="The form of the report.")
@map_option
@json_option
def diff_command(
    console: Console,
    files: Names,
    everything: bool,
    keep: list[str],
    explain: bool,
    annotations: bool,
    to: str | None,
    mappings: Names,
    json: bool,
) -> int:
    """What was lost (-) and gained (+) in meaning."""
    if json and to:
        raise click.UsageError("--json and --to ask for two different reports")
    old, new = operands(console, files, mappings)
    found = diff(
        old,
        new,
        all=everything,
        keep=keep or None,
        annotations=annotations,
        engine=console.engine,
        effort=console.effort,
    )
    prover = console.engine if explain else None
    if json:
        console.print_json(diff_json(found, console.pen(), prover))
    else:
        report = diff_markdown if to == "markdown" else diff_lines
        console.print(report(found, console.pen(), prover))
    console.warn(found.notes)
    if found:
        console.print([summary(found)], sys.stderr)
    return int(bool(found))


@command
@file_argument
@click.argument("query", required=False)
@json_option
def trace_command(console: Console, file: str, query: str | None, json: bool) -> int:
    """The tagged graph, and the paper's decision procedure for QUERY."""
    reasoner = _reasoner(console, file)
    found, pen = trace(reasoner, query), console.pen(reasoner.ontology)
    if console.certain and found.decision and found.doubts:
        raise LwoError(inexact(found.doubts))
    if json:
        console.print_json(trace_json(found, pen))
    else:
        console.print(trace_lines(found, pen))
    return int(not found)


@command
@file_argument
@click.option("-o", "--output", metavar="FILE", help="Write to FILE: .svg, .png, .pdf or .dot.")
@click.option("--to", type=click.Choice(FORMATS), help="The format of standard output (dot).")
@click.option(
    "--query",
    metavar="QUERY",
    help="Highlight the path that proves QUERY, or draw its counter-example.",
)
@terms_option("--keep", "Highlight the terms of a projection.")
@click.option("--positive", is_flag=True, help="Hide the negated half.")
@terms_option("--around", "Show only the neighbourhood of these terms.")
@click.option("--depth", type=click.IntRange(0), default=1, help="How many constraints away (1).")
def graph_command(
    console: Console,
    file: str,
    output: str | None,
    to: str | None,
    query: str | None,
    keep: list[str],
    positive: bool,
    around: list[str],
    depth: int,
) -> None:
    """A picture of the tagged constraint graph."""
    reasoner = _reasoner(console, file)
    pen = console.pen(reasoner.ontology)
    advice = (
        "narrow it with --around TERM and a small --depth, show one path with --query, "
        "hide the negated half with --positive"
    )
    found = readable(reasoner, query or None, keep, positive, around, depth, advice)
    if found.explanation is not None and not (found.explanation or found.is_world):
        console.warn([Note("the query does not follow, so only its two sides are highlighted")])
    if found.is_overview:
        console.warn([Note(f"the graph is large, so only its classes are drawn; {advice}")])
    elif not found.is_whole and not around:
        console.warn([Note("the graph is large, so only the part near the query is drawn")])
    if output and output != "-":
        save_picture(found, pen, output)
    else:
        console.print_bytes([drawn(found, pen, to or "dot")])


@command
@file_argument
@click.argument("texts", metavar="[QUERY]...", nargs=-1)
@click.option("--search", is_flag=True, help="For the search, and for at most one QUERY.")
def facts_command(console: Console, file: str, texts: Names, search: bool) -> None:
    """The fact base, ready for clingo together with the rules."""
    reasoner = _reasoner(console, file)
    queries = [inclusion for text in texts for inclusion in reasoner.vocabulary.query(text)]
    names = console.pen(reasoner.ontology).names
    if not search:
        console.print(fact_lines(reasoner.ontology, queries, names, console.engine))
        return
    from ..reasoning.search.factbase import search_facts

    if queries[1:]:
        raise LwoError("the search takes one inclusion at a time")
    query = as_statement(next(iter(queries), INCONSISTENCY))
    console.print(search_facts(reasoner.decider.search.problem(query), names))


@command
@click.option("--search", is_flag=True, help="The answer-set rules of the search instead.")
def rules_command(console: Console, search: bool) -> None:
    """The Datalog rules that are the reasoner."""
    from ..reasoning.search.factbase import search_rules

    console.print([console.pen().prose((search_rules if search else rule_text)().rstrip())])


COMMANDS = [
    *(implies_command, explain_command, check_command, diff_command),
    *(trace_command, graph_command, facts_command, rules_command),
]
