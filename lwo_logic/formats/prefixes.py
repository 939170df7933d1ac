"""Tells the prefixes that a file declared from those that were added for reading at a glance."""

from collections.abc import Mapping

from ..model.iris import OBO


class Supplied(str):
    """A namespace that has a prefix although its file gave it none."""


def declared(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Other tools keep to these, and one prefix more would make every line differ from theirs."""
    return {
        name: namespace
        for name, namespace in prefixes.items()
        if not isinstance(namespace, Supplied) and namespace != f"{OBO}{name}_"
    }
