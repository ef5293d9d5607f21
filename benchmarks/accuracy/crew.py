"""A SYNTHETIC crew that speaks the places of a read-back. The rest is typed."""

import argparse
from collections.abc import Callable
from functools import cache, partial
from multiprocessing import Pool
from random import Random

import numpy as np

from benchmarks.calls.kokoro import voices_package
from benchmarks.calls.recording import say_sentence
from benchmarks.calls.split import HALVES, Half
from readback import Checker, Result, Speaker, Turn
from readback.audio.radio.channels import Channel
from readback.audio.samples import silence
from readback.audio.turns.cutter import Utterance
from readback.spoken.names import letters_of
from readback.spoken.wording import say_symbols

FORM = {
    "form": "artc-train-authority",
    "number": "7",
    "date": "2026-05-02",
    "time_issued": "09:10",
    "train": "4126",
    "locomotive": "81",
}
HEADING = (
    "I read back, train authority number seven, date second of May twenty twenty-six, time issued"
    " zero nine one zero hours, train four one two six,"
)


@cache
def _checker() -> Checker:
    return Checker(threads=1)


class Crew:
    """It stands at the half's `n`th place, and is to proceed to the next."""

    def __init__(self, n: int, half: Half, channel: Channel) -> None:
        self.chance, self.territory = Random(n), half.territory
        self.place, self.to = self.territory.names[n : n + 2]
        self._voice = self.chance.choice(half.voices + half.quick_voices)
        self._transmit = partial(channel.transmit, seed=n)

    def says(self, text: str, speed: float, after: Turn | None = None) -> Turn:
        voice = say_sentence(self._voice, speed, text)[0]
        sound = self._transmit(np.concatenate([silence(0.3), voice, silence(0.3)]))
        start_s = after.words[-1].end_s + 0.5 if after and after.words else 0.0
        return _checker().recogniser.transcribe(Utterance(Speaker.CREW, sound, start_s))

    def checked(self, *spoken: Turn) -> Result:
        text = f"PROCEED FROM {self.place} TO {self.to}".upper()
        form = FORM | {"at": self.place, "to": self.to, "text": text}
        return _checker().check(form, [Turn.typed(Speaker.CREW, HEADING), *spoken], self.territory)


def spelling_of(place: str, *, phonetic: bool = False) -> str:
    return say_symbols(letters_of(place), phonetic=phonetic)


def measure(trial: Callable[[Crew], tuple[bool, ...]], names: tuple[str, ...], doc: str) -> None:
    """Prints how many places passed each of the trial's sayings."""
    parser = argparse.ArgumentParser(description=doc)
    parser.add_argument("half", nargs="?", choices=HALVES, default="reporting")
    parser.add_argument("--places", type=int, default=60)
    parser.add_argument("--channel", type=Channel, choices=Channel, default=Channel.CELLULAR)
    given = parser.parse_args()
    voices_package()
    half = HALVES[given.half]
    chosen = Random(0).sample(range(len(half.territory.names) - 1), given.places)
    with Pool() as pool:
        trials = pool.map(trial, [Crew(n, half, given.channel) for n in chosen], 1)
    for name, passed in zip(names, np.sum(trials, axis=0), strict=True):
        print(f"{name} passed: {passed} of {len(trials)}")
