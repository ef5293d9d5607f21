"""Splits values that follow one another with no word between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from readback.spoken import lexicon
from readback.spoken.lexicon.units import CLOCK_UNITS
from readback.spoken.tokens import Token
from readback.spoken.values.background import Background, plain
from readback.spoken.values.dates import DATE_CUES
from readback.spoken.values.parts import Kind, Part, groups_of
from readback.spoken.values.repeats import agree
from readback.spoken.values.value import Value

MIN_SPELLING_LETTERS = 4
"""Few train or locomotive numbers hold this many letters in a row."""
MIN_SYMBOLS_IN_TWO_VALUES = 6
"""With fewer on its two sides, a pause is a breath within one value."""
MIN_SYMBOLS_IN_A_CALL_SIGN = 3
MAX_PARTS_IN_A_CODE = 12
MAX_PARTS_IN_TWO_VALUES = 40

_BETWEEN_SYMBOLS = (Kind.POINT, Kind.BREAK, Kind.JOIN)
_BEFORE_A_TIME = lexicon.word_set("time issued at until by after before ok correct")
_SIGNING_OFF = ("over", "out", "")


def separated(
    parts: list[Part], tokens: Sequence[Token], background: Background
) -> Iterator[list[Part]]:
    pieces = _before_known_codes(parts, background)
    for run in (run for piece in pieces for run in _at_pauses(piece, tokens, background)):
        if background.on_paper or _is_after(run, DATE_CUES - {"on"}, tokens):
            yield run
        else:
            yield from _run_together(run, tokens, background)


def _symbols(parts: Sequence[Part]) -> str:
    return "".join(groups_of(parts))


def _is_after(parts: Sequence[Part], words: frozenset[str], tokens: Sequence[Token]) -> bool:
    return parts[0].first > 0 and tokens[parts[0].first - 1].text in words


def _before_known_codes(parts: list[Part], background: Background) -> Iterator[list[Part]]:
    """In "M-A-R-O-O-N-A, N R seven four" the last two letters are the locomotive's."""
    start = 0
    for n in range(2, len(parts)):
        if n - start < 2 or any(part.is_number for part in parts[n - 2 : n + 1]):
            continue
        ends = range(n + 2, min(len(parts), n + MAX_PARTS_IN_A_CODE) + 1)
        codes = (parts[n:end] for end in ends if parts[end - 1].is_number)
        if any(
            background.has(_symbols(code)) and not background.has(_symbols(parts[start:n] + code))
            for code in codes
        ):
            yield parts[start:n]
            start = n
    yield parts[start:]


def _at_pauses(
    parts: list[Part], tokens: Sequence[Token], background: Background
) -> Iterator[list[Part]]:
    cuts = [n for n in range(1, len(parts)) if _may_part(parts, n, tokens)]
    segments = [parts[start:end] for start, end in pairwise([0, *cuts, len(parts)])]
    is_date = _is_after(parts, DATE_CUES, tokens)
    value = segments[0]
    for segment in segments[1:]:
        left, right = _symbols(value[-12:]), _symbols(segment)
        if left.isalpha() or right.isalpha():
            spelling = left if left.isalpha() else right
            apart = left.isalpha() != right.isalpha() and len(spelling) >= MIN_SPELLING_LETTERS
            apart &= left.upper() not in background.prefixes and not background.has(left + right)
        elif _is_written_whole(value) or _is_written_whole(segment):
            apart = True
        elif is_date and len(left + right) <= len("14032026"):
            apart = False
        else:
            apart = min(len(left), len(right)) > 1
            apart &= len(left + right) >= MIN_SYMBOLS_IN_TWO_VALUES
            apart &= not background.has(left + right) or background.has(left)
        if apart:
            yield value
            value, is_date = [], False
        value += segment
    yield value


def _is_written_whole(parts: Sequence[Part]) -> bool:
    """13/04/2026, which no number beside it can be part of."""
    return [part.kind for part in parts] == [Kind.WRITTEN, Kind.BREAK] * 2 + [Kind.WRITTEN]


def _may_part(parts: Sequence[Part], n: int, tokens: Sequence[Token]) -> bool:
    left, right = parts[n - 1], parts[n]
    if left.kind in _BETWEEN_SYMBOLS or right.kind in _BETWEEN_SYMBOLS:
        return False
    if tokens[left.last].pause_after:
        return True
    if left.kind is right.kind is Kind.WRITTEN:
        both_numerals = left.first == left.last and right.first == right.last
        return both_numerals and tokens[left.last].word != tokens[right.first].word
    if left.is_number == right.is_number:
        return False
    letters = parts[n : n + MIN_SPELLING_LETTERS]
    if right.is_number:
        letters = parts[max(0, n - MIN_SPELLING_LETTERS) : n]
    spelt = "".join(part.symbols for part in letters)
    return spelt.isalpha() and len(spelt) >= MIN_SPELLING_LETTERS


def _run_together(
    parts: list[Part], tokens: Sequence[Token], background: Background
) -> Iterator[list[Part]]:
    """One value said twice, a call sign beside a value, or two of the form's values."""
    if len(parts) <= MAX_PARTS_IN_TWO_VALUES:
        for is_two in (_is_said_twice, _are_two_values, _is_time_and_initials):
            for n in range(1, len(parts)):
                left, right = parts[:n], parts[n:]
                joined = left[-1].kind in _BETWEEN_SYMBOLS or right[0].kind in _BETWEEN_SYMBOLS
                if not joined and is_two(left, right, tokens, background):
                    yield from _run_together(left, tokens, background)
                    yield from _run_together(right, tokens, background)
                    return
    yield parts


def _is_said_twice(
    left: list[Part], right: list[Part], tokens: Sequence[Token], background: Background
) -> bool:
    """ "Fifteen fifteen" is also 1515, so a short value needs some sign that it was repeated."""
    first, second = _symbols(left), _symbols(right)
    if not agree(first, second):
        return False
    is_known, restyled = background.has(first), _style(left, tokens) != _style(right, tokens)
    if background.has(_symbols(left + right)) and not (is_known and restyled):
        return False
    if not re.search("[0-9]", first):
        return is_known and restyled
    if len(second) > 2:
        return "/" not in first + second or is_known
    return (
        len(first) > 1 and (is_known or restyled) and not _is_time(left, right, tokens, background)
    )


def _style(parts: Sequence[Part], tokens: Sequence[Token]) -> bool:
    """True for a number said whole, and for letters said phonetically."""
    if not any(part.is_number for part in parts):
        return len(tokens[parts[0].first].text) > len("zed")
    return any(len(p.symbols) > 1 and p.is_number and p.first == p.last for p in parts)


def _is_time(
    left: list[Part], right: list[Part], tokens: Sequence[Token], background: Background
) -> bool:
    if said := background.units.starting_at(tokens, right[-1].last + 1):
        return said.unit in CLOCK_UNITS
    return _is_after(left, _BEFORE_A_TIME, tokens)


def _are_two_values(
    left: list[Part], right: list[Part], tokens: Sequence[Token], background: Background
) -> bool:
    first, second, whole = _symbols(left), _symbols(right), _symbols(left + right)
    if (
        first + second != whole
        or _is_known(left + right, background)
        or first.isalpha()
        or second.isalpha()
    ):
        return False
    sign = plain(background.call_sign)
    if len(sign) >= MIN_SYMBOLS_IN_A_CALL_SIGN and sign in (plain(first), plain(second)):
        other = second if plain(first) == sign else first
        following = tokens[right[-1].last + 1].text if right[-1].last + 1 < len(tokens) else ""
        signs_off = other is first and following in _SIGNING_OFF
        # A digit or two more than the call sign is a wrong train number, not a second value.
        if len(other) >= len("1435") or (signs_off and (len(other) > 2 or background.has(other))):
            return True
    if min(len(first), len(second)) < 2 or len(whole) < MIN_SYMBOLS_IN_TWO_VALUES:
        return False
    return _is_known(left, background) and _is_known_or_repeated(right, tokens, background)


def _is_time_and_initials(
    left: list[Part], right: list[Part], tokens: Sequence[Token], background: Background
) -> bool:
    """ "O.K. at one four four one, J R S". Letters after one of the form's numbers stay with it."""
    time, letters = _symbols(left), _symbols(right)
    is_timed = _is_after(left, _BEFORE_A_TIME, tokens) and re.fullmatch(r"[0-2]\d[0-5]\d", time)
    is_known = background.has(time) or background.has(time + letters)
    return bool(is_timed and re.fullmatch("[A-Z]{2,4}", letters)) and not is_known


def _is_known(parts: list[Part], background: Background) -> bool:
    value = replace(Value.of(parts), month_first=background.month_first)
    return any(map(background.has, (value.said, value.date(), value.time())))


def _is_known_or_repeated(
    parts: list[Part], tokens: Sequence[Token], background: Background
) -> bool:
    return _is_known(parts, background) or any(
        _is_said_twice(parts[:n], parts[n:], tokens, background) for n in range(1, len(parts))
    )
