"""Decides a saying that spans a cut between turns. The cut may have spoilt a word."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from readback.call import Hearing, Question, Status
from readback.speech.readings.replay import Replay
from readback.speech.readings.stretch import Stretch

Hear = Callable[[Replay, Question, Sequence[Stretch]], Hearing]


def hear_across_cuts(
    hear: Hear, replay: Replay, question: Question, stretches: Sequence[Stretch]
) -> Hearing:
    """Where its pieces leave doubt, the whole decides. A mismatch needs both to agree."""
    in_pieces = hear(replay, question, stretches)
    if len(stretches) == 1 or in_pieces.may_be_right:
        return in_pieces
    whole = hear(replay, question, [replay.by_itself(stretches)])
    if in_pieces.status is Status.MISMATCH:
        return in_pieces if whole == in_pieces else replace(in_pieces, status=Status.UNCLEAR)
    return replace(whole, status=Status.UNCLEAR) if whole.status is Status.MISMATCH else whole
