"""Tells a value that is wrong from one that is only half said."""

import re

from readback.call import Status, Turn
from readback.check.findings import Attempt, Finding
from readback.dialogue.transmission import ends_with_over
from readback.forms.slots import Expected, Sort
from readback.speech.deciding.repeats import miscounts_a_run
from readback.speech.deciding.rhymes import rhyming_places
from readback.spoken.lexicon import (
    LETTER_HOMOPHONES,
    ORDINALS,
    POINTS,
    REPEATS,
    SCALES,
    TENS,
    UNITS,
)
from readback.spoken.names import SPELT, letters_of
from readback.spoken.tokens import tokenise
from readback.spoken.values.parts import part_at

WHOLE_WORD_S = 0.2
_OF_KNOWN_LENGTH = (Sort.CODE, Sort.MEASURE)
_NEVER_LAST = {*POINTS, *REPEATS, "of", "per"}
_SELDOM_LAST = {*_NEVER_LAST, *SCALES, *TENS, *ORDINALS, *LETTER_HOMOPHONES}


def leads_on(draft: Turn, *, after_long_pause: bool) -> bool:
    """No value ends at "point". A short pause after "thirty" or "you" may end none either."""
    word = letters_of(draft.words[-1].text.rpartition("-")[2]).lower()
    leading = _NEVER_LAST if after_long_pause else _SELDOM_LAST
    return len(word) > 1 and word in leading and not ends_with_over(draft)


def ends_with_a_unit(draft: Turn) -> bool:
    return letters_of(draft.words[-1].text).lower() in UNITS


def ends_with_a_whole_word(guess: Turn, expected: Expected) -> bool:
    """A word of the form that is no symbol, and has lasted too long to be the start of one."""
    word = guess.words[-1]
    if not letters_of(word.text):
        return False
    cues = (slot.field.introduction for slot in expected.heading if slot.field)
    on_form = map(letters_of, " ".join((expected.authority.text, *cues)).split())
    is_long = (word.end_s or 0.0) - (word.start_s or 0.0) >= WHOLE_WORD_S
    may_be_a_value = leads_on(guess, after_long_pause=False) or part_at(tokenise([word.text]), 0)
    return is_long and letters_of(word.text) in on_form and not may_be_a_value


def is_past_mending(
    finding: Finding, sort: Sort | None, *, after_long_pause: bool, after_unit: bool = False
) -> bool:
    """Whether a wrong value would stay wrong, whatever symbols followed it."""
    heard = latest_attempt(finding).heard or ""
    if sort in _OF_KNOWN_LENGTH:
        if heard.isalpha():
            return False  # Letters alone may be the start of a spelling.
        if heard.startswith(f"{finding.expected} "):
            return after_long_pause  # Only the unit differs, and "kilometres" may go on.
        if after_unit and sort is Sort.MEASURE:
            return True
        return len(heard) >= len(finding.expected) or not finding.expected.startswith(heard)
    if sort is Sort.TIME and ":" in heard:
        # Three digits of a time are written with a leading zero, and a fourth may follow.
        said = letters_of(heard).removeprefix("0")
        return after_long_pause or not letters_of(finding.expected).startswith(said)
    has_year = sort is Sort.DATE and heard.count("-") == 2
    if has_year and not finding.expected.endswith(heard.partition("-")[2]):
        return True  # The year comes last, so the day and month are whole.
    # A name may be mended by its spelling.
    so_far, letters = symbols_so_far(finding), letters_of(finding.expected)
    if so_far and so_far in letters:
        return False
    # A rhyme may pass, but only a whole spelling can be judged so.
    may_pass = len(so_far) < len(letters) and rhyming_places(so_far, letters[: len(so_far)])
    return after_long_pause or (SPELT in heard and not may_pass)


def is_spelt_out(finding: Finding) -> bool:
    """Every letter is there and right, so only the name before them is in question."""
    heard = latest_attempt(finding).heard or ""
    return SPELT in heard and letters_of(heard.partition(SPELT)[2]) == letters_of(finding.expected)


def symbols_so_far(finding: Finding) -> str:
    """A spelling is the last word of what was heard."""
    return letters_of((latest_attempt(finding).heard or "").rpartition(" ")[2])


def is_worth_raising(finding: Finding) -> bool:
    """Whether not to wait for the read-back's end."""
    if not finding.attempts:
        return False
    attempt = latest_attempt(finding)
    differs = _is_never_a_mismatch(attempt.heard or "", finding.expected)
    return attempt.status is Status.MISMATCH or (attempt.status is Status.UNCLEAR and differs)


def _is_never_a_mismatch(heard: str, expected: str) -> bool:
    """Slips that a recogniser makes too, and that are only unclear however plainly said."""
    if SPELT in heard:
        so_far, letters = heard.partition(SPELT)[2], letters_of(expected)
        if letters.startswith(so_far):
            return so_far == letters[:-1]
        doubles = (found.start() for found in re.finditer(r"(.)\1", letters))
        halved = (letters[:n] + letters[n + 1 :] for n in doubles)
        starts_amiss = so_far == letters[1:] or so_far[1:] == letters
        return starts_amiss or any(each.startswith(so_far) for each in halved)
    expected = expected.removesuffix(".0")  # A heard distance has none.
    is_short = "" != heard != expected and (expected.startswith(heard) or expected.endswith(heard))
    is_near = is_short or miscounts_a_run(heard, expected) or bool(rhyming_places(heard, expected))
    return any(map(str.isdigit, expected)) and is_near


def latest_attempt(finding: Finding) -> Attempt:
    return max(finding.attempts, key=lambda attempt: attempt.end_s or 0.0)
