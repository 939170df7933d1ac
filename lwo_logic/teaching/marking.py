"""Tells a student what is wrong with an answer, and why. An equivalent answer is right."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ..errors import LwoError
from ..formats.lwo.queries import Vocabulary
from ..model.descriptions import BOTTOM, Basic, Description, Not, order, terms
from ..model.inclusions import Constraint, Inclusion, is_lightweight, normal
from ..model.names import counted
from ..model.ontology import Ontology, combined_vocabulary
from ..reasoner import Reasoner
from ..reasoning.display import DisplayGraph
from ..views.explanation import proof_lines
from ..views.pen import Pen, indented
from ..views.refutation import counter_model_lines
from ..views.stages import Words
from .exercises import Exercise

FORMS = {
    "implies": "answer yes, or answer no",
    "rank": "answer A = 0; some p = 1; …",
    **dict.fromkeys(("minimize", "project", "intersect"), "answer A <= B; B <= not some p; …"),
}
Fault = list[str]  # what is wrong, and under it why


def marked(exercise: Exercise, text: str, pen: Pen) -> list[str]:
    parts = [part.strip() for part in re.split("[;,]", text) if part.strip()]
    if not parts:
        raise LwoError(f"write: {FORMS[exercise.topic]}")
    marker, answer = _Marker(exercise, pen), exercise.problem.answer
    if isinstance(answer, dict):
        faults = list(marker.ranks(parts, answer))
    elif isinstance(answer, list):
        faults = list(marker.constraints(parts, answer))
    else:
        faults = list(marker.verdict(text, answer))
    if not faults:
        return [pen.paint("right", "good")]
    lines = [line for first, *why in faults for line in (first, *indented(why))]
    return [pen.paint("not right", "bad"), *indented(lines)]


class _Marker:
    def __init__(self, exercise: Exercise, pen: Pen) -> None:
        self.topic, self.problem = exercise.topic, exercise.problem
        ontologies = self.problem.ontologies
        self.terms = combined_vocabulary(ontologies)
        self.vocabulary, self.pen = Vocabulary(self.terms), pen.of(self.terms)
        names = ("O₁", "O₂") if ontologies[1:] else ("the ontology",)
        self.sides = dict(zip(map(pen.prose, names), map(Reasoner, ontologies), strict=True))

    def reasons(self, reasoner: Reasoner, c: Constraint) -> list[str]:
        found = reasoner.explain(c)
        if not found:
            return counter_model_lines(found, self.pen)
        return proof_lines(found.proofs[0], self.pen)

    def verdict(self, text: str, is_implied: bool) -> Iterator[Fault]:
        said = {"yes": True, "y": True, "no": False, "n": False}.get(text.lower().strip(" ."))
        if said is None:
            raise LwoError(f"write: {FORMS['implies']}")
        (reasoner,), query = self.sides.values(), self.problem.query
        if query and said != is_implied:
            claim = "follows" if is_implied else "does not follow"
            yield [f"{self.pen.names.inclusion(query)} {claim}:", *self.reasons(reasoner, query)]

    def ranks(self, parts: Sequence[str], ranks: Mapping[Basic, int]) -> Iterator[Fault]:
        said: dict[Description, int] = {}
        for part in parts:
            if not (found := re.fullmatch(r"(.*?\S)\s*[=:\s]\s*([0-9]{1,6})", part)):
                raise LwoError(f"{part} has no rank; write: {FORMS['rank']}")
            e = self.vocabulary.description(found[1])
            if said.setdefault(e, int(found[2])) != int(found[2]):
                raise LwoError(f"{found[1]} is given two ranks")
        (reasoner,), words = self.sides.values(), Words(self.pen)
        display, tag = DisplayGraph(reasoner.ontology.constraints), self.pen.prose("⊥-node")
        for e in sorted({*said, *ranks}, key=lambda e: (ranks.get(e, 99), order(e))):  # type: ignore[arg-type]
            name, node = words.node(e), display.bottom_of.get(e)
            if node and e not in said:
                yield [f"{name} is missing: it is a {tag}, by {words.clause(node)}"]
            elif node and said[e] != node.rank:
                yield [f"{name} has rank {node.rank}, not {said[e]}, by {words.clause(node)}"]
            elif not node and isinstance(e, Not):
                yield [f"{name} is not a {tag}: no negated node is, by Proposition 2(iv)"]
            elif not node and not isinstance(e, Not) and e not in display.graph.nodes.number:
                yield [f"{name} labels no node of this graph, by Definition 5(i)"]
            elif not node and not isinstance(e, Not):
                yield [f"{name} is not a {tag}:", *self.reasons(reasoner, Inclusion(e, BOTTOM))]

    def constraints(self, parts: Sequence[str], result: Sequence[Inclusion]) -> Iterator[Fault]:
        asked = [c for part in parts if part != "none" for c in self.vocabulary.query(part)]
        said, say = list({normal(c): c for c in asked}.values()), self.pen.names.inclusion
        allowed = frozenset.intersection(*(o.terms for o in self.problem.ontologies))
        sound = []
        for c in said:
            strangers = sorted(terms(*c).difference(self.problem.kept or allowed))
            doubters = [(n, side) for n, side in self.sides.items() if not side.implies(c)]
            if not is_lightweight(c):
                yield [f"{say(c)} is not a lightweight inclusion, by Definition 2"]
            elif strangers:
                where = "in W" if self.problem.kept else "a term of both"
                yield [f"{say(c)} uses {self.pen.names.name(strangers[0])}, which is not {where}"]
            elif doubters:
                name, side = doubters[0]
                yield [f"{say(c)} does not follow from {name}:", *self.reasons(side, c)]
            else:
                sound.append(c)
        theirs = self.stating(sound)
        missing = [c for c in result if not theirs.implies(c)]
        for c in missing:
            proofs = (line for side in self.sides.values() for line in self.reasons(side, c))
            yield [f"{say(c)} is missing; it follows from {' and '.join(self.sides)}:", *proofs]
        if self.topic == "minimize" and not missing and len(sound) > len(result):
            yield from self.spare(sound, len(result))

    def spare(self, said: Sequence[Constraint], needed: int) -> Iterator[Fault]:
        rest = list(said)
        for c in said:
            others = self.stating([other for other in rest if other != c])
            if others.implies(c):
                rest.remove(c)
                name = self.pen.names.inclusion(c)
                yield [f"{name} follows from your other constraints:", *self.reasons(others, c)]
        if len(rest) > needed:
            yield [f"the rest is equivalent, but {counted(needed, 'constraint')} would do"]

    def stating(self, constraints: Sequence[Constraint]) -> Reasoner:
        ontology: Ontology = self.terms.stating(set(map(normal, constraints)))
        return Reasoner(ontology)
