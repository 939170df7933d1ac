"""Reads what lwo and its peers wrote, with no reasoning, so that the two can be compared."""

import re
from collections.abc import Iterator
from pathlib import Path

OWL = "http://www.w3.org/2002/07/owl#"
SUBCLASS = "http://www.w3.org/2000/01/rdf-schema#subClassOf"


def _triples(path: Path) -> Iterator[tuple[str, str, str]]:
    from pyoxigraph import RdfFormat, parse

    for quad in parse(path=path, format=RdfFormat.RDF_XML, lenient=True):
        yield quad.subject.value, quad.predicate.value, quad.object.value


def _arcs(path: Path) -> list[tuple[str, str]]:
    if path.suffix == ".owl":
        return [(s, o) for s, p, o in _triples(path) if p == SUBCLASS]
    if path.suffix == ".owx":
        pattern = r'<SubClassOf>\s*<Class IRI="(.*)"/>\s*<Class IRI="(.*)"/>'
        return re.findall(pattern, path.read_text("utf-8"))
    import lwo_logic

    return [(e, f) for e, f in lwo_logic.load(path).constraints if type(e) is type(f) is str]


def hierarchy(path: Path) -> set[object]:
    """Each class with each class that is above it."""
    import networkx as nx

    named = (arc for arc in _arcs(path) if all(":" in e and e != OWL + "Thing" for e in arc))
    graph = nx.DiGraph(list(named))
    return {(e, f) for e in graph for f in nx.descendants(graph, e)}


def links(path: Path) -> set[object]:
    triples = list(_triples(path))
    role, filler = (
        {s: o for s, p, o in triples if p == OWL + key} for key in ("onProperty", "someValuesFrom")
    )
    restrictions = ((s, o) for s, p, o in triples if p == SUBCLASS and o in filler)
    return {
        (e, role[r], filler[r]) for e, r in restrictions if ":" in e and filler[r] != OWL + "Thing"
    }
