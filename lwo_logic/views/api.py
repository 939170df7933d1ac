"""`graph` and `trace` as the library offers them."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike

from ..exploring.tree import ClassTree
from ..model.ontology import Ontology
from ..reasoner import Query, Reasoner
from .drawing import drawn, save_picture
from .overview import MOST, overview
from .pen import Pen
from .picture import ADVICE, Picture, TooLarge, picture
from .trace import Trace
from .trace import trace as traced


@dataclass(frozen=True, repr=False)
class Graph:
    """A picture of the tagged constraint graph."""

    ontology: Ontology
    picture: Picture

    @property
    def dot(self) -> str:
        return drawn(self.picture, Pen(self.ontology), "dot").decode()

    @property
    def svg(self) -> str:
        return drawn(self.picture, Pen(self.ontology), "svg").decode()

    def save(self, path: str | PathLike[str]) -> None:
        """As .svg, .png, .pdf or .dot."""
        save_picture(self.picture, Pen(self.ontology), str(path))

    def __repr__(self) -> str:
        return f"<Graph: nodes {len(self.picture.nodes)}, arcs {len(self.picture.edges)}>"


def _reasoner(ontology: Ontology | Reasoner, engine: str) -> Reasoner:
    return ontology if isinstance(ontology, Reasoner) else Reasoner(ontology, engine=engine)


def trace(
    ontology: Ontology | Reasoner, query: Query | None = None, *, engine: str = "auto"
) -> Trace:
    """The decision procedure, step by step; without a query, the graph and its ranks.

    >>> from lwo_logic import parse, show
    >>> print(show(trace(parse("A ⊑ B\\nB ⊑ C"), "A ⊑ C")).splitlines()[-2])
    The path: A → B → C
    """
    return traced(_reasoner(ontology, engine), query)


def graph(
    ontology: Ontology | Reasoner,
    query: Query | None = None,
    *,
    keep: Iterable[str] = (),
    positive: bool = False,
    around: Iterable[str] = (),
    depth: int = 1,
    engine: str = "auto",
) -> Graph:
    """The picture that `lwo graph` draws with the same options.

    >>> from lwo_logic import parse
    >>> graph(parse("A ⊑ B"), positive=True)
    <Graph: nodes 2, arcs 1>
    """
    reasoner = _reasoner(ontology, engine)
    return Graph(reasoner.ontology, readable(reasoner, query, keep, positive, around, depth))


def readable(
    reasoner: Reasoner,
    query: Query | None = None,
    keep: Iterable[str] = (),
    positive: bool = False,
    around: Iterable[str] = (),
    depth: int = 1,
    advice: str = ADVICE,
) -> Picture:
    """The picture; or an overview, if only the properties make the whole too large."""
    kept, centre = map(reasoner.vocabulary.find_all, (keep, around))
    explanation = None if query is None else reasoner.explain(query)
    try:
        return picture(reasoner, explanation, kept, positive, centre, depth, advice)
    except TooLarge:
        if query is not None or kept or centre or not 0 < len(reasoner.ontology.classes) <= MOST:
            raise
        return overview(ClassTree(reasoner))
