"""The O.K. time, and the name where the form has one, are compared when they are repeated."""

import pytest

from tests.check.calls import both_ways, check, edited, exchange, flagged

GIVEN = [
    "Repeated back O.K. at one four four two hours.",
    "Correct, time now fourteen forty-two.",
    "8305, that is correct, in effect at 14:42.",
]
REPEATS = [
    "Repeated back O.K. at {}.",
    "{}, thanks control.",
    "Roger, {}, 8305 out.",
    "O.K. time {}, on our way.",
    "I've put {} on the form.",
]


def closed(given, repeated, then=""):
    calls = both_ways(exchange(then=f"CONTROLLER: {given}\nCREW: {repeated}\n{then}"))
    return [flagged(check(call)) for call in calls]


@pytest.mark.parametrize("given", GIVEN)
@pytest.mark.parametrize("repeated", REPEATS)
def test_the_time_is_compared(given, repeated):
    assert closed(given, repeated.format("fourteen forty-two")) == [{}, {}]
    wrong = {"closing.time": "mismatch"}
    assert closed(given, repeated.format("one four five two")) == [wrong, wrong]


def test_the_repeat_leaves_the_exchange_accepted():
    assert check(exchange(then=f"CONTROLLER: {GIVEN[0]}\nCREW: 1442.")).outcome == "accepted"


def test_a_wrong_time_is_put_right():
    then = "CONTROLLER: Negative, 1442.\nCREW: Sorry, 1442.\nCONTROLLER: Correct."
    assert closed(GIVEN[0], "O.K. at 1424.", then) == [{}, {}]
    assert closed(GIVEN[0], "O.K. at 1424, correction, 1442.") == [{}, {}]


def test_the_advice_gives_the_time():
    [time] = check(exchange(then=f"CONTROLLER: {GIVEN[0]}\nCREW: 1452.")).flagged
    assert (time.expected, time.read_back) == ("14:42", "14:52")
    assert time.say_next == "Negative. O.K. time one four four two hours. Read back."


def test_another_time_in_talk_is_no_repeat():
    assert closed(GIVEN[0], "Thanks. We knock off around 1930 tonight.") == [{}, {}]


@pytest.mark.parametrize(
    ("name", "flags"), [("Ashby", {}), ("Crosby", {"closing.name": "mismatch"})]
)
def test_the_name_is_compared(name, flags):
    then = "CONTROLLER: Correct. Your name?\nCREW: Driver Ashby.\n"
    then += f"CONTROLLER: Repeated back O.K. by Driver {name} at 1442."
    assert flagged(check(exchange(then=then))) == flags


@pytest.mark.parametrize(("time", "flags"), [("four two", {}), ("four five", {"closing.time"})])
def test_initials_straight_after_the_time_do_not_hide_it(time, flags):
    found = closed("Read-back confirmed at 1442, J R S.", f"O.K. at one four {time}, J R S.")
    assert [set(each) for each in found] == [set(flags)] * 2


@pytest.mark.parametrize(("time", "flags"), [("1442", {}), ("1449", {"closing.time": "mismatch"})])
def test_a_time_given_alone_when_asked_for_is_compared(time, flags):
    then = f"CONTROLLER: 1442.\nCREW: {time}, got it."
    assert closed("Correct.", "What time do I put?", then) == [flags, flags]


@pytest.mark.parametrize(
    ("number", "flags"),
    [("eight three zero five", set()), ("one four three nine", {"time_issued"})],
)
def test_a_train_that_signs_off_with_a_misheard_out_gives_no_time(number, flags):
    assert set(flagged(check(exchange(then=f"CREW: Sorry, {number} hours.")))) == flags


def test_an_ok_time_after_a_wrong_read_back_is_no_new_time_of_issue():
    then = "CONTROLLER: Okay at one four three seven.\nCREW: Okay, at one four three seven."
    result = check(exchange(read_back=edited("zero five", "zero six"), then=then))
    assert flagged(result) == {"train": "mismatch"}
    assert not result.accepted
