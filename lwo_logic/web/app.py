"""The routes that the page calls."""

import json
from typing import Any, TypeVar

from flask import Blueprint, Flask, Response, abort, current_app, request

from ..errors import LwoError
from ..files.load import load_mapping_bytes
from ..files.save import FORMATS, written
from ..formats.lwo.queries import split_terms
from ..model.ontology import combined_vocabulary
from ..resources import folder
from ..views.drawing import drawn
from ..views.explanation import note_lines, proof_rows, query_text, vacuity
from ..views.findings import sizes
from ..views.overview import overview
from ..views.pen import Json, Pen
from ..views.picture import TooLarge, picture
from ..views.refutation import counter_model_lines, doubt_lines
from ..views.stages import worked_json
from ..views.trace import trace, worked_trace
from . import exploring
from .bench import Bench
from .guard import MAX_UPLOAD, guard
from .sheets import Sheet
from .tables import NAMINGS, TABLES, page

T = TypeVar("T")
MAX_EDITED = 20_000  # constraints; a browser's text box crawls beyond that
api = Blueprint("api", __name__, url_prefix="/api")


def create_app(bench: Bench) -> Flask:
    app = Flask(__name__)
    app.extensions["bench"] = bench
    guard(app)
    app.add_url_rule("/", "page", lambda: app.send_static_file("index.html"))
    app.register_blueprint(api)
    return app


def _bench() -> Bench:
    bench: Bench = current_app.extensions["bench"]
    return bench


def _field(name: str, default: T) -> T:
    """A field of the request's JSON, which must be of the default's type."""
    body = request.get_json()
    value: Any = body.get(name, default) if isinstance(body, dict) else None
    is_list_of_numbers = not isinstance(value, list) or all(type(item) is int for item in value)
    if type(value) is not type(default) or not is_list_of_numbers:
        abort(400, f"bad field: {name}")
    return value


def _choice(name: str, choices: dict[str, Any]) -> str:
    """An argument of the request; by default, the first of the choices."""
    if (value := request.args.get(name, next(iter(choices)))) not in choices:
        abort(400, f"{name} is one of {', '.join(choices)}")
    return value


def _pen(sheet: Sheet) -> Pen:
    return Pen(sheet.ontology, naming=NAMINGS[_choice("naming", NAMINGS)])


def _state(new: int | None = None) -> Json:
    bench = _bench()
    return {
        "token": bench.token,
        "limit": MAX_UPLOAD,
        "mapping": bench.mapping and bench.mapping.file,
        "sheets": [_summary(id, sheet) for id, sheet in list(bench.sheets.items())],
        "new": new,
    }


def _summary(id: int, sheet: Sheet) -> Json:
    ontology = sheet.ontology
    return {
        "id": id,
        "name": sheet.name,
        "kind": "ontology" if sheet.diff is None else "diff",
        "edited": sheet.is_edited,
        "steps": bool(sheet.steps),
        "sizes": sizes(ontology),
        "outside": len(ontology.document.outside),
        "expression": sheet.expression,
        "command": "\n".join(sheet.script()),
        "notes": ["\n".join(note_lines(note, Pen(ontology))) for note in ontology.notes],
    }


@api.get("/sheets")
def state() -> Json:
    return _state()


@api.post("/files")
def upload() -> Json:
    return _state(_bench().upload(request.args.get("name") or "upload", request.get_data()))


@api.post("/examples/<name>")
def example(name: str) -> Json:
    paths = {path.stem: path for path in folder("examples").glob("*.lwo")}
    if name not in paths:
        abort(404, f"the examples are {', '.join(sorted(paths))}")
    bench, file = _bench(), f"examples/{name}.lwo"
    open_already = [id for id, sheet in list(bench.sheets.items()) if sheet.file == file]
    return _state(open_already[0] if open_already else bench.upload(file, paths[name].read_bytes()))


@api.post("/texts")
def edit() -> Json:
    return _state(_bench().edit(_field("sheet", 0), _field("text", "")))


@api.post("/operations/<operation>")
def operate(operation: str) -> Json:
    bench, ids = _bench(), _field("sheets", list[int]())
    if len(ids) == 1:
        ticked = _field("ticked", list[int]())
        flags = _field("closed", False), _field("lightweight", False)
        return _state(bench.unary(operation, ids[0], ticked, *flags))
    if len(ids) != 2:
        abort(400, "an operation takes one ontology, or two")
    return _state(bench.binary(operation, ids, _field("renamings", ""), _field("all", False)))


@api.put("/mapping")
def set_mapping() -> Json:
    _bench().mapping = load_mapping_bytes(request.get_data(), request.args.get("name") or "mapping")
    return _state()


@api.delete("/mapping")
def forget_mapping() -> Json:
    _bench().mapping = None
    return _state()


@api.delete("/sheets/<int:id>")
def close(id: int) -> Json:
    _bench().sheets.pop(id, None)
    return _state()


@api.get("/sheets/<int:id>/rows")
def rows(id: int) -> Json:
    table, naming = _choice("table", TABLES), _choice("naming", NAMINGS)
    search, number = request.args.get("search", ""), request.args.get("page", 0, int)
    return page(_bench().sheet(id), table, naming, search, number)


@api.get("/sheets/<int:id>/text")
def text(id: int) -> Json:
    sheet = _bench().sheet(id).operand()
    if len(sheet.ontology.constraints) > MAX_EDITED:
        raise LwoError(
            f"more than {MAX_EDITED:,} constraints are too many to edit here; "
            "project the ontology first, or download it"
        )
    parts, notes = written(sheet.ontology, "lwo")
    return {"text": sheet.text or "".join(parts), "notes": list(map(str, notes))}


@api.get("/sheets/<int:id>/download.<any(lwo, ttl, owl):suffix>")
@api.get("/sheets/<int:id>/download.<any(ofn, obo):suffix>")
def download(id: int, suffix: str) -> Response:
    sheet = _bench().sheet(id).operand()
    parts, notes = written(sheet.ontology, FORMATS[f".{suffix}"])
    if suffix == "lwo" and sheet.is_edited and sheet.text:
        parts = [sheet.text]
    headers = {"Lwo-Notes": json.dumps(list(map(str, notes)))}
    return Response("".join(parts), headers=headers, mimetype="text/plain")


@api.get("/sheets/<int:id>/answer")
def answer(id: int) -> Json:
    sheet = _bench().sheet(id).operand()
    found = sheet.reasoner.explain(request.args["query"])
    pen, model = _pen(sheet), found.counter_model
    notes = [f"It {vacuity(query, pen)}." for query in found.vacuous]
    return {
        "answer": "yes" if found.implied else "no",
        "exact": found.exact,
        "query": query_text(found, pen.names),
        "proof": [row for proof in found.proofs for row in proof_rows(proof, pen)],
        "counter_model": "\n".join(counter_model_lines(found, pen)) if model else "",
        "note": "\n".join(doubt_lines(found, pen) if model and not found.exact else notes),
    }


@api.get("/sheets/<int:id>/trace")
def traced(id: int) -> Json:
    sheet = _bench().sheet(id).operand()
    found = trace(sheet.reasoner, request.args.get("query") or None)
    return worked_json(worked_trace(found, _pen(sheet)))


@api.get("/sheets/<int:id>/steps")
def steps(id: int) -> Json:
    sheet = _bench().sheet(id)
    if not sheet.steps:
        raise LwoError("only a minimization, projection, intersection or difference has steps")
    terms = combined_vocabulary(
        [w.ontology for w in (sheet, *sheet.command) if isinstance(w, Sheet)]
    )
    return worked_json(sheet.steps(_pen(sheet).of(terms)).worked)


@api.get("/sheets/<int:id>/classes")
def classes(id: int) -> Json:
    sheet, given = _bench().sheet(id).operand(), request.args.get
    start = max(0, given("start", 0, int))
    return exploring.classes(
        sheet, given("parent", ""), start, given("through", ""), _pen(sheet).names
    )


@api.get("/sheets/<int:id>/matches")
def matches(id: int) -> Json:
    sheet = _bench().sheet(id).operand()
    return exploring.matches(sheet, request.args["text"], _pen(sheet).names)


@api.get("/sheets/<int:id>/term")
def term(id: int) -> Json:
    sheet, most = _bench().sheet(id).operand(), request.args.get("most", exploring.PAGE, int)
    return exploring.term_page(sheet, request.args["iri"], min(max(most, 0), 10**6), _pen(sheet))


@api.get("/sheets/<int:id>/completions")
def completions(id: int) -> Json:
    sheet = _bench().sheet(id).operand()
    return exploring.completions(sheet, request.args["text"], _pen(sheet).names)


@api.get("/sheets/<int:id>/picture.svg")
def draw(id: int) -> Response:
    sheet, query = _bench().sheet(id).operand(), request.args.get("query")
    reasoner, positive = sheet.reasoner, request.args.get("positive") == "true"
    around = reasoner.vocabulary.find_all(split_terms(request.args.get("around", "")))
    try:
        explanation = reasoner.explain(query) if query else None
        advice = "ask a query, name a term to draw around"
        found = picture(reasoner, explanation, (), positive, around, advice=advice)
        notes = ["Only a part of the graph is drawn."] * (not found.is_whole)
    except TooLarge:
        if query or around or not sheet.hierarchy.roots:
            raise
        found = overview(sheet.hierarchy)
        notes = ["The nodes are too many to read. To see some, ask a query, or draw around a term."]
    svg = drawn(found, Pen(reasoner.ontology), "svg")
    return Response(svg, headers={"Lwo-Notes": json.dumps(notes)}, mimetype="image/svg+xml")
