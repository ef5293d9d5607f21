"""Puts questions about a transmission's tokens to the second look."""

from dataclasses import dataclass, field

from readback.call import Ear, Hearing, Question, Sound, Word
from readback.dialogue.transmission import Transmission
from readback.forms.slots import Expected

_OF_SYMBOLS = (Sound.LETTERS, Sound.DIGITS, Sound.CODE)


@dataclass
class Questioner:
    """One for each saying that is judged."""

    said: Transmission
    expected: Expected
    ear: Ear | None
    taken: set[int] = field(default_factory=set)
    """Tokens beyond the term that turned out to be part of its value."""

    def has_sound(self, first: int, last: int) -> bool:
        words = self.said.words_of(first, last)
        settled = self.said.tokens[last].word < self.said.unsettled_from
        whole = not any(word.start_s is None or word.doubtful for word in words)
        return self.ear is not None and settled and whole

    def ask(
        self,
        first: int,
        last: int,
        sound: Sound,
        expected: str,
        heard: str,
        rivals: tuple[str, ...] = (),
        *,
        pronunciations: tuple[tuple[str, str], ...] = (),
        spelt: bool = False,
        cue_words: tuple[str, ...] = (),
        just_spelt: bool = False,
        first_named: tuple[Word, ...] = (),
        widened: bool = False,
        next_words: tuple[str, ...] = (),
    ) -> Hearing | None:
        """None where there is no settled sound to look at."""
        if not self.ear or not self.has_sound(first, last):
            return None
        words = self.said.words_of(first, last)
        if sound in _OF_SYMBOLS:  # It may be a closing R or A, on the form or not.
            words += self.said.hesitation_after(last)
        hints = (pronunciations, spelt, cue_words, just_spelt, first_named, widened, next_words)
        return self.ear.hear(Question(words, sound, expected, heard, rivals, *hints))
