"""Values in radio words, beside the plain ones that sound like them.

With no R at its end, "niner" is near "nine oh", "nine A", "nine eight" and "nine, uh".
"""

from random import Random
from string import ascii_uppercase

from benchmarks.calls.radio_words import RADIO_SHARE, in_radio_words, with_its_word
from readback.spoken.wording import say_symbols
from tuning.made_up_names import MADE_UP_NAMES

AFTER_NINE_SHARE = 0.4
_AFTER_NINE = ("oh", "oh", "oh", "A", "A", "eight", "eight", "R", "nine")
_DIGITS = "0123456789" + "0345" + "99999"
_CUES = ("train", "train number", "loco", "signal", "this is", "authority number", "of train")


def radio_lines(random: Random) -> list[str]:
    codes = [f"{random.choice(_CUES)} {_number(random, random.randint(3, 5))}" for _ in range(3)]
    distance = f"{_digits(random, random.randint(1, 3))} point {_digits(random, 1)}"
    time = f"{say_symbols(f'{random.choice([9, 19, random.randrange(24)]):02}')} " + random.choice(
        ["hundred", f"{say_symbols(str(random.randrange(6)))} {_digits(random, 1)}"]
    )
    measures = (f"at {distance} kilometres", f"time {time} hours")
    return [
        f"{codes[0]}, {in_radio_words(random.choice(measures), random, RADIO_SHARE)}.",
        f"{codes[1]}, {codes[2]}{random.choice(['.', ', over.'])}",
        f"at {random.choice(MADE_UP_NAMES)}, {', '.join(_letter(random) for _ in range(3))}.",
    ]


def _digits(random: Random, count: int) -> str:
    return say_symbols("".join(random.choices(_DIGITS, k=count)))


def _number(random: Random, count: int) -> str:
    words: list[str] = []
    while len(words) < count:
        words.append(word := _digits(random, 1))
        if word == "nine" and random.random() < AFTER_NINE_SHARE:
            # A plain nine before these is the hazard, so it is as common as the other.
            words[-1:] = [random.choice(["Nine", "niner"]), random.choice(_AFTER_NINE)]
    return in_radio_words(" ".join(words), random, RADIO_SHARE).replace("Nine", "nine")


def _letter(random: Random) -> str:
    letter = random.choice(ascii_uppercase)
    doubled = f"double {random.choice('LLOOEERRTTNMSPBDG')}"
    return random.choice([letter, doubled, with_its_word(letter, random)])
