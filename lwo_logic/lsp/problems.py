"""The errors of a file and the findings of `check`, each at a place, and how to mend some."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import NamedTuple

from ..algebra.check import Empty, Findings, check
from ..errors import TextError
from ..explaining.citations import citations
from ..formats.lwo.lines import split_comment
from ..formats.lwo.page import Page, raw_index
from ..formats.lwo.revision import revised
from ..formats.lwo.slips import repeated_lines
from ..formats.lwo.tidy import is_ascii
from ..model.axioms import Axiom
from ..model.descriptions import term
from ..model.groups import without
from ..model.inclusions import Constraint
from ..model.proofs import Proof
from ..model.text import Remark
from ..views.explanation import proof_lines
from ..views.findings import failure_lines
from ..views.pen import Pen
from .project import Project

_MOST_LINES = 40  # of one reason


class Span(NamedTuple):
    line: int
    start: int
    end: int


class Fix(NamedTuple):
    title: str
    content: Callable[[], str]  # the whole new text, made only when it is asked for


class Diagnosis(NamedTuple):
    span: Span
    kind: str  # error, empty, expect, warning or redundant
    message: str
    fixes: tuple[Fix, ...] = ()
    cited: tuple[tuple[Axiom, str], ...] = ()  # the stated steps of its proof


def problems(
    project: Project, file: str, engine: str | None, effort: str = "normal"
) -> list[Diagnosis]:
    """While a line is half typed, what follows from the other lines is still reported.

    Without an engine, only what the reader finds.
    """
    ontology, faults, _ = project.reading(file)
    page = Page(ontology, project.trees)
    findings = (
        check(ontology, engine=engine, effort=effort)
        if engine
        else Findings(ontology, (), (), "", "")
    )
    report = _Report(page, findings, project)
    found = [
        *(report.error(line, error) for line, error in faults),
        *map(report.warning, page.text.remarks),
        *report.inconsistency(),
        *(problem for empty in report.findings.empty for problem in report.empty(empty)),
        *report.failures(is_whole=not faults),
        *(report.warning(remark) for remark in report.findings.warnings if remark.term),
        *report.redundant(),
    ]
    broken = {line for line, _ in faults}
    return sorted(
        (p for p in found if p.kind == "error" or p.span.line not in broken), key=lambda p: p.span
    )


def statement_span(page: Page, line: int) -> Span:
    code = split_comment(page.raw(line))[0]
    return Span(line, min(len(code) - len(code.lstrip()), len(code.rstrip())), len(code.rstrip()))


class _Report:
    def __init__(self, page: Page, findings: Findings, project: Project) -> None:
        self.page, self.findings, self._project = page, findings, project
        self._pen = Pen(page.ontology, is_ascii(page.text.content))

    def error(self, line: int, error: TextError) -> Diagnosis:
        page, raw = self.page, self.page.raw(line)
        if error.file != page.text.file:
            message = f"{error.file}:{error.line}:{error.column}: {error.cause}"
            return Diagnosis(statement_span(page, line), "error", message)
        start = raw_index(raw, error.column - 1)
        word = re.compile(r'"[^"]*"|[\w:.-]+|\S+').match(raw, start)
        span = Span(line, start, word.end()) if word else statement_span(page, line)
        fixes = [self._writing(Span(line, 0, len(raw)), error.mended)] if error.mended else []
        return Diagnosis(span, "error", error.cause, tuple(fixes))

    def warning(self, remark: Remark) -> Diagnosis:
        named = self._span(remark.term, remark.line)
        span = named or statement_span(self.page, remark.line)
        meant = self.page.names.name(remark.meant) if named and remark.meant else None
        return Diagnosis(
            span, "warning", remark.cause, (self._writing(span, meant),) if meant else ()
        )

    def inconsistency(self) -> Iterator[Diagnosis]:
        """On the last of the lines that cause it."""
        if proof := self.findings.inconsistency:
            cited, reason = self._cited(proof), _shortened(proof_lines(proof, self._pen))
            own = [source.line for source, _ in cited if source.file == self.page.text.file]
            span = statement_span(self.page, max(own, default=1))
            yield Diagnosis(span, "empty", f"the ontology is inconsistent:\n{reason}", (), cited)

    def empty(self, empty: Empty) -> Iterator[Diagnosis]:
        root, name = term(empty.root), self._pen.names.term
        cited = self._cited(empty.proof)
        own = [source.line for source, _ in cited if source.file == self.page.text.file]
        span = next(filter(None, (self._span(root, line) for line in own)), None)
        span = (
            span or self._home(root) or statement_span(self.page, max(own or self._imports(root)))
        )
        reason = _shortened(proof_lines(empty.proof, self._pen))
        yield Diagnosis(span, "empty", f"{name(root)} is empty:\n{reason}", (), cited)
        for follower in map(term, empty.followers):
            if home := self._home(follower):
                message = f"{name(follower)} is empty because of {name(root)}"
                yield Diagnosis(home, "empty", message, (), cited)

    def failures(self, is_whole: bool) -> Iterator[Diagnosis]:
        for failure in self.findings.failed:
            if is_whole or not failure.test.implied:  # the proof may need a line that has an error
                span = statement_span(self.page, failure.test.source.line)
                cited = self._cited(*(p for e in failure.explanations for p in e.proofs))
                reason = _shortened(failure_lines(failure, self._pen))
                yield Diagnosis(span, "expect", f"the answer is {reason}", (), cited)

    def redundant(self) -> Iterator[Diagnosis]:
        page, ontology = self.page, self.page.ontology
        spare, repeated = self.findings.redundant, repeated_lines(ontology)
        lines = defaultdict[int, list[Constraint]](list)
        for c in spare:
            if source := ontology.source(c):
                lines[source.line].append(c)
        sizes = Counter[int]()
        for axiom in page.text.axioms:
            sizes[axiom.line] += len(axiom.approximation.as_set)
        every = [self._removal("Remove all that is redundant", spare, repeated)]
        every *= len(lines) + len(repeated) > 1
        for line, constraints in lines.items():
            listed = ", ".join(
                self._pen.names.inclusion(ontology.as_written(c)) for c in constraints
            )
            is_all = len(constraints) == sizes[line]
            fix = self._removal(f"Remove {'this line' if is_all else listed}", constraints, ())
            follows = f"{listed} follow{'s' * (not constraints[1:])} from the rest"
            yield Diagnosis(statement_span(page, line), "redundant", follows, (fix, *every))
        for line, cause, term_, _ in self.findings.warnings:
            if not term_:
                fix = self._removal("Remove this line", (), [line])
                yield Diagnosis(statement_span(page, line), "redundant", cause, (fix, *every))

    def _removal(self, title: str, spare: Collection[Constraint], lines: Collection[int]) -> Fix:
        def content() -> str:
            ontology = self.page.ontology
            rest = ontology.stating(without(ontology.constraints, set(spare)))
            return revised(rest, lines, trees=self._project.trees)

        return Fix(title, content)

    def _writing(self, span: Span, new: str) -> Fix:
        return Fix(f"Write {new.strip()}", partial(self.page.with_text, *span, new))

    def _span(self, iri: str, line: int) -> Span | None:
        return next((Span(*m[1:4]) for m in self.page.mentions(line) if m.iri == iri), None)

    def _home(self, iri: str) -> Span | None:
        line = self.page.text.declared.get(iri) or self.page.text.used.get(iri)
        return self._span(iri, line) if line else None

    def _imports(self, iri: str) -> list[int]:
        found = self.page.import_lines().items()
        imports = self.page.ontology.imports
        return [n for n, name in found if name in imports and iri in imports[name].terms] or [1]

    def _cited(self, *proofs: Proof) -> tuple[tuple[Axiom, str], ...]:
        found = (pair for proof in proofs for pair in citations(proof, self._pen.names))
        return tuple(dict.fromkeys((source, text) for text, source in found if source))


def _shortened(lines: list[str]) -> str:
    more = [f"… and {len(lines) - _MOST_LINES:,} more lines, which 'lwo check' shows"]
    return "\n".join(lines[:_MOST_LINES] + more * (len(lines) > _MOST_LINES))
