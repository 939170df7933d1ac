"""Runs what the README and docs/ show, and compares the output.

A block whose opening fence names a file is saved under that name. In a `console` block, a line
that starts with `$ ` is a command. `pycon` blocks are doctests.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pexpect
import pytest
from helpers import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```$")
PROMPT = r"(?m)^\w+\*?> "


def environment():
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    terminal = {"TERM": "dumb", "COLUMNS": "100", "XDG_STATE_HOME": str(Path.cwd())}
    return os.environ | terminal | {"PATH": path, "PYTHONIOENCODING": "utf-8"}


def output(command):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    return subprocess.run(["bash", "-c", command], env=environment(), **streams).stdout


def conversation(command, shown):
    child = pexpect.spawn("bash", ["-c", command], env=environment(), encoding="utf-8", timeout=60)
    text = ""
    for typed in re.findall(PROMPT + "(.*)", shown):
        child.expect(r"\w\*?> \Z")
        text += child.before + child.after
        child.sendline(typed)
    return re.sub(r"\r|\x1b\[\?\d+[hl]", "", text + child.read())


def transcript(block):
    """The block as it comes out today."""
    return "".join(
        f"$ {command}\n"
        + (conversation(command, shown) if command.startswith("lwo repl") else output(command))
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block)
    )


def words(picture):
    return sorted(text.text for text in ElementTree.parse(picture).iterfind(".//{*}text"))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(EXAMPLES, "examples")
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_transcripts_of_a_page_are_true(page, folder):
    text = page.read_text("utf-8")
    for kind, name, block in BLOCK.findall(text):
        if name:
            Path(name).write_text(block, "utf-8")
        elif kind == "console":
            assert transcript(block) == block
        elif kind == "pycon":
            examples = doctest.DocTestParser().get_doctest(block, {}, page.name, None, 0)
            assert not doctest.DocTestRunner().run(examples).failed
        else:  # these install or measure; see the two tests below, and .ci/run
            assert page.name in ("README.md", "benchmarks.md", "search.md")
    for drawn in folder.glob("*.svg"):
        assert words(drawn) == words(ROOT / "docs/pictures" / drawn.name)
    for link, _, anchor in (
        x.partition("#") for x in re.findall(r"\]\(([\w./#-]+)\)(?!`)", BLOCK.sub("", text))
    ):
        target = page.parent / link if link else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_first_command_of_the_readme(folder):
    (_, _, line), (_, _, shown), *_ = BLOCK.findall(PAGES[0].read_text("utf-8"))
    assert output(line.rpartition("&& .venv/bin/")[2]) == shown


def test_the_benchmark_command_takes_its_options(folder):
    blocks = BLOCK.findall((ROOT / "docs/benchmarks.md").read_text("utf-8"))
    for line in "".join(block for _, _, block in blocks).splitlines():
        assert output(f"cd '{ROOT}' && {line} --help").startswith("usage: ")
