"""Reads and writes single weights in a CTranslate2 model.bin, which the library keeps to itself."""

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from readback.errors import InputError

BINARY_VERSION = 6
_TYPES = ("<f4", "i1", "<i2", "<i4", "<f2", "<u2")
_BFLOAT16 = "<u2"


@dataclass(frozen=True)
class _Entry:
    shape: tuple[int, ...]
    dtype: str
    offset: int


class ModelFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._entries: dict[str, _Entry] = {}
        with path.open("rb") as file:
            if (version := _number(file, "I")) != BINARY_VERSION:
                raise InputError(path, f"has CTranslate2 format {version}, not {BINARY_VERSION}")
            _text(file), _number(file, "I")  # The architecture and its revision.
            for _ in range(_number(file, "I")):
                name = _text(file)
                shape = tuple(_number(file, "I") for _ in range(_number(file, "B")))
                dtype, size = _TYPES[_number(file, "B")], _number(file, "I")
                self._entries[name] = _Entry(shape, dtype, file.tell())
                file.seek(size, 1)
            for _ in range(_number(file, "I")):
                alias, name = _text(file), _text(file)
                self._entries[alias] = self._entries[name]
                if f"{name}_scale" in self:
                    self._entries[f"{alias}_scale"] = self._entries[f"{name}_scale"]

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def shape(self, name: str) -> tuple[int, ...]:
        return self._entries[name].shape

    def count_layers(self, stack: str) -> int:
        layers = 0
        while f"{stack}/layer_{layers}/ffn/linear_0/weight" in self:
            layers += 1
        return layers

    def floats(self, name: str) -> NDArray[np.float32]:
        stored = self._read(name)
        if stored.dtype == _BFLOAT16:
            return (stored.astype(np.uint32) << 16).view(np.float32)
        floats = stored.astype(np.float32, copy=False)
        if stored.dtype.kind == "i" and f"{name}_scale" in self:
            floats /= self.floats(f"{name}_scale").reshape(-1, *[1] * (floats.ndim - 1))
        return floats

    def int8_rows(self, name: str) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
        """A matrix as int8, and what each row was multiplied by to make it so."""
        if self._entries[name].dtype == "i1":
            return self._read(name), self.floats(f"{name}_scale")
        return quantised(self.floats(name))

    def overwrite(self, name: str, array: NDArray[Any]) -> None:
        entry = self._entries[name]
        with self._path.open("r+b") as file:
            file.seek(entry.offset)
            file.write(array.reshape(entry.shape).astype(entry.dtype).tobytes())

    def _read(self, name: str) -> NDArray[Any]:
        entry = self._entries[name]
        count = int(np.prod(entry.shape))
        return np.fromfile(self._path, entry.dtype, count, offset=entry.offset).reshape(entry.shape)


def quantised(
    matrix: NDArray[np.float32], peak_steps: int = 127
) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """CTranslate2's int8 scheme: one scale to a row. Overwrites `matrix`."""
    peaks = np.maximum(matrix.max(axis=1), -matrix.min(axis=1))
    scale = (peak_steps / np.where(peaks > 1e-30, peaks, peak_steps)).astype(np.float32)
    matrix *= scale[:, None]
    return np.rint(matrix, out=matrix).astype(np.int8), scale


def _number(file: BinaryIO, code: str) -> int:
    return int(struct.unpack(f"<{code}", file.read(struct.calcsize(code)))[0])


def _text(file: BinaryIO) -> str:
    return file.read(_number(file, "H"))[:-1].decode()
