"""Joins the two sayings of a value that is said twice: "fifteen, that's one five"."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.distance import DamerauLevenshtein

from readback.spoken import lexicon
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.background import Background, plain
from readback.spoken.values.parts import CODE_CUES, UNSURE
from readback.spoken.values.value import Value

_RESTATING = frozenset(
    tuple(words.split())
    for words in (
        "thats",
        "that is",
        "which is",
        "as in",
        "ie",
        "figures",
        "in figures",
        "digits",
        "numerals",
        "thats figures",
        "thats number",
    )
)
_SPELLING = frozenset((*who, cue) for who in ((), ("i",)) for cue in lexicon.SPELLING_CUES)
_HAILED = lexicon.word_set("this control network calling here")
_SOUND_ALIKE = {frozenset((f"1{digit}", f"{digit}0")) for digit in range(2, 10)}
_NUMBER_WORDS = lexicon.DIGIT_NAMES | lexicon.TEENS | lexicon.TENS


def agree(first: str, second: str) -> bool:
    """The second saying may leave out a code's letters or a time's zero, or spell the number."""
    if second.lower() in _NUMBER_WORDS:
        return first == str(_NUMBER_WORDS[second.lower()])
    first, second = plain(first), plain(second)
    if min(len(first), len(second)) == len("905") and (first + second).isdigit():
        return first.zfill(4) == second.zfill(4)
    return first == second or (len(second) > 1 and _without_letters(first) == second)


def _without_letters(code: str) -> str:
    return re.sub("^[A-Z]+(?=[0-9])", "", code)


def with_repeats_joined(
    values: Sequence[Value], tokens: Sequence[Token], background: Background
) -> list[Value]:
    joined: list[Value] = []
    for value in values:
        one = _as_one(joined[-1], value, tokens, background) if joined else None
        joined[len(joined) - bool(one) :] = [one or value]
    return joined


def _as_one(
    first: Value, second: Value, tokens: Sequence[Token], background: Background
) -> Value | None:
    between = tuple(token.text for token in tokens[first.end + 1 : second.first])
    is_restated = between in _RESTATING or (between in _SPELLING and not first.is_spelling)
    if (between and not is_restated) or first.listed != second.listed:
        return None
    if first.unit and second.unit and first.unit != second.unit and not _same_time(first, second):
        same_number = first.measure() == second.measure() and not first.is_spelling
        return _contradicted(first, second) if same_number else None
    if _is_hailing(first, second, tokens, background) and not is_restated:
        return None
    if not first.contradiction and not second.contradiction and _say_the_same(first, second):
        grouped = first.grouped and (second.grouped or "-" in first.date())
        return replace(first, unit=first.unit or second.unit, grouped=grouped, again=second)
    if first.listed:
        return None
    if first.is_spelling or second.is_spelling:
        return _contradicted(first, second) if _spells_a_number(second, first) else None
    runs_on = tokens[first.end].pause_after is not Pause.STOP
    if is_restated and (runs_on or _are_alike(first, second)):
        return _contradicted(first, second)
    is_a_slip = runs_on and _are_alike(first, second) and not background.has(second.said)
    return _contradicted(first, second) if is_a_slip else None


def _same_time(first: Value, second: Value) -> bool:
    on_a_clock = {first.unit, second.unit} & {"am", "pm", "o'clock"}
    return bool(on_a_clock) and ":" in first.time() and first.time() == second.time()


def _say_the_same(first: Value, second: Value) -> bool:
    if first.calendar_date or second.calendar_date:
        return first.date().endswith(second.date()) and "-" in second.date()
    return agree(first.said, second.said) or _same_time(first, second)


def _spells_a_number(spelling: Value, number: Value) -> bool:
    return spelling.said.lower() in _NUMBER_WORDS and not number.is_spelling


def _are_alike(first: Value, second: Value) -> bool:
    """As near as one slip of the tongue makes them."""
    one, other = plain(first.said), plain(second.said)
    if other.isdigit() and one != (digits := _without_letters(one)):
        return len(other) > 1 and DamerauLevenshtein.distance(digits, other) == 1
    if frozenset((one, other)) in _SOUND_ALIKE or (first.unit and first.unit == second.unit):
        return True
    return min(len(one), len(other)) > 2 and DamerauLevenshtein.distance(one, other) == 1


def _is_hailing(
    first: Value, second: Value, tokens: Sequence[Token], background: Background
) -> bool:
    """In "this is 8305, 8305, locomotive NR74" the one is a call sign and the other a field."""
    if {plain(first.said), plain(second.said)} != {plain(background.call_sign)}:
        return False
    is_cued = first.first > 0 and tokens[first.first - 1].text in CODE_CUES | {"of"}
    calls = any(token.text in _HAILED for token in tokens[second.last + 1 : second.last + 2])
    return not is_cued and not calls


def _contradicted(first: Value, second: Value) -> Value:
    said = (" ".join(filter(None, (each.code(), each.unit))) for each in (first, second))
    return Value(
        (first.said, UNSURE, second.said),
        first.first,
        second.last,
        first.unit or second.unit,
        calendar_date=first.calendar_date and f"{first.date()}{UNSURE}{second.date()}",
        contradiction=", then ".join(said),
    )
