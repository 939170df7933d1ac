"""Proofs beyond the paper: the rules' own derivation, told as a tree of inclusions."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast

from ..datalog.derivation import Fact, Inference, derivation
from ..datalog.program import Rule
from ..datalog.relation import Relation
from ..model.descriptions import BOTTOM, AtLeast, Concept, Not, Some, both, some
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, constraint, turned
from ..model.proofs import Proof, Sources, path
from .facts import BOTTOM_NODE, rules
from .graph import ConstraintGraph
from .relations import reduced
from .steps import Route, Steps, flat

# The predicates whose rows need a reason. All others are facts, or only steer the work.
_EXPLAINED = (
    *("holds", "awaits", "link", "found_arc", "step_to"),
    *("gives", "case_excludes", "apart"),
    *("needs", "joins", "pending", "seen"),
)


def derived(query: Constraint, graph: ConstraintGraph, sources: Sources, look_back: bool) -> Proof:
    """A proof of an implied query."""
    graph = graph.knowing([query])
    look_back = look_back and not graph.implies(query)
    question = graph.question([query], find_arcs=True, look_back=look_back)
    explained = {name: _reasons(name) for name in _EXPLAINED}
    names = sorted({a.predicate for own in explained.values() for r in own for a in r.atoms})
    relations = dict(zip(names, map(Relation, graph.answer(names, question)), strict=True))
    holds = relations["holds"]
    relations["context"] = Relation((x,) for x, f in holds.rows if x == f)
    ((start, end),) = question.pairs
    e, f = reduced(query)
    steps = Steps(graph, question.omega, sources)
    proofs = []
    for goal in dict.fromkeys([(start, end), (start, BOTTOM_NODE)]):
        if holds.matching((0, 1), goal):
            told: dict[Fact, Any] = {}
            for inference in derivation(("holds", goal), explained, relations):
                told[inference.conclusion] = _told(inference, told, steps)
            proof = path(flat(told["holds", goal]) or [Proof(e, f, "tautology")])
            proofs.append(proof if goal[1] == end else Proof(e, f, "⊥-node", (proof,)))
    return _as_asked(query, min(proofs, key=lambda proof: len(proof.justification)))


def _reasons(predicate: str) -> list[Rule]:
    """Why a node became a context is no part of a proof."""
    return [
        rule
        for rule in rules().definitions[predicate]
        if rule.head.arguments[0] != rule.head.arguments[1] or rule.atoms[0].predicate == "context"
    ]


def _as_asked(query: Constraint, proof: Proof) -> Proof:
    if isinstance(query, Inclusion):
        return Proof(*query, "disjoint", (proof,)) if isinstance(query.right, Not) else proof
    steps = proof.premises if proof.rule == "path" else (proof,)
    if len(steps) > 1 and any(step.rule != "sub-property" for step in steps[1:]):
        return Proof(*query, "any filler", (proof,))
    if steps[0].rule not in ("sub-property", "chain"):
        return Proof(*query, "any filler", (proof,))
    # Along role inclusions and one chain, the roles themselves make the path.
    stated, left = [], query.left
    for step in steps:
        (leaf,) = step.premises
        c = constraint(leaf.left, leaf.right)
        assert isinstance(c, RoleInclusion)
        c = c if c.left == left else turned(c)
        stated.append(Proof(*c, "stated", source=leaf.source))
        left = c.right
    return path(stated)


def _told(inference: Inference, told: Mapping[Fact, Any], steps: Steps) -> Any:
    """What a row stands for: mostly a route from one description to another."""
    (predicate, row), premises = inference.conclusion, inference.premises
    own = [told[premise] for premise in premises if premise in told]
    first = premises[0][1]
    label, role = steps.label, steps.role
    match predicate, *(name for name, _ in premises):
        case "holds", "context":
            return ()
        case "holds", "holds", "up" | "omega_arc":
            return own[0], steps.arc(*premises[1][1])
        case "holds", "holds", "found_arc":
            return own[0], own[1]
        case "holds", "disjointness", *_:
            return steps.clash(label(row[0]), own[0], own[1], *map(label, first))
        case "awaits", *_:
            return own[0], label(first[1])
        case "found_arc", "awaits", "holds":
            return steps.conjunction(
                label(row[0]), label(row[1]), own[0], (own[1], label(first[1]))
            )
        case "found_arc", "link", "existential":
            return own[0]
        case "found_arc", "successor", *_:
            return steps.successor(label(row[0]), own[0], BOTTOM)
        case (("link" | "step_to"), "successor", *_):
            filler = label(row[2])
            wider = steps.widened(role(first[1]), role(row[1]), filler)
            return steps.successor(label(row[0]), own[0], filler), wider
        case "step_to", "link", *_:
            return own[0]
        case "gives", *_:
            return tuple(map(role, first))
        case "link", "link", *_:
            (p, q, t), y, filler = own[2], label(first[0]), label(row[2])
            inside, wider = steps.inside(p, y, own[0]), steps.widened(t, role(row[1]), filler)
            return own[1], inside, steps.chain(p, q, t, filler), wider
        case ("needs" | "joins" | "pending" | "seen", *_) | ("link", "seen", *_):
            return _told_looking_back(inference, own, steps)
    return _told_of_cases(inference, own, steps)


class _Own(NamedTuple):
    """X's own successor."""

    route: Route  # from X to the node that needs it
    needed_by: Some | AtLeast
    back: Concept  # ∃R⁻.X
    whole: Concept  # W ⊓ ∃R⁻.X


def _told_looking_back(inference: Inference, own: Sequence[Any], steps: Steps) -> Any:
    """`joins` and `seen` stand for X's own successor, and a route from it."""
    (predicate, row), premises = inference.conclusion, inference.premises
    x, end = steps.label(row[0]), steps.label(row[-1])
    match predicate, *(name for name, _ in premises):
        case "needs", *_:
            back, kind = some(steps.role(row[1]).inverse, x), steps.label(premises[1][1][2])
            return _Own(own[0], cast(Some | AtLeast, end), back, both(kind, back))
        case "joins", "holds", *_:
            (route, successor), y = own, cast(Some, end)
            role = successor.needed_by.role.inverse
            inside, wider = steps.inside(role, x, route), steps.widened(role, y.role, y.filler)
            return successor, (steps.part(successor.whole, successor.back), inside, wider)
        case "joins", "joins", "successor":
            return own[0][0], steps.part(own[0][0].whole, end)
        case "pending", *_:
            (_, route), (further, half) = own
            return (route, further), half
        case "joins", "pending", "seen":
            half, (successor, route) = own
            other = route, steps.label(premises[1][1][2])
            return successor, steps.conjunction(successor.whole, end, half, other)
        case "seen", *_:
            return own[0][0], (own[0][1], own[1])
    (to, e, back, _), route = own[0]
    closer = Some(e.role, both(e.filler, back) if isinstance(e, Some) else back)
    looked = Proof(x, closer, "looking back", (path(flat(to) or [Proof(e, e, "tautology")]),))
    return (
        looked,
        steps.successor(closer, route, end),
        steps.widened(e.role, steps.role(row[1]), end),
    )


def _told_of_cases(inference: Inference, own: Sequence[Route], steps: Steps) -> Route:
    (predicate, row), premises = inference.conclusion, inference.premises
    x, y = map(steps.label, row)
    split = next((tuple(map(steps.label, r)) for name, r in premises if name == "either"), ())
    match predicate, *(name for name, _ in premises):
        case "found_arc", "either", "holds", "holds":
            return steps.cases(split, y, own[0], own[1])
        case "found_arc", "either", "holds", "bottom":
            return steps.cases(split, y, (), Proof(split[2], y, "⊥-node", (path(flat(own[0])),)))
        case "found_arc", "either", "apart", "holds":
            return steps.other_case(x, split, own[1], own[0])
        case "case_excludes", *_:
            return own[0], steps.stated(Inclusion(steps.label(premises[2][1][0]), Not(y)))
        case "apart", "case_excludes", "holds":
            return own[0], steps.dual(own[1])
        case "apart", "case", "either", "holds", *_:
            return own[0], steps.cases(split, Not(y), own[1], own[2])
    return steps.dual((own[2], steps.cases(split, Not(x), own[0], own[1])))
