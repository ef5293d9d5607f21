"""Whether a place that was spelt, and is then only pronounced, is told from a near miss.

python -m benchmarks.accuracy.names_said_again [reporting] [--places 60] [--channel cellular]

A SYNTHETIC crew names and spells a place. It then gives the limit at another speed: once rightly,
and once as a made-up name that differs in a consonant or its ending. The rest is typed.
"""

import argparse
from functools import cache, partial
from multiprocessing import Pool
from random import Random

import numpy as np

from benchmarks.calls.kokoro import voices_package
from benchmarks.calls.recording import say_sentence
from benchmarks.calls.scripts import SPEEDS
from benchmarks.calls.split import HALVES, Half
from readback import Checker, Speaker, Turn
from readback.audio.radio.channels import Channel
from readback.audio.samples import silence
from readback.audio.turns.cutter import Utterance
from readback.evaluate.calls.wrong_forms import twins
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


def limit_matches(n: int, half: Half, channel: Channel) -> tuple[bool, bool]:
    """When it is said rightly, and when it is not."""
    chance, (place, to) = Random(n), half.territory.names[n : n + 2]
    voice, speeds = chance.choice(half.voices + half.quick_voices), chance.sample(SPEEDS, 2)

    def heard(text: str, speed: float, start_s: float) -> Turn:
        sound = np.concatenate([silence(0.3), say_sentence(voice, speed, text)[0], silence(0.3)])
        speech = Utterance(Speaker.CREW, channel.transmit(sound, n), start_s)
        return _checker().recogniser.transcribe(speech)

    form = FORM | {"at": place, "to": to, "text": f"PROCEED FROM {place} TO {to}".upper()}
    spelling = say_symbols(letters_of(place), phonetic=False)
    named = heard(f"locomotive eight one, at {place}, {spelling}.", speeds[0], 0.0)
    named_s = named.words[-1].end_s if named.words else 0.0

    def matches(said: str) -> bool:
        limit = heard(f"proceed from {said} to {to}.", speeds[1], named_s + 0.5)
        turns = [Turn.typed(Speaker.CREW, HEADING), named, limit]
        return _checker().check(form, turns, half.territory).field("text.from").status == "match"

    return matches(place), matches(chance.choice(twins(place)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("half", nargs="?", choices=HALVES, default="reporting")
    parser.add_argument("--places", type=int, default=60)
    parser.add_argument("--channel", type=Channel, choices=Channel, default=Channel.CELLULAR)
    given = parser.parse_args()
    voices_package()
    half = HALVES[given.half]
    chosen = Random(0).sample(range(len(half.territory.names) - 1), given.places)
    with Pool() as pool:
        trials = pool.map(partial(limit_matches, half=half, channel=given.channel), chosen, 1)
    right, wrong = np.sum(trials, axis=0)
    print(f"Right names passed: {right} of {len(trials)}")
    print(f"Near misses passed: {wrong} of {len(trials)}")


if __name__ == "__main__":
    main()
