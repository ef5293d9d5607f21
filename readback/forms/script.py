"""Words an authority for speech: names pronounced and spelt, digits one by one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from readback.forms.slots import TEXT, Expected, Slot, Sort
from readback.spoken.wording import say_date, say_measure, say_symbols, say_time, spell


@dataclass(frozen=True)
class Line:
    field: str
    words: str


def script(expected: Expected, *, phonetic: bool = False) -> list[Line]:
    """A line for each heading field, then one for the text. Each name is spelt once."""
    heading = [slot for slot in expected.heading if not expected.in_text(slot)]
    lines = [Line(slot.name, f"{say_field(slot, phonetic=phonetic)}.") for slot in heading]
    spelt = {slot.expected for slot in heading if slot.sort is Sort.PLACE}
    text = _say_span(expected, 0, len(expected.authority.text), spelt, phonetic)
    return [*lines, Line(TEXT, text.rstrip(".") + ".")]


def say_all(expected: Expected, *, phonetic: bool = False) -> str:
    return " ".join(line.words for line in script(expected, phonetic=phonetic))


def say_field(slot: Slot, *, phonetic: bool = False) -> str:
    """A heading field with the words that introduce it."""
    introduction = slot.field.introduction if slot.field else ""
    return f"{introduction} {say_value(slot, phonetic=phonetic)}".strip()


def say_text(expected: Expected, slots: Sequence[Slot]) -> str:
    """The stretch of the text that holds these slots, with the light words that lead into it."""
    first, last = (expected.text.index(slots[n]) for n in (0, -1))
    start = expected.text[first - 1].end if first else 0
    is_end = last + 1 == len(expected.text)
    end = len(expected.authority.text) if is_end else slots[-1].end
    return _say_span(expected, start, end, set(), phonetic=False).rstrip(".")


def say_value(slot: Slot, *, phonetic: bool = False) -> str:
    match slot.sort:
        case Sort.CODE:
            return say_symbols(slot.expected, phonetic=phonetic)
        case Sort.TIME:
            return say_time(slot.expected)
        case Sort.DATE if _is_real_date(slot.expected):
            return say_date(slot.expected)
        case Sort.DATE:
            return " slash ".join(map(say_symbols, reversed(slot.expected.split("-"))))
        case Sort.MEASURE:
            return say_measure(slot.expected, slot.unit)
        case Sort.PLACE if not any(map(str.isdigit, slot.expected)):
            return f"{slot.expected}, {spell(slot.expected, phonetic=phonetic)}"
    return slot.expected


def _is_real_date(date: str) -> bool:
    return bool(re.fullmatch("([0-9]{4}-)?(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", date))


def _say_span(expected: Expected, start: int, end: int, spelt: set[str], phonetic: bool) -> str:
    text, said = expected.authority.text, ""
    for slot in expected.text:
        if slot.sort in (Sort.WORD, Sort.QUALIFIER) or not start <= slot.start < end:
            continue
        said += text[start : slot.start].lower()
        if slot.sort is not Sort.PLACE:
            said += say_value(slot, phonetic=phonetic)
        elif slot.expected in spelt:
            said += slot.expected
        else:
            said += say_value(slot, phonetic=phonetic) + ","
            spelt.add(slot.expected)
        start = slot.end
    said = re.sub(r",(?=[,.;:]|$)", "", said + text[start:end].lower()).lstrip(" ,.;:")
    said = re.sub(r"\bno\.? (?=zero|one|two|three|four|five|six|seven|eight|nine)", "number ", said)
    return re.sub(r"(^|\. )([a-z])", lambda opening: opening.group().upper(), said)
