"""Which sound the recogniser should hear next. It cannot be interrupted, so the order matters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from readback.audio.turns.cutter import Utterance
from readback.dialogue.transmission import ends_with_over
from readback.live.call.stretches import Draft

STRETCH_AFTER_S = 0.8
"""How much new speech is worth a hearing, until the read-back nears its end."""
GUESS_AFTER_S = 0.4
"""Speech that runs on this long is guessed at. That can raise a flag, and decides nothing."""
LIKELY_ENDED_S = 0.45
"""Few pauses within a transmission are this long. After "over", any pause is likely its end."""
MAX_PUT_OFF_S = 2.5
MAX_PUT_OFF_NEAR_END_S = 7.0


@dataclass(frozen=True)
class Job:
    draft: Draft
    end_s: float
    is_whole: bool = False
    """The utterance as the turn cutter gives it, and not a stretch."""
    is_guess: bool = False


def next_job(
    drafts: Sequence[Draft],
    waiting: int,
    *,
    is_heard_whole: Callable[[Utterance], bool],
    is_near_end: bool,
    wants_stretches: bool,
) -> Job | None:
    """The first `waiting` drafts have ended. If their stretches are heard, they can be put off."""
    if not drafts:
        return None
    first = drafts[0]
    whole = Job(first, first.speech.end_s, is_whole=True)
    if not wants_stretches:
        is_paused = first.speech.paused_s >= LIKELY_ENDED_S / 2
        return whole if is_paused and not is_heard_whole(first.speech) else None
    if not all(draft.is_heard for draft in drafts[:waiting]):
        return whole
    if waiting == len(drafts):
        return whole
    current = drafts[waiting]
    if waiting and (
        current.speech.speaker is not first.speech.speaker
        or current.speech.end_s - first.speech.end_s
        > (MAX_PUT_OFF_NEAR_END_S if is_near_end else MAX_PUT_OFF_S)
    ):
        return whole
    if stretch := _stretch_due(current, is_near_end):
        is_all_of_it = current.speech.paused_s and current.next_start_s == current.speech.start_s
        return whole if is_all_of_it and not waiting else stretch
    paused_s = current.speech.paused_s
    has_ended = paused_s >= LIKELY_ENDED_S or (paused_s > 0 and ends_with_over(current.turn))
    if waiting:
        return whole if has_ended or not is_near_end else None
    if has_ended and not is_heard_whole(current.speech):
        return whole
    return next(filter(None, (_stretch_due(each, False) for each in drafts[1:])), None)


def _stretch_due(draft: Draft, is_near_end: bool) -> Job | None:
    if draft.is_heard or not len(draft.speech.samples):
        return None
    end_s = draft.last_pause_s()
    may_have_ended = bool(draft.speech.paused_s) or (is_near_end and draft.is_pausing)
    if end_s is not None and (may_have_ended or end_s - draft.firm_to_s >= STRETCH_AFTER_S):
        return Job(draft, end_s)
    if draft.speech.end_s - draft.heard_to_s >= GUESS_AFTER_S:
        return Job(draft, draft.speech.end_s, is_guess=True)
    return None
