"""The lines of annotations: under their own tags where they fit, and else as property_value."""

import re

from ...model.iris import LABEL, OIO, XSD
from ...model.literals import FALSE, TRUE, is_literal, literal_parts
from ...model.structure import is_iri
from . import tags
from .axioms import FLAGS
from .lines import ONCE, PLACES, TagLine, is_reference, plain, quoted, reference
from .naming import Naming, is_short, is_token
from .notes import RETYPED, NoTag, Notes, text_of

_SCOPE_OF = {iri: scope for scope, iri in tags.SCOPES.items()}
_OWN = """is_anonymous builtin is_cyclic is_metadata_tag is_class_level disjoint_over domain range
    date saved-by auto-generated-by default-namespace"""
_TAG_OF = {
    **{OIO + tag: tag for tag in (*_OWN.split(), *(f"is_{flag}" for flag in FLAGS))},
    **{OIO + tag: tag for tag in PLACES[""] if tag.startswith("treat-")},
    **{iri: tag for tag, iri in tags.TAGS.items()},
    **dict.fromkeys(_SCOPE_OF, "synonym"),
}
_ANY_TYPE = ("created_by", "creation_date")  # OBO tools look for these, whatever their type was
# Tags that are no free text; a parser refuses the whole file over a value of another shape.
_SHAPES = {
    "date": r"[0-3][0-9]:[01][0-9]:[0-9]{4} [0-2][0-9]:[0-5][0-9]",
    **dict.fromkeys(("namespace", "default-namespace", "alt_id", "creation_date"), r"\S+"),
    **dict.fromkeys(("domain", "range", "disjoint_over"), r"\S+"),
}
# OWL 2 has no other datatypes of XML Schema, and ROBOT refuses a file with one on such a line.
_DATATYPES = """string normalizedString token language Name NCName NMTOKEN anyURI boolean decimal
    double float integer long int short byte nonNegativeInteger nonPositiveInteger positiveInteger
    negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte hexBinary base64Binary
    dateTime dateTimeStamp"""
_KNOWN = {XSD + name for name in _DATATYPES.split()}


def preference(value: str) -> int:
    """0 for a plain string, 1 for English, 2 for another language, and 3 for anything else."""
    if not is_literal(value) or value[-1] == ">":
        return 3
    language = "" if value[-1] == '"' else value.rpartition("@")[2]
    return 2 if language.partition("-")[0] not in ("", "en") else int(bool(language))


def tag_of(kind: str, predicate: str, value: str, is_metadata: bool) -> str | None:
    """The tag that gives this very annotation in this kind of stanza."""
    tag = "remark" if predicate == tags.COMMENT and not kind else _TAG_OF.get(predicate)
    if tag is None or tag not in PLACES[kind]:
        return None
    if tag.startswith("is_") or tag == "builtin":
        # Of a relation, some flags are axioms when true, and one would make it no relation.
        is_axiom = not is_metadata and (tag[3:] in FLAGS or tag == "is_metadata_tag")
        return tag if value == FALSE or (value == TRUE and not is_axiom) else None
    if tag in tags.LINKING:
        return tag if is_iri(value) or (tag != "subset" and is_short(text_of(value))) else None
    is_typed = tag in _ANY_TYPE and (is_iri(value) or is_literal(value))
    if preference(value) > (2 if tag in ONCE else 1) and not is_typed:
        return None
    if tag == "synonym" or tag in tags.QUOTING:
        return tag
    text = text_of(value)
    if tag in ("domain", "range") and not is_metadata:
        return None
    if tag in _SHAPES:
        return tag if re.fullmatch(_SHAPES[tag], text) and is_token(text.replace(" ", "")) else None
    return tag if is_reference(text if tag == "xref" else text.strip()) else None


def tagged(tag: str, predicate: str, value: str, notes: Notes, naming: Naming) -> TagLine:
    if value in (TRUE, FALSE) and tag not in _ANY_TYPE:
        return TagLine(tag, (), text_of(value) + notes.qualifiers())
    if tag in tags.LINKING and is_iri(value):
        return TagLine(tag, (name := notes.id(value),), name + notes.qualifiers())
    text = notes.text(value)
    key: tuple[str, ...] = (text,)
    if tag == "synonym":
        types = notes.take(tags.SYNONYM_TYPE, lambda t: naming.id(t) not in (None, *tags.SCOPES), 1)
        key = (text, _SCOPE_OF[predicate])
        words = [quoted(text), key[1], *map(notes.id, types), notes.references()]
    elif tag in tags.QUOTING:
        words = [quoted(text), notes.references()]
    elif tag == "xref":
        labels = notes.take(LABEL, lambda label: preference(label) < 3, 1)
        words = [reference(text), *(quoted(notes.text(label)) for label in labels)]
    else:
        words = [plain(text.rstrip())]
        notes.lost += ["space at the end of a value"] * (text != text.rstrip())
        if tag == "comment" and not text.count('"') % 2:  # an open quote would hide qualifiers
            words = [re.sub(r"\\(.)", lambda c: c[c[1] == '"'], words[0])]
        notes.lost += [RETYPED] * (tag in tags.LINKING)
    return TagLine(tag, key, " ".join(words) + notes.qualifiers())


def property_value(predicate: str, value: str, notes: Notes, must_fit: bool = False) -> TagLine:
    """Unless it must fit, a value that would lose its language or type is left to owl-axioms."""
    name = notes.id(predicate)
    if not is_literal(value):
        key = (name, notes.id(value))
        return TagLine("property_value", key, " ".join(key) + notes.qualifiers())
    text, _, datatype = literal_parts(value)
    if datatype not in _KNOWN:
        if preference(value) > 1 and not must_fit:
            raise NoTag
        text, datatype = notes.text(value), XSD + "string"
    written = f"{name} {quoted(text)} xsd:{str(datatype).removeprefix(XSD)}"
    return TagLine("property_value", (name, text), written + notes.qualifiers())
