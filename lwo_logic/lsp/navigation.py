"""Where a term is defined and used, in a file and across its imports; and renaming it there."""

import os
import re
from collections.abc import Iterator

from ..algebra.rename import rename
from ..errors import LwoError
from ..files.lwo_imports import imported_path
from ..formats.lwo.page import Mention, Page, raw_lines
from ..formats.lwo.revision import revised
from ..model.iris import local_name
from ..model.names import bracketed
from ..model.ontology import Ontology
from .problems import Span, statement_span
from .project import Project

Place = tuple[str, Span]


def mention_at(page: Page, line: int, index: int) -> Mention | None:
    near = [m for m in page.mentions(line) if m.start <= index <= m.end]
    return near[-1] if near else None


def definition(project: Project, file: str, line: int, index: int) -> Place | None:
    """A term's declaration; else the first line that starts with it; else its first use."""
    page = project.page(file)
    if (name := page.import_lines().get(line)) in page.ontology.imports:
        return os.path.realpath(imported_path(file, str(name))), Span(1, 0, 0)
    if not (at := mention_at(page, line, index)):
        return None
    found: list[tuple[int, Place]] = []
    for path, ontology in project.closure(file).items():
        if at.iri in ontology.terms and not ontology.text:
            found.append((1, (path, _in_other_syntax(project.content(path), at.iri, ontology))))
        elif at.iri in ontology.terms:
            other = Page(ontology, project.trees)
            for m in other.mentions_of({at.iri}):
                leads = m.start == statement_span(other, m.line).start
                found.append((0 if m.declares else 2 if leads else 3, (path, Span(*m[1:4]))))
    return min(found, key=lambda ranked: ranked[0])[1] if found else None


def _in_other_syntax(content: str, iri: str, ontology: Ontology) -> Span:
    """Those readers keep no place for a term, so this looks for a line that starts with it."""
    spellings = (iri, ontology.names.name(iri), f":{local_name(iri)}", f"#{local_name(iri)}")
    name = rf"({'|'.join(map(re.escape, spellings))})(?![\w-])"
    lines = raw_lines(content)
    for before in (r"""^<?|^id: |about=["']|^Declaration\(\w+\(<?|^\w+: <?""", r"(?<!\w)"):
        pattern = re.compile(f"(?:{before}){name}")
        for number, line in enumerate(lines, 1):
            if found := pattern.search(line):
                return Span(number, *found.span(1))
    return Span(1, 0, 0)


def references(project: Project, file: str, iri: str, declarations: bool) -> Iterator[Place]:
    for path, ontology in sorted(project.family(file, iri).items()):
        mentions = Page(ontology, project.trees).mentions_of({iri}) if ontology.text else ()
        yield from ((path, Span(*m[1:4])) for m in mentions if declarations or not m.declares)


def renamed(project: Project, file: str, iri: str, name: str) -> dict[str, str]:
    """The new text of each file that has the term."""
    page, family = project.page(file), project.family(file, iri)
    new = page.vocabulary.new_term(name, {})
    for path, ontology in family.items():
        if not ontology.text:
            raise LwoError(f"{page.names.name(iri)} is a term of {path}, which is not .lwo text")
        if new in ontology.terms and new != iri:
            raise LwoError(f"{name} is a term of {path} already; 'lwo rename' merges terms")
    pair = {bracketed(iri): bracketed(new)}

    def moved(ontology: Ontology) -> Ontology:
        return rename(ontology, pair) if iri in ontology.terms else ontology

    texts = {}
    for path, ontology in family.items() if new != iri else ():
        others = {name: moved(other) for name, other in ontology.imports.items()}
        texts[path] = revised(moved(ontology), (), others, project.trees)
    return texts
