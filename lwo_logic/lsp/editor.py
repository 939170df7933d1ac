"""What the server knows of the editor: its open files, and the problems that it was told of."""

import asyncio
import os
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ..errors import LwoError
from ..exploring.glance import Explorer
from ..model.ontology import Ontology
from ..reasoner import Reasoner
from .places import Places
from .problems import Diagnosis, Span, problems
from .project import Memory, Project

SLOW = 2.0  # seconds of CPU time; after such a check, an edit gets its errors ahead of the rest
_SEVERITY = {
    **dict.fromkeys(("error", "empty", "expect"), lsp.DiagnosticSeverity.Error),
    "warning": lsp.DiagnosticSeverity.Warning,
    "redundant": lsp.DiagnosticSeverity.Information,
}


def file_of(uri: str) -> str:
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return os.path.realpath(path) if path else uri


def _start_engine() -> None:
    """Ahead of the first check. It leaves the other cores to the editor."""
    from ..datalog.duckdb import keep_to_one_thread

    keep_to_one_thread()


class Editor(LanguageServer):
    def __init__(self, engine: str, effort: str = "normal") -> None:
        # Whole texts, since pygls would also count a form feed in a comment as the end of a line.
        super().__init__("lwo", version("lwo-logic"), lsp.TextDocumentSyncKind.Full)
        self.engine, self.effort, self._memory = engine, effort, Memory()
        self.project = Project({}, [], self._memory)
        self._uris: dict[str, str] = {}
        self._explorer: Explorer | None = None
        # One thread checks, so that a long check never holds up completion.
        self._checker = ThreadPoolExecutor(1)
        self._checker.submit(_start_engine)
        self._problems: dict[str, list[Diagnosis]] = {}
        self._stale: dict[str, None] = {}
        self._slow: set[str] = set()
        self._publishing: asyncio.Task[None] | None = None

    def uri(self, file: str) -> str:
        return self._uris.get(file) or Path(file).as_uri()

    def places(self, file: str) -> Places:
        return Places(self.project.content(file), self.workspace.position_codec)

    def explorer(self, ontology: Ontology) -> Explorer:
        """The same one until the next edit, since it costs a reasoner."""
        if not self._explorer or self._explorer.ontology is not ontology:
            self._explorer = Explorer(Reasoner(ontology, engine=self.engine, effort=self.effort))
        return self._explorer

    def changed(self, uri: str | None) -> None:
        """Check the file again, and every open file that may import it."""
        documents = self.workspace.text_documents.values()
        self._uris = {file_of(document.uri): document.uri for document in documents}
        texts = {file_of(document.uri): document.source for document in documents}
        roots = [folder.uri for folder in self.workspace.folders.values()]
        folders = [file_of(root) for root in roots or [self.workspace.root_uri] if root]
        self.project, self._problems = Project(texts, folders, self._memory), {}
        importers = (file for file, text in texts.items() if "import" in text)
        self._stale = dict.fromkeys([*([file_of(uri)] if uri else []), *self._stale, *importers])
        if uri and (file := file_of(uri)) in self._slow:
            self._tell(file, problems(self.project, file, None))
        if not self._publishing or self._publishing.done():
            self._publishing = asyncio.ensure_future(self._publish())

    async def problems(self, file: str) -> list[Diagnosis] | None:
        """Those of the file as it is now; None if it is edited meanwhile."""
        project, known = self.project, self._problems

        def find() -> None:
            if file not in known and project is self.project:
                start = time.process_time()
                known[file] = self._checked(project, file)
                is_slow = time.process_time() - start > SLOW
                self._slow = self._slow | {file} if is_slow else self._slow - {file}

        await asyncio.get_running_loop().run_in_executor(self._checker, find)
        return known[file] if project is self.project else None

    def _checked(self, project: Project, file: str) -> list[Diagnosis]:
        try:
            return problems(project, file, self.engine, self.effort)
        except Exception as error:  # the next edit may well cure it, so the server goes on
            cause = str(error) if isinstance(error, LwoError) else repr(error)
            return [Diagnosis(Span(1, 0, 0), "error", f"this could not be checked: {cause}")]

    async def _publish(self) -> None:
        """Edits that come faster than the checks are checked together."""
        while self._stale:
            file = next(iter(self._stale))
            found = await self.problems(file) if file in self._uris else []
            if found is not None:
                del self._stale[file]
                self._tell(file, found)

    def _tell(self, file: str, found: list[Diagnosis]) -> None:
        if uri := self._uris.get(file):
            version = self.workspace.get_text_document(uri).version
            report = lsp.PublishDiagnosticsParams(uri, self.diagnostics(file, found), version)
            self.text_document_publish_diagnostics(report)

    def diagnostics(self, file: str, found: list[Diagnosis]) -> list[lsp.Diagnostic]:
        places = self.places(file)

        def cited(path: str, line: int, text: str) -> lsp.DiagnosticRelatedInformation:
            start = lsp.Position(max(line - 1, 0), 0)
            location = lsp.Location(self.uri(path), lsp.Range(start, start))
            return lsp.DiagnosticRelatedInformation(location, text)

        return [
            lsp.Diagnostic(
                places.range(problem.span),
                problem.message,
                _SEVERITY[problem.kind],
                problem.kind,
                source="lwo",
                related_information=[cited(s.file, s.line, text) for s, text in problem.cited],
            )
            for problem in found
        ]
