"""Cuts, repeats and swaps the bytes of our samples, under a cap on memory and on time.

python tests/formats/fuzz.py SEED ROUNDS [SECONDS]
"""

import random
import resource
import signal
import sys
import tempfile
import time
import traceback
from pathlib import Path

from lwo_logic import LwoError, load, load_mapping
from lwo_logic.files.load import load_bytes
from lwo_logic.files.save import FORMATS, written

TESTS = Path(__file__).parents[1]
FAULTS = TESTS / "files/faults"
SAMPLES = [
    *sorted((TESTS / "formats/samples").iterdir()) * 4,
    *(FAULTS / "all-tags.obo",) * 4,
    *(path for path in sorted(FAULTS.rglob("*.*")) if path.suffix != ".lwo"),
]


def mutated(data, chance):
    for _ in range(chance.choice((1, 1, 2, 3))):
        # Half of the time whole words or lines move, since that gets past the first parser.
        marks = chance.choice((b"", b"", b" ", b"\n", b"<(\n"))
        places = [i for i, byte in enumerate(data) if not marks or byte in marks] or [0]
        i, k = chance.randrange(len(places)), chance.randrange(len(places))
        j, m = (min(n + chance.choice((1, 1, 2, 5, 20)), len(places) - 1) for n in (i, k))
        a, b, c, d = sorted(places[n] for n in (i, j, k, m))
        data = chance.choice(
            (
                *[data[:a] + data[b:]] * 3,
                *[data[:a] + data[a:b] * chance.choice((2, 2, 3, 300)) + data[b:]] * 2,
                *[data[:a] + data[c:d] + data[b:c] + data[a:b] + data[d:]] * 3,
                data[:d],
            )
        )
    return data


def attempt(sample, data, folder, chance):
    """Whether it loads. If so, what is written of it must load too."""
    path = folder / sample.name
    path.write_bytes(data)
    try:
        if sample.parent.name == "mappings":
            table = folder / "ext.sssom.tsv" if sample.suffix == ".yml" else path
            return load_mapping(table) is not None
        ontology = load(folder / "main.ttl" if sample.name.startswith("catalog") else path)
    except LwoError:
        return False
    finally:
        path.write_bytes(sample.read_bytes()) if sample.suffix == ".yml" else path.unlink()
        prepare(folder)
    suffix = chance.choice((".ttl", ".owl", ".ofn", ".obo", ".lwo"))
    load_bytes("".join(written(ontology, FORMATS[suffix])[0]).encode(), "copy" + suffix)
    return True


def prepare(folder):
    for source in (FAULTS / "catalog/main.ttl", FAULTS / "mappings/ext.sssom.tsv"):
        (folder / source.name).write_bytes(source.read_bytes())


def too_slow(*_):
    raise TimeoutError


def main(seed, rounds, seconds=float("inf")):
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    signal.signal(signal.SIGVTALRM, too_slow)
    start, loaded, faults = time.monotonic(), 0, {}
    with tempfile.TemporaryDirectory() as folder:
        prepare(Path(folder))
        for i in range(rounds):
            chance = random.Random(f"{seed} {i}")
            sample = chance.choice(SAMPLES)
            data = mutated(sample.read_bytes(), chance)
            signal.setitimer(signal.ITIMER_VIRTUAL, 10)
            try:
                loaded += attempt(sample, data, Path(folder), chance)
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1][:2]
                if faults.setdefault(place, i) == i:
                    print(
                        f"round {i}, {sample.name}: {data!r}\n{traceback.format_exc(-4)}",
                        flush=True,
                    )
            if time.monotonic() - start > seconds:
                break
    print(f"{i + 1} rounds, {loaded} loaded, {len(faults)} faults")
    return len(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
