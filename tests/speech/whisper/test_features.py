import numpy as np
import pytest
from faster_whisper.feature_extractor import FeatureExtractor

from readback.speech.whisper.features import Features


@pytest.mark.parametrize("mel_bands", [80, 128])
@pytest.mark.parametrize("silent_samples", [0, 4000, 32000])
def test_they_are_those_of_faster_whisper(mel_bands, silent_samples):
    window = np.random.default_rng(0).normal(0, 0.1, 32000).astype(np.float32)
    window *= np.linspace(0, 1, len(window), dtype=np.float32) ** 4
    window[len(window) - silent_samples :] = 0
    theirs = FeatureExtractor(mel_bands)(window)[:, :200]
    assert Features(mel_bands).of(window) == pytest.approx(theirs, abs=1e-4)
