"""Mono: who spoke is inferred, and doubt about it never gives a match."""

from dataclasses import replace

import pytest

from readback import Checker, Turn
from tests.check.calls import AUTHORITY, HEADING, READING, TEXT, edited

LOW, HIGH = 110, 200


def mono(*pieces):
    turns = []
    for piece in pieces:
        text, pitch_hz = piece if isinstance(piece, tuple) else (piece, None)
        turns.append(replace(Turn.typed(None, text), pitch_hz=pitch_hz))
    return Checker().check(AUTHORITY, turns)


@pytest.mark.parametrize(
    "pieces",
    [
        [HEADING, f"{TEXT} Over.", "I read back.", HEADING, TEXT],
        [f"{READING} Over. I read back, {READING}"],
        [READING, f"Control, this is 8305. {READING}"],
        [(HEADING, LOW), (TEXT, LOW), (HEADING, HIGH), (TEXT, HIGH)],
        [f"{READING} Read back.", READING, "Correct."],
        [f"I read back {READING}"],
        [
            READING,
            "I read back " + edited("zero five", "zero nine"),
            "Negative, train 8305. Over.",
            "Train 8305.",
            "Correct.",
        ],
    ],
)
def test_roles_are_inferred(pieces):
    assert mono(*pieces).verdict == "matches"


def test_a_wrong_read_back_is_laid_at_the_right_door():
    train = mono(READING, "I read back " + edited("zero five", "zero nine")).field("train")
    assert (train.dictated, train.read_back) == ("8305", "8309")


@pytest.mark.parametrize(
    "pieces",
    [
        [READING],
        [f"{READING} Read back, over."],
        [f"{READING} Over.", f"I say again. {READING}"],
        [f"{READING} Over.", "Roger, over.", "Correct."],
        [
            READING,
            "I read back " + edited("zero five", "zero nine"),
            "Negative, train 8305. Over.",
            "Train 8305.",
        ],
    ],
)
def test_one_voice_is_no_read_back(pieces):
    assert mono(*pieces).verdict != "matches"


def test_doubt_is_reported():
    result = mono((f"{READING} Over.", LOW), (READING, LOW))
    assert result.verdict == "unclear"
    assert "not clear who read back" in result.notes[0]
