"""Has ROBOT convert ontologies to four syntaxes, and lists how each copy differs from its source.

python benchmarks/conversions.py ../shared/ontologies/*/*
"""

import re
import subprocess
from pathlib import Path

import click
from inputs import WORK, robot
from measure import Command

from lwo_logic import LwoError, diff, load
from lwo_logic.files.detect import text_of

SUFFIXES = ("ofn", "owx", "omn", "ttl")
_IMPORT = r"(?m)^\s*(?:Import\(<[^>]*>\)|Import: *<[^>]*>|<Import>[^<]*</Import>|import: .*)"


def without_imports(source: Path, copy: Path) -> None:
    """ROBOT would fetch them."""
    text = re.sub(_IMPORT, "", text_of(source.read_bytes(), str(source)))
    text = re.sub(r"""(<\?xml[^>]*encoding\s*=\s*["'])[\w.-]+""", r"\1UTF-8", text, count=1)
    copy.write_text(re.sub(r"(owl[:#])imports\b", r"\1priorVersion", text), "utf-8")
    if load(copy, imports=False).document.missing_imports:
        raise SystemExit(f"{source}: has an import that could not be removed")


def converted(source: Path, folder: Path, command: Command) -> Path:
    """The file that ROBOT was given. Its conversions lie beside it, and are kept."""
    given = folder / source.name.removesuffix(".gz")
    if not (log := folder / "robot.log").exists():
        folder.mkdir(parents=True, exist_ok=True)
        without_imports(source, given)
        steps = [word for s in SUFFIXES for word in ("convert", "-o", folder / f"robot.{s}")]
        words = [*command, steps[0], "-i", given, *steps[1:]]
        run = subprocess.run(list(map(str, words)), capture_output=True)
        log.write_bytes(run.stdout + run.stderr)
    return given


def differences(given: Path) -> list[str]:
    found, source = [], load(given)
    for copy in (given.with_name(f"robot.{suffix}") for suffix in SUFFIXES):
        try:
            change = (
                diff(source, load(copy), annotations=True) if copy.exists() else "ROBOT made none"
            )
        except LwoError as error:
            change = str(error).partition("\n")[0]
        if change and not isinstance(change, str):
            sides = {"-": change.lost, "+": change.gained}
            parts = [(s, *part) for s, side in sides.items() for part in side._asdict().items()]
            parts = [part for part in parts if isinstance(part[2], tuple) and part[2]]
            change = ", ".join(f"{sign}{len(of)} {name}" for sign, name, of in parts)
        found.append(f"{copy.suffix[1:]}: {change or 'same'}")
    return found


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option("--jar", help="A robot.jar to use, in place of the one that is downloaded.")
@click.option("--work", type=Path, default=WORK / "conversions", help="Where copies are kept.")
@click.option("--convert-only", is_flag=True)
def main(files: tuple[Path, ...], jar: str | None, work: Path, convert_only: bool) -> None:
    command = ["java", "-jar", jar] if jar else robot()
    for source in sorted(files, key=lambda file: file.stat().st_size):
        try:
            given = converted(source, work / source.name, command)
        except LwoError:
            print(f"{source.name}: not an ontology")
            continue
        print(f"{source.name}:", "; ".join([] if convert_only else differences(given)), flush=True)


if __name__ == "__main__":
    main()
