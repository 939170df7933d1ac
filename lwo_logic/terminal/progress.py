"""A status line for long work. The library logs each stage; this shows the latest."""

import logging
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 1.0
_TICK = 0.15


class Progress(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self._stage = ""
        self._since = time.monotonic()
        self._is_shown = False
        self._writing = threading.RLock()
        self._done = threading.Event()

    def emit(self, record: logging.LogRecord) -> None:
        if not self._stage:
            self._since = time.monotonic()
        self._stage = record.getMessage()

    def __enter__(self) -> None:
        if sys.stderr.isatty():
            logging.getLogger("lwo_logic").addHandler(self)
            logging.getLogger("lwo_logic").setLevel(logging.INFO)
            threading.Thread(target=self._spin, daemon=True).start()

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._done.set()
        logging.getLogger("lwo_logic").removeHandler(self)
        self.rest()

    def rest(self) -> None:
        """Show nothing until the next stage begins."""
        with self.hidden():
            self._stage = ""

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Keep the line out of the way of other output."""
        with self._writing:
            if self._is_shown:
                self._show("")
            yield

    def _spin(self) -> None:
        while not self._done.wait(_TICK):
            seconds = time.monotonic() - self._since
            with self._writing:
                if self._stage and seconds > _QUIET_SECONDS:
                    spinner = "|/-\\"[int(seconds / _TICK) % 4]
                    self._show(f"{spinner} {seconds:.0f} s  {self._stage}")

    def _show(self, text: str) -> None:
        sys.stderr.write(f"\r\x1b[K{text[: shutil.get_terminal_size().columns - 1]}")
        sys.stderr.flush()
        self._is_shown = bool(text)
