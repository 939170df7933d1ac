"""OWL's mapping to RDF, for the parts of axioms."""

from collections.abc import Sequence

from ...model.descriptions import MAX_DEPTH
from ...model.iris import OWL, XSD, local_name
from ...model.statements import Blank, Items, Node, blank
from ..nesting import TOO_DEEP
from ..vocabulary import (
    CLASS,
    DATATYPE,
    FIRST,
    INVERSE,
    NIL,
    ON_PROPERTY,
    REST,
    RESTRICTION,
    SWRL,
    TYPE,
    literal,
)
from .forms import ENTITIES, SIGNATURES, SORTS, Count, Form, Misfit, Part

# The sorts that a literal can be, and those that an anonymous individual can be.
_FITTING = {'"': ("literal", "value", "datum"), "_": ("individual", "subject", "value", "argument")}
_NO_IRI = ("literal", "datum", "number", "facet", "atom", "Body", "Head")
_PREDICATES = {"ClassAtom": "classPredicate", "DataRangeAtom": "dataRange"}


class Nodes:
    def __init__(self) -> None:
        self.used: dict[tuple[str, str], None] = {}  # each name, with the type that its place gives
        self.is_anonymous = False  # an anonymous individual has been met

    def parts(self, form: Form, parts: Sequence[Part], depth: int = 0) -> list[Node]:
        """The parts of a form, checked against its signature."""
        _, takes, last, _ = SIGNATURES[form.name]
        more = len(parts) - len(takes)
        if (
            more
            and not (more == -1 and last in ("*", "?"))
            and not (more > 0 and last in ("+", "*"))
        ):
            wanted = ", ".join(SORTS[sort][0] for sort in takes) + ", …" * (last in ("+", "*"))
            raise Misfit(f"{form.name} takes {wanted}; but it has {len(parts)} part(s)", form.line)
        sorts = takes + takes[-1:] * more if more > 0 else takes
        return [self.node(p, sort, form, depth) for p, sort in zip(parts, sorts, strict=False)]

    def node(self, part: Part, sort: str, within: Form, depth: int = 0) -> Node:
        wanted, kind = SORTS[sort]
        if isinstance(part, str):
            if sort in _FITTING[part[0]] if part[0] in _FITTING else sort not in _NO_IRI:
                if part[0] == "_":
                    self.is_anonymous = True
                elif kind:
                    self.used[part, ENTITIES[kind]] = None
                return part
        elif isinstance(part, Count):
            if sort == "number":
                return part.node
        elif part.name == kind and len(part.parts) == 1 and isinstance(part.parts[0], str):
            return self.node(part.parts[0], sort, part)
        elif part.name == "Unknown" and len(part.parts) == 1:  # only an import can tell its kind
            return self.node(part.parts[0], "iri", part)
        elif part.name in SIGNATURES and sort in SIGNATURES[part.name].gives:
            if depth >= MAX_DEPTH:
                raise Misfit(TOO_DEEP, part.line)
            return self._built(part, depth + 1)
        found = part.name + "(…)" if isinstance(part, Form) else "a number"
        found = repr(part[:60]) if isinstance(part, str) else found
        line = part.line if isinstance(part, Form) else within.line
        raise Misfit(f"{within.name} takes {wanted} here, but has {found}", line)

    def _built(self, form: Form, depth: int) -> Node:
        name, (gives, takes, last, word) = form.name, SIGNATURES[form.name]
        if name in ("DataSomeValuesFrom", "DataAllValuesFrom") and form.parts[2:]:
            properties = Items(tuple(self.node(p, "data", form) for p in form.parts[:-1]))
            values = self.node(form.parts[-1], "range", form, depth)
            return blank([(TYPE, RESTRICTION), (OWL + "onProperties", properties), (word, values)])
        nodes = self.parts(form, form.parts, depth)
        if gives == ("class",) and takes[0] in ("role", "data", "number"):
            return blank([(TYPE, RESTRICTION), *_restriction(word, takes, nodes)])
        if name == "DatatypeRestriction":
            facets = (OWL + "withRestrictions", listed(nodes[1:]))
            return blank([(TYPE, DATATYPE), (word, nodes[0]), facets])
        if gives in (("class",), ("range",)):
            kind = CLASS if gives == ("class",) else DATATYPE
            return blank([(TYPE, kind), (word, listed(nodes) if last else nodes[0])])
        if name == "ObjectInverseOf":
            return inverse(nodes[0])
        if name == "FacetRestriction":
            return blank([(str(nodes[0]), nodes[1])])
        if name == "ObjectPropertyChain":
            return listed(nodes)
        return self._of_rule(form, word, nodes)

    def _of_rule(self, form: Form, word: str, nodes: list[Node]) -> Node:
        if form.name == "Variable":
            self.used[str(nodes[0]), word] = None
            return nodes[0]
        if form.name in ("Body", "Head"):
            if len(nodes) > MAX_DEPTH:
                raise Misfit(TOO_DEEP, form.line)
            rest: Node = NIL
            for atom in reversed(nodes):
                rest = blank([(TYPE, SWRL + "AtomList"), (FIRST, atom), (REST, rest)])
            return rest
        keys = [_PREDICATES.get(form.name, "propertyPredicate"), "argument1", "argument2"]
        if form.name == "BuiltInAtom":
            keys, nodes = ["builtin", "arguments"], [nodes[0], listed(nodes[1:])]
        elif "Individual" in form.name:
            del keys[0]
        return blank([(TYPE, word), *((SWRL + k, n) for k, n in zip(keys, nodes, strict=False))])


def _restriction(word: str, takes: tuple[str, ...], nodes: list[Node]) -> list[tuple[str, Node]]:
    if takes[0] != "number":
        value = nodes[1] if nodes[1:] else literal("true", XSD + "boolean")
        return [(ON_PROPERTY, nodes[0]), (word, value)]
    if not nodes[2:]:
        return [(ON_PROPERTY, nodes[1]), (word, nodes[0])]
    bound = local_name(word)[: -len("cardinality")]
    word = f"{OWL}{bound}{'Q' if bound else 'q'}ualifiedCardinality"
    on = OWL + ("onClass" if takes[2] == "class" else "onDataRange")
    return [(ON_PROPERTY, nodes[1]), (word, nodes[0]), (on, nodes[2])]


def inverse(role: Node) -> Node:
    return role.pairs[0][1] if isinstance(role, Blank) else Blank(((INVERSE, role),))


def listed(nodes: Sequence[Node]) -> Node:
    return Items(tuple(nodes)) if nodes else NIL
