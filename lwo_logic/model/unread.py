"""Annotations that wait as text. They are most of a large file, and most jobs never need them."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .axioms import Axiom


class RdfXmlText(NamedTuple):
    """All that annotates a class, ready to go into an RDF/XML file."""

    # Four texts: its annotations before and after its logical lines, then the owl:Axiom
    # elements before and after those that annotate the logical lines.
    text: Callable[[], tuple[str, ...]]
    prefixes: frozenset[tuple[str, str]]  # all that the text may use
    is_labelled: bool
    used: frozenset[str] = frozenset()  # its annotation properties, if they are known
    declared: frozenset[str] = frozenset()  # or else those of its file, of which it uses some


class Entry(NamedTuple):
    """The axioms about one subject, from one place in a file, that have no logical meaning."""

    read: Callable[[], list[Axiom]]
    extra: Callable[[], int]  # how many of them go beyond a declaration and one label
    imported_in: Path | None = None
    # Unparsed text for a quick search. It has every synonym of the subject, and the word
    # "obsolete" if the subject is obsolete.
    glimpse: Callable[[], str] | None = None
    as_rdfxml: Callable[[], RdfXmlText | None] | None = None
