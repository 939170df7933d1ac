"""How the main thread waits for a large query."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Thread
from typing import TypeVar

T = TypeVar("T")
_chores = ContextVar[Iterable[object]]("chores", default=())


@contextmanager
def meanwhile(chores: Iterator[object]) -> Iterator[None]:
    """Python is idle during such a query, so it then takes short steps of work that is to come.
    There may be no such query: nothing may depend on how many steps were taken."""
    token = _chores.set(chores)
    try:
        yield
    finally:
        _chores.reset(token)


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
        for _ in _chores.get():
            if result.done():
                break
        return result.result()
    finally:
        if not (result.done() or result.cancel()):
            stop()
            wait([result], timeout=0.5)
