"""Wrong values of the sort that people really say."""

from datetime import date, time
from random import Random
from string import digits

from readback.drill.drafting import CODE_LETTERS
from readback.forms.slots import Sort
from readback.spoken.slips import changed, swapped

_SOUND_ALIKE = ("59", "23", "67", "14", "08", "BDPTV", "CZ", "GJ", "MN", "FSX", "AK", "QU", "AE")
_SPELT_ALIKE = ("AEO", "IY", "OU", "CK")


def near_miss(value: str, sort: Sort, level: int, chance: Random) -> str | None:
    """One slip in a value that stays possible, so that only the form can show it to be wrong.

    Level 1 changes a symbol to any other, 2 to one that sounds like it, and 3 may swap two.
    """
    subtle = [*changed(value, _SOUND_ALIKE + _SPELT_ALIKE * (sort is Sort.PLACE))]
    if level >= 3 and chance.random() < 0.5:
        subtle = [*swapped(value, only_of_a_kind=True)] or subtle
    plain = [*changed(value, (digits, CODE_LETTERS))]
    for misses in (subtle, plain) if level > 1 else (plain,):
        if possible := [miss for miss in misses if _is_possible(miss, value, sort)]:
            return chance.choice(possible)
    return None


def _is_possible(miss: str, value: str, sort: Sort) -> bool:
    try:
        if sort is Sort.TIME:
            return bool(time.fromisoformat(miss))
        if sort is Sort.DATE:
            return date.fromisoformat(miss).year == date.fromisoformat(value).year
    except ValueError:
        return False
    return not miss.startswith("0") or value.startswith("0")
