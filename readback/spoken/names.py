"""How names are spelt and how they sound, and what the lexer asks of a list of places."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

LIKENESS_FLOOR_PERCENT = 70
"""Whisper's Meruna scores 83 against Maroona; the demo's closest two places score 67."""

SPELT = ", spelt "
"""Stands between a name as it was heard and its spelling, where the two differ."""

_SOUND_ALIKE = [
    (re.compile(pattern), sound)
    for pattern, sound in {
        "^mt": "mount",
        "^saint": "st",
        "z": "s",
        "ph": "f",
        "x": "ks",
        "ck|q|c(?![eihy])": "k",
        "holme?$": "home",
        "mps": "ms",
        "(eigh|ey|ie|y)$|ee|ea|y": "i",
        "oo|ou": "u",
        "(?<=...)[aeo]r$": "a",
        "(?<=[aeiougt])h|(?<=...[^aeiou])e$": "",
        r"(.)\1": r"\1",
    }.items()
]


@dataclass(frozen=True)
class Resolution:
    name: str
    likeness_percent: float
    certain: bool
    """Written or sounding just like this place, and like no other."""


def letters_of(name: str) -> str:
    """A name as it is spelt aloud: Vite Vite is VITEVITE."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.upper())))


@lru_cache(maxsize=20_000)
def sound_of(name: str) -> str:
    """Folds spellings that sound the same. Metaphone drops the vowels that tell towns apart."""
    sound = letters_of(name).lower()
    for pattern, replacement in _SOUND_ALIKE:
        sound = pattern.sub(replacement, sound)
    return sound


def likeness_percent(one: str, other: str) -> float:
    return fuzz.ratio(sound_of(one), sound_of(other))


def sounds_like(one: str, other: str) -> bool:
    return likeness_percent(one, other) >= LIKENESS_FLOOR_PERCENT


def consonants_apart(one: str, other: str) -> int:
    """Accents and recognisers move vowels. Wirrappa and Wirraminna differ in more."""
    return Levenshtein.distance(_consonants(one), _consonants(other))


def is_clipped(short: str, whole: str) -> bool:
    """It is how a longer word begins, but for its vowels: "off" is a hurried "after".

    One syllable cannot be clipped, so "now" is no hurried "not".
    """
    start, syllables = _consonants(short), re.findall("[aeiou]+", sound_of(whole))
    return bool(start) and len(syllables) > 1 and _consonants(whole).startswith(start)


def _consonants(name: str) -> str:
    return re.sub("[aeiouw]", "", sound_of(name))


class Places(Protocol):
    """A territory, as far as speech is concerned."""

    longest_name_words: int

    def named(self, name: str) -> str | None: ...

    def resolve(self, heard: str) -> Resolution | None: ...

    def likest(self, heard: str) -> tuple[str, ...]: ...
