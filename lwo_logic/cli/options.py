"""The options that several commands share, and what they mean."""

from collections.abc import Callable, Sequence
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

import click

from ..algebra.rename import rename
from ..datalog.database import ENGINES
from ..errors import LwoError
from ..files.disk import read_text
from ..files.load import load_mapping
from ..formats.lwo.lines import split_lines
from ..formats.lwo.queries import split_renamings, split_terms
from ..model.ontology import Ontology
from ..reasoning.answers import EFFORTS
from ..terminal.console import Console

F = TypeVar("F", bound=Callable[..., Any])


def together(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    return lambda function: reduce(lambda f, decorate: decorate(f), reversed(decorators), function)


def _setting(*names: str, **details: Any) -> Callable[[F], F]:
    """An option that is kept on the Console, so that it may stand before the command or after."""

    def keep(context: click.Context, option: click.Parameter, value: object) -> None:
        if value:
            setattr(context.obj, str(option.name), value)

    return click.option(*names, callback=keep, expose_value=False, **details)


def common(function: F) -> F:
    return together(
        _setting(
            "--ascii",
            "wants_ascii",
            is_flag=True,
            help="Write <=, not, some for the paper's symbols.",
        ),
        _setting(
            "--engine", type=click.Choice(ENGINES), help="What runs the rules; auto goes by size."
        ),
        _setting(
            "--effort",
            type=click.Choice(EFFORTS),
            help="The rules alone; a bounded search too (normal); or a search with no bound.",
        ),
        _setting("--certain", is_flag=True, help="Make what stays undecided an error."),
        _setting("--strict", is_flag=True, help="Refuse an OWL file that is not read exactly."),
        _setting("--no-imports", is_flag=True, help="Do not look for imported ontologies."),
    )(function)


def command(function: Callable[..., int | None]) -> click.Command:
    """A command that takes the common options, and gets the Console first."""
    name = function.__name__.removesuffix("_command")
    made = click.command(name)(click.pass_obj(function))
    return common(made)


file_argument = click.argument("file")
json_option = click.option("--json", is_flag=True, help="Report in JSON.")
map_option = click.option(
    "--map",
    "mappings",
    metavar="MAPPING",
    multiple=True,
    help="Old=New, or a file: SSSOM, the Alignment format, or two columns of CSV or TSV.",
)


def terms_option(name: str, help: str) -> Callable[[F], F]:
    def split(
        _context: click.Context, _option: click.Parameter, values: Sequence[str]
    ) -> list[str]:
        terms = [term for value in values for term in split_terms(value)]
        if values and not terms:
            raise click.BadParameter("name at least one term")
        return terms

    return click.option(name, metavar="TERMS", multiple=True, callback=split, help=help)


def lines_of(path: str, strip: bool = True) -> list[tuple[int, str]]:
    """The lines of a file with their numbers, less comments and blank lines."""
    numbered = enumerate(split_lines(read_text(path)), 1)
    lines = [(n, line) for n, line in numbered if line.strip()[:1] not in ("", "#")]
    return [(n, line.strip()) for n, line in lines] if strip else lines


def operands(console: Console, files: Sequence[str], mappings: Sequence[str]) -> list[Ontology]:
    """The inputs of an operation; a mapping renames all but the first."""
    if files.count("-") > 1:
        raise LwoError("standard input can be read only once")
    if mappings and len(files) != 2:
        raise LwoError("--map renames the second of two inputs; use 'lwo rename' for more")
    first, *others = map(console.load, files)
    return [first, *(mapped(console, other, mappings, first) for other in others)]


def mapped(
    console: Console, ontology: Ontology, mappings: Sequence[str], onto: Ontology | None = None
) -> Ontology:
    files = [mapping for mapping in mappings if "=" not in mapping or Path(mapping).is_file()]
    for file in files:
        ontology = rename(ontology, load_mapping(file), onto=onto, engine=console.engine)
        console.warn(ontology.notes)
    pairs = split_renamings(",".join(mapping for mapping in mappings if mapping not in files))
    if pairs:
        ontology = rename(ontology, pairs, onto=onto, engine=console.engine)
        console.warn(ontology.notes)
    return ontology
