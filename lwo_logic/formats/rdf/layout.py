"""Patterns for RDF/XML as Protégé, ROBOT and our own writer lay it out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import count

from ...model.iris import BUILT_IN_ANNOTATIONS, RDF, is_reserved
from ..xml import is_name

# With no DOCTYPE and no xml:lang, nothing but these attributes bears on the root's children.
ROOT = re.compile(
    r"(?s)(?:<\?xml[^>]*+>)?(?:\s++|<!--.*?-->)*+"
    r'(<rdf:RDF(?:\s++xml(?:ns[^=]*+|:base)="[^"]*+")*+>)'
)
_DECLARED = re.compile(r'<owl:(Annotation|Object|Datatype)Property rdf:about="([^"]*+)"')

# Whatever these match is well-formed, so no error is put off until the text is parsed.
_ENTITY = r"&(amp|lt|gt|quot|apos|#(?:9|1[03]|3[2-9]|[4-9][0-9]|[1-9][0-9]{2,3}));"
_LETTERS = r"[^<&>\0-\x08\x0b-\x1f\ufffe\uffff]*+"
_TEXT = rf"{_LETTERS}(?:&(?:{_ENTITY[2:]}{_LETTERS})*"
_PART = r'[^"<&>\0- \ufffe\uffff]*+'
_IRI = rf"[a-z]++:{_PART}"
_VALUE = rf'(?:| xml:lang="[a-zA-Z]++(?:-[a-zA-Z]++)*"| rdf:datatype="{_IRI}")>{_TEXT}'
_RESOURCE = rf' rdf:resource="{_IRI}(?:&amp;{_PART})*"/>'
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}

_WORDS = r"[^-<>\0-\x1f\ufffe\uffff]*+"
GAP = re.compile(rf"[ \n]*+(?:<!--{_WORDS}(?:-(?!-){_WORDS})*-->[ \n]*+)?")  # between two classes
# The usual logical lines: a class, or else the role and the filler of ∃p.C.
SUPERCLASS = re.compile(
    rf'        <rdfs:subClassOf(?: rdf:resource="({_IRI})"/>|>\n'
    r"            <owl:Restriction>\n"
    rf'                <owl:onProperty rdf:resource="({_IRI})"/>\n'
    rf'                <owl:someValuesFrom rdf:resource="({_IRI})"/>\n'
    r"            </owl:Restriction>\n"
    r"        </rdfs:subClassOf>)\n"
)

_LOGICAL = "(?:subClassOf|equivalentClass|disjointWith|disjointUnionOf)"


def annotating(text: str, prefixes: Mapping[str, str]) -> dict[str, str]:
    """The tags of what the file seems to declare as annotation properties, with their IRIs."""
    declared, at = list[tuple[str, ...]](), 0
    # `find` skips to each candidate, so the pattern need not be tried everywhere.
    while (at := text.find('Property rdf:about="', at + 1)) > 0:
        if element := _DECLARED.match(text, text.rfind("<", max(at - 20, 0), at)):
            declared.append(element.groups())
    found = {iri for kind, iri in declared if kind == "Annotation" and not is_reserved(iri)}
    found = (found | BUILT_IN_ANNOTATIONS) - {iri for kind, iri in declared if kind != "Annotation"}
    return {
        f"{name}:{iri.removeprefix(namespace)}".removeprefix(":"): iri
        for iri in sorted(found)
        for name, namespace in prefixes.items()
        if namespace and iri.startswith(namespace) and not iri.startswith(RDF)
        if is_name(iri.removeprefix(namespace))
    }


def frame(tags: Mapping[str, str]) -> re.Pattern[str]:
    """A class, and all the owl:Axioms that follow it.

    Its annotations come `before` and `after` its `logical` lines. The owl:Axioms on those lines
    are `annotated`, and the ones on its annotations come `first` and `last`.
    """
    tag, groups = _any(tags), count()

    def line(tag: str) -> str:
        name = f"tag{next(groups)}"
        return rf"(?:        <(?P<{name}>{tag})(?:{_VALUE}</(?P={name})>|{_RESOURCE})\n)"

    def axiom(predicate: str) -> str:
        return (
            r'\n?    <owl:Axiom>\n        <owl:annotatedSource rdf:resource="(?P=subject)"/>\n'
            rf'        <owl:annotatedProperty rdf:resource="(?:{predicate})"/>\n'
        )

    start = axiom(_any(set(tags.values())))
    first, last = (
        rf"(?:{start}{line('owl:annotatedTarget')}{line(tag)}+    </owl:Axiom>\n)*" for _ in "12"
    )
    nested = r"[ >].*+\n(?:            .*+\n)*        </"
    logical = rf"        <\w++:{_LOGICAL}(?: rdf:resource=|{nested}).*+\n"
    annotated = axiom(f'[^"#]*+#{_LOGICAL}') + r"(?:        .*+\n)*    </owl:Axiom>\n"
    # Each group must take all that it can, or a class that does not fit would take quadratic time.
    return re.compile(
        rf'<owl:Class rdf:about="(?P<subject>{_IRI})">\n'
        rf"(?P<before>{line(tag)}*)(?!        <(?:{tag})[ >])"
        rf"(?P<logical>(?:{logical})*)(?P<after>{line(tag)}*)    </owl:Class>\n"
        rf"(?P<first>{first})(?!{start})(?P<annotated>(?:{annotated})*)(?P<last>{last})"
        r"(?!\s*+<owl:(?:Axiom|Annotation)[ >])"
    )


def literals(tags: Iterable[str]) -> re.Pattern[str]:
    """Among a frame's annotations: the tag, the language, the datatype and the text."""
    return re.compile(
        rf'<({_any(tags)})(?: xml:lang="([^"]*+)"| rdf:datatype="([^"]*+)")?>([^<]*+)'
    )


def unescaped(text: str) -> str:
    if "&" not in text:
        return text
    return re.sub(_ENTITY, lambda found: _NAMED.get(found[1]) or chr(int(found[1][1:])), text)


def _any(words: Iterable[str]) -> str:
    """Grouped by their prefixes or namespaces, so that few are tried."""
    ends = defaultdict[str, list[str]](list)
    for word in sorted(words):
        split = max(map(word.rfind, ":/#")) + 1
        ends[re.escape(word[:split])].append(re.escape(word[split:]))
    return "|".join(f"{start}(?:{'|'.join(own)})" for start, own in ends.items()) or "(?!)"
