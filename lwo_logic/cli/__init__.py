"""The `lwo` command: a thin front end to the library."""

import gc
import os
import sys

import click

from ..errors import LwoError
from ..terminal.console import Console
from . import exploring, interactive, operations, reports, teaching, writing
from .options import common
from .patterns import expanded


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="lwo-logic")
@common
def lwo() -> None:
    """Reason about lightweight ontologies, and compute with them.

    A FILE is .lwo text, RDF, OWL or OBO, plain or gzipped, or - for standard input.

    Exit status: 0 for yes or success; 1 for no, differences or findings; 2 for an error.
    """


for module in (reports, operations, exploring, teaching, interactive, writing):
    for command in module.COMMANDS:
        lwo.add_command(command)


def main() -> None:
    # A large ontology is millions of small values that all stay alive. So garbage is seldom looked
    # for, and the process ends without freeing them.
    gc.set_threshold(5_000_000, 100, 100)
    # DuckDB asks for Python's lock many times in a query, and should not wait long for it.
    sys.setswitchinterval(0.0002)
    console = Console()
    os._exit(run(sys.argv[1:], console))


def run(arguments: list[str], console: Console) -> int:
    """Run one command line, and return its exit status. All that it wrote has been flushed."""
    try:
        arguments = expanded(arguments)
        with console.progress, lwo.make_context("lwo", arguments, obj=console) as context:
            return int(lwo.invoke(context) or 0)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.ClickException as error:
        error.show()
        return 2
    except (KeyboardInterrupt, click.Abort):
        return 130
    except BrokenPipeError:
        return 141
    except OSError as error:
        console.error(f"{error.filename or 'output'}: {error.strerror}")
        return 2
    except LwoError as error:
        console.fail(error)
        return 2
    except MemoryError as error:
        console.error(str(error) or "out of memory")
        return 2
