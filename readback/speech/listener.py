"""Sound in, turns out. Files, the live console and the audit all listen through this."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from readback.audio.recordings.coverage import Gap, Pause
from readback.audio.samples import Samples
from readback.audio.turns.cutter import TurnCutter, Utterance
from readback.call import Speaker, Turn
from readback.speech.lanes import Lanes
from readback.speech.recogniser import Recogniser

MIN_PROVISIONAL_S = 0.8
RECENT_TURNS = 60


class Listener:
    """Feed it 16 kHz chunks of any size. It keeps only the speech that is still going on.

    Each method blocks while the model runs, and all are for one thread. Where someone
    waits for the answer, give a short `closing_pause_s`. The first sample is at `start_s`.
    With `lanes`, turns are returned some seconds of sound later, and the last by `flush`.
    """

    def __init__(
        self,
        recogniser: Recogniser,
        *,
        swap_channels: bool = False,
        closing_pause_s: float | None = None,
        start_s: float = 0.0,
        lanes: Lanes | None = None,
    ) -> None:
        self._recogniser, self._lanes = recogniser, lanes
        self._new_cutter = partial(
            TurnCutter, swap_channels=swap_channels, closing_pause_s=closing_pause_s
        )
        self._cutter = self._new_cutter()
        self._start_s = self._cutter_start_s = start_s
        self._has_sound = False
        self._opening_fault: str | None = None
        self._recent: deque[Turn] = deque(maxlen=RECENT_TURNS)

    def hear(self, item: Samples | Gap | Pause) -> list[Turn]:
        """Take the next item of a recording's stream, and return the turns that it ends."""
        if isinstance(item, Gap):
            return self.lose_sound(str(item), item.duration_s, is_brief=item.is_brief)
        if not isinstance(item, Pause):
            return self.feed(item)
        now_s = self._start_s + item.start_s + item.duration_s
        turns = self._transcribed(self._cutter.flush(), now_s)
        self._cutter = self._new_cutter()  # The next file may have another number of channels.
        self._cutter_start_s = now_s
        self._has_sound, self._opening_fault = False, None
        return turns

    def feed(self, chunk: Samples) -> list[Turn]:
        """Take (samples,) or (samples, channels), and return the turns that it ends."""
        if not self._has_sound and self._opening_fault:
            # The cutter makes its sides at the first chunk, and they must know of the loss too.
            self._cutter.feed(chunk[:0])
            self._cutter.lose_sound(self._opening_fault)
        self._has_sound = True
        return self._transcribed(self._cutter.feed(chunk))

    def flush(self) -> list[Turn]:
        """The recording has ended. A word that it cuts off is doubtful."""
        return self._transcribed(self._cutter.flush(), math.inf)

    def lose_sound(
        self, fault: str, duration_s: float = 0.0, *, is_brief: bool = False
    ) -> list[Turn]:
        """Sound is missing here. Turns on either side of the gap carry the fault.

        A brief gap could hold no word, so it makes no turn by itself.
        """
        ended = self._cutter.lose_sound(fault, duration_s * self._has_sound)
        turns = self._transcribed(each for each in ended if len(each.samples) or not is_brief)
        if not self._has_sound:
            self._opening_fault = fault
            self._cutter_start_s += duration_s
        return turns

    def set_speaker(self, speaker: Speaker | None) -> list[Turn]:
        """Say who speaks from now on a mono feed. A change ends the turn in progress."""
        return self._transcribed(self._cutter.set_speaker(speaker))

    def provisional(self) -> Turn | None:
        """A first guess at the speech in progress. It costs as much as a finished turn."""
        for utterance in self._cutter.pending():
            if utterance.end_s - utterance.start_s >= MIN_PROVISIONAL_S:
                turn = self._recogniser.transcribe(self._in_time(utterance), provisional=True)
                return turn if turn.words else None
        return None

    def _transcribed(
        self, utterances: Iterable[Utterance], now_s: float | None = None
    ) -> list[Turn]:
        if self._lanes:
            for utterance in utterances:
                self._lanes.begin(self._in_time(utterance), tuple(self._recent))
            turns = self._lanes.due(now_s or self._cutter_start_s + self._cutter.now_s)
        else:
            transcribe = partial(self._recogniser.transcribe, earlier=tuple(self._recent))
            turns = [transcribe(self._in_time(each)) for each in utterances]
        self._recent += (Turn.typed(None, turn.text) for turn in turns)  # Without their sound.
        return [turn for turn in turns if turn.words or turn.fault]

    def _in_time(self, utterance: Utterance) -> Utterance:
        return replace(utterance, start_s=utterance.start_s + self._cutter_start_s)


def listen_to(
    stream: Iterable[Samples | Gap | Pause], recogniser: Recogniser, swap_channels: bool = False
) -> Iterator[Turn]:
    """Every turn in the stream of a `SoundFile` or a `Timeline`."""
    listener = Listener(recogniser, swap_channels=swap_channels)
    for item in stream:
        yield from listener.hear(item)
    yield from listener.flush()
