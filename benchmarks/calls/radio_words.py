"""The other ways in which crews say a symbol: "niner", "oh", "double five", "M for Mike"."""

import re
from random import Random

from readback.spoken.lexicon import DIGIT_NAMES, PHONETIC_NAMES

_ON_THE_RADIO = {"nine": "niner", "zero": "oh", "five": "fife", "three": "tree", "four": "fower"}
_DIGIT = "|".join([*DIGIT_NAMES, *_ON_THE_RADIO.values()])
RADIO_SHARE = 0.35
DOUBLE_SHARE = 0.5


def in_radio_words(said: str, chance: Random, share: float) -> str:
    """`said` is a number or code, symbol by symbol. "Niner" is twice as common as the others."""

    def word(plain: str) -> str:
        is_changed = chance.random() < share * (2 if plain == "nine" else 1)
        return (_ON_THE_RADIO | {"point": "decimal"}).get(plain, plain) if is_changed else plain

    def doubled(pair: re.Match[str]) -> str:
        return f"double {pair[1]}" if chance.random() < share * DOUBLE_SHARE else pair[0]

    return re.sub(rf"\b({_DIGIT}) \1\b", doubled, " ".join(map(word, said.split())))


def with_its_word(letter: str, chance: Random) -> str:
    name = PHONETIC_NAMES[ord(letter) - ord("A")].capitalize()
    return f"{letter} {chance.choice(['for', 'for', 'as in'])} {name}"
