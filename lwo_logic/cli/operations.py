"""The commands that give an ontology."""

import sys
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import wraps
from typing import Any, NamedTuple

import click

from ..algebra.classify import classify
from ..algebra.deprecate import deprecate
from ..algebra.difference import difference
from ..algebra.intersect import intersect
from ..algebra.minimize import minimize
from ..algebra.project import project
from ..algebra.reduce import reduce
from ..algebra.union import union
from ..errors import LwoError
from ..files.disk import name_of
from ..files.in_place import is_own_file, losses, save_in_place
from ..files.save import FORMATS, format_of
from ..files.term_list import TermList
from ..formats.lwo.slips import repeated_lines
from ..model.annotations import in_subsets
from ..model.descriptions import BOTTOM
from ..model.ontology import Ontology, combined_vocabulary
from ..teaching.comparing import difference_steps, intersect_steps
from ..teaching.minimizing import Steps, minimize_steps
from ..teaching.projecting import project_steps
from ..terminal.console import Console
from ..views.findings import decided
from ..views.stages import worked_lines
from .options import command, file_argument, lines_of, map_option, mapped, operands, terms_option

COMMANDS: list[click.Command] = []
Names = tuple[str, ...]
as_stated_option = click.option("--as-stated", is_flag=True, help="Do not minimize the result.")
steps_option = click.option("--steps", is_flag=True, help="Show the paper's procedure instead.")


class Edit(NamedTuple):
    """Marks a result that is written to its own .lwo file as an edit, which keeps the comments."""

    repeats: Collection[int] = ()  # lines that go too, since they only say again what others do


Outcome = tuple[Ontology, int | Steps | Edit]


def operation(function: Callable[..., Ontology | Outcome]) -> None:
    """A command that writes the ontology that the function returns, and tells its notes.

    The function may return something beside it: an exit status, an Edit, or steps to print in its
    place.
    """

    @click.option(
        "-o",
        "--output",
        metavar="FILE",
        help="Write to FILE: .lwo, .ttl, .owl, .rdf, .ofn or .obo.",
    )
    @click.option(
        "--to",
        type=click.Choice(["lwo", "ttl", "owl", "ofn", "obo"]),
        help="The format of standard output.",
    )
    @wraps(function)
    def run(console: Console, output: str | None, to: str | None, **arguments: Any) -> int:
        path = None if output == "-" else output
        format = FORMATS[f".{to or 'lwo'}"]
        if path and format_of(path) != format and to:  # a bad name fails before any work is done
            raise LwoError(f"--to {to} contradicts the name of {path}")
        if to and not path and arguments.get("steps"):
            raise LwoError("--steps prints text in place of the result; write that with -o")
        found = function(console, **arguments)
        result, more = found if isinstance(found, tuple) else (found, 0)
        console.warn(result.notes, result)
        if path and isinstance(more, Edit) and is_own_file(result, path):
            save_in_place(result, path, more.repeats, console.engine)
        elif path or not isinstance(more, Steps):
            lost = losses(console.latest, path) if path else []
            console.put(result, path, format)
            console.warn(lost)
        if isinstance(more, Steps):
            console.print(worked_lines(more.worked, console.pen()))
        return more if isinstance(more, int) else 0

    COMMANDS.append(command(run))


def _compared(procedure: Callable[..., Steps], console: Console, *both: Ontology) -> Steps:
    return procedure(*both, console.pen(combined_vocabulary(both)), console.engine)


@operation
@file_argument
@steps_option
def minimize_command(console: Console, file: str, steps: bool) -> Outcome:
    """The smallest equivalent set of constraints."""
    ontology, engine = console.load(file), console.engine
    shown = minimize_steps(ontology, console.pen(ontology), engine) if steps else 0
    return minimize(ontology, engine=engine), shown


@operation
@file_argument
def reduce_command(console: Console, file: str) -> Outcome:
    """The stated constraints, less those that follow from the rest."""
    result = reduce(console.load(file), engine=console.engine)
    return result, Edit(repeated_lines(result))


@operation
@file_argument
def classify_command(console: Console, file: str) -> tuple[Ontology, int]:
    """FILE with its inferred hierarchy of classes stated."""
    result = classify(console.load(file), engine=console.engine, effort=console.effort)
    if not any(note.kind in ("inconsistent", "undecided") for note in result.notes):
        console.print([decided(result)], sys.stderr)
    is_empty = any(isinstance(e, str) and f == BOTTOM for e, f in result.sources)
    return result, int(is_empty or any(note.kind == "inconsistent" for note in result.notes))


@operation
@file_argument
@terms_option("--keep", "The terms to keep, with commas between them.")
@click.option("--keep-file", metavar="FILE", help="The terms to keep, one on each line.")
@click.option("--subset", "subsets", metavar="NAME", multiple=True, help="An OBO subset to keep.")
@terms_option("--drop", "The terms to leave out.")
@click.option("--skip-unknown", is_flag=True, help="Count unknown terms, and go on.")
@click.option("--closed", is_flag=True, help="Keep the other terms too, but empty.")
@click.option("--lightweight", is_flag=True, help="Say only what the paper's logic can.")
@steps_option
def project_command(
    console: Console,
    file: str,
    keep: list[str],
    keep_file: str | None,
    subsets: Names,
    drop: list[str],
    skip_unknown: bool,
    closed: bool,
    lightweight: bool,
    steps: bool,
) -> Outcome:
    """All that FILE implies about some of its terms."""
    is_chosen = bool(keep or keep_file or subsets)
    if not (is_chosen or drop or lightweight):
        raise click.UsageError("name the terms with --keep, --keep-file, --subset or --drop")
    if file == keep_file == "-":
        raise LwoError("standard input can be read only once")
    ontology = console.load(file)
    terms = TermList(ontology, skip_unknown)
    kept, dropped = [*terms.named(keep), *in_subsets(ontology, subsets)], terms.named(drop)
    if keep_file:
        kept += terms.listed_in(lines_of(keep_file, strip=False), name_of(keep_file))
    console.warn(terms.notes)
    result = project(
        ontology,
        kept if is_chosen else None,
        drop=dropped,
        closed=closed,
        lightweight=lightweight,
        engine=console.engine,
        effort=console.effort,
    )
    if not steps:
        return result, 0
    chosen = ontology.terms.intersection(kept if is_chosen else ontology.terms).difference(dropped)
    return result, project_steps(ontology, chosen, closed, console.pen(ontology), console.engine)


@operation
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@map_option
@as_stated_option
def union_command(console: Console, files: Names, mappings: Names, as_stated: bool) -> Ontology:
    """The terms and constraints of all the files."""
    return union(*operands(console, files, mappings), as_stated=as_stated, engine=console.engine)


@operation
@click.argument("files", metavar="FILE FILE", nargs=2)
@map_option
@steps_option
def intersect_command(console: Console, files: Names, mappings: Names, steps: bool) -> Outcome:
    """All that both files imply about the terms that they share."""
    first, second = operands(console, files, mappings)
    shown = _compared(intersect_steps, console, first, second) if steps else 0
    return intersect(first, second, engine=console.engine, effort=console.effort), shown


@operation
@click.argument("files", metavar="FILE FILE", nargs=2)
@map_option
@steps_option
def difference_command(console: Console, files: Names, mappings: Names, steps: bool) -> Outcome:
    """An ontology of what the first file implies and the second does not."""
    first, second = operands(console, files, mappings)
    shown = _compared(difference_steps, console, first, second) if steps else 0
    return difference(first, second, engine=console.engine), shown


@operation
@file_argument
@click.argument("constraints", metavar="[CONSTRAINT]...", nargs=-1)
@click.option("--all-of", metavar="OTHER", help="Also all that the file OTHER states.")
@as_stated_option
def deprecate_command(
    console: Console, file: str, constraints: Names, all_of: str | None, as_stated: bool
) -> Outcome:
    """FILE without some of its stated constraints."""
    if not (constraints or all_of):
        raise click.UsageError("give a CONSTRAINT, such as 'A <= B', or --all-of OTHER")
    ontology, *others = operands(console, [file, all_of] if all_of else [file], ())
    other = others[0] if others else None
    result = deprecate(
        ontology, constraints, all_of=other, as_stated=as_stated, engine=console.engine
    )
    return result, Edit()


@operation
@file_argument
@map_option
def rename_command(console: Console, file: str, mappings: Names) -> Outcome:
    """FILE with terms renamed."""
    if not mappings:
        raise click.UsageError("name the terms with --map")
    return replace(mapped(console, console.load(file), mappings), notes=()), Edit()


@operation
@file_argument
def convert_command(console: Console, file: str) -> Ontology:
    """The same ontology in another format."""
    return replace(console.load(file), notes=())
