"""Chooses an OBO identifier for each IRI: only ever one that reads back as that IRI."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from ...model.iris import BARE, OBO, OIO, STANDARD
from ...model.structure import is_iri
from .lines import alphabetical
from .restrictions import LOGICAL_QUALIFIERS
from .tags import TAGS
from .values import Identifiers, expansion, renaming

_WORD = r"[A-Za-z0-9_.-]+"  # ROBOT percent-encodes anything else
_PREFIX = r"[A-Za-z][A-Za-z0-9_.-]*"
is_token = re.compile(r'[^\s\0-\x1f"!{}\[\]\\]+').fullmatch
is_short = re.compile(f"{_PREFIX}:{_WORD}").fullmatch
_is_word = re.compile(_WORD).fullmatch
_IN_OBO = re.compile(
    rf"{OBO}(?:({_PREFIX})_#({_WORD})|([A-Za-z][A-Za-z0-9]*)_({_WORD})|({_PREFIX})_([0-9]+))"
)
_SCHEMES = ("http", "https", "ftp", "urn")  # of the IRIs that ROBOT takes as they are
_TAG_OF = {iri: tag for tag, iri in TAGS.items()}


class Naming:
    def __init__(self, header: str, prefixes: Mapping[str, str]) -> None:
        found = re.fullmatch(rf"{OBO}([A-Za-z0-9_./-]+)\.owl", header)
        self.ontology = found[1] if found else header if is_iri(header) else None
        self.idspaces = {
            name or "lwo": namespace
            for name, namespace in prefixes.items()
            if re.fullmatch(_PREFIX, name) or namespace == BARE
            if name not in (*STANDARD, *_SCHEMES) and not namespace.startswith(OBO)
            if is_token(namespace)
        }
        self.ids = Identifiers(self.ontology or "", self.idspaces)
        self._local = self.ids.local if found else None  # tools disagree on it for any other header
        known = {"oboInOwl": OIO, **self.idspaces, **STANDARD}
        self._spaces = sorted(known.items(), key=lambda space: (-len(space[1]), space[0]))
        self.stated: dict[str, str] = {}  # the identifiers that the graph asks for
        self.leading: dict[str, str] = {}  # the xref that must come first for a shorthand
        self._not_bare: set[str] = set()
        self.id, self.qualifier = cache(self._id), cache(self._qualifier)

    def add_typedef(self, iri: str, shorthands: Sequence[str], xrefs: Sequence[str]) -> None:
        """A bare identifier such as part_of stands for one of its stanza's xrefs, if it has any."""
        # The writer gives no xref line to one that would make it another relation.
        xrefs = [x for x in xrefs if not renaming([x]) or self.ids.iri(x) == iri]
        xrefs = sorted(xrefs, key=alphabetical)
        if expansion(xrefs):
            self._not_bare.add(iri)
        own = [xref for xref in xrefs if ":" in xref and self.ids.iri(xref) == iri][:1]
        free = sorted(s for s in shorthands if _is_word(s) and s not in self.ids.shorthands)
        if own and free and expansion(own + xrefs) == own[0]:
            self.ids.shorthands[free[0]], self.stated[iri] = own[0], free[0]
            self.ids.typedefs.add(free[0])
            if expansion(xrefs) != own[0]:
                self.leading[iri] = own[0]
        elif self._local and iri.startswith(self._local) and iri not in self._not_bare:
            self.ids.typedefs.add(iri.removeprefix(self._local))

    def _id(self, node: object) -> str | None:
        if not isinstance(node, str) or not is_iri(node):
            return None
        for name in self._candidates(node):
            is_bare = ":" not in name and name not in self.ids.shorthands
            if is_bare and (node in self._not_bare or not self._local):
                continue
            if is_token(name) and self.ids.iri(name) == node:
                if name.startswith("oboInOwl:"):
                    self.idspaces.setdefault("oboInOwl", OIO)
                return name
        return None

    def _candidates(self, iri: str) -> Iterator[str]:
        if iri in self.stated:
            yield self.stated[iri]
        if found := _IN_OBO.fullmatch(iri):
            yield ":".join(filter(None, found.groups()))
        if self._local and _is_word(local := iri.removeprefix(self._local)):
            yield local
        for name, namespace in self._spaces:
            if iri.startswith(namespace) and _is_word(iri[len(namespace) :]):
                yield f"{name}:{iri[len(namespace) :]}"
        if iri.partition(":")[0] in _SCHEMES:
            yield iri

    def _qualifier(self, iri: str) -> str | None:
        """What to call an annotation property inside braces."""

        def fits(name: str | None) -> bool:
            is_name = name and is_token(name) and not re.search("[=,]", name)
            return (
                bool(is_name)
                and name not in LOGICAL_QUALIFIERS
                and self.ids.qualifier(str(name)) == iri
            )

        short = _TAG_OF.get(iri, iri.removeprefix(OIO))
        return (
            short if short != iri and fits(short) else next(filter(fits, (self.id(iri), iri)), None)
        )
