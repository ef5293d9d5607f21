"""Sound in, turns out. Files, the live console and the audit all listen through this."""

from collections.abc import Iterable, Iterator
from os import PathLike

from readback.audio.decode import stream_chunks
from readback.audio.samples import Samples
from readback.audio.turns import TurnCutter, Utterance
from readback.call import Speaker, Turn
from readback.errors import InputError
from readback.speech.recogniser import Recogniser

MIN_PROVISIONAL_S = 0.8


class Listener:
    """Feed it 16 kHz chunks of any size. It keeps only the speech that is still going on.

    Each method blocks while the model runs, and all are for one thread. Where someone
    waits for the answer, give a short `closing_pause_s`.
    """

    def __init__(
        self,
        recogniser: Recogniser,
        *,
        swap_channels: bool = False,
        closing_pause_s: float | None = None,
    ) -> None:
        self._recogniser = recogniser
        self._cutter = TurnCutter(swap_channels=swap_channels, closing_pause_s=closing_pause_s)

    def feed(self, chunk: Samples) -> list[Turn]:
        """Take (samples,) or (samples, channels), and return the turns that it ends."""
        return self._transcribed(self._cutter.feed(chunk))

    def flush(self) -> list[Turn]:
        """The recording has ended. A word that it cuts off is doubtful."""
        return self._transcribed(self._cutter.flush())

    def lose_sound(self, fault: str, duration_s: float = 0.0) -> list[Turn]:
        """Sound is missing here. Turns on either side of the gap carry the fault."""
        return self._transcribed(self._cutter.lose_sound(fault, duration_s))

    def set_speaker(self, speaker: Speaker | None) -> list[Turn]:
        """Say who speaks from now on a mono feed. A change ends the turn in progress."""
        return self._transcribed(self._cutter.set_speaker(speaker))

    @property
    def is_speaking(self) -> bool:
        """Whether there is speech that has not been returned as a turn yet."""
        return bool(self._cutter.pending())

    def provisional(self) -> Turn | None:
        """A first guess at the speech in progress. It costs as much as a finished turn."""
        for utterance in self._cutter.pending():
            if utterance.end_s - utterance.start_s >= MIN_PROVISIONAL_S:
                turn = self._recogniser.transcribe(utterance, provisional=True)
                return turn if turn.words else None
        return None

    def _transcribed(self, utterances: Iterable[Utterance]) -> list[Turn]:
        turns = map(self._recogniser.transcribe, utterances)
        return [turn for turn in turns if turn.words or turn.fault]


def listen_to_file(
    path: str | PathLike[str], recogniser: Recogniser, swap_channels: bool = False
) -> Iterator[Turn]:
    """Every turn of a recording. A damaged one yields what it holds, and then raises."""
    listener = Listener(recogniser, swap_channels=swap_channels)
    try:
        for chunk in stream_chunks(path):
            yield from listener.feed(chunk)
    except InputError:
        yield from listener.flush()
        raise
    yield from listener.flush()
