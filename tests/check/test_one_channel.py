"""Mono: who spoke is inferred, and doubt about it never gives a match."""

from dataclasses import replace

import pytest

from readback import Checker, Turn
from tests.check.calls import AUTHORITY, HEADING, READING, TEXT, edited

LOW, HIGH = 110, 200


def mono(*pieces, authority=AUTHORITY):
    turns = []
    for piece in pieces:
        text, pitch_hz = piece if isinstance(piece, tuple) else (piece, None)
        turns.append(replace(Turn.typed(None, text), pitch_hz=pitch_hz))
    return Checker().check(authority, turns)


@pytest.mark.parametrize(
    "pieces",
    [
        [HEADING, f"{TEXT} Over.", "I read back.", HEADING, TEXT],
        [f"{READING} Over. I read back, {READING}"],
        [READING, f"Control, this is 8305. {READING}"],
        [(HEADING, LOW), (TEXT, LOW), (HEADING, HIGH), (TEXT, HIGH)],
        [f"{READING} Read back.", READING, "Correct."],
        [f"I read back {READING}"],
        [f"{READING} Over.", "Read back.", HEADING, TEXT],
        ["Read back.", HEADING, TEXT],
        [f"{READING} Over.", edited("four two", "two two, correction, four two"), "Correct."],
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


@pytest.mark.parametrize("opening", ["Ready to read back?", "I will dictate and you read back."])
def test_talk_of_a_read_back_does_not_turn_the_dictation_into_one(opening):
    assert mono(opening, HEADING, TEXT).verdict != "matches"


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


@pytest.mark.parametrize(
    "pieces",
    [
        [("I read back.", 314), (HEADING, LOW), (TEXT, LOW)],
        [(f"I read back, {HEADING}", LOW), (TEXT, HIGH)],
        [(HEADING, LOW), (TEXT, HIGH), (f"I read back, {HEADING}", 280), (TEXT, 150)],
        [(HEADING, LOW), (TEXT, LOW), (f"I read back, {HEADING}", HIGH), (TEXT, LOW)],
    ],
)
def test_a_stray_pitch_does_not_split_one_voice(pieces):
    assert mono(*pieces).verdict == "matches"


def test_an_echo_piece_by_piece_is_told_by_its_pitch():
    assert mono((HEADING, LOW), (HEADING, HIGH), (TEXT, LOW), (TEXT, HIGH)).verdict == "matches"


@pytest.mark.parametrize("pitches_hz", [(LOW, HIGH), (HIGH, LOW)])
def test_a_dictation_with_a_stray_pitch_is_no_read_back(pitches_hz):
    assert mono(*zip((HEADING, TEXT), pitches_hz, strict=True)).verdict != "matches"


def test_another_authority_named_in_the_text_starts_no_new_reading():
    other = "Train authority number six one is cancelled."
    authority = AUTHORITY | {"text": f"{AUTHORITY['text']}. TRAIN AUTHORITY NUMBER 61 IS CANCELLED"}
    turns = [Turn.typed(None, text) for text in (f"I read back, {READING}", other)]
    assert Checker().check(authority, turns).verdict == "matches"


def test_an_opening_retraction_is_the_dictators():
    pieces = [f"{READING} Over.", f"I read back, {READING} Over.", "Correct. Over.", "Cancel that."]
    assert mono(*pieces).outcome == "withdrawn"


VERBAL = {
    "form": "brookfield-verbal-authority",
    "purpose": "signal-at-proceed",
    "train": "8305",
    "to": "Maroona",
    "signal": "C84",
}
SAID = (
    "To the crew of train eight three zero five. Set back to Maroona, M-A-R-O-O-N-A,"
    " and observe signal C eight four. Over."
)
ASKED = "Train 8305, can we set back to Maroona and observe signal C84? Over."


@pytest.mark.parametrize(
    ("pieces", "verdict"),
    [
        ([SAID, SAID, "That's correct."], "matches"),
        ([(SAID, LOW), (SAID, HIGH)], "matches"),
        ([(SAID, LOW), (SAID, LOW)], "unclear"),
        ([SAID, SAID.replace("four", "five"), "Correct."], "mismatch"),
        ([(ASKED, HIGH), (SAID, LOW)], "mismatch"),
        ([SAID, "Correct."], "mismatch"),
    ],
)
def test_a_form_with_no_heading_is_read_back_without_saying_so(pieces, verdict):
    assert mono(*pieces, authority=VERBAL).verdict == verdict
