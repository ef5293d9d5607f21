"""Reads a manifest: a table of recordings, each of one value, and what is said in them."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from readback.call import Sound
from readback.errors import InputError, ReadbackError
from readback.files.table import Row, read_table
from readback.speech.vocabulary import canonical_symbols

UNKNOWN_SPEAKER = "unknown"


class Kind(StrEnum):
    LETTERS = "letters"
    DIGITS = "digits"
    CODE = "code"
    PLACE = "place"
    QUALIFIER = "qualifier"

    @property
    def is_symbols(self) -> bool:
        return self not in (Kind.PLACE, Kind.QUALIFIER)


@dataclass(frozen=True)
class Clip:
    path: Path
    kind: Kind
    value: str
    """What is said."""
    speaker: str = UNKNOWN_SPEAKER
    form: str = ""
    """What should have been said, if the speaker got it wrong."""


@dataclass(frozen=True)
class Manifest:
    clips: tuple[Clip, ...]
    unlabelled_rows: int


def read_manifest(path: Path) -> Manifest:
    """Paths are relative to the manifest. A row with no value is counted and left out."""
    rows = read_table(path, required=("path", "kind", "value"))
    clips = tuple(_clip(path, row) for row in rows if row.cells["value"])
    if not clips:
        raise InputError(path, "no row has a value, so there is nothing to measure")
    return Manifest(clips, len(rows) - len(clips))


def _clip(manifest: Path, row: Row) -> Clip:
    cells = row.cells
    if cells["kind"].lower() not in tuple(Kind):
        cause = f"the kind {cells['kind']!r} is not one of: {', '.join(Kind)}"
        raise InputError(manifest, cause, row.line)
    kind = Kind(cells["kind"].lower())
    names = (cells["path"], cells["path"].replace("\\", "/"))
    path = next((manifest.parent / n for n in names if (manifest.parent / n).is_file()), None)
    if not path:
        raise InputError(manifest, f"there is no recording {cells['path']!r}", row.line)
    try:
        value, form = (_canonical(kind, cells.get(column, "")) for column in ("value", "form"))
    except ReadbackError as error:
        raise InputError(manifest, str(error), row.line) from None
    speaker = cells.get("speaker") or UNKNOWN_SPEAKER
    return Clip(path, kind, value, speaker, "" if form.lower() == value.lower() else form)


def _canonical(kind: Kind, typed: str) -> str:
    if typed and kind.is_symbols:
        return canonical_symbols(Sound(kind.value), typed)
    return " ".join((typed.lower() if kind is Kind.QUALIFIER else typed).split())
