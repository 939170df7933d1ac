"""Runs the workbench, on the loopback address only."""

import logging
import socket
import threading
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from werkzeug.serving import make_server

from ..errors import LwoError
from ..files.disk import name_of, read_bytes
from ..terminal.console import Console
from .app import create_app
from .bench import Bench

LOOPBACK = "127.0.0.1"


def serve(console: Console, files: Sequence[str], port: int, open_browser: bool) -> None:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise LwoError(f"cannot listen on port {port}: {cause}; choose another --port") from None
    bench = Bench(console.engine, console.effort)
    for file in files:
        ontology = console.load(file)
        data = read_bytes(file) if Path(file).is_file() else None
        bench.open(name_of(file), ontology, data, not console.no_imports)
    console.progress.stop()  # from here on, the page shows that it is busy
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server(LOOPBACK, port, create_app(bench), threaded=True, fd=listener.fileno())
    address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
    console.print([f"The workbench is at {address} (Ctrl-C stops it)"])
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.serve_forever()
