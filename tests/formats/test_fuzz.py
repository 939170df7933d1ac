"""A damaged file gives a result or an LwoError, and nothing else."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import LWO, thorough

resource = pytest.importorskip("resource", reason="the caps need a Unix")


def test_a_damaged_file_is_read_or_refused_without_a_crash():
    rounds = 30_000 if thorough() else 800
    command = [sys.executable, Path(__file__).with_name("fuzz.py"), "0", str(rounds)]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert 0.1 * rounds < int(re.search(r"(\d+) loaded", run.stdout)[1]) < 0.9 * rounds


@pytest.mark.parametrize(
    ("name", "start", "end"),
    [
        ("label.lwo", 'A <= B\nclass A "', '" x y'),
        ("name.lwo", "A <= B\n", " <= <="),
        ("a.ofn", 'Ontology(\nAnnotation(:a "', '" ?'),
        ("a.omn", 'Class: A\nAnnotations: a "', '" ]'),
    ],
)
def test_an_error_in_a_line_of_ten_megabytes_takes_little_memory(write, name, start, end):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))

    command = [*LWO, "convert", write(name, start + "x" * 10**7 + end)]
    error = subprocess.run(command, capture_output=True, preexec_fn=cap).stderr
    assert f"{name}:2:".encode() in error and len(error) < 1000
