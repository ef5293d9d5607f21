"""Checks one value said alone, as after "say again"."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples, silence, with_peak
from readback.audio.turns.cutter import TurnCutter, cut_turns
from readback.audio.turns.side import UTTERANCE_PEAK
from readback.call import Hearing, Sound, Status
from readback.errors import ReadbackError
from readback.speech.clarity import (
    is_overdriven,
    stops_mid_word,
    voice_ends_s,
    voice_lasts_s,
    voice_over_noise_db,
)
from readback.speech.deciding.evidence import Evidence
from readback.speech.deciding.symbols import decide
from readback.speech.readings.search import Gap, Reading, search
from readback.speech.recogniser import Recogniser
from readback.speech.thresholds import WORST_LONE_STEP_NATS
from readback.speech.vocabulary import PROCEDURE_WORDS, SYMBOL_SOUNDS, canonical_symbols, read_value
from readback.speech.whisper.model import FULL_WINDOW_S, WINDOW_TAIL_S

STYLES = {
    Sound.LETTERS: " K E L S O. Kilo, Echo, Lima.",
    Sound.DIGITS: " Six one, nine zero five two.",
    Sound.CODE: " K E L S O. Kilo, Echo, Lima, six one zero.",
}
"""Show an untuned model how to write symbols. It copied a prompt of random letters.

The tuned model needs none, and reads a lone word twice after one.
"""

CLOSING_PAUSE_S = 2.0
MARGIN_S = 0.6
LEAD_IN_S = 0.2
LONGEST_WORD_S = 1.1
LONGEST_SYLLABLE_S = 0.4
MAX_WORDS_PER_S = 5


@dataclass(frozen=True)
class LoneValue:
    """What a clip may say. Listening is the slow part, and needs no expected value."""

    sound: Sound
    readings: tuple[Reading, ...] = ()
    clarity_db: float = 0.0
    is_damaged: bool = False
    """Cut off in mid-word, or overdriven."""

    def against(self, expected: str) -> Hearing:
        symbols = canonical_symbols(self.sound, expected)
        read = partial(read_value, sound=self.sound, like=symbols)
        hearing = decide(self.readings, symbols, read, Evidence(self.clarity_db))
        return Hearing(Status.UNCLEAR, hearing.heard) if self.is_damaged else hearing


def verify(recogniser: Recogniser, kind: str, expected: str, samples: Samples) -> Hearing:
    """`kind` is letters, digits or code, and `samples` are mono at 16 kHz."""
    canonical_symbols(sound_of_kind(kind), expected)
    return listen_alone(recogniser, kind, samples).against(expected)


def listen_alone(recogniser: Recogniser, kind: str, samples: Samples) -> LoneValue:
    sound, whisper = sound_of_kind(kind), recogniser.whisper
    speech = _speech_in(samples)
    duration_s = len(speech) / SAMPLE_RATE_HZ
    if not 0 < duration_s <= FULL_WINDOW_S - WINDOW_TAIL_S:
        return LoneValue(sound)
    encoding = whisper.encode(np.concatenate([silence(LEAD_IN_S), speech]))
    tree = whisper.tree(encoding)
    gap = Gap(
        tree,
        after=tree.read(whisper.opening("" if whisper.is_tuned else STYLES[sound]))[-1],
        next_token=whisper.end_token,
        separators=whisper.separators,
        max_words=2 + round(MAX_WORDS_PER_S * duration_s),
        duration_s=LEAD_IN_S + duration_s,
        last_word_after_s=LEAD_IN_S + voice_ends_s(speech) - LONGEST_WORD_S,
    )
    readings = search(gap, recogniser.word_tokens(sound, PROCEDURE_WORDS))
    if readings and _may_be_a_word(readings[0], voice_lasts_s(speech)):
        return LoneValue(sound)
    is_damaged = stops_mid_word(samples) or is_overdriven(speech)
    return LoneValue(sound, tuple(readings), voice_over_noise_db(speech), is_damaged)


def _may_be_a_word(best: Reading, voice_s: float) -> bool:
    """With no sentence around it, "stop" can be read as S-T-O-P, and a radio makes "no" an "oh"."""
    if best.words in (("oh",), ("O",)):
        return True
    is_short = len(best.words) <= 2 or voice_s <= LONGEST_SYLLABLE_S
    return is_short and best.worst_step < -WORST_LONE_STEP_NATS


def sound_of_kind(kind: str) -> Sound:
    if kind not in SYMBOL_SOUNDS:
        raise ReadbackError(f"kind must be letters, digits or code, not {kind!r}")
    return Sound(kind)


def _speech_in(samples: Samples) -> Samples:
    """From the first speech to the last, with room for a soft start or end."""
    utterances = list(cut_turns([samples], TurnCutter(closing_pause_s=CLOSING_PAUSE_S)))
    if not utterances:
        return silence(0)
    start = max(0, round((utterances[0].start_s - MARGIN_S) * SAMPLE_RATE_HZ))
    speech = samples[start : round((utterances[-1].end_s + MARGIN_S) * SAMPLE_RATE_HZ)]
    return with_peak(speech - speech.mean(), UTTERANCE_PEAK)
