"""Keeps other sites out of the workbench, and turns every failure into a message for the page."""

from urllib.parse import urlsplit

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..errors import LwoError, TextError
from ..views.pen import Json

MAX_UPLOAD = 256 * 1024**2
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob:; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
# Some Windows registries call a script text/plain, and a browser then refuses to run it.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


def guard(app: Flask) -> None:
    app.config["MAX_CONTENT_LENGTH"] = MAX_UPLOAD
    app.before_request(_refuse_strangers)
    app.after_request(_restrict)
    app.register_error_handler(Exception, _message)


def _refuse_strangers() -> None:
    """A page elsewhere can send requests here, or point a name of its own at this address."""
    if urlsplit(f"//{request.host}").hostname not in ("127.0.0.1", "localhost"):
        abort(403, "the workbench answers only to 127.0.0.1 and localhost")
    own = f"http://{request.host}"
    is_foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if request.headers.get("Origin", own) != own or (is_foreign and request.path != "/"):
        abort(403, "the workbench answers only to its own page")


def _restrict(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.endpoint in ("static", "page") and response.status_code == 200:
        response.mimetype = _TYPES.get(request.path.rpartition(".")[2], "text/html")
    return response


def _message(error: Exception) -> tuple[Json, int]:
    if isinstance(error, TextError):
        return {"error": str(error), "line": error.line, "column": error.column}, 400
    if isinstance(error, LwoError):
        return {"error": str(error)}, 400
    if isinstance(error, RequestEntityTooLarge):
        return {"error": f"an upload may have at most {MAX_UPLOAD >> 20} MiB"}, 413
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 400
    return {"error": f"this could not be carried out: {error!r}"}, 500
