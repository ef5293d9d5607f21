"""What the loudness of a clip tells: how noisy or distorted it is, and where the voice stops."""

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.speech.thresholds import OVERDRIVEN_UNDER_DB

FRAME_SAMPLES = 320
VOICE_BAND_HZ = (300, 3_000)
VOWEL_FRAMES = 6
VOICED_SHARE_OF_LOUD = 0.3
MID_WORD_SHARE_OF_LOUD = 0.5
STATIC_FLATNESS = 0.55
NARROW_UNDER_HZ = 4_500
NARROW_SHARE_ABOVE = 2e-4
_MUTED_SHARE_OF_LOUD = 1e-3


def voice_over_noise_db(samples: Samples) -> float:
    """Loud frames over quiet ones. Stretches that a squelch has muted say nothing of the noise."""
    levels = _levels(samples)
    levels = levels[levels > levels.max() * _MUTED_SHARE_OF_LOUD]
    if not len(levels):
        return 0.0
    floor, loud = np.percentile(levels, [10, 90])
    return float(20 * np.log10(loud / floor))


def is_narrow(samples: Samples) -> bool:
    """Whether a radio or telephone has cut off the hiss by which consonants differ."""
    power = np.abs(np.fft.rfft(samples)) ** 2
    above = power[len(power) * 2 * NARROW_UNDER_HZ // SAMPLE_RATE_HZ :]
    return bool(above.sum() < NARROW_SHARE_ABOVE * power.sum())


def is_overdriven(samples: Samples) -> bool:
    return crest_db(samples) < OVERDRIVEN_UNDER_DB


def crest_db(samples: Samples) -> float:
    """How far the voice's peaks stand above its level. An overdriven radio flattens them.

    It is the mean of two measures, since a high, pure voice is flat within a frame but not across
    frames, and a compressed one the other way about.
    """
    frames = np.pad(samples, (0, -len(samples) % FRAME_SAMPLES)).reshape(-1, FRAME_SAMPLES)
    levels = np.sqrt(np.square(frames).mean(axis=1))
    if not levels.any():
        return np.inf
    is_loud = levels > np.percentile(levels, 95) / 2
    sizes, levels = np.abs(frames[is_loud]), levels[is_loud]
    within = np.median(sizes.max(axis=1) / levels)
    across = np.percentile(sizes, 99.5) / np.sqrt(np.square(levels).mean())
    return float(10 * np.log10(within * across))


def voice_ends_s(samples: Samples) -> float:
    """When the last vowel stops."""
    return float(_vowel_times_s(samples).max(initial=0))


def voice_lasts_s(samples: Samples) -> float:
    """From the first vowel to the last."""
    times_s = _vowel_times_s(samples)
    return float(np.ptp(times_s)) if len(times_s) else 0.0


def stops_mid_word(samples: Samples) -> bool:
    """However tightly a clip is trimmed, a finished word has died away. Squelch is not a word."""
    if _shares_of_loud(samples)[-1] <= MID_WORD_SHARE_OF_LOUD:
        return False
    power = _spectra(samples[-2 * FRAME_SAMPLES :]).mean(axis=0) + 1e-12
    flatness = np.exp(np.log(power).mean()) / power.mean()
    return bool(flatness < STATIC_FLATNESS)


def _vowel_times_s(samples: Samples) -> Samples:
    """Clicks and a burst of squelch are too short to count."""
    is_voiced = _shares_of_loud(samples) > VOICED_SHARE_OF_LOUD
    lasting = np.flatnonzero(np.convolve(is_voiced, np.ones(VOWEL_FRAMES)) == VOWEL_FRAMES)
    return np.asarray(lasting * FRAME_SAMPLES / SAMPLE_RATE_HZ, np.float32)


def _shares_of_loud(samples: Samples) -> Samples:
    levels = _levels(samples)
    floor, loud = np.percentile(levels, [5, 95])
    return np.asarray((levels - floor) / (loud - floor + 1e-9), np.float32)


def _levels(samples: Samples) -> Samples:
    return np.asarray(np.sqrt(_spectra(samples).sum(axis=1)), np.float32)


def _spectra(samples: Samples) -> Samples:
    """Power within the voice band, in frames that are counted back from the end."""
    frames = np.pad(samples, (FRAME_SAMPLES - len(samples) % FRAME_SAMPLES, 0))
    frames = frames.reshape(-1, FRAME_SAMPLES)[len(samples) >= FRAME_SAMPLES :]
    low, high = (hz * FRAME_SAMPLES // SAMPLE_RATE_HZ for hz in VOICE_BAND_HZ)
    spectra = np.fft.rfft(frames * np.hanning(FRAME_SAMPLES))[:, low:high]
    return np.asarray(np.abs(spectra) ** 2, np.float32)
