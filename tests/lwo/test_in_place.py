"""rename, deprecate and reduce onto their own input, and save at the prompt."""

import codecs
import shlex

import pytest
from helpers import text as lines_of
from hypothesis import assume, given
from hypothesis import strategies as st
from texts import MARKS, comments, has_one_kind_of_line_end, texts

from lwo_logic import LwoError, deprecate, load, parse, reduce, rename, show
from lwo_logic.model.inclusions import ordered

NEW_NAMES = ["New", "new", "a.b", "a.B", "x:New", "<e:f>", ":top", "functional", "part", "A", "p"]


@pytest.mark.parametrize(
    ("command", "before", "after"),
    [
        (
            "rename --map B=C",
            '# B stays; class B "B"  # B; A  <=  B;   D ⊑ ∃p.B; expect yes A <= B',
            '# B stays; class C "B"  # B; A  <=  C;   D ⊑ ∃p.C; expect yes A <= C',
        ),
        ("rename --map A=B,B=A", "A ⊑ B; B ⊑ C", "B ⊑ A; A ⊑ C"),
        ("rename --map B=b", "A ⊑ ∃p.B  # why", "A ⊑ ∃p. b  # why"),
        ("rename --map A=B", 'class A "a"; class B "b"', 'class B "b"; class B "b"'),
        (
            "reduce",
            "# top; C <= D; B <= C  # one; B <= D  # two",
            "# top; C <= D; B <= C  # one; # two",
        ),
        ("reduce", "A ⊑ B; B ⊑ C; A ⊑ B; D,A,  E ⊑  C # x", "A ⊑ B; B ⊑ C; D, E ⊑  C # x"),
        (
            "reduce",
            "A ⊑ B; disjoint A, B2, C; disjoint B, C",
            "A ⊑ B; disjoint A, B2; disjoint B2, C; disjoint B, C",
        ),
        ("deprecate 'A <= some p'", "A <= (1..30 p)  # few", "A <= (<= 30 p)  # few"),
        ("deprecate 'B <= A'", "A ≡ B  # same", "A ⊑ B  # same"),
        ("deprecate 'A <= B'", "A ⊑ B  # gone; C ⊑ A", "# gone; C ⊑ A; class B"),
        (
            "deprecate 'some p^- <= B'",
            'property p "p"  domain A range B functional  # x; B ⊑ C',
            'property p "p"  domain A functional  # x; B ⊑ C',
        ),
        (
            "deprecate 'p <= p^-'",
            "property p symmetric, q transitive  # x",
            "property q transitive  # x; property p",
        ),
        ("deprecate 'A <= some p'", "class A; A ⊑ ∃p; p ⊑ q", "class A; p ⊑ q; property p, q"),
    ],
)
def test_an_edit_in_place_changes_only_its_lines(lwo, write, command, before, after):
    path, (name, *rest) = write("m.lwo", lines_of(before)), shlex.split(command)
    assert lwo(name, "m.lwo", *rest, "-o", "./m.lwo").status == 0
    assert path.read_text("utf-8") == lines_of(after)


def test_output_to_another_file_is_sorted_and_plain(lwo, write, tmp_path):
    write("m.lwo", "# why\nC, B <= A\n")
    lwo("reduce", "m.lwo", "-o", "n.lwo")
    assert (tmp_path / "n.lwo").read_text("utf-8") == "B ⊑ A\nC ⊑ A\n" == lwo("reduce", "m.lwo").out


def test_another_operation_tells_what_it_overwrites(lwo, write):
    path = write("m.lwo", "# why\nB <= A\nexpect yes B <= A\n")
    status, _, err = lwo("minimize", "m.lwo", "-o", "m.lwo")
    assert (status, path.read_text("utf-8")) == (0, "B ⊑ A\n")
    assert "comments and expect lines are not kept" in err


def test_a_rename_never_changes_what_a_test_asks(lwo, write):
    path = write("m.lwo", text := lines_of("prefix x: <a:x/>; A ⊑ x:B; class C; expect no C ⊑ B"))
    status, _, err = lwo("rename", "m.lwo", "--map", "A=<http://lwo.invalid/terms#B>", "-o", path)
    assert (status, path.read_text("utf-8")) == (2, text) and "another term" in err


def test_a_large_group_of_disjoint_classes(lwo, write):
    members = ", ".join(f"C{i}" for i in range(2, 202))
    path = write("m.lwo", f"disjoint C0, C1, {members}  # all\nC1 <= not C0\n")
    lwo("rename", "m.lwo", "--map", "C0=Z", "-o", "m.lwo")
    assert path.read_text() == f"disjoint Z, C1, {members}  # all\nC1 <= not Z\n"
    lwo("deprecate", "m.lwo", "Z <= not C1", "--as-stated", "-o", "m.lwo")
    assert path.read_text() == f"disjoint Z, {members}  # all\ndisjoint C1, {members}\n"


def test_a_mapping_brings_its_prefix(lwo, write):
    path = write("m.lwo", "# title\nA ⊑ B\n")
    head = "#curie_map:\n#  ex: http://example.org/\nsubject_id\tpredicate_id\tobject_id\n"
    write("map.sssom.tsv", head + "http://lwo.invalid/terms#B\tskos:exactMatch\tex:C\n")
    assert lwo("rename", "m.lwo", "--map", "map.sssom.tsv", "-o", "m.lwo").status == 0
    assert path.read_text("utf-8") == "# title\nprefix ex: <http://example.org/>\nA ⊑ ex:C\n"


def test_an_import_is_neither_copied_nor_changed(lwo, write):
    base = write("base.lwo", "B ⊑ C\nC ≡ D\nE ⊑ D\nproperty p\n")
    path = write("m.lwo", 'import "base.lwo"  # x\nA ⊑ B\nA ⊑ C\nq ⊑ p\nF ⊑ A\n')
    for command in (["rename", "--map", "B=X"], ["deprecate", "B <= C"]):
        status, _, err = lwo(command[0], "m.lwo", *command[1:], "-o", "m.lwo")
        assert status == 2 and "its import base.lwo" in err
    lwo("reduce", "m.lwo", "-o", "m.lwo")
    lwo("rename", "m.lwo", "--map", "q=r", "-o", "m.lwo")
    lwo("deprecate", "m.lwo", "F <= A", "-o", "m.lwo")
    assert path.read_text("utf-8") == 'import "base.lwo"  # x\nA ⊑ B\nr ⊑ p\nclass F\n'
    assert base.read_text("utf-8") == "B ⊑ C\nC ≡ D\nE ⊑ D\nproperty p\n"


def test_the_prefixes_of_an_import_are_not_copied_needlessly(lwo, write):
    write("base.lwo", "prefix x: <a:x/>\nclass x:B\n")
    path = write("m.lwo", 'import "base.lwo"\nprefix a: <a:>\nA ⊑ <a:x/B>\n')
    lwo("rename", "m.lwo", "--map", "A=C", "-o", "m.lwo")
    assert path.read_text("utf-8") == 'import "base.lwo"\nprefix a: <a:>\nC ⊑ <a:x/B>\n'


def test_save_at_the_prompt(lwo, write):
    path = write("m.lwo", '# title\r\nclass A "a"\r\nB <= A  # one\r\nC <= A  # two')
    script = 'retract B <= A; save; undo; retract C <= A; add disjoint B, C; add class A "b"; '
    script += "add prefix ex: <a:b/>; add ex:D <= some p. A; m = rename[B=Bee](m); save m.lwo"
    status, _, err = lwo("repl", "m.lwo", stdin=lines_of(script))
    assert (status, err) == (0, "")
    assert path.read_bytes().decode().split("\r\n") == [
        *("# title", "prefix ex: <a:b/>", 'class A "b"', "Bee <= A  # one", "# two"),
        *("ex:D <= some p. A", "Bee <= not C", ""),
    ]


@given(texts(), MARKS, st.sampled_from(["rename", "deprecate", "reduce"]), st.data())
def test_every_comment_and_the_right_meaning_stay(lwo, write, text, mark, command, data):
    before = parse(text)
    assume(before.constraints)
    if command == "rename":
        old = data.draw(st.sampled_from(sorted(before.terms)))
        new = data.draw(st.sampled_from(NEW_NAMES))
        arguments = ["--map", f"<{old}>={new}"]
        try:
            right = rename(before, {f"<{old}>": new})
        except LwoError:
            assume(False)
    elif command == "deprecate":
        unwanted = data.draw(st.sampled_from(ordered(before.constraints)))
        as_stated = data.draw(st.booleans())
        arguments = [show(unwanted, before), *["--as-stated"] * as_stated]
        right = deprecate(before, arguments[:1], as_stated=as_stated)
    else:
        arguments, right = [], reduce(before)
    path = write("m.lwo", mark + text.encode())
    assert lwo(command, "m.lwo", *arguments, "-o", "m.lwo").status == 0
    edited, after = path.read_bytes().decode("utf-8-sig"), load(path)
    assert comments(edited) == comments(text)
    assert (after, after.labels, after.data_properties) == (
        right,
        right.labels,
        right.data_properties,
    )
    assert [set(t.query) for t in after.text.expectations] == [
        set(t.query) for t in right.text.expectations
    ]
    assert path.read_bytes().startswith(codecs.BOM_UTF8) == bool(mark)
    assert has_one_kind_of_line_end(edited, like=text)
    if command != "rename":
        stated = [(c, a.line) for c in before.constraints for a in before.sources_of(c)]
        touched = {line for c, line in stated if c not in right.constraints}
        touched |= {
            a.line
            for c in before.constraints
            for a in before.sources_of(c)[1:]
            if command == "reduce"
        }
        rest = iter(edited.replace("\r", "").split("\n"))
        for number, line in enumerate(text.replace("\r", "").split("\n"), 1):
            assert number in touched or line in rest
