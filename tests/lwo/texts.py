"""Random .lwo texts as people write them: shorthand, comments, odd names and odd spacing."""

import codecs
import re

from hypothesis import strategies as st

from lwo_logic import LwoError, parse

CLASSES = ["A", "B", "Künstler", "Cafe\u0301", "x:C", "<a:b/D>", "disjoint", "and", "part", "𝒜"]
PROPERTIES = ["p", "q", "x:r", "has", "range", "o"]
SIGNS = {"⊑": "<=", "≡": "==", "¬": "not ", "∃": "some ", "≥": ">=", "≤": "<=", "⁻": "^-"}
SIGNS |= {"⊓": " and ", "∘": " o ", "⊥": " bottom "}
FORMS = """
C ⊑ C | C ⊑ C | C ⊑ C | C ≡ C | C ⊑ ¬C | C ⊑ ⊥ | C ⊑ ∃R | ∃R ⊑ C | C ⊑ (≥ 2 R) | C ⊑ (≤ 1 R)
C , C ⊑ C | C , ∃R , C ⊑ C | C , C ≡ C | C , C ⊑ (1..3 R) | disjoint~C , C
disjoint~C , C , C , ∃R | disjoint~C , C , C | C ≡ C ⊓ ∃R.~C
C ⊑ (= 1 R) | C ⊑ ( 0 .. 2 R) | C ⊑ (2..* R) | C ⊑ ∃R.C | C ⊑ ∃R . C | C ⊑ ∃R.(C ⊓ ∃R)
C ⊑ C ⊓ ¬C | P ⊑ P | P , P ⊑ P⁻ | R ∘ R ⊑ R | class~C | class~C "L" , C | property~P~data "L"
property~P~domain~C~range~C~functional | property~P~inverse~P~transitive , P~symmetric
property~P "L"~inverse~functional~range~∃R | expect~yes~C ⊑ C | expect~no~C , C ⊑ ∃R |  |  |
""".replace("\n", " | ").split(" | ")
REMARKS = ["", " ", "A ⊑ B", '"open', "# more", "ü\u0308 𝒜", "\f\u2028x", "prefix y: <a:y>"]


def _line(chance, number, ascii):
    def fill(found):
        match found[0]:
            case "C":
                return chance.choice(CLASSES)
            case "P" | "R":
                inverse = found[0] == "R" and chance.random() < 0.3
                return chance.choice(PROPERTIES) + "⁻" * inverse
            case "L":
                return chance.choice(["a # b", 'say \\"A\\"', "x <= y"])
        return chance.choice([" ", "  ", "\t"])

    form = chance.choice(FORMS).strip()
    form = re.sub(r" (?=[⊑≡,.⊓∘])|(?<=[⊑≡,⊓∘]) ", lambda _: chance.choice(["", " "]), form)
    code = re.sub("[CPRL ~]", fill, form)
    if ascii != (chance.random() < 0.1):
        code = code.translate(str.maketrans(SIGNS))
    comment = f" #{number}: {chance.choice(REMARKS)}." if chance.random() < 0.5 else ""
    return chance.choice(["", "", "  "]) + code + comment


@st.composite
def texts(draw):
    """A text without errors. Each comment has a number of its own."""
    chance, ascii = draw(st.randoms(use_true_random=True)), draw(st.booleans())
    lines = ["prefix x:<a:b/>  #0: first.", *["prefix : <c:d/>"] * draw(st.booleans())]
    for number in range(1, draw(st.integers(3, 14))):
        line = _line(chance, number, ascii)
        try:
            parse("\n".join([*lines, line]))
        except LwoError:
            continue
        lines.append(line)
    end = draw(st.sampled_from(["\n", "\r\n"]))
    return end.join(lines) + end * draw(st.booleans())


MARKS = st.sampled_from([b"", codecs.BOM_UTF8])


def comments(text):
    return re.findall(r"#\d+: [^\r\n]*", text)


def meaning(ontology):
    tests = [(test.implied, set(test.query)) for test in ontology.text.expectations]
    return ontology, dict(ontology.labels), ontology.data_properties, tests


def has_one_kind_of_line_end(text, like):
    return set(re.findall(r"\r\n|\r|\n", text)) <= {"\r\n" if "\r" in like else "\n"}
