"""Tells a two-sided recording from a mono one that was saved with two channels."""

from collections.abc import Iterable, Iterator

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples, frame_levels

FRAME_SAMPLES = SAMPLE_RATE_HZ // 10
WINDOW_SAMPLES = 20 * SAMPLE_RATE_HZ
AUDIBLE_LEVEL = 1e-4  # -80 dB: three steps of 16-bit audio.
ACTIVE_OVER_FLOOR = 2.0  # Speech at 5 dB SNR doubles the level; steady hiss or hum never does.
IDLE_OVER_FLOOR = 1.2
LEAD_RATIO = 2.0
MIN_FRAMES = 3  # More than a click, less than "roger".


def mono_weights(chunks: Iterable[Samples]) -> Samples | None:
    """How to mix two channels into one, or None if each carries a voice of its own.

    It reads only until both sides have spoken, however long one of them waits.
    """
    leading, active = np.zeros(2, int), np.zeros(2, int)
    agreement = 0.0
    for window in _windows(chunks):
        levels = frame_levels(window, FRAME_SAMPLES)
        if not len(levels):
            continue
        floor = np.maximum(np.percentile(levels, 10, axis=0), AUDIBLE_LEVEL / ACTIVE_OVER_FLOOR)
        is_active = levels > floor * ACTIVE_OVER_FLOOR
        is_idle = levels < floor * IDLE_OVER_FLOOR
        leads = is_active & (is_idle[:, ::-1] | (levels > levels[:, ::-1] * LEAD_RATIO))
        leading += leads.sum(axis=0)
        active += is_active.sum(axis=0)
        if leading.min() >= MIN_FRAMES:
            return None
        agreement += float(window[:, 0] @ window[:, 1])
    is_live = active >= MIN_FRAMES
    if is_live.sum() == 1:
        return np.asarray(is_live, np.float32)
    # A pair wired in opposite phase would cancel in a plain mix.
    return np.array([0.5, 0.5 if agreement >= 0 else -0.5], np.float32)


def _windows(chunks: Iterable[Samples]) -> Iterator[Samples]:
    held: list[Samples] = []
    for chunk in chunks:
        held.append(chunk)
        if sum(map(len, held)) >= WINDOW_SAMPLES:
            yield np.concatenate(held)
            held = []
    if held:
        yield np.concatenate(held)
