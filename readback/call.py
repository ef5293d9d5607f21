"""What was said on a call: the plain data that passes from listening to checking."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol


class Speaker(StrEnum):
    CONTROLLER = "controller"
    CREW = "crew"

    @property
    def other(self) -> "Speaker":
        return Speaker.CREW if self is Speaker.CONTROLLER else Speaker.CONTROLLER


class Status(StrEnum):
    MATCH = "match"
    MISMATCH = "mismatch"
    MISSING = "missing"
    UNCLEAR = "unclear"


@dataclass(frozen=True)
class Word:
    """One space-separated word with its punctuation. Typed words have no times."""

    text: str
    start_s: float | None = None
    end_s: float | None = None
    doubtful: bool = False
    """Its sound was damaged or cut off, so no value in it can match."""
    source: object = field(default=None, compare=False, repr=False)
    """The recogniser's own handle on the sound, for the second look."""
    poor_sound: bool = field(default=False, compare=False)
    """Its turn was not understood well enough to hold anything in it against the speaker."""


@dataclass(frozen=True)
class Turn:
    """One voice between two pauses. A long transmission arrives as several turns."""

    speaker: Speaker | None
    """None on a mono feed, where the check infers who spoke."""
    words: tuple[Word, ...]
    provisional: bool = False
    """A first guess at speech that is still going on. It never yields a match."""
    fault: str | None = None
    """Why sound was lost during this turn. Whatever it holds is unclear."""
    pitch_hz: float | None = None
    """The voice's median pitch, which helps to tell speakers apart on a mono feed."""

    @classmethod
    def typed(cls, speaker: Speaker | str | None, text: str) -> "Turn":
        who = None if speaker is None else Speaker(speaker)
        return cls(who, tuple(Word(word) for word in text.split()))

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)


class Sound(StrEnum):
    """The sort of thing that a second look is asked about."""

    LETTERS = "letters"
    DIGITS = "digits"
    CODE = "code"
    TIME = "time"
    DATE = "date"
    MEASURE = "measure"
    PLACE = "place"
    WORD = "word"
    PHRASE = "phrase"
    """A few words of the form's wording, which the transcript has otherwise."""


@dataclass(frozen=True)
class Question:
    """Do these words, which the transcript gives as `heard`, really say `expected`?

    Values are canonical: MAROONA, 8305, NR74, 14:35, 2026-03-14, 254.3, Glenthompson, after.
    """

    words: tuple[Word, ...]
    sound: Sound
    expected: str
    heard: str
    rivals: tuple[str, ...] = ()
    """For a place, its neighbours and sound-alikes; for a qualifier, its opposites."""
    pronunciations: tuple[tuple[str, str], ...] = ()
    """Any of those places with another way that it is heard: Branxholme, Branksome."""
    spelt: bool = False
    """The speaker has spelt the expected place, so its name need only not be another's."""
    cue_words: tuple[str, ...] = ()
    """Words that may come before a garbled value, and be garbled with it: "loco" in Lococilo."""
    just_spelt: bool = False
    """The right spelling came with this very name, so only a clear rival counts against it."""
    first_named: tuple[Word, ...] = field(default=(), compare=False)
    """The name that came with the spelling, if this is the same speaker's later saying."""
    widened: bool = field(default=False, compare=False)
    """The value has been asked about already, and is now tried with the words beside it."""
    next_words: tuple[str, ...] = ()
    """The form's small words after a place, which were not written and may have run into it."""


@dataclass(frozen=True)
class Hearing:
    """The answer: match, mismatch or unclear, and the value that the sound best supports."""

    status: Status
    heard: str
    letters_in_doubt: tuple[int, ...] = ()
    """Set if it is unclear only because these letters of a spelling could be their rhymes."""
    poor_sound: bool = False
    """It is unclear because the speech as a whole was not understood well enough."""

    @property
    def may_be_right(self) -> bool:
        """It matches, or would if the letters in doubt were let pass."""
        return self.status is Status.MATCH or bool(self.letters_in_doubt)


class Ear(Protocol):
    """Takes the second look. A live call is checked over and over, so answers are cached."""

    def hear(self, question: Question) -> Hearing: ...
