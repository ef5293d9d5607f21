"""Turns the readings of a value's sound into match, mismatch or unclear."""

from collections.abc import Callable, Sequence

import numpy as np

from readback.call import Hearing, Status
from readback.speech.search import Reading
from readback.speech.thresholds import (
    BEAM_WIDTH_NATS,
    MATCH_LEAD_NATS,
    MISMATCH_LEAD_NATS,
    WORST_FIT_NATS_PER_WORD,
)

NOTHING_HEARD = Hearing(Status.UNCLEAR, "")


def decide(
    readings: Sequence[Reading], expected: str, read: Callable[[Sequence[str]], str | None]
) -> Hearing:
    """`readings` come best first, and `read` gives the value that a reading's words amount to."""
    if not readings or _is_other_talk(readings[0]):
        return NOTHING_HEARD
    scores: dict[str, float] = {}
    for reading in readings:
        if reading.score > readings[0].score - 2 * BEAM_WIDTH_NATS:
            value = read(reading.words) or ""
            scores[value] = float(np.logaddexp(scores.get(value, -np.inf), reading.score))
    own = scores.pop(expected, -np.inf)
    rival = max(scores, key=scores.__getitem__, default="")
    lead = own - scores.get(rival, -np.inf)
    if lead >= MATCH_LEAD_NATS:
        return Hearing(Status.MATCH, expected)
    if rival and -lead >= MISMATCH_LEAD_NATS:
        return Hearing(Status.MISMATCH, rival)
    return Hearing(Status.UNCLEAR, expected if lead > 0 else rival)


def _is_other_talk(best: Reading) -> bool:
    """The search has only a value's words to choose from. Here even its best choice fits badly."""
    return best.score < -WORST_FIT_NATS_PER_WORD * (len(best.words) + 1)
