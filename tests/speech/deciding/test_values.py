from math import log

import numpy as np
import pytest

from readback.call import Question, Sound, Status, Word
from readback.speech.deciding.repeats import lacks_a_repeated_word, miscounts_a_run
from readback.speech.deciding.values import hear_value, is_easily_miswritten
from readback.speech.passage import Passage
from readback.speech.readings.search import Reading, best_first
from readback.speech.readings.stretch import Stretch
from readback.speech.whisper.model import Encoding


@pytest.mark.parametrize(
    ("said", "expected", "may_be_misheard"),
    [
        ("Whiskey Oscar Lima Uniform November.", "WOLLUN", True),
        ("W O L U N.", "WOLLUN", False),
        ("Whiskey Oscar Lima Uniform November.", "WOLMUN", False),
    ],
)
def test_only_a_phonetic_word_may_have_been_taken_for_a_stutter(said, expected, may_be_misheard):
    assert lacks_a_repeated_word(said.split(), "WOLUN", expected) == may_be_misheard


@pytest.mark.parametrize(
    ("words", "heard", "expected", "needs_a_search"),
    [
        ("N R seven five", "NR75", "NR74", False),
        ("N R seven", "NR7", "NR74", False),
        ("Mike Romeo seven four", "MR74", "NR74", False),
        ("M R seven four", "MR74", "NR74", True),
        ("N R seven seven four", "NR774", "NR74", True),
        ("N R I four", "NRI4", "NR54", True),
        ("N R uh four", "NR4", "NR84", True),
    ],
)
def test_a_rhyme_repeat_or_stray_word_is_searched_however_sure_the_transcript(
    words, heard, expected, needs_a_search
):
    question = Question((), Sound.CODE, expected, heard)
    assert is_easily_miswritten(words.split(), question) == needs_a_search


def test_a_closing_hesitation_is_searched_since_it_may_be_an_r():
    question = Question(tuple(map(Word, ["nine", "four", "uh."])), Sound.CODE, "94R", "94")
    assert is_easily_miswritten(["nine", "four"], question)


class ThreeHearings:
    """Each hearing gives the chance of four sevens, and the rest to five."""

    def __init__(self, *chances):
        self.chances = list(chances)

    def is_sure(self, *_):
        return False

    def words(self, stretch, sound):
        return stretch.text.split()

    def another_way(self, stretch, speed):
        return stretch

    def by_itself(self, stretches):
        return stretches[0]

    def readings(self, *_):
        chance = self.chances.pop(0)
        ways = [Reading(("seven",) * 4, log(chance)), Reading(("seven",) * 5, log(1 - chance))]
        return best_first(ways)


@pytest.mark.parametrize(
    ("written", "chances", "status", "hearings_left"),
    [
        (5, (0.2, 0.99, 0.99), Status.MATCH, 0),
        (5, (0.2, 0.99, 0.6), Status.UNCLEAR, 0),
        (5, (0.2, 0.3, 0.99), Status.UNCLEAR, 1),
        (5, (0.8, 0.99, 0.01), Status.MATCH, 1),
        (4, (0.9, 0.2, 0.99), Status.UNCLEAR, 1),
    ],
)
def test_a_third_hearing_only_settles_a_tie_against_the_transcript(
    written, chances, status, hearings_left
):
    nothing, text = np.zeros(0, np.float16), " ".join(["seven"] * written)
    passage = Passage(nothing, Encoding(nothing), (), (), (), (), (), 30.0)
    question = Question(tuple(map(Word, text.split())), Sound.DIGITS, "7777", "7" * written)
    replay = ThreeHearings(*chances)
    assert hear_value(replay, question, [Stretch(passage, 1, 6, 2.0, text)]).status is status
    assert len(replay.chances) == hearings_left


@pytest.mark.parametrize(
    ("expected", "status", "hearings_left"),
    [("777712", Status.UNCLEAR, 1), ("7172", Status.MISMATCH, 0)],
)
def test_a_value_that_stops_short_is_heard_once_as_nobody_can_be_blamed(
    expected, status, hearings_left
):
    nothing, text = np.zeros(0, np.float16), "seven seven seven seven"
    passage = Passage(nothing, Encoding(nothing), (), (), (), (), (), 30.0)
    question = Question(tuple(map(Word, text.split())), Sound.DIGITS, expected, "7777")
    replay = ThreeHearings(0.99, 0.99)
    assert hear_value(replay, question, [Stretch(passage, 1, 5, 2.0, text)]).status is status
    assert len(replay.chances) == hearings_left


@pytest.mark.parametrize(("widened", "hearings_left"), [(True, 1), (False, 0)])
def test_a_garbled_value_is_heard_twice_but_not_each_try_with_its_neighbours(
    widened, hearings_left
):
    nothing = np.zeros(0, np.float16)
    passage = Passage(nothing, Encoding(nothing), (), (), (), (), (), 30.0)
    question = Question((Word("Sevenoaks"),), Sound.DIGITS, "7172", "?", widened=widened)
    replay = ThreeHearings(0.99, 0.99)
    hear_value(replay, question, [Stretch(passage, 1, 3, 2.0, "Sevenoaks")])
    assert len(replay.chances) == hearings_left


@pytest.mark.parametrize(
    ("rival", "status"),
    [("zero five four four four", Status.MATCH), ("zero five six four", Status.UNCLEAR)],
)
def test_a_time_has_no_rival_of_five_digits(rival, status):
    text = "zero five four four"

    class Tied(ThreeHearings):
        def readings(self, *_):
            return [Reading(tuple(each.split()), log(0.5)) for each in (text, rival)]

    nothing = np.zeros(0, np.float16)
    passage = Passage(nothing, Encoding(nothing), (), (), (), (), (), 30.0)
    question = Question(tuple(map(Word, text.split())), Sound.TIME, "05:44", "05:44")
    assert hear_value(Tied(), question, [Stretch(passage, 1, 5, 2.0, text)]).status is status


@pytest.mark.parametrize(
    ("heard", "expected", "is_miscounted"),
    [
        ("133.8", "1333.8", True),
        ("77777", "7777", True),
        ("13.8", "133.8", False),
        ("133.9", "1333.8", False),
        ("13.8", "1333.8", False),
    ],
)
def test_a_run_of_three_may_be_miscounted_by_one(heard, expected, is_miscounted):
    assert miscounts_a_run(heard, expected) == is_miscounted
