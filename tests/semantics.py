"""OWL's semantics, to check the search's worlds and arguments against whole files.

It uses the product's types for axioms, and none of its reasoning. An expression first becomes
a class name, TOP, ("not", e), ("and", parts), ("min", n, role, e), ("self", role), ("one", name) or
("range", datatype, facets).
"""

import json
import operator
import re
from fractions import Fraction
from itertools import combinations, pairwise, product

from lwo_logic.model import expressions as ex
from lwo_logic.model import statements as st

OWL, XSD = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/2001/XMLSchema#"
TOP = ("and", frozenset())
BOUNDS = {"minInclusive": operator.ge, "minExclusive": operator.gt}
BOUNDS |= {"maxInclusive": operator.le, "maxExclusive": operator.lt}
INTEGERS = {"integer": (None, None), "nonNegativeInteger": (0, None), "positiveInteger": (1, None)}
INTEGERS |= {"int": (-(2**31), 2**31 - 1), "long": (-(2**63), 2**63 - 1), "byte": (-128, 127)}


def negated(e):
    return e[1] if e[0] == "not" and isinstance(e, tuple) else ("not", e)


def both(parts):
    found = {p for e in parts for p in (e[1] if isinstance(e, tuple) and e[0] == "and" else [e])}
    return found.pop() if len(found) == 1 else ("and", frozenset(found))


def at_least(n, role, e):
    return TOP if n == 0 else negated(TOP) if e == negated(TOP) else ("min", n, tuple(role), e)


def normal(e):
    match e:
        case str() if e in (OWL + "Thing", "http://www.w3.org/2000/01/rdf-schema#Literal"):
            return TOP
        case str():
            return negated(TOP) if e == OWL + "Nothing" else ("range", e, ()) if XSD in e else e
        case ex.IntersectionOf(parts):
            return both(map(normal, parts))
        case ex.UnionOf(parts):
            return negated(both(negated(normal(part)) for part in parts))
        case ex.ComplementOf(inner):
            return negated(normal(inner))
        case ex.OneOf(names):
            return negated(both(("not", ("one", name)) for name in names))
        case ex.SomeValuesFrom(p, filler):
            return at_least(1, p, normal(filler))
        case ex.AllValuesFrom(p, filler):
            return negated(at_least(1, p, negated(normal(filler))))
        case ex.HasValue(p, name):
            return at_least(1, p, ("one", name))
        case ex.HasSelf(p):
            return "self", tuple(p)
        case ex.Cardinality(n, p, filler):
            least, most = (
                at_least(n, p, normal(filler)),
                negated(at_least(n + 1, p, normal(filler))),
            )
            return {ex.MinCardinality: least, ex.MaxCardinality: most}.get(type(e)) or both(
                [least, most]
            )
        case ex.DatatypeRestriction(datatype, facets):
            return "range", datatype, facets
    raise NotImplementedError(e)


def conditions(s):
    """Each is ("all", e), ("chain", roles, role), ("apart", role, role), or the statement."""

    def sub(e, f):
        return "all", negated(both([e, negated(f)]))

    def flipped(p):
        return p[0], not p[1]

    def one(name):
        return "one", name

    match s:
        case st.SubClassOf(e, f):
            return [sub(normal(e), normal(f))]
        case st.EquivalentClasses(members):
            return [sub(e, f) for e in map(normal, members) for f in map(normal, members)]
        case st.DisjointClasses(members):
            return [sub(e, negated(f)) for e, f in combinations(map(normal, members), 2)]
        case st.DisjointUnion(whole, members):
            parts = st.EquivalentClasses((whole, ex.UnionOf(members))), st.DisjointClasses(members)
            return [c for part in parts for c in conditions(part)]
        case st.PropertyEnd(p, e):
            role = p if isinstance(s, st.PropertyDomain) else flipped(p)
            return [sub(at_least(1, role, TOP), normal(e))]
        case st.Functional(p) | st.InverseFunctional(p):
            return [
                ("all", negated(at_least(2, p if type(s) is st.Functional else flipped(p), TOP)))
            ]
        case st.Reflexive(p) | st.Irreflexive(p):
            return [
                (
                    "all",
                    ("self", tuple(p)) if type(s) is st.Reflexive else ("not", ("self", tuple(p))),
                )
            ]
        case st.SubPropertyOf(path, q):
            return (
                []
                if q.iri.startswith(OWL + "top")
                else [("chain", getattr(path, "roles", [path]), q)]
            )
        case st.EquivalentProperties(roles):
            return [("chain", [p], q) for p in roles for q in roles]
        case st.InverseProperties((p, q)):
            return [("chain", [p], flipped(q)), ("chain", [q], flipped(p))]
        case st.Symmetric(p) | st.Transitive(p):
            return [("chain", [p, p] if type(s) is st.Transitive else [flipped(p)], p)]
        case st.Asymmetric(p):
            return [("apart", p, flipped(p))]
        case st.DisjointProperties(roles):
            return [("apart", *pair) for pair in combinations(roles, 2)]
        case st.ClassAssertion(e, x):
            return [sub(one(x), normal(e))]
        case st.Link(p, x, y):
            link = at_least(1, p, one(y))
            return [sub(one(x), link if type(s) is st.PropertyAssertion else negated(link))]
        case st.SameIndividual(names):
            return [sub(one(x), one(y)) for x, y in pairwise(names)]
        case st.DifferentIndividuals(names):
            return [sub(one(x), negated(one(y))) for x, y in combinations(names, 2)]
    return [s]


def value(literal):
    """A number, or else the text with what follows it."""
    text, rest = re.fullmatch(r'(?s)(".*")(.*)', literal).groups()
    name = rest.removeprefix(f"^^<{XSD}").removesuffix(">")
    return (
        Fraction(json.loads(text)) if name in (*INTEGERS, "decimal") else (json.loads(text), name)
    )


def in_range(literal, datatype, facets):
    name, v = datatype.removeprefix(XSD), value(literal)
    if isinstance(v, tuple):
        return v[1] == {"string": ""}.get(name, name)
    low, high = INTEGERS.get(name, (None, None))
    fits = v.denominator == 1 and (low is None or v >= low) and (high is None or v <= high)
    fits = name == "decimal" or (name in INTEGERS and fits)
    return fits and all(BOUNDS[f.removeprefix(XSD)](v, value(bound)) for f, bound in facets)


class Interpretation:
    def __init__(self, elements, classes, properties, individuals):
        self.elements, self.classes, self.individuals = set(elements), classes, individuals
        self.values = {x for x in elements if str(x).startswith('"')}
        self.ends = {}
        for p, pairs in properties.items():
            for x, y in pairs:
                self.ends.setdefault((p, False), {}).setdefault(x, set()).add(y)
                self.ends.setdefault((p, True), {}).setdefault(y, set()).add(x)

    def pairs(self, chain):
        found = {(x, y) for x, ends in self.ends.get(tuple(chain[0]), {}).items() for y in ends}
        for role in chain[1:]:
            found = {(x, z) for x, y in found for z in self.ends.get(tuple(role), {}).get(y, ())}
        return found

    def extension(self, e):
        match e:
            case "not", inner:
                return self.elements - self.extension(inner)
            case "and", parts:
                return self.elements.intersection(*map(self.extension, parts))
            case "min", n, role, filler:
                inside = self.extension(filler) if role in self.ends else set()
                return {x for x, ends in self.ends.get(role, {}).items() if len(ends & inside) >= n}
            case "self", role:
                return {x for x, y in self.pairs([role]) if x == y}
            case "one", name if name.startswith('"'):
                return {x for x in self.values if value(x) == value(name)}
            case "one", name:
                return {self.individuals[name]}
            case "range", datatype, facets:
                chosen = () if facets else self.classes.get(datatype, ())  # strings, as dates
                return {x for x in self.values if in_range(x, datatype, facets) or x in chosen}
        return set(self.classes.get(e, ()))

    def holds(self, statement):
        return all(map(self._meets, conditions(statement)))

    def _meets(self, condition):
        match condition:
            case "all", e:
                # An axiom that an element with no class and no link would break is about things.
                empty = Interpretation([0], {}, {}, dict.fromkeys(self.individuals))
                exempt = set() if empty.extension(e) else self.values
                return self.extension(e) | exempt == self.elements
            case "chain", chain, role:
                return self.pairs(chain) <= self.pairs([role])
            case "apart", p, q:
                return self.pairs([p]).isdisjoint(self.pairs([q]))
            case st.HasKey(e, roles):
                named = {*self.individuals.values(), *self.values}
                ends = [self.ends.get(tuple(role), {}) for role in roles]
                members = combinations(self.extension(normal(e)) & named, 2)
                return not any(
                    all(own.get(x, set()) & own.get(y, set()) & named for own in ends)
                    for x, y in members
                )
            case st.DLSafeRule(body, head):
                return all(
                    all(self._is_true(atom, b) for atom in head) for b in self._bindings(body, {})
                )
        raise NotImplementedError(condition)

    def _bindings(self, atoms, binding):
        if not atoms:
            yield binding
            return
        first, named = atoms[0], {*self.individuals.values(), *self.values}
        terms = [getattr(first, name, None) for name in ("subject", "value")] + [
            *getattr(first, "values", ())
        ]
        free = [t for t in dict.fromkeys(terms) if isinstance(t, st.Variable) and t not in binding]
        for chosen in product(named, repeat=len(free)):
            if self._is_true(first, more := binding | dict(zip(free, chosen, strict=True))):
                yield from self._bindings(atoms[1:], more)

    def _is_true(self, atom, binding):
        def element(term):
            return binding.get(term) or self.individuals.get(term, term)

        match atom:
            case st.ClassAssertion(e, x):
                return element(x) in self.extension(normal(e))
            case st.PropertyAssertion(p, x, y):
                return element(y) in self.ends.get(tuple(p), {}).get(element(x), ())
        return (element(atom.values[0]) == element(atom.values[1])) == (
            type(atom) is st.SameIndividual
        )


def check_world(world, axioms, query):
    """The world is a model of the axioms, and its witness refutes the inclusion."""
    model = Interpretation(world.elements, world.classes, world.properties, world.individuals)
    for axiom in axioms:
        assert model.holds(axiom.statement), axiom.statement
    if isinstance(query, st.SubClassOf):
        assert world.witness in model.extension(
            both([normal(query.sub), negated(normal(query.sup))])
        )
    assert not model.holds(query)


def interpretations(size, classes, properties, individuals):
    """All of them, on so many elements."""

    def subsets(items):
        return [chosen for n in range(len(items) + 1) for chosen in combinations(items, n)]

    elements = list(range(size))
    choices = (
        [subsets(elements)] * len(classes),
        [subsets(list(product(elements, elements)))] * len(properties),
    )
    for members, links, places in product(
        *(product(*c) for c in (*choices, [elements] * len(individuals)))
    ):
        parts = zip((classes, properties, individuals), (members, links, places), strict=True)
        yield Interpretation(elements, *(dict(zip(*part, strict=True)) for part in parts))
