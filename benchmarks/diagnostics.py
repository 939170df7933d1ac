"""Times the language server's diagnostics after an edit, beside `lwo check` on the same text.

It prints the table of docs/editors.md. Each edit changes a constraint, so nothing that the
reasoner found for the text before can serve.
"""

import argparse
import asyncio
import compileall
import random
import time
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from statistics import median

from inputs import LWO, WORK, taxonomy
from lsprotocol import types as lsp
from measure import once
from pygls.lsp.client import LanguageClient

LINES = 2000


def model(n: int, relations: bool = False) -> Iterator[str]:
    """As a person writes one: comments, labels, shorthand and tests."""
    chance = random.Random(0)
    for i in range(1, n):
        a, b, c, parent = f"C{3 * i}", f"C{3 * i + 1}", f"C{3 * i + 2}", f"C{i}"
        yield f"# The kinds of {parent}"
        yield f'class {a} "kind {i}"'
        yield f"{a}, {b}, {c} ⊑ {parent}"
        yield f"disjoint {a}, {b}, {c}"
        yield f"property p{i} domain {parent} range C{chance.randint(1, 3 * i)}"
        yield f"{a} ⊑ (1..{chance.randint(1, 30)} p{i})  # at least one"
        yield f"{b} ⊑ ∃part_of.C{chance.randint(1, i)}" if relations else f"{b} ⊑ (≤1 p{i})"
        yield f"expect yes {a} ⊑ ¬{b}" if i % 10 == 0 else ""


SHAPES = {
    "a taxonomy": taxonomy,
    "a model with shorthand and tests": model,
    "the same with `∃p.C`": lambda n: model(n, relations=True),
}


async def measured(lines: list[str], runs: int) -> tuple[float, float]:
    path, client, arrived = WORK / "edited.lwo", LanguageClient("benchmark", "1"), asyncio.Queue()
    client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda found: arrived.put_nowait(found))
    await client.start_io(*LWO, "lsp")
    await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
    item = lsp.TextDocumentItem(path.as_uri(), "lwo", 0, "\n".join(lines))
    client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
    await arrived.get()
    ours, theirs = [], []
    for version in range(1, runs + 1):
        text = "\n".join([*lines[:1000], f"New{version} ⊑ C{version}", *lines[1000:]])
        path.write_text(text, "utf-8")
        theirs.append(once([*LWO, "check", path]).seconds)
        name = lsp.VersionedTextDocumentIdentifier(version, item.uri)
        change = lsp.TextDocumentContentChangeWholeDocument(text)
        start = time.perf_counter()
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(name, [change]))
        found = await arrived.get()
        ours.append(time.perf_counter() - start)
        if found.version != version or any(d.code == "error" for d in found.diagnostics):
            raise SystemExit(f"the server did not check version {version}: {found}")
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()
    return median(ours), median(theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=15)
    runs = parser.parse_args().runs
    compileall.compile_dir(Path(find_spec("lwo_logic").origin).parent, quiet=1)  # as pip does
    WORK.mkdir(exist_ok=True)
    print(f"| {LINES:,} lines of | Diagnostics | `lwo check` | Ratio |\n| --- | --- | --- | --- |")
    for name, shape in SHAPES.items():
        ours, theirs = asyncio.run(measured(list(islice(shape(LINES), LINES - 1)), runs))
        print(f"| {name} | {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main()
