"""Runs lwo's search beside complete reasoners, and prints the tables of docs/search.md.

Needs Linux, Java, Konclude and the PyPI package rustdl.
"""

import argparse
import random
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from inputs import LWO, WORK, kept, konclude, robot
from measure import Cost, once
from run import Setting, row

FILES = "bfo-core.owl cmt.owl confOf.owl edas.owl ekaw.owl family.owx foaf-0.98-20100809.rdf"
FILES += " gistCore.ttl iao.owl org.ttl people+pets.owl pizza.owl prov-o.ttl ro.owl sio.owl so.owl"
FILES += " time.ttl"
ASKED = "foaf-0.98-20100809.rdf pizza.owl org.ttl gistCore.ttl so.owl zfa.obo envo-2025-10-20.obo"
LIMIT = 60  # seconds, for a peer
IMPORT_OR_RULE = re.compile(r'(?m)^(Import|DLSafeRule)\(([^"\n]|"(\\.|[^"\\])*")*\n')
RUSTDL = "import rustdl, sys; sys.exit(not rustdl.classify(sys.argv[1]).complete)"


def without_imports_and_rules(source: Path) -> Path:
    def write(path: Path) -> None:
        once([*LWO, "convert", source, "--no-imports", "-o", path])
        path.write_text(IMPORT_OR_RULE.sub("", path.read_text("utf-8")), "utf-8")

    return kept(f"{source.stem}-alone.ofn", write)


def cell(cost: Cost) -> str:
    if cost.seconds >= LIMIT:
        return f"over {LIMIT}"
    return f"{cost.seconds:.2f}" + "*" * bool(cost.status)


def classification(s: Setting) -> Iterator[str]:
    """A star marks a peer that ended with an error, or said that it was not complete."""
    yield row("File", "lwo", "ROBOT with HermiT", "Konclude", "rustdl")
    yield row(*["---"] * 5)
    ratios = []
    for name in FILES.split():
        file = without_imports_and_rules(s.file(name + "*"))
        ours = once([*LWO, "classify", file, "--certain", "-o", WORK / "ours.ofn"], may_fail=True)
        if ours.status > 1:  # 1 says that a class is empty
            raise SystemExit(f"lwo did not decide all of {file}")
        peers = [
            [*robot(), "reason", "-r", "hermit", "-i", file, "-o", WORK / "theirs.ofn"],
            konclude(file, WORK / "k.owx"),
            [sys.executable, "-c", RUSTDL, file],
        ]
        theirs = [once(["timeout", LIMIT, *peer], may_fail=True) for peer in peers]
        ratios.append(ours.seconds / theirs[0].seconds)
        yield row(name, f"{ours.seconds:.2f}", *map(cell, theirs))
    yield f"\nOf HermiT's time: {median(ratios):.2f} at the median, and at most {max(ratios):.2f}."


def refutation(s: Setting) -> Iterator[str]:
    """Random pairs of classes, until 100 were not implied."""
    import lwo_logic

    yield row("File", "Exact, of 100", "Median", "Slowest")
    yield row(*["---"] * 4)
    for name in ASKED.split():
        ontology = lwo_logic.load(s.file(name + "*"), imports=False)
        reasoner, chance, classes = (
            lwo_logic.Reasoner(ontology),
            random.Random(0),
            sorted(ontology.classes),
        )
        times, exact = [], 0
        while len(times) < 100:
            query, start = lwo_logic.Inclusion(*chance.sample(classes, 2)), time.perf_counter()
            answer = reasoner.explain(query)
            if not answer.implied:
                times.append(time.perf_counter() - start)
                exact += answer.exact
        yield row(name, exact, f"{median(times):.2f} s", f"{max(times):.2f} s")


def main() -> None:
    jobs = {job.__name__: job for job in (classification, refutation)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that has the ontologies somewhere in it")
    parser.add_argument("job", choices=jobs)
    options = parser.parse_args()
    for line in jobs[options.job](Setting(options.data, runs=1)):
        print(line, flush=True)


if __name__ == "__main__":
    main()
