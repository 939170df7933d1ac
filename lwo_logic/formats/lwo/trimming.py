"""A line of shorthand, less some of the statements that it stands for."""

from collections.abc import Sequence
from itertools import accumulate, combinations, compress, pairwise

from lark import Token

from .lines import TRAITS, Line


def trimmed(line: Line, kept: Sequence[bool]) -> list[str]:
    """The statements that are left, as they were spelt. `kept` follows `spelled_out`."""
    (tree,), tokens, text = line.statements(), line.tokens(), line.text
    if tree.data == "properties":
        return _properties(text, tokens, kept)
    if not any(kept):
        return []
    if tree.data == "disjoint":
        members = _members(text, tokens[1:])
        pairs = set(compress(combinations(range(len(members)), 2), kept))
        return [
            f"disjoint {', '.join(members[i] for i in g)}" for g in _groups(pairs, len(members))
        ]
    sign = next(i for i in _outermost(tokens) if tokens[i] in ("⊑", "≡", "<=", "=="))
    lefts = ", ".join(compress(_members(text, tokens[:sign]), kept))
    return [lefts + text[tokens[sign - 1].end_pos : tokens[-1].end_pos]]


def _outermost(tokens: list[Token]) -> list[int]:
    """The places of the tokens that are in no brackets."""
    depths = accumulate((t in ("(", "[", "{")) - (t in (")", "]", "}")) for t in tokens)
    return [i for i, depth in enumerate(depths) if not depth]


def _members(text: str, tokens: list[Token]) -> list[str]:
    commas = [-1, *(i for i in _outermost(tokens) if tokens[i] == ","), len(tokens)]
    return [text[tokens[i + 1].start_pos : tokens[j - 1].end_pos] for i, j in pairwise(commas)]


def _properties(text: str, tokens: list[Token], kept: Sequence[bool]) -> list[str]:
    """The properties of which nothing more is said need a line of their own."""
    fates, stays, entries, has_traits = iter(kept), True, [""], [False]
    outermost = set(_outermost(tokens))
    for i, (before, token) in enumerate(pairwise(tokens), 1):
        if token == "," and i in outermost:
            stays, entries, has_traits = True, [*entries, ""], [*has_traits, False]
            continue
        if token.type in TRAITS:
            has_traits[-1] |= (stays := next(fates))
        entries[-1] += text[before.end_pos : token.end_pos] * stays
    rows = list(zip(map(str.strip, entries), has_traits, strict=True))
    groups = ([entry for entry, has in rows if has == kind] for kind in (True, False))
    return [f"property {', '.join(group)}" for group in groups if group]


def _groups(pairs: set[tuple[int, int]], size: int) -> list[list[int]]:
    """Some large groups whose pairs are just these."""
    groups, covered = list[list[int]](), set[tuple[int, int]]()
    for pair in sorted(pairs):
        if pair not in covered:
            group = list(pair)
            for k in range(size):
                group += [k] * all((min(k, i), max(k, i)) in pairs for i in group)
            groups.append(sorted(group))
            covered.update(combinations(groups[-1], 2))
    return groups
