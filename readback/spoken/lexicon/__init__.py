"""The English words for digits, letters, dates, units and punctuation: tables, and no logic."""

from readback.spoken.lexicon.calendar import MONTH_NAMES, MONTHS, WEEKDAYS
from readback.spoken.lexicon.digits import (
    BREAKS,
    DIGIT_HOMOPHONES,
    DIGIT_NAMES,
    DIGITS,
    FOWER,
    OHS,
    ORDINALS,
    POINTS,
    REPEATS,
    SCALES,
    TEENS,
    TENS,
)
from readback.spoken.lexicon.letters import (
    LETTER_EXAMPLES,
    LETTER_HOMOPHONES,
    LETTER_NAMES,
    PHONETIC_NAMES,
    PHONETIC_TOKENS,
    SPELLING_CUES,
)
from readback.spoken.lexicon.tables import word_set
from readback.spoken.lexicon.units import UNITS

__all__ = [
    "BREAKS",
    "DIGITS",
    "DIGIT_HOMOPHONES",
    "DIGIT_NAMES",
    "FOWER",
    "LETTER_EXAMPLES",
    "LETTER_HOMOPHONES",
    "LETTER_NAMES",
    "MONTHS",
    "MONTH_NAMES",
    "OHS",
    "ORDINALS",
    "PHONETIC_NAMES",
    "PHONETIC_TOKENS",
    "POINTS",
    "REPEATS",
    "SCALES",
    "SPELLING_CUES",
    "TEENS",
    "TENS",
    "UNITS",
    "WEEKDAYS",
    "word_set",
]
