"""Writes each file in each OWL format, and asks `lwo diff --annotations` and `robot diff`."""

import argparse
import re
import subprocess
from collections import Counter
from pathlib import Path

from inputs import LWO, WORK, robot, unzipped


def output(*command: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")


def without_imports(path: Path) -> Path:
    """ROBOT would fetch them."""
    copy = WORK / f"alone-{path.name}"
    pattern = r"(?m)^\s*(Import\(|import: |<owl:imports ).*\n"
    copy.write_text(re.sub(pattern, "", path.read_text("utf-8")), "utf-8")
    return copy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    for path in parser.parse_args().files:
        WORK.mkdir(exist_ok=True)
        source = without_imports(unzipped(path) if path.suffix == ".gz" else path)
        for ending in ("ttl", "owl", "ofn", "obo")[: 3 + (source.suffix == ".obo")]:
            copy = WORK / f"copy.{ending}"
            losses = re.findall("not written.*", output(*LWO, "convert", source, "-o", copy).stderr)
            ours = output(*LWO, "diff", "--annotations", source, copy).returncode
            theirs = output(*robot(), "diff", "--left", source, "--right", copy)
            theirs.check_returncode()
            (WORK / f"{source.name}.{ending}.diff").write_text(theirs.stdout, "utf-8")
            kinds = Counter(re.findall(r"(?m)^([-+] (?!Declaration)\w+)\(", theirs.stdout))
            print(
                path.name, ending, f"lwo: status {ours}; ROBOT:", dict(kinds), *losses, flush=True
            )


if __name__ == "__main__":
    main()
