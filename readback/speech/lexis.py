"""A vocabulary as Whisper's tokens, and how likely each of its words is to come next."""

from collections.abc import Mapping

import numpy as np

from readback.speech.decoder import Floats
from readback.speech.whisper import Whisper
from readback.spoken.lexicon import DIGIT_NAMES

_LEAST_CHANCE = 1e-12


class Lexis:
    """Whisper writes one word in many ways: " seven", " Seven", " 7", or the start of " 79".

    Their chances are added up, so that a choice of style never counts against a symbol.
    """

    def __init__(self, whisper: Whisper, vocabulary: Mapping[str, str]) -> None:
        self.words: list[str] = []
        self._forms: list[list[list[int]]] = []
        for written, word in vocabulary.items():
            spaced = [f" {written}", f" {written.capitalize()}", f" {written.lower()}"]
            forms = [whisper.tokens(text) for text in dict.fromkeys([*spaced, written])]
            for index, form in enumerate(forms):
                is_usual = index == 0 or (index == 1 and word.isupper())
                if len(form) == 1 or is_usual:
                    self._add(word, form)
        owners = {
            (form[0], entry) for entry, forms in enumerate(self._forms) for form in forms
        } | self._run_together(whisper)
        self._tokens, self._entries = np.array(sorted(owners)).T

    def next_log_probs(self, log_probs: Floats) -> Floats:
        """For each entry, the chance of its first token."""
        chances = np.bincount(self._entries, np.exp(log_probs[self._tokens]), len(self.words))
        return np.asarray(np.log(chances + _LEAST_CHANCE), np.float32)

    def tokens(self, entry: int, log_probs: Floats) -> list[int]:
        """The way of writing it that Whisper likes best here."""
        return max(self._forms[entry], key=lambda form: log_probs[form[0]])

    def _add(self, word: str, form: list[int]) -> None:
        """A word's single tokens share an entry. A longer form has still to be read to its end."""
        entry = self._single_entry(word) if len(form) == 1 else None
        if entry is None:
            self.words.append(word)
            self._forms.append([form])
        else:
            self._forms[entry].append(form)

    def _single_entry(self, word: str) -> int | None:
        entries = (n for n, other in enumerate(self.words) if other == word)
        return next((n for n in entries if len(self._forms[n][0]) == 1), None)

    def _run_together(self, whisper: Whisper) -> set[tuple[int, int]]:
        names = {str(digit): name for name, digit in DIGIT_NAMES.items()}
        entries = {word: self._single_entry(word) for word in self.words}
        return {
            (token, entry)
            for token, first in whisper.symbol_tokens.items()
            if (entry := entries.get(names.get(first, first))) is not None
        }
