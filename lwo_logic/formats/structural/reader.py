"""Functional syntax, OWL/XML and Manchester syntax: three spellings of one structure."""

from ...errors import LwoError, TextError
from .. import entities
from ..contents import File
from ..nesting import check_depth
from .building import Builder
from .forms import Misfit
from .tokens import Tokens, Unexpected

_SKIPPED = r'"(?:[^"\\]++|\\.)*+"|<[^<>\s]*+>|#[^\n]*+'


def parse_structural(text: str, syntax: str, file: str, builder: Builder | None = None) -> File:
    builder, tokens = builder or Builder(file), Tokens()
    if "\n" not in text:
        text = text.replace("\r", "\n")
    try:
        if syntax == "OWL/XML":
            from .owlxml_reader import read_owlxml

            read_owlxml(entities.plain(text, file), file, builder, tokens)
        elif syntax == "functional syntax":
            from .functional_reader import read_functional

            read_functional(text, builder, tokens)
        else:
            check_depth(text, r"\(", r"\)", _SKIPPED, file)
            from .manchester_reader import read_manchester

            read_manchester(text, builder, tokens)
    except Unexpected as error:
        wanted, at = error.args
        word = text[at : at + 30].split()[:1]
        found, at = (repr(*word), at) if word else ("the end of the file", len(text.rstrip()))
        cause = f"bad {syntax}: expected {wanted}, but found {found}"
        start = text.rfind("\n", 0, at) + 1
        line = text[start : at + 200].partition("\n")[0]
        raise TextError(cause, file, text.count("\n", 0, at) + 1, at - start + 1, line) from None
    except Misfit as misfit:
        cause, line = misfit.args
        raise LwoError(f"{file}:{line}: bad {syntax}: {cause}") from None
    return builder.file(tokens.prefixes)
