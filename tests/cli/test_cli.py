"""The command line's contract: streams, exit status, and good manners in a pipe or a terminal."""

import json
import os
import signal
import subprocess
import sys

import pexpect
import pytest
from helpers import EXAMPLES, LWO

APO = EXAMPLES / "apo.lwo"


def process(*arguments, **environment):
    return subprocess.run(
        [*LWO, *map(str, arguments)], capture_output=True, env=os.environ | environment
    )


def terminal(*arguments, **environment):
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | environment
    command = [*LWO, *map(str, arguments)]
    return pexpect.spawn(command[0], command[1:], env=environment | {"TERM": "xterm"}, timeout=60)


def test_implies_answers_each_query_on_a_line(lwo, write):
    write("asked", "# a comment\nLabel <= Agent\n\nPerson ⊑ Agent\nLabel ⊑ Nope\n")
    status, out, err = lwo("implies", APO, "--queries", "asked")
    assert (status, out) == (2, "yes\tLabel <= Agent\nno\tPerson ⊑ Agent\nerror\tLabel ⊑ Nope\n")
    assert "asked:5:9: unknown class Nope" in err


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["implies", APO, "Label <= Agent"], 0),
        (["implies", APO, "Label <= Agent", "Agent <= Label"], 1),
        (["explain", APO, "Agent ⊑ Label"], 1),
        (["trace", APO, "Agent ⊑ Label"], 1),
        (["check", EXAMPLES / "pmg.lwo"], 0),
        (["check", EXAMPLES / "bands.lwo"], 1),
        (["diff", APO, APO], 0),
        (["diff", APO, EXAMPLES / "pmg.lwo", "--explain"], 1),
    ],
)
def test_a_report_has_one_status_as_text_and_as_json(lwo, arguments, status):
    assert lwo(*arguments).status == status
    report = lwo(*arguments, "--json")
    assert report.status == status and json.loads(report.out)
    assert lwo(*arguments, "--ascii").out.isascii()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["minimize", "absent.lwo"], "absent.lwo: cannot be read"),
        (["minimize", "."], ".: cannot be read"),
        (["minimize", "https://lwo.invalid/x.owl"], "nothing is fetched"),
        (["minimize", APO, "-o", "no/such/folder.lwo"], "cannot be written"),
        (["minimize", APO, "-o", "result.docx"], "cannot write .docx"),
        (["project", APO], "name the terms"),
        (["project", APO, "--keep", "Label,Zebra"], "unknown term Zebra"),
        (["union", "-", "-"], "only once"),
        (["implies", APO], "give a query"),
        (["graph", APO, "-o", "picture.gif"], "ends in .svg"),
        (["frobnicate"], "No such command"),
    ],
)
def test_an_error_has_status_2_and_writes_nothing(lwo, tmp_path, arguments, message):
    status, out, err = lwo(*arguments)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", []) and message in err


def test_terms_from_a_file(lwo, write):
    write("terms", "\ufeffmo:Label  # the label\r\n\r\nAgent\r\n")
    assert lwo("project", APO, "--keep-file", "terms").out.endswith("\n\nmo:Label ⊑ foaf:Agent\n")


def test_a_file_can_be_its_own_output(lwo, write):
    path = write("mine.lwo", "A ⊑ B\nB ⊑ C\nA ⊑ C\n")
    path.chmod(0o640)
    assert lwo("minimize", path, "-o", path) == (0, "", "")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("A ⊑ B\nB ⊑ C\n", 0o640)


def test_no_hash_seed_changes_a_byte():
    for arguments in (["union", APO, EXAMPLES / "pmg.lwo", "--to", "owl"], ["graph", APO]):
        results = [process(*arguments, PYTHONHASHSEED=seed) for seed in "123"]
        assert results[0].stdout and len({(r.stdout, r.stderr) for r in results}) == 1


def test_a_terminal_without_the_symbols_gets_ascii():
    result = process("explain", APO, "Label <= not Person", PYTHONIOENCODING="ascii")
    assert b"`- foaf:Organization <= not foaf:Person" in result.stdout


def test_colour_is_for_terminals_that_want_it():
    arguments = ("implies", APO, "Label <= Agent")
    assert b"\x1b[" in terminal(*arguments).read()
    assert b"\x1b[" not in terminal(*arguments, NO_COLOR="1").read()
    assert b"\x1b[" not in process(*arguments).stdout


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*LWO, "rules"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


def test_long_work_shows_progress_and_stops_at_ctrl_c(write, engine):
    # Every class has a shortcut, so this would take far longer than the test waits.
    ladder = "".join(f"C{i} ⊑ C{i + 1}\nC{i} ⊑ C{i + 2}\nC{i} ⊑ D{i % 7}\n" for i in range(12_000))
    output = write("out.lwo", "precious")
    other = write("other.lwo", ladder.replace("⊑ C", "⊑ ¬E").replace("C1", "F1") + "C1 ⊑ C0\n")
    child = terminal("intersect", write("in.lwo", ladder), other, "-o", output, "--engine", engine)
    child.expect(r"\d s  reasoning")
    child.kill(signal.SIGINT)
    assert b"Traceback" not in child.read()
    assert (child.wait(), output.read_text()) == (130, "precious")


def test_a_small_job_imports_nothing_heavy():
    script = f"""import sys; from lwo_logic.cli import Console, run
run(["minimize", {str(APO)!r}], Console())
print(*sys.modules, file=sys.stderr)"""
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr
    heavy = {"duckdb", "networkx", "flask", "prompt_toolkit", "pygraphviz", "pyoxigraph"}
    assert "pyDatalog" in loaded.split() and heavy.isdisjoint(loaded.split())
