"""What may be said of a call before its last speech has become a finished turn.

Stretches are short, and so are heard worse than whole turns. Doubt in them raises nothing: it
waits for the whole turn.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from readback.call import Ear, Status, Turn
from readback.check.exchange import check_turns
from readback.check.findings import Finding, Result, Verdict
from readback.dialogue.transmission import ends_with_over
from readback.forms.slots import Expected, Sort
from readback.live.call.half_said import (
    ends_with_a_unit,
    ends_with_a_whole_word,
    is_past_mending,
    is_spelt_out,
    is_worth_raising,
    latest_attempt,
    leads_on,
    symbols_so_far,
)
from readback.spoken.names import letters_of

FIELDS_NEAR_END = 2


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
    if drafts[-1].provisional or leads_on(drafts[-1], after_long_pause=is_whole):
        return Foresight(running, _wrong_in_guess(expected, turns, drafts, ear), is_open=True)
    sorts = {slot.name: slot.sort for slot in expected.slots}
    is_over, after_unit = ends_with_over(drafts[-1]), ends_with_a_unit(drafts[-1])

    def stays_wrong(finding: Finding) -> bool:
        sort = sorts.get(finding.name)
        return is_past_mending(finding, sort, after_long_pause=is_whole, after_unit=after_unit)

    def may_go_on(finding: Finding) -> bool:
        is_all_said = len(symbols_so_far(finding)) >= len(letters_of(finding.expected))
        return not (is_all_said and stays_wrong(finding))

    # The transcript alone shows a half-said value, which spares it a long second look.
    in_question = [] if is_over else _last_said(check_turns(expected, said), drafts[-1])
    in_question = [finding for finding in in_question if not is_spelt_out(finding)]
    is_open = any(map(may_go_on, in_question))
    half_said = {finding.name for finding in in_question}
    if not is_whole and not all(map(stays_wrong, in_question)):
        wrong = tuple(f for f in _wrong(running, since_s, sorts) if f.name not in half_said)
        return Foresight(running, wrong, is_open=True)
    closed = running if is_over else check_turns(expected, said, ear)
    wrong = _wrong(closed, since_s, sorts)
    if not is_over:
        unfinished = _last_said(closed, drafts[-1])
        is_open = is_open or any(map(may_go_on, unfinished))
        wrong = tuple(f for f in wrong if f not in unfinished or stays_wrong(f))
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
    words = guess.words if ends_with_a_whole_word(guess, expected) else guess.words[:-1]
    firm = (*earlier, replace(guess, words=words, provisional=False))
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


def passes_on_a_rehearing(early: Result, differed: Mapping[str, float]) -> bool:
    """A value that one hearing found wrong is not passed on the word of another short one.

    It is, if it was said again later. `differed` has when each wrong saying ended.
    """
    said_again = {
        finding.name
        for finding in early.fields
        if finding.name in differed
        and any((each.start_s or 0.0) > differed[finding.name] for each in finding.attempts)
    }
    return early.verdict is Verdict.MATCHES and said_again != differed.keys()


def wrong_for_good(expected: Expected, settled: Result) -> frozenset[str]:
    """The values that finished turns show to differ, even one that was the last thing said."""
    sorts = {slot.name: slot.sort for slot in expected.slots}
    return frozenset(
        finding.name
        for finding in _wrong(settled, 0.0, sorts)
        if is_past_mending(finding, sorts[finding.name], after_long_pause=False)
    )


def _wrong(result: Result, since_s: float, sorts: dict[str, Sort]) -> tuple[Finding, ...]:
    return tuple(
        finding
        for finding in result.flagged
        if sorts.get(finding.name, Sort.WORD) is not Sort.WORD
        and is_worth_raising(finding)
        and (latest_attempt(finding).end_s or 0.0) > since_s
    )


def _is_older(finding: Finding, since_s: float) -> bool:
    """Its fault lies in finished turns. A field that is missing may lie in the drafts, misheard."""
    drafted = [each.status for each in finding.attempts if (each.end_s or 0.0) > since_s]
    if finding.read_back_status is Status.MISSING:
        return finding.read_back is not None and not drafted
    return all(status is Status.MATCH for status in drafted)


def is_near_end(running: Result) -> bool:
    """Whether the read-back has all but reached every field."""
    return sum(f.read_back_status is Status.MISSING for f in running.flagged) <= FIELDS_NEAR_END
