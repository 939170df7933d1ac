"""Writes Turtle with its expressions nested, which the RDF library's writer leaves flat."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import groupby

from ...model.statements import Blank, Items, Node
from ..vocabulary import TYPE, language_tag
from .by_subject import Block, Pair, pair_order

_LOCAL = r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?"


def turtle(blocks: Iterable[Block], prefixes: Mapping[str, str]) -> Iterator[str]:
    prefix = {prefixes[name]: name for name in sorted(prefixes)}
    namespaces = "|".join(map(re.escape, sorted(prefix, key=len, reverse=True)))
    split = re.compile(f"({namespaces})({_LOCAL})").fullmatch

    @cache
    def name(iri: str) -> str:
        if iri.startswith("_:"):
            return iri
        return f"{prefix[found[1]]}:{found[2]}" if (found := split(iri)) else _bracketed(iri)

    def text(node: Node, indent: str) -> str:
        if isinstance(node, Items):
            return f"( {' '.join(text(item, indent) for item in node.nodes)} )"
        if isinstance(node, Blank):
            if any(not isinstance(value, str) for _, value in node.pairs):
                deeper = indent + "    "
                return f"[\n{deeper}{listing(sorted(node.pairs, key=pair_order), deeper)} ]"
            pairs = (f"{verb(p)} {text(o, indent)}" for p, o in sorted(node.pairs, key=pair_order))
            return f"[ {' ; '.join(pairs)} ]"
        if node[0] != '"':
            return name(node)
        if node[-1] not in '">':
            value, _, language = node.rpartition('"@')
            return f'{value}"@{language_tag(language)}'
        value, _, datatype = node.rpartition('"^^<')
        return f'{value}"^^{name(datatype[:-1])}' if node[-1] == ">" else node

    def verb(predicate: str) -> str:
        return "a" if predicate == TYPE else name(predicate)

    def listing(pairs: Iterable[Pair], indent: str) -> str:
        return f" ;\n{indent}".join(
            f"{verb(predicate)} " + f" ,\n{indent}    ".join(text(o, indent) for _, o in run)
            for predicate, run in groupby(pairs, lambda pair: pair[0])
        )

    for short, namespace in sorted(prefixes.items()):
        yield f"@prefix {short}: {_bracketed(namespace)} .\n"
    for subject, pairs in blocks:
        yield f"\n{name(subject) if subject else '[]'} {listing(pairs, '    ')} .\n"


def _bracketed(iri: str) -> str:
    return "<" + re.sub(r'[\0- <>"{}|^`\\]', lambda found: f"\\u{ord(found[0]):04X}", iri) + ">"
