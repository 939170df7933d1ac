"""Random small ontologies, with numbers, inverses, cycles and empty classes in play."""

from typing import NamedTuple

import oracle
from hypothesis import strategies as st

from lwo_logic import parse, show


class Case(NamedTuple):
    terms: set
    constraints: list

    @property
    def text(self):
        lines = [f"{'class' if t.isupper() else 'property'} {t}" for t in sorted(self.terms)]
        return "\n".join([*lines, *(f"{e} <= {f}" for e, f in self.constraints)])

    @property
    def ontology(self):
        return parse(self.text)

    @property
    def theory(self):
        return oracle.theory(self.constraints, self.terms)

    @property
    def models(self):
        return oracle.models(self.constraints)

    def __repr__(self):
        return repr(self.text)


def seen(ontology):
    """A result as the oracle sees it: by way of its text."""
    return Case(*oracle.read(show(ontology, ascii=True)))


def _constraints(random, terms, most):
    # Few descriptions to choose from, so that constraints meet.
    basics = oracle.descriptions(terms, oracle.NUMBERS[:3])
    pool = [e for e in basics if e in oracle.CLASSES or random.random() < 0.45] or basics
    negative = random.choice([0, 0.15, 0.4])
    found = []
    for _ in range(random.randint(0, most)):
        e, f, luck = random.choice(pool), random.choice(pool), random.random()
        if luck < negative:
            found.append((e, "bottom" if luck < negative / 4 else f"not {f}"))
        else:
            found += [(e, f), (f, e)] if luck > 0.9 else [(e, f)]
    return found


def _case(random, most):
    terms = {t for t in (*oracle.CLASSES, *oracle.PROPERTIES) if random.random() < 0.85} or {"A"}
    return Case(terms, _constraints(random, terms, most))


def _pair(random):
    """Two ontologies that are unrelated, or else two releases of one."""
    first, second = _case(random, 8), _case(random, 6)
    if random.random() < 0.6:
        kept = [c for c in first.constraints if random.random() < 0.6]
        second = Case(first.terms | second.terms, kept + second.constraints[:2])
    return first, second


randoms = st.randoms(use_true_random=True)
cases = randoms.map(lambda random: _case(random, 11))
small_cases = randoms.map(lambda random: _case(random, 4))
pairs = randoms.map(_pair)
term_sets = st.sets(st.sampled_from([*oracle.CLASSES, *oracle.PROPERTIES]))
