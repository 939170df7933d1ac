"""Short ways to write an ontology in a test, and to look at one."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings
from notation import sides

from lwo_logic import load, parse, show
from lwo_logic.files.load import load_bytes
from lwo_logic.views.explanation import explanation_json
from lwo_logic.views.pen import Pen

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
LWO = [sys.executable, "-m", "lwo_logic"]
EX = "http://example.org/"
TURTLE = f"""@prefix : <{EX}> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def thorough():
    return settings().max_examples > 1000


def sample(cases, step):
    """Every so many of the slow cases; under --hypothesis-profile=thorough, all."""
    return cases if thorough() else cases[::step]


def robot(*arguments):
    jar = ROOT / "benchmarks/work/robot.jar"
    if not jar.exists() or not shutil.which("java"):
        pytest.skip("ROBOT needs Java, and its jar, which .ci/run fetches")
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", jar, *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def text(statements):
    """A semicolon separates lines."""
    return statements.replace("; ", "\n") + "\n"


def onto(statements):
    return parse(text(statements), "test.lwo")


def example(name):
    return load(EXAMPLES / f"{name}.lwo")


def functional(axioms):
    return f"Prefix(:=<{EX}>)\nOntology(<{EX}o>\n{axioms}\n)\n"


def owl(axioms):
    return load_bytes(functional(axioms).encode(), "test.ofn")


def turtle(triples):
    return load_bytes((TURTLE + triples).encode(), "test.ttl")


def explained(reasoner, query):
    """What `lwo explain --ascii --json` would print."""
    found = explanation_json(reasoner.explain(query), Pen(reasoner.ontology, ascii=True))
    assert sides(found["query"]) == sides(query)
    return found


def stated(ontology):
    return {show(constraint, ontology) for constraint in ontology.constraints}


def lines(statements):
    return set(statements.split("; ")) - {""}
