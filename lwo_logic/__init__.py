"""A Datalog reasoner and an algebra for lightweight ontologies.

>>> ontology = parse("Label ⊑ Organization\\nPerson ⊑ ¬Organization")
>>> Reasoner(ontology).implies("Label ⊑ ¬Person")
True
>>> print(show(project(ontology, ["Label", "Person"])))
Label ⊑ ¬Person
"""

from .algebra.check import Findings, check
from .algebra.classify import classify
from .algebra.deprecate import deprecate
from .algebra.diff import Diff, diff
from .algebra.difference import difference
from .algebra.intersect import intersect
from .algebra.minimize import minimize
from .algebra.project import project
from .algebra.reduce import reduce
from .algebra.rename import rename
from .algebra.union import union
from .errors import LwoError
from .files.load import load, load_mapping
from .files.save import save
from .formats.lwo.reader import parse
from .model.inclusions import Inclusion
from .model.ontology import Ontology
from .reasoner import Explanation, Reasoner
from .views import notebook as _notebook
from .views.api import Graph, graph, trace
from .views.show import show
from .views.trace import Trace

_notebook.install()

__all__ = [
    "Diff",
    "Explanation",
    "Findings",
    "Graph",
    "Inclusion",
    "LwoError",
    "Ontology",
    "Reasoner",
    "Trace",
    "check",
    "classify",
    "deprecate",
    "diff",
    "difference",
    "graph",
    "intersect",
    "load",
    "load_mapping",
    "minimize",
    "parse",
    "project",
    "reduce",
    "rename",
    "save",
    "show",
    "trace",
    "union",
]
