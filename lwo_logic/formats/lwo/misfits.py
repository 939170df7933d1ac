"""Links whose value is well formed, but does not fit."""

from collections.abc import Iterable, Iterator

from ...model.axioms import Axiom
from ...model.iris import local_name
from ...model.literals import is_literal, literal_parts
from ...model.ontology import Ontology
from ...model.sorts import kinds_of
from ...model.statements import Link
from ...model.text import Remark
from ...model.values import ILL_TYPED, value_of


def misfits(ontology: Ontology, axioms: Iterable[Axiom]) -> Iterator[Remark]:
    links = [(a.line, a.statement) for a in axioms if isinstance(a.statement, Link)]
    if not links:
        return
    is_data = kinds_of(ontology).is_data
    for line, link in links:
        value = str(link.value)
        if not is_literal(value) and is_data(link.property):
            name, p = local_name(value), local_name(link.property.iri)
            advice = f'for a string, write "{name}"'
            yield Remark(line, f"{name} is read as an individual, but {p} has values; {advice}")
        elif is_literal(value) and value_of(value).kind == ILL_TYPED:
            text, _, datatype = literal_parts(value)
            yield Remark(line, f'"{text}" is no value of {local_name(datatype or "")}')
