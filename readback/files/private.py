"""Writes files that only their owner can read, whole or not at all."""

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path

from readback.errors import InputError


def write_private(path: Path, content: str | bytes | Iterable[str]) -> None:
    pieces = [content] if isinstance(content, str | bytes) else content
    data = (piece.encode() if isinstance(piece, str) else piece for piece in pieces)
    try:
        if path.exists() and not path.is_file():  # A pipe or device cannot be replaced.
            with path.open("wb") as device:
                device.writelines(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.writelines(data)
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(path, f"cannot be written ({error.strerror})") from None
