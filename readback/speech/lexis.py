"""A vocabulary as Whisper's tokens, and how likely each of its words is to come next."""

from collections.abc import Container, Mapping

import numpy as np

from readback.speech.decoder import Floats
from readback.speech.thresholds import UNLIKELY_WORD_NATS
from readback.speech.whisper import Whisper
from readback.spoken import lexicon

_LEAST_CHANCE = 1e-12
_NUMBER_OF = lexicon.DIGIT_NAMES | lexicon.TEENS | lexicon.TENS | lexicon.ORDINALS | {"oh": 0}
_NO_NUMBER = 10


class Lexis:
    """Whisper writes one word in many ways: " seven", " Seven", " 7", or the start of " 79".

    Their chances are added up, so that a choice of style never counts against a symbol.
    """

    def __init__(
        self, whisper: Whisper, vocabulary: Mapping[str, str], unlikely: Container[str] = ()
    ) -> None:
        self.words: list[str] = []
        self._forms: list[list[list[int]]] = []
        self._one_token_entries: dict[str, int] = {}
        for written, word in vocabulary.items():
            spaced = [f" {written}", f" {written.capitalize()}", f" {written.lower()}"]
            for index, text in enumerate(dict.fromkeys([*spaced, written])):
                form = whisper.tokens(text)
                if len(form) == 1 or index == 0 or (index == 1 and word.isupper()):
                    self._add(word, form)
        owners = {(form[0], entry) for entry, forms in enumerate(self._forms) for form in forms}
        numerals = []
        for token, first in whisper.symbol_tokens.items():
            if first.isdigit():
                numerals.append((token, int(first)))
            elif first in self._one_token_entries:
                owners.add((token, self._one_token_entries[first]))
        self._tokens, self._entries = np.array(sorted(owners)).T
        self._numerals, self._numeral_digits = np.array(numerals).T
        self._digits = np.array([self._first_digit(entry) for entry in range(len(self.words))])
        self._handicaps = np.array([UNLIKELY_WORD_NATS * (w in unlikely) for w in self.words])

    def next_log_probs(self, log_probs: Floats) -> Floats:
        """For each entry, the chance of its first token."""
        chances = np.bincount(self._entries, np.exp(log_probs[self._tokens]), len(self.words))
        chances = np.maximum(chances, _LEAST_CHANCE, dtype=np.float64)
        # " 20" may stand for "twenty" or "two zero": it is shared out as the words' chances are.
        as_numerals = np.bincount(
            self._numeral_digits, np.exp(log_probs[self._numerals]), _NO_NUMBER + 1
        )
        as_words = np.bincount(self._digits, chances, _NO_NUMBER + 1)
        chances *= 1 + as_numerals[self._digits] / as_words[self._digits]
        return np.asarray(np.log(chances) - self._handicaps, np.float32)

    def tokens(self, entry: int, log_probs: Floats) -> list[int]:
        """The way of writing it that Whisper likes best here."""
        return max(self._forms[entry], key=lambda form: log_probs[form[0]])

    def _add(self, word: str, form: list[int]) -> None:
        """A word's single tokens share an entry. A longer form has still to be read to its end."""
        entry = len(self.words)
        if len(form) == 1:
            entry = self._one_token_entries.setdefault(word, entry)
        if entry == len(self.words):
            self.words.append(word)
            self._forms.append([])
        self._forms[entry].append(form)

    def _first_digit(self, entry: int) -> int:
        word = self.words[entry]
        is_number = word in _NUMBER_OF and self._one_token_entries.get(word) == entry
        return int(str(_NUMBER_OF[word])[0]) if is_number else _NO_NUMBER
