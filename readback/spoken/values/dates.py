"""Finds dates that name their month, and the weekday that goes with any date."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from readback.spoken import lexicon
from readback.spoken.tokens import Token
from readback.spoken.values.background import Background
from readback.spoken.values.parts import OH, UNSURE, Kind, Part, groups_of, part_at
from readback.spoken.values.value import Value, calendar_date

DATE_CUES = lexicon.word_set("date dated on") | frozenset(lexicon.WEEKDAYS)
_NUMBER_KINDS = (Kind.DIGIT, Kind.GROUP, Kind.SCALE, Kind.WRITTEN, Kind.OH)


def find_dates(tokens: Sequence[Token], background: Background) -> list[Value]:
    dates: list[Value] = []
    for index in range(len(tokens)):
        floor = dates[-1].last + 1 if dates else 0
        if index >= floor and (found := _date_around(tokens, index, floor, background)):
            dates.append(found)
    return dates


def with_weekday(value: Value, tokens: Sequence[Token], background: Background) -> Value:
    """The weekday becomes part of the date, and contradicts it if the calendar disagrees."""
    before = value.first - 1 - (value.first > 0 and tokens[value.first - 1].text == "the")
    beside = (n for n in (before, value.last + 1) if 0 <= n < len(tokens))
    at = next((n for n in beside if tokens[n].text in lexicon.WEEKDAYS), None)
    if at is None or "-" not in value.date():
        return value
    whole = replace(
        value, first=min(at, value.first), last=max(at, value.last), symbols_at=value.core
    )
    # A date with no year is in the year of the form.
    in_full = next((d for d in sorted(background.on_form) if d.endswith(value.date())), None)
    try:
        weekday = date.fromisoformat(in_full or value.date()).weekday()
    except ValueError:
        return whole
    if weekday == lexicon.WEEKDAYS[tokens[at].text]:
        return whole
    said = f"{tokens[at].text.title()} {value.date()}"
    return value if background.on_paper else replace(whole, calendar_date=said, contradiction=said)


def _date_around(
    tokens: Sequence[Token], index: int, floor: int, background: Background
) -> Value | None:
    text = tokens[index].text
    before = [token.text for token in tokens[max(floor, index - 2) : index]]
    month = lexicon.MONTHS.get(text) or (_ordinal(text) if before == ["of", "the"] else None)
    if not month:
        return None
    day_end = index - (2 if before == ["of", "the"] else before[-1:] == ["of"])
    day_end -= before == ["day", "of"]
    day, first = _day_before(tokens, day_end, floor, background)
    is_spoken_day = day_end < index and (not day or _ordinal(tokens[day_end - 1].text))
    if day and not is_spoken_day and _day_follows(tokens, index):
        day = ""  # What came before is another number, as in "number one seven, August fifth".
    year_start = index + 1 + ([t.text for t in tokens[index + 1 : index + 2]] == [text])  # Stutter.
    if not day and floor < day_end < index and _is_year_alone(tokens, index + 1):
        day, first = UNSURE * 2, day_end - 1  # "Fiftieth of March twenty twenty-six".
    if not day:
        first = index
        day, year_start = _day_after(tokens, index + 1)
    lead = [token.text for token in tokens[year_start : year_start + 3]]
    year, end = _year(tokens, year_start + (len(lead) if lead == ["in", "the", "year"] else 0))
    cued = _follows_a_cue(tokens, first)
    # "May" and "November" are also a verb and a letter, so they need more than a number nearby.
    evident = text not in ("may", "november") or cued or day_end < index or len(year) == 4
    if not day or not evident:
        return None
    found = calendar_date(day, str(month), year)
    return Value((found,), first, end - 1, calendar_date=found)


def _day_follows(tokens: Sequence[Token], month: int) -> bool:
    day, end = _day_after(tokens, month + 1)
    if not day or _ordinal(tokens[month - 1].text):
        return False
    year = _year(tokens, end)[0]
    if _ordinal(tokens[end - 1].text) or (len(year) == 4 and year.startswith("20")):
        return True
    return bool(tokens[month - 1].pause_after) and not _is_year_alone(tokens, month + 1)


def _is_year_alone(tokens: Sequence[Token], start: int) -> bool:
    """Whether the numbers here make a year, and leave nothing over for a day."""
    after_day = _day_after(tokens, start)[1]
    has_day = after_day > start and len(_year(tokens, after_day)[0]) == 4
    return len(_year(tokens, start)[0]) == 4 and not has_day


def _follows_a_cue(tokens: Sequence[Token], index: int) -> bool:
    return index > 0 and tokens[index - 1].text in DATE_CUES | {"the"}


def _ordinal(text: str) -> int | None:
    written = re.fullmatch("([0-9]{1,2})(?:st|nd|rd|th)", text)
    return int(written[1]) if written else lexicon.ORDINALS.get(text)


def _number_part(tokens: Sequence[Token], index: int) -> Part | None:
    part = part_at(tokens, index) if 0 <= index < len(tokens) else None
    is_digits = part and part.kind in _NUMBER_KINDS and re.fullmatch("[0-9o]+", part.symbols)
    return part if is_digits else None


def _digits(parts: Sequence[Part]) -> str:
    return "".join(groups_of(parts)).replace(OH, "0")


def _day_before(
    tokens: Sequence[Token], end: int, floor: int, background: Background
) -> tuple[str, int]:
    if end <= floor:
        return "", end
    if day := _ordinal(tokens[end - 1].text):
        # "Number thirty, first of May" holds two values, and "dated thirty, first of May" one.
        is_cued = _follows_a_cue(tokens, end - 2)
        runs_on = end - 1 > floor and day < 10 and (is_cued or not tokens[end - 2].pause_after)
        tens = lexicon.TENS.get(tokens[end - 2].text) if runs_on else None
        return (str(tens + day), end - 2) if tens else (str(day), end - 1)
    parts: list[Part] = []
    while end > floor and len(parts) < 4 and (part := _number_part(tokens, end - 1)):
        if parts and (tokens[end - 1].pause_after or len(parts[0].symbols) > 1):
            break
        parts.insert(0, part)
        end -= 1
    if len(_digits(parts)) > 2:  # The day may have run on from the number before it.
        cuts = (n for n in range(1, len(parts)) if background.has(_digits(parts[:n])))
        parts = parts[max(cuts, default=2 if len(parts) > 3 else 0) :]
    if not any(part.sure for part in parts) or len(_digits(parts)) > 3:
        return "", end
    return _digits(parts), parts[0].first


def _day_after(tokens: Sequence[Token], start: int) -> tuple[str, int]:
    ahead = [token.text for token in tokens[start : start + 3]] + [""] * 3
    if ahead[0] == "the":
        ahead, start = ahead[1:], start + 1
    if day := _ordinal(ahead[0]):
        return str(day), start + 1
    unit = _ordinal(ahead[1]) or lexicon.DIGITS.get(ahead[1])
    if ahead[0] in lexicon.TENS and unit:
        return str(lexicon.TENS[ahead[0]] + unit), start + 2
    part, second = _number_part(tokens, start), _number_part(tokens, start + 1)
    if part and second and len(_digits([part, second])) == 2:  # "March one four".
        year = _year(tokens, start + 2)[0]
        if not tokens[start].pause_after and (len(year) == 4 or (second.sure and not year)):
            return _digits([part, second]), start + 2
    return (part.symbols, start + 1) if part and len(part.symbols) <= 2 else ("", start)


def _slurred_unit(tokens: Sequence[Token], index: int, parts: Sequence[Part]) -> Part | None:
    """A recogniser may end a year as it would a day: "twenty twenty-sixth"."""
    unit = lexicon.ORDINALS.get(tokens[index].text, 0) if index < len(tokens) else 0
    runs_on = tokens[index - 1].text in lexicon.TENS and not tokens[index - 1].pause_after
    is_last = len(_digits(parts)) == 4 and runs_on and 0 < unit < 10
    return Part(Kind.DIGIT, str(unit), index, index) if is_last else None


def _year(tokens: Sequence[Token], start: int) -> tuple[str, int]:
    parts: list[Part] = []
    index, four_digits = start, 0
    while index < len(tokens) and len(parts) < 8:
        if tokens[index].text == "and" and parts and parts[-1].kind is Kind.SCALE:
            index += 1
        part = _number_part(tokens, index) or _slurred_unit(tokens, index, parts)
        complete = len(_digits(parts)) >= 4
        if not part or (complete and (not part.sure or tokens[index - 1].pause_after)):
            break
        parts.append(part)
        index = part.last + 1
        if len(_digits(parts)) == 4:
            four_digits = len(parts)
    if len(_digits(parts)) > 6:  # The next number ran on from the year.
        parts = parts[:four_digits]
    while parts and not parts[-1].sure:
        parts.pop()
    is_year = parts and not (
        parts[-1].last + 1 < len(tokens) and tokens[parts[-1].last + 1].text in ("hours", ":")
    )
    return (_digits(parts), parts[-1].last + 1) if is_year else ("", start)
