"""Every operation of the workbench, on ontologies with relations, gives what its command gives."""

import shlex

import pytest
from helpers import EXAMPLES, functional

from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench


@pytest.fixture
def opened(write):
    def client_with(**files):
        client = create_app(Bench()).test_client()
        for name, content in files.items():
            write(name, content)
            client.post("/api/files", query_string={"name": name}, data=content)
        return client

    return client_with


@pytest.mark.parametrize(
    ("operation", "request_"),
    [
        *((name, {"sheets": [1]}) for name in ("minimize", "reduce", "classify")),
        ("project", {"sheets": [1], "ticked": [2, 6, 7]}),
        ("project", {"sheets": [1], "ticked": [3, 6], "closed": True}),
        ("project", {"sheets": [1], "ticked": [4, 6, 7], "lightweight": True}),
        ("project", {"sheets": [1], "lightweight": True}),
        ("deprecate", {"sheets": [1], "ticked": [0]}),
        *((name, {"sheets": [1, 2]}) for name in ("union", "intersect", "difference")),
    ],
)
def test_an_operation_and_its_downloads(opened, lwo, operation, request_):
    other = "Thumb ⊑ Digit\nThumb ⊑ ∃part_of.Arm\nHand ⊑ ∃part_of.Body\n"
    client = opened(arm=(EXAMPLES / "arm.lwo").read_text("utf-8"), other=other)
    sheet = client.post(f"/api/operations/{operation}", json=request_).json["sheets"][2]
    command = sheet["command"]
    assert ("--lightweight" in command) == ("lightweight" in request_)
    assert client.get("/api/sheets/3/rows").json["total"]
    if sheet["steps"]:
        stages = client.get("/api/sheets/3/steps").json["stages"]
        printed = lwo(*shlex.split(command)[1:], "--steps").out
        assert all(row[0] in printed for stage in stages for row in stage["rows"])
    assert sheet["steps"] or operation not in ("minimize", "intersect", "difference")
    for suffix in ("lwo", "obo", "ofn"):
        expected = lwo(*shlex.split(command)[1:], "--to", suffix).out
        assert client.get(f"/api/sheets/3/download.{suffix}").text == expected


def test_diff_lists_links_and_axioms_outside_the_logic(opened):
    client = opened(
        old=functional("SubClassOf(:A ObjectSomeValuesFrom(:p :B)) ReflexiveObjectProperty(:p)"),
        new=functional("SubClassOf(:B ObjectSomeValuesFrom(:p :A))"),
    )
    client.post("/api/operations/diff", json={"sheets": [1, 2]})
    rows = client.get("/api/sheets/3/rows?table=changes").json["rows"]
    assert [row["cells"][:2] for row in rows] == [
        ["lost", "A ⊑ ∃p.B"],
        ["lost", "Reflexive(p)"],
        ["gained", "B ⊑ ∃p.A"],
    ]
