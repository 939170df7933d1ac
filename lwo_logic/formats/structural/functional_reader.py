"""Reads functional syntax, one axiom at a time.

It is all one shape, `Name(parts)`, and forms.py tells which parts each name takes. So a loop over
its tokens does what a grammar would, in a fraction of the time.
"""

import re

from ...model.descriptions import MAX_DEPTH
from ..nesting import TOO_DEEP
from .building import Builder
from .forms import Form, Misfit, Part, count
from .tokens import Tokens, Unexpected

_GAP = r"(?:\s++|\#[^\r\n]*+)*+"
_NAME = r'<[^<>\r\n]*+>|[^\s()<>"=@^\#:]*+:(?:[^\s()<>"=@^\#\\]++|\\.)*+'
_TOKEN = re.compile(
    rf"""(?x){_GAP}(?:
        (?P<closing>\)) | (?P<opening>[A-Za-z]*+){_GAP}\( | (?P<name>{_NAME})
        | (?P<literal>(?P<string>"(?s:[^"\\]++|\\.)*+")
            (?:{_GAP}(?:@(?P<language>[A-Za-z][\w-]*+)|\^\^{_GAP}(?P<datatype>{_NAME})))?)
        | (?P<number>[0-9]++) | (?P<equals>=) | (?P<end>\Z) | (?P<other>.))"""
)


def read_functional(text: str, builder: Builder, tokens: Tokens) -> None:
    stack: list[Form] = []
    parts: list[Part] = []  # of the innermost open form
    line, counted, is_done = 1, 0, False
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup or ""
        if kind == "opening":
            line += text.count("\n", counted, counted := token.end())
            if not stack and (is_done or token[kind] not in ("Prefix", "Ontology")):
                break
            if len(stack) > 2 * MAX_DEPTH:
                raise Misfit(TOO_DEEP, line)
            stack.append(Form(token[kind], parts := [], line))
        elif not stack:
            break
        elif kind == "closing":
            form = _closed(stack.pop())
            parts = stack[-1].parts if stack else []  # type: ignore[assignment]
            if not stack:
                is_done = form.name == "Ontology"
                _name(form, builder) if is_done else _declare(form, tokens)
            elif len(stack) == 1 and stack[0].name == "Ontology":
                if parts:
                    _name(stack[0], builder)
                    parts.clear()
                builder.add(form)
            else:
                parts.append(form)
        elif kind == "name":
            is_prefix = not parts and stack[-1].name == "Prefix"
            parts.append(token[kind] if is_prefix else tokens.name(token[kind], line))
        elif kind == "literal":
            parts.append(
                tokens.literal(token["string"], token["language"], token["datatype"], line)
            )
        elif kind == "number":
            parts.append(count(token[kind], line))
        elif kind != "equals" or stack[-1].name != "Prefix":
            break
    if stack or not is_done or kind != "end":
        wanted = "the end of the file" if is_done else "'Prefix(' or 'Ontology('"
        raise Unexpected(
            "a name, a literal or a parenthesis" if stack else wanted, token.start(kind)
        )


def _closed(form: Form) -> Form:
    if form.name != "DatatypeRestriction":
        return form
    parts, line = form.parts, form.line
    facets = (Form("FacetRestriction", parts[i : i + 2], line) for i in range(1, len(parts), 2))
    return form._replace(parts=[*parts[:1], *facets])


def _declare(form: Form, tokens: Tokens) -> None:
    match form.parts:
        case [str(name), str(iri)] if name.endswith(":") and iri[0] not in '"_':
            tokens.declare(name[:-1], iri)
        case _:
            raise Misfit("a prefix is declared as Prefix(name:=<IRI>)", form.line)


def _name(form: Form, builder: Builder) -> None:
    """What stands in the Ontology outside its axioms."""
    names = [part for part in form.parts if isinstance(part, str) and part[0] not in '"_']
    if names != form.parts or names[2:] or (names and builder.line):
        cause = "an Ontology has its IRI, its version, and then only axioms; but this one has"
        raise Misfit(f"{cause} {str(form.parts[-1])[:60]!r}", builder.line or form.line)
    if names:
        builder.name(*names)
