"""Hears an utterance a stretch at a time, so that little is left to hear when it ends.

The turn cutter waits for seconds before it cuts, to choose well. A stretch ends at any pause.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from readback.audio.samples import SAMPLE_RATE_HZ, frame_levels, silence, with_peak
from readback.audio.turns.cutter import Utterance
from readback.audio.turns.pauses import quiet_level
from readback.audio.turns.side import UTTERANCE_PEAK
from readback.audio.turns.vad import FRAME_S, FRAME_SAMPLES
from readback.call import Turn

PAUSE_FRAMES = 4
"""Longer than the closure of a consonant."""
MIN_VOICED_FRAMES = 2
LEAD_IN_S = 0.2
"""Whisper drops a number that starts on the very first sample."""
OVERHANG_S = 0.25
"""How far a stretch and the cutter may differ on where, within one pause, to cut."""


@dataclass(frozen=True)
class Stretch:
    start_s: float
    end_s: float
    turn: Turn
    is_open: bool = False
    """It may end inside a value, so it is heard again along with what follows."""
    is_whole: bool = False
    """It is all of an utterance, as that will be if its pause lasts."""
    guessed_from_s: float | None = None
    """Set if it ends in mid-speech: the last pause up to which that speech had been heard."""

    def overlaps(self, other: "Stretch") -> bool:
        return other.start_s <= (self.start_s + self.end_s) / 2 <= other.end_s

    def cut_at(self, time_s: float) -> tuple["Stretch", ...]:
        """What a guess heard before the cut is firm, since that ends at a pause."""
        if not self.start_s + OVERHANG_S < time_s < self.end_s - OVERHANG_S:
            return (self,)
        words = self.turn.words
        n = sum((word.start_s or 0.0) + (word.end_s or 0.0) < 2 * time_s for word in words)
        earlier = replace(self.turn, words=words[:n], provisional=False)
        later = replace(self.turn, words=words[n:])
        guessed_from_s = None if self.guessed_from_s is None else max(time_s, self.guessed_from_s)
        return (
            Stretch(self.start_s, time_s, earlier),
            Stretch(time_s, self.end_s, later, self.is_open, guessed_from_s=guessed_from_s),
        )


def cut_between(stretches: Sequence[Stretch], speech: Sequence[Utterance]) -> tuple[Stretch, ...]:
    """The cutter may since have cut through a stretch, whose words need not be heard again."""
    for speaker in {each.speaker for each in speech}:
        for one, later in pairwise(each for each in speech if each.speaker is speaker):
            cut_s = (one.end_s + later.start_s) / 2
            stretches = [
                piece
                for each in stretches
                for piece in (each.cut_at(cut_s) if each.turn.speaker is speaker else (each,))
            ]
    return tuple(stretches)


@dataclass(frozen=True)
class Draft:
    """An utterance that is no finished turn yet, and the stretches that it begins with."""

    speech: Utterance
    stretches: tuple[Stretch, ...]

    @classmethod
    def of(cls, speech: Utterance, heard: Sequence[Stretch]) -> "Draft":
        """A stretch that runs past its end is left out, with all after it."""
        stretches: list[Stretch] = []
        for each in heard:
            at_s = stretches[-1].end_s if stretches else speech.start_s
            if (
                each.turn.speaker is speech.speaker
                and each.start_s < speech.end_s
                and each.end_s > at_s
                and each.start_s > at_s - OVERHANG_S
                and each.end_s < speech.end_s + OVERHANG_S
                and not _is_voiced(speech, at_s, each.start_s)
            ):
                stretches.append(each)
        return cls(speech, tuple(stretches))

    @property
    def turn(self) -> Turn:
        words = tuple(word for each in self.stretches for word in each.turn.words)
        faults = (self.speech.fault, *(each.turn.fault for each in self.stretches))
        is_guess = any(each.turn.provisional for each in self.stretches)
        fault = next(filter(None, faults), None)
        return Turn(self.speech.speaker, words, is_guess, fault, self.speech.pitch_hz)

    @property
    def heard_to_s(self) -> float:
        return self.stretches[-1].end_s if self.stretches else self.speech.start_s

    @property
    def firm_to_s(self) -> float:
        """How far it has been heard, guesses apart."""
        guessed_from_s = self.stretches[-1].guessed_from_s if self.stretches else None
        return self.heard_to_s if guessed_from_s is None else guessed_from_s

    @property
    def is_heard(self) -> bool:
        """Whether no voice has sounded since the last stretch."""
        unheard = _is_voiced(self.speech, self.heard_to_s, self.speech.end_s)
        return bool(self.stretches) and not unheard and not self.stretches[-1].turn.provisional

    @property
    def is_pausing(self) -> bool:
        return bool(self.speech.paused_s) or not _voiced(self.speech)[-PAUSE_FRAMES:].any()

    @property
    def next_start_s(self) -> float:
        last = self.stretches[-1] if self.stretches else None
        return max(last.start_s, self.speech.start_s) if last and last.is_open else self.heard_to_s

    def last_pause_s(self) -> float | None:
        """The latest pause that has unheard voice before it. In a pause, that is the present."""
        if self.is_pausing:
            return self.speech.end_s
        quiet = np.convolve(~_voiced(self.speech), np.ones(PAUSE_FRAMES), "valid") == PAUSE_FRAMES
        middle = max(np.flatnonzero(quiet), default=-PAUSE_FRAMES) + PAUSE_FRAMES / 2
        middle_s = self.speech.start_s + float(middle) * FRAME_S
        return middle_s if _is_voiced(self.speech, self.firm_to_s, middle_s) else None

    def sound(self, start_s: float, end_s: float) -> Utterance:
        speech = self.speech
        first, last = (round((each - speech.start_s) * SAMPLE_RATE_HZ) for each in (start_s, end_s))
        lead_in_s = LEAD_IN_S if first else 0.0
        samples = with_peak(speech.samples[first:last], UTTERANCE_PEAK)
        samples = np.concatenate([silence(lead_in_s), samples])
        return replace(speech, samples=samples, start_s=start_s - lead_in_s)


@lru_cache(maxsize=8)
def _voiced(speech: Utterance) -> NDArray[np.bool_]:
    levels = frame_levels(speech.samples, FRAME_SAMPLES)
    return levels > quiet_level(levels) if len(levels) else np.zeros(0, np.bool_)


def _is_voiced(speech: Utterance, start_s: float, end_s: float) -> bool:
    first, last = (max(0, round((each - speech.start_s) / FRAME_S)) for each in (start_s, end_s))
    return int(_voiced(speech)[first:last].sum()) >= MIN_VOICED_FRAMES
