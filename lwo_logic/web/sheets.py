"""A sheet is an ontology or a diff on the workbench, with the story of how it came to be."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from threading import Lock

from ..algebra.diff import Diff
from ..errors import LwoError
from ..exploring.glance import Explorer
from ..exploring.tree import ClassTree
from ..model.inclusions import Constraint, ordered
from ..model.ontology import Ontology
from ..reasoner import Reasoner
from ..teaching.minimizing import Steps
from ..views.pen import Pen


@dataclass(eq=False)
class Sheet:
    name: str
    ontology: Ontology  # for a diff, the terms of both sides
    engine: str
    effort: str
    # A sheet is a file, or else the result of a command whose operands are other sheets.
    file: str = ""
    command: Sequence["str | Sheet"] = ()
    expression: str = ""
    diff: Diff | None = None
    text: str | None = None  # the .lwo text as its author wrote it, with comments
    is_edited: bool = False
    skips_imports: bool = False
    steps: Callable[[Pen], Steps] | None = None  # of the paper's procedure for a result
    tables: dict[object, list[list[str]]] = field(default_factory=dict)
    _classifying: Lock = field(default_factory=Lock)

    @cached_property
    def reasoner(self) -> Reasoner:
        return Reasoner(self.ontology, engine=self.engine, effort=self.effort)

    @cached_property
    def explorer(self) -> Explorer:
        return Explorer(self.reasoner)

    @property
    def hierarchy(self) -> ClassTree:
        with self._classifying:  # the tree and the picture ask for it at the same moment
            return self.explorer.hierarchy

    @cached_property
    def terms(self) -> list[str]:
        return sorted(self.ontology.classes) + sorted(self.ontology.properties)

    @cached_property
    def constraints(self) -> list[Constraint]:
        return ordered(map(self.ontology.as_written, self.ontology.constraints))

    def operand(self) -> "Sheet":
        if self.diff is not None:
            raise LwoError("a diff is a report, not an ontology; the difference is an ontology")
        return self

    def script(self) -> list[str]:
        """The command lines that repeat the result. The last writes it to standard output."""
        steps: dict[str, str] = {}  # each file in between, with the line that writes it

        def line(sheet: Sheet) -> list[str]:
            words = [file(w, sheet) if isinstance(w, Sheet) else w for w in sheet.command]
            skips = any(isinstance(w, Sheet) and w.skips_imports for w in sheet.command)
            return ["lwo", *words, *["--no-imports"] * skips]

        def file(sheet: Sheet, user: Sheet) -> str:
            if not sheet.command:
                return f"./{sheet.file}" if sheet.file.startswith("-") else sheet.file
            # Turtle keeps the annotations and rules; .lwo keeps the constraints as they stand.
            document = sheet.ontology.document
            is_owl = (document.owl_axioms or document.entries) and user.command[0] != "deprecate"
            name = sheet.name + (".ttl" if is_owl else ".lwo")
            if name not in steps:
                steps[name] = shlex.join([*line(sheet), "-o", name])
            return name

        last = [shlex.join(line(self))] if self.command else []
        return [*steps.values(), *last]
