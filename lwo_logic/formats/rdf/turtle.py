"""Writes Turtle with its expressions nested, which the RDF library's writer leaves flat."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import groupby

from ..references import bracketed, delimited
from .by_subject import Block, pair_order
from .triples import Blank, Items, Node, Pair
from .vocabulary import TYPE

_LETTERS = "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff"
_PREFIX = re.compile(rf"(?:[{_LETTERS}](?:[{_LETTERS}0-9_.-]*[{_LETTERS}0-9_-])?)?")
_LOCAL = r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?"


def turtle(blocks: Iterable[Block], prefixes: Mapping[str, str], losses: Counter[str]) -> list[str]:
    prefixes = {n: ns for n, ns in prefixes.items() if _PREFIX.fullmatch(n) and delimited(ns) == ns}
    prefix = {prefixes[name]: name for name in sorted(prefixes)}
    namespaces = "|".join(map(re.escape, sorted(prefix, key=len, reverse=True)))
    split = re.compile(f"({namespaces})({_LOCAL})").fullmatch

    @cache
    def name(iri: str) -> str:
        if iri.startswith("_:"):
            return iri
        return (
            f"{prefix[found[1]]}:{found[2]}"
            if (found := split(iri))
            else bracketed(iri, delimited(iri), losses)
        )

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
        value, _, datatype = node.rpartition('"^^<')
        return f'{value}"^^{name(datatype[:-1])}' if node[-1] == ">" else node

    def verb(predicate: str) -> str:
        return "a" if predicate == TYPE else name(predicate)

    def listing(pairs: Iterable[Pair], indent: str) -> str:
        return f" ;\n{indent}".join(
            f"{verb(predicate)} " + f" ,\n{indent}    ".join(text(o, indent) for _, o in run)
            for predicate, run in groupby(pairs, lambda pair: pair[0])
        )

    return [
        *(f"@prefix {short}: <{namespace}> .\n" for short, namespace in sorted(prefixes.items())),
        *(f"\n{name(s) if s else '[]'} {listing(pairs, '    ')} .\n" for s, pairs in blocks),
    ]
