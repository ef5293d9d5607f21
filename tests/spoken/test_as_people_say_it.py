"""Whole calls in which a value is said in one of the ways that people really say it."""

import re

import pytest

from readback.check.exchange import check_turns
from readback.check.transcript import parse_transcript
from readback.forms.authority import make_authority
from readback.forms.script import say_all
from readback.forms.slots import expect
from readback.forms.territory import Place, Territory
from tests.check.calls import AUTHORITY, HEADING, edited, exchange

PLACES = "Maroona, Glenthompson, Mount Barker Junction, Nth Shore, Pt Pirie, Point Cook, St Albans"
TEXT = (
    "PROCEED FROM MAROONA TO GLENTHOMPSON ON THE UP MAIN. DO NOT EXCEED 15 KM/H FROM 254.3 KM."
    " LENGTH 740 M. REPORT BY 0905 HOURS. YOU HOLD MASTER KEY 52"
)
READING = (
    f"{HEADING} Proceed from Maroona to Glenthompson on the up main."
    " Do not exceed one five kilometres per hour from two five four point three kilometres."
    " Length seven four zero metres. Report by zero nine zero five hours."
    " You hold master key five two."
)


def expected_for(**changes):
    territory = Territory(map(Place, PLACES.split(", ")))
    return expect(make_authority(AUTHORITY | {"text": TEXT} | changes), territory)


def verdicts(dictation, read_back, **changes):
    """With its punctuation, and with none."""
    call, expected = exchange(dictation, read_back), expected_for(**changes)
    calls = (call, re.sub(r"[,.](?=\s)", "", call))
    return {check_turns(expected, parse_transcript(each)).verdict for each in calls}


SPEED, LENGTH = "one five kilometres per hour", "seven four zero metres"
DATE, POST = "fourteenth of March twenty twenty-six", "two five four point three kilometres"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (SPEED, "one five, fifteen, kilometres per hour"),
        (SPEED, "fifteen, that's one five, kilometres an hour"),
        (SPEED, "fifteen kilometres per hour, one five kilometres per hour"),
        (SPEED, "15, one five, km/h"),
        (SPEED, "fifteen, figures one five, K P H"),
        (SPEED, "fifteen k's an hour"),
        (LENGTH, "seven four zero metres, seven hundred and forty metres"),
        (LENGTH, "seven hundred and forty, seven four zero, metres"),
        (LENGTH, "seven forty, that is seven four oh metres"),
        (LENGTH, "740 m"),
        (LENGTH, "740m"),
        (POST, "two fifty-four point three, two five four decimal three zero zero kilometres"),
        (POST, "kilometre post two five four point three"),
        ("key five two", "key fifty-two, five two"),
        ("key five two", "key five two, five two"),
        ("key five two", "key five two, eight three zero five"),
        ("zero nine zero five hours", "nine oh five, zero nine zero five hours"),
        ("number four two", "number forty-two, four two"),
        ("one four three five hours", "two thirty-five pm, that's fourteen thirty-five hours"),
        ("eight three zero five", "eighty-three oh five, eight three zero five"),
        ("N R seven four", "N R seventy-four, November Romeo seven four"),
        ("N R seven four", "N R seventy-four, seven four"),
        ("eight three zero five, locomotive", "eight three zero five,"),
        ("M-A-R-O-O-N-A", "M-A-R-O-O-N-A, Mike Alpha Romeo Oscar Oscar November Alpha"),
        ("up main", "up, U-P, main"),
        ("up main", "up, I spell, Uniform Papa, main, M-A-I-N"),
        ("up main", "up main, U-P"),
        ("Do not", "Do not, N-O-T,"),
        ("main.", "main, full stop, new sentence."),
        ("kilometres.", "kilometres period"),
        ("per hour", "per hour, comma,"),
        ("one four three five hours", "one four colon three five"),
        (DATE, "Saturday the fourteenth of March twenty twenty-six"),
        (DATE, "Saturday, March fourteen"),
        (DATE, "March one four, two zero two six"),
        (DATE, "03/14/2026"),
        (DATE, "Saturday 14/3/26"),
        (DATE, "zero three one four two zero two six"),
        (DATE, f"{DATE}, that's one four zero three two six"),
        (f"date {DATE}", "March the fourteenth, twenty twenty-six"),
        (f"date {DATE}", "one four March twenty twenty-six"),
        (f"date {DATE}", "fourteen stroke three stroke twenty twenty-six"),
    ],
)
def test_another_way_to_say_it_matches(old, new):
    assert verdicts(READING, edited(old, new, READING)) == {"matches"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (SPEED, "one five, fifty, kilometres per hour"),
        (SPEED, "fifty, that's one five, kilometres per hour"),
        (SPEED, "fifteen, that's five zero, kilometres per hour"),
        (SPEED, "fifteen kilometres per hour, fifty kilometres per hour"),
        (SPEED, "fifteen kilometres per hour, one five miles per hour"),
        (SPEED, "fifty, five zero, kilometres per hour"),
        (SPEED, "one five M P H"),
        (SPEED, "15mph"),
        (LENGTH, "seven four zero metres, four hundred and seventy metres"),
        (LENGTH, "seven four zero metres, seven hundred and forty feet"),
        *((LENGTH, f"seven four zero {unit}") for unit in ("feet", "yards", "chains", "miles")),
        (POST, "milepost two five four point three"),
        (POST, "two five four point three, two five four point eight kilometres"),
        ("key five two", "key fifty-two, two five"),
        ("key five two", "key five two, four two"),
        ("number four two", "number forty-two, that's four three"),
        ("number four two", "number four two, five two"),
        ("eight three zero five", "eight three zero five, eight three zero nine"),
        ("eight three zero five", "one eight three zero five"),
        ("eight three zero five", "eight three zero five one"),
        ("N R seven four", "N R seven four, November Romeo four seven"),
        ("N R seven four", "N R seven four, seven five"),
        ("up main", "up, D-O-W-N, main"),
        ("up main", "down, U-P, main"),
        ("up main", "up, U-B, main"),
        ("main.", "main and come to a full stop."),
        (DATE, "Friday the fourteenth of March twenty twenty-six"),
        (DATE, "Sunday, March fourteen"),
        (DATE, "Monday 14/3/26"),
        (DATE, f"{DATE}, that's one five zero three two six"),
    ],
)
def test_a_saying_that_differs_never_matches(old, new):
    assert "matches" not in verdicts(READING, edited(old, new, READING))


def test_a_date_that_fits_either_order_is_day_first():
    right, wrong = (edited(DATE, said, READING) for said in ("04/03/2026", "03/04/2026"))
    assert verdicts(right, right, date="2026-03-04") == {"matches"}
    assert "matches" not in verdicts(right, wrong, date="2026-03-04")


def test_a_number_that_only_looks_repeated_stays_whole():
    said = edited("eight three zero five", "fifteen fifteen", READING)
    assert verdicts(said, said, train="1515") == {"matches"}
    assert "matches" not in verdicts(said, edited("fifteen fifteen", "fifteen", said), train="1515")


@pytest.mark.parametrize(
    ("written", "right", "wrong"),
    [
        ("MT BARKER JCT", "Mount Barker Junction", "Mount Barker"),
        ("MT. BARKER JN. AND STOP", "Mt Barker Junction and stop", "Mount Barker Junction"),
        ("NORTH SHORE", "North Shore", "South Shore"),
        ("N. SHORE", "North Shore", "Shore"),
        ("PT PIRIE", "Port Pirie", "Point Cook"),
        ("PT COOK", "Point Cook", "Port Cook"),
        ("ST ALBANS", "Saint Albans", "Mount Albans"),
        ("PT WAKEFIELD", "Port Wakefield", "Wakefield"),
        ("THE STH END OF NO. 2 RD", "the south end of number two road", "the north end of 2 road"),
        ("SIG. 12 ON THE DN MAIN", "signal one two on the down main", "signal 12 on the up main"),
        ("THE LX AT 254 KM", "the level crossing at 254 kilometres", "the crossing at 254 km"),
        ("THE LEVEL X-ING", "the level crossing", "the crossing loop"),
        ("50 M FROM THE SDG", "fifty metres from the siding", "fifty yards from the siding"),
    ],
)
def test_what_is_written_short_is_said_in_full(written, right, wrong):
    text = f"PROCEED TO {written}"
    heading = f"{HEADING} To Glenthompson."
    dictation = say_all(expected_for(text=text))
    assert verdicts(dictation, f"{heading} Proceed to {right}.", text=text) == {"matches"}
    assert "matches" not in verdicts(dictation, f"{heading} Proceed to {wrong}.", text=text)


@pytest.mark.parametrize(("last", "is_right"), [("eight", True), ("nine", False)])
def test_a_pause_does_not_cut_a_long_value_in_two(last, is_right):
    right = READING.replace(POST, "one five six three point eight kilometres")
    paused = READING.replace(POST, f"one five six. Three point {last} kilometres")
    found = verdicts(right, paused, text=TEXT.replace("254.3", "1563.8"))
    assert {verdict == "matches" for verdict in found} == {is_right}
