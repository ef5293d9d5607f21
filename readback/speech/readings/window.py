"""Cuts a value out with a word or two to each side, to be heard in the middle of a window.

A recogniser miscounts most at a window's edge, and may hear a word twice where a turn was cut.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from uuid import uuid4

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples, silence, with_peak
from readback.audio.turns.side import UTTERANCE_PEAK
from readback.speech.readings.stretch import Stretch
from readback.speech.whisper.model import Whisper

CONTEXT_S = 0.4
PADDING_S = 0.3


def in_own_window(stretches: Sequence[Stretch], whisper: Whisper) -> Stretch:
    """One stretch for all of them, in a passage that the encoder has heard afresh."""
    first, last = stretches[0], stretches[-1]
    start, end = _context(first, whisper)[0], _context(last, whisper)[1]
    from_s = first.passage.starts_s[start]
    sound, last_at_s = _joined(stretches)
    to_s = last.passage.starts_s[end] if end < len(last.passage.tokens) else last.passage.duration_s
    cut = sound[round(from_s * SAMPLE_RATE_HZ) : round((last_at_s + to_s) * SAMPLE_RATE_HZ)]
    samples = np.concatenate(
        [silence(PADDING_S), with_peak(cut, UTTERANCE_PEAK), silence(PADDING_S)]
    )
    before = first.passage.tokens[start : first.start]
    own = [token for each in stretches for token in each.passage.tokens[each.start : each.end]]
    count = len(before) + len(own)
    passage = replace(
        last.passage,
        samples=samples.astype(np.float16),
        encoding=whisper.encode(samples),
        tokens=(*before, *own, *last.passage.tokens[last.end : end]),
        # A search asks only what the word after the value cost.
        log_probs=(0.0,) * count + last.passage.log_probs[last.end : end + 1],
        runners_up=({},) * count + last.passage.runners_up[last.end : end + 1],
        starts_s=(),
        key=uuid4(),
    )
    last_word_s = PADDING_S + last_at_s + last.last_word_s - from_s
    text = " ".join(each.text for each in stretches)
    return Stretch(passage, len(before), count, last_word_s, text, is_cut_out=True)


def _context(stretch: Stretch, whisper: Whisper) -> tuple[int, int]:
    """The tokens at which the whole words around it start and end."""
    tokens, starts_s = stretch.passage.tokens, stretch.passage.starts_s
    words = [n for n, token in enumerate(tokens) if whisper.text([token])[:1].isspace()]
    earlier = (n for n in words if starts_s[n] <= starts_s[stretch.start] - CONTEXT_S)
    later = (n for n in words if starts_s[n] >= starts_s[stretch.end] + CONTEXT_S)
    return max(earlier, default=0), min(later, default=len(tokens))


def _joined(stretches: Sequence[Stretch]) -> tuple[Samples, float]:
    """Their passages as one sound, and when the last starts. Neighbours may share a pause."""
    sound, at_s = stretches[0].passage.samples.astype(np.float32), 0.0
    for earlier, later in pairwise(stretches):
        apart_s = later.passage_at_s - earlier.passage_at_s
        at_s += apart_s if 0 < apart_s < earlier.passage.duration_s else earlier.passage.duration_s
        sound = np.concatenate([sound[: round(at_s * SAMPLE_RATE_HZ)], later.passage.samples])
    return sound, at_s
