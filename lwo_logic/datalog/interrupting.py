"""Lets Ctrl-C stop a large query, or a search."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from typing import TypeVar

T = TypeVar("T")


def sheltered(work: Callable[[], T], stop: Callable[[], None]) -> T:
    """Another thread does the work, so that this one hears Ctrl-C. It then waits only a little
    for the work to stop: DuckDB can spin forever when a parallel recursive query is cancelled."""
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
