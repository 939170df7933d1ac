"""The command that sets exercises."""

import click

from ..teaching.exercises import TOPICS, exercise
from ..teaching.handouts import exercise_json, problem_lines, solution_lines
from ..terminal.console import Console
from .options import command, json_option


@command
@click.argument("topic", type=click.Choice(list(TOPICS)))
@click.option("--seed", type=int, metavar="N", help="Which problem; by default, any.")
@click.option("--solution", is_flag=True, help="Work it through as well.")
@json_option
def exercise_command(
    console: Console, topic: str, seed: int | None, solution: bool, json: bool
) -> None:
    """A small problem on one of the paper's procedures."""
    found, pen = exercise(topic, seed), console.pen()
    if json:
        console.print_json(exercise_json(found, pen, solution))
        return
    console.print(problem_lines(found, pen))
    if solution:
        console.print(["", *solution_lines(found, pen, console.engine)])


COMMANDS = [exercise_command]
