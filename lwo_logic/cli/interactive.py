"""The commands that start the other two front ends."""

import gc

import click

from ..terminal.console import Console
from .options import command

files_argument = click.argument("files", metavar="[FILE]...", nargs=-1)


def _settle_in() -> None:
    """A process that runs for hours must collect its garbage sooner than a single job."""
    gc.set_threshold(200_000, 50, 50)


@command
@files_argument
def repl_command(console: Console, files: tuple[str, ...]) -> int:
    """Ask at a prompt; with piped input, run it as a script."""
    from ..repl.loop import run

    _settle_in()
    console.warned = None
    return run(console, files)


@command
@files_argument
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="By default, any free one.")
@click.option("--no-browser", is_flag=True, help="Do not open the page.")
def serve_command(console: Console, files: tuple[str, ...], port: int, no_browser: bool) -> None:
    """The workbench, in a browser on this machine."""
    from ..web.server import serve

    _settle_in()
    serve(console, files, port, not no_browser)


COMMANDS = [repl_command, serve_command]
