"""A radio word that the recogniser wrote as a word like it: Roma for Romeo, foal for fower.

Only its neighbours and its own sound say what it is. The second look still has to hear it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from readback.spoken import lexicon
from readback.spoken.names import likeness_percent
from readback.spoken.tokens import Token
from readback.spoken.values.parts import Kind, is_number_at, part_at

LEAST_LIKENESS_PERCENT = 65
_RADIO_DIGITS = ("fower", "niner")
"""The other digits are everyday words, and one that is written amiss may well be another."""
_DIGIT_IN = {
    o: d for o in lexicon.ORDINALS for d in lexicon.DIGIT_NAMES if o in (f"{d}th", f"{d}h")
}
_IN_A_DATE = {"of", "day", *lexicon.MONTHS, *lexicon.ORDINALS}


def radio_words(tokens: Sequence[Token]) -> dict[int, str]:
    """For each token that stands within a value and sounds like a radio word, that word."""
    found = {}
    for n in range(1, len(tokens) - 1):
        text = tokens[n].text
        for word in () if part_at(tokens, n) else _words_that_fit(tokens, n):
            if word[0] == text[:1] and likeness_percent(text, word) >= LEAST_LIKENESS_PERCENT:
                found[n] = word
    return found


def with_radio_words(tokens: Sequence[Token], is_known: Callable[[int], bool]) -> list[Token]:
    """A word that means something keeps its meaning: "after" is no Alpha."""
    words = {n: word for n, word in radio_words(tokens).items() if not is_known(n)}
    return [replace(t, text=words[n]) if n in words else t for n, t in enumerate(tokens)]


def with_digits_for_ordinals(tokens: Sequence[Token]) -> list[Token]:
    """A number's last digit may take a scrap of the next word: "sixth at" for "six at"."""
    return [
        replace(token, text=_DIGIT_IN[token.text])
        if token.text in _DIGIT_IN and _ends_a_number(tokens, n)
        else token
        for n, token in enumerate(tokens)
    ]


def _ends_a_number(tokens: Sequence[Token], n: int) -> bool:
    """It follows a digit, or the "correction" of one, and opens no date."""
    last = n - 1 - (tokens[n - 1].text == "correction")
    if last < 0 or n + 1 == len(tokens) or tokens[last].text not in lexicon.DIGITS:
        return False
    return tokens[n + 1].text not in _IN_A_DATE and not is_number_at(tokens, n + 1)


def _words_that_fit(tokens: Sequence[Token], n: int) -> Sequence[str]:
    if all(tokens[m].text in lexicon.PHONETIC_TOKENS for m in (n - 1, n + 1)):
        return lexicon.PHONETIC_TOKENS
    before, after = part_at(tokens, n - 1), part_at(tokens, n + 1)
    sides = [p for p in (before, after) if p and (p.kind is Kind.POINT or (p.sure and p.is_number))]
    ends_a_decimal = before and before.kind is Kind.POINT and tokens[n + 1].text in lexicon.UNITS
    return _RADIO_DIGITS if len(sides) == 2 or ends_a_decimal else ()
