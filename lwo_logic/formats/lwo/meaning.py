"""What the parse tree of a statement means."""

from abc import abstractmethod

from lark import Token

from ...model import statements as st
from ...model.descriptions import MAX_DEPTH, Chain, Description, Role, RolePath
from ...model.inclusions import Constraint
from ...model.literally import NoConstraint, as_written, description, group_of
from ...model.literals import is_literal
from ...model.opaque import concept, queries_of
from .expressions import ONE_PROPERTY, Expressions, all_of, start
from .lines import Syntax
from .shorthand import check_size

_CHARACTERISTICS = {
    "reflexive": st.Reflexive,
    "irreflexive": st.Irreflexive,
    "asymmetric": st.Asymmetric,
}
# In OWL's functional syntax these are axioms, but here they would be links between individuals.
_NO_PROPERTIES = {"disjoint", "disjointclasses", "subclassof", "equivalentclasses"}


class Meaning(Expressions):
    @abstractmethod
    def are_properties(self, left: Token, right: Token) -> bool:
        """Whether an inclusion between two bare names is between properties."""

    @abstractmethod
    def is_property(self, name: Token) -> bool:
        """Whether the name is known as a property, and not as a class."""

    def constraint(self, tree: Syntax) -> list[Constraint]:
        return queries_in(self.statement(tree))

    def description(self, tree: Syntax) -> Description:
        e = self.expression(tree)
        try:
            return description(e)
        except NoConstraint:
            return concept(e)

    def statement(self, tree: Syntax) -> st.Statement:
        parts = tree.children
        match tree.data:
            case "inclusion" | "equivalence":
                return self._inclusion(parts[0], parts[1], tree.data == "equivalence")
            case "disjoint":
                return self._disjoint(tree)
            case "partition":
                check_size(self.line, tree)
                whole, *members = map(self.expression, parts)
                return st.DisjointUnion(whole, tuple(members))
            case "key":
                return st.HasKey(self.expression(parts[0]), tuple(map(self.role, parts[1:])))
            case "characteristic":
                return _CHARACTERISTICS[parts[0]](self.role(parts[1]))
            case "member":
                return st.ClassAssertion(self.expression(parts[0]), self._individual(parts[1]))
            case "link":
                return self._link(*parts)
        kind = st.SameIndividual if tree.data == "same" else st.DifferentIndividuals
        return kind(tuple(map(self._individual, parts)))

    def _inclusion(self, left: Syntax, right: Syntax, both_ways: bool) -> st.Statement:
        if {left.data, right.data} & {"role", "chain"} or (
            left.data == right.data == "term"
            and self.are_properties(left.children[0], right.children[0])
        ):
            return self._between_roles(left, right, both_ways)
        if both_ways:
            return st.EquivalentClasses((self.expression(left), self.expression(right)))
        return st.SubClassOf(self.expression(left), all_of(self.conjuncts(right)))

    def _between_roles(self, left: Syntax, right: Syntax, both_ways: bool) -> st.Statement:
        p, q = self._path(left), self._path(right)
        if isinstance(q, Chain) or (both_ways and isinstance(p, Chain)):
            chain = right if isinstance(q, Chain) else left
            raise self.line.error("a chain can stand only on the left of ⊑", start(chain))
        if both_ways and isinstance(p, Role):
            return st.EquivalentProperties((p, q))
        return st.SubPropertyOf(p, q)

    def _path(self, tree: Syntax) -> RolePath:
        if tree.data != "chain":
            return self._single(tree, ONE_PROPERTY)
        if len(tree.children) > MAX_DEPTH:
            cause = f"a chain may have at most {MAX_DEPTH} properties"
            raise self.line.error(cause, start(tree.children[MAX_DEPTH]))
        return Chain(tuple(map(self.role, tree.children)))

    def _single(self, tree: Syntax, otherwise: str) -> Role:
        if tree.data not in ("term", "role"):
            raise self.line.error(otherwise, start(tree))
        return (
            self.role(tree)
            if tree.data == "role"
            else Role(self.term(tree.children[0], "property"))
        )

    def _disjoint(self, tree: Syntax) -> st.Statement:
        members = tree.children
        if all(member.data in ("term", "role") for member in members) and any(
            member.data == "role" or self.is_property(member.children[0]) for member in members
        ):
            check_size(self.line, tree)
            return st.DisjointProperties(tuple(self._single(member, "") for member in members))
        statement = st.DisjointClasses(tuple(map(self.expression, members)))
        if not group_of(statement):
            check_size(self.line, tree)
        return statement

    def _link(self, side: Syntax, subject: Syntax, value: Syntax) -> st.Statement:
        is_denied = side.data == "negation"
        side = side.children[0] if is_denied else side
        if side.data == "term" and side.children[0].lower() in _NO_PROPERTIES:
            cause = "this would link two individuals; for classes write A ⊑ B, or disjoint A, B"
            raise self.line.error(cause, start(side))
        p = self._single(side, "only a property links two individuals, as in knows(ann, bob)")
        kind = st.NegativePropertyAssertion if is_denied else st.PropertyAssertion
        return kind(p, self._individual(subject), self.value(value))

    def _individual(self, tree: Syntax) -> str:
        name = tree.children[0]
        if name.type == "LABEL" and not tree.children[1:]:
            return self.iri(name, "individual")
        found = self.value(tree)
        if is_literal(found):
            advice = f"; as a name, write it :{name}" * (name.type == "NAME")
            raise self.line.error(f"expected an individual, but {name} is a value{advice}", name)
        return found


def queries_in(statement: st.Statement) -> list[Constraint]:
    """The inclusions that the statement says, as they are written if they are constraints."""
    try:
        return as_written(statement)
    except NoConstraint:
        return queries_of(statement) or []
