from functools import partial

import numpy as np
import pytest

from readback.call import Hearing, Sound, Status
from readback.speech.deciding.evidence import Evidence
from readback.speech.deciding.symbols import decide, letters_in_doubt
from readback.speech.readings.search import Choice, Reading
from readback.speech.vocabulary import read_value


def heard(expected, *readings, sound=Sound.DIGITS, clarity_db=25, doubt=0):
    read = partial(read_value, sound=sound, like=expected)
    return decide(
        [Reading(tuple(w.split()), score) for w, score in readings],
        expected,
        read,
        Evidence(clarity_db, doubt),
    )


def test_a_clear_winner_matches_itself_and_nothing_else():
    readings = ("eight five", -0.1), ("eight nine", -6.0)
    assert heard("85", *readings) == Hearing(Status.MATCH, "85")
    assert heard("89", *readings) == Hearing(Status.MISMATCH, "85")
    assert heard("58", *readings) == Hearing(Status.MISMATCH, "85")


def test_a_runner_up_is_unclear():
    assert heard("89", ("eight five", -0.1), ("eight nine", -2.6)) == Hearing(Status.UNCLEAR, "85")


def test_a_value_that_trails_never_matches_and_another_length_must_be_well_beaten():
    assert heard("89", ("eight five", -0.7), ("eight nine", -0.8)).status is Status.UNCLEAR
    assert heard("85", ("eight five", -0.7), ("eight nine", -1.4)).status is Status.MATCH
    assert heard("8", ("eight", -0.7), ("eight eight", -1.4)).status is Status.UNCLEAR


def test_a_name_must_beat_a_shorter_spelling_well_but_a_stray_letter_only_as_any_rival():
    def status(rival):
        return heard("RYDAL", ("R Y D A L", -0.7), (rival, -1.4), sound=Sound.LETTERS).status

    assert status("R Y D A Z L") is Status.MATCH
    assert status("R Y D A L L") is status("R Y D L") is Status.UNCLEAR


@pytest.mark.parametrize(("expected", "doubted"), [("WALLS", (3,)), ("WALS", ())])
def test_a_letter_heard_three_times_running_is_a_double_in_doubt(expected, doubted):
    read = partial(read_value, sound=Sound.LETTERS, like=expected)
    readings = [Reading(tuple("WALLLS"), -0.1)]
    assert letters_in_doubt(readings, expected, read, Evidence(30)) == doubted


@pytest.mark.parametrize(
    ("expected", "status"), [("F", Status.UNCLEAR), ("8", Status.MISMATCH), ("3", Status.MISMATCH)]
)
def test_a_codes_letter_is_a_mismatch_only_if_its_rhyme_is_far_behind(expected, status):
    said = {"F": "S", "8": "H", "3": "B"}[expected]
    choice = Choice((said, "F"), np.array([0.0, -4.0]))
    read = partial(read_value, sound=Sound.CODE, like=expected)
    hearing = decide([Reading((said,), -0.1, 0, (choice,))], expected, read, Evidence(30))
    assert hearing.status is status


@pytest.mark.parametrize(("said", "status"), [("D", Status.UNCLEAR), ("L", Status.MISMATCH)])
def test_over_a_narrow_channel_a_rhyme_is_not_held_against_the_speaker(said, status):
    read, narrow = partial(read_value, sound=Sound.CODE, like="B"), Evidence(40, is_narrow=True)
    assert decide([Reading((said,), -0.1)], "B", read, narrow) == Hearing(status, said)


@pytest.mark.parametrize(
    ("said", "expected", "status"),
    [
        ("L A E", "LEE", Status.UNCLEAR),
        ("X W V", "6WV", Status.UNCLEAR),
        ("Lima Alpha Echo", "LEE", Status.MISMATCH),
        ("L A D", "LEE", Status.MISMATCH),
    ],
)
def test_a_near_rhyme_is_not_held_against_the_speaker_in_any_sound(said, expected, status):
    assert heard(expected, (said, 0.0), sound=Sound.CODE, clarity_db=40).status is status


@pytest.mark.parametrize(
    ("said", "behind", "doubted"), [("Y", 4, (3,)), ("R", 0.5, (3,)), ("R", 4, ()), ("O", 0.5, ())]
)
def test_a_vowel_that_only_an_accent_merges_is_in_doubt_only_when_very_near(said, behind, doubted):
    letters, read = f"WAG{said}N", partial(read_value, sound=Sound.LETTERS, like="WAGIN")
    choices = tuple(Choice((each, "I"), np.array([0.0, -behind])) for each in letters)
    readings = [Reading(tuple(letters), -0.5, 0, choices)]
    assert letters_in_doubt(readings, "WAGIN", read, Evidence(30)) == doubted


@pytest.mark.parametrize(
    ("said", "behind", "doubted"), [("F", 4, (1,)), ("F", 6, ()), ("X", 2, (1,)), ("X", 4, ())]
)
def test_a_rhyme_that_leads_by_far_is_the_speakers_and_a_near_one_sooner(said, behind, doubted):
    letters, read = f"E{said}K", partial(read_value, sound=Sound.LETTERS, like="ESK")
    choices = tuple(Choice((each, "S"), np.array([0.0, -behind])) for each in letters)
    readings = [Reading(tuple(letters), -0.5, 0, choices)]
    assert letters_in_doubt(readings, "ESK", read, Evidence(20)) == doubted


def test_as_noise_rises_results_turn_unclear():
    readings = ("eight five", -0.3), ("eight nine", -1.8)
    assert heard("85", *readings, clarity_db=17).status is Status.MATCH
    assert heard("85", *readings, clarity_db=9).status is Status.UNCLEAR
    assert heard("12", *readings, clarity_db=9).status is Status.UNCLEAR


@pytest.mark.parametrize(
    ("words", "clarity_db", "status"),
    [
        ("D O N D A H", 17, Status.UNCLEAR),
        ("D O N D A H", 25, Status.MISMATCH),
        ("K O N D A H", 17, Status.MISMATCH),
        ("Delta Oscar November Delta Alpha Hotel", 17, Status.MISMATCH),
    ],
)
def test_in_noise_a_plain_letter_that_rhymes_is_not_held_against_the_speaker(
    words, clarity_db, status
):
    hearing = heard("CONDAH", (words, -0.2), sound=Sound.LETTERS, clarity_db=clarity_db)
    assert hearing.status is status


def test_ways_of_saying_one_value_count_together():
    readings = ("eight nine", -1.4), ("eighty five", -1.5), ("eight five", -1.5)
    assert heard("85", *readings).status is Status.MATCH


@pytest.mark.parametrize("expected", ["85", "12"])
def test_a_reading_that_fits_the_sound_badly_decides_nothing(expected):
    assert heard(expected, ("eight five", -14.0)).status is Status.UNCLEAR


def test_no_reading_and_a_reading_that_is_no_value_are_unclear():
    assert heard("85").status is Status.UNCLEAR
    assert heard("85", ("say again", -0.1), ("eight five", -5.0)).status is Status.UNCLEAR


@pytest.mark.parametrize(
    ("sound", "words", "value"),
    [
        (Sound.TIME, "fourteen thirty five", "14:35"),
        (Sound.MEASURE, "two five four point three", "254.3"),
        (Sound.DATE, "fourteenth of march twenty twenty six", "2026-03-14"),
        (Sound.CODE, "N R seven four", "NR74"),
        (Sound.LETTERS, "I spell M A R double O N A", "MAROONA"),
    ],
)
def test_each_sort_of_value_is_read_in_its_canonical_form(sound, words, value):
    assert heard(value, (words, -0.2), sound=sound) == Hearing(Status.MATCH, value)


def test_a_distance_of_two_like_halves_is_not_taken_for_one_said_twice():
    said = ("one six one six point zero", 0)
    assert heard("1616", said, sound=Sound.MEASURE) == Hearing(Status.MATCH, "1616")
    assert heard("1615", said, sound=Sound.MEASURE).status is not Status.MATCH
