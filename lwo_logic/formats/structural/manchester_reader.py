"""Reads Manchester syntax, by grammar/manchester.lark: its frames become axioms."""

import re
from collections.abc import Iterator

from lark import Lark, Token, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from ...model.descriptions import MAX_DEPTH
from ...resources import parser
from ..nesting import TOO_DEEP
from .building import Builder
from .forms import SIGNATURES, Form, Misfit, Part
from .manchester_expressions import Expressions, Syntax
from .tokens import Tokens, Unexpected

# For each frame, the axiom of each of its sections. {} stands for Object, Data or Annotation.
_OF_PROPERTIES = {
    **dict.fromkeys(("SubPropertyOf", "SuperPropertyOf"), "Sub{}PropertyOf"),
    **{"EquivalentTo": "Equivalent{}Properties", "DisjointWith": "Disjoint{}Properties"},
    **{"Domain": "{}PropertyDomain", "Range": "{}PropertyRange"},
    "InverseOf": "Inverse{}Properties",
}
_SECTIONS = {
    "Class": {
        **dict.fromkeys(("SubClassOf", "SuperClassOf"), "SubClassOf"),
        **{"EquivalentTo": "EquivalentClasses", "DisjointWith": "DisjointClasses"},
    },
    "Datatype": {"EquivalentTo": "DatatypeDefinition"},
    "Individual": {
        "Types": "ClassAssertion",
        **{"SameAs": "SameIndividual", "DifferentFrom": "DifferentIndividuals"},
    },
    **{f"{kind}Property": _OF_PROPERTIES for kind in ("Object", "Data", "Annotation")},
}
_FRAME_OF = {"jointly": "Class", "key": "Class", "facts": "Individual", "chain": "ObjectProperty"}
_WANTED = {
    **{"FRAME": "a frame such as Class:", "SECTION": "a section such as SubClassOf:"},
    **{"NAME": "a name", "IRI": "an <IRI>", "STRING": "a literal", "NUMBER": "a number"},
    **{"COMMA": "','", "RPAR": "')'", "RBRACE": "'}'", "RSQB": "']'"},
}
_BUILT_IN = "http://www.w3.org/2003/11/swrlb#"
_COMPARING = {"SameAs": "SameIndividualAtom", "DifferentFrom": "DifferentIndividualsAtom"}


def read_manchester(text: str, builder: Builder, tokens: Tokens) -> None:
    try:
        document = _parser().parse(text, on_error=_read_otherwise)
    except (UnexpectedToken, UnexpectedCharacters) as error:
        accepted = error.interactive_parser.accepts()  # type: ignore[no-untyped-call]
        wanted = " or ".join(words for name, words in _WANTED.items() if name in accepted)
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        raise Unexpected(
            wanted or "a keyword", len(text) if at_end else error.pos_in_stream
        ) from None
    trees: list[Syntax] = list(filter(None, document.children))
    frames = _Frames(tokens)
    for tree in trees:
        if tree.data == "prefix":
            name, iri = tree.children
            tokens.declare(name.removesuffix(":"), frames.name(iri))
        elif tree.data == "frame" and isinstance(subject := tree.children[2], Token):
            frames.framed.add((frames.name(subject), tree.children[0][:-1]))
        elif tree.data == "header":
            names = [frames.name(child) for child in tree.children if isinstance(child, Token)]
            builder.name(*names)
    for tree in trees:
        for form in frames.axioms(tree):
            builder.add(form)


def _parser() -> Lark:
    return parser("manchester", start=("document",))


def _read_otherwise(error: UnexpectedInput) -> bool:
    """Where nothing else fits, a keyword is a name, and a name is a keyword in another case."""
    if not isinstance(error, UnexpectedToken) or not error.token.isalpha():
        return False
    token, state = error.token, error.interactive_parser
    word = token.lower() if token.type == "NAME" else str(token)
    for kind in sorted(state.accepts() - {"$END", token.type}):  # type: ignore[no-untyped-call]
        if re.fullmatch(_parser().get_terminal(kind).pattern.to_regexp(), word):
            state.feed_token(token.update(kind, word))
            return True
    return False


class _Frames(Expressions):
    def axioms(self, tree: Syntax) -> Iterator[Form]:
        if tree.data == "header":
            for part in (child for child in tree.children if not isinstance(child, Token)):
                is_import = part.data == "imported"
                yield from [self.form("Import", self.name(*part.children))] if is_import else ()
                yield from () if is_import else self._notes(part)
        elif tree.data != "prefix":
            title, notes, *rest = tree.children
            self.line, name = title.line, title[:-1]
            if tree.data == "frame":
                yield from self._frame(name, self._notes(notes), *rest)
            else:
                read = self._rule if tree.data == "rule" else self._misc
                name, parts = read(name, rest)
                yield Form(name, [*self._notes(notes), *parts], title.line)

    def _notes(self, tree: Syntax, depth: int = 0) -> list[Form]:
        if depth > MAX_DEPTH:
            raise Misfit(TOO_DEEP, self.line)
        return [
            self.form(
                "Annotation", *self._notes(inner, depth + 1), self.name(key), self.value(value)
            )
            for inner, key, value in (note.children for note in (tree.children if tree else ()))
        ]

    def _frame(self, frame: str, notes: list[Form], about: Syntax, *rest: Syntax) -> Iterator[Form]:
        entity = "NamedIndividual" if frame == "Individual" else frame
        subject = self._part(about, {"Class": "class", "ObjectProperty": "role"}.get(frame, "iri"))
        if isinstance(about, Token) and (subject := self.name(about))[0] != "_":
            yield self.form("Declaration", *notes, self.form(entity, subject))
        for tree in rest:
            if _FRAME_OF.get(tree.data, frame) != frame:
                raise Misfit(f"this section belongs in a {_FRAME_OF[tree.data]}: frame", self.line)
            if tree.data == "notes":
                for _, (*inner, key, value), line in self._notes(tree):
                    yield Form("AnnotationAssertion", [*inner, key, subject, value], line)
            elif tree.data == "section":
                yield from (
                    self._item(frame, subject, tree.children[0], i) for i in tree.children[1:]
                )
            elif tree.data == "facts":
                yield from (self._fact(subject, *fact.children) for fact in tree.children)
            else:
                yield self._of_list(subject, tree.data, *tree.children)

    def _item(self, frame: str, subject: Part, title: Token, item: Syntax) -> Form:
        (notes, tree), section, kind = item.children, title[:-1], frame.removesuffix("Property")
        self.line, name = title.line or 0, _SECTIONS[frame].get(section, "").format(kind)
        if section == "Characteristics" and isinstance(tree, Token):
            if (name := f"{tree}{kind}Property") not in SIGNATURES:
                raise Misfit(f"{tree[:60]} is no characteristic in this {frame}: frame", tree.line)
            return Form(name, [*self._notes(notes), subject], tree.line or 0)
        if name not in SIGNATURES:
            raise Misfit(f"{title} is no section of this {frame}: frame", title.line)
        is_turned = section.startswith("Super") or section == "Types"
        other = self._part(tree, SIGNATURES[name].takes[0 if is_turned else -1])
        line, parts = self.line, [other, subject] if is_turned else [subject, other]
        return Form(name, [*self._notes(notes), *parts], line)

    def _part(self, tree: Syntax, sort: str) -> Part:
        if sort in ("class", "range"):
            return self.expression(tree, "Data" if sort == "range" else "Object")
        return self.role(tree, "Object") if sort in ("role", "path") else self.name(tree)

    def _fact(self, subject: Part, notes: Syntax, negated: Syntax, p: Syntax, tree: Syntax) -> Form:
        value = self.value(tree, self.kind_of(p) != "Object")
        kind = "Data" if value[0] == '"' else "Object"
        name = f"{'Negative' * bool(negated)}{kind}PropertyAssertion"
        return self.form(name, *self._notes(notes), self.role(p, kind), subject, value)

    def _of_list(self, subject: Part, rule: str, notes: Syntax, *trees: Syntax) -> Form:
        said = self._notes(notes)
        if rule == "jointly":
            return self.form("DisjointUnion", *said, subject, *map(self.expression, trees))
        if rule == "key":
            return self.form(
                "HasKey", *said, subject, *(self.role(p, self.kind_of(p)) for p in trees)
            )
        chain = self.form("ObjectPropertyChain", *(self.role(p, "Object") for p in trees))
        return self.form("SubObjectPropertyOf", *said, chain, subject)

    def _misc(self, name: str, trees: list[Syntax]) -> tuple[str, list[Part]]:
        if name.endswith("Properties"):
            kind = self.kind_of(*trees)
            name = name.replace("Properties", f"{kind or 'Object'}Properties")
            return name, [self.role(tree, kind) for tree in trees]
        return name, [self._part(tree, SIGNATURES[name].takes[0]) for tree in trees]

    def _rule(self, _: str, sides: list[Syntax]) -> tuple[str, list[Part]]:
        body, head = ([self._atom(*atom.children) for atom in side.children] for side in sides)
        return "DLSafeRule", [self.form("Body", *body), self.form("Head", *head)]

    def _atom(self, predicate: Syntax, *trees: Syntax) -> Form:
        arguments = [self._argument(tree) for tree in trees]
        if isinstance(predicate, Token):
            if comparison := _COMPARING.get(predicate[0].upper() + predicate[1:]):
                return self.form(comparison, *arguments)
            if predicate.startswith("swrlb:"):  # Protégé knows this prefix
                return self.form("BuiltInAtom", _BUILT_IN + predicate[6:], *arguments)
            if self.name(predicate).startswith(_BUILT_IN) or len(arguments) > 2:
                return self.form("BuiltInAtom", self.name(predicate), *arguments)
        if len(arguments) == 1:
            kind = "Data" if self.is_data(predicate) else "Object"
            name = "DataRangeAtom" if kind == "Data" else "ClassAtom"
            return self.form(name, self.expression(predicate, kind), *arguments)
        known = "Data" if str(arguments[1])[0] == '"' else self.kind_of(predicate)
        return self.form(
            f"{known or 'Object'}PropertyAtom", self.role(predicate, known), *arguments
        )

    def _argument(self, tree: Syntax) -> Part:
        if isinstance(tree, Token) or tree.data != "variable":
            return self.value(tree)
        (name,) = tree.children
        is_bare = name.type == "NAME" and ":" not in name
        return self.form("Variable", f"urn:swrl:var#{name}" if is_bare else self.name(name))
