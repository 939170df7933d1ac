"""The manual's lines in a real Neovim, and the VS Code extension. .ci/run installs the programs."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from helpers import EXAMPLES, ROOT

from lwo_logic.formats.lwo.lines import Line, split_lines

EXTENSION = ROOT / "editors/vscode"
MANIFEST = json.loads((EXTENSION / "package.json").read_text("utf-8"))
FOLDERS = [Path(sys.executable).parent, ROOT / "build/tools/bin", os.environ["PATH"]]
PATH = os.pathsep.join(map(str, FOLDERS))


def run(program, *arguments, input="", **variables):
    if not (found := shutil.which(program, path=PATH)):
        pytest.skip(f"{program} is not installed")
    environment = os.environ | {"PATH": PATH} | variables
    options = {"capture_output": True, "encoding": "utf-8", "check": True, "timeout": 120}
    return subprocess.run([found, *arguments], input=input, env=environment, **options).stdout


def from_the_manual(name):
    manual = (ROOT / "docs/editors.md").read_text("utf-8")
    return re.search(rf"(?ms)^```\w+ {name}\n(.*?)^```", manual)[1]


WATCH = """
local function report()
  vim.wait(60000, function() return #vim.diagnostic.get(0) == wanted end)
  for _, d in ipairs(vim.diagnostic.get(0)) do
    local text = vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
    io.stdout:write(d.lnum + 1, " ", d.code, " ", text, "\\n")
  end
end
wanted = 2
report()
vim.cmd("normal 3Ggcc")
wanted = 1
report()
vim.cmd("qall!")
"""


def test_neovim_shows_the_diagnostics(write, tmp_path):
    if tuple(map(int, re.findall(r"\d+", run("nvim", "--version"))[:2])) < (0, 11):
        pytest.skip("Neovim is older than 0.11")
    write("config/nvim/init.lua", from_the_manual("init.lua"))
    model = write("m.lwo", "𝒜, Künstler ⊑ B\nKünstler ⊑ ¬B\n𝒜 ⊑ B ∪ C\n")
    homes = {
        f"XDG_{x.upper()}_HOME": str(tmp_path / x) for x in ("config", "data", "state", "cache")
    }
    script = f"lua vim.schedule(function() dofile('{write('watch.lua', WATCH)}') end)"
    assert run("nvim", "--headless", "-n", model, "-c", script, **homes).splitlines() == [
        *("1 empty Künstler", "3 error ∪", "1 empty Künstler")
    ]


def test_the_lines_for_helix_name_the_server():
    settings = tomllib.loads(from_the_manual("languages.toml"))
    (name,) = settings["language"][0]["language-servers"]
    server = settings["language-server"][name]
    assert "language server" in run(server["command"], *server["args"], "--help")


def node(script, value):
    if not (EXTENSION / "node_modules").is_dir():
        pytest.skip("run: npm --prefix editors/vscode install")
    return json.loads(
        run("node", Path(__file__).with_name(script), EXTENSION, input=json.dumps(value))
    )


def scopes(lines):
    """For each line, the words that VS Code's tokenizer gives a scope, with its first part."""
    return [
        [(text, s[-1].split(".")[0]) for text, s in row if s[1:]]
        for row in node("tokenize.js", lines)
    ]


def test_the_grammar_gives_each_kind_of_word_its_scope():
    lines = {
        'class A "no # comment" # one': "keyword variable string string string comment",
        "prefix ex: <http://example.org/#>": "keyword entity string",
        "ex:a#b ⊑ ⊤": "entity variable keyword constant",
        "(≥2 p⁻) ⊓": "keyword constant variable keyword keyword",
        'import "half typed': "keyword string string",
        "A <= (1..* p)": "variable keyword constant variable",
        "property range data range A": "keyword variable storage storage variable",
        "expect no A <= B": "keyword constant variable keyword variable",
    }
    assert [" ".join(kind for _, kind in row) for row in scopes(list(lines))] == list(
        lines.values()
    )


def test_the_grammar_and_the_reader_agree_on_what_is_a_name():
    files = [*EXAMPLES.glob("*.lwo"), *(ROOT / "tests/release/8948ec3/files").glob("keyword*.lwo")]
    lines = [line for file in files for line in split_lines(file.read_text("utf-8"))]
    lines += ["and and o <= some p. and", "o o o <= o", "disjoint and, o", "classy ⊑ not_A ⊓ top.1"]
    lines = [line for line in lines if not line.startswith("property domain, range")]
    for line, row in zip(lines, scopes(lines), strict=True):
        names = [token for token in Line(line).tokens() if token.type in ("NAME", "PREFIX")]
        assert "".join(t for t, kind in row if kind in ("variable", "entity")) == "".join(names)


def test_the_extension_starts_the_server_and_toggles_comments():
    assert node("activate.js", "lwo") == {"command": "lwo", "args": ["lsp"]}
    assert node("activate.js", ".venv/bin/lwo")["command"] == "/folder/.venv/bin/lwo"
    (language,) = MANIFEST["contributes"]["languages"]
    settings = json.loads((EXTENSION / language["configuration"]).read_text("utf-8"))
    assert not Line(f"{settings['comments']['lineComment']} A ⊑").statements()


def test_the_package_has_all_that_it_needs():
    if not (EXTENSION / "lwo.vsix").exists():
        pytest.skip("run: npm --prefix editors/vscode run package")
    with zipfile.ZipFile(EXTENSION / "lwo.vsix") as package:
        names = {name.removeprefix("extension/") for name in package.namelist()}
    (language,), (grammar,) = (MANIFEST["contributes"][key] for key in ("languages", "grammars"))
    libraries = (f"node_modules/{name}/package.json" for name in MANIFEST["dependencies"])
    assert {MANIFEST["main"], language["configuration"], grammar["path"], *libraries} <= names
