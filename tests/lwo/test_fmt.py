import codecs
import gzip
import re

import pytest
from helpers import EXAMPLES
from hypothesis import given
from hypothesis import strategies as st
from related import related_cases
from texts import MARKS, comments, has_one_kind_of_line_end, meaning, texts

from lwo_logic import load, parse, show
from lwo_logic.formats.lwo.tidy import tidied

UNTIDY = """

  # A title
prefix   ex:<http://example.org/>
class A"a  # label" ,B   # one
ex:Long⊑ ¬ ∃ p ⁻ # two



A⊑( 1 .. 30 p)⊓∃p .B
property  p domain A  inverse   functional
B <= some p. A
"""
TIDY = """\
# A title
prefix ex: <http://example.org/>
class A "a  # label", B  # one
ex:Long ⊑ ¬∃p⁻           # two

A ⊑ (1..30 p) ⊓ ∃p. B
property p domain A inverse functional
B ⊑ ∃p. A
"""


def test_a_file_is_tidied_in_place(lwo, write):
    path = write("m.lwo", UNTIDY)
    assert lwo("fmt", "m.lwo", "--check") == (1, "m.lwo is not tidy\n", "")
    assert path.read_text("utf-8") == UNTIDY
    assert lwo("fmt", "m.lwo") == (0, "", "")
    assert path.read_text("utf-8") == TIDY
    assert lwo("fmt", "--check", "m.lwo") == (0, "", "")


@pytest.mark.parametrize(
    ("arguments", "text", "tidy"),
    [
        ("fmt -", "A<=(>=2 p^-)", "A <= (>= 2 p^-)"),
        ("fmt -", "A⊑(≤ 2 p) # <= <= <=", "A ⊑ (≤2 p)  # <= <= <="),
        ("fmt - --ascii", "∃p.⊤⊓A⊑(≤2 p⁻)", "some p. top and A <= (<= 2 p^-)"),
        ("--ascii fmt -", "p∘q⊑r", "p o q <= r"),
        ("fmt - --symbols", "and and o == some p. (A and bottom)", "and ⊓ o ≡ ∃p.(A ⊓ ⊥)"),
        ("fmt - --symbols", "A <= some has.part and some has. x", "A ⊑ ∃has.part ⊓ ∃has. x"),
    ],
)
def test_the_spelling_stays_unless_told_otherwise(lwo, arguments, text, tidy):
    assert lwo(*arguments.split(), stdin=text) == (0, tidy + "\n", "")


def test_a_bad_file_is_left_alone_and_the_others_are_done(lwo, write):
    bad, turtle = write("bad.lwo", "A⊑B\nA ⊑\n"), write("o.ttl", "@prefix : <a:b> .\n")
    good = write("good.lwo.gz", gzip.compress("A⊑B".encode("utf-16")))
    status, _, err = lwo("fmt", "bad.lwo", "o.ttl", "none.lwo", "good.lwo.gz")
    assert status == 2 and err.count("error: ") == 3 and "bad.lwo:2:4" in err
    assert (bad.read_text("utf-8"), turtle.read_text()) == ("A⊑B\nA ⊑\n", "@prefix : <a:b> .\n")
    assert gzip.decompress(good.read_bytes()) == "A ⊑ B\n".encode("utf-16")


@given(texts(), MARKS, st.sampled_from([[], ["--ascii"], ["--symbols"]]))
def test_every_comment_and_the_meaning_stay(lwo, write, text, mark, options):
    path = write("m.lwo", mark + text.encode())
    assert lwo("fmt", "m.lwo", *options).status == 0
    tidy = path.read_bytes().decode("utf-8-sig")
    assert comments(tidy) == comments(text)
    assert meaning(load(path)) == meaning(parse(text))
    assert path.read_bytes().startswith(codecs.BOM_UTF8) == bool(mark)
    assert has_one_kind_of_line_end(tidy, like=text)
    assert lwo("fmt", "--check", "m.lwo").status == 0
    if options == ["--ascii"]:
        assert not re.search("(?m)^[^#]*?[⊑≡¬∃≥≤⁻⊓∘⊥]", tidy.replace("\r", ""))


@given(related_cases("mixed"), st.booleans())
def test_what_the_operations_write_is_tidy(case, ascii):
    text = show(parse(case.text), ascii=ascii) + "\n"
    assert tidied(text) == text


def test_the_examples_are_tidy(lwo):
    assert lwo("fmt", "--check", *EXAMPLES.glob("*.lwo")) == (0, "", "")
