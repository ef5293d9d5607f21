"""What the crew says before the dictation."""

import pytest

from tests.check.calls import TEXT, both_ways, check, exchange, flagged

OFFER = "CONTROLLER: 8305, I have an authority for you.\n"
REFUSAL = "CREW: I'm refusing it, put that in your log.\n"
PASSED = exchange(then="CONTROLLER: Correct.")


@pytest.mark.parametrize(
    "opening",
    [
        OFFER + REFUSAL,
        OFFER + "CREW: I won't bother writing it down, I'll remember it.\nCONTROLLER: Right.\n",
        OFFER + "CREW: I'm not qualified for this road, so I can't accept it.\n",
        "CREW: Control, 8305, I'm out of hours, so I won't be taking any authority.\n",
        OFFER + REFUSAL + "CONTROLLER: Why is that?\nCREW: We don't have any brakes.\n",
    ],
)
def test_a_refusal_outlasts_a_right_read_back(opening):
    for call in both_ways(opening + PASSED):
        assert flagged(check(call)) == {"text.added": "unclear"}


@pytest.mark.parametrize(
    "opening",
    [
        OFFER + "CREW: I can't find the book.\nCONTROLLER: Try the door.\nCREW: Got it.\n",
        OFFER + "CREW: I don't like it, but I can't argue. Go ahead.\n",
        OFFER + "CREW: I'm not happy about the wait. Ready to copy.\n",
        "CREW: We can't go any further without an authority.\n",
        "CONTROLLER: 8305, will you work tomorrow?\nCREW: No way, I'm not doing it.\n",
    ],
)
def test_one_that_is_settled_or_on_another_matter_is_chat(opening):
    for call in both_ways(opening + PASSED):
        assert flagged(check(call)) == {}


def test_reading_the_text_again_takes_a_refusal_back():
    again = f"CONTROLLER: Read back the text.\nCREW: {TEXT}\nCONTROLLER: Correct."
    assert flagged(check(OFFER + REFUSAL + exchange(then=again))) == {}
