"""The errors that users are shown, as one message and no traceback."""

from os import PathLike


class ReadbackError(Exception):
    """Something the user can mend. The command line prints it and exits with 2."""


class InputError(ReadbackError):
    """A file, or something standing in for one, cannot be used."""

    def __init__(self, source: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(source, cause, line)
        self.source = str(source)
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        where = self.source if self.line is None else f"{self.source}, line {self.line}"
        return f"{where}: {self.cause}"
