"""The errors that bad input causes."""

from collections.abc import Sequence


class LwoError(Exception):
    """Something is wrong with an input or a request. The message says what, and where."""


class TextError(LwoError):
    """A fault at one place in a text, shown with a caret under it."""

    mended: str | None = None  # the line as it was surely meant

    def __init__(self, cause: str, file: str, line: int, column: int, text: str) -> None:
        super().__init__(cause, file, line, column, text)
        self.cause, self.file, self.line, self.column, self.text = cause, file, line, column, text

    def __str__(self) -> str:
        start = max(0, self.column - 80)
        excerpt = "".join(c if c.isprintable() else " " for c in self.text[start : start + 160])
        place = f"{self.file}:{self.line}:{self.column}: " if self.file else ""
        return f"{place}{self.cause}\n  {excerpt}\n  {' ' * (self.column - start - 1)}^"


class TextErrors(TextError):
    """All the faults that one reading found. Its own place is that of the first."""

    def __init__(self, errors: Sequence[LwoError], first: TextError) -> None:
        super().__init__(first.cause, first.file, first.line, first.column, first.text)
        self.errors, self.args = errors, (errors, first)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


def each(error: BaseException) -> Sequence[BaseException]:
    return error.errors if isinstance(error, TextErrors) else [error]
