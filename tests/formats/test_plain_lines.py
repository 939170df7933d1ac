"""The fast path for OBO's annotations gives what the general reader does."""

from hypothesis import given, settings
from hypothesis import strategies as st

from lwo_logic.formats.obo.annotations import Plain, annotations
from lwo_logic.formats.obo.values import Identifiers

TAGS = "id name xref comment alt_id creation_date namespace subset is_obsolete def synonym"
words = st.sampled_from([*' "\\![]{}, é\t\xa0\x7f', "a b", "X:1", "EXACT", "true", "part_of"])
texts = st.lists(words, max_size=4).map("".join)
scopes = st.sampled_from(["", " EXACT", " NARROW", " odd", " EXACT type"])
values = texts.map(" {}".format) | st.builds(' "{}"{} [{}]'.format, texts, scopes, texts)


@settings(max_examples=settings().max_examples * 10)
@given(st.sampled_from(TAGS.split()), values)
def test_a_plain_line(tag, raw):
    ids = Identifiers("x", {})
    ids.shorthands["part_of"] = "BFO:0000050"
    if said := Plain(ids).read(tag, raw):
        assert annotations("s", [(tag, raw)], ids) == {("s", *said[:2]): said[2]}


def test_the_usual_lines_are_plain():
    plain = Plain(Identifiers("x", {}))
    assert plain.read("def", ' "A part." [X:1, X:2]') and plain.read("synonym", ' "a" EXACT []')
