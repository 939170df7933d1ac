"""The statements that only save typing, as the inclusions and equivalences that they stand for."""

from itertools import combinations

from lark import Token, Tree

from .lines import Line, Syntax

MAX_DISJOINT = 1000  # the pairs are half a million

_INVERSE = Token("INVERSE", "⁻")
_ONE_EACH = (
    "it is not clear of which property this is said; "
    "give each a line of its own, with no commas: property p domain A range B functional"
)


def spelled_out(line: Line, tree: Syntax) -> list[Syntax]:
    """The plain statements, in the order of their parts in the line."""
    match tree.data:
        case (
            "inclusion"
            | "equivalence"
            | "partition"
            | "key"
            | "member"
            | "link"
            | "same"
            | "different"
        ):
            return [tree]
        case "inclusions" | "equivalences":
            *lefts, right = tree.children
            return [_tree(tree.data[:-1], left, right) for left in lefts]
        case "disjoint":
            check_size(line, tree)
            pairs = combinations(tree.children, 2)
            return [_tree("disjoint", *pair) for pair in pairs]
        case "properties":
            said = [(e.children[0], trait) for e in tree.children for trait in e.children[3:]]
            if said and not all(entry.children[3:] for entry in tree.children):
                raise line.error(_ONE_EACH, said[0][1].children[0])
            return [_trait(name, *trait.children) for name, trait in said]
    return []


def statements_in(line: Line, tree: Syntax) -> list[Syntax]:
    """A tree for each axiom. That is as `spelled_out`, but a disjoint line stays one axiom."""
    return [tree] if tree.data == "disjoint" else spelled_out(line, tree)


def check_size(line: Line, disjoint: Syntax) -> None:
    if len(disjoint.children) > MAX_DISJOINT:
        most = f"at most {MAX_DISJOINT:,} members, unless they are different classes"
        raise line.error(f"a {disjoint.data} line may have {most}")


def is_shorthand(line: Line, tree: Syntax) -> bool:
    is_plain = tree.data in ("inclusion", "equivalence")
    return not is_plain or ("(" in line.text and any(tree.find_data("between")))


def _trait(name: Token, word: Token, value: Syntax = None) -> Syntax:
    p, back = (_tree("role", _tree("term", name), sign) for sign in (None, _INVERSE))
    match word.type:
        case "DOMAIN" | "RANGE":
            role = p if word.type == "DOMAIN" else back
            return _tree("inclusion", _tree("existential", role, _tree("top")), value)
        case "FUNCTIONAL" | "INVERSE_FUNCTIONAL":
            role = p if word.type == "FUNCTIONAL" else back
            two = _tree("at_least", Token("NUMBER", "2"), role, _tree("top"))
            return _tree("inclusion", two, _tree("bottom"))
        case "INVERSE_OF":
            return _tree("equivalence", p, _tree("role", _tree("term", value), _INVERSE))
        case "TRANSITIVE":
            return _tree("inclusion", _tree("chain", p, p), p)
        case "SYMMETRIC":
            return _tree("inclusion", p, back)
    return _tree("characteristic", word, p)


def _tree(kind: str, *children: Syntax) -> Syntax:
    return Tree(kind, list(children))
