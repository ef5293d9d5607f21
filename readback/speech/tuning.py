"""Adds Readback's tuning for radio sound and spelt speech to Whisper small."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
from filelock import FileLock
from safetensors.numpy import load_file

from readback.errors import InputError
from readback.speech.models import cache_folder
from readback.speech.whisper.model_file import ModelFile, quantised

TUNING_FILE = Path(__file__).with_name("radio-tuning.safetensors")
TUNING_VARIABLE = "READBACK_TUNING"
_STOCK_SMALL = "a29b7ce5621d2455"
_TELLING_WEIGHTS = ("encoder/layer_0/ffn/linear_0", "decoder/layer_0/ffn/linear_0")
_PEAK_STEPS = 115
"""The stock weights lie on a grid of 127 steps. Rounded to the same, small changes would vanish."""


def tuning_id() -> str | None:
    """It changes whenever the tuning does, and is None where the user has turned that off."""
    if os.environ.get(TUNING_VARIABLE, "").lower() == "off":
        return None
    return hashlib.sha256(TUNING_FILE.read_bytes()).hexdigest()[:8]


def takes_tuning(weights: ModelFile) -> bool:
    """Known by its weights, so that a copy in any folder is tuned and no other model is."""
    return tuning_id() is not None and _fingerprint(weights) == _STOCK_SMALL


def untuned_warning(model: str) -> str:
    why = "it fits only Whisper small" if tuning_id() else f"{TUNING_VARIABLE} is off"
    return (
        f"The speech model {model} runs without the radio tuning, as {why}. "
        "Expect more flags: Readback's thresholds and figures are for the tuned model."
    )


@contextmanager
def tuned_copy(folder: Path) -> Iterator[Path]:
    """It is made once, with no network. With no room in the cache, it is made for this run."""
    with ExitStack() as cleanup:
        copy = cache_folder() / f"small-tuned-{tuning_id()}"
        try:
            _keep(folder, copy)
        except OSError as error:
            try:
                copy = Path(cleanup.enter_context(tempfile.TemporaryDirectory())) / copy.name
                _keep(folder, copy)
            except OSError:
                cause = f"cannot hold the tuned speech model, 250 MB ({error.strerror})"
                raise InputError(cache_folder(), cause) from error
        yield copy


def _keep(folder: Path, copy: Path) -> None:
    def is_whole() -> bool:
        return _sizes(folder).items() <= _sizes(copy).items()

    if is_whole():
        return
    copy.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{copy}.lock"):
        if is_whole():
            return
        staging = Path(f"{copy}.partial")
        try:
            staging.mkdir(exist_ok=True)
            for name in _sizes(folder):
                shutil.copyfile(folder / name, staging / name)
            _tune(ModelFile(staging / "model.bin"))
            shutil.rmtree(copy, ignore_errors=True)
            staging.rename(copy)
        finally:
            shutil.rmtree(staging, ignore_errors=True)


def _sizes(folder: Path) -> dict[str, int]:
    files = [*folder.glob("model.bin"), *folder.glob("*.json"), *folder.glob("vocabulary.txt")]
    return {file.name: file.stat().st_size for file in files}


def _tune(weights: ModelFile) -> None:
    """Each matrix gains the product of two thin ones. The first convolution has its own change."""
    changes = {name: each.astype(np.float32) for name, each in load_file(TUNING_FILE).items()}
    for name, change in changes.items():
        scope, _, part = name.rpartition("/")
        if part == "change":
            weights.overwrite(f"{scope}/weight", weights.floats(f"{scope}/weight") + change)
        elif part == "down":
            # Exact in double precision, so the copy does not depend on the order of the sums.
            product = (change.astype(np.float64) @ changes[f"{scope}/up"]).astype(np.float32)
            steps, scale = quantised(weights.floats(f"{scope}/weight") + product.T, _PEAK_STEPS)
            weights.overwrite(f"{scope}/weight", steps)
            weights.overwrite(f"{scope}/weight_scale", scale)


def _fingerprint(weights: ModelFile) -> str:
    scales = [f"{scope}/weight_scale" for scope in _TELLING_WEIGHTS]
    stored = b"".join(weights.floats(name).tobytes() for name in scales if name in weights)
    return hashlib.sha256(stored).hexdigest()[:16]
