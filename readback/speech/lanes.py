"""Transcribes a recording on every core at once. One utterance cannot keep several busy."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Self

from readback.audio.turns.cutter import Utterance
from readback.call import Turn
from readback.speech.recogniser import Recogniser

AHEAD_S = 84.0
"""A turn is given out once the recording has gone this far past its start.

That is more than a call, so that the lanes have work while the one before is checked.
"""


class Lanes:
    """Turns come out in order, and when they do depends on the recording alone."""

    def __init__(self, recogniser: Recogniser) -> None:
        self._recogniser = recogniser
        # Enough to fill the decoder's seats while others encode.
        count = recogniser.whisper.seats + recogniser.lanes
        self._threads = ThreadPoolExecutor(count, "transcribing")
        self._begun: deque[tuple[float, Future[Turn]]] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._threads.shutdown(cancel_futures=True)

    def begin(self, utterance: Utterance, earlier: Sequence[Turn]) -> None:
        turn = self._threads.submit(self._transcribed, utterance, earlier)
        self._begun.append((utterance.start_s, turn))

    def due(self, now_s: float) -> list[Turn]:
        turns = []
        while self._begun and self._begun[0][0] <= now_s - AHEAD_S:
            turns.append(self._begun.popleft()[1].result())
        return turns

    def _transcribed(self, utterance: Utterance, earlier: Sequence[Turn]) -> Turn:
        with self._recogniser.whisper.decoder.sharing.member():
            turn = self._recogniser.transcribe(utterance, earlier=earlier)
        self._recogniser.forget_traces()
        return turn
