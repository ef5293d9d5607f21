"""The part of a passage that some words were read from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from readback.call import Word
from readback.speech.passage import Passage, Source


@dataclass(frozen=True)
class Stretch:
    """Words that follow one another in one passage."""

    passage: Passage
    start: int
    end: int
    last_word_s: float
    """When its last word starts, on the passage's clock."""
    text: str
    passage_at_s: float = 0.0
    """When the passage starts, on its words' clock."""
    is_cut_out: bool = False
    """Its passage is a window made for it, of which there is no transcript."""

    @classmethod
    def of(cls, words: Sequence[Word]) -> list["Stretch"]:
        """Empty if any word has no sound behind it."""
        stretches: list[Stretch] = []
        for word in words:
            source = word.source
            if not isinstance(source, Source):
                return []
            at_s = (word.start_s or 0.0) - source.at_s
            stretch = cls(source.passage, source.start, source.end, source.at_s, word.text, at_s)
            if stretches and stretches[-1].passage is source.passage:
                earlier = stretches.pop()
                stretch = replace(stretch, start=earlier.start, text=f"{earlier.text} {word.text}")
            stretches.append(stretch)
        return stretches
