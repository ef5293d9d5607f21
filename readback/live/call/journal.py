"""What the register does not hold of an open call: its sound, and each second look's answer."""

import shutil
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError
from pydantic.main import IncEx

from readback.call import Ear, Hearing, Question, Status
from readback.errors import InputError
from readback.files.private import write_private
from readback.live.sound.call_sound import CallSound

_NOT_STORED: IncEx = {"hearings": {"__all__": {0: {"first_named", "widened"}}}}


class _Stored(BaseModel):
    version: Literal[1]
    hearings: list[tuple[Question, Hearing]]


class Journal:
    """An ear that remembers, for words that a crash has parted from their sound.

    With no folder, nothing outlives the process.
    """

    def __init__(self, folder: Path | None = None) -> None:
        self.ear: Ear | None = None
        self.is_remembering = True
        """Off for drafts, whose words are never recorded."""
        self._hearings: dict[Question, Hearing] = {}
        self._saved_count = 0
        self._folder = folder
        self._lock = threading.Lock()
        if folder:
            folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            self._hearings = _load(folder / "hearings.json")
        self.sound = CallSound(folder / "sound.pcm" if folder else None)

    def hear(self, question: Question) -> Hearing:
        if not self.ear or any(word.source is None for word in question.words):
            return self._hearings.get(question, Hearing(Status.UNCLEAR, question.heard))
        hearing = self.ear.hear(question)
        if self.is_remembering:
            self._hearings[_bare(question)] = hearing
        return hearing

    def save(self) -> None:
        """If the disk is full, those values are just unclear after a crash."""
        with self._lock, suppress(InputError):
            if self._folder and len(self._hearings) != self._saved_count:
                hearings = list(self._hearings.items())
                stored = _Stored(version=1, hearings=hearings)
                text = stored.model_dump_json(exclude=_NOT_STORED)
                write_private(self._folder / "hearings.json", text)
                self._saved_count = len(hearings)

    def discard(self) -> None:
        self.sound.close()  # Windows does not delete a file that is open.
        with self._lock:
            folder, self._folder = self._folder, None
        if folder:
            shutil.rmtree(folder, ignore_errors=True)


def _bare(question: Question) -> Question:
    words = tuple(replace(word, source=None) for word in question.words)
    return replace(question, words=words, first_named=())


def _load(path: Path) -> dict[Question, Hearing]:
    """Answers that are damaged, or of another version, are not trusted."""
    try:
        return dict(_Stored.model_validate_json(path.read_bytes()).hearings)
    except (OSError, ValidationError):
        return {}
