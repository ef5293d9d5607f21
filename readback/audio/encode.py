"""Writes sound: lossless for the record, Opus where it must be small or play in a browser."""

import io
import os
from os import PathLike
from pathlib import Path

import av
import numpy as np

from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.errors import InputError

# Suffix: container, codec.
_FORMATS = {
    ".wav": ("wav", "pcm_s16le"),
    ".flac": ("flac", "flac"),
    ".ogg": ("ogg", "libopus"),
    ".mp3": ("mp3", "libmp3lame"),
}
BIT_RATE_PER_CHANNEL = 24_000


def encode_clip(samples: Samples, suffix: str, bit_rate: int | None = None) -> bytes:
    """A file's bytes, from (samples,) or (samples, channels). Every browser plays ".mp3"."""
    container_name, codec = _FORMATS[suffix]
    frames = samples[:, None] if samples.ndim == 1 else samples
    layout = "mono" if frames.shape[1] == 1 else "stereo"
    pcm = np.clip(np.rint(frames * 32768), -32768, 32767).astype(np.int16)
    buffer = io.BytesIO()
    with av.open(buffer, "w", container_name, options={"fflags": "+bitexact"}) as container:
        stream = container.add_stream(codec, rate=SAMPLE_RATE_HZ, layout=layout)
        assert isinstance(stream, av.AudioStream)
        stream.bit_rate = bit_rate or BIT_RATE_PER_CHANNEL * frames.shape[1]
        container.start_encoding()
        for start in range(0, len(pcm), SAMPLE_RATE_HZ):
            second = np.ascontiguousarray(pcm[start : start + SAMPLE_RATE_HZ]).reshape(1, -1)
            frame = av.AudioFrame.from_ndarray(second, format="s16", layout=layout)
            frame.sample_rate, frame.pts = SAMPLE_RATE_HZ, start
            container.mux(stream.encode(frame))
        container.mux(stream.encode(None))
    return buffer.getvalue()


def write_clip(path: str | PathLike[str], samples: Samples, bit_rate: int | None = None) -> None:
    """Write the format that the suffix names, readable by its owner alone."""
    suffix = Path(path).suffix.lower()
    if suffix not in _FORMATS:
        raise InputError(path, f"a recording's name must end in one of {', '.join(_FORMATS)}")
    data = encode_clip(samples, suffix, bit_rate)
    with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(data)
