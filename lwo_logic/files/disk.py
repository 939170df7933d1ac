"""Bytes and text from files as people save them, and files that are written whole or not at all."""

import codecs
import gzip
import io
import os
import shutil
import sys
import zlib
from collections.abc import Iterable
from pathlib import Path

from ..errors import LwoError

MAX_UNZIPPED = 2 * 1024**3
MAX_RATIO = 250  # ontologies shrink up to some fifty times; a bomb, a thousand times
_ALWAYS_ALLOWED = 32 * 1024**2

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def name_of(path: str) -> str:
    return "<stdin>" if path == "-" else path


def read_bytes(path: str) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        advice = "; nothing is fetched, so download it first" if "://" in path else ""
        raise LwoError(f"{path}: cannot be read: {error.strerror}{advice}") from None


def read_text(path: str) -> str:
    return decoded(read_bytes(path), name_of(path))


def unzipped(data: bytes, file: str) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    limit = min(MAX_UNZIPPED, max(_ALWAYS_ALLOWED, MAX_RATIO * len(data)))
    parts, size = [], 0
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while part := stream.read(1 << 22):
                parts.append(part)
                if (size := size + len(part)) > limit:
                    raise LwoError(
                        f"{file}: decompresses to more than {limit >> 20:,} MiB, the limit for a "
                        "file of its size; if you trust it, decompress it first"
                    )
    except (OSError, EOFError, zlib.error) as error:
        raise LwoError(f"{file}: damaged gzip data: {error}") from None
    return b"".join(parts)


def decoded(data: bytes, file: str, declared: str | None = None) -> str:
    """The text of a file. A legacy code page is never guessed: it must have been declared."""
    data = unzipped(data, file)
    encoding = marked(data) or declared or "utf-8"
    binary = LwoError(f"{file}: this is a binary file, not text")
    try:
        text = data.decode(encoding)
    except LookupError:
        raise LwoError(f"{file}: declares the unknown encoding {encoding}") from None
    except UnicodeDecodeError as error:
        if b"\0" in data and encoding == "utf-8":
            raise binary from None
        line = data.count(b"\n", 0, error.start) + 1
        raise LwoError(
            f"{file}:{line}: the byte 0x{data[error.start]:02x} is not {encoding.upper()}; "
            "save the file as UTF-8"
        ) from None
    if "\0" in text:
        raise binary
    text = text.removesuffix("\x1a")  # the end-of-file mark of DOS
    if not text or text.isspace():
        raise LwoError(f"{file}: the file is empty")
    return text


def marked(data: bytes) -> str | None:
    """The encoding that the first bytes show, if they show one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]  # UTF-16 without a mark shows in the zero half of each ASCII character
    for zeros, others, encoding in (
        (head[1::2], head[::2], "utf-16-le"),
        (head[::2], head[1::2], "utf-16-be"),
    ):
        if zeros.count(0) > len(zeros) / 2 and 0 not in others:
            return encoding
    return None


def write(path: str, parts: Iterable[bytes]) -> None:
    """Replace the file only once all of it is written; gzipped, if its name ends in .gz."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            target.write_bytes(b"".join(parts))
            return
        target = target.resolve()
        draft = target.with_name(f".lwo-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb", buffering=1 << 20) as file:
                if path.lower().endswith(".gz"):
                    with gzip.GzipFile("", "wb", 6, file, mtime=0) as zipped:
                        zipped.writelines(parts)
                else:
                    file.writelines(parts)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise LwoError(f"{path}: cannot be written: {error.strerror}") from None
