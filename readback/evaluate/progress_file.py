"""Keeps finished trials on disk, so that a run that was stopped can go on."""

import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path

from pydantic import TypeAdapter

import readback
from readback.errors import InputError
from readback.evaluate.manifest import Clip
from readback.evaluate.trials import Trial

VERSION = 1
_TRIALS = TypeAdapter(list[Trial])
_DECIDING_PACKAGES = ("audio", "evaluate", "speech", "spoken")


class ProgressFile:
    """One JSON line for each clip and noise level. `settings` is whatever else shapes a result."""

    def __init__(self, path: Path, settings: str) -> None:
        self._path = path
        self._settings = f"{settings} {_code_digest()}"
        self._done: dict[str, list[Trial]] = {}
        for line in path.read_bytes().splitlines() if path.exists() else ():
            self._load(line)

    def key(self, clip: Clip, snr_db: float | None) -> str:
        labels = f"{self._settings} {clip} {snr_db}".encode(errors="replace")
        return hashlib.sha256(labels + clip.path.read_bytes()).hexdigest()

    def get(self, key: str) -> list[Trial] | None:
        return self._done.get(key)

    def add(self, key: str, trials: list[Trial]) -> None:
        self._done[key] = trials
        record = {"version": VERSION, "key": key, "trials": [asdict(trial) for trial in trials]}
        self._path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with open(self._path, "a", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
            file.write("\n" + json.dumps(record))  # A line that a kill cut short ends here.

    def _load(self, line: bytes) -> None:
        try:
            record = json.loads(line)
            if record["version"] > VERSION:
                raise InputError(self._path, "was written by a newer Readback; delete it to go on")
            self._done[record["key"]] = _TRIALS.validate_python(record["trials"])
        except (ValueError, KeyError, TypeError):
            pass  # That clip is simply done again.


def _code_digest() -> str:
    """Results from other code or other thresholds must never pass for today's."""
    digest, root = hashlib.sha256(), Path(readback.__file__).parent
    for package in _DECIDING_PACKAGES:
        for file in sorted((root / package).glob("*.*")):
            digest.update(file.read_bytes())
    return digest.hexdigest()
