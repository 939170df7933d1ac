"""The commands that look a term up."""

import click

from ..exploring.glance import Explorer
from ..exploring.search import Search
from ..model.proofs import Note
from ..terminal.console import Console
from ..terminal.pager import page
from ..views.term import MOST, glance_json, glance_lines, match_json, match_lines
from .options import command, file_argument, json_option


@command
@file_argument
@click.argument("term")
@click.option("--all", "everything", is_flag=True, help="Do not shorten long lists.")
@json_option
def describe_command(console: Console, file: str, term: str, everything: bool, json: bool) -> None:
    """One term at a glance: what is stated of it, and what follows."""
    explorer = Explorer(console.reasoner(console.load(file)))
    glance, pen = explorer.glance(explorer.term(term)), console.pen(explorer.ontology)
    if json:
        console.print_json(glance_json(glance, pen))
    else:
        page(console, glance_lines(glance, pen, None if everything else MOST, "; --all lists them"))


@command
@file_argument
@click.argument("words", metavar="TEXT", nargs=-1, required=True)
@json_option
def find_command(console: Console, file: str, words: tuple[str, ...], json: bool) -> int:
    """The terms with TEXT in a name, a label or a synonym."""
    ontology = console.load(file)
    matches, pen = Search(ontology).find(" ".join(words)), console.pen(ontology)
    if json:
        console.print_json([match_json(match, ontology, pen) for match in matches])
    else:
        page(console, match_lines(matches, ontology, pen))
    console.warn([] if matches else [Note("no name, label or synonym has that text")])
    return int(not matches)


COMMANDS = [describe_command, find_command]
