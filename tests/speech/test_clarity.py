import numpy as np
import pytest

from readback.audio.radio.analogue import RadioChannel
from readback.audio.samples import SAMPLE_RATE_HZ, silence
from readback.speech.clarity import (
    is_narrow,
    is_overdriven,
    stops_mid_word,
    voice_ends_s,
    voice_over_noise_db,
)

TIME_S = np.arange(SAMPLE_RATE_HZ // 2) / SAMPLE_RATE_HZ
VOWEL = sum(np.sin(2 * np.pi * hz * TIME_S) for hz in (450, 600, 1200)) * np.hanning(len(TIME_S))
TWO_WORDS = np.concatenate([silence(0.4), VOWEL, silence(0.4), VOWEL]).astype(np.float32) / 4


@pytest.mark.parametrize("snr_db", [5, 15, 25])
def test_the_noise_is_measured_even_beside_muted_stretches(snr_db):
    received = RadioChannel(snr_db).transmit(TWO_WORDS, seed=0)
    for sound in (received, np.concatenate([silence(2), received])):
        assert voice_over_noise_db(sound) == pytest.approx(snr_db + 3, abs=2.5)


def test_a_radio_makes_sound_narrow():
    hiss = np.random.default_rng(0).normal(0, 0.02, len(TWO_WORDS)).astype(np.float32)
    assert not is_narrow(TWO_WORDS + hiss)
    assert is_narrow(RadioChannel().transmit(TWO_WORDS + hiss, seed=0))


def test_a_cut_word_is_told_from_a_trimmed_one_and_from_squelch():
    assert stops_mid_word(RadioChannel().transmit(TWO_WORDS[: -len(VOWEL) // 2], seed=0))
    assert not stops_mid_word(RadioChannel().transmit(TWO_WORDS, seed=0))
    assert not stops_mid_word(RadioChannel(squelch=True).transmit(TWO_WORDS, seed=0))


def test_the_voice_ends_before_the_squelch_does():
    received = RadioChannel(squelch=True).transmit(np.pad(TWO_WORDS, (0, 32_000)), seed=0)
    assert voice_ends_s(received) == pytest.approx(1.8, abs=0.1)


def test_overdrive_is_told_from_a_radios_usual_clipping_and_from_silence():
    assert is_overdriven(np.tanh(40 * TWO_WORDS))
    assert not is_overdriven(RadioChannel().transmit(TWO_WORDS, seed=0))
    assert not is_overdriven(silence(1))
