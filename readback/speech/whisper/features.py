"""The log-mel spectrogram that Whisper's encoder reads."""

import numpy as np
from faster_whisper.feature_extractor import FeatureExtractor
from numpy.typing import NDArray

from readback.audio.samples import SAMPLE_RATE_HZ, Samples

FRAME_SAMPLES, HOP_SAMPLES = 400, 160
RANGE_DECADES = 8.0


class Features:
    """The same as faster-whisper's, without its matrix product.

    That wakes the threads of numpy's BLAS, which then spin for 0.1 s on the encoder's cores.
    """

    def __init__(self, mel_bands: int) -> None:
        filters = FeatureExtractor.get_mel_filters(SAMPLE_RATE_HZ, FRAME_SAMPLES, mel_bands)
        self._filters = np.asarray(filters, np.float32)
        self._taper = np.hanning(FRAME_SAMPLES + 1)[:-1].astype(np.float32)

    def of(self, window: Samples) -> NDArray[np.float32]:
        """(mel bands, frames)."""
        padded = np.pad(np.pad(window, (0, HOP_SAMPLES)), FRAME_SAMPLES // 2, "reflect")
        frames = np.lib.stride_tricks.sliding_window_view(padded, FRAME_SAMPLES)[::HOP_SAMPLES]
        spectra = np.fft.rfft(frames[: len(window) // HOP_SAMPLES] * self._taper)
        power = np.abs(spectra.astype(np.complex64)) ** 2
        decades = np.log10(np.maximum(np.einsum("mf,tf->mt", self._filters, power), 1e-10))
        return np.asarray(np.maximum(decades, decades.max() - RANGE_DECADES) / 4 + 1, np.float32)
