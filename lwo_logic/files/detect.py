"""Tells a file's syntax from its content, since a .owl file can be in any of them."""

import re
from pathlib import PurePath

from ..errors import LwoError
from .disk import decoded, unzipped

_HEAD = 200_000
_NODE = r"(?:<[^<>\s]*>|_:\S+)"
_SIGNS = (
    ("JSON-LD", r"\{(?!.*(?:[⊑≡]|<=|==|\}\s*\())|\{\s*\"[^\"]*\"\s*:|\[\s*(?:\{|\]\s*\Z)"),
    ("functional syntax", r"(?:Prefix|Ontology)\s*\((?![≥≤]|[<>]=)"),
    ("Manchester syntax", r"(?:Prefix|Ontology|Class|(?:Object|Data|Annotation)Property):\s"),
    ("OBO", r"(?:!.*\s+)*(?:\[(?:Term|Typedef|Instance)\]|[a-z_-]+-version:|ontology:\s)"),
    ("Turtle", r"@(?:prefix|base)\b|(?i:base)\s*<[^=]"),
)
_XML = r"""<(?:\?xml|!DOCTYPE|!--|[\w.:-]+\s+[\w.:-]+\s*=\s*["']|(?:rdf:RDF|html|Ontology)\s*/?>)"""


def text_of(data: bytes, file: str) -> str:
    data = unzipped(data, file)
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data)
    encoding = declared[1].decode() if declared else None
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    return decoded(data, file, None if encoding and "16" in encoding else encoding)


def syntax_of(text: str, file: str) -> str:
    head = text[:_HEAD].lstrip()
    if re.match(_XML, head):
        body = re.sub(r"(?s)<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>", "", head)
        root = re.search(r"<(?:[\w.-]+:)?([\w.-]+)([^>]*)>", body)
        if root and root[1].lower() == "html":
            raise LwoError(f"{file}: this is a web page; download the ontology's raw file")
        if root and root[1] == "Ontology" and not re.search(r":(about|ID)\s*=", root[2]):
            return "OWL/XML"
        return "RDF/XML"
    lines = [line.strip() for line in head.replace("\r", "\n").split("\n")]
    lines = [line for line in lines if line and not line.startswith("#")]
    start = "\n".join(lines[:50]) + "\n"
    for syntax, sign in _SIGNS:
        if re.match(sign, start):
            return syntax
    # .lwo and Turtle can start with the same prefix lines, so look at what follows them.
    first = next((line for line in lines if not re.match(r"(?i)prefix\s", line)), "")
    bare = re.sub(r'<(?!=)[^<>\s]*>|"(?:[^"\\]|\\.)*"?|\s#.*', " x ", first)
    if re.match(r"(class|property)\s", first) or re.search("[⊑≡]|<=|==", bare):
        return "lwo"
    if re.match(rf"{_NODE}\s*<[^<>\s]*>\s*\S.*\.\s*(#.*)?$", first) and first == lines[0]:
        return (
            "N-Quads"
            if re.search(rf'{_NODE}\s*{_NODE}\s*(?:{_NODE}|".*"\S*)\s+{_NODE}\s*\.', head)
            else "Turtle"
        )
    suffix = PurePath(file.lower().removesuffix(".gz")).suffix
    if suffix == ".obo" or re.search(r"(?m)^\[Term\]", head):
        return "OBO"
    is_triple = re.match(r"[<\[(]|[\w.-]*:|@|(?i:base)\s", first) and re.search(
        r"(?m)[.;]\s*$", start
    )
    return "Turtle" if suffix != ".lwo" and (is_triple or suffix in (".ttl", ".nt")) else "lwo"
