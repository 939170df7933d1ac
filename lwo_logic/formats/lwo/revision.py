"""Edits the text that an ontology was read from, so that it states the ontology as it is now.

Comments stay, and so do the order and the spelling of the lines that still stand. What a line means
can depend on other lines, so the new text is read again, and mended until it reads right.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from ...errors import LwoError
from ...model.axioms import Axiom
from ...model.descriptions import terms
from ...model.groups import (
    groups,
    has_all,
    missing_from,
    renamed_constraints,
    singles,
    with_groups,
    without,
)
from ...model.inclusions import Constraint, normal, renamed
from ...model.names import Names, bracketed, quoted
from ...model.ontology import Ontology, combined
from .faults import Parsed
from .lines import Line, Syntax, split_comment
from .page import Mention, Page, line_end, raw_lines
from .printer import statements
from .reader import read
from .sentences import sentences
from .tidy import is_ascii
from .trimming import trimmed

_MAX_ROUNDS = 6


def revised(
    ontology: Ontology,
    repeats: Collection[int] = (),
    imports: Mapping[str, Ontology] | None = None,
    trees: dict[str, Syntax] | None = None,
) -> str:
    """The new text. The statements on the lines `repeats` go, though they hold. `imports` are the
    imported ontologies, if those are being changed too.

    >>> from lwo_logic import deprecate, parse
    >>> text = "A, B <= C  # why\\ndisjoint A, B, D  # and why"
    >>> print(revised(deprecate(parse(text), ["A <= C", "A <= not B"], as_stated=True)))
    B <= C  # why
    disjoint A, D  # and why
    disjoint B, D
    """
    text = ontology.text
    assert text
    imports = ontology.imports if imports is None else imports

    def reading(content: str, imports: Mapping[str, Ontology]) -> Parsed:
        return read(content, text.file, imports.get, trees=trees, patience=len(content))

    before = reading(text.content, ontology.imports)
    goal = _Target.of(ontology, before.ontology, combined(list(imports.values())))
    content = _edited(Page(before.ontology, trees), goal, text.renamings, repeats)
    for _ in range(_MAX_ROUNDS):
        after = reading(content, imports)
        page = Page(after.ontology, trees)
        if declarations := list(goal.declarations(after.ontology)):
            content = _extended(content, declarations)
        elif not goal.is_stated_by(after.ontology):
            content = _edited(page, goal, {}, ())
        elif len(after.faults) > len(before.faults):
            break
        elif not before.faults and _tests(after.ontology) != _tests(ontology):
            cause = "a name in an expect line would stand for another term"
            raise LwoError(f"{text.file}: cannot be edited in place; {cause}")
        else:
            return content
    causes = "".join(f"; {error.cause} (line {n})" for n, error in after.faults[:1])
    raise LwoError(f"{text.file}: cannot be edited in place{causes}; write to another file")


def _tests(ontology: Ontology) -> list[set[Constraint]]:
    tests = ontology.text.expectations if ontology.text else ()
    return [set(map(normal, test.query)) for test in tests]


class _Target(NamedTuple):
    """What the text should state, and how new lines are written."""

    ontology: Ontology
    imported: Set[Constraint]
    prefixes: Mapping[str, str]
    names: Names

    @classmethod
    def of(cls, ontology: Ontology, before: Ontology, imported: Ontology) -> "_Target":
        assert before.text and ontology.text
        fresh = missing_from(combined([before, imported]).constraints, ontology.constraints)
        written = {*ontology.text.renamings.values(), *(t for c in fresh for t in terms(*c))}
        own, spelled = before.text.prefixes, Names(before.text.prefixes).name
        long = [iri for iri in written if spelled(iri)[0] == "<" and iri not in before.text.used]
        prefixes = dict(own) | {
            name: namespace
            for name, namespace in ontology.prefixes.items()
            if name not in own
            and namespace not in own.values()
            and (name not in before.prefixes or any(t.startswith(namespace) for t in long))
            and (name or (not before.text.used and not before.text.declared))
        }
        names = Names(prefixes, None, is_ascii(before.text.content), ontology.ambiguous)
        return cls(ontology, imported.constraints, prefixes, names)

    def is_stated_by(self, found: Ontology) -> bool:
        wanted = self.ontology
        # An axiom beyond the constraints goes on giving its own, as an import does.
        staying = (wanted.constraints, self.imported, found.document.fixed)
        whole = with_groups(
            {c for each in staying for c in singles(each)},
            [g for each in staying for g in groups(each)],
        )
        is_same_beyond = found.document.beyond_the_logic == wanted.document.beyond_the_logic
        return is_same_beyond and found == wanted.stating(whole)

    def declarations(self, found: Ontology) -> Iterator[str]:
        """For the terms that the text has lost or would misread, and for new labels."""
        wanted = self.ontology
        missing = {"class": wanted.classes - found.classes}
        missing["property"] = wanted.properties - found.properties
        both = wanted.classes & wanted.properties & (missing["class"] | missing["property"])
        data = wanted.data_properties - found.data_properties
        labelled = {iri for iri, label in wanted.labels.items() if iri not in found.labels}
        for iri, label in wanted.document.individuals.items():
            if iri not in found.document.individuals:
                yield f"individual {self.names.name(iri)}" + f" {quoted(label)}" * bool(label)
        for kind, iris in (("class", wanted.classes), ("property", wanted.properties)):
            described = iris & labelled | (data if kind == "property" else frozenset())
            if plain := sorted((missing[kind] | both) - described):
                yield f"{kind} {', '.join(map(self.names.name, plain))}"
            for iri in sorted(described):
                words = [
                    kind,
                    self.names.name(iri),
                    *["data"] * (kind == "property" and iri in data),
                ]
                yield " ".join(words + [quoted(wanted.labels.get(iri, ""))] * (iri in labelled))

    def lines(self, constraints: Iterable[Constraint]) -> list[str]:
        as_written = self.ontology.as_written
        return [
            self.names.inclusion(as_written(c) if sign == "⊑" else c, sign)
            for c, sign in statements(set(constraints))
        ]


def _edited(
    page: Page, goal: _Target, renamings: Mapping[str, str], repeats: Collection[int]
) -> str:
    old, wanted, text = page.ontology, goal.ontology, page.text

    def new(iri: str) -> str:
        return renamings.get(iri, iri)

    @cache
    def now(c: Constraint) -> Constraint:
        return renamed(c, new) if renamings else c

    def stands(c: Constraint) -> bool:
        return now(c) in wanted.constraints

    def is_whole(axiom: Axiom) -> bool:
        if not axiom.approximation.exact:
            return axiom.renamed(new).beyond_the_logic <= wanted.document.beyond_the_logic
        return has_all(wanted.constraints, renamed_constraints(axiom.approximation.as_set, new))

    lines, end = list(page.lines), line_end(text.content)
    relabelled = {iri for iri, was in old.labels.items() if wanted.labels.get(new(iri), was) != was}
    mentions = defaultdict[int, list[Mention]](list)
    for mention in page.mentions_of(relabelled.union(renamings)):
        mentions[mention.line].append(mention)
    fallen = {axiom.line for axiom in text.axioms if not is_whole(axiom)}.union(repeats)
    large = {axiom.line: axiom for axiom in text.axioms if axiom.approximation.group}
    for n in mentions.keys() | fallen:
        raw = page.raw(n)
        for mention in reversed(mentions[n]):
            if mention.declares and mention.iri in relabelled:
                raw = _relabelled(raw, mention, wanted.labels[new(mention.iri)])
            if mention.iri in renamings:
                raw = _renamed(raw, mention, goal.names.name(new(mention.iri)))
        parts = [raw]
        if n in fallen and (stated := page.stated(n)):
            kept = [n not in repeats and is_whole(axiom) for axiom in stated]
            lost = (axiom for axiom, k in zip(stated, kept, strict=True) if not k)
            halves = (c for axiom in lost for c in axiom.approximation.constraints)
            rest = goal.lines(now(c) for c in halves if stands(c) and n not in repeats)
            parts = _replaced(raw, [*trimmed(Line(normalize("NFC", raw)), kept), *rest])
        elif n in fallen and n in large:
            held = renamed_constraints(large[n].approximation.as_set, new)
            held = without(held, missing_from(wanted.constraints, held))
            rest = [goal.names.group(group.members) for group in groups(held)]
            parts = _replaced(raw, [] if n in repeats else rest + goal.lines(singles(held)))
        lines[n - 1] = end.join(parts) + lines[n - 1][len(page.raw(n)) :] if parts else ""
    added = missing_from(renamed_constraints(old.constraints, new), wanted.constraints)
    said, fixed = old.document.renamed(new).beyond_the_logic, wanted.document.fixed
    more = goal.lines(c for c in added if c not in goal.imported and c not in fixed)
    for axiom in wanted.document.outside:
        more += [] if axiom.beyond_the_logic <= said else sentences(axiom.statement, goal.names)
    return _with_prefixes(_extended("".join(lines), more), text.prefixes, goal.prefixes)


def _renamed(raw: str, mention: Mention, name: str) -> str:
    left, right = raw[: mention.start], raw[mention.end :]
    if raw[mention.start] == '"':  # a test that names the term by its label
        return raw
    # An IRI needs no space around it, but a name may; and ∃p.b or ∃p.B.c would be one name.
    is_unsure = "." in name or not (name[0].isupper() or ":" in name)
    left += " " * bool(re.search(r"[\w*]$", left) or (is_unsure and left.endswith(".")))
    if "." in name and re.match(r"\.\S", right):
        right = f". {right[1:]}"
    return left + name + " " * bool(re.match(r"\w", right)) + right


def _relabelled(raw: str, mention: Mention, label: str) -> str:
    old = re.compile(r'(\s*(?:data\s*)?)"(?:[^"\\]|\\.)*"').match(raw, mention.end)
    return raw[: old.end(1)] + quoted(label) + raw[old.end() :] if old else raw


def _replaced(raw: str, statements: list[str]) -> list[str]:
    """Lines with these statements in place of the line's own. The first has its comment."""
    code, comment = split_comment(raw)
    indent, gap = code[: len(code) - len(code.lstrip())], code[len(code.rstrip()) :]
    first, *others = [statements[0] + gap + comment, *statements[1:]] if statements else [comment]
    return [indent + line for line in (first, *others) if line]


def _extended(content: str, lines: list[str]) -> str:
    end = line_end(content)
    is_open = bool(lines and content) and not content.endswith(("\r", "\n"))
    return content + end * is_open + "".join(line + end for line in lines)


def _with_prefixes(content: str, old: Mapping[str, str], new: Mapping[str, str]) -> str:
    """New prefixes go after the last of the old, or else before the first statement."""
    added = [f"prefix {name}: {bracketed(new[name])}" for name in sorted(new.keys() - old.keys())]
    if not added:
        return content
    lines = raw_lines(content)
    places = [
        i + 1 for i, line in enumerate(lines) if re.match(r"\W*prefix\s", split_comment(line)[0])
    ]
    firsts = (i for i, line in enumerate(lines) if not line.lstrip().startswith("#"))
    place = places[-1] if places else next(firsts, len(lines))
    head, end = "".join(lines[:place]), line_end(content)
    head += end * (bool(head) and not head.endswith(("\r", "\n")))
    return head + "".join(line + end for line in added) + "".join(lines[place:])
