"""What is hardest to hear, said close together: doubled letters, codes, dates and paired times."""

from random import Random
from string import ascii_uppercase

from readback.spoken.wording import say_date, say_group, say_symbols
from tuning.made_up_names import MADE_UP_NAMES
from tuning.patter import code_with_its_cue

DOUBLED_SHARE = 0.25
_LETTERS = ascii_uppercase + "AAEEIIILLLMNNOORRRTT"
"""In about the measure that names double them, or that accents confuse them."""
_CUES = ("", "", "i spell, ", "spelt ")


def hard_lines(random: Random) -> list[str]:
    codes = " ".join(code_with_its_cue(random, phonetic=False) for _ in range(2))
    return [
        _spelling(random, 7, ", ", phonetic=False),
        f"{codes.rstrip(',')}.",
        _numbers(random),
        _spelling(random, 7, " ", phonetic=True),
        _spelling(random, 5, random.choice([" ", " ", ", "]), phonetic=True),
    ]


def _spelling(random: Random, count: int, between: str, *, phonetic: bool) -> str:
    """Of no name, so that only the sound tells how many times a letter was said."""
    letters = "".join(
        letter * (1 + (random.random() < DOUBLED_SHARE))
        for letter in random.choices(_LETTERS, k=count)
    )
    said = between.join(say_symbols(letter, phonetic=phonetic) for letter in letters)
    opening = f"{random.choice(['at', 'to', 'from'])} {random.choice(MADE_UP_NAMES)}, "
    return f"{opening}{random.choice(_CUES)}{said}.".replace("-", " ")


def _numbers(random: Random) -> str:
    """Two of a heading's values, in any order, so that a cue is not looked for in its place."""
    number = say_symbols("".join(random.choices("01234567888", k=random.randint(2, 3))))
    day = random.choice([random.randint(1, 31), 8, 20, 28, 30])
    date = say_date(f"{random.randint(2020, 2039)}-{random.randint(1, 12)}-{day}")
    hour = random.choice([random.randint(10, 23), 20])
    time = f"{say_group(hour)} {say_group(random.randint(10, 59))} hours"
    values = [
        f"{random.choice(['number', 'authority number'])} {number}",
        f"{random.choice(['date', 'dated', 'date the'])} {date}",
        f"{random.choice(['time', 'time issued', 'issued at', 'until'])} {time}",
    ]
    return f"{', '.join(random.sample(values, 2))}.".replace("-", " ")
