"""The errors that bad input causes."""


class LwoError(Exception):
    """Something is wrong with an input or a request. The message says what, and where."""


class TextError(LwoError):
    """A fault at one place in a text, shown with a caret under it."""

    def __init__(self, cause: str, file: str, line: int, column: int, text: str) -> None:
        super().__init__(cause, file, line, column, text)
        self.cause, self.file, self.line, self.column, self.text = cause, file, line, column, text

    def __str__(self) -> str:
        start = max(0, self.column - 80)
        excerpt = "".join(c if c.isprintable() else " " for c in self.text[start : start + 160])
        place = f"{self.file}:{self.line}:{self.column}: " if self.file else ""
        return f"{place}{self.cause}\n  {excerpt}\n  {' ' * (self.column - start - 1)}^"
