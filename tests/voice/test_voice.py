from string import ascii_uppercase

import numpy as np
import pytest

from readback.errors import ReadbackError
from readback.voice import Voice, piper
from readback.voice.script import breaths


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("I read back, at Ararat, A-R-A.", "i read back,|at ararat,|A|R|A."),
        ("Train 2AD1 at 254.3", "train two|A|D|one at two five four point three"),
        ("A train, W-I-L, A for Alpha", "a train,|W|I|L,|A|for alpha"),
        ("at 14:35 hours", "at one four three five hours"),
        (" ... ", ""),
    ],
)
def test_letters_are_said_alone_and_numerals_singly(text, said):
    assert "|".join(breath.text + breath.stop for breath in breaths(text)) == said


@pytest.mark.model
@pytest.mark.parametrize("name", ["john", "ljspeech"])  # Cori only says whole phrases.
def test_no_letter_is_swallowed_or_babbled(name):
    voice = Voice(name)
    lengths_s = [len(voice.say(letter + ".")) / 16000 for letter in ascii_uppercase]
    assert 0.15 < min(lengths_s) < max(lengths_s) < 0.8
    assert np.array_equal(voice.say("Over."), Voice(name).say("Over."))
    assert len(voice.say("")) == 0


def test_an_unknown_or_unreachable_voice_is_explained(monkeypatch):
    def unreachable(*_):
        raise ConnectionError

    with pytest.raises(ReadbackError, match="choose from cori, john"):
        Voice("nobody")
    monkeypatch.setitem(piper.VOICES, "absent", "absent.onnx")
    monkeypatch.setattr("huggingface_hub.hf_hub_download", unreachable)
    with pytest.raises(ReadbackError, match="needs the network once"):
        Voice("absent")
