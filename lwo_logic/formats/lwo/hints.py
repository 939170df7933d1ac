"""What people type who know another notation, and how .lwo says the same.

A hint never offers something with another meaning. Where the language has no such thing it says
so, and where the meaning is in doubt it names each reading and mends nothing.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

OPAQUE = r'"(?:[^"\\]|\\.)*"|<(?!=)[^\s<>]*>'  # a label or an IRI, in which anything may stand

_NAME = r"(?:(?:[\w-]*:)?\w[\w-]*|<(?!=)[^\s<>]*>)"
_ROLE = rf"{_NAME}(?:⁻|\^-)?"
_ENDS = r"(?=\s*(?:$|[)⊑≡⊓,#]|<=|==|//|\.\s*$|and\s))"  # so that no qualifier follows
_BEGINS = r"(?<![\w:.-])"
_SIGN = r"(?:⊑|<=)"
_MAX_LENGTH = 500  # of a line that gets a hint; the patterns are not made for longer ones
_MAX_STEPS = 8

LATEX = {
    **{"sqsubseteq": "⊑", "subseteq": "⊑", "equiv": "≡", "neg": "¬", "lnot": "¬", "exists": "∃"},
    **{"sqcap": "⊓", "bot": "⊥", "top": "⊤", "circ": "∘", "geq": "≥", "ge": "≥", "leq": "≤"},
    **{"le": "≤", "forall": "∀", "sqcup": "⊔", "sqsupseteq": "⊒"},
}
_QUALIFIED = "what a number counts follows a dot, as in (≥2 p. B)"

Found = re.Match[str]


class _Habit(NamedTuple):
    pattern: str  # it must touch the place of the error
    advice: str | Callable[[Found], str]
    repair: str | Callable[[Found], str] | None = None


def _spelled(found: Found, symbol: str, ascii: str) -> str:
    return symbol if re.search("[⊑≡¬∃∀⊓⊔≥≤⁻]", found.string) else ascii


def _sign(symbol: str, ascii: str) -> Callable[[Found], str]:
    return lambda found: _spelled(found, symbol, ascii)


def _some(found: Found, role: str, filler: str | None = None) -> str:
    return _spelled(found, "∃", "some ") + role + ("" if filler is None else f". {filler}")


def _number(found: Found) -> str:
    word, n = re.sub(r"[\s_-]", "", found["word"].lower()), int(found["n"])
    n += (word == ">") - (word == "<")
    if word in ("=", "==", "exactly"):
        return f"(= {n} {found['p']})"
    is_least = word in (">", "≥", ">=", "min", "atleast")
    sign = _spelled(found, "≥", ">= ") if is_least else _spelled(found, "≤", "<= ")
    return f"({sign}{n} {found['p']})"


def _two_words(found: Found) -> str:
    words = found[0].split()
    advice = f"a name has no spaces; if '{' '.join(words)}' is one name, write {'_'.join(words)}"
    if re.search("[⊑≡]|<=|==", found.string):
        return advice
    if re.match(r"\s*(class|property|disjoint)\s", found.string):
        return f"{advice}, and else put commas between the names"
    return "a statement is an inclusion, such as A ⊑ B or A <= B"


def _no_dot(found: Found) -> str:
    advice = "a filler follows a dot, as in ∃p.B or some p. B"
    return advice + f"; and a name has no spaces: {found[1]}_{found[2]}" * bool(found[2])


_COUNT = r"(?P<word>[≥≤]|[<>=]=?|(?i:min|max|exactly|at[ _-]?(?:least|most)))\s*(?P<n>[0-9]{1,18})"
_NUMBERS = "a number is written (≥2 p), (≤2 p), (= 2 p) or (1..2 p), in parentheses"
_KEYWORD = "class|property|disjoint|expect|yes|no|not|some|only|and|or|o|domain|range|data"
_WORD = rf"(?!(?:{_KEYWORD})\b)\w[\w:-]*"

_HABITS = [
    _Habit(r"(?<=\S)#", "a comment needs a space before its #"),
    _Habit(r"(?<=[^\s/])//+", "a comment starts with a space and #", " #"),
    _Habit(r"//+|(?<!\S)(?:--|%+)(?=\s|$)", "a comment starts with #", "#"),
    _Habit(r"/\*", "a comment starts with #, and ends with its line"),
    _Habit(r"\s*[.;](?=\s*$|\s+(?:#|//))", "a statement ends with its line, with no full stop", ""),
    _Habit(r";", "write one statement on each line"),
    _Habit(
        rf"\\({'|'.join(LATEX)})(?![a-zA-Z])",
        "LaTeX is not read: write the symbol, or its ASCII",
        lambda found: LATEX[found[1]],
    ),
    _Habit(r"\^\{-1?\}|\^-1\b|⁻¹", "an inverse is written p⁻ or p^-", _sign("⁻", "^-")),
    _Habit(r"^\s*(?:@prefix|PREFIX|Prefix)\s+", "a prefix line starts with prefix", "prefix "),
    _Habit(
        r"^\s*(Class|Property|Disjoint|Import|Expect)\s+(?=[^⊑≡=]*$|(?:yes|no)\s)",
        "a keyword is in small letters",
        lambda found: f"{found[1].lower()} ",
    ),
    _Habit(r"^\s*import\s+[^\s⊑≡=]+\s*$", 'the file stands in quotes: import "other.lwo"'),
    _Habit(r"^\s*expect\s+(?!(?:yes|no)\s)", "a test starts with expect yes or expect no"),
    _Habit(
        rf"(?<!\(){_BEGINS}self\s+({_ROLE}){_ENDS}",
        "self stands in parentheses",
        lambda f: f"({f[0]})",
    ),
    _Habit(rf"\{{\s*{_NAME}(?:\s+{_NAME})+\s*\}}", "commas stand between the members: {a, b}"),
    _Habit(
        r"\[[0-9]+\.\.[0-9]+\]",
        "bounds on a value are written xsd:integer[>= 18, <= 65]; " + _NUMBERS,
    ),
    _Habit(
        rf"^\s*(?:(?:ir)?reflexive|a?symmetric|transitive|functional)\s+{_NAME}\s*$",
        "a trait follows the name of its property, as in: property p reflexive",
    ),
    _Habit(r"^\s*disjoint\s*[(:{].*", "disjoint takes a plain list: disjoint A, B, C"),
    _Habit(
        rf"(?:∀\s*|{_BEGINS}(?:only|all|forall)\s+)({_ROLE})(?:\s*\.\s*|\s+)(?=[\w(<{{¬∃∀])",
        "'only' is written ∀p. B or only p. B",
        lambda found: f"{_spelled(found, '∀', 'only ')}{found[1]}. ",
    ),
    _Habit(rf"{_BEGINS}(?:only|forall)\s+", "'only' needs a filler, as in only p. B"),
    _Habit(
        rf"{_BEGINS}(?:(?i:exists?)|Some|SOME)\s+({_ROLE})(?:\s*\.\s*(?=[\w(<]))?",
        "'exists' is written ∃ or some",
        lambda found: _some(found, found[1], None if found[0].endswith(found[1]) else ""),
    ),
    _Habit(rf"\(\s*{_COUNT}\s+(?P<p>{_ROLE})\s*\)", _NUMBERS, _number),
    _Habit(
        rf"(?<=[⊑≡⊓¬=])\s*{_COUNT}\s+(?P<p>{_ROLE}){_ENDS}", _NUMBERS, lambda f: " " + _number(f)
    ),
    _Habit(rf"(?:{_COUNT}|\.\.[0-9*]+)\s+{_ROLE}\s+(?!(?:and|or)\s)[\w(<]", _QUALIFIED),
    _Habit(r"[0-9]\.\.[nNmM]\s+", "a range with no maximum is written (1..* p)"),
    _Habit(rf"(?<![<=]){_COUNT}\s+|[0-9]\.\.[0-9*]+\s*|\[[0-9]", _NUMBERS),
    _Habit(rf"(?:∃\s*|{_BEGINS}some\s+)({_ROLE})\s+(?:({_WORD})|[(<∃])", _no_dot),
    _Habit(r"\s*(?:[∪∨]|\|\|?|\bOR\b)\s*", "'either' is written ⊔ or or", _sign(" ⊔ ", " or ")),
    _Habit(r"\s*(?:[∩∧]|&&?|\bAND\b)\s*", "'both' is written ⊓ or and", _sign(" ⊓ ", " and ")),
    _Habit(r"\s*[◦○°•]\s*", "a chain is written with ∘ or o", " ∘ "),
    _Habit(
        r"<=>|<->|[↔⇔]|(?<![<>=!])=(?![<>=])|(?i:\bequivalent(?:To|Class)\b:?)",
        "an equivalence is written with ≡ or ==",
        _sign("≡", "=="),
    ),
    _Habit(
        r"[⊆→⇒]|=[<>]|->|(?i:\b(?:rdfs:)?subclassof\b:?)",
        "an inclusion is written with ⊑ or <=",
        _sign("⊑", "<="),
    ),
    _Habit(
        r"(?<![<>=!(])=(?![<>=])(.*)",
        "an equivalence is written with ≡ or ==",
        lambda found: _spelled(found, "≡", "==") + found[1],
    ),
    _Habit(
        r"^\s*partition\s.*",
        "a colon and a space follow the class, then two or more parts: partition A: B, C",
    ),
    _Habit(r"^\s*key\s.*", "a colon and a space follow the class: key A: p, q"),
    _Habit(r"[⊂⊏≤]|<\s|\b(?:is_?a|extends)\b", "'every A is a B' is written A ⊑ B or A <= B"),
    _Habit(r"[⊒⊇]|>=", "turn the inclusion round and write it with ⊑"),
    _Habit(r"(?i:\bdisjoint_?with\b)", "two classes with no common member: disjoint A, B"),
    _Habit(r"[~!](?!=)", "negation is written ¬ or not", _sign("¬", "not ")),
    _Habit(r"[“”'‘’]", 'a label stands in straight quotes, "like this"'),
    _Habit(r"^\s*property\s.*\sdata\b", "data stands right after the name"),
    _Habit(r"^\s*property\s.*,\s*(?:domain|range|inverse)\s+", "no comma stands between these"),
    _Habit(rf"{_SIGN}[^,⊑≡]*,", "only the left side can be a list; for 'both', write B ⊓ C"),
    _Habit(rf"(?<![\w:-]){_WORD}(?: +{_WORD})+", _two_words),
]


def hint(text: str, place: int, fault: Callable[[str], int | None]) -> tuple[str, str | None]:
    """Advice on the error at a place in a line, and the whole line mended, if that can be done.

    `fault` gives the place of the first error in another line.
    """
    advice, at = list[str](), place
    for _ in range(_MAX_STEPS if len(text) <= _MAX_LENGTH else 0):
        if not (known := _habit(text, at)):
            break
        (_, words, repair), found = known
        advice.append(words if isinstance(words, str) else words(found))
        if repair is None:
            break
        new = repair if isinstance(repair, str) else repair(found)
        text = text[: found.start()] + new + text[found.end() :]
        if (next_fault := fault(text)) is None:
            return "; ".join(dict.fromkeys(advice)), text
        at = next_fault
    return "; ".join(dict.fromkeys(advice)), None


def _habit(text: str, place: int) -> tuple[_Habit, Found] | None:
    closed = [m.span() for m in re.finditer(OPAQUE, text)]
    for habit in _HABITS:
        for found in re.finditer(habit.pattern, text):
            is_inside = any(start < found.start() < end for start, end in closed)
            if found.start() <= place <= found.end() and not is_inside:
                return habit, found
    return None
