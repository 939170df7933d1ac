"""The lines that a writer makes: their escapes, and the order in which ROBOT lists them."""

import re
from collections.abc import Iterable
from typing import NamedTuple


class TagLine(NamedTuple):
    tag: str
    key: tuple[str, ...]  # the values by which the lines of one tag are sorted
    text: str


_START = "is_anonymous name namespace alt_id def comment subset synonym xref"
_ORDERS = {
    "": """format-version data-version date saved-by auto-generated-by subsetdef synonymtypedef
        default-namespace namespace-id-rule idspace treat-xrefs-as-equivalent
        treat-xrefs-as-genus-differentia treat-xrefs-as-relationship treat-xrefs-as-is_a remark
        import ontology property_value owl-axioms treat-xrefs-as-has-subclass
        treat-xrefs-as-reverse-genus-differentia""",
    "Term": f"""{_START} builtin is_a intersection_of union_of equivalent_to disjoint_from
        relationship property_value is_obsolete replaced_by consider created_by creation_date""",
    "Typedef": f"""{_START} property_value domain range builtin holds_over_chain is_anti_symmetric
        is_cyclic is_reflexive is_symmetric is_asymmetric is_transitive is_functional
        is_inverse_functional is_a equivalent_to disjoint_from inverse_of transitive_over
        equivalent_to_chain disjoint_over relationship is_obsolete replaced_by consider created_by
        creation_date expand_assertion_to expand_expression_to is_metadata_tag is_class_level""",
    "Instance": f"""{_START} instance_of property_value relationship is_obsolete replaced_by
        consider created_by creation_date""",
}
# The tags of each kind of stanza, and of the header, with their places.
PLACES = {kind: {tag: i for i, tag in enumerate(tags.split())} for kind, tags in _ORDERS.items()}
# The specification also limits comment, created_by and creation_date, but releases repeat those.
_ONCE = """format-version date saved-by auto-generated-by default-namespace name def
    domain range intersection_of union_of"""
ONCE = {*_ONCE.split(), *(tag for tag in PLACES["Typedef"] if tag.startswith("is_"))} - {"is_a"}

_QUOTED = str.maketrans({"\\": r"\\", "\n": r"\n", '"': r"\""})
_PLAIN = _QUOTED | str.maketrans({sign: "\\" + sign for sign in "{}!"})
_REFERENCE = _PLAIN | str.maketrans({sign: "\\" + sign for sign in ",:[]"})


def quoted(text: str) -> str:
    return f'"{text.translate(_QUOTED)}"'


def plain(text: str) -> str:
    """Text without quotes around it. A reader skips white space at its start, unless escaped."""
    return re.sub(r"\A[^\S\r]", r"\\\g<0>", text.translate(_PLAIN))


def is_reference(text: str) -> bool:
    """Readers trim a cross-reference at both ends, escaped or not."""
    return bool(text) and text == text.strip()


def reference(text: str) -> str:
    return ":".join(part.translate(_REFERENCE) for part in text.split(":", 1))


def alphabetical(text: str) -> tuple[str, str]:
    return text.lower(), text


def listing(kind: str, lines: Iterable[TagLine]) -> str:
    places = PLACES[kind]
    ordered = sorted(
        set(lines), key=lambda line: (places[line.tag], [*map(alphabetical, line.key)], line.text)
    )
    return "".join(f"{line.tag}: {line.text}\n" for line in ordered)
