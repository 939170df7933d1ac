"""Writes an ontology, reads it back, and compares what the two say."""

from collections import Counter

from lwo_logic.files.load import load_bytes
from lwo_logic.files.save import FORMATS, written
from lwo_logic.formats.structural.kinds import DECLARATIONS
from lwo_logic.formats.vocabulary import TYPE
from lwo_logic.model.statements import canonical
from lwo_logic.owl.to_statements import exported


def text_in(suffix, ontology):
    """The text, and the note on what it lacks."""
    parts, notes = written(ontology, FORMATS[f".{suffix}"])
    return "".join(parts), "".join(note.text.partition(": ")[2] for note in notes)


def copy_in(suffix, ontology):
    text, lost = text_in(suffix, ontology)
    return load_bytes(text.encode(), f"copy.{suffix}"), lost


def said(ontology):
    """Each statement with each set of its annotations, apart from declarations."""
    return {
        (canonical(statement), note)
        for statement, notes in exported(ontology, None, Counter()).items()
        if notes or not (statement[1] == TYPE and statement[2] in DECLARATIONS)
        for note in notes or [None]
    }
