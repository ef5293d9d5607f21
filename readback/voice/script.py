"""Splits text into what a voice says in one breath: phrases, and letters on their own."""

import re
from dataclasses import dataclass

from readback.voice.names import NAME_PHONEMES

DIGIT_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
PAUSES_S = {"": 0.09, ",": 0.24, ".": 0.32}

_TOKEN = re.compile(r"[A-Za-z0-9']+(?:\.[0-9]+)?|[,;:](?![0-9])|[.!?]")


@dataclass(frozen=True)
class Breath:
    text: str
    """One capital letter, or words in lower case."""
    stop: str = ""

    @property
    def is_letter(self) -> bool:
        return self.text.isupper()


def breaths(text: str) -> list[Breath]:
    """Numerals are said singly. A capital on its own, or inside a code, is a letter."""
    words = [word for token in _TOKEN.findall(text) for word in _said_singly(token)]
    found: list[Breath] = []
    for word, following in zip(words, [*words[1:], "."], strict=False):
        if word in ",;:.!?":
            if found:
                found[-1] = Breath(found[-1].text, "," if word in ",;:" else ".")
        elif _is_letter(
            word, following, bool(found) and found[-1].is_letter and not found[-1].stop
        ):
            found.append(Breath(word))
        elif found and not (found[-1].is_letter or found[-1].stop or _is_name(word, found[-1])):
            found[-1] = Breath(f"{found[-1].text} {word.lower()}")
        else:
            found.append(Breath(word.lower()))
    return found


def _is_name(word: str, before: Breath) -> bool:
    """Names are pronounced plainly: run together, "from Maroona to" is heard as one word."""
    starts_name = word.lower() in NAME_PHONEMES and " " in before.text  # A lone "at" is garbled.
    return starts_name or before.text.split()[-1] in NAME_PHONEMES


def _said_singly(token: str) -> list[str]:
    if not any(symbol.isdigit() for symbol in token):
        return [token]
    names = dict(zip("0123456789.", (*DIGIT_WORDS, "point"), strict=True))
    return [names.get(symbol, symbol.upper()) for symbol in token if symbol != "'"]


def _is_letter(word: str, following: str, follows_letter: bool) -> bool:
    if len(word) > 1 or not word.isupper():
        return False
    starts_sentence = len(following) > 1 and following.lower() not in (*DIGIT_WORDS, "for", "as")
    return follows_letter or not (word in "AI" and starts_sentence)  # "I read back", "A train"
