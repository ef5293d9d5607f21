"""Does the drills' voice really say each letter and digit? The recogniser is the listener.

    python benchmarks/drill_voice.py [--plain] [--rounds N] [--seed N]

Each round has each voice say the shuffled alphabet, and the digits, in strings of five or six
through each level's radio. --plain leaves out the fall-back to the phonetic alphabet.
"""

import argparse
import random
from collections import Counter
from string import ascii_uppercase, digits

import numpy as np

from readback.audio.samples import silence
from readback.check.difference import differing
from readback.drill.diction import VOICE_OF, WEAK_LETTERS, clearly_worded, over_the_radio
from readback.drill.levels import LEVELS
from readback.speech.recogniser import Recogniser
from readback.speech.verify import verify
from readback.spoken.wording import say_symbols
from readback.voice import Voice


def strings(chance: random.Random) -> list[tuple[str, str]]:
    found = []
    for kind, symbols, count in (("letters", ascii_uppercase, 5), ("digits", digits, 2)):
        shuffled = "".join(chance.sample(symbols, len(symbols)))
        found += [(kind, shuffled[n::count]) for n in range(count)]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--plain", action="store_true")
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--seed", type=int, default=2)
    options = parser.parse_args()
    recogniser, chance = Recogniser(), random.Random(options.seed)
    for name in VOICE_OF.values():
        said, misheard = 0, Counter[str]()
        for level in LEVELS.values():
            voice = Voice(name, level.pace)
            for kind, value in (each for _ in range(options.rounds) for each in strings(chance)):
                weak = "" if options.plain else WEAK_LETTERS[name]
                words = clearly_worded(say_symbols(value) + ".", weak)
                sound = over_the_radio(voice, words, level, chance.randrange(2**32))
                hearing = verify(recogniser, kind, value, np.concatenate([sound, silence(0.5)]))
                said += len(value)
                if hearing.status != "match":
                    print(f"  level {level.number}: {words} {hearing.status}, {hearing.heard}")
                    misheard.update(value[n] for n in differing(value, hearing.heard)[0])
        heard = said - misheard.total()
        print(f"{name}: {heard} of {said} symbols heard as said; misheard: {dict(misheard)}")


if __name__ == "__main__":
    main()
