"""OWL/XML, functional and Manchester syntax, which py-horned-owl turns into RDF."""

import re
from typing import Any

from ..errors import LwoError, TextError
from ..model.iris import BARE, OWL, STANDARD
from . import xml
from .nesting import check_depth
from .rdf import Parsed, Triples, parse_bytes
from .terms import REIFIED, TYPE

_CODES = {"OWL/XML": "owx", "functional syntax": "ofn", "Manchester syntax": "omn"}
_STAND_IN = "urn:lwo:disjoint:"
_SKIPPED = r'"(?:[^"\\]+|\\.)*+"|<[^<>\s]*>|#[^\n]*'


def parse_structural(text: str, syntax: str, file: str) -> Parsed:
    import pyhornedowl

    if syntax == "OWL/XML":
        text, prefixes = _prepared_xml(text, file)
    else:
        check_depth(text, r"\(", r"\)", _SKIPPED, file)
        text, prefixes = _prepared(text, syntax)
    try:
        ontology = pyhornedowl.open_ontology_from_string(text, _CODES[syntax])  # type: ignore[arg-type]
        _set_aside_disjoint_classes(ontology)
        rdf = ontology.save_to_string("rdf")
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        raise _located(str(error), text, syntax, file) from None
    return Parsed(
        _with_disjoint_classes(parse_bytes(rdf.encode(), "RDF/XML", file).triples), prefixes
    )


def _set_aside_disjoint_classes(ontology: Any) -> None:
    """The library writes DisjointClasses(A B C) as RDF without the pair B, C. It keeps the whole
    list of a disjoint union, so each such axiom travels as one, under a stand-in class."""
    from pyhornedowl.model import IRI, Class, DisjointClasses, DisjointUnion

    for i, axiom in enumerate(ontology.get_axioms()):
        if isinstance(axiom.component, DisjointClasses) and len(axiom.component.first) > 2:
            ontology.remove_axiom(axiom.component)
            stand_in = Class(IRI.parse(f"{_STAND_IN}{i}"))
            ontology.add_axiom(DisjointUnion(stand_in, axiom.component.first), set(axiom.ann))


def _with_disjoint_classes(triples: Triples) -> Triples:
    found: Triples = {}
    for subject, pairs in triples.items():
        source = dict(pairs).get(REIFIED[0], "")
        if subject.startswith(_STAND_IN):
            pairs = [(TYPE, OWL + "AllDisjointClasses"), (OWL + "members", pairs[0][1])]
            subject = "_:" + subject
        elif source.startswith(_STAND_IN):
            subject, pairs = "_:" + source, [x for x in pairs if x[0] not in (*REIFIED, TYPE)]
        found.setdefault(subject, []).extend(pairs)
    return found


def _prepared(text: str, syntax: str) -> tuple[str, dict[str, str]]:
    """The standard prefixes need no declaration in OWL, but the library asks for one."""
    prefixes = dict(re.findall(r"Prefix\s*[(:]\s*([^\s:]*):\s*=?\s*<([^<>]*)>", text))
    form = "Prefix({}:=<{}>) " if syntax == "functional syntax" else "Prefix: {}: <{}> "
    missing = {name: ns for name, ns in {**STANDARD, "": BARE}.items() if name not in prefixes}
    return "".join(form.format(*prefix) for prefix in missing.items()) + "\n" + text, prefixes


def _prepared_xml(text: str, file: str) -> tuple[str, dict[str, str]]:
    data = xml.plain(text, file)
    text, root = data.decode(), xml.tree(data, file)
    check_depth(text, r"<[^/!?][^<>]*(?<!/)>", "</", r"<!--.*?-->|<!\[CDATA\[.*?\]\]>", file)
    prefixes = {p.get("name", ""): p.get("IRI", "") for p in root.iterfind("{*}Prefix")}
    short = [e.get("abbreviatedIRI") for e in root.iter()]
    short += [e.text for e in root.iterfind(".//{*}AbbreviatedIRI")]
    for name in filter(None, short):
        if (prefix := name.rpartition(":")[0].partition(":")[0].strip()) not in prefixes | STANDARD:
            raise LwoError(f"{file}: the prefix {prefix}: of {name} is not declared")
    missing = "".join(
        f'<Prefix name="{name}" IRI="{namespace}"/>'
        for name, namespace in STANDARD.items()
        if name not in prefixes
    )
    root_tag = r"""(?s)\A(?:<!--.*?-->|<\?.*?\?>|\s)*<(?:[^>"']|"[^"]*"|'[^']*')*(?<!/)>"""
    return re.sub(root_tag, lambda found: found[0] + missing, text, count=1), prefixes


def _located(message: str, text: str, syntax: str, file: str) -> LwoError:
    expected = re.search(r"positives: \[([^\]]+)\]", message)
    stated = re.search(r'"((?:[^"\\]|\\.)*)"', message)
    cause = f"expected {expected[1]}" if expected else stated[1] if stated else message
    position = re.search(r"Byte(?:Position|Span)\((\d+)", message)
    if not position:
        return LwoError(f"{file}: bad {syntax}: {cause}")
    before = text.encode()[: int(position[1])].decode(errors="ignore").split("\n")
    number = len(before) - (syntax != "OWL/XML")  # less the line of added prefixes
    line = text.split("\n")[len(before) - 1]
    return TextError(f"bad {syntax}: {cause}", file, number, len(before[-1]) + 1, line)
