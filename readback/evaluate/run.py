"""Runs every clip at every noise level, with a progress bar, going on from where it stopped."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path

from platformdirs import user_state_path
from rich.console import Console
from rich.progress import track

from readback.evaluate.manifest import Clip
from readback.evaluate.progress_file import ProgressFile
from readback.evaluate.trials import Examiner, Trial


def progress_path(manifest: Path) -> Path:
    name = hashlib.sha256(os.fsencode(manifest.resolve())).hexdigest()[:16]
    return user_state_path("readback") / "evaluations" / f"{name}.jsonl"


def run_trials(
    clips: Sequence[Clip], snrs_db: Sequence[float | None], examiner: Examiner, progress: Path
) -> list[Trial]:
    settings = f"{examiner.recogniser.name} {examiner.seed} {examiner.territory.places}"
    finished = ProgressFile(progress, settings)
    work = [(clip, snr_db) for snr_db in dict.fromkeys(snrs_db) for clip in clips]
    console = Console(stderr=True)
    trials: list[Trial] = []
    for clip, snr_db in track(work, "Listening", console=console, transient=True):
        key = finished.key(clip, snr_db)
        if (done := finished.get(key)) is None:
            done = examiner.examine(clip, snr_db)
            finished.add(key, done)
        trials += done
    return trials
