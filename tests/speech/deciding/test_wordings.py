from types import SimpleNamespace

import numpy as np
import pytest

from readback.call import Question, Sound, Status, Word
from readback.speech.deciding import sayings, wordings
from readback.speech.deciding.wordings import name_alone
from readback.speech.passage import Passage, Source
from readback.speech.readings.stretch import Stretch
from readback.speech.whisper.model import Encoding


@pytest.mark.parametrize(
    ("written", "alone"),
    [("Barbell into", "Barbell in"), ("Barbalto", "Barbalto"), ("Barbell East", "Barbell East")],
)
def test_only_the_forms_next_word_is_taken_off_a_name(written, alone):
    ways = (("Barbalin", "Barbalin East"),)
    asked = Question((), Sound.PLACE, "Barbalin", written, (), ways, next_words=("to",))
    assert name_alone(asked, written) == alone


@pytest.mark.parametrize(
    ("with_next_word", "status"), [(-2.0, Status.MATCH), (-20.0, Status.MISMATCH)]
)
def test_a_name_that_runs_into_the_next_word_is_not_set_against_its_first_saying(
    with_next_word, status, monkeypatch
):
    scores = {"Barabanka": 0.0, "Berrybank": -15.0, "Berrybank are": with_next_word}
    monkeypatch.setattr(wordings, "apart_nats", lambda *_: 37.0)
    assert status_when_said_again(scores) is status


@pytest.mark.parametrize(
    ("as_said", "at_other_speeds", "status"),
    [
        (16.0, [], Status.MATCH),
        (20.0, [19.0, 15.0], Status.MATCH),
        (20.0, [19.0, 21.0], Status.UNCLEAR),
        (25.0, [], Status.UNCLEAR),
    ],
)
def test_two_sayings_that_nearly_differ_must_agree_at_another_speed(
    as_said, at_other_speeds, status, monkeypatch
):
    hearings = iter(at_other_speeds)
    monkeypatch.setattr(wordings, "apart_nats", lambda *_: as_said)
    monkeypatch.setattr(sayings, "apart_nats", lambda *_: next(hearings))
    scores = {"Barabanka": 0.0, "Berrybank": -5.0, "Berrybank are": -20.0}
    assert status_when_said_again(scores) is status


def status_when_said_again(scores):
    replay = SimpleNamespace(
        score_wordings=lambda _, ways: [scores[way] for way in ways],
        another_way=lambda stretch, speed: stretch,
    )
    nothing = np.zeros(0, np.float16)
    passage = Passage(nothing, Encoding(nothing), (), (), (), (), (), 30.0)
    first = (Word("Berrybank", 0.0, 1.0, source=Source(passage, 0, 2, 0.0)),)
    hints = {"spelt": True, "first_named": first, "next_words": ("are",)}
    asked = Question((), Sound.PLACE, "Berrybank", "Barabanka", **hints)
    again = Stretch(passage, 4, 7, 3.0, "Barabanka")
    familiarity = SimpleNamespace(of=lambda name: 0.0)
    return wordings.hear_wording(replay, familiarity, asked, [again]).status
