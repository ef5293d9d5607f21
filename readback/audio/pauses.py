"""Chooses where to cut a long transmission, so that no word or value is split."""

import numpy as np

from readback.audio.samples import Samples
from readback.audio.vad import FRAME_S

SHORTEST_PIECE_S = 3.0
IDEAL_PIECE_S = 7.0
LOOK_FOR_CUT_S = 8.5
LONGEST_PIECE_S = 12.0
GOOD_PAUSE_S = 0.16  # Longer than the closure of any consonant.
SYMBOL_S = 0.55  # A letter or digit said alone is shorter than this.
PAUSE_S_PER_S_FROM_IDEAL = 0.02
QUIET_UNDER_LOUD = 0.06
QUIET_OVER_FLOOR = 1.35


def quiet_level(levels: Samples) -> float:
    """The level under which a frame of this transmission holds no voice."""
    floor, loud = np.percentile(levels, [5, 90])
    return float(max(loud * QUIET_UNDER_LOUD, min(floor * QUIET_OVER_FLOOR, loud / 2)))


def best_cut(levels: Samples) -> int | None:
    """The frame at which to cut the speech so far, or None to wait for a better pause."""
    duration_s = len(levels) * FRAME_S
    if duration_s < LOOK_FOR_CUT_S:
        return None
    must_cut = duration_s >= LONGEST_PIECE_S
    pauses = _pauses(levels)
    scored = []
    for index, (start, end) in enumerate(pauses):
        middle = (start + end) // 2
        if middle * FRAME_S < SHORTEST_PIECE_S or end == len(levels):
            continue
        before = start - (pauses[index - 1][1] if index else 0)
        after = (pauses[index + 1][0] if index + 1 < len(pauses) else len(levels)) - end
        is_within_value = max(before, after) * FRAME_S < SYMBOL_S
        worth_s = (end - start) * FRAME_S * (0.5 if is_within_value else 1.0)
        if worth_s >= GOOD_PAUSE_S or must_cut:
            off_ideal_s = abs(middle * FRAME_S - IDEAL_PIECE_S)
            scored.append((worth_s - off_ideal_s * PAUSE_S_PER_S_FROM_IDEAL, middle))
    if scored:
        return max(scored)[1]
    earliest = round(SHORTEST_PIECE_S / FRAME_S)
    return earliest + int(levels[earliest:-1].argmin()) if must_cut else None


def _pauses(levels: Samples) -> list[tuple[int, int]]:
    is_quiet = np.concatenate([[False], levels <= quiet_level(levels), [False]])
    edges = np.flatnonzero(is_quiet[1:] != is_quiet[:-1]).reshape(-1, 2)
    return [(int(start), int(end)) for start, end in edges if end - start >= 3]
