"""Which terms of an ontology are about values, and not about things."""

from collections.abc import Iterator, Sequence

from . import expressions as ex
from . import statements as st
from .descriptions import BOTTOM, Role
from .iris import THING, is_datatype
from .kinds import Kinds
from .ontology import Ontology
from .structure import within


def kinds_of(ontology: Ontology) -> Kinds:
    """Its data properties and datatypes, whether they are declared or only used as such."""
    data, types = ontology.data_properties, set[str]()
    has_data = data or any(map(is_datatype, ontology.classes))
    axioms = ontology.axioms if has_data else ontology.document.outside
    statements = [s for s, *_ in axioms if not st.is_between_classes(s)]
    data |= Kinds({st.Entity.DATA_PROPERTY: data}).holding_data(ontology.properties, statements)
    definitions = [s for s, *_ in axioms if isinstance(s, st.EquivalentClasses)]
    while True:
        kinds = Kinds({st.Entity.DATA_PROPERTY: data, st.Entity.DATATYPE: types})
        ranges = [*_ranges(statements, kinds), *_defined(definitions, kinds)]
        found = ontology.classes.intersection(name for e in ranges for name in _names(e))
        if found <= types:
            return kinds
        types |= found


def _ranges(statements: Sequence[st.Statement], kinds: Kinds) -> Iterator[ex.Expression]:
    for part in within(*statements):
        match part:
            case (
                st.PropertyRange(p, end)
                | ex.Quantified(Role() as p, end)
                | ex.Cardinality(_, p, end)
            ) if kinds.is_data(p):
                yield end
            case st.SubClassOf(ex.SomeValuesFrom(Role() as p) | ex.MinCardinality(_, p), end):
                yield from [end] if kinds.is_data(p.inverse) else []


def _defined(definitions: Sequence[st.EquivalentClasses], kinds: Kinds) -> Iterator[ex.Expression]:
    for definition in definitions:
        yield from definition.members if any(map(kinds.is_data, definition.members)) else ()


def _names(e: ex.Expression) -> Iterator[str]:
    if isinstance(e, str) and e not in (THING, BOTTOM):
        yield e
    elif isinstance(e, ex.Junction | ex.ComplementOf):
        for operand in e.operands if isinstance(e, ex.Junction) else [e.operand]:
            yield from _names(operand)
