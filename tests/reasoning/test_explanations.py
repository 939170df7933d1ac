import copy
import json

import pytest
from checker import check
from helpers import explained, onto, sample, text
from hypothesis import given
from oracle import descriptions, inclusions, sides
from strategies import cases, randoms

from lwo_logic import Reasoner, parse, show


def tampered(explanation):
    """Forgeries, none of which is still an explanation."""
    for proof in explanation["proofs"]:
        for i, step in enumerate(proof):
            e, f = sides(step["conclusion"])
            opposite = f[4:] if f.startswith("not ") else f"not {f}"
            changes = [{"conclusion": f"{e} <= {opposite}"}]
            if step["premises"]:
                changes.append({"premises": step["premises"][1:], "rule": "clash"})
            if step["source"]:
                changes.append({"source": {"line": 0}})
            for change in changes:
                yield {**explanation, "proofs": [[*proof[:i], step | change, *proof[i + 1 :]]]}
    # A counter-model has only what is forced, so it survives no removal.
    for i, kind in enumerate((explanation["counter_model"] or {}).get("kinds", [])):
        for part in ("classes", "successors"):
            for j in range(len(kind[part])):
                forged = copy.deepcopy(explanation)
                del forged["counter_model"]["kinds"][i][part][j]
                yield forged


def verify(explanation, source):
    check(explanation, source)
    forgeries = list(tampered(explanation))
    assert forgeries
    for forged in forgeries:
        with pytest.raises(AssertionError):
            check(forged, source)


@pytest.mark.parametrize("part", range(5))
def test_each_recorded_query_has_a_checked_explanation(shared, part):
    for line in sample((shared / "cases/implication.jsonl").read_text().splitlines()[part::5], 3):
        case = json.loads(line)
        reasoner = Reasoner(parse(case["ontology"]))
        for query in case["implied"] + case["not_implied"]:
            explanation = explained(reasoner, query)
            assert (explanation["answer"] == "yes") == (query in case["implied"])
            verify(explanation, case["ontology"])


@given(cases, randoms)
def test_random_queries_have_checked_explanations(engine, case, random):
    reasoner = Reasoner(case.ontology, engine=engine)
    for inclusion in random.choices(inclusions(descriptions(case.terms)), k=3):
        verify(explained(reasoner, " <= ".join(inclusion)), case.text)


def test_a_counter_model_can_be_infinite():
    source = text("A <= (>= 2 p); some p^- <= A; (>= 2 p^-) <= bottom")
    explanation = explained(Reasoner(parse(source)), "A <= bottom")
    verify(explanation, source)
    assert explanation["counter_model"]["kinds"][1]["successors"] == [
        {"role": "p", "number": 2, "kind": 1}
    ]


def test_a_counter_model_mentions_only_what_is_forced():
    words = show(Reasoner(onto("A ⊑ B; Other ⊑ B; B ⊑ ∃p; Other ⊑ ∃q; class C")).explain("A ⊑ C"))
    assert "x is in A, B" in words and "1 successor by p" in words
    assert "Other" not in words and " q" not in words


def test_the_shorter_of_two_proofs_is_given():
    (proof,) = Reasoner(onto("A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ X; X ⊑ D")).explain("A ⊑ D").proofs
    assert list(map(show, proof.justification)) == ["A ⊑ X", "X ⊑ D"]


def test_an_equivalence_has_two_proofs():
    assert len(Reasoner(onto("A ⊑ B; B ⊑ C; C ⊑ A")).explain("A ≡ C").proofs) == 2


def test_ranks_do_not_alternate(lwo, engine):
    source = text("K3 ⊑ K2; K2 ⊑ K1; K1 ⊑ K0; K0 ⊑ B; K0 ⊑ ¬B")
    trace = json.loads(lwo("trace", "-", "K3 ⊑ ⊥", "--json", "--engine", engine, stdin=source).out)
    ranks = {node["labels"][0]: (node["rank"], node["clause"]) for node in trace["bottom_nodes"]}
    assert ranks == {
        **{"⊥": (0, "i-a"), "K0": (0, "i-b")},
        **{f"K{n}": (n, "ii-a") for n in (1, 2, 3)},
    }
    assert trace["conditions"] == ["i"]


def test_a_trace_shows_each_step(lwo, engine):
    source = text("A ≡ B; B ⊑ (≥3 p); ∃p⁻ ⊑ ⊥")
    trace = json.loads(lwo("trace", "-", "A ⊑ ∃p", "--json", "--engine", engine, stdin=source).out)
    assert trace["arcs"]["tautological"] == [["(≥3 p)", "∃p"]]
    assert ["¬∃p", "(≤2 p)"] in trace["arcs"]["dual"] and ["¬B", "¬A"] in trace["arcs"]["dual"]
    assert trace["components"] == [["A", "B"]]
    assert [(n["labels"], n["rank"], n["clause"]) for n in trace["bottom_nodes"]] == [
        (["⊥"], 0, "i-a"),
        (["∃p⁻"], 1, "ii-a"),
        (["∃p"], 2, "ii-b"),
        (["(≥3 p)"], 3, "ii-a"),
        (["A", "B"], 4, "ii-a"),
    ]
    assert "¬A" in trace["top_nodes"] and trace["conditions"] == ["i", "iii"]
