"""One transcribed utterance, with all that a second look at its words needs."""

from dataclasses import dataclass, field
from uuid import UUID, uuid4

import numpy as np
from numpy.typing import NDArray

from readback.audio.samples import SAMPLE_RATE_HZ
from readback.speech.whisper.model import Encoding
from readback.spoken.lexicon import PHONETIC_NAMES


@dataclass(frozen=True, eq=False)
class Passage:
    """It lives as long as any of its words."""

    samples: NDArray[np.float16]
    encoding: Encoding
    opening: tuple[int, ...]
    tokens: tuple[int, ...]
    log_probs: tuple[float, ...]
    runners_up: tuple[dict[int, float], ...]
    """For each token, and last for the end of the text: the next best, and how far behind."""
    doubts: tuple[tuple[str, float], ...]
    """Each word, and the chance that its sound starts another."""
    clarity_db: float
    is_overdriven: bool = False
    is_narrow: bool = False
    starts_s: tuple[float, ...] = ()
    """When each token starts, and last when the text ends."""
    key: UUID = field(default_factory=uuid4)

    @property
    def duration_s(self) -> float:
        return len(self.samples) / SAMPLE_RATE_HZ

    @property
    def doubt(self) -> float:
        """The mean over its words. A name is doubtful however well it is heard, and is left out."""
        doubts = [each for word, each in self.doubts if not _is_a_name(word)]
        return sum(doubts) / (len(doubts) + 1)


def _is_a_name(word: str) -> bool:
    return not (word.islower() or len(word) == 1 or word.lower() in PHONETIC_NAMES)


@dataclass(frozen=True)
class Source:
    """Where a word lies among the tokens of its passage."""

    passage: Passage
    start: int
    end: int
    at_s: float
    """When it starts within the passage. The word's own times may be moved to another clock."""
