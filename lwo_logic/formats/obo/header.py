"""The header lines that name an ontology, its imports, its subsets and its types of synonym."""

import re

from ...model import statements as st
from ...model.axioms import Axiom
from ...model.iris import OBO, OIO
from ...model.statements import AnnotationAssertion, Declaration, Entity
from ..contents import Losses
from . import tags
from .annotation_lines import preference
from .frames import Frame
from .lines import TagLine, plain, quoted
from .naming import Naming
from .notes import NoTag, Notes


def identity(own: Frame, naming: Naming, losses: Losses) -> list[TagLine]:
    """The lines that name the ontology and its imports. Their axioms are taken out of the frame."""
    lines = [TagLine("ontology", (), plain(naming.ontology))] if naming.ontology else []
    versions = sorted(s.value for s, *_ in own if isinstance(s, st.Version))[:1]
    for axiom in list(own):
        match axiom.statement:
            case st.Import(_, iri):
                lines.append(TagLine("import", (iri,), iri.replace("\n", "%0A")))
            case st.Version(_, iri) if iri in versions:
                name = re.escape(naming.ontology or "")
                found = re.fullmatch(rf"{OBO}{name}/([A-Za-z0-9_./-]+)/{name}\.owl", iri)
                lines.append(TagLine("data-version", (), found[1] if found else plain(iri)))
            case AnnotationAssertion(key) if key == OIO + tags.VIEW:
                losses[f"{tags.VIEW}_line"] += 1  # the definitions have it, and would get it twice
            case Declaration(Entity.ONTOLOGY):
                pass
            case _:
                continue
        losses["annotation on an import or a version"] += bool(axiom.annotations)
        del own[axiom]
    return lines


def definition(subject: object, own: Frame, naming: Naming, losses: Losses) -> list[TagLine]:
    """The same for the lines that define a subset or a type of synonym."""
    lines = []
    for tag, (parent, described) in tags.DEFINING.items():
        below = [
            a
            for a in own
            if isinstance(s := a.statement, st.SubAnnotationPropertyOf) and s.value == parent
        ]
        if len(below) != 1:
            continue
        bare = [s for s, notes, *_ in own if isinstance(s, AnnotationAssertion) and not notes]
        texts = [s for s in bare if s.property == described and preference(s.value) < 3]
        texts = sorted(texts, key=lambda s: (preference(s.value), s.value))[:1]
        scopes = {
            word: s
            for word, iri in tags.SCOPES.items()
            for s in bare
            if tag == "synonymtypedef" and (s.property, s.value) == (tags.SCOPE, iri)
        }
        scope, notes = list(scopes)[:1], Notes(below[0].annotations, naming)
        try:
            words = [notes.id(subject), quoted(notes.text(texts[0].value) if texts else ""), *scope]
            lines.append(TagLine(tag, (words[0],), " ".join(words) + notes.qualifiers()))
        except NoTag:
            continue
        losses.update(notes.lost)
        for axiom in [*below, *map(Axiom, texts), *(Axiom(scopes[word]) for word in scope)]:
            del own[axiom]
    return lines
