"""The errors of one reading, to be told all at once."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...errors import LwoError, TextError, TextErrors
from ...model.names import bracketed
from ...model.ontology import Ontology

MAX_ERRORS = 20


class Fault(NamedTuple):
    """An error, and the line of this text that has it, or that imports the file that has it."""

    line: int
    error: TextError


class Parsed(NamedTuple):
    ontology: Ontology  # of the lines that could be read
    faults: list[Fault]
    has_more: bool  # an import has more errors than it told

    def checked(self) -> Ontology:
        errors = list({str(error): error for _, error in self.faults}.values())
        if not errors:
            return self.ontology
        stop = LwoError(f"there are more errors; only the first {MAX_ERRORS} are shown")
        shown = [*errors[:MAX_ERRORS], *[stop] * (len(self.faults) > MAX_ERRORS or self.has_more)]
        raise TextErrors(shown, errors[0]) if shown[1:] else errors[0]


def in_order(faults: list[Fault], prefixes: Mapping[str, str]) -> list[Fault]:
    """By line, without those that only follow from a bad prefix line. A prefix that is not
    declared gets its IRI in the advice, if `prefixes` has it from an import."""
    bad = (re.match(r"(?i)\W*prefix\s+([\w.-]*)", error.text) for _, error in faults)
    follows = tuple(f"the prefix {found[1]}: is not declared" for found in bad if found)
    faults = [fault for fault in faults if not fault.error.cause.startswith(follows)]
    for _, error in faults:
        found = re.search(r"add a line: prefix (\S*): <IRI>$", error.cause)
        if found and found[1] in prefixes:
            error.cause = error.cause.removesuffix("<IRI>") + bracketed(prefixes[found[1]])
    return sorted(faults, key=lambda fault: fault.line)
