"""Recordings of any common format, as 16 kHz chunks in flat memory."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import av
import numpy as np
import soxr
from av.container import InputContainer

from readback.audio.channels import mono_weights
from readback.audio.container import (
    TruncatedError,
    lacks_its_end,
    open_recording,
    stated_duration_s,
)
from readback.audio.samples import SAMPLE_RATE_HZ, Samples
from readback.errors import InputError

__all__ = [
    "MAX_DURATION_S",
    "Probe",
    "TruncatedError",
    "probe",
    "read_mono",
    "read_span",
    "read_spans",
    "stream_chunks",
]

MAX_DURATION_S = 26 * 3600  # A logger's whole day, also when the clocks go back.
MAX_IN_MEMORY_S = 3600
# Lossy codecs count up to three frames of padding in the length that they state.
_PADDING_SAMPLES = 3 * 1152
_PADDING_S = 0.05


@dataclass(frozen=True)
class Probe:
    """What the header says. Two channels may still turn out to be mono when streamed."""

    duration_s: float | None
    channels: int
    sample_rate_hz: int
    codec: str


def probe(path: str | PathLike[str]) -> Probe:
    with open_recording(Path(path)) as container:
        codec = container.streams.audio[0].codec_context
        duration_s = container.duration / av.time_base if container.duration else None
        return Probe(duration_s, codec.channels, codec.sample_rate, codec.name)


def stream_chunks(path: str | PathLike[str]) -> Iterator[Samples]:
    """About a second at a time, shaped (samples, channels).

    There are two channels only if each has a voice of its own. A truncated or damaged file
    yields what can be read and then raises, so it is never taken for a whole one.
    """
    weights = None
    if probe(path).channels == 2:
        weights = mono_weights(_readable_part(_decode(Path(path))))
    for chunk in _decode(Path(path)):
        yield chunk if weights is None else (chunk @ weights)[:, None]


def read_mono(path: str | PathLike[str]) -> Samples:
    """A whole clip as one channel, shaped (samples,)."""
    parts, count = [], 0
    for chunk in stream_chunks(path):
        parts.append(chunk.mean(axis=1))
        count += len(chunk)
        if count > MAX_IN_MEMORY_S * SAMPLE_RATE_HZ:
            raise InputError(path, f"a clip may last at most {MAX_IN_MEMORY_S // 60} minutes")
    return np.concatenate(parts)


def read_span(path: str | PathLike[str], start_s: float, end_s: float) -> Samples:
    """Those seconds as one channel, or as much of them as the recording has."""
    return next(read_spans(path, [(start_s, end_s)]))


def read_spans(
    path: str | PathLike[str], spans_s: Sequence[tuple[float, float]], *, up_to_damage: bool = False
) -> Iterator[Samples]:
    """Several spans, given in order of start, in one pass. Seeking is not exact in MP3 or AAC."""
    chunks = _readable_part(stream_chunks(path)) if up_to_damage else stream_chunks(path)
    held, held_from = np.zeros(0, np.float32), 0
    for span_s in spans_s:
        start, end = (max(0, round(time_s * SAMPLE_RATE_HZ)) for time_s in span_s)
        while True:
            passed = min(len(held), start - held_from)
            held, held_from = held[passed:], held_from + passed
            if held_from + len(held) >= end or (chunk := next(chunks, None)) is None:
                break
            held = np.concatenate([held, chunk.mean(axis=1)])
        yield held[: max(0, end - held_from)]


def _readable_part(chunks: Iterator[Samples]) -> Iterator[Samples]:
    with suppress(InputError):  # The main pass meets the same fault, and reports it.
        yield from chunks


def _decode(path: Path) -> Iterator[Samples]:
    with open_recording(path) as container:
        codec = container.streams.audio[0].codec_context
        stated_s = stated_duration_s(path, container)
        _check_limit(path, stated_s or 0.0)
        count, is_broken = 0, False
        try:
            for chunk in _resampled(container):
                count += len(chunk)
                _check_limit(path, count / SAMPLE_RATE_HZ)
                yield chunk
        except (av.FFmpegError, OSError, ValueError):
            is_broken = True
        read_s = count / SAMPLE_RATE_HZ
        padding_s = _PADDING_S + (_PADDING_SAMPLES / codec.sample_rate if codec.bit_rate else 0)
        is_short = stated_s is not None and read_s < stated_s - padding_s
    if lacks_its_end(path):
        raise TruncatedError(path, f"the file is truncated: its sound stops at {read_s:.1f} s")
    if is_short or is_broken:
        of_whole = f" of {stated_s:.1f} s" if stated_s else ""
        cause = f"the file is truncated or damaged: only {read_s:.1f} s{of_whole} can be read"
        raise TruncatedError(path, cause)
    if not count:
        raise InputError(path, "the recording is empty: it holds no sound")


def _check_limit(path: Path, duration_s: float) -> None:
    if duration_s > MAX_DURATION_S:
        raise InputError(path, f"lasts longer than {MAX_DURATION_S // 3600} hours; split it")


def _resampled(container: InputContainer) -> Iterator[Samples]:
    resampler = None
    for frame in _seconds(container):
        samples = np.ascontiguousarray(frame.to_ndarray().T, np.float32)
        if not np.isfinite(samples).all():
            raise ValueError("samples are not numbers")
        resampler = resampler or soxr.ResampleStream(frame.rate, SAMPLE_RATE_HZ, samples.shape[1])
        if len(chunk := resampler.resample_chunk(samples)):
            yield chunk
    if resampler and len(chunk := resampler.resample_chunk(samples[:0], last=True)):
        yield chunk


def _seconds(container: InputContainer) -> Iterator[av.AudioFrame]:
    stream = container.streams.audio[0]
    stream.codec_context.options = {"err_detect": "crccheck+explode"}
    gatherer = av.AudioResampler(format="fltp", frame_size=stream.codec_context.sample_rate)
    for frame in container.decode(stream):
        frame.pts = None
        yield from gatherer.resample(frame)
    yield from gatherer.resample(None)
