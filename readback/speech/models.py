"""Finds the speech model: a folder, the user's cache, or one download."""

import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_cache_path

from readback.errors import InputError, ReadbackError

DEFAULT_MODEL = "small"
MODEL_VARIABLE = "READBACK_MODEL"
CONVERTED_MODELS = (
    "tiny",
    "tiny.en",
    "base",
    "base.en",
    "small",
    "small.en",
    "medium",
    "medium.en",
)
"""Converted here from openai/whisper-NAME. Other names are fetched as ready CTranslate2 models."""

PINNED_REVISIONS = {
    "tiny": "169d4a4341b33bc18d8881c4b69c2e104e1cc0af",
    "base": "e37978b90ca9030d5170a5c07aadb050351a65bb",
    "small": "973afd24965f72e36ca33b3055d56a652f456b4d",
}
"""The tuning and the thresholds belong to these very weights, whatever the hub holds later."""

REQUIRED_FILES = ("model.bin", "config.json", "tokenizer.json")
CACHE_LAYOUT = "models-v1"


def chosen_model(model: str | Path | None) -> str | Path:
    return model or os.environ.get(MODEL_VARIABLE) or DEFAULT_MODEL


def cache_folder() -> Path:
    return user_cache_path("readback") / CACHE_LAYOUT


def model_folder(model: str | Path | None = None) -> Path:
    """The folder of a ready model. The network is used only if it is not here yet."""
    model = chosen_model(model)
    if isinstance(model, Path) or _names_a_folder(model):
        return _checked(Path(model).expanduser())
    folder = cache_folder() / model.replace("/", "--")
    if _missing_files(folder):
        _install(model, folder)
    return folder


def export_model(model: str | Path | None, target: Path) -> None:
    """Copy a model to a folder that can be carried to a computer with no network."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(target, "is in the way: name a new or empty folder")
    source = model_folder(model)
    target.mkdir(parents=True, exist_ok=True)
    # config.json goes last, so that an interrupted copy is refused as incomplete.
    for file in sorted(source.iterdir(), key=lambda file: file.name == "config.json"):
        if file.is_file():
            shutil.copyfile(file, target / file.name)


def _names_a_folder(model: str) -> bool:
    if model in CONVERTED_MODELS:
        return not _missing_files(Path(model))
    looks_like_path = model.startswith((".", "~", "/")) or "\\" in model or model.count("/") > 1
    return looks_like_path or model.endswith("/") or Path(model).exists()


def _missing_files(folder: Path) -> list[str]:
    return [name for name in REQUIRED_FILES if not (folder / name).is_file()]


def _checked(folder: Path) -> Path:
    if not folder.is_dir():
        raise InputError(folder, "there is no such model folder")
    if missing := _missing_files(folder):
        raise InputError(
            folder,
            f"is not a CTranslate2 Whisper model: it has no {' or '.join(missing)}. "
            "`readback model fetch --to FOLDER` makes one",
        )
    return folder


def _install(name: str, folder: Path) -> None:
    """Build the model beside its place and rename it in, so nobody sees half of one."""
    fetch = _fetcher(name)
    folder.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(f"{folder}.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        print(f"Waiting for another process to fetch the speech model {name}.", file=sys.stderr)
        lock.acquire()
    try:
        if not _missing_files(folder):
            return
        print(f"Fetching the speech model {name}. This happens once.", file=sys.stderr)
        staging = Path(f"{folder}.partial")
        try:
            ready = _checked(fetch(name, staging))
        except Exception as error:  # The hub, HTTP and safetensors share no base class.
            cause = (str(error).strip() or type(error).__name__).splitlines()[0].rstrip(".")
            raise ReadbackError(
                f"the speech model {name} could not be fetched: {cause}. With no network, run "
                "`readback model fetch --to FOLDER` elsewhere and pass --model FOLDER."
            ) from error
        shutil.rmtree(folder, ignore_errors=True)
        ready.rename(folder)
        shutil.rmtree(staging, ignore_errors=True)
    finally:
        lock.release()


def _fetcher(name: str) -> Callable[[str, Path], Path]:
    from faster_whisper import available_models

    if name in CONVERTED_MODELS:
        return _fetch_and_convert
    if name in available_models() or "/" in name:
        return _fetch_ready
    known = ", ".join(dict.fromkeys([*CONVERTED_MODELS, *available_models()]))
    raise ReadbackError(f"unknown speech model {name!r}: give a model folder or one of {known}")


def _fetch_and_convert(name: str, staging: Path) -> Path:
    from huggingface_hub import hf_hub_download

    from readback.speech.whisper.convert import SOURCE_FILES, convert_whisper

    # Finished files stay in `download` if the rest is interrupted.
    download, ready = staging / "download", staging / "ready"
    for file in SOURCE_FILES:
        revision = PINNED_REVISIONS.get(name)
        hf_hub_download(f"openai/whisper-{name}", file, revision=revision, local_dir=download)
    shutil.rmtree(ready, ignore_errors=True)
    ready.mkdir()
    print("Converting it to int8.", file=sys.stderr)
    try:
        convert_whisper(download, ready)
    except Exception:
        shutil.rmtree(staging)  # A damaged download must not be found again next time.
        raise
    return ready


def _fetch_ready(name: str, staging: Path) -> Path:
    from faster_whisper.utils import _MODELS
    from huggingface_hub import snapshot_download

    # faster-whisper's own download_model hides the progress bar.
    files = [*REQUIRED_FILES, "preprocessor_config.json", "vocabulary.*"]
    snapshot_download(_MODELS.get(name, name), local_dir=staging / "ready", allow_patterns=files)
    return staging / "ready"
