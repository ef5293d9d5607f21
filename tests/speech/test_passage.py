import numpy as np
import pytest

from readback.speech.passage import Passage
from readback.speech.whisper.model import Encoding


def doubt(*doubts):
    nothing = np.zeros(0, np.float16)
    return Passage(nothing, Encoding(nothing), (), (), (), (), doubts, 30.0).doubt


def test_phonetic_words_show_that_speech_was_understood_and_a_name_shows_nothing():
    spelling = [("Victor", 0.0), ("Echo", 0.0), ("of", 0.6), ("November", 0.0)]
    assert doubt(*spelling) == pytest.approx(0.12)
    assert doubt(("Verran", 0.9), *spelling) == doubt(*spelling)
