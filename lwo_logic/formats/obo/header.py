"""The header lines that name an ontology, its imports, its subsets and its types of synonym."""

import re
from collections import Counter

from ...model.iris import OBO, OIO
from ...model.statements import Graph, Node, is_iri
from ..vocabulary import IMPORTS, ONTOLOGY, SUBPROPERTY, TYPE
from . import tags
from .annotation_lines import preference
from .lines import Line, plain, quoted
from .naming import Naming
from .notes import NoTag, Notes


def identity(own: Graph, naming: Naming, losses: Counter[str]) -> list[Line]:
    """Takes the statements that it writes out of the header's own."""
    lines = [Line("ontology", (), plain(naming.ontology))] if naming.ontology else []
    versions = sorted(str(o) for _, p, o in own if p == tags.VERSION and is_iri(o))[:1]
    for statement in list(own):
        _, predicate, value = statement
        if predicate == IMPORTS and is_iri(value):
            lines.append(Line("import", (str(value),), str(value).replace("\n", "%0A")))
        elif predicate == tags.VERSION and value in versions:
            name = re.escape(naming.ontology or "")
            found = re.fullmatch(rf"{OBO}{name}/([A-Za-z0-9_./-]+)/{name}\.owl", str(value))
            lines.append(Line("data-version", (), found[1] if found else plain(str(value))))
        elif predicate == OIO + tags.VIEW:  # the definitions have it, and would get it twice
            losses[f"{tags.VIEW}_line"] += 1
        elif (predicate, value) != (TYPE, ONTOLOGY):
            continue
        losses["annotation on an import or a version"] += len(own.pop(statement))
    return lines


def definition(subject: Node, own: Graph, naming: Naming, losses: Counter[str]) -> list[Line]:
    """The same for what a subject says as a subset or as a type of synonym."""
    lines = []
    for tag, (parent, described) in tags.DEFINING.items():
        sets = own.get((subject, SUBPROPERTY, parent))
        if sets is None or sets[1:]:
            continue
        bare = [statement for statement, notes in own.items() if not notes]
        texts = [s for s in bare if s[1] == described and preference(s[2]) < 3]
        texts = sorted(texts, key=lambda s: (preference(s[2]), str(s[2])))[:1]
        scopes = {
            word: statement
            for word, iri in tags.SCOPES.items()
            if tag == "synonymtypedef" and (statement := (subject, tags.SCOPE, iri)) in bare
        }
        scope = list(scopes)[:1]
        notes = Notes(sets[0].pairs if sets else (), naming)
        try:
            words = [notes.id(subject), quoted(notes.text(texts[0][2]) if texts else ""), *scope]
            lines.append(Line(tag, (words[0],), " ".join(words) + notes.qualifiers()))
        except NoTag:
            continue
        losses.update(notes.lost)
        for said in [(subject, SUBPROPERTY, parent), *texts, *(scopes[s] for s in scope)]:
            del own[said]
    return lines
