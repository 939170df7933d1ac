"""What the prompt knows of the files that it has read and written. Undo does not change that."""

import re
from pathlib import Path

from ..files.detect import text_of
from ..files.disk import read_bytes
from ..model.ontology import Ontology


class Disk:
    def __init__(self) -> None:
        self._files: dict[Path, tuple[Ontology, tuple[int, int] | None]] = {}

    def remember(self, ontology: Ontology, path: str) -> None:
        self._files[Path(path).resolve()] = ontology, _stamp(path)

    def has(self, ontology: Ontology) -> bool:
        return any(ontology is other for other, _ in self._files.values())

    def held_in(self, path: str) -> Ontology:
        return self._files[Path(path).resolve()][0]

    def at_risk(self, path: str, keeps_comments: bool = False) -> str | None:
        """What would be lost by writing to the file."""
        stamp, known = _stamp(path), self._files.get(Path(path).resolve())
        if stamp is None:
            return None
        if known is None:
            return f"{path} exists already"
        if known[1] != stamp:
            return f"{path} has been changed by another program"
        text = "" if keeps_comments else text_of(read_bytes(path), path)
        if re.search(r"(?<!\S)#|<!--", text):
            return f"{path} has comments, which saving would lose"
        if known[0].text and text and (known[0].text.expectations or known[0].imports):
            return f"{path} has import or expect lines, which saving would lose"
        return None


def _stamp(path: str) -> tuple[int, int] | None:
    status = Path(path).stat() if Path(path).is_file() else None
    return status and (status.st_mtime_ns, status.st_size)
