"""Recognises utterances for a live call, and never the same sound twice."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from readback.audio.turns.cutter import Utterance
from readback.call import Turn
from readback.speech.recogniser import Recogniser

GIVE_UP_BEHIND_S = 15.0
FELL_BEHIND = "recognition fell behind"

Known = dict[bytes, tuple[float, Turn]]
"""By `digest_of` an utterance: when it started, and its turn."""


def digest_of(speech: Utterance) -> bytes:
    about = repr((speech.speaker, speech.fault, speech.cut_short)).encode()
    return hashlib.blake2b(about + speech.samples.tobytes(), digest_size=16).digest()


def recalled(known: Known, speech: Utterance) -> Turn | None:
    """The turn for this very sound, moved to the time that it has now."""
    if not (found := known.get(digest_of(speech))):
        return None
    by_s, turn = speech.start_s - found[0], found[1]

    def moved(time_s: float | None) -> float | None:
        return None if time_s is None else round(time_s + by_s, 3)

    words = (replace(w, start_s=moved(w.start_s), end_s=moved(w.end_s)) for w in turn.words)
    return replace(turn, words=tuple(words))


def transcribed(
    speech: Utterance,
    recogniser: Recogniser | None,
    *,
    provisional: bool = False,
    abandon: Callable[[], bool] = lambda: False,
    guess: Turn | None = None,
    earlier: Sequence[Turn] = (),
) -> Turn:
    """If the model fails, the shift goes on, and what was said is unclear."""
    if recogniser is None:
        return Turn(speech.speaker, (), fault=speech.fault)
    try:
        return recogniser.transcribe(
            speech, provisional=provisional, abandon=abandon, guess=guess, earlier=earlier
        )
    except Exception as error:
        return Turn(speech.speaker, (), provisional, f"recognition failed ({error})")
