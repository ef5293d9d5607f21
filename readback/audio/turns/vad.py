"""Silero VAD on one endless channel: how likely each 32 ms frame is to be speech."""

from collections import deque
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.audio.turns.pitch import voiced_periods
from readback.errors import ReadbackError

FRAME_SAMPLES = 512
FRAME_S = FRAME_SAMPLES / SAMPLE_RATE_HZ
BLOCK_FRAMES = 3
BLOCK_SAMPLES = BLOCK_FRAMES * FRAME_SAMPLES

SILENT_LEVEL = 2e-5  # Under one step of 16-bit audio.
STIR_OVER_FLOOR = 1.25  # Steady noise stays below this; speech at 0 dB SNR gives 1.41.
FLOOR_BLOCKS = 30
AWAKE_BLOCKS = 6
_CONTEXT_SAMPLES = 64
WARM_UP_BLOCKS = 6  # From a cold start, Silero missed a third of digits said alone.
QUIETEST_PEAK = 0.1  # Quieter sound is amplified to this for the model.
VOWEL_CHANCE = 0.4
VOWEL_OVER_FLOOR = 1.6
LOUD_OVER_NOISE = 4.0
HASTY_VOWEL_CORRELATION = 0.3  # Haste and echo leave a vowel less regular than usual.
_PEAK_DECAY_PER_BLOCK = 0.99
_GAIN_STEP = 3.0


class VoiceDetector:
    """Takes blocks of one fixed size, so its answers never depend on how sound was chunked."""

    def __init__(self) -> None:
        self._session = _session()
        self._levels: deque[float] = deque(maxlen=FLOOR_BLOCKS)
        self._recent = deque([np.zeros(BLOCK_SAMPLES, np.float32)] * (WARM_UP_BLOCKS + 1))
        self._awake_blocks = 0
        self._peak = 0.0
        self._gain = 1.0
        self._state: dict[str, Samples] | None = None

    def reset(self) -> None:
        """Silero goes deaf on a long stream unless it starts afresh now and then."""
        self._state = None

    def speech_chances(self, block: Samples) -> Samples:
        block = block - block.mean()
        self._recent.popleft()
        self._recent.append(block)
        self._peak = max(float(np.abs(block).max()), self._peak * _PEAK_DECAY_PER_BLOCK, 1e-4)
        if not self._is_awake(float(block.std())):
            self.reset()
            return np.zeros(BLOCK_FRAMES, np.float32)
        gain = max(1.0, QUIETEST_PEAK / self._peak)
        if self._state is None or not 1 / _GAIN_STEP < gain / self._gain < _GAIN_STEP:
            self._gain = gain
            self._state = dict.fromkeys("hc", np.zeros((1, 1, 128), np.float32))
            sound = np.concatenate([np.zeros(_CONTEXT_SAMPLES, np.float32), *self._recent])
        else:
            sound = np.concatenate([self._recent[-2][-_CONTEXT_SAMPLES:], block])
        starts = range(0, len(sound) - _CONTEXT_SAMPLES, FRAME_SAMPLES)
        frames = np.stack([sound[at : at + _CONTEXT_SAMPLES + FRAME_SAMPLES] for at in starts])
        chances, self._state["h"], self._state["c"] = self._session.run(
            None, {"input": frames * np.float32(self._gain), **self._state}
        )
        chances = np.asarray(chances, np.float32).ravel()[-BLOCK_FRAMES:]
        if chances.max() < VOWEL_CHANCE and self._holds_vowel(block):
            return np.full(BLOCK_FRAMES, VOWEL_CHANCE, np.float32)
        return chances

    def _holds_vowel(self, block: Samples) -> bool:
        """A net under Silero, which misses a few words as short as "not", and distorted ones."""
        level, floor, halves = self._levels[-1], min(self._levels), block.reshape(2, -1)
        noise = min((each for each in self._levels if each > SILENT_LEVEL), default=level)
        if level > max(noise * LOUD_OVER_NOISE, self._peak / 12):
            return len(voiced_periods(halves, correlated=HASTY_VOWEL_CORRELATION)) > 0
        stands_out = level > max(floor * VOWEL_OVER_FLOOR, self._peak / 20)
        return stands_out and len(voiced_periods(halves)) == 2

    def _is_awake(self, level: float) -> bool:
        """Silence and steady noise, which fill most of a shift, never reach the model."""
        floor = min(self._levels) if len(self._levels) == FLOOR_BLOCKS else 0.0
        self._levels.append(level)
        if level > max(SILENT_LEVEL, floor * STIR_OVER_FLOOR):
            self._awake_blocks = AWAKE_BLOCKS
        elif self._awake_blocks:
            self._awake_blocks -= 1
        return self._awake_blocks > 0


@cache
def _session() -> Any:
    import onnxruntime

    # Importing faster_whisper only to find its assets would take most of a second.
    package = find_spec("faster_whisper")
    assets = Path(package.origin).with_name("assets") if package and package.origin else Path()
    model = assets / "silero_vad_v6.onnx"
    if not model.is_file():
        raise ReadbackError(f"{model} is missing; install faster-whisper 1.2.1 or later")
    options = onnxruntime.SessionOptions()
    options.inter_op_num_threads = options.intra_op_num_threads = 1
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])
