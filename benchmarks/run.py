"""Runs lwo and its peers in turn on the same inputs, and prints the tables of docs/benchmarks.md.

Needs Linux, Java and Konclude. Each job runs in a process of its own, since a child's peak memory
starts from its parent's.
"""

import argparse
import compileall
import random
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
import results
from inputs import LWO, WORK, generated, konclude, logical_axioms, made_by, robot, unzipped
from measure import Cost, in_turn, once

HEART = ["UBERON:0002084", "UBERON:0000948", "UBERON:0004535", "UBERON:0000468", "BFO:0000050"]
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


def faster(job: str, peer: str, ours: Cost, theirs: Cost) -> str:
    speed, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
    return row(job, ours, f"{peer}: {theirs}", f"{speed:.1f}× faster, {memory:.2f} of the memory")


def within(job: str, other: str, ours: Cost, theirs: Cost) -> str:
    return row(job, ours, f"{other}: {theirs}", f"{ours.seconds / theirs.seconds:.1f}× the time")


def same(job: str, peer: str, ours: set[object], theirs: set[object]) -> str:
    """Not a time. A benchmark of a wrong result is worth nothing, so that ends the run."""
    if ours != theirs or not ours:
        raise SystemExit(f"{job}: {peer} differs, as in {sorted(map(str, ours ^ theirs))[:5]}")
    return row(job, f"{len(ours):,}", f"{peer}: {len(theirs):,}", "the same")


def classify(s: Setting) -> Iterator[str]:
    go, files = s.file("go-ext-2013.obo*"), [WORK / "ours.owl", WORK / "theirs.owl"]
    ours = [*LWO, "classify", go, "-o", files[0]]
    a, b = in_turn([ours, [*robot(), "reason", "-r", "elk", "-i", go, "-o", files[1]]], s.runs)
    yield faster("`classify` GO with definitions, OBO to RDF/XML", "`robot reason -r elk`", a, b)
    yield same("pairs of classes in its hierarchy", "ELK", *map(results.hierarchy, files))


def logic(s: Setting) -> Iterator[str]:
    axioms, files = logical_axioms(s.file("go-ext-2013.obo*")), [WORK / "ours.lwo", WORK / "k.owx"]
    ours = [*LWO, "classify", made_by("go-logical.lwo", *LWO, "convert", axioms), "-o", files[0]]
    a, b = in_turn([ours, konclude(axioms, files[1])], 3 * s.runs)
    yield within("`classify` its logical axioms, as `.lwo`", "Konclude", a, b)
    yield same("pairs of classes in its hierarchy", "Konclude", *map(results.hierarchy, files))


def heart(s: Setting) -> Iterator[str]:
    uberon, files = s.file("uberon-2015.obo*"), [WORK / "ours.owl", WORK / "theirs.owl"]
    ours = [*LWO, "project", uberon, "--keep", ",".join(HEART), "-o", files[0]]
    terms = [word for term in HEART for word in ("-t", term)]
    theirs = [*robot(), "extract", "-m", "subset", "-i", uberon, *terms, "-o", files[1]]
    a, b = in_turn([ours, theirs], s.runs)
    yield faster("`project` Uberon onto the heart's four terms", "`robot extract -m subset`", a, b)
    yield same("links among them", "ROBOT", *map(results.links, files))


def envo(s: Setting) -> Iterator[str]:
    old, new = s.file("envo-2024-07-01.obo*"), s.file("envo-2025-10-20.obo*")
    commands = [[*LWO, "diff", old, new], [*robot(), "diff", "--left", old, "--right", new]]
    yield faster("`diff` of two ENVO releases", "`robot diff`", *in_turn(commands, 3 * s.runs))


def project(s: Setting) -> Iterator[str]:
    ours = [*LWO, "project", s.go, "--keep", ",".join(GO_TERMS), "-o", WORK / "ours.owl"]
    terms = [word for term in GO_TERMS for word in ("-t", term)]
    theirs = [*robot(), "extract", "-m", "STAR", "-i", s.go, *terms, "-o", WORK / "theirs.owl"]
    a, b = in_turn([ours, theirs], s.runs)
    yield faster("`project` GO (OBO) onto four terms, to OWL", "`robot extract`", a, b)


def diff(s: Setting) -> Iterator[str]:
    old, new = s.file("hp-2023-01-27.obo*"), s.file("hp-2025-01-16.obo*")
    ours = [[*LWO, name, old, new] for name in ("diff", "intersect", "difference")]
    theirs = [*robot(), "diff", "--left", old, "--right", new]
    a, both, rest, b = in_turn([*ours, theirs], s.runs)
    yield faster("`diff` of two HPO releases", "`robot diff`", a, b)
    yield within("`intersect` of the same", "our `diff`", both, a)
    yield within("`difference` of the same", "our `diff`", rest, a)


def reduce(s: Setting) -> Iterator[str]:
    go = made_by("go.owl", *robot(), "convert", "-i", s.go)
    ours = [*LWO, "reduce", go, "-o", WORK / "ours.owl"]
    a, b = in_turn([ours, [*robot(), "reduce", "-i", go, "-o", WORK / "theirs.owl"]], s.runs)
    yield faster("`reduce` GO, RDF/XML in and out", "`robot reduce`", a, b)


def explain(s: Setting) -> Iterator[str]:
    foaf = s.file("foaf-0.98-20100809.rdf")
    ours = [*LWO, "explain", foaf, "foaf:PersonalProfileDocument <= not foaf:Project"]
    axiom = "'PersonalProfileDocument' SubClassOf not 'Project'"
    theirs = [*robot(), "explain", "-i", foaf, "--axiom", axiom, "-r", "hermit"]
    a, b = in_turn([ours, [*theirs, "--explanation", WORK / "theirs.md"]], 3 * s.runs)
    yield faster("`explain` one query on FOAF", "`robot explain`", a, b)


def query(s: Setting) -> Iterator[str]:
    import lwo_logic

    def milliseconds(path: Path, form: str) -> float:
        ontology, chance, times = lwo_logic.load(path), random.Random(0), []
        reasoner = lwo_logic.Reasoner(ontology)
        classes = sorted({e for e, _ in ontology.constraints if isinstance(e, str)})
        for _ in range(51):
            text = form.format(*chance.sample(classes, 2))
            start = time.perf_counter()
            reasoner.implies(text)
            times.append(time.perf_counter() - start)
        return 1000 * median(times)

    for job, large, small, form in (
        ("one more query on a loaded GO", s.go_lwo, inputs.tree, "<{}> ⊑ <{}>"),
        (
            "one more `part_of` query on a loaded Uberon",
            s.file("uberon-2015.obo*"),
            inputs.parts,
            "<{}> ⊑ ∃part_of. <{}>",
        ),
    ):
        a, b = (milliseconds(path, form) for path in (large, generated(small, 1000)))
        yield row(job, f"{a:.1f} ms", f"a tree of 1,000: {b:.1f} ms", f"{a / b:.1f}× the time")


def million(s: Setting) -> Iterator[str]:
    for name, shape, what in (
        ("minimize", inputs.taxonomy, ""),
        ("classify", inputs.defined, ", a fifth defined"),
    ):
        files = [generated(shape, n) for n in (1_000_000, 100_000)]
        a, b = in_turn([[*LWO, name, file] for file in files], s.runs)
        yield within(f"`{name}` 1,000,000 classes{what}", "100,000", a, b)


def shapes(s: Setting) -> Iterator[str]:
    """Deep hierarchies, and ten times the largest group and row of links that real files have."""
    group, links = generated(inputs.group, 5000), generated(inputs.wholes_with_shortcuts, 400)
    jobs = {
        "`minimize` a chain of 20,000": ["minimize", generated(inputs.chain, 20_000)],
        "`minimize` the same, each with a shortcut": [
            "minimize",
            generated(inputs.shortcuts, 20_000),
        ],
        "`minimize` one cycle of 20,000": ["minimize", generated(inputs.cycle, 20_000)],
        "`minimize` 20,000 in two disjoint halves": ["minimize", generated(inputs.halves, 20_000)],
        "`minimize` 20,000 minimums of one property": [
            "minimize",
            generated(inputs.numbers, 20_000),
        ],
        "`minimize` a chain of 5,000, each with a disjointness": [
            "minimize",
            generated(inputs.exclusions, 5000),
        ],
        "`classify` a chain of 20,000": ["classify", generated(inputs.chain, 20_000)],
        "`check` a group of 5,000 disjoint classes": ["check", group],
        "`minimize` the same": ["minimize", group],
        "`project` the same onto all but one term": ["project", group, "--drop", "Root"],
        "`reduce` 400 transitive links, each with a shortcut": ["reduce", links],
        "`project` the same onto their ends": ["project", links, "--keep", "C0,C399,part_of"],
        "`classify` 400 links that pass a class along": [
            "classify",
            generated(inputs.passing, 400),
        ],
    }
    commands = [["minimize", generated(inputs.tree, 20_000)], *jobs.values()]
    tree, *costs = in_turn([[*LWO, *command] for command in commands], s.runs)
    for job, cost in zip(jobs, costs, strict=True):
        yield within(job, "`minimize` a tree of 20,000", cost, tree)


def threshold(s: Setting) -> Iterator[str]:
    for n in (125, 250, 500, 1000, 2000, 4000):
        file = generated(inputs.taxonomy, n)
        commands = [[*LWO, "minimize", file, "--engine", e] for e in ("pydatalog", "duckdb")]
        a, b = in_turn(commands, 3 * s.runs)
        facts = n + len(set(inputs.taxonomy(n))) + 2
        yield row(f"pyDatalog on {facts:,} facts", a, f"DuckDB: {b}", "")


def largest(s: Setting) -> Iterator[str]:
    for n in (4_000_000, 8_000_000):
        cost = once([*LWO, "minimize", generated(inputs.taxonomy, n)])
        yield row(f"`minimize` {n:,} classes", cost, "", "")


TABLE = (classify, logic, heart, project, reduce, diff, envo, explain, query, shapes, million)
JOBS = {job.__name__: job for job in (*TABLE, threshold, largest)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that has the ontologies somewhere in it")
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
    print(row("Job", "lwo", "Beside", "Ratio"), row(*["---"] * 4), sep="\n", flush=True)
    for name in options.only:
        subprocess.run([sys.executable, *sys.argv, "--only", name], check=True)


if __name__ == "__main__":
    main()
