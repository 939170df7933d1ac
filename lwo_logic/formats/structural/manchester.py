"""An axiom on one line, in the manner of the Manchester syntax, for proofs and reports."""

from ...model.iris import OWL, is_standard, local_name
from ...model.names import Names, quoted
from ...model.statements import Blank, Items, Node, Statement
from ..vocabulary import (
    CHARACTERISTICS,
    COMPLEMENT,
    CONSTRUCTORS,
    INTERSECTION,
    INVERSE,
    ON_PROPERTY,
    TYPE,
    UNION,
    is_literal,
    literal_parts,
)

_WORDS = {
    "equivalentClass": "EquivalentTo",
    "equivalentProperty": "EquivalentTo",
    "propertyDisjointWith": "DisjointWith",
    "propertyChainAxiom": "SubPropertyChain",
    "someValuesFrom": "some",
    "allValuesFrom": "only",
    "hasValue": "value",
    "hasSelf": "Self",
    "minCardinality": "min",
    "minQualifiedCardinality": "min",
    "maxCardinality": "max",
    "maxQualifiedCardinality": "max",
    "cardinality": "exactly",
    "qualifiedCardinality": "exactly",
}


def axiom_text(statement: Statement, names: Names) -> str:
    """
    >>> from lwo_logic.model.iris import BARE, RDFS
    >>> some = Blank(((ON_PROPERTY, BARE + "p"), (OWL + "someValuesFrom", BARE + "B")))
    >>> axiom_text((BARE + "A", RDFS + "subClassOf", some), Names({}))
    'A SubClassOf p some B'
    """
    subject, predicate, value = statement
    if predicate == TYPE and isinstance(value, str) and is_standard(value):
        if value in CHARACTERISTICS:
            return f"{local_name(value).removesuffix('Property')}({_text(subject, names)})"
        if isinstance(subject, Blank):
            lists = [v for _, v in subject.pairs if isinstance(v, Items)]
            parts = lists[0].nodes if len(lists) == 1 else [v for _, v in subject.pairs]
            return f"{local_name(value)}({', '.join(_text(part, names) for part in parts)})"
    if predicate in CONSTRUCTORS:
        predicate, value = OWL + "equivalentClass", Blank(((predicate, value),))
    word = _WORDS.get(name := local_name(predicate), name[:1].upper() + name[1:])
    verb = word if is_standard(predicate) else names.term(predicate)
    return f"{_operand(subject, names)} {verb} {_text(value, names)}"


def _operand(node: Node, names: Names) -> str:
    text = _text(node, names)
    return f"({text})" if isinstance(node, Blank) and text[0] not in "[{" else text


def _text(node: Node, names: Names) -> str:
    if isinstance(node, Items):
        return ", ".join(_text(item, names) for item in node.nodes)
    if isinstance(node, Blank):
        return _expression(node, names)
    if is_literal(node):
        text, _, datatype = literal_parts(node)
        return text if datatype and text.isalnum() else quoted(text)
    return "[]" if node.startswith("_:") else names.term(node)


def _expression(node: Blank, names: Names) -> str:
    for key, value in node.pairs:
        if key in (INTERSECTION, UNION) and isinstance(value, Items):
            word = " and " if key == INTERSECTION else " or "
            return word.join(_operand(operand, names) for operand in value.nodes)
        if key in (COMPLEMENT, INVERSE):
            return f"{'not' if key == COMPLEMENT else 'inverse'} {_operand(value, names)}"
        if key == OWL + "oneOf":
            return f"{{{_text(value, names)}}}"
        if local_name(key) in _WORDS and (role := node.get(ON_PROPERTY)):
            filler = node.get(OWL + "onClass") or node.get(OWL + "onDataRange")
            operands = [] if key == OWL + "hasSelf" else [value, filler] if filler else [value]
            words = [_operand(role, names), _WORDS[local_name(key)]]
            return " ".join(words + [_operand(operand, names) for operand in operands])
    pairs = (f"{names.name(key)} {_text(value, names)}" for key, value in node.pairs if key != TYPE)
    return f"[{'; '.join(pairs)}]"
