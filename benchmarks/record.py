"""Records what the commands give on a folder of ontologies, to compare two versions of lwo.

python benchmarks/record.py data before     # and `after`, once the code has changed
diff -r before after
"""

import argparse
import gc
import os
import sys
from collections.abc import Iterator
from multiprocessing import Pool
from pathlib import Path

import lwo_logic
from lwo_logic.cli import run
from lwo_logic.terminal.console import Console

LARGE = 400_000  # bytes; a larger file is converted to fewer formats
RELEASES = [("hp-2023", "hp-2025"), ("envo-2024", "envo-2025"), ("foaf-0.97", "foaf-0.98")]
RELEASES += [("dcat2", "dcat3"), ("schemaorg-9", "schemaorg-30"), ("pizza.", "pizza-functional")]
RELEASES += [("bfo-core.ofn", "bfo-core.ttl"), ("time.nt", "time.jsonld"), ("cmt.", "ekaw.")]

Job = tuple[str, list[str]]  # the name of its output, and its command line


def jobs(files: list[Path]) -> Iterator[Job]:
    for file in files:
        is_large = file.stat().st_size > LARGE
        for to in ("lwo", "owl") if is_large else ("lwo", "owl", "ttl", "ofn", "obo"):
            yield f"{file.name}.convert.{to}", ["convert", str(file), "--to", to]
        for command in ("classify", "reduce", "project"):
            for to in ("owl",) if is_large else ("lwo", "ofn"):
                yield f"{file.name}.{command}.{to}", [command, str(file), "--to", to]
        yield f"{file.name}.check.txt", ["check", str(file), "--all"]
    for names in RELEASES:
        pair = [str(file) for name in names for file in files if file.name.startswith(name)]
        for command in ("diff", "intersect", "union") if len(pair) == 2 else ():
            yield f"{names[0]}.{command}.txt", [command, *pair]


def sample(file: str) -> list[str]:
    """About twenty classes and five properties, evenly spread."""
    try:
        ontology = lwo_logic.load(file)
    except lwo_logic.LwoError:
        return []
    kinds = (sorted(ontology.classes), 20), (sorted(ontology.properties), 5)
    return [f"<{iri}>" for terms, n in kinds for iri in terms[:: len(terms) // n + 1]]


def record(folder: Path, name: str, arguments: list[str]) -> None:
    for stream, path in ((sys.stdout, folder / name), (sys.stderr, folder / f"{name}.log")):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC), stream.fileno())
    if arguments[0] == "project":
        arguments += [word for term in sample(arguments[1]) for word in ("--keep", term)]
    print("status", run(arguments, Console()), file=sys.stderr, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that has the ontologies somewhere in it")
    parser.add_argument("output", type=Path)
    parser.add_argument("--small", action="store_true", help="leave out the large files")
    options = parser.parse_args()
    files = sorted(f for f in options.data.rglob("*.*") if f.suffix not in (".tsv", ".xml"))
    files = [file for file in files if not options.small or file.stat().st_size <= LARGE]
    gc.set_threshold(5_000_000, 100, 100)  # as the command line does
    options.output.mkdir(parents=True, exist_ok=True)
    with Pool(maxtasksperchild=1) as pool:
        pool.starmap(record, [(options.output, *job) for job in jobs(files)], chunksize=1)


if __name__ == "__main__":
    main()
