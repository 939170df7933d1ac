"""The commands that answer a question about an ontology."""

import sys

import click

from ..algebra.check import check
from ..algebra.diff import diff
from ..errors import LwoError
from ..explaining.vacuity import is_vacuous
from ..files.disk import name_of
from ..model.inclusions import Constraint
from ..model.names import listed
from ..model.proofs import Note
from ..reasoner import Reasoner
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
    return Reasoner(console.load(file), engine=console.engine)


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
    holds = dict(zip(inclusions, reasoner.conditions(inclusions), strict=True))
    answers = ["error" if not q else "yes" if all(map(holds.get, q)) else "no" for q in asked]
    doubts = [reasoner.exactness.reasons(query) for query in asked]
    vacuous = [
        [c for c in query if answer == "yes" and is_vacuous(reasoner.graph, c, holds[c])]
        for answer, query in zip(answers, asked, strict=True)
    ]
    results, pen = (
        list(zip(answers, (text for text, _, _ in places), doubts, strict=True)),
        console.pen(),
    )
    if json:
        console.print_json([{"query": q, "answer": a, "exact": not why} for a, q, why in results])
    else:
        console.print(f"{pen.verdict(a)}\t{' '.join(q.splitlines())}" for a, q, _ in results)
    own = console.pen(reasoner.ontology, sys.stderr)
    console.warn(Note(f"{own.names.inclusion(c)} {vacuity(c, own)}") for cs in vacuous for c in cs)
    unsure: dict[tuple[str, ...], list[str]] = {}
    for answer, text, why in results:
        if answer == "no" and why:
            unsure.setdefault(why, []).append(text)
    for why, which in unsure.items():
        is_every = len(which) == answers.count("no")
        console.warn([Note(("" if is_every else f"{listed(which, 3)}: ") + inexact(why))])
    return 2 if "error" in answers else int("no" in answers)


@command
@file_argument
@click.argument("query")
@json_option
def explain_command(console: Console, file: str, query: str, json: bool) -> int:
    """A proof of QUERY, or a counter-model."""
    explanation = _reasoner(console, file).explain(query)
    pen = console.pen(explanation.ontology)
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
    """Empty terms, failed tests, redundancy, and what lies outside the logic."""
    findings = check(console.load(file), engine=console.engine)
    pen = console.pen(findings.ontology)
    console.warn(warnings(findings, None if everything else MOST))
    if json:
        console.print_json(findings_json(findings, pen))
    else:
        console.print(findings_lines(findings, pen, None if everything else MOST))
    return int(bool(findings.empty or findings.failed))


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
        old, new, all=everything, keep=keep or None, annotations=annotations, engine=console.engine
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
    if json:
        console.print_json(trace_json(found, pen))
    else:
        console.print(trace_lines(found, pen))
    return int(not found)


@command
@file_argument
@click.option("-o", "--output", metavar="FILE", help="Write to FILE: .svg, .png, .pdf or .dot.")
@click.option("--to", type=click.Choice(FORMATS), help="The format of standard output (dot).")
@click.option("--query", metavar="QUERY", help="Highlight the path that proves QUERY.")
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
    if found.explanation is not None and not found.explanation:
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
def facts_command(console: Console, file: str, texts: Names) -> None:
    """The fact base, ready for clingo together with the rules."""
    reasoner = _reasoner(console, file)
    queries = [inclusion for text in texts for inclusion in reasoner.vocabulary.query(text)]
    console.print(
        fact_lines(reasoner.ontology, queries, console.pen(reasoner.ontology).names, console.engine)
    )


@command
def rules_command(console: Console) -> None:
    """The Datalog rules that are the reasoner."""
    console.print([console.pen().prose(rule_text().rstrip())])


COMMANDS = [
    *(implies_command, explain_command, check_command, diff_command),
    *(trace_command, graph_command, facts_command, rules_command),
]
