"""Opens a recording with FFmpeg, and reads from its headers whether all of it is there."""

import os
import stat
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import av
from av.container import InputContainer

from readback.errors import InputError

MAX_CHANNELS = 2
SAMPLE_RATES_HZ = range(4_000, 384_001)

# Only containers that hold their own sound. A playlist would make FFmpeg open whatever it names.
_SELF_CONTAINED = {
    "format_whitelist": "wav,w64,aiff,au,caf,flac,ogg,mp3,aac,mov,matroska,asf,amr,gsm,mulaw,alaw",
    "protocol_whitelist": "none",
}
# A writer that cannot seek back leaves a size near 2 or 4 GiB in the header.
_UNKNOWN_WAV_SIZES = (range(0x7FFF_0000, 0x8000_0001), range(0xFFFF_0000, 0x1_0000_0000))
_MAX_WAV_CHUNKS = 1_000
_MAX_OGG_PAGE_BYTES = 65_307


class TruncatedError(InputError):
    """The file ends before its sound does."""


@contextmanager
def open_recording(path: Path) -> Iterator[InputContainer]:
    with _open_file(path) as file:
        try:
            container = av.open(file, "r", options=_SELF_CONTAINED, metadata_errors="replace")
        except (av.FFmpegError, OSError, ValueError) as error:
            raise _why_unreadable(path) from error
        with container:
            _check_sound_track(path, container)
            yield container


def stated_duration_s(path: Path, container: InputContainer) -> float | None:
    """The length that the file itself declares; None where FFmpeg only guesses from bit rate."""
    stream = container.streams.audio[0]
    kind = container.format.name.split(",")[0]
    declares = kind in ("flac", "ogg", "mov", "aiff") or (kind == "mp3" and _has_mp3_index(path))
    if not declares or not stream.duration or not stream.time_base:
        return None
    return float(stream.duration * stream.time_base)


def lacks_its_end(path: Path) -> bool:
    """Whether a WAV or Ogg file stops before the point that its own structure promises."""
    size = path.stat().st_size
    with path.open("rb") as file:
        magic = file.read(12)
        if magic.startswith(b"RIFF") and magic.endswith(b"WAVE"):
            return _wav_lacks_its_end(file, size)
        if magic.startswith(b"OggS"):
            file.seek(max(0, size - _MAX_OGG_PAGE_BYTES))
            return _ogg_lacks_its_end(file.read())
    return False


def _open_file(path: Path) -> BinaryIO:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(path, "is a folder, not a recording")
        if not stat.S_ISREG(status.st_mode):
            raise InputError(path, "is not an ordinary file")
        if status.st_size == 0:
            raise InputError(path, "the file is empty")
        return path.open("rb")
    except FileNotFoundError as error:
        raise InputError(path, "no such file") from error
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from error


def _why_unreadable(path: Path) -> InputError:
    if path.suffix.lower() == ".nmf":
        return InputError(path, "NICE .nmf is a proprietary format; export the call as WAV")
    with path.open("rb") as file:
        is_mp4 = file.read(8)[4:] == b"ftyp"  # Its index comes last, so a cut file cannot open.
    if is_mp4 or lacks_its_end(path):
        return TruncatedError(path, "the file is truncated, and none of its sound can be read")
    return InputError(path, "damaged, or not a recording (WAV, FLAC, MP3, AAC, Opus or GSM)")


def _check_sound_track(path: Path, container: InputContainer) -> None:
    if not container.streams.audio:
        raise InputError(path, "the file has no sound track")
    codec = container.streams.audio[0].codec_context
    if codec is None or not codec.channels or codec.sample_rate not in SAMPLE_RATES_HZ:
        raise _why_unreadable(path)
    if codec.channels > MAX_CHANNELS:
        raise InputError(path, f"has {codec.channels} channels; export it as mono or stereo")


def _wav_lacks_its_end(file: BinaryIO, size: int) -> bool:
    for _ in range(_MAX_WAV_CHUNKS):
        header = file.read(8)
        if len(header) < 8:
            return True
        name, length = struct.unpack("<4sI", header)
        if name == b"data":
            is_unknown = any(length in sizes for sizes in _UNKNOWN_WAV_SIZES)
            return not is_unknown and bool(file.tell() + length > size + 1)  # 1 for a pad byte.
        file.seek(length + length % 2, os.SEEK_CUR)
    return False


def _ogg_lacks_its_end(tail: bytes) -> bool:
    page = tail[tail.rfind(b"OggS\0") :]
    if len(page) < 27:
        return True
    ends_stream, segments = page[5] & 4, page[26]
    return not ends_stream or len(page) < 27 + segments + sum(page[27 : 27 + segments])


def _has_mp3_index(path: Path) -> bool:
    with path.open("rb") as file:
        header = file.read(10)
        if header.startswith(b"ID3"):
            file.seek(10 + sum(byte << 7 * (3 - n) for n, byte in enumerate(header[6:])))
        first_frame = file.read(64)
    return any(mark in first_frame for mark in (b"Xing", b"Info", b"VBRI"))
