from arguments import check_argument
from semantics import check_world

from lwo_logic.model.idioms import as_statement


def verified(reasoner, query):
    """ "yes", "no" or "cannot tell". What the search gives as a reason is checked on the way."""
    found, axioms = reasoner.explain(query), reasoner.ontology.axioms
    for inclusion, proof in zip(found.inclusions, found.proofs, strict=False):
        if proof.argument and proof.argument.lines:
            check_argument(proof.argument, axioms, as_statement(inclusion))
    if found.counter_example:
        check_world(found.counter_example, axioms, as_statement(found.counter_model.refutes))
    return "yes" if found else "no" if found.exact else "cannot tell"
