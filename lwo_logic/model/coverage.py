"""Whether the search can read a statement exactly. It reads OWL 2 DL, and most of SWRL."""

from . import expressions as ex
from . import statements as st
from .descriptions import Role
from .iris import OWL, is_datatype, is_logical_property
from .literals import is_literal
from .ranges import is_understood
from .structure import within

UNIVERSAL_PROPERTY = OWL + "topObjectProperty"
EMPTY_PROPERTIES = (OWL + "bottomObjectProperty", OWL + "bottomDataProperty")


def is_read_exactly(statement: st.Statement) -> bool:
    return says_nothing(statement) or all(map(_is_known, within(statement)))


def says_nothing(statement: st.Statement) -> bool:
    """A tautology; or a facet on a named datatype, to which OWL 2 DL gives no meaning."""
    if isinstance(statement, st.NonOwl):
        return statement.predicate in (OWL + "onDatatype", OWL + "withRestrictions")
    return isinstance(statement, st.SubPropertyOf) and statement.sup.iri.startswith(OWL + "top")


def has_meaning(p: Role) -> bool:
    return is_logical_property(p.iri) or p.iri in (UNIVERSAL_PROPERTY, *EMPTY_PROPERTIES)


def _is_known(part: object) -> bool:
    match part:
        case Role():
            return has_meaning(part)
        case ex.DatatypeRestriction(datatype):
            return is_datatype(str(datatype)) and is_understood(part)
        case st.DLSafeRule(_, head):
            return not any(isinstance(atom, st.Link) and is_literal(atom.value) for atom in head)
    return not isinstance(part, ex.Malformed | ex.DataProperties | st.NonOwl | st.BuiltInAtom)
