"""Lets Ctrl-C stop a large query."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar

T = TypeVar("T")


def sheltered(work: Callable[[], T], stop: Callable[[], None]) -> T:
    """DuckDB can spin forever when a recursive query on several threads is cancelled. So another
    thread calls it, and after Ctrl-C this one waits only a little for it to stop."""
    result = Future[T]()

    def run() -> None:
        if result.set_running_or_notify_cancel():
            try:
                result.set_result(work())
            except Exception as error:
                result.set_exception(error)

    try:
        Thread(target=run, daemon=True).start()
        return result.result()
    finally:
        if not (result.done() or result.cancel()):
            stop()
            wait([result], timeout=0.5)
