"""What the prompt remembers. Each change makes a new state, so any of them can be undone."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from ..errors import LwoError
from ..exploring.glance import Explorer
from ..model.names import listed
from ..model.ontology import Ontology
from ..reasoner import Reasoner
from ..teaching.exercises import Exercise
from ..terminal.console import Console
from ..views.pen import Pen
from .disk import Disk

SCRATCH = "scratch"


def key(name: str) -> str:
    """O₂, O2 and o2 are one name."""
    return unicodedata.normalize("NFKC", name).casefold()


class Named(NamedTuple):
    name: str
    ontology: Ontology
    path: str | None = None


class State(NamedTuple):
    ontologies: Mapping[str, Named]
    term_sets: Mapping[str, tuple[str, ...]]
    current: str
    change: str = ""  # what led to this state


class Session:
    def __init__(self, console: Console) -> None:
        self.console = console
        scratch = Named(SCRATCH, Ontology())
        self.state = State({SCRATCH: scratch}, {}, SCRATCH)
        self.last_query: str | None = None
        self.exercises: list[Exercise] = []
        self._earlier: list[State] = []
        self._explorer: Explorer | None = None
        self.disk = Disk()
        self.confirm: Callable[[str], bool] | None = None  # a script has no one to ask

    @property
    def current(self) -> Named:
        return self.state.ontologies[self.state.current]

    @property
    def pen(self) -> Pen:
        return self.console.pen(self.current.ontology)

    @property
    def explorer(self) -> Explorer:
        ontology = self.current.ontology
        if not self._explorer or self._explorer.ontology is not ontology:
            self._explorer = Explorer(self.console.reasoner(ontology))
        return self._explorer

    @property
    def reasoner(self) -> Reasoner:
        return self.explorer.reasoner

    def named(self, name: str) -> Named:
        if key(name) not in self.state.ontologies:
            names = listed([named.name for named in self.state.ontologies.values()], 20)
            raise LwoError(f"no ontology is called {name}; there are: {names}")
        return self.state.ontologies[key(name)]

    def name_for(self, path: str) -> str:
        """The name that the file has already, or else a free one from its stem."""
        for named in self.state.ontologies.values():
            if named.path and Path(named.path).resolve() == Path(path).resolve():
                return named.name
        found = re.search(r"[^\W\d]\w*", Path(path).name)
        stem = found[0] if found else "ontology"
        names = (stem, *(f"{stem}_{i}" for i in range(2, len(self.state.ontologies) + 3)))
        return next(name for name in names if key(name) not in self.state.ontologies)

    def become(self, state: State, change: str) -> None:
        self._earlier.append(self.state)
        self.state = state._replace(change=change)

    def put(self, named: Named, change: str) -> None:
        """Give an ontology a name, and make it the current one."""
        ontologies = {**self.state.ontologies, key(named.name): named}
        if named.name != SCRATCH and SCRATCH in ontologies and self.is_saved(ontologies[SCRATCH]):
            del ontologies[SCRATCH]
        self.become(self.state._replace(ontologies=ontologies, current=key(named.name)), change)

    def undo(self) -> str:
        if not self._earlier:
            raise LwoError("there is nothing to undo")
        change, self.state = self.state.change, self._earlier.pop()
        return change

    def is_saved(self, named: Named) -> bool:
        ontology = named.ontology
        is_blank = not ontology.terms and not ontology.prefixes
        is_set = any(ontology is o for e in self.exercises for o in e.problem.ontologies)
        return is_blank or is_set or self.disk.has(ontology)

    def unsaved(self) -> list[str]:
        return [named.name for named in self.state.ontologies.values() if not self.is_saved(named)]
