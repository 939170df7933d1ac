"""What Windows does otherwise, simulated."""

import mimetypes
import os
import subprocess

from helpers import EXAMPLES, LWO

from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench


def test_a_script_has_its_type_whatever_the_registry_says(monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    client = create_app(Bench()).test_client()
    types = [client.get(path).mimetype for path in ("/", "/static/main.js", "/static/style.css")]
    assert types == ["text/html", "text/javascript", "text/css"]


def test_a_file_does_not_depend_on_the_code_page_of_the_console(lwo, tmp_path):
    command = ["convert", EXAMPLES / "apo.lwo", "-o"]
    lwo(*command, "utf.lwo")
    subprocess.run([*LWO, *command, "cp.lwo"], env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    lwo("--ascii", *command, "ascii.lwo")
    utf, cp, ascii = ((tmp_path / f"{name}.lwo").read_bytes() for name in ("utf", "cp", "ascii"))
    assert utf == cp and not utf.isascii() and ascii.isascii()


def test_a_pattern_is_expanded_where_the_shell_leaves_it(lwo, write):
    write("in/a.lwo", "A <= B"), write("in/b.lwo", "B <= C"), write("in/c.txt", "no")
    assert lwo("union", "in/*.lwo").out == "A ⊑ B\nB ⊑ C\n"
    assert lwo("diff", "in/?.lwo").status == 1
    assert "*.ttl: cannot be read" in lwo("union", "*.ttl").err
