"""Why not: a counter-model in plain words, or why there is no answer."""

from collections.abc import Iterable

from ..formats.structural.manchester import axiom_text
from ..model.descriptions import BOTTOM, Compound, Not, terms
from ..model.groups import singles
from ..model.inclusions import Constraint, RoleInclusion, between_roles, is_lightweight
from ..model.names import Names, counted
from ..model.ontology import Ontology
from ..model.proofs import CounterModel, Kind, Successors
from ..reasoner import Explanation
from ..reasoning.roles import feeding
from .pen import Json, Pen, indented
from .world import world_lines

_SHORT = 4  # a model with no more kinds than this is shown whole
_MOST = 8


def inexact(reasons: Iterable[str]) -> str:
    return f"cannot tell: {'; '.join(reasons)}"


def doubt_lines(explanation: Explanation, pen: Pen) -> list[str]:
    reasons, nearest = explanation.doubt
    lines = [pen.prose(f"It was not found to follow, but it might: {'; '.join(reasons)}.")]
    if nearest:
        lines[0] += " Among those axioms:"
    return lines + indented(axiom_text(axiom.statement, pen.names) for axiom in nearest)


def counter_model_lines(explanation: Explanation, pen: Pen) -> list[str]:
    model, ontology = explanation.counter_model, explanation.ontology
    assert model
    if world := explanation.counter_example:
        read = "all axioms hold" if explanation.exact else "all axioms that were read hold"
        claim = f"{pen.names.value(world.witness)} {_sought(model.refutes, pen.names)}"
        return [
            f"In this world {read}, and {claim}:",
            *world_lines(world, model.refutes, ontology, pen.names),
        ]
    if explanation.exact and ontology.document.outside:
        return ["Every counter-example that is known is too large to show."]
    has_roles = bool(between_roles(ontology.sources))
    is_plain = explanation.exact and all(map(is_lightweight, ontology.sources))
    shown = model if is_plain else _bearing_on_the_query(model, ontology)
    lines = [_claim(model.refutes, explanation.exact, pen.names)]
    for i, kind in enumerate(shown.kinds):
        lines += indented(_kind_lines(i, kind, pen.names))
    if shown != model:
        return [*lines, "Successors that bear less on the query are left out; --json has them all."]
    if not explanation.exact:
        return lines
    others = "Every successor is a new individual. Nothing is" if model.kinds[1:] else "It is not"
    has = "or has any other successor" if model.kinds[1:] else "and has no successor"
    has += " but those that the inclusions between roles add" * (has_roles and len(model.kinds) > 1)
    return [*lines, f"{others} in any other class, {has}."]


def _claim(query: Constraint, is_exact: bool, names: Names) -> str:
    if is_exact:
        return f"There can be an individual x that {_sought(query, names)}:"
    return f"Of any x that {_sought(query, names, is_whole=False)}, the rules find only this:"


def _sought(query: Constraint, names: Names, is_whole: bool = True) -> str:
    """What an element does that refutes the query."""
    e, f = map(names.description, query)
    if isinstance(query, RoleInclusion):
        return f"reaches another by {e}" + f" and not by {f}" * is_whole
    if isinstance(query.right, Not):
        return f"is in {e} and also in {names.description(query.right.basic)}"
    return f"is in {e}" + f" and not in {f}" * (is_whole and query.right != BOTTOM)


def _bearing_on_the_query(model: CounterModel, ontology: Ontology) -> CounterModel:
    """The first few kinds along the roles that the query, or what defines its right, speaks of."""
    if len(model.kinds) <= _SHORT:
        return model
    query = model.refutes
    goals = terms(query.right)
    defining = (e for e, f in singles(ontology.premises) if isinstance(e, Compound) and f in goals)
    wanted = terms(*query, *defining)
    wanted |= feeding(ontology.sources, wanted)
    index, kinds = {0: 0}, []
    for old in (waiting := [0]):
        successors = []
        for role, number, to in model.kinds[old].successors:
            if role.iri in wanted and (to in index or len(index) < _MOST):
                waiting += [to] * (to not in index)
                successors.append(Successors(role, number, index.setdefault(to, len(index))))
        kinds.append(model.kinds[old]._replace(successors=tuple(successors)))
    return model if len(kinds) == len(model.kinds) else model._replace(kinds=tuple(kinds))


def _kind_lines(i: int, kind: Kind, names: Names) -> list[str]:
    who = f"each individual of kind {i}" if i else "x"
    facts = [f"is in {', '.join(map(names.term, kind.classes)) or 'no named class'}"]
    if kind.via:
        facts.append(f"has its parent as a successor by {names.role(kind.via.inverse)}")
    for role, number, to in kind.successors:
        more = "more " * (role.inverse == kind.via)
        facts.append(
            f"has {counted(number, more + 'successor')} by {names.role(role)}, of kind {to}"
        )
    return [f"{who} {facts[0]}", *indented(f"and {fact}" for fact in facts[1:])]


def counter_model_json(model: CounterModel, names: Names) -> Json:
    kinds = [
        {
            "via": names.role(kind.via) if kind.via else None,
            "classes": list(map(names.name, kind.classes)),
            "successors": [
                {"role": names.role(role), "number": number, "kind": to}
                for role, number, to in kind.successors
            ],
        }
        for kind in model.kinds
    ]
    return {"refutes": names.inclusion(model.refutes), "kinds": kinds}
