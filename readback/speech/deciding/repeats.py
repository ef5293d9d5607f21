"""Repeated symbols, which the recogniser miscounts."""

import re
from collections.abc import Sequence

from readback.spoken.lexicon import PHONETIC_NAMES


def miscounts_a_run(heard: str, expected: str) -> bool:
    """Whisper loses count at three like symbols in a row, with no sign of doubt."""
    shorter, longer = sorted((heard, expected), key=len)
    runs = re.finditer(r"(.)\1\1", longer)
    return any(longer[: run.start()] + longer[run.start() + 1 :] == shorter for run in runs)


def lacks_a_repeated_word(words: Sequence[str], heard: str, expected: str) -> bool:
    """Whisper takes a quick "Lima Lima" for a stutter, and writes it once with no doubt."""
    phonetic = {word[0].upper() for word in words if word.lower().strip(",.") in PHONETIC_NAMES}
    doubled = (heard[:n] + heard[n] + heard[n:] for n in range(len(heard)) if heard[n] in phonetic)
    return expected in doubled
