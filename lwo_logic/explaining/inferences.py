"""Proofs beyond the paper: each rule of a derivation becomes steps between inclusions.

The cases below are the names of the rules in rules/, and the letters are their variables.
"""

from collections.abc import Mapping
from typing import Any

from ..model.descriptions import BOTTOM, Concept, Not, RolePath
from ..model.inclusions import Constraint, Inclusion, RoleInclusion, constraint, dual
from ..model.proofs import Proof, SourceOf, path
from ..reasoning.derivations import RuleUse, derivations
from ..reasoning.graph import ConstraintGraph
from ..reasoning.relations import reduced
from .steps import ProofSteps, flat


def derived(query: Constraint, graph: ConstraintGraph, source_of: SourceOf) -> Proof:
    """A proof of an implied query."""
    graph = graph.with_query_roles([query])
    question = graph.question([query], find_arcs=True)
    (e, f), steps, proofs = reduced(query), ProofSteps(graph, question.omega, source_of), []
    for uses in derivations(graph, question):
        shown: dict[object, Any] = {}
        for use in uses:
            premises = {name: shown[fact] for name, fact in use.premises.items()}
            shown[use.conclusion] = _proof_step(use, premises, steps)
        proof = path(flat(shown[uses[-1].conclusion]) or [Proof(e, f, "tautology")])
        proofs.append(proof if proof.right == f else Proof(e, f, "⊥-node", (proof,)))
    return _as_asked(query, min(proofs, key=lambda proof: len(proof.justification)))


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
        c = c if c.left == left else dual(c)
        stated.append(Proof(*c, "stated", source=leaf.source))
        left = c.right
    return path(stated)


def _proof_step(use: RuleUse, premise: Mapping[str, Any], steps: ProofSteps) -> Any:
    """What shows the rule's conclusion, given what shows its premises. Mostly that is a route."""

    def node(variable: str) -> Concept:
        return steps.label(use.values[variable])

    def role(variable: str) -> RolePath:
        return steps.role(use.values[variable])

    match use.rule:
        case "context":
            return ()
        case "along an arc" | "along an arc of Ω":
            return premise["X F"], steps.arc(node("F"), node("G"))
        case "along a found arc":
            return premise["X F"], premise["F G"]
        case "both sides":
            return steps.clash(node("X"), premise["X A"], premise["X B"], node("A"), node("B"))
        case "holds of a member":
            return premise["X A"]
        case "in two members":
            return steps.clash(node("X"), premise["X G A"], premise["X G B"], node("A"), node("B"))
        case "one part":
            return premise["X A"], node("A")
        case "both parts":
            halves = premise["X B C"], (premise["X B"], node("B"))
            return steps.conjunction(node("X"), node("C"), *halves)
        case "recognised successor":
            return premise["E S B"]
        case "empty successor":
            return steps.successor(node("E"), premise["W F"], BOTTOM)
        case "link":
            wider = steps.widened(role("R"), role("S"), node("B"))
            return steps.successor(node("E"), premise["W B"], node("B")), wider
        case "step":
            wider = steps.widened(role("R"), role("P"), node("Y"))
            return steps.successor(node("E"), premise["W Y"], node("Y")), wider
        case "long step":
            return premise["E P Y"]
        case "gives":
            return role("T")
        case "chain":
            p, t, filler = role("P"), premise["P Q S"], node("B")
            inside, chain = (
                steps.inside(p, node("Y"), premise["Y Q B"]),
                steps.chain(p, role("Q"), t, filler),
            )
            return premise["E P Y"], inside, chain, steps.widened(t, role("S"), filler)

        # Unions: rules/r4-unions.dl.
        case "in both cases":
            return steps.cases([*map(node, "EKL")], node("G"), premise["K G"], premise["L G"])
        case "the other case is empty":
            empty = Proof(node("L"), node("K"), "⊥-node", (path(flat(premise["L F"])),))
            return steps.cases([*map(node, "EKL")], node("K"), (), empty)
        case "the other case is ruled out":
            return steps.other_case(node("X"), [*map(node, "EKL")], premise["X E"], premise["L X"])
        case "case and excluded side":
            return premise["K A"], steps.stated(Inclusion(node("A"), Not(node("B"))))
        case "case in a member":
            return premise["K G A"], steps.stated(Inclusion(node("A"), Not(node("B"))))
        case "apart by a member of the union":
            pair = steps.stated(Inclusion(node("A"), Not(node("B"))))
            return premise["K G A"], pair, steps.dual(premise["X B"])
        case "apart":
            return premise["K B"], steps.dual(premise["X B"])
        case "apart in both cases":
            cases = steps.cases([*map(node, "ELM")], Not(node("X")), premise["L X"], premise["M X"])
            return premise["K E"], cases
        case "apart from both cases":
            cases = steps.cases([*map(node, "ELM")], Not(node("K")), premise["L K"], premise["M K"])
            return steps.dual((premise["X E"], cases))
    raise NotImplementedError(f"the rule [{use.rule}] has no proof step")
