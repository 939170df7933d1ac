"""Writes an ontology, reads it back, and compares what the two say."""

from collections import Counter

from lwo_logic.files.export import exported
from lwo_logic.files.load import load_bytes
from lwo_logic.files.save import FORMATS, written
from lwo_logic.formats.contents import distinct
from lwo_logic.model.statements import Declaration, binary, canonical


def text_in(suffix, ontology):
    """The text, and the note on what it lacks."""
    parts, notes = written(ontology, FORMATS[f".{suffix}"])
    return "".join(parts), "".join(note.text.partition(": ")[2] for note in notes)


def copy_in(suffix, ontology):
    text, lost = text_in(suffix, ontology)
    return load_bytes(text.encode(), f"copy.{suffix}"), lost


def said(ontology):
    """Each statement with each set of its annotations, apart from declarations."""
    axioms = distinct(exported(ontology, None, Counter()).axioms, Counter())
    return {
        (canonical(statement), axiom.annotations)
        for axiom in axioms
        if axiom.annotations or not isinstance(axiom.statement, Declaration)
        for statement in binary(axiom.statement)
    }
