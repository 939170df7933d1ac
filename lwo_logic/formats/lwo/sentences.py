"""Any axiom as lines of .lwo, as far as the language can say it."""

from ...model import expressions as ex
from ...model import statements as st
from ...model.coverage import is_read_exactly
from ...model.descriptions import Role
from ...model.inclusion_forms import simpler
from ...model.iris import THING, is_logical_property
from ...model.names import Names
from ...model.notation import operand
from ...model.structure import is_anonymous, within
from .shorthand import MAX_DISJOINT


def is_writable(statement: st.Statement) -> bool:
    """The language has no rules, no anonymous individuals, and none of OWL's own properties."""

    def is_foreign(part: object) -> bool:
        is_reserved = isinstance(part, Role) and not is_logical_property(part.iri)
        return is_reserved or is_anonymous(part) or isinstance(part, st.DLSafeRule | st.NonOwl)

    is_empty = isinstance(statement, st.HasKey) and not statement.members
    return is_read_exactly(statement) and not (is_empty or any(map(is_foreign, within(statement))))


def sentences(statement: st.Statement, names: Names) -> list[str]:
    """
    >>> from lwo_logic import parse
    >>> ontology = parse("Cow <= only eats. (Grass or Hay)")
    >>> sentences(ontology.axioms[0].statement, ontology.names)
    ['Cow ⊑ ∀eats.(Grass ⊔ Hay)']
    """
    show, symbol = names.expression, names.symbol
    match statement:
        case st.SubClassOf(e, f):
            return [f"{show(e)} {symbol['⊑']} {show(f)}"]
        case st.EquivalentClasses((e, f)):
            return [f"{show(e)} {symbol['≡']} {show(f)}"]
        case st.SubPropertyOf(p, q):
            return [names.inclusion((p, q))]
        case st.EquivalentProperties((p, q)):
            return [names.inclusion((p, q), "≡")]
        case st.DisjointClasses((_, _, _, *_) as members) if len(members) <= MAX_DISJOINT:
            return [f"disjoint {', '.join(map(show, members))}"]
        case st.DisjointProperties((_, _, *_) as roles):
            is_clear = any(role.inverted for role in roles) or not names.may_be_classes(roles)
            return [
                f"disjoint {', '.join(names.role(r if is_clear else r.inverse) for r in roles)}"
            ]
        case st.DisjointUnion(str(whole), (_, _, *_) as members) if whole != THING:
            return [f"partition {names.name(whole)}: {', '.join(map(show, members))}"]
        case st.HasKey(e, roles):
            return [f"key {show(e)}: {', '.join(map(names.role, roles))}"]
        case st.Reflexive(p) | st.Irreflexive(p) | st.Asymmetric(p) | st.Transitive(p):
            return [f"property {names.name(p.iri)} {type(statement).__name__.lower()}"]
        case st.ClassAssertion(e, str(x)):
            is_plain = isinstance(e, str | ex.Junction | ex.OneOf | ex.Cardinality)
            return [f"{operand(e, names) if is_plain else f'({show(e)})'}({names.value(x)})"]
        case st.Link(Role(p, inverted), str(x), str(y)):
            sign = symbol["¬"] * isinstance(statement, st.NegativePropertyAssertion)
            ends = ", ".join(map(names.value, (y, x) if inverted else (x, y)))
            return [f"{sign}{names.term(p)}({ends})"]
        case st.SameIndividual((str(x), str(y))):
            return [f"{names.value(x)} = {names.value(y)}"]
        case st.DifferentIndividuals((str(x), str(y))):
            return [f"{names.value(x)} {symbol['≠']} {names.value(y)}"]
        case st.DifferentIndividuals((_, _, _, *_) as individuals):
            return [f"different {', '.join(names.value(str(x)) for x in individuals)}"]
    parts = st.binary(statement)
    parts = list(simpler(statement) or ()) if parts == [statement] else parts
    return [line for part in parts for line in sentences(part, names)]
