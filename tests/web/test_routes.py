"""The workbench's routes and guards, without a browser."""

import socket

import pytest
from helpers import EX, TURTLE

from lwo_logic.web.app import create_app
from lwo_logic.web.bench import Bench


@pytest.fixture
def client():
    return create_app(Bench()).test_client()


def upload(client, name, content):
    return client.post("/api/files", query_string={"name": name}, data=content)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "elsewhere.invalid:8000"}, 403),
        ({"Host": "localhost.elsewhere.invalid"}, 403),
        ({"Origin": "http://elsewhere.invalid"}, 403),
        ({"Origin": "http://localhost:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_only_its_own_page_is_answered(client, headers, status):
    assert client.post("/api/examples/apo", headers=headers).status_code == status
    assert len(client.get("/api/sheets").json["sheets"]) == (status == 200)


def test_a_name_in_a_request_is_never_a_path(client, write):
    secret = write("secret.ttl", f"{TURTLE}<{EX}secret> a owl:Ontology . :S rdfs:subClassOf :T .")
    importer = f"{TURTLE}[] a owl:Ontology ; owl:imports <{EX}secret>, <{secret.as_uri()}> ."
    (sheet,) = upload(client, str(secret.with_name("mine.ttl")), importer).json["sheets"]
    assert sheet["sizes"] == "0 classes, 0 properties, 0 constraints"
    assert "answers may be incomplete" in sheet["notes"][0]
    assert "is empty" in upload(client, str(secret), "").json["error"]
    assert list(secret.parent.iterdir()) == [secret]
    assert client.post("/api/examples/..%2Fexamples%2Fapo").status_code == 404
    assert client.get("/static/../app.py").status_code == 404


def test_an_upload_has_a_limit(client):
    client.application.config["MAX_CONTENT_LENGTH"] = 4
    response = upload(client, "big.lwo", "A <= B")
    assert response.status_code == 413 and "at most 256 MiB" in response.json["error"]


@pytest.mark.parametrize(
    ("operation", "body", "message"),
    [
        ("project", {"sheets": [1]}, "tick at least one term"),
        ("deprecate", {"sheets": [1], "ticked": [99]}, "tick at least one constraint"),
        ("minimize", {"sheets": [7]}, "no longer open"),
        ("minimize", {"sheets": ["1"]}, "bad field: sheets"),
        ("minimize", [], "bad field"),
        ("union", {"sheets": [1]}, "no operation union"),
        ("union", {"sheets": [1, 1], "renamings": "Zebra=Horse"}, "unknown term Zebra"),
    ],
)
def test_a_bad_request_gets_a_message_and_changes_nothing(client, operation, body, message):
    before = client.post("/api/examples/apo").json["sheets"]
    response = client.post(f"/api/operations/{operation}", json=body)
    assert response.status_code == 400 and message in response.json["error"]
    assert client.get("/api/sheets").json["sheets"] == before


@pytest.mark.parametrize(
    ("naming", "cells"),
    [("short", ["A", "B"]), ("labels", ['"ant"', "B"]), ("iris", [f"<{EX}A>", f"<{EX}B>"])],
)
def test_a_row_is_found_by_its_label_in_every_naming(client, naming, cells):
    upload(
        client,
        "x.ttl",
        TURTLE + ':A rdfs:subClassOf :B ; rdfs:label "ant" . :B rdfs:subClassOf :C .',
    )
    rows = client.get(f"/api/sheets/1/rows?naming={naming}&search=ANT").json["rows"]
    assert [row["cells"] for row in rows] == [cells]


def test_what_lay_outside_the_logic_is_listed(client):
    upload(client, "x.ttl", TURTLE + ":p a owl:ReflexiveProperty .")
    (row,) = client.get("/api/sheets/1/rows?table=outside").json["rows"]
    assert row["cells"] == ["Reflexive(p)", "exact"]


def test_a_port_in_use_is_named(lwo):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, err = lwo("serve", "--no-browser", "--port", port)
    assert status == 2 and f"cannot listen on port {port}" in err


@pytest.mark.parametrize(("table", "first"), [("terms", "X300"), ("constraints", 'X300 "cell"')])
def test_the_exact_match_comes_first(client, table, first):
    labels = 'class X100 "cell wall"\nclass X200 "stem cell"\nclass X300 "cell"\n'
    upload(client, "x.lwo", labels + "X100 ⊑ Part\nX200 ⊑ X300\nX300 ⊑ Whole")
    rows = client.get(f"/api/sheets/1/rows?table={table}&search=Cell").json["rows"]
    assert len(rows) == 3 and rows[0]["cells"][0] == first


def test_a_serial_number_is_completed_to_its_label_if_that_is_its_own(client):
    upload(client, "x.lwo", 'class X100 "cell"\nclass X200 "cellar"\nclass X300 "cellar"')
    found = client.get("/api/sheets/1/completions?text=X100 <= cel").json
    assert [term["spelling"] for term in found["terms"]] == ['"cell"', "X200", "X300"]


def test_foaf_gets_an_overview(client, shared):
    upload(
        client, "foaf.rdf", (shared / "ontologies/vocabularies/foaf-0.98-20100809.rdf").read_bytes()
    )
    svg = client.get("/api/sheets/1/picture.svg").text
    assert "Overview: the 18 classes" in svg and "foaf:OnlineChatAccount" in svg


@pytest.mark.parametrize(
    ("route", "message"),
    [
        ("term?iri=x", "no such term"),
        ("steps", "only a minimization"),
        ("matches?text=+", "some text"),
    ],
)
def test_a_bad_question_gets_a_message(client, route, message):
    client.post("/api/examples/apo")
    assert message in client.get(f"/api/sheets/1/{route}").json["error"]
