"""Runs lwo and its peers in turn on the same inputs, and prints the tables of docs/benchmarks.md.

Needs Linux, Java and Konclude. Each job runs in a process of its own, since a child's peak memory
starts from its parent's.
"""

import argparse
import compileall
import random
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import NamedTuple

import inputs
from inputs import LWO, WORK, generated, konclude, logical_axioms, made_by, robot, unzipped
from measure import Cost, in_turn, once

GO_TERMS = ["GO:0006915", "GO:0008219", "GO:0012501", "GO:0008150"]


class Setting(NamedTuple):
    data: Path
    runs: int

    def file(self, pattern: str) -> Path:
        found = next(self.data.rglob(pattern), None)
        if found is None:
            raise SystemExit(f"no {pattern} under {self.data}; see docs/benchmarks.md")
        return unzipped(found) if found.suffix == ".gz" else found

    @property
    def go(self) -> Path:
        return self.file("go-basic-2021-12-15.obo*")

    @property
    def go_lwo(self) -> Path:
        return made_by("go.lwo", *LWO, "convert", self.go)


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def faster(job: str, peer: str, ours: Cost, theirs: Cost, times: int, share: int = 0) -> str:
    speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    target = f"{times}× faster" + f", 1/{share} of the memory" * bool(share)
    verdict = "met" if speed >= times and memory * share <= 1 else "MISSED"
    ratio = f"{speed:.1f}× faster, {memory:.2f} of the memory"
    return row(job, ours, f"{peer}: {theirs}", ratio, f"{target}: {verdict}")


def within(job: str, other: str, ours: Cost, theirs: Cost, times: float, gb: int = 0) -> str:
    ratio = ours.seconds / theirs.seconds
    target = f"at most {times}×" + f", under {gb} GB" * bool(gb)
    verdict = "met" if ratio <= times and (not gb or ours.megabytes < gb * 1000) else "MISSED"
    return row(job, ours, f"{other}: {theirs}", f"{ratio:.1f}× the time", f"{target}: {verdict}")


def project(s: Setting) -> Iterator[str]:
    ours = [*LWO, "project", s.go, "--keep", ",".join(GO_TERMS), "-o", WORK / "ours.owl"]
    terms = [word for term in GO_TERMS for word in ("-t", term)]
    theirs = [*robot(), "extract", "-m", "STAR", "-i", s.go, *terms, "-o", WORK / "theirs.owl"]
    a, b = in_turn([ours, theirs], s.runs)
    yield faster("`project` GO (OBO) onto four terms, to OWL", "`robot extract`", a, b, 8, 3)


def diff(s: Setting) -> Iterator[str]:
    old, new = s.file("hp-2023-01-27.obo*"), s.file("hp-2025-01-16.obo*")
    ours = [[*LWO, name, old, new] for name in ("diff", "intersect", "difference")]
    theirs = [*robot(), "diff", "--left", old, "--right", new]
    a, both, rest, b = in_turn([*ours, theirs], s.runs)
    yield faster("`diff` of two HPO releases", "`robot diff`", a, b, 5)
    yield within("`intersect` of the same", "our `diff`", both, a, 3)
    yield within("`difference` of the same", "our `diff`", rest, a, 3)


def reduce(s: Setting) -> Iterator[str]:
    go = made_by("go.owl", *robot(), "convert", "-i", s.go)
    ours = [*LWO, "reduce", go, "-o", WORK / "ours.owl"]
    a, b = in_turn([ours, [*robot(), "reduce", "-i", go, "-o", WORK / "theirs.owl"]], s.runs)
    yield faster("`reduce` GO, RDF/XML in and out", "`robot reduce`", a, b, 3, 2)


def minimize(s: Setting) -> Iterator[str]:
    ours = [*LWO, "minimize", s.go_lwo, "-o", WORK / "ours.lwo"]
    a, b = in_turn([ours, konclude(logical_axioms(s.go), WORK / "theirs.owx")], s.runs)
    yield within("`minimize` GO as `.lwo`", "Konclude", a, b, 1.5)


def explain(s: Setting) -> Iterator[str]:
    foaf = s.file("foaf-0.98-20100809.rdf")
    ours = [*LWO, "explain", foaf, "foaf:PersonalProfileDocument <= not foaf:Project"]
    axiom = "'PersonalProfileDocument' SubClassOf not 'Project'"
    theirs = [*robot(), "explain", "-i", foaf, "--axiom", axiom, "-r", "hermit"]
    a, b = in_turn([ours, [*theirs, "--explanation", WORK / "theirs.md"]], 3 * s.runs)
    yield faster("`explain` one query on FOAF", "`robot explain`", a, b, 4)


def query(s: Setting) -> Iterator[str]:
    import lwo_logic

    def milliseconds(path: Path) -> float:
        ontology, chance, times = lwo_logic.load(path), random.Random(0), []
        reasoner = lwo_logic.Reasoner(ontology)
        classes = sorted({e for e, _ in ontology.constraints if isinstance(e, str)})
        for _ in range(500):
            text = "<{}> ⊑ <{}>".format(*chance.sample(classes, 2))
            start = time.perf_counter()
            reasoner.implies(text)
            times.append(time.perf_counter() - start)
        return 1000 * median(times)

    a, b = milliseconds(s.go_lwo), milliseconds(generated(inputs.tree, 1000))
    beside, verdict = f"a tree of 1,000: {b:.2f} ms", "met" if a <= 5 * b else "MISSED"
    job = "one more query on a loaded GO"
    yield row(job, f"{a:.2f} ms", beside, f"{a / b:.1f}× the time", f"at most 5×: {verdict}")


def million(s: Setting) -> Iterator[str]:
    files = [generated(inputs.taxonomy, n) for n in (1_000_000, 100_000)]
    a, b = in_turn([[*LWO, "minimize", file] for file in files], s.runs)
    yield within("`minimize` 1,000,000 classes", "100,000", a, b, 14, 4)


def shapes(s: Setting) -> Iterator[str]:
    named = {
        "a chain": inputs.chain,
        "one cycle": inputs.cycle,
        "two disjoint halves": inputs.halves,
        "a number each": inputs.numbers,
    }
    files = [generated(shape, 20_000) for shape in (inputs.tree, *named.values())]
    for name, *queries in (["minimize"], ["implies", "C19999 <= C0", "C19999 <= not C10000"]):
        tree, *costs = in_turn([[*LWO, name, file, *queries] for file in files], s.runs)
        for shape, cost in zip(named, costs, strict=True):
            yield within(f"`{name}` 20,000 classes: {shape}", "a tree", cost, tree, 10)


def closure(s: Setting) -> Iterator[str]:
    """Not a time: whether Konclude finds the hierarchy that `minimize` gives."""
    import networkx as nx

    import lwo_logic

    same = made_by("go-constraints.owl", *LWO, "convert", s.go_lwo)
    once(konclude(logical_axioms(same), WORK / "theirs.owx"))
    pattern = r'<SubClassOf>\s*<Class IRI="(.*)"/>\s*<Class IRI="(.*)"/>'
    theirs = re.findall(pattern, (WORK / "theirs.owx").read_text())
    go = lwo_logic.minimize(lwo_logic.load(s.go_lwo))

    def pairs(graph: nx.DiGraph) -> set[tuple[str, str]]:
        classes = go.classes.intersection(graph)
        return {(e, f) for e in classes for f in nx.descendants(graph, e) if f in classes}

    a, b = pairs(nx.DiGraph(list(map(tuple, go.constraints)))), pairs(nx.DiGraph(theirs))
    beside, verdict = f"Konclude: {len(b):,} pairs", "met" if a == b else "MISSED"
    job = "the closure of `minimize` GO"
    yield row(job, f"{len(a):,} pairs", beside, f"{len(a ^ b):,} differ", f"the same: {verdict}")


def threshold(s: Setting) -> Iterator[str]:
    for n in (125, 250, 500, 1000, 2000, 4000):
        file = generated(inputs.taxonomy, n)
        commands = [[*LWO, "minimize", file, "--engine", e] for e in ("pydatalog", "duckdb")]
        a, b = in_turn(commands, 3 * s.runs)
        facts = n + len(set(inputs.taxonomy(n))) + 2
        yield row(f"pyDatalog on {facts:,} facts", a, f"DuckDB: {b}", "", "")


def largest(s: Setting) -> Iterator[str]:
    for n in (4_000_000, 8_000_000, 12_000_000):
        cost = once([*LWO, "minimize", generated(inputs.taxonomy, n)])
        yield row(f"`minimize` {n:,} classes", cost, "", "", "")


TABLE = (project, diff, reduce, minimize, explain, query, million, shapes, closure)
JOBS = {job.__name__: job for job in (*TABLE, threshold, largest)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "data", type=Path, help="a folder that has GO, HPO and FOAF somewhere in it"
    )
    parser.add_argument("--only", nargs="+", choices=JOBS, default=[j.__name__ for j in TABLE])
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    if missing := [tool for tool in ("java", "Konclude") if not shutil.which(tool)]:
        parser.error(f"{missing[0]} is not on the PATH")
    compileall.compile_dir(Path(find_spec("lwo_logic").origin).parent, quiet=1)  # as pip does
    if len(options.only) == 1:
        for line in JOBS[options.only[0]](Setting(options.data, options.runs)):
            print(line, flush=True)
        return
    print(row("Job", "lwo", "Beside", "Ratio", "Target"), row(*["---"] * 5), sep="\n", flush=True)
    for name in options.only:
        subprocess.run([sys.executable, *sys.argv, "--only", name], check=True)


if __name__ == "__main__":
    main()
