"""The commands for people who write .lwo files."""

import gc

import click

from ..errors import LwoError
from ..files.detect import syntax_of, text_of
from ..files.disk import name_of, read_bytes
from ..files.in_place import rewrite
from ..formats.lwo.reader import parse
from ..formats.lwo.tidy import tidied
from ..terminal.console import Console
from .options import command


@command
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--check", is_flag=True, help="Change nothing; list the files that are not tidy.")
@click.option("--symbols", is_flag=True, help="Write the paper's symbols.")
def fmt_command(console: Console, files: tuple[str, ...], check: bool, symbols: bool) -> int:
    """Tidy .lwo files in place, and keep their comments and order."""
    ascii = console.wants_ascii
    if ascii and symbols:
        raise click.UsageError("give --ascii or --symbols, not both")
    status = 0
    for path in files:
        try:
            status = max(status, _format(console, path, check, ascii if ascii or symbols else None))
        except LwoError as error:
            console.fail(error)
            status = 2
    return status


def _format(console: Console, path: str, check: bool, ascii: bool | None) -> int:
    file = name_of(path)
    content = text_of(read_bytes(path), file)
    if (syntax := syntax_of(content, file)) != "lwo":
        raise LwoError(f"{file}: is in {syntax}, and only .lwo files can be formatted")
    parse(content, file)
    tidy = tidied(content, ascii)
    if check:
        console.print([f"{file} is not tidy"] * (tidy != content))
    elif path == "-":
        console.print_bytes([tidy.encode()])
    elif tidy != content:
        rewrite(path, tidy)
    return int(check and tidy != content)


@command
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some editors add it
def lsp_command(console: Console) -> int:
    """A language server for editors, on standard input and output."""
    from ..lsp.server import serve

    console.progress.stop()
    gc.set_threshold(200_000, 50, 50)  # it runs for hours
    return serve(console.engine, console.effort)


COMMANDS = [fmt_command, lsp_command]
