"""The one form that sound takes inside the program: 16 kHz, float32, between -1 and 1."""

import numpy as np
import soxr
from numpy.typing import NDArray

SAMPLE_RATE_HZ = 16_000

Samples = NDArray[np.float32]


def silence(duration_s: float) -> Samples:
    return np.zeros(round(duration_s * SAMPLE_RATE_HZ), np.float32)


def resample(samples: Samples, from_hz: int, to_hz: int = SAMPLE_RATE_HZ) -> Samples:
    return np.asarray(soxr.resample(samples, from_hz, to_hz), np.float32)


def frame_levels(samples: Samples, frame_samples: int) -> Samples:
    """The RMS level of each whole frame, with any DC offset left out."""
    count = len(samples) // frame_samples
    frames = samples[: count * frame_samples].reshape(count, frame_samples, *samples.shape[1:])
    return np.asarray(frames.std(axis=1), np.float32)


def with_peak(samples: Samples, peak: float) -> Samples:
    """The same sound, scaled so that its loudest sample is `peak`. Silence stays silent."""
    loudest = float(np.abs(samples).max(initial=0.0))
    return samples * np.float32(peak / loudest) if loudest > 1e-6 else samples
