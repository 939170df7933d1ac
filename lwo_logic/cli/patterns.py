"""Expands patterns such as *.ttl, which the shells of Windows pass on as they are."""

import glob
import os
import re

_PATTERN = re.compile(
    r"(?i)(?=.*[*?]).*(?:\.(?:lwo|owl|rdfs?|xml|ttl|n[3tq]|json(?:ld)?|owx|ofn|omn|obo|gz)|(?:^|[./\\])\*)"
)


def expanded(arguments: list[str]) -> list[str]:
    """Only what looks like the names of ontologies, and is not itself a file or an output."""
    found = []
    for before, argument in zip(["", *arguments], arguments, strict=False):
        is_pattern = _PATTERN.fullmatch(argument) and before not in ("-o", "--output")
        names = glob.glob(argument) if is_pattern and not os.path.lexists(argument) else []  # noqa: PTH207
        found += sorted(filter(os.path.isfile, names)) or [argument]
    return found
