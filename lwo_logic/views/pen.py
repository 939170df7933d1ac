"""The look of text: the paper's symbols or ASCII, with colour or without."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..model.names import Labels, Names
from ..model.ontology import Ontology

Json = dict[str, Any]

ASCII = str.maketrans(
    {
        **{"⊑": "<=", "≡": "==", "¬": "not ", "∃": "some ", "≥": ">= ", "≤": "<= ", "⁻": "^-"},
        **{"⊥": "bottom", "⊤": "top", "→": "->", "Σ": "Sigma", "Ω": "Omega", "⊓": "and", "⊔": "or"},
        **{"├": "|", "└": "`", "─": "-", "│": "|", "…": "...", "∀": "only ", "∪": "|", "∩": "&"},
        **{"−": "-", "π": "project", "δ": "deprecate", "∘": "o", "Δ": "Delta", "≠": "!="},
        **{"₁": "1", "₂": "2", "₃": "3"},
    }
)
_CODES = {"good": "1;32", "bad": "1;31", "warning": "33", "faint": "2", "bold": "1", "rule": "36"}
_MAX_COLUMN = 64


class Pen:
    def __init__(
        self,
        ontology: Ontology,
        ascii: bool = False,
        color: bool = False,
        naming: type[Names] = Names,
    ) -> None:
        self.ascii, self.color, self._naming = ascii, color, naming
        self.names = naming(ontology.prefixes, ontology.labels, ascii, ontology.ambiguous)
        self.labels = Labels(ontology.prefixes, ontology.labels, ascii, ontology.ambiguous)
        self.bare = Names(ontology.prefixes, None, ascii, ontology.ambiguous)  # so that it parses

    def of(self, ontology: Ontology) -> "Pen":
        return Pen(ontology, self.ascii, self.color, self._naming)

    def paint(self, text: str, style: str) -> str:
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if self.color and text else text

    def prose(self, text: str) -> str:
        """Our own words, which may have symbols in them."""
        return text.translate(ASCII) if self.ascii else text

    def verdict(self, word: str) -> str:
        return self.paint(word, {"yes": "good", "no": "bad"}.get(word, "warning"))


def aligned(rows: Sequence[tuple[str, str]]) -> list[str]:
    """Two columns; an unusually long left cell does not push the others."""
    width = max((len(left) for left, _ in rows if len(left) <= _MAX_COLUMN), default=0)
    return [f"{left:{width}}  {right}".rstrip() for left, right in rows]


def indented(lines: Iterable[str], by: int = 2) -> list[str]:
    return [" " * by + line if line else line for line in lines]
