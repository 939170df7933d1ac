"""Every statement of OWL's logic as inclusions: SubClassOf and SubPropertyOf."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise, permutations

from . import expressions as ex
from . import statements as st
from .descriptions import BOTTOM, Chain, Role
from .iris import THING

OwlInclusion = st.SubClassOf | st.SubPropertyOf


def one(individual: object) -> ex.OneOf:
    return ex.OneOf((str(individual),))


def is_arbitrary(individual: str) -> bool:
    """Whether it is a name such as ?a, which a query uses for any individual or value."""
    return individual.startswith(("?", "_:?"))


def simpler(statement: st.Statement) -> Iterable[st.Statement] | None:
    """Statements that say the same, and are nearer to inclusions; None if there are none."""
    sub, negated = st.SubClassOf, ex.ComplementOf
    match statement:
        case st.EquivalentClasses(members):
            return (sub(*way) for pair in pairwise(members) for way in permutations(pair))
        case st.DisjointClasses(members):
            distinct = list({st.canonical(e): e for e in members}.values())
            pairs = combinations(distinct if distinct[1:] else members[:2], 2)
            return (sub(e, negated(f)) for e, f in pairs)
        case st.DisjointUnion(whole, members):
            return st.EquivalentClasses((whole, ex.UnionOf(members))), st.DisjointClasses(members)
        case st.EquivalentProperties(roles):
            ways = (way for pair in pairwise(roles) for way in permutations(pair))
            return (st.SubPropertyOf(*way) for way in ways)
        case st.InverseProperties((p, q)):
            return [st.EquivalentProperties((p, q.inverse))]
        case st.PropertyEnd(p, e):
            role = p if isinstance(statement, st.PropertyDomain) else p.inverse
            return [sub(ex.SomeValuesFrom(role, THING), e)]
        case st.Functional(p) | st.InverseFunctional(p):
            role = p if isinstance(statement, st.Functional) else p.inverse
            return [sub(ex.MinCardinality(2, role), BOTTOM)]
        case st.Symmetric(p):
            return [st.SubPropertyOf(p, p.inverse)]
        case st.Asymmetric(p):
            return [st.DisjointProperties((p, p.inverse))]
        case st.Transitive(p):
            return [st.SubPropertyOf(Chain((p, p)), p)]
        case st.Reflexive(p):
            return [sub(THING, ex.HasSelf(p))]
        case st.Irreflexive(p):
            return [sub(ex.HasSelf(p), BOTTOM)]
        case st.ClassAssertion(e, individual):
            return [sub(one(individual), e)]
        case st.Link(p, subject, value):
            link = ex.HasValue(p, str(value))
            is_denied = isinstance(statement, st.NegativePropertyAssertion)
            return [sub(one(subject), negated(link) if is_denied else link)]
        case st.SameIndividual(individuals):
            return [st.EquivalentClasses(tuple(map(one, individuals)))]
        case st.DifferentIndividuals(individuals):
            return [st.DisjointClasses(tuple(map(one, individuals)))]
    return None


def as_queries(statement: st.Statement) -> Iterator[OwlInclusion | None]:
    """The inclusions that all follow if, and only if, the statement does. None stands for a part
    that no inclusion can ask, such as a SWRL rule."""
    match statement:
        case st.SubClassOf() | st.SubPropertyOf():
            yield statement
        case st.DisjointProperties(members):
            for pair in combinations(members, 2):
                both = ex.IntersectionOf(tuple(ex.HasValue(p, "_:?a") for p in pair))
                yield st.SubClassOf(both, BOTTOM)
        case st.HasKey(e, (_, *_) as members):
            yield _key_as_query(e, members)
        case _ if (parts := simpler(statement)) is not None:
            yield from (inclusion for part in parts for inclusion in as_queries(part))
        case _:
            yield None


def _key_as_query(e: ex.Expression, properties: Sequence[Role]) -> st.SubClassOf:
    """If ?a and ?b are in e and have the values ?v1, ?v2, … in common, then ?a is ?b."""
    values = [ex.HasValue(p, f"?v{i}") for i, p in enumerate(properties, 1)]
    other = ex.IntersectionOf((one("?b"), e, *values))
    beside = ex.SomeValuesFrom(properties[0], ex.SomeValuesFrom(properties[0].inverse, other))
    return st.SubClassOf(ex.IntersectionOf((one("?a"), e, *values, beside)), one("?b"))
