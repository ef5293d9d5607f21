"""Plants one error at a time in a call's form, so that the right call becomes a wrong one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from random import Random
from string import ascii_uppercase

from rapidfuzz import process

from readback.forms.authority import Authority
from readback.forms.made_up.wrong_values import (
    NUMBER_SORTS,
    Misspelling,
    misspellings,
    opposites,
    wrong_numbers,
)
from readback.forms.slots import Expected, Slot, Sort, expect
from readback.forms.territory import Place, Territory
from readback.spoken.slips import RHYMES, Slip, changed


class Error(StrEnum):
    """Named for what the speakers then seem to have done."""

    LIKE_DIGIT = "like-sounding digit"
    OTHER_DIGIT = "other digit"
    DIGITS_SWAPPED = "digits swapped"
    DIGIT_COUNT = "digit dropped or added"
    LIKE_CODE_LETTER = "like-sounding code letter"
    OTHER_CODE_LETTER = "other code letter"
    QUALIFIER = "opposite qualifier"
    NEIGHBOUR = "neighbouring place"
    UNLISTED_NEIGHBOUR = "neighbouring place, not listed"
    LIKE_PLACE = "like-sounding place"
    UNLISTED_LIKE_PLACE = "like-sounding place, not listed"
    WRONG_LETTER = "name with a wrong letter"
    DROPPED_LETTER = "name with a letter dropped"
    ADDED_LETTER = "name with a letter added"
    RHYMING_LETTER = "name with a rhyming letter"


PER_CALL = dict.fromkeys(Error, 2) | {
    Error.LIKE_DIGIT: 20,
    Error.OTHER_DIGIT: 8,
    Error.DIGITS_SWAPPED: 6,
    Error.DIGIT_COUNT: 8,
    Error.LIKE_CODE_LETTER: 8,
    Error.OTHER_CODE_LETTER: 3,
    Error.QUALIFIER: 6,
    Error.ADDED_LETTER: 1,
    Error.RHYMING_LETTER: 3,
}
PLACE_ERRORS = (
    *(Error.NEIGHBOUR, Error.UNLISTED_NEIGHBOUR),
    *(Error.LIKE_PLACE, Error.UNLISTED_LIKE_PLACE),
)
SPELLING_ERRORS = (Error.WRONG_LETTER, Error.DROPPED_LETTER, Error.ADDED_LETTER)

_OF_DIGITS = {
    Slip.CONFUSABLE: Error.LIKE_DIGIT,
    Slip.OTHER: Error.OTHER_DIGIT,
    Slip.SWAP: Error.DIGITS_SWAPPED,
    Slip.DROP: Error.DIGIT_COUNT,
    Slip.INSERTION: Error.DIGIT_COUNT,
}
_OF_LETTERS = {Slip.CONFUSABLE: Error.LIKE_CODE_LETTER, Slip.OTHER: Error.OTHER_CODE_LETTER}
_OF_NAMES = {
    Misspelling.RHYMING: Error.RHYMING_LETTER,
    Misspelling.WRONG: Error.WRONG_LETTER,
    Misspelling.UNLIKE: Error.WRONG_LETTER,
    Misspelling.ADDED: Error.DROPPED_LETTER,  # The form has the letter, and the speakers do not.
    Misspelling.DROPPED: Error.ADDED_LETTER,
}
_ENDINGS = ("A", "EE", "ONG", "INA", "TON", "OO")
_LIKE_CONSONANTS = ("BPM", "DTN", "GK", "LRW", "MN", "FVS")


@dataclass(frozen=True)
class WrongForm:
    error: Error
    authority: Authority
    territory: Territory
    fields: tuple[str, ...]
    """Where the error stands. It is caught only if one of these is flagged."""
    said: str
    written: str


@dataclass(frozen=True)
class _Change:
    slot: Slot
    written: str


def wrong_forms(expected: Expected, chance: Random, most: int | None = None) -> list[WrongForm]:
    """Up to `PER_CALL` of each kind. If there is room for fewer, each kind keeps its share."""
    changes = defaultdict(list)
    for slot in expected.slots:
        if not expected.in_text(slot):
            for error, written in _wrong_values(slot, expected, chance):
                changes[error].append(_Change(slot, written))
    chosen = [
        ((n + chance.random()) / PER_CALL[error], error, change)
        for error, found in changes.items()
        for n, change in enumerate(chance.sample(found, min(len(found), PER_CALL[error])))
    ]
    chosen.sort(key=lambda each: each[0])
    forms = (_planted(error, change, expected) for _, error, change in chosen[:most])
    return [form for form in forms if form]


def _wrong_values(slot: Slot, expected: Expected, chance: Random) -> Iterator[tuple[Error, str]]:
    value = slot.expected
    if slot.sort in NUMBER_SORTS:
        for slip, misses in wrong_numbers(value, slot.sort).items():
            yield from ((_OF_DIGITS[slip], miss) for miss in misses)
        letters = wrong_numbers(value, slot.sort, ascii_uppercase)
        yield from ((error, miss) for slip, error in _OF_LETTERS.items() for miss in letters[slip])
    elif slot.sort is Sort.QUALIFIER:
        yield from ((Error.QUALIFIER, word) for word in opposites(slot, expected.authority.text))
    elif slot.sort is Sort.PLACE:
        yield from _other_places(value, expected, chance)
        if slot is next(
            s for s in expected.slots if s.expected == value and not expected.in_text(s)
        ):
            spelt = misspellings(value)
            # Left whole, the unlike letters would crowd out those that are hard to hear.
            unlike = spelt[Misspelling.UNLIKE]
            spelt[Misspelling.UNLIKE] = chance.sample(unlike, min(len(unlike), len(value) // 2))
            for kind, names in spelt.items():
                new = (name for name in names if not expected.territory.named(name))
                yield from ((_OF_NAMES[kind], name.title()) for name in new)


def _other_places(name: str, expected: Expected, chance: Random) -> Iterator[tuple[Error, str]]:
    territory = expected.territory
    for other in territory.neighbours(name):
        yield from ((Error.NEIGHBOUR, other), (Error.UNLISTED_NEIGHBOUR, other))
    likest = [other for other, *_ in process.extract(name, territory.names, limit=2)]
    made_up = twins(name)
    for other in [*likest, *chance.sample(made_up, min(len(made_up), 3))]:
        if other != name:
            yield from ((Error.LIKE_PLACE, other), (Error.UNLISTED_LIKE_PLACE, other))


def twins(name: str) -> list[str]:
    """Made-up places that differ in one consonant or in their ending, but not just by a rhyme."""
    name = name.upper()
    stem = re.sub("(?<=...)[AEIOUY]+[^AEIOUY ]*E?$", "", name)
    near = {*changed(name, _LIKE_CONSONANTS), *(stem + ending for ending in _ENDINGS)}
    return sorted(twin.title() for twin in near - {name, *changed(name, RHYMES)})


def _planted(error: Error, change: _Change, expected: Expected) -> WrongForm | None:
    """None if the text no longer reads as the same sort of thing."""
    slot, territory = change.slot, expected.territory
    slots = [s for s in expected.slots if s is slot or expected.in_text(s) is slot]
    if error in PLACE_ERRORS:
        territory = territory.including([change.written])
        if error in (Error.UNLISTED_NEIGHBOUR, Error.UNLISTED_LIKE_PLACE):
            territory = Territory(p for p in territory.places if p.name != slot.expected)
            slots = _naming(slot, expected)
    elif slot.sort is Sort.PLACE:
        territory = Territory(_respelt(place, change) for place in territory.places)
        slots = _naming(slot, expected)
    authority = _rewritten(expected.authority, slots, change.written)
    planted = expect(authority, territory)
    if [each.sort for each in planted.slots] != [each.sort for each in expected.slots]:
        return None
    pairs = zip(expected.slots, planted.slots, strict=True)
    fields = tuple(new.name for old, new in pairs if old in slots and old.expected != new.expected)
    if not fields:
        return None
    return WrongForm(error, authority, territory, fields, slot.expected, change.written)


def _naming(slot: Slot, expected: Expected) -> list[Slot]:
    return [s for s in expected.slots if (s.sort, s.expected) == (slot.sort, slot.expected)]


def _respelt(place: Place, change: _Change) -> Place:
    """It is still pronounced as it was, so that only the spelling can give the error away."""
    if place.name != change.slot.expected:
        return place
    return replace(place, name=change.written, also_heard_as=(*place.also_heard_as, place.name))


def _rewritten(authority: Authority, slots: Sequence[Slot], value: str) -> Authority:
    text, values = authority.text, dict(authority.values)
    for slot in sorted(slots, key=lambda slot: -slot.start):
        if slot.field:
            values[slot.name] = value
            continue
        written = value.upper()
        if slot.sort in (Sort.TIME, Sort.MEASURE):  # Its unit stays.
            old = text[slot.start : slot.end]
            written = re.sub(r"[0-9][0-9.:]*", value.replace(":", ""), old, count=1)
        text = text[: slot.start] + written + text[slot.end :]
    # The purpose's own fields would still name the right places.
    heading = {field.name: values[field.name] for field in authority.heading}
    in_text = {name: _replaced(old, slots, value) for name, old in values.items()}
    return replace(authority, text=text, values=in_text | heading)


def _replaced(old: str, slots: Sequence[Slot], value: str) -> str:
    return value if old.upper() == slots[0].expected.upper() else old
