"""Finds the closing step's values, which are no field's: "repeated back O.K. at 1441, J R S"."""

import re
from collections.abc import Iterator
from enum import StrEnum

from rapidfuzz.distance import Levenshtein

from readback.dialogue.harmless import is_harmless_beside
from readback.dialogue.transmission import Transmission
from readback.forms.cues import cue_for
from readback.forms.slots import Expected, Sort, noun_before
from readback.spoken.lexicon import word_set
from readback.spoken.terms import Term
from readback.spoken.vocabulary import Procedure, Sense

MOST_SLIPS_IN_A_TIME = 2
INITIALS = range(2, 5)
_NOTING = word_set("write written writing wrote put mark marked log logged note noted ok")
_IN_EFFECT = word_set("effect effective force")


class Item(StrEnum):
    TIME = "time"
    DATE = "date"
    NAME = "name"
    INITIALS = "initials"


def closing_values(
    said: Transmission, expected: Expected, *, is_closing: bool, may_close: bool, given: str | None
) -> Iterator[tuple[Item, Term]]:
    """`is_closing` holds once the read-back is over, and `may_close` once "correct" would end it.

    `given` is the O.K. time, if it has been said.
    """
    declared = expected.authority.form.closing
    for n, term in enumerate(said.terms):
        before = said.terms[n - 1] if n else None
        follows_accept = before is not None and before.is_procedure(Procedure.ACCEPT)
        # It accepts nothing if the read-back was wrong, and is still no new time of issue.
        is_closing |= may_close and said.texts(max(0, term.first - 2), term.first) == ["ok", "at"]
        if term.is_procedure(Procedure.ACCEPT):
            is_closing = may_close
        elif term.is_procedure(Procedure.CORRECTION, Procedure.NEGATIVE) and not given:
            is_closing = False
        elif _is_name(term, said, declared.name_after):
            yield Item.NAME, term  # It may have been given before the read-back.
        elif not (is_closing or (follows_accept and term.link == "at")):
            continue
        elif _is_time(said, n, expected, given, follows_accept):
            is_closing, given = True, given or (term.value.time() if term.value else None)
            yield Item.TIME, term
        elif term.value and (term.value.calendar_date or term.value.said.count("/") == 2):
            yield Item.DATE, term
        elif declared.initials and len(letters_in(term)) in INITIALS and not term.name:
            yield Item.INITIALS, term


def letters_in(term: Term) -> str:
    letters = term.spelling or term.value
    return letters.spelling() if letters and letters.is_spelling else ""


def _is_time(
    said: Transmission, n: int, expected: Expected, given: str | None, follows_accept: bool
) -> bool:
    term = said.terms[n]
    value = term.value
    if not value or value.calendar_date or value.unit not in (None, "hours", "am", "pm"):
        return False
    if value.contradiction:
        return follows_accept or term.link == "at"
    is_alone = all(t is term or is_harmless_beside(t, said, expected) for t in said.terms)
    if given and is_alone and re.fullmatch(r"[0-5]\d", term.key) and term.key != given[-2:]:
        return not any(slot.expected == term.key for slot in expected.slots)  # The minutes alone.
    if not re.fullmatch(r"\d\d:\d\d", value.time()) or _is_another_number(said, n, expected):
        return False
    if given and Levenshtein.distance(given, value.time()) <= MOST_SLIPS_IN_A_TIME:
        return True
    is_hailing = n == 1 and said.terms[0].is_procedure(Procedure.CONTROL)
    if is_hailing and not (term.link or value.unit or is_alone):
        return False  # "Control, 1952, any news?"
    if value.time() > "24:00" or value.time()[3] > "5":
        return follows_accept and term.link == "at"
    if not (given or follows_accept) and any(s.expected == value.time() for s in expected.slots):
        return False
    beside = (t for t in said.terms[max(0, n - 1) : n + 2] if t is not term)
    in_talk = any(
        not is_harmless_beside(other, said, expected)
        and not said.pause_between(*sorted((other, term), key=lambda each: each.first))
        for other in beside
    )
    is_timed = follows_accept or term.link == "at" or bool(value.unit)
    cue = cue_for(term, said.tokens, expected.heading)
    is_timed |= cue is not None and cue.slot.sort is Sort.TIME
    if given:
        is_noted = any(token.text in _NOTING for token in said.tokens[: term.first][-3:])
        return follows_accept or is_alone or is_noted or (is_timed and not in_talk)
    is_bare_answer = len(said.terms) == 1 and said.speaker is expected.authority.form.dictated_by
    return is_timed or is_bare_answer or (n > 0 and not in_talk)


def _is_another_number(said: Transmission, n: int, expected: Expected) -> bool:
    term = said.terms[n]
    before, after = said.terms[max(0, n - 1) : n], said.terms[n + 1 : n + 2]
    cue = cue_for(term, said.tokens, expected.heading)
    if cue and any(other.sense is Sense.PROCEDURE and other.last >= cue.first for other in before):
        cue = None  # The "quite" of "not quite" only sounds like "unit".
    is_the_forms = cue is not None and cue.slot.expected.replace(":", "") == term.key
    return (
        any(slot.sort is Sort.CODE and slot.expected == term.key for slot in expected.slots)
        or (cue is not None and cue.slot.sort is not Sort.TIME)
        or (cue is not None and said.tokens[term.first - 1].text == "issued" and is_the_forms)
        or noun_before(term, said.tokens) == "train"
        or term.link == "by"
        or (term.link == "from" and said.tokens[term.first - 2].text not in _IN_EFFECT)
        or any(
            other.is_procedure(Procedure.THIS_IS) or other.sense is Sense.CONDITION
            for other in before
        )
        or any(other.is_procedure(Procedure.HERE) for other in after)
    )


def _is_name(term: Term, said: Transmission, cues: tuple[str, ...]) -> bool:
    """Only a capital tells "Driver Hill" from "driver, hill start ahead"."""
    if term.sense not in (Sense.UNKNOWN, Sense.PLACE) or not term.first:
        return False
    cue, name = said.tokens[term.first - 1], said.tokens[term.first]
    is_cued = cue.text in map(str.lower, cues) and not cue.pause_after
    return is_cued and (name.written.istitle() or term.spelling is not None)
