"""Decides a number, code, time, date or measure. Values are compared exactly."""

from dataclasses import replace

from readback.call import Hearing, Sound, Status
from readback.check.compare.edges import rest_of_spelling, wider_spans
from readback.check.compare.judgement import Aspect, Aspects, exactly
from readback.check.compare.questions import Questioner
from readback.forms.grammar.schema import FieldKind
from readback.forms.slots import Slot, Sort
from readback.spoken.lexicon import UNITS
from readback.spoken.values import Value
from readback.spoken.values.parts import UNSURE


def hear_value(asker: Questioner, slot: Slot, value: Value, aspects: Aspects) -> Hearing:
    sound, expected = sound_of_slot(slot)
    if slot.sort is Sort.TIME:
        heard = value.time()
    elif slot.sort is Sort.DATE:
        heard = value.date()
        if heard.count("-") == 1:
            expected = expected[-5:]
        else:
            aspects[Aspect.YEAR] = exactly(expected[:4], heard[:4]).status
            heard = heard[-5:] if expected.count("-") == 1 else heard
    elif slot.sort is Sort.MEASURE:
        heard = value.measure()
    else:
        heard = value.code(like=expected)
        if slot.field and slot.field.kind is FieldKind.NUMBER and not heard.startswith("0"):
            expected = expected.lstrip("0") or "0"
    if sound is Sound.DATE and value.month_first and not value.calendar_date:
        hearing = _hear_month_first(asker, value, expected, heard)
    else:
        hearing = hear_symbols(asker, value, sound, expected, heard)
    is_cut = sound is Sound.TIME and _lacks_an_end_digit(value, expected)
    if is_cut and hearing.status is Status.MISMATCH and asker.has_sound(*value.core):
        hearing = replace(hearing, status=Status.UNCLEAR)
    is_garbled = slot.sort is Sort.CODE and heard.startswith(UNSURE) and not value.contradiction
    if is_garbled and hearing.status is Status.UNCLEAR:
        # The garble may begin with the word that introduces it: "non-Biankee", number Yankee.
        with_cue = hear_lost_value(asker, slot, *value.core)
        hearing = with_cue if with_cue and with_cue.status is Status.MATCH else hearing
    if Aspect.YEAR in aspects and hearing.status is not Status.MISMATCH:
        is_right = hearing.status is Status.MATCH or aspects[Aspect.YEAR] is Status.MATCH
        aspects[Aspect.YEAR] = Status.MATCH if is_right else Status.UNCLEAR
    if value.unit and slot.unit:
        aspects[Aspect.UNIT] = exactly(slot.unit, value.unit).status
        if value.unit != slot.unit:
            return Hearing(Status.MISMATCH, f"{hearing.heard} {value.unit}")
    said_in_full = hearing.status is Status.MATCH and slot.sort is not Sort.DATE
    return Hearing(Status.MATCH, slot.expected) if said_in_full else hearing


def _lacks_an_end_digit(time: Value, expected: str) -> bool:
    """Three digits still make a time, so the second look does not see that it stops short."""
    digits = expected.replace(":", "")
    return time.code() in (digits[1:], digits[:-1])


def sound_of_slot(slot: Slot) -> tuple[Sound, str]:
    """Its sort of sound, and its value as the second look writes one."""
    if slot.sort is Sort.MEASURE:
        return Sound.MEASURE, Value((slot.expected,), 0, 0).measure()
    if slot.sort is Sort.CODE:
        return Sound.DIGITS if slot.expected.isdigit() else Sound.CODE, slot.expected
    return Sound.TIME if slot.sort is Sort.TIME else Sound.DATE, slot.expected


def hear_symbols(
    asker: Questioner, value: Value, sound: Sound, expected: str, heard: str
) -> Hearing:
    if value.contradiction:
        is_heard = asker.has_sound(*value.core)
        return Hearing(Status.UNCLEAR if is_heard else Status.MISMATCH, value.contradiction)
    hearing = asker.ask(*value.core, sound, expected, heard)
    if hearing is None:
        return exactly(expected, heard)
    if hearing.may_be_right or len(heard) >= len(expected) or sound is Sound.DATE or value.again:
        return hearing
    letters = sound in (Sound.LETTERS, Sound.CODE)
    spans = wider_spans(asker.said, asker.expected, *value.core, letters=letters)
    if letters:
        rest = rest_of_spelling(asker.said, asker.expected, *value.core, hearing.heard, expected)
        spans = iter(dict.fromkeys((*spans, *rest)))
    taken: tuple[int, ...] = ()
    for span in spans:
        wider = asker.ask(*span, sound, expected, UNSURE, widened=True)
        # Words that are likeliest the rest of it, even in doubt, are blamed on no other field.
        if wider and (wider.may_be_right or (wider.heard == expected and not taken)):
            hearing, taken = wider, span
            if wider.may_be_right:
                break
    asker.taken.update(taken)
    return hearing


def _hear_month_first(asker: Questioner, value: Value, expected: str, heard: str) -> Hearing:
    """The second look reads figures day first, so it is only asked whether they are as written."""
    figures = Value(value.groups, 0, 0, grouped=value.grouped).date()
    hearing = hear_symbols(asker, value, Sound.DATE, figures, figures)
    if hearing.status is Status.MATCH:
        return exactly(expected, heard)
    return hearing if value.contradiction else replace(hearing, status=Status.UNCLEAR, heard=heard)


def hear_lost_value(asker: Questioner, slot: Slot, first: int, last: int) -> Hearing | None:
    """A value that the transcript wrote as ordinary words."""
    while last > first and asker.said.tokens[last].text in UNITS:
        if slot.unit not in (None, UNITS[asker.said.tokens[last].text]):
            return None
        last -= 1
    sound, expected = sound_of_slot(slot)
    cues = (slot.field.introduction, *slot.field.cues) if slot.field else (slot.noun or "",)
    cue_words = tuple(sorted({"number", *" ".join(cues).lower().split()}))
    hearing = asker.ask(first, last, sound, expected, UNSURE, cue_words=cue_words)
    if hearing and hearing.status is Status.MATCH:
        return Hearing(Status.MATCH, slot.expected)
    return hearing if hearing and hearing.heard != UNSURE else None
