"""What is on the workbench. It lives in the server, so that reloading the page loses nothing."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import PureWindowsPath
from typing import TypeVar

from ..algebra.classify import classify
from ..algebra.deprecate import deprecate
from ..algebra.diff import Diff, diff
from ..algebra.difference import difference
from ..algebra.intersect import intersect
from ..algebra.minimize import minimize
from ..algebra.project import project
from ..algebra.reduce import reduce
from ..algebra.rename import rename
from ..algebra.union import union
from ..errors import LwoError
from ..files.detect import syntax_of, text_of
from ..files.load import load_bytes
from ..formats.lwo.queries import split_renamings
from ..formats.lwo.reader import parse
from ..model.alignment import Alignment
from ..model.names import listed
from ..model.ontology import Ontology, combined_vocabulary
from ..model.proofs import Note
from ..teaching.comparing import difference_steps, intersect_steps
from ..teaching.minimizing import Steps, minimize_steps
from ..teaching.projecting import project_steps
from ..views.pen import Pen
from .sheets import Sheet

T = TypeVar("T")
Stepper = Callable[[Pen], Steps]
_UNARY = {operation.__name__: operation for operation in (minimize, reduce, classify)}
_BINARY: dict[str, tuple[Callable[..., Ontology], str]] = {
    "union": (union, "∪"),
    "intersect": (intersect, "∩"),
    "difference": (difference, "−"),
}
_MAX_EXPRESSION = 200


class Bench:
    def __init__(self, engine: str = "auto", effort: str = "normal") -> None:
        self.engine, self.effort = engine, effort
        self.token = secrets.token_hex(8)  # tells the page when it meets another server
        self.sheets: dict[int, Sheet] = {}
        self.mapping: Alignment | None = None
        self._ids, self._results = count(1), count(1)

    def sheet(self, id: int) -> Sheet:
        if id not in self.sheets:
            raise LwoError("that ontology is no longer open; reload the page")
        return self.sheets[id]

    def add(self, sheet: Sheet) -> int:
        taken = {other.name for other in list(self.sheets.values())}
        names = (sheet.name, *(f"{sheet.name}-{i}" for i in range(2, len(taken) + 2)))
        sheet.name = next(name for name in names if name not in taken)
        self.sheets[id := next(self._ids)] = sheet
        return id

    def _settings(self, operation: str) -> dict[str, str]:
        searching = {"effort": self.effort} if operation in ("classify", "intersect") else {}
        return {"engine": self.engine} | searching

    def open(self, file: str, ontology: Ontology, data: bytes | None, imports: bool) -> int:
        """`data` is the file's content, if it is at hand."""
        name = PureWindowsPath(file.removesuffix(".gz")).stem or "ontology"
        sheet = Sheet(name, ontology, self.engine, self.effort, file)
        sheet.skips_imports = not imports and bool(ontology.document.missing_imports)
        if data and (
            ontology.text or not (ontology.document.entries or ontology.document.owl_axioms)
        ):
            text = text_of(data, file)
            sheet.text = text if syntax_of(text, file) == "lwo" else None
        return self.add(sheet)

    def upload(self, file: str, data: bytes) -> int:
        """The name is only a name: nothing is looked for on the disk."""
        return self.open(file, load_bytes(data, file), data, imports=False)

    def edit(self, id: int, text: str) -> int:
        """An edit makes a copy, which later edits replace. With the id 0, it starts afresh."""
        old = self.sheet(id).operand() if id else None
        name = "new" if not old else old.name if old.is_edited else f"{old.name}-edited"
        sheet = Sheet(
            name, parse(text, f"{name}.lwo"), self.engine, self.effort, text=text, is_edited=True
        )
        if old and old.is_edited:
            del self.sheets[id]
        id = self.add(sheet)
        sheet.file = f"{sheet.name}.lwo"
        return id

    def unary(
        self, operation: str, id: int, ticked: Sequence[int], closed: bool, lightweight: bool
    ) -> int:
        """`ticked` has row numbers: of terms to project onto, or of constraints to deprecate."""
        sheet = self.sheet(id).operand()
        ontology, names, words = sheet.ontology, Pen(sheet.ontology).bare, list[str]()
        steps: Stepper | None = None
        if operation == "project" and lightweight and not ticked:
            result = project(ontology, lightweight=True, engine=self.engine, effort=self.effort)
            words, sign = ["--lightweight"], "lightweight"
        elif operation == "project":
            terms = _chosen(sheet.terms, ticked, "term")
            result = project(
                ontology,
                terms,
                closed=closed,
                lightweight=lightweight,
                engine=self.engine,
                effort=self.effort,
            )
            steps = partial(project_steps, ontology, set(terms), closed, engine=self.engine)
            shown = list(map(names.name, terms))
            words = ["--keep", ",".join(shown), *["--closed"] * closed]
            words += ["--lightweight"] * lightweight
            sign = f"{'closed' if closed else 'π'}[{listed(shown, 8)}]"
        elif operation == "deprecate":
            constraints = _chosen(sheet.constraints, ticked, "constraint")
            result = deprecate(ontology, constraints, engine=self.engine)
            words = list(map(names.inclusion, constraints))
            sign = f"δ[{listed(words)}]"
        elif operation in _UNARY:
            result, sign = _UNARY[operation](ontology, **self._settings(operation)), operation
            if operation == "minimize":
                steps = partial(minimize_steps, ontology, engine=self.engine)
        else:
            raise LwoError(f"there is no operation {operation} on one ontology")
        expression = f"{sign}({_written(sheet)})"
        if "--lightweight" in words[1:]:
            expression = f"lightweight({expression})"
        return self._result(result, [operation, sheet, *words], expression, steps=steps)

    def binary(self, operation: str, ids: Sequence[int], renamings: str, all: bool) -> int:
        first, second = (self.sheet(id).operand() for id in ids)
        one, other = first.ontology, second.ontology
        notes: tuple[Note, ...] = ()
        command: list[str | Sheet] = [operation, first, second]
        left, right = (_written(sheet, bracketed=True) for sheet in (first, second))
        file = self.mapping.file if self.mapping else ""
        for mapping, word in ((self.mapping, file), (split_renamings(renamings), renamings)):
            if mapping:
                other = rename(other, mapping, onto=one, engine=self.engine)
                notes += other.notes
                command += ["--map", word.strip()]
                right = f"rename[{word.strip()}]({right})"
        if operation == "diff":
            found = diff(one, other, all=all, engine=self.engine, effort=self.effort)
            terms = replace(combined_vocabulary([other, one]), notes=notes + found.notes)
            return self._result(terms, command + ["--all"] * all, f"diff({left}, {right})", found)
        if operation not in _BINARY:
            raise LwoError(f"there is no operation {operation} on two ontologies")
        function, sign = _BINARY[operation]
        result = function(one, other, **self._settings(operation))
        result = replace(result, notes=notes + result.notes)
        procedure = {"intersect": intersect_steps, "difference": difference_steps}.get(operation)
        steps = partial(procedure, one, other, engine=self.engine) if procedure else None
        return self._result(result, command, f"{left} {sign} {right}", steps=steps)

    def _result(
        self,
        ontology: Ontology,
        command: Sequence[str | Sheet],
        expression: str,
        report: Diff | None = None,
        steps: Stepper | None = None,
    ) -> int:
        name = f"result{next(self._results)}"
        return self.add(
            Sheet(
                name,
                ontology,
                self.engine,
                self.effort,
                "",
                command,
                expression,
                report,
                steps=steps,
            )
        )


def _chosen(rows: Sequence[T], ticked: Sequence[int], noun: str) -> list[T]:
    if not ticked or not all(0 <= i < len(rows) for i in ticked):
        raise LwoError(f"tick at least one {noun} of this ontology")
    return [rows[i] for i in sorted(set(ticked))]


def _written(sheet: Sheet, bracketed: bool = False) -> str:
    """A sheet as an operand in an expression."""
    if not sheet.expression or len(sheet.expression) > _MAX_EXPRESSION:
        return sheet.name
    return (
        f"({sheet.expression})" if bracketed and sheet.command[0] in _BINARY else sheet.expression
    )
