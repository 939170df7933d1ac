"""The expressions of Manchester syntax as forms. Only the kinds of names tell which they are."""

from typing import Any

from lark import Token

from ...model.descriptions import MAX_DEPTH
from ...model.iris import OWL, RDF, XSD, is_datatype
from ...model.literals import literal
from ..nesting import TOO_DEEP
from .forms import Form, Misfit, Part, count
from .tokens import Tokens

Syntax = Any  # a lark Tree or Token, or None, as grammar/manchester.lark says

_DATATYPES = ("integer", "decimal", "float", "string")
_CONSTRUCTORS = {"union": "UnionOf", "intersection": "IntersectionOf", "complement": "ComplementOf"}
_RESTRICTIONS = {
    **{"some": "SomeValuesFrom", "only": "AllValuesFrom"},
    **{"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality"},
}
_FACETS = {
    **{"<": XSD + "maxExclusive", "<=": XSD + "maxInclusive", "langRange": RDF + "langRange"},
    **{">": XSD + "minExclusive", ">=": XSD + "minInclusive"},
    **{n: XSD + n for n in ("length", "minLength", "maxLength", "pattern")},
    **{n: XSD + n for n in ("totalDigits", "fractionDigits")},
}


class Expressions:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        # Each name with the kind of one of its frames.
        self.framed = {(OWL + f"{end}DataProperty", "DataProperty") for end in ("top", "bottom")}
        self.line = 1

    def name(self, token: Syntax) -> str:
        if not isinstance(token, Token):
            raise Misfit("expected a name, but found an expression", self.line)
        self.line = token.line or 0
        return self.tokens.name(token, token.line)

    def form(self, name: str, *parts: Part) -> Form:
        return Form(name, parts, self.line)

    def has_frame(self, tree: Syntax, kind: str) -> bool:
        return isinstance(tree, Token) and (self.name(tree), kind) in self.framed

    def kind_of(self, *roles: Syntax) -> str | None:
        """Object or Data, if a frame or an inverse tells which these properties are."""
        if any(not isinstance(r, Token) or self.has_frame(r, "ObjectProperty") for r in roles):
            return "Object"
        return "Data" if any(self.has_frame(role, "DataProperty") for role in roles) else None

    def role(self, tree: Syntax, kind: str | None) -> Part:
        if isinstance(tree, Token):
            return self.form(kind + "Property" if kind else "Unknown", self.name(tree))
        is_inverted = False
        while not isinstance(tree, Token) and tree.data == "inverse":
            tree, is_inverted = tree.children[0], not is_inverted
        return self.form("ObjectInverseOf", self.name(tree)) if is_inverted else self.name(tree)

    def value(self, tree: Syntax, may_be_flag: bool = True) -> str:
        """A literal or a name."""
        if not isinstance(tree, Token):
            if tree.data != "literal":
                raise Misfit("expected a name, but found an expression", self.line)
            string, language, datatype = tree.children
            datatype = f"<{XSD}{datatype}>" if datatype in _DATATYPES else datatype
            return self.tokens.literal(string, language and language[1:], datatype, string.line)
        if tree.type == "NUMBER":
            kind = "integer" if tree.lstrip("+-").isdigit() else "decimal"
            kind = "float" if tree[-1] in "fF" else "double" if "e" in tree.lower() else kind
            return literal(tree.rstrip("fF"), XSD + kind)
        is_flag = (
            may_be_flag and tree in ("true", "false") and not self.has_frame(tree, "Individual")
        )
        return literal(str(tree), XSD + "boolean") if is_flag else self.name(tree)

    def is_data(self, tree: Syntax) -> bool:
        """Whether an expression is a data range, by its last leaf."""
        while not isinstance(tree, Token) and tree.data in _CONSTRUCTORS:
            tree = tree.children[-1]
        if not isinstance(tree, Token):
            is_listed = tree.data == "one_of" and self.value(tree.children[0])[0] == '"'
            return bool(is_listed or tree.data == "faceted")
        if self.has_frame(tree, "Class"):
            return False
        return (
            tree in _DATATYPES or is_datatype(self.name(tree)) or self.has_frame(tree, "Datatype")
        )

    def expression(self, tree: Syntax, kind: str = "Object", depth: int = 0) -> Part:
        """A class expression if the kind is Object, and a data range if it is Data."""
        if isinstance(tree, Token):
            return XSD + tree if kind == "Data" and tree in _DATATYPES else self.name(tree)
        if depth > MAX_DEPTH:
            raise Misfit(TOO_DEEP, self.line)
        rule, children = tree.data, tree.children
        if rule in _CONSTRUCTORS:
            operands = [
                self.expression(c, kind, depth + 1) for c in children[rule == "complement" :]
            ]
            return self.form(kind + _CONSTRUCTORS[rule], *operands)
        if rule == "one_of":
            return self.form(kind + "OneOf", *(self.value(c, kind == "Data") for c in children))
        if rule == "faceted":
            facets = [
                self.form("FacetRestriction", _FACETS.get(key) or self.name(key), self.value(value))
                for key, value in (facet.children for facet in children[1:])
            ]
            return self.form("DatatypeRestriction", self.expression(children[0], "Data"), *facets)
        if rule == "inverse":
            return self.role(tree, "Object")
        return self._restriction(rule, children, depth + 1)

    def _restriction(self, rule: str, children: list[Syntax], depth: int) -> Form:
        role, filler = children[0], children[-1]
        if rule == "has_self":
            if filler == "only":
                raise Misfit("'Self' cannot follow 'only'", filler.line)
            return self.form("ObjectHasSelf", self.role(role, "Object"))
        kind = self.kind_of(role)
        if rule == "has_value":
            value = self.value(filler, kind != "Object")
            kind = "Data" if value[0] == '"' else "Object"
            return self.form(kind + "HasValue", self.role(role, kind), value)
        if filler is not None and self.is_data(filler):
            kind = "Data" if kind != "Object" or self.has_frame(role, "DataProperty") else kind
        elif filler is not None and not kind and not isinstance(filler, Token):
            kind = "Object"
        parts: list[Part] = [count(children[2], children[2].line)] if rule == "bounded" else []
        parts.append(self.role(role, kind))
        if filler is not None:
            is_open = not kind and not self.has_frame(filler, "Class")
            inner = self.expression(filler, kind or "Object", depth)
            parts.append(self.form("Unknown", inner) if is_open else inner)
        return self.form((kind or "Object") + _RESTRICTIONS[children[1]], *parts)
