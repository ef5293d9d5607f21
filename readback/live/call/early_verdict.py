"""What may be said of a call before its last speech has become a finished turn.

Stretches are short, and so are heard worse than whole turns. Doubt in them raises nothing: it
waits for the whole turn.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from readback.call import Ear, Status, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Attempt, Finding, Result, Verdict
from readback.dialogue.transmission import ends_with_over
from readback.forms.slots import Expected, Sort
from readback.speech.deciding.repeats import miscounts_a_run
from readback.speech.deciding.rhymes import rhyming_places
from readback.spoken.names import SPELT, letters_of

FIELDS_NEAR_END = 2
_OF_KNOWN_LENGTH = (Sort.CODE, Sort.MEASURE)


@dataclass(frozen=True)
class Foresight:
    running: Result
    wrong: tuple[Finding, ...] = ()
    verdict: Result | None = None
    is_open: bool = False
    """The last words may be part of a value."""


def foresee(
    expected: Expected,
    turns: Sequence[Turn],
    drafts: Sequence[Turn],
    ear: Ear | None,
    *,
    is_whole: bool,
) -> Foresight:
    """`is_whole` says that the drafts are the very turns that they will be, if no more is said."""
    said = (*turns, *drafts)
    running = check_turns(expected, said, ear, still_speaking=True)
    if not drafts:
        return Foresight(running)
    since_s = drafts[0].words[0].start_s
    if since_s is None:
        return Foresight(running, is_open=True)
    if drafts[-1].provisional:
        return Foresight(running, _wrong_in_guess(expected, turns, drafts, ear), is_open=True)
    sorts = {slot.name: slot.sort for slot in expected.slots}
    is_over = ends_with_over(drafts[-1])

    def is_past_mending(finding: Finding) -> bool:
        return _is_past_mending(finding, sorts.get(finding.name), after_long_pause=is_whole)

    def may_go_on(finding: Finding) -> bool:
        is_all_said = len(_symbols_so_far(finding)) >= len(letters_of(finding.expected))
        return not (is_all_said and is_past_mending(finding))

    # The transcript alone shows a half-said value, which spares it a long second look.
    in_question = [] if is_over else _last_said(check_turns(expected, said), drafts[-1])
    is_open = any(map(may_go_on, in_question))
    half_said = {finding.name for finding in in_question}
    if not is_whole and not all(map(is_past_mending, in_question)):
        wrong = tuple(f for f in _wrong(running, since_s, sorts) if f.name not in half_said)
        return Foresight(running, wrong, is_open=True)
    closed = running if is_over else check_turns(expected, said, ear)
    wrong = _wrong(closed, since_s, sorts)
    if not is_over:
        unfinished = _last_said(closed, drafts[-1])
        is_open = is_open or any(map(may_go_on, unfinished))
        wrong = tuple(f for f in wrong if f not in unfinished or is_past_mending(f))
        # Taken as finished, half a read-back with a wrong train is another train's talk.
        lost = {finding.name for finding in closed.fields if not finding.read_back}
        wrong += tuple(f for f in _wrong(running, since_s, sorts) if f.name in lost - half_said)
    is_explained = is_whole or all(f in wrong or _is_older(f, since_s) for f in closed.flagged)
    is_sure = closed.verdict is Verdict.MATCHES or (is_over and is_explained)
    return Foresight(running, wrong, closed if is_sure else None, is_open)


def _wrong_in_guess(
    expected: Expected, turns: Sequence[Turn], drafts: Sequence[Turn], ear: Ear | None
) -> tuple[Finding, ...]:
    """Its last word may be cut short. The slow second look is taken only if the rest differs."""
    *earlier, guess = drafts
    firm = (*earlier, replace(guess, words=guess.words[:-1], provisional=False))
    if not firm[-1].words or not foresee(expected, turns, firm, None, is_whole=False).wrong:
        return ()
    # The last word may also put a field right, as "hour" does "kilometres per".
    whole = check_turns(expected, (*turns, *earlier, replace(guess, provisional=False)))
    differing = {finding.name for finding in whole.flagged}
    wrong = foresee(expected, turns, firm, ear, is_whole=False).wrong
    return tuple(finding for finding in wrong if finding.name in differing)


def _last_said(result: Result, draft: Turn) -> list[Finding]:
    """The fields that do not match, and that the last word is part of."""
    last_word_s = draft.words[-1].start_s or 0.0
    return [
        finding
        for finding in result.flagged
        if any(
            attempt.status is not Status.MATCH and (attempt.end_s or 0.0) > last_word_s
            for attempt in finding.attempts
        )
    ]


def wrong_for_good(expected: Expected, settled: Result) -> frozenset[str]:
    """The values that finished turns show to differ, even one that was the last thing said."""
    sorts = {slot.name: slot.sort for slot in expected.slots}
    return frozenset(
        finding.name
        for finding in _wrong(settled, 0.0, sorts)
        if _is_past_mending(finding, sorts[finding.name], after_long_pause=False)
    )


def _is_past_mending(finding: Finding, sort: Sort | None, *, after_long_pause: bool) -> bool:
    """Whether a wrong value would stay wrong, whatever symbols followed it."""
    heard = _latest(finding).heard or ""
    if sort in _OF_KNOWN_LENGTH:
        if heard.isalpha():
            return False  # Letters alone may be the start of a spelling.
        return len(heard) >= len(finding.expected) or not finding.expected.startswith(heard)
    if sort is Sort.TIME and re.fullmatch(r"[12]\d:\d\d", heard):
        return True  # Three digits of a time are written with a leading zero.
    has_year = sort is Sort.DATE and heard.count("-") == 2
    if has_year and not finding.expected.endswith(heard.partition("-")[2]):
        return True  # The year comes last, so the day and month are whole.
    # A name may be mended by its spelling.
    so_far, letters = _symbols_so_far(finding), letters_of(finding.expected)
    if so_far and so_far in letters:
        return False
    has_gone_astray = SPELT in heard and rhyming_places(so_far, letters[: len(so_far)]) is None
    return after_long_pause or has_gone_astray


def _symbols_so_far(finding: Finding) -> str:
    """A spelling is the last word of what was heard."""
    return letters_of((_latest(finding).heard or "").rpartition(" ")[2])


def is_worth_raising(finding: Finding) -> bool:
    """Whether not to wait for the read-back's end."""
    if not finding.attempts:
        return False
    attempt = _latest(finding)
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
        return so_far == letters[1:] or any(each.startswith(so_far) for each in halved)
    is_short = "" != heard != expected and (expected.startswith(heard) or expected.endswith(heard))
    is_near = is_short or miscounts_a_run(heard, expected) or bool(rhyming_places(heard, expected))
    return any(map(str.isdigit, expected)) and is_near


def _wrong(result: Result, since_s: float, sorts: dict[str, Sort]) -> tuple[Finding, ...]:
    return tuple(
        finding
        for finding in result.flagged
        if sorts.get(finding.name, Sort.WORD) is not Sort.WORD
        and is_worth_raising(finding)
        and (_latest(finding).end_s or 0.0) > since_s
    )


def _latest(finding: Finding) -> Attempt:
    return max(finding.attempts, key=lambda attempt: attempt.end_s or 0.0)


def _is_older(finding: Finding, since_s: float) -> bool:
    """Its fault lies in finished turns. A field that is missing may lie in the drafts, misheard."""
    is_said = finding.read_back is not None
    return is_said and all((attempt.end_s or 0.0) <= since_s for attempt in finding.attempts)


def is_near_end(running: Result) -> bool:
    """Whether the read-back has all but reached every field."""
    return sum(f.read_back_status is Status.MISSING for f in running.flagged) <= FIELDS_NEAR_END
