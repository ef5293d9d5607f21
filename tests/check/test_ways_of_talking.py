"""The many ways in which one authority is passed, and the near ones that are another."""

import pytest

from readback import Checker
from readback.check.transcript import parse_transcript
from readback.forms.territory import Place, Territory
from tests.check.calls import HEADING, READING, both_ways, check, edited, exchange, flagged

ADDRESS = "to rail traffic crew of train eight three zero five,"
SPOKEN = {
    "form": "brookfield-half-pilot-key",
    "purpose": "set-back",
    "train": "6120",
    "to": "Keith",
    "kilometre": "88.4",
}
MOVE = "set back from eight eight point four kilometres to Keith at restricted speed."
KEY = "You hold the half pilot key from Keith."


def passes(call, authority=SPOKEN):
    checker = Checker(territory=Territory([Place("Keith"), Place("Stirling")]))
    return checker.check(authority, parse_transcript(call)).verdict == "matches"


def spoken(read_back, dictation=f"Train 6120, {MOVE} {KEY}"):
    return f"CONTROLLER: {dictation}\nCREW: {read_back}"


@pytest.mark.parametrize(
    "said",
    [
        edited("four two,", "four two for eight three zero five,", edited(ADDRESS, "")),
        f"Driver of train eight three zero five, this is your {edited(ADDRESS, '')}",
        f"Ballarat Control to the crew of train eight three zero five. {edited(ADDRESS, '')}",
        edited("train authority number", "T A"),
        edited("locomotive N R", "motive power N R"),
        edited(ADDRESS, "for the driver working train eight three zero five,"),
        edited("four two, date fourteenth of March", "four two of March fourteenth,"),
        edited("March twenty", "March in the year twenty"),
    ],
)
def test_a_heading_in_other_words(said):
    assert [flagged(check(call)) for call in both_ways(exchange(said, said))] == [{}, {}]


def test_a_light_engine_goes_by_its_locomotive():
    said = edited(ADDRESS, "").replace("N R seven four", "B L 363")
    said = f"For train B L 363, {said}"
    call = exchange(f"B L 363, this is control. {said}", said)
    for each in both_ways(call):
        assert flagged(check(each, train="BL363", locomotive="BL363")) == {}


def test_a_condition_said_first_does_not_take_the_heading_for_its_text():
    text = "After arrival of train 9762, proceed from Maroona to Glenthompson."
    said = f"{HEADING.replace('at Maroona', 'location Maroona')} {text}"
    assert flagged(check(exchange(said, said))) == {}


def test_half_a_read_back_does_not_fill_the_text_from_the_heading():
    half = f"{HEADING.replace('locomotive', '')} Proceed from Maroona"
    result = check(exchange(read_back=half))
    assert (result.field("locomotive").status, result.field("text.train").status) == (
        "match",
        "missing",
    )


def test_a_day_or_a_listed_word_is_not_taken_for_a_place_like_it():
    form = {"form": "artc-train-authority", "purpose": "proceed", "number": 3, "train": "6120"}
    form |= {"date": "2026-05-28", "time_issued": "09:10", "locomotive": "G512"}
    said = (
        "Train Authority 3, dated twenty-eighth of May 2026, issued 0910, train 6120, loco G512,"
        " sitting at Keith. Proceed from Keith to Stirling."
    )
    assert passes(spoken(said, said), form | {"at": "Keith", "to": "Stirling"})


@pytest.mark.parametrize(
    "read_back",
    [
        f"Morning, Control. Train 6120, {MOVE} {KEY}",
        f"Control, this is train 6120. {MOVE} {KEY}",
        f"Train 6120, {MOVE} I have the half pilot key from Keith.",
        f"Train 6120. At restricted speed, set back to Keith from 88.4 km. {KEY}",
        f"Train 6120, {MOVE} {KEY[:-1]}, Driver Okafor, over.",
        f"Train 6120, {MOVE} {KEY} There's no more.",
    ],
)
def test_a_spoken_authority_in_other_words(read_back):
    assert passes(spoken(read_back))


@pytest.mark.parametrize(
    "said",
    [
        f"Train 6120, stand by to {MOVE} {KEY}",
        f"Train 6120, no need to {MOVE} {KEY}",
        f"Train 6120, you were to {MOVE} {KEY}",
        f"Train 6120. {KEY} Now {MOVE[:-1]} for a bit.",
        f"Train 6120, {MOVE} And back again. {KEY}",
        f"Train 6120, {MOVE} We'll have the half pilot key from Keith.",
    ],
)
def test_listed_talk_is_not_harmless_where_it_governs_the_text(said):
    assert not passes(spoken(said, said))


@pytest.mark.parametrize("lead", ["Do not", "Waiting to", "Stopped, to"])
def test_a_word_that_suits_the_heading_does_not_suit_the_text(lead):
    for call in both_ways(exchange(read_back=edited("Proceed", f"{lead} proceed"))):
        assert "text.added" in flagged(check(call))


def test_an_order_is_not_a_report_nor_a_ban_a_choice():
    assert flagged(check(exchange(read_back=edited("Proceed", "Proceeded"))))
    said = f"{HEADING} Proceed to Glenthompson. Do not enter the loop."
    call = exchange(said, said.replace("Do not", "We don't have to"))
    assert flagged(check(call, text="PROCEED TO GLENTHOMPSON. DO NOT ENTER THE LOOP"))


@pytest.mark.parametrize(
    "then",
    [
        "CONTROLLER: Nearly correct.",
        "CONTROLLER: Correct, 7712.",
        "CONTROLLER: Correct.\nCREW: 7712, thanks, out.",
        "CONTROLLER: Correct.\nCREW: Thanks Control, this is 7712, out.",
        "CONTROLLER: Correct.\nCREW: Actually, this is 7712.",
        "CONTROLLER: Correct.\nCREW: We're 7712, by the way.",
        "CONTROLLER: Who am I talking to?\nCREW: This is 7712.",
        "CONTROLLER: Correct.\nCREW: Right, that's after departure.",
        "CONTROLLER: Correct.\nCREW: Can we run on to Dunkeld?\nCONTROLLER: Yeah, go on then.",
        "CONTROLLER: Repeated back OK at 14:41.\nCREW: I'll write 16:20 on it.",
        "CONTROLLER: Repeated back OK at 14:41.\nCREW: Fifty-one, thanks.",
        "CONTROLLER: In effect from 14:41.\nCREW: In effect from 14:31.",
        "CONTROLLER: Correct at 14:41, Controller Ames.\nCREW: 14:41, Controller Amos.",
    ],
)
def test_talk_that_unsettles_a_right_read_back(then):
    assert check(exchange(then=then)).verdict != "matches"


@pytest.mark.parametrize(
    "then",
    [
        "CONTROLLER: Correct. 7712, stand by.",
        "CONTROLLER: Correct. How many tonnes today?\nCREW: 1200, thanks.",
        "CONTROLLER: Correct.\nCREW: Please cancel our taxi.\nCONTROLLER: Yep, cancelled.",
        "CONTROLLER: Correct.\nCREW: Thanks. We're 740 long today.",
        "CONTROLLER: Correct at 14:41, Driver Hill, Controller Ames.\nCREW: 14:41, Driver Hill.",
    ],
)
def test_talk_that_leaves_it_be(then):
    assert flagged(check(exchange(then=then))) == {}


@pytest.mark.parametrize(
    ("call", "matches"),
    [
        (f"CREW: {READING}\nCONTROLLER: That agrees with the graph.", True),
        (f"CREW: {READING}\nCONTROLLER: Let me mull it over.", False),
        (f"CREW: Can we have this? {READING}\nCONTROLLER: Stand by.", False),
    ],
)
def test_a_proposal_is_no_changeover(call, matches):
    assert (check(call).verdict == "matches") is matches


def test_a_dictation_may_be_taken_back_and_started_again_in_one_breath():
    again = f"Train Authority number four one. Cancel that, I'll start again. {READING}"
    assert flagged(check(exchange(again))) == {}


def test_a_read_back_may_open_as_a_quotation():
    assert flagged(check(f"CONTROLLER: {READING}\nCREW: You gave me {READING}")) == {}


@pytest.mark.parametrize(
    ("named", "matches"), [("Ruth Adler", True), ("Adler", True), ("Ruth Abel", False)]
)
def test_a_name_given_with_the_read_back_is_compared_in_the_ok(named, matches):
    then = f"CONTROLLER: Repeated back OK at 14:41 by Driver {named}."
    result = check(exchange(read_back=f"{READING} Driver Ruth Adler.", then=then))
    assert set(flagged(result)) == (set() if matches else {"closing.name"})


def test_a_number_is_no_part_of_the_written_date_beside_it():
    said = edited("four two, date fourteenth of March twenty twenty-six", "7, 14/03/2026")
    for call in both_ways(exchange(said, said)):
        assert flagged(check(call, number="7")) == {}


@pytest.mark.parametrize(
    ("remark", "matches"), [("We'll sit on about sixty.", False), ("I turn sixty on Friday.", True)]
)
def test_a_bare_number_may_be_another_speed(remark, matches):
    assert (
        passes(spoken(f"Train 6120, {MOVE} {KEY}\nCONTROLLER: Correct.\nCREW: {remark}")) is matches
    )


@pytest.mark.parametrize(
    ("then", "matches"),
    [
        ("CREW: The key turns out to be in someone's locker.", False),
        ("CREW: We've got the key, thanks.", True),
        ("CREW: Ta, 7712 setting back.", False),
        ("CREW: Ta, 6120 setting back.", True),
        ("CREW: Control, 7712, what's the time?\nCONTROLLER: 7712, it's 10:05.", True),
    ],
)
def test_afterthoughts_on_a_spoken_authority(then, matches):
    call = spoken(f"Train 6120, {MOVE} {KEY}\nCONTROLLER: Correct, 6120.\n{then}")
    assert passes(call) is matches


@pytest.mark.parametrize(
    "text",
    [
        "Proceed, after arrival of train 9762, from Maroona to Glenthompson.",
        "After, after arrival of train 9762, proceed from Maroona to Glenthompson.",
    ],
)
def test_a_condition_in_another_place(text):
    assert flagged(check(exchange(read_back=f"{HEADING} {text}"))) == {}


def test_a_stutter_on_the_first_word_of_a_phrase():
    assert passes(spoken(f"Train 6120, set, {MOVE} {KEY}"))


def test_noughts_after_a_locomotives_letters_are_no_spelling():
    said = edited("N R seven four", "C L F double oh two")
    assert flagged(check(exchange(said, said), locomotive="CLF002")) == {}


def test_an_ok_time_is_put_right_after_not_quite():
    then = (
        "CONTROLLER: Correct at 1441.\nCREW: 1451.\nCONTROLLER: Not quite, it's 1441.\nCREW: 1441."
    )
    assert flagged(check(exchange(then=then))) == {}


def test_a_caller_whose_number_looks_like_a_time_is_a_caller():
    then = "CONTROLLER: Correct.\nCREW: Control, 1830, any news?\nCONTROLLER: 1830, stay there."
    assert flagged(check(exchange(then=then))) == {}


PLATFORM = {
    "form": "artc-spoken-authority",
    "purpose": "complete-overrun",
    "train": "6120",
    "to": "Keith",
    "platform": "1",
}
SET_BACK = "Train 6120, set back to platform one at Keith."


@pytest.mark.parametrize(
    ("answer", "is_right"),
    [
        ("Correct, number one platform, thanks.", True),
        ("Correct, number two platform, thanks.", False),
        ("Correct. The signal is off for platform three.", False),
        ("Correct. There are two, platform staff say.", True),
    ],
)
def test_a_remark_that_gives_the_forms_platform_another_number(answer, is_right):
    assert passes(f"{spoken(SET_BACK, SET_BACK)}\nCONTROLLER: {answer}", PLATFORM) == is_right


@pytest.mark.parametrize(
    ("answer", "is_right"),
    [("No, not two. Platform one.", True), ("No, not one. Platform two.", False)],
)
def test_a_value_is_denied_before_the_right_one_is_named(answer, is_right):
    call = f"{spoken(SET_BACK.replace('one', 'two'), SET_BACK)}\nCONTROLLER: {answer}"
    assert passes(f"{call}\nCREW: {SET_BACK}\nCONTROLLER: Correct.", PLATFORM) == is_right


@pytest.mark.parametrize(("time", "is_right"), [("three two", True), ("three", False)])
def test_the_last_two_of_a_time_is_no_preposition(time, is_right):
    said = edited("three five hours, to rail traffic", time if is_right else f"{time} to")
    for call in both_ways(exchange(said, said)):
        assert (flagged(check(call, time_issued="14:32")) == {}) == is_right


def test_a_time_and_initials_straight_after_correct():
    assert flagged(check(exchange(then="CONTROLLER: Correct, one four four one, R T."))) == {}


@pytest.mark.parametrize(
    ("answer", "is_right"),
    [
        ("Negative, six two, not two six. After arrival of train nine seven six two.", True),
        ("Negative, six three, not two six. After arrival of train nine seven six two.", False),
        ("Negative, locomotive six two, not two six. After arrival of train 9762.", False),
    ],
)
def test_the_wrong_part_of_a_number_is_pointed_out(answer, is_right):
    then = f"CONTROLLER: {answer}\nCREW: {READING}\nCONTROLLER: Correct."
    result = check(exchange(read_back=edited("six two", "two six"), then=then))
    assert (result.verdict == "matches") == is_right


@pytest.mark.parametrize(("way", "is_right"), [("wrong", True), ("right", False)])
def test_a_correction_that_goes_back_a_few_words_keeps_the_verb(way, is_right):
    form = PLATFORM | {"purpose": "in-yard-wrong-direction", "signal": "4"}
    del form["platform"]
    said = "Train 6120, propel in the {} direction within yard limits at Keith to signal four."
    call = spoken(said.format(f"right, correction, in the {way}"), said.format("wrong"))
    assert passes(call, form) == is_right


@pytest.mark.parametrize(
    ("clause", "is_right"),
    [
        ("give or take half an hour", False),
        ("but one unit is not going to lift that lot, you'll have to find somebody else", False),
        ("thanks for your help today", True),
        ("sorry about the noise in here", True),
    ],
)
def test_a_clause_on_the_end_of_a_read_back_is_chat_only_if_it_plainly_is(clause, is_right):
    assert passes(spoken(f"Train 6120, {MOVE} {KEY[:-1]}, {clause}.")) == is_right
