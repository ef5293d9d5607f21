"""A vocabulary as Whisper's tokens, and how likely each of its words is to come next."""

from collections.abc import Container, Mapping

import numpy as np

from readback.speech.thresholds import UNLIKELY_WORD_NATS
from readback.speech.whisper.decoder import Floats
from readback.speech.whisper.model import Whisper
from readback.spoken import lexicon

_LEAST_CHANCE = 1e-12
_NUMBER_OF = lexicon.DIGIT_NAMES | lexicon.TEENS | lexicon.TENS | lexicon.ORDINALS | {"oh": 0}
_NO_NUMBER = 10


class WordTokens:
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
            # A small letter with no space before it is a piece of a word: "Foa" is not F O A.
            joined = [] if len(written) == 1 and written.islower() else [written]
            for index, text in enumerate(dict.fromkeys([*spaced, *joined])):
                form = whisper.tokens(text)
                # A number may open a sentence or follow a hyphen: "Fourteenth", "twenty-fourth".
                is_usual = index == 0 or (index == 1 and word[0].isupper()) or word in _NUMBER_OF
                if len(form) == 1 or is_usual:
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
        self._digits = np.array([_first_digit(word) for word in self.words])
        self._is_one_token = np.array([len(forms[0]) == 1 for forms in self._forms])
        # "fourteenth" starts with the token of "fourteen", and takes the same share of "14".
        starts = {f[0]: n for n in self._one_token_entries.values() for f in self._forms[n]}
        for entry, forms in enumerate(self._forms):
            if len(forms[0]) > 1:
                start = starts.get(forms[0][0])
                self._digits[entry] = _NO_NUMBER if start is None else self._digits[start]
        self._handicaps = np.array([UNLIKELY_WORD_NATS * (w in unlikely) for w in self.words])

    def next_log_probs(self, log_probs: Floats) -> Floats:
        """For each entry, the chance of its first token."""
        chances = np.bincount(self._entries, np.exp(log_probs[self._tokens]), len(self.words))
        chances = np.maximum(chances, _LEAST_CHANCE, dtype=np.float64)
        # " 20" may stand for "twenty" or "two zero": it is shared out as the words' chances are.
        as_numerals = np.bincount(
            self._numeral_digits, np.exp(log_probs[self._numerals]), _NO_NUMBER + 1
        )
        as_words = np.bincount(self._digits, chances * self._is_one_token, _NO_NUMBER + 1)
        chances *= 1 + as_numerals[self._digits] / as_words[self._digits]
        return np.asarray(np.log(chances) - self._handicaps, np.float32)

    def of_whole_words(self, scores: Floats) -> Floats:
        """Leaves out each entry that its first token does not settle: "Aitch" starts as "A"."""
        return np.where(self._is_one_token, scores, -np.inf).astype(np.float32)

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


def _first_digit(word: str) -> int:
    return int(str(_NUMBER_OF[word])[0]) if word in _NUMBER_OF else _NO_NUMBER
