"""OWL/XML, functional and Manchester syntax, which py-horned-owl turns into RDF."""

import re
from html import escape
from typing import Any

from ...errors import LwoError, TextError
from ...model.iris import BARE, BASE, OWL, STANDARD
from .. import xml
from ..nesting import check_depth
from ..rdf.reader import Parsed, Triples, parse_bytes
from ..vocabulary import AXIOM_TYPES, REIFIED, REST, SWRL, TYPE, language_tag

_CODES = {"OWL/XML": "owx", "functional syntax": "ofn", "Manchester syntax": "omn"}
_STAND_IN = "urn:lwo:disjoint:"
_ATOMS = (TYPE, SWRL + "AtomList")
_SKIPPED = r'"(?:[^"\\]+|\\.)*+"|<[^<>\s]*>|#[^\n]*'
_LABEL = r"_:(?!bn\d+ )(\S+)"
_UNPARSED = r"<!--.*?-->|<!\[CDATA\[.*?\]\]>"
_NODE_ID = r"""(<[\w:]+\s+nodeID\s*=\s*)(["'])(.*?)\2"""
_LANGUAGE = r"""(<[\w:]+\s[^<>]*?xml:lang\s*=\s*)(["'])(.*?)\2"""
_RELATIVE = r"""(<[\w:]+\s+IRI\s*=\s*["']|<(?:\w+:)?IRI>\s*+)(?![a-zA-Z][\w+.-]*:|<!)"""


def parse_structural(text: str, syntax: str, file: str) -> Parsed:
    import pyhornedowl

    if syntax == "OWL/XML":
        text, prefixes = _prepared_xml(text, file)
    else:
        check_depth(text, r"\(", r"\)", _SKIPPED, file)
        text, prefixes = _prepared(text, syntax)
    try:
        ontology = pyhornedowl.open_ontology_from_string(text, _CODES[syntax])  # type: ignore[arg-type]
        _mend_long_axioms(ontology)
        # Not as RDF/XML, in which the library loses the list of an annotated axiom.
        rdf = ontology.save_to_string("nt")  # type: ignore[arg-type]
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        raise _located(str(error), text, syntax, file) from None
    triples = parse_bytes(_with_plain_labels(rdf).encode(), "Turtle", file).triples
    return Parsed(_mended(triples), prefixes)


def _mend_long_axioms(ontology: Any) -> None:
    """In RDF the library pairs the first operand with each other one, and no others.

    An equivalence therefore starts with a named class. A disjointness travels as a disjoint
    union, whose whole list is kept, under a stand-in class.
    """
    from pyhornedowl.model import IRI, Class, DisjointClasses, DisjointUnion, EquivalentClasses

    for i, axiom in enumerate(ontology.get_axioms()):
        old = axiom.component
        if isinstance(old, DisjointClasses | EquivalentClasses) and len(old.first) > 2:
            ontology.remove_axiom(old)
            ontology.add_axiom(
                DisjointUnion(Class(IRI.parse(f"{_STAND_IN}{i}")), old.first)
                if isinstance(old, DisjointClasses)
                else EquivalentClasses(sorted(old.first, key=lambda e: not isinstance(e, Class))),
                set(axiom.ann),
            )


def _with_plain_labels(rdf: str) -> str:
    """The library copies the labels of anonymous individuals, which N-Triples may not allow."""
    if not re.search(_LABEL, rdf):
        return rdf
    return re.sub(
        f"{_SKIPPED}|{_LABEL}", lambda x: f"_:i{x[1].encode().hex()}" if x[1] else x[0], rdf
    )


def _mended(triples: Triples) -> Triples:
    """Undo the stand-ins. An axiom that is a blank node takes its annotations directly."""
    found: Triples = {}
    for subject, pairs in triples.items():
        source = dict(pairs).get(REIFIED[0], "")
        if subject.startswith(_STAND_IN):
            pairs = [(TYPE, OWL + "AllDisjointClasses"), (OWL + "members", pairs[0][1])]
            subject = "_:" + subject
        elif source.startswith(_STAND_IN) or dict(triples.get(source, ())).get(TYPE) in AXIOM_TYPES:
            subject = "_:" + source.removeprefix("_:")
            pairs = [pair for pair in pairs if pair[0] not in (*REIFIED, TYPE)]
        found.setdefault(subject, []).extend(pairs)
    # The library types only the first cell of a rule's list; SWRL types them all.
    cells = [pairs for pairs in found.values() if _ATOMS in pairs]
    for pairs in cells:
        if (rest := found.get(dict(pairs).get(REST, ""))) and _ATOMS not in rest:
            rest.append(_ATOMS)
            cells.append(rest)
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
    check_depth(text, r"<[^/!?][^<>]*(?<!/)>", "</", _UNPARSED, file)
    # Protégé shortens an IRI by cutting the base off its front, which the library does not undo.
    base = escape(root.get(xml.BASE) or root.get("ontologyIRI") or BASE)
    text = re.sub(r"<((?:\w+:)?IRI)\s*/>", r"<\1></\1>", text)
    text = re.sub(f"(?s){_UNPARSED}|{_RELATIVE}", lambda x: x[0] + base * bool(x[1]), text)
    # N-Triples is stricter than XML about the labels of individuals, and about language tags.
    text = re.sub(_NODE_ID, lambda x: f'{x[1]}"i{x[3].encode().hex()}"', text)
    text = re.sub(_LANGUAGE, lambda x: f'{x[1]}"{x[3] and language_tag(x[3])}"', text)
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
