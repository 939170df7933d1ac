"""The import lines of .lwo."""

import pytest
from helpers import TURTLE, text

from lwo_logic import LwoError, Reasoner, check, load, parse
from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench


def test_an_import_is_relative_to_the_file_that_has_it(lwo, write):
    write("lib/top.ttl", TURTLE + ":C rdfs:subClassOf :D .")
    write("lib/mid.lwo", text('import "top.ttl"; prefix x: <http://example.org/>; B ⊑ x:C'))
    write("app/m.lwo", text('A ⊑ B; import "../lib/mid.lwo"; import "../lib/top.ttl"'))
    status, out, err = lwo("explain", "app/m.lwo", "A <= D")
    assert (status, err) == (0, "") and "lib/mid.lwo:3" in out and "lib/top.ttl" in out
    assert lwo("convert", "app/m.lwo", "-o", "lib/all.ttl").status == 0
    assert load("lib/all.ttl") == load("app/m.lwo")


def test_an_import_says_what_is_a_property_and_what_a_class(write):
    write("base.lwo", text("property has; class part"))
    reasoner = Reasoner(load(write("m.lwo", text('owns ⊑ has; A ⊑ ∃owns.part; import "base.lwo"'))))
    assert reasoner.implies("A ⊑ ∃has. part")
    with pytest.raises(LwoError, match=r"m\.lwo:2:6: part is a class \(in an import\)"):
        load(write("m.lwo", text('import "base.lwo"; A ⊑ ∃part')))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('import "none.lwo"', 'm.lwo:2:8: cannot import "none.lwo": there is no file none.lwo'),
        ('import "."', "there is no file"),
        (f'import "{"x" * 5000}"', "there is no file"),
        ('import "a\\u0000b"', "that is no path"),
        ('import "http://example.org/o.owl"', "nothing is fetched"),
        ('import "./m.lwo"', "circular: m.lwo imports m.lwo"),
        (
            'import "a.lwo"',
            "circular: m.lwo imports a.lwo imports b.lwo imports m.lwo",
        ),
        ('import "bad.lwo"', "bad.lwo:2:4: expected a description"),
        ('import "empty.lwo"', "m.lwo:2:8: empty.lwo: the file is empty"),
        ('import "x.lwo"; A ⊑ x:B', "add a line: prefix x: <a:x/>"),
    ],
    ids=lambda value: value[:20],
)
def test_an_import_that_fails(lwo, write, line, message):
    for name, content in {"a": 'import "b.lwo"', "b": 'import "m.lwo"', "empty": ""}.items():
        write(f"{name}.lwo", content)
    write("bad.lwo", "B ⊑ C\nB ⊑")
    write("x.lwo", "prefix x: <a:x/>")
    write("m.lwo", text(f"class A; {line}; expect no A ⊑ A"))
    status, _, err = lwo("check", "m.lwo")
    assert (status, err.count("error: ")) == (2, 1) and message in err


def test_an_import_with_too_many_errors_says_so(lwo, write):
    write("bad.lwo", "A ⊑\n" * 30)
    err = lwo("check", write("m.lwo", 'import "bad.lwo"')).err
    assert err.count("bad.lwo:") == 20 and "only the first 20" in err


def test_many_paths_to_one_file_and_too_long_a_path(write):
    for i in range(60):
        path = write(f"{i}.lwo", f"C{i} ⊑ C{i + 1}\n" + f'import "{i - 1}.lwo"\n' * 2 * bool(i))
    assert len(load(path.with_name("50.lwo")).constraints) == 51
    with pytest.raises(LwoError, match="nest 50 deep"):
        load(path)


def test_check_reports_on_the_file_and_not_on_its_imports(write):
    write("base.lwo", text("prefix : <a:b/>; A ⊑ B; B ⊑ C; A ⊑ C; expect no C ⊑ A"))
    lines = 'import "base.lwo"; prefix x: <a:b/>; x:C ⊑ x:A; x:A ⊑ x:B; D ⊑ B; expect yes D ⊑ D'
    findings = check(load(write("m.lwo", text(lines))))
    assert (findings.failed, findings.redundant) == ((), ())
    assert [(remark.line, remark.meant) for remark in findings.warnings] == [(4, ""), (5, "a:b/B")]


def test_an_import_that_is_not_looked_for_makes_a_no_inexact(lwo, write):
    write("base.lwo", "B ⊑ C")
    lines = text('import "base.lwo"; A ⊑ B; expect yes A ⊑ C')
    write("m.lwo", lines)
    assert lwo("check", "m.lwo")[::2] == (0, "")
    for arguments in (["m.lwo", "--no-imports"], ["-"]):
        status, _, err = lwo("implies", *arguments, "B <= A", stdin=lines)
        assert status == 1 and 'not looked for: "base.lwo"' in err and "cannot tell" in err
        assert "1 expect line left out" in err
    assert lwo("check", "m.lwo", "--no-imports", "--strict").status == 2
    assert len(parse(lines).classes) == 2


def test_the_workbench_never_reads_the_disk(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = f'import "{write("private.lwo", "class Private")}"\nimport "private.lwo"\nclass A'
    client = create_app(bench := Bench()).test_client()
    typed = client.post("/api/texts", json={"sheet": 0, "text": lines})
    bench.upload(str(tmp_path / "m.lwo"), lines.encode())
    assert typed.status_code == 200 and "2 imports not looked for" in typed.text
    assert [len(sheet.ontology.terms) for sheet in bench.sheets.values()] == [1, 1]
