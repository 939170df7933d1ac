"""The files as the editor has them at one moment: open ones from memory, the others from disk."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path

from ..errors import LwoError
from ..files.caveats import caveats_in
from ..files.detect import syntax_of, text_of
from ..files.disk import read_bytes
from ..files.load import imported_file, knowing
from ..files.lwo_imports import Imports, imported_path
from ..formats.lwo.collecting import Importer
from ..formats.lwo.faults import Parsed
from ..formats.lwo.lines import Syntax
from ..formats.lwo.page import Page
from ..formats.lwo.reader import read
from ..model.ontology import Ontology

MAX_ERRORS = 1000
_MAX_TREES = 50_000
_MAX_FOLDERS = 2000  # of the workspace, in the search for files that import another


@dataclass
class Memory:
    """What outlasts an edit."""

    trees: dict[str, Syntax] = field(default_factory=dict)
    files: dict[str, tuple[tuple[int, int], Ontology]] = field(default_factory=dict)


class Project:
    """A file is known by its real path; a text that has none, by its URI."""

    def __init__(self, texts: Mapping[str, str], folders: Sequence[str], memory: Memory) -> None:
        self.texts, self._folders, self._memory = texts, folders, memory
        if len(memory.trees) > _MAX_TREES:
            memory.trees = {}
        self.trees = memory.trees
        self._readings: dict[tuple[str, bool], Parsed] = {}

    def reading(self, file: str, lenient: bool = False) -> Parsed:
        """`lenient` takes what can be read of an import that has errors."""
        if (file, lenient) not in self._readings:
            imports = Imports(partial(self._imported, lenient))
            importer = imports.of(file) if Path(file).is_absolute() else None
            self._readings[file, lenient] = self._read(file, self.content(file), importer)
        return self._readings[file, lenient]

    def page(self, file: str) -> Page:
        is_blocked = any(error.file != file for _, error in self.reading(file).faults)
        return Page(self.reading(file, lenient=is_blocked).ontology, self.trees)

    def content(self, file: str) -> str:
        return self.texts[file] if file in self.texts else text_of(read_bytes(file), file)

    def _read(self, file: str, content: str, importer: Importer | None) -> Parsed:
        found = read(content, file, importer, trees=self.trees, patience=MAX_ERRORS)
        return found._replace(ontology=knowing(caveats_in(content), found.ontology))

    def _imported(self, lenient: bool, path: str, importer: Importer) -> Ontology:
        file = os.path.realpath(path)
        status = Path(file).stat()
        stamp, known = (status.st_mtime_ns, status.st_size), self._memory.files.get(file)
        if file not in self.texts and known and known[0] == stamp:
            return known[1]
        content = self.content(file)
        if syntax_of(content, file) != "lwo":
            ontology = imported_file(file, importer)
        else:
            ontology, faults, _ = found = self._read(file, content, importer)
            if faults or file in self.texts or ontology.imports:
                return ontology if lenient else found.checked()
        self._memory.files[file] = stamp, ontology
        return ontology

    def closure(self, file: str) -> dict[str, Ontology]:
        """The file and all that it imports, each after its own imports."""
        found: dict[str, Ontology] = {}

        def visit(file: str, ontology: Ontology) -> None:
            for name, other in ontology.imports.items():
                if (path := os.path.realpath(imported_path(file, name))) not in found:
                    visit(path, other)
            found[file] = ontology

        visit(file, self.page(file).ontology)
        return found

    def family(self, file: str, iri: str) -> dict[str, Ontology]:
        """The files that have the term, and are joined to this one by imports either way."""

        def holders(file: str) -> dict[str, Ontology]:
            return {path: o for path, o in self.closure(file).items() if iri in o.terms}

        family, others = holders(file), list(map(holders, self._importers(file)))
        while joined := [o for o in others if o.keys() & family and o.keys() - family.keys()]:
            family = joined[0] | family
        return family

    def _importers(self, file: str) -> Iterator[str]:
        beside = Path(file).parent.glob("*.lwo") if Path(file).is_absolute() else ()
        found = map(os.path.realpath, (*beside, *self._workspace()))
        for path in sorted({*self.texts, *filter(os.path.isfile, found)}):
            with suppress(LwoError):  # a file that cannot be read has no name to change
                if "import" in self.content(path):
                    yield path

    def _workspace(self) -> Iterator[Path]:
        for root in self._folders:
            for folder, folders, files in islice(os.walk(root), _MAX_FOLDERS):
                folders[:] = sorted(f for f in folders if f[0] != "." and f != "node_modules")
                yield from (Path(folder, name) for name in files if name.endswith(".lwo"))
