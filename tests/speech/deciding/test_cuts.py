from types import SimpleNamespace

import pytest

from readback.call import Hearing, Question, Sound, Status
from readback.speech.deciding.cuts import hear_across_cuts

RIGHT, IN_DOUBT = Hearing(Status.MATCH, "571"), Hearing(Status.UNCLEAR, "871")
WRONG, OTHERWISE_WRONG = Hearing(Status.MISMATCH, "871"), Hearing(Status.MISMATCH, "971")


def decided(pieces, in_pieces, whole):
    def hear(replay, question, stretches):
        return whole if stretches == ["whole"] else in_pieces

    replay = SimpleNamespace(by_itself=lambda stretches: "whole")
    return hear_across_cuts(hear, replay, Question((), Sound.DIGITS, "571", "871"), pieces)


@pytest.mark.parametrize(
    ("in_pieces", "whole", "status"),
    [
        (IN_DOUBT, RIGHT, Status.MATCH),
        (IN_DOUBT, IN_DOUBT, Status.UNCLEAR),
        (IN_DOUBT, WRONG, Status.UNCLEAR),
        (WRONG, RIGHT, Status.UNCLEAR),
        (WRONG, OTHERWISE_WRONG, Status.UNCLEAR),
        (WRONG, WRONG, Status.MISMATCH),
    ],
)
def test_the_whole_settles_doubt_but_two_hearings_that_disagree_settle_nothing(
    in_pieces, whole, status
):
    assert decided(["eight", "seven one"], in_pieces, whole).status is status


def test_a_saying_that_no_cut_parts_has_no_second_chance():
    assert decided(["eight seven one"], IN_DOUBT, RIGHT) == IN_DOUBT
