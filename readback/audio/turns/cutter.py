"""Cuts a stream of sound, live or recorded, into utterances."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from readback.audio.samples import Samples, silence
from readback.audio.turns.crosstalk import CrosstalkGate
from readback.audio.turns.side import Side, Utterance
from readback.audio.turns.vad import BLOCK_SAMPLES, FRAME_SAMPLES
from readback.call import Speaker

__all__ = ["CLOSING_PAUSE_S", "TurnCutter", "Utterance", "cut_turns"]

CLOSING_PAUSE_S = 0.42
STEREO_CLOSING_PAUSE_S = 1.1
"""On two channels a long pause cannot merge two voices.

At a short one, slow spelling falls into one turn for each letter, and those are heard badly.
"""


class TurnCutter:
    """Feed it 16 kHz chunks of any size; utterances come out in order of their start.

    Two channels are the controller and the crew, or the reverse with `swap_channels`. One
    channel has no speaker until `set_speaker`. A longer `closing_pause_s` keeps slow spelling
    in one piece, but answers later and can merge quick turns on a mono feed.
    """

    def __init__(
        self, *, swap_channels: bool = False, closing_pause_s: float | None = None
    ) -> None:
        self._left = Speaker.CREW if swap_channels else Speaker.CONTROLLER
        self._stereo_pause_s = closing_pause_s or STEREO_CLOSING_PAUSE_S
        self._sides = [Side(None, closing_pause_s or CLOSING_PAUSE_S)]
        self._crosstalk = CrosstalkGate()
        self._unread: Samples | None = None
        self._finished: list[Utterance] = []

    @property
    def now_s(self) -> float:
        return self._sides[0].now_s

    def feed(self, chunk: Samples) -> list[Utterance]:
        """Take (samples,) or (samples, channels), and return the utterances that it ends."""
        sound = np.atleast_2d(np.asarray(chunk, np.float32).T)
        if self._unread is None:
            self._unread = sound[:, :0]
            if len(sound) == 2:
                speakers = (self._left, self._left.other)
                self._sides = [Side(speaker, self._stereo_pause_s) for speaker in speakers]
        sound = np.concatenate([self._unread, sound], axis=1)
        whole = sound.shape[1] - sound.shape[1] % BLOCK_SAMPLES
        for start in range(0, whole, BLOCK_SAMPLES):
            self._read(np.ascontiguousarray(sound[:, start : start + BLOCK_SAMPLES]))
        self._unread = sound[:, whole:]
        return self._release()

    def flush(self) -> list[Utterance]:
        """The recording has ended: return whatever is left."""
        padding = 0
        if self._unread is not None and self._unread.size:
            padding = BLOCK_SAMPLES - self._unread.shape[1]
            self._read(np.pad(self._unread, ((0, 0), (0, padding))))
            self._unread = self._unread[:, :0]
        for side in self._sides:
            self._finished += side.close(side.is_mid_word(math.ceil(padding / FRAME_SAMPLES)))
        return self._release()

    def pending(self) -> list[Utterance]:
        """Speech that has begun and has not been returned yet, for provisional words."""
        unfinished = [utterance for side in self._sides for utterance in side.so_far()]
        return sorted(self._finished + unfinished, key=lambda utterance: utterance.start_s)

    def lose_sound(self, fault: str, duration_s: float = 0.0) -> list[Utterance]:
        """Sound is missing here. Speech on either side of the gap carries the fault."""
        if not any(side.is_open for side in self._sides):
            first = self._sides[0]
            speaker = first.speaker if len(self._sides) == 1 else None
            self._finished.append(Utterance(speaker, silence(0), first.now_s, fault=fault))
        for side in self._sides:
            side.mark_fault(fault)
            self._finished += side.close()
            side.skip(duration_s)
            side.mark_fault(fault)
        return self._release()

    def set_speaker(self, speaker: Speaker | None) -> list[Utterance]:
        """Say who speaks from now on a mono feed. A change ends the utterance in progress."""
        side = self._sides[0]
        if len(self._sides) == 1 and speaker is not side.speaker:
            self._finished += side.close()
            side.speaker = speaker
        return self._release()

    def _read(self, block: Samples) -> None:
        if len(block) == 2:
            block = self._crosstalk.without_leaks(block)
        for side, sound in zip(self._sides, block, strict=True):
            self._finished += side.feed(sound)

    def _release(self) -> list[Utterance]:
        horizon_s = min((side.start_s for side in self._sides if side.is_open), default=math.inf)
        self._finished.sort(key=lambda utterance: utterance.start_s)
        ready = [utterance for utterance in self._finished if utterance.start_s <= horizon_s]
        del self._finished[: len(ready)]
        return ready


def cut_turns(chunks: Iterable[Samples], cutter: TurnCutter | None = None) -> Iterator[Utterance]:
    """Every utterance of a whole recording."""
    cutter = cutter or TurnCutter()
    for chunk in chunks:
        yield from cutter.feed(chunk)
    yield from cutter.flush()
