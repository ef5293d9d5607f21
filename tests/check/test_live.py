"""A call that is still going on, or whose sound was damaged."""

from dataclasses import replace

import pytest

from readback import Speaker, Turn
from readback.check.difference import differing
from readback.check.exchange import check_turns
from readback.forms.authority import make_authority
from readback.forms.slots import expect
from readback.forms.territory import load_territory
from tests.check.calls import AUTHORITY, HEADING, READING, TEXT, edited, flagged

EXPECTED = expect(make_authority(AUTHORITY), load_territory())
DICTATION = Turn.typed(Speaker.CONTROLLER, READING)


def crew(text, **marks):
    return replace(Turn.typed(Speaker.CREW, text), **marks)


def underlined(result, field):
    lines = [line for line in result.underlines if (line.field, line.speaker) == (field, "crew")]
    return [(AUTHORITY[field][line.start : line.end], line.status) for line in lines]


def test_provisional_words_neither_match_nor_alarm():
    wrong = edited("six two", "six four", TEXT)
    for text in (TEXT, wrong):
        result = check_turns(EXPECTED, [DICTATION, crew(HEADING), crew(text, provisional=True)])
        assert (result.verdict, result.field("train").status) == ("unclear", "match")


def test_the_last_value_stays_open_while_the_crew_speaks():
    turns = [DICTATION, crew(READING)]
    assert flagged(check_turns(EXPECTED, turns, still_speaking=True)) == {"text.train": "unclear"}
    assert flagged(check_turns(EXPECTED, turns)) == {}


def test_damaged_sound_makes_its_fields_unclear():
    result = check_turns(EXPECTED, [DICTATION, crew(HEADING, fault="overflow"), crew(TEXT)])
    assert (result.field("train").status, result.field("text").status) == ("unclear", "match")


def test_sound_lost_between_words_could_have_held_a_condition():
    turns = [DICTATION, crew(READING), crew("", fault="the input went dead")]
    assert check_turns(EXPECTED, turns).verdict == "unclear"
    again = [Turn.typed(Speaker.CONTROLLER, "Say again the text."), crew(TEXT)]
    assert check_turns(EXPECTED, turns + again).verdict == "matches"


@pytest.mark.parametrize(("at", "verdict"), [(0, "matches"), (1, "unclear"), (2, "unclear")])
def test_a_gap_within_the_exchange_could_have_held_a_withdrawal(at, verdict):
    turns = [DICTATION, crew(f"I read back. {READING}")]
    turns.insert(at, Turn(None, (), fault="the file is damaged"))
    assert check_turns(EXPECTED, turns).verdict == verdict


def test_a_read_back_after_a_gap_is_no_changeover():
    turns = [Turn(None, (), fault="the file is damaged"), crew(f"I read back. {READING}")]
    assert check_turns(EXPECTED, turns).verdict == "unclear"


def test_underlining_goes_letter_for_letter():
    spelling = crew(HEADING.removesuffix("-O-N-A."), provisional=True)
    assert underlined(check_turns(EXPECTED, [DICTATION, spelling]), "at") == [("Maro", "unclear")]
    result = check_turns(EXPECTED, [DICTATION, crew(edited("zero five", "zero nine"))])
    assert underlined(result, "train") == [("830", "match"), ("5", "mismatch")]
    assert "".join(words for words, _ in underlined(result, "text")) == AUTHORITY["text"]


def test_the_line_of_doubt_reaches_the_symbol_that_differs():
    doubtful = crew(edited("zero five", "zero nine", HEADING), fault="overflow")
    result = check_turns(EXPECTED, [DICTATION, doubtful])
    assert underlined(result, "train") == [("8305", "unclear")]


@pytest.mark.parametrize(
    ("expected", "heard", "positions"),
    [
        ("8305", "8309", ({3}, {3})),
        ("8305", "8035", ({1, 2}, {1, 2})),
        ("8305", "835", ({2}, set())),
        ("NR74", "NR741", (set(), {4})),
        ("Kew", "Kew, spelt KEU", ({2}, {13})),
    ],
)
def test_the_differing_symbols(expected, heard, positions):
    assert differing(expected, heard) == positions


def test_a_wrong_train_is_no_other_caller_while_the_text_may_still_follow():
    form = {"form": "pta-verbal-authority", "purpose": "stopping-place", "train": "5254"}
    text = "SET BACK TO THE STOPPING PLACE AT DUNKELD"
    expected = expect(make_authority(form | {"to": "Dunkeld", "text": text}), load_territory())
    dictation = Turn.typed(Speaker.CONTROLLER, f"Train five two five four. {text}. Over.")
    turns = [dictation, crew("I read back. Train five two five nine. Set back to the")]
    assert check_turns(expected, turns, still_speaking=True).field("train").read_back == "5259"
