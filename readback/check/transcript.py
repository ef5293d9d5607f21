"""Reads a typed call: lines that start CONTROLLER: or CREW:."""

import re
from pathlib import Path

from readback.call import Speaker, Turn
from readback.errors import InputError
from readback.files.text import decode, read_start, read_text

MAX_TRANSCRIPT_WORDS = 20_000
"""Over two hours of unbroken talk; one exchange is about 200 words."""
MAX_WORD_CHARS = 200

_AUDIO_SUFFIXES = frozenset({".wav", ".flac", ".mp3", ".ogg", ".opus", ".m4a", ".aac", ".gsm"})
_TIMESTAMP = r"(?:[\[(]?[0-9][0-9:.]+[\])]?\s+)?"
_SPEAKER = re.compile(rf"[\s\"\u201c]*{_TIMESTAMP}(controller|crew)\s*[:\t](.*)", re.IGNORECASE)
_OTHER_SPEAKER = re.compile(r"\s*([A-Z][A-Z ]{2,24}|[A-Za-z]+):\s")
_SPOKEN_LABELS = re.compile(
    "correction|text|date|time|train|locomotive|at|to|i |.* ", re.IGNORECASE
)


def is_transcript(path: Path) -> bool:
    """Judged by content, since files get the wrong extension."""
    start = read_start(path, 4096)
    if not start:
        raise InputError(path, "the file is empty")
    text = decode(start, whole=False)
    if text is None:
        return False
    return path.suffix.lower() not in _AUDIO_SUFFIXES or any(map(_SPEAKER.match, text.split("\n")))


def read_transcript(path: Path) -> list[Turn]:
    return parse_transcript(read_text(path), str(path))


def parse_transcript(text: str, source: str = "transcript") -> list[Turn]:
    """A line with no speaker continues the one before. Titles and # comments are passed over."""
    if len(re.findall(r"\w+", text)) > MAX_TRANSCRIPT_WORDS:
        raise InputError(
            source, f"over the limit of {MAX_TRANSCRIPT_WORDS:,} words and letters for one call"
        )
    said: list[tuple[Speaker, list[str]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if any(len(word) > MAX_WORD_CHARS for word in line.split()):
            raise InputError(source, f"a word is over {MAX_WORD_CHARS} characters long", number)
        if spoken := _SPEAKER.match(line):
            said.append((Speaker(spoken[1].casefold()), [spoken[2]]))
        elif said and not re.match(r"\s*#(?![0-9])", line):
            other = _OTHER_SPEAKER.match(line)
            if other and not _SPOKEN_LABELS.fullmatch(other[1]):
                cause = f"unknown speaker {other[1]!r}; start each line CONTROLLER: or CREW:"
                raise InputError(source, cause, number)
            said[-1][1].append(line)
    if not said:
        raise InputError(
            source, "neither audio nor a transcript: no line starts CONTROLLER: or CREW:"
        )
    return [Turn.typed(speaker, " ".join(lines)) for speaker, lines in said]
