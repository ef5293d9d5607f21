"""The one place that knows Piper: fetches a voice, and turns phonemes into sound."""

import json
from pathlib import Path

import numpy as np

from readback.audio.samples import Samples, resample
from readback.errors import ReadbackError

REPOSITORY = "rhasspy/piper-voices"
# All were trained on public-domain recordings: LJ Speech and LibriVox.
VOICES = {
    "cori": "en/en_GB/cori/high/en_GB-cori-high.onnx",
    "john": "en/en_US/john/medium/en_US-john-medium.onnx",
    "ljspeech": "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx",
}
_DURATIONS_TENSOR = b"/Ceil_output_0"


class Synthesiser:
    def __init__(self, name: str) -> None:
        if name not in VOICES:
            raise ReadbackError(f"unknown voice {name!r}; choose from {', '.join(VOICES)}")
        try:
            import onnxruntime
            from piper import PiperConfig, PiperVoice
        except ImportError as error:
            raise ReadbackError(
                'synthetic speech needs the voice extra: pip install ".[voice]"'
            ) from error
        model, config = _fetch(VOICES[name]), _fetch(VOICES[name] + ".json")
        options = onnxruntime.SessionOptions()
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        session = onnxruntime.InferenceSession(_with_durations(model.read_bytes()), options)
        self._piper = PiperVoice(session, PiperConfig.from_dict(json.loads(config.read_bytes())))

    def phonemes(self, text: str) -> str:
        return " ".join("".join(sentence) for sentence in self._piper.phonemize(text))

    def render(self, phonemes: str, pace: float, before: str = "", after: str = "") -> Samples:
        """Say `phonemes` between two others that set the scene and are then cut away."""
        from piper import SynthesisConfig

        # Piper cannot seed its noise. Without it, the same words always give the same sound.
        config = SynthesisConfig(length_scale=1 / pace, noise_scale=0.0, noise_w_scale=0.0)
        to_ids = self._piper.phonemes_to_ids
        sound, durations = self._piper.phoneme_ids_to_audio(
            to_ids(list(before + phonemes + after)), config, include_alignments=True
        )
        assert durations is not None
        # The ids are a start mark, then each phoneme and a pad, then an end mark.
        ends = np.cumsum(durations)
        start = ends[len(to_ids(list(before))) - 3] if before else 0
        end = ends[len(to_ids(list(before + phonemes))) - 2] if after else len(sound)
        return resample(sound[start:end], self._piper.config.sample_rate)


def _fetch(file_name: str) -> Path:
    from huggingface_hub import hf_hub_download, try_to_load_from_cache

    cached = try_to_load_from_cache(REPOSITORY, file_name)
    if isinstance(cached, str):
        return Path(cached)
    try:
        return Path(hf_hub_download(REPOSITORY, file_name))
    except Exception as error:  # The hub's client raises many unrelated kinds.
        raise ReadbackError(
            f"cannot fetch the voice {file_name} from {REPOSITORY}; it needs the network once "
            f"({type(error).__name__})"
        ) from error


def _with_durations(model: bytes) -> bytes:
    """Make each phoneme's duration an output, without the large `onnx` package.

    Appended protobuf messages merge, so this adds model.graph (7) .output (12) .name (1).
    """
    message = _DURATIONS_TENSOR
    for field in (1, 12, 7):
        message = bytes([field << 3 | 2, len(message)]) + message
    return model + message
