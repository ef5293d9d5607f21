import numpy as np
import pytest

from readback.speech.deciding.sayings import disagreement_nats

TOKENS = ["ton", "Ton", "ter", ",", " to", " Wal", " Lal", *(f"x{n}" for n in range(40))]


def sure_of(token):
    return np.where(np.array(TOKENS) == token, 0.0, -12.0).astype(np.float32)


def apart(one, other, opens_name=False):
    return disagreement_nats(
        sure_of(one), sure_of(other), TOKENS.__getitem__, opens_name=opens_name
    )


@pytest.mark.parametrize(("one", "other"), [("ton", "ton"), ("ton", "Ton"), (",", " to")])
def test_sounds_agree_whatever_the_capitals_and_whatever_follows_the_name(one, other):
    assert apart(one, other) == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(("one", "other"), [("ton", "ter"), ("ton", ",")])
def test_another_syllable_or_an_early_end_is_a_disagreement(one, other):
    assert apart(one, other) == pytest.approx(apart(other, one))
    assert apart(one, other) > 10


def test_the_space_before_a_name_does_not_hide_its_first_sound():
    assert apart(" Wal", " Lal", opens_name=True) > 10
