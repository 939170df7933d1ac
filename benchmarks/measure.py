"""Runs whole processes in turn, and takes their times and their peak memory."""

import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

Command = Sequence[object]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    status: int = 0

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def once(command: Command, may_fail: bool = False) -> Cost:
    words = list(map(str, command))
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        # For these two commands, 1 is an answer: "no", or "they differ".
        answers = (0, int("diff" in words or "implies" in words))
        if process.returncode not in answers and not may_fail:
            output.seek(0)
            raise SystemExit(f"{' '.join(words)} failed:\n{output.read()[-2000:].decode()}")
    return Cost(seconds, usage.ru_maxrss / 1024, process.returncode)


def in_turn(commands: Sequence[Command], runs: int) -> list[Cost]:
    """The median cost of each command. They take turns, so that all meet the same machine."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(median(c.seconds for c in costs), median(c.megabytes for c in costs))
        for costs in zip(*rounds, strict=True)
    ]
