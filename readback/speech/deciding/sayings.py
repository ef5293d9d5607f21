"""Tells whether a speaker said the same name twice, however strangely either was written.

Whisper's liking for one spelling counts on both sounds, and so cancels out between them.
"""

from collections import defaultdict
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from readback.speech.readings.replay import QUICKER, SLOWER, Replay
from readback.speech.readings.stretch import Stretch
from readback.speech.thresholds import SAYINGS_ALIKE_NATS

LIKELIEST_TOKENS = 20
SOFTENING = 2.0
"""Whisper is too sure of its best token, so the others are given more of a say."""

LogProbs = NDArray[np.float32]


def alike_at_another_speed(
    replay: Replay, place: str, first: Stretch, again: Stretch, alone: str
) -> bool:
    """A difference in the sound is there at every speed. One of the recogniser's making is not."""
    for speed in (SLOWER, QUICKER):
        one, other = replay.another_way(first, speed), replay.another_way(again, speed)
        if apart_nats(replay, place, one, other, alone) <= SAYINGS_ALIKE_NATS:
            return True
    return False


def apart_nats(replay: Replay, place: str, first: Stretch, again: Stretch, alone: str) -> float:
    """`alone` is the name in `again`, less any word that ran into it.

    It adds up two things: how much more the later sound favours its own transcript than the first
    does, and how far the two sounds disagree at the worst step through the name.
    """
    written = again.text.strip(",.?!;:")
    run_in = written.removeprefix(alone).strip()
    rights = [place, first.text.strip(",.?!;:")]
    on_first = replay.follow(first, [alone, *rights])
    on_again = replay.follow(again, [written, *(f"{each} {run_in}".strip() for each in rights)])
    own, *others = (b.score - a.score for a, b in zip(on_first, on_again, strict=True))
    worst_step = max(
        disagreement_nats(one, other, replay.text_of, opens_name=step == 0)
        for a, b in zip(on_first, on_again, strict=True)
        for step, (one, other) in enumerate(zip(a.steps, b.steps, strict=False))
    )
    return own - max(others) + worst_step


def disagreement_nats(
    one: LogProbs, other: LogProbs, text_of: Callable[[int], str], *, opens_name: bool
) -> float:
    """The symmetric divergence of two guesses at the next token.

    Capitals are not heard, and every way of ending a word is one: the sentences differ there.
    """
    likely = (np.argpartition(-each, LIKELIEST_TOKENS)[:LIKELIEST_TOKENS] for each in (one, other))
    alike = defaultdict[str, list[int]](list)
    for token in np.union1d(*likely).tolist():
        text = text_of(token)
        alike[text.strip().lower() if opens_name or text[:1].isalpha() else ""].append(token)
    total = np.logaddexp.reduce
    soft = np.array([[total(each[group]) for group in alike.values()] for each in (one, other)])
    soft /= SOFTENING
    a, b = soft - total(soft, axis=1, keepdims=True)
    return SOFTENING * float(np.sum((np.exp(a) - np.exp(b)) * (a - b)))
