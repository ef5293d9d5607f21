"""Plants errors: values that a form might hold while the recording says something else."""

from collections.abc import Sequence
from enum import StrEnum
from random import Random
from string import ascii_uppercase, digits

from readback.evaluate.manifest import Kind
from readback.spoken.slips import changed, swapped

ALIKE = (
    *("BCDEGPTVZ3", "MN", "FSX", "AJK", "AH8", "IY", "IR", "QU2", "LO", "UW", "LM"),
    *("59", "19", "14", "45", "23", "38", "68", "67", "07", "04", "I5", "X6"),
)
"""Symbols that sound alike on a radio. O and 0 are left apart: both may be said "oh"."""

ALPHABETS = {
    Kind.LETTERS: ascii_uppercase,
    Kind.DIGITS: digits,
    Kind.CODE: ascii_uppercase + digits,
}


class Error(StrEnum):
    NONE = "none"
    CONFUSABLE = "confusable symbol"
    SWAP = "swap"
    DROP = "drop"
    INSERTION = "insertion"
    NEIGHBOUR = "neighbouring place"
    OPPOSITE = "opposite qualifier"
    SPOKEN = "wrongly spoken"


PLANTED_PER_CLIP = {Error.CONFUSABLE: 6, Error.SWAP: 2, Error.DROP: 2, Error.INSERTION: 2}


def near_misses(value: str, kind: Kind) -> dict[Error, list[str]]:
    """Every wrong value that one slip away makes, by the sort of slip."""
    alphabet, places = ALPHABETS[kind], range(len(value))
    made = {
        Error.CONFUSABLE: [each for each in changed(value, ALIKE) if set(each) <= set(alphabet)],
        Error.SWAP: list(swapped(value)),
        Error.DROP: [value[:n] + value[n + 1 :] for n in places],
        # A doubled symbol is the likeliest insertion, and the hardest to hear.
        Error.INSERTION: [value[:n] + value[n] + value[n:] for n in places]
        + [value + other for other in alphabet[:: len(alphabet) // 3]],
    }
    return {
        error: [wrong for wrong in dict.fromkeys(values) if wrong and not _same(wrong, value)]
        for error, values in made.items()
    }


def plant(value: str, kind: Kind, rivals: Sequence[str], random: Random) -> list[tuple[Error, str]]:
    """`rivals` are a place's neighbours, or a qualifier's opposites."""
    if not kind.is_symbols:
        error = Error.NEIGHBOUR if kind is Kind.PLACE else Error.OPPOSITE
        return [(error, rival) for rival in rivals]
    return [
        (error, wrong)
        for error, values in near_misses(value, kind).items()
        for wrong in random.sample(values, min(len(values), PLANTED_PER_CLIP[error]))
    ]


def _same(one: str, other: str) -> bool:
    return one.replace("O", "0") == other.replace("O", "0")
