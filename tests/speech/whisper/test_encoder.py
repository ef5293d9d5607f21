from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from faster_whisper import WhisperModel

from readback.speech.whisper.encoder import Encoder
from readback.speech.whisper.model_file import ModelFile

pytestmark = pytest.mark.model
INT8_ROUNDING = 0.15
"""CTranslate2's own int8 encoder is 0.05 to 0.09 from its float one."""


@pytest.fixture(scope="module")
def theirs(ready_folder):
    return WhisperModel(str(ready_folder), "cpu", compute_type="float32")


@pytest.fixture(scope="module")
def encoder(ready_folder):
    return Encoder(ModelFile(ready_folder / "model.bin"), threads=1, lanes=2)


@pytest.fixture(scope="module")
def features(theirs, say):
    return theirs.feature_extractor(say("Wait at the signal until the other train has gone."))


@pytest.mark.parametrize("frames", [200, 211])
def test_it_agrees_with_the_encoder_in_faster_whisper(encoder, theirs, features, frames):
    exact = np.array(theirs.encode(features[:, :frames]))[0]
    ours = encoder.encode(features[:, :frames])
    assert np.linalg.norm(ours - exact) < INT8_ROUNDING * np.linalg.norm(exact)


def test_callers_side_by_side_get_what_each_would_alone(encoder, features):
    windows = [features[:, :frames] for frames in (100, 150, 200)]
    with ThreadPoolExecutor(3) as threads:
        together = list(threads.map(encoder.encode, windows))
    assert all(map(np.array_equal, together, map(encoder.encode, windows)))
