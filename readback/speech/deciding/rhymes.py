"""Letters that differ only in a faint consonant, most of which a radio cuts away."""

from collections.abc import Callable, Iterator, Sequence

from readback.speech.readings.search import Reading
from readback.speech.thresholds import NEAR_RHYME_NATS
from readback.spoken.lexicon import DIGIT_NAMES

RHYMES = ("BCDEGPTVZ3", "MN", "FS", "AJK8", "H8", "IY", "QU")
NEAR_RHYMES = ("IR", "IA", "AE", "AH", "SX", "FX", "X6")
"""An accent merges their vowels, or they share a vowel and a radio cuts the hiss that follows."""

Reader = Callable[[Sequence[str]], str | None]


def rhymes_with(symbol: str) -> set[str]:
    groups = (*RHYMES, *NEAR_RHYMES)
    return {other for group in groups if symbol in group for other in group} - {symbol}


def may_be_an_accent(heard: str, expected: str) -> bool:
    """They differ only in letters that some speakers say alike."""
    pairs = [{one, other} for one, other in zip(heard, expected, strict=False) if one != other]
    return len(heard) == len(expected) and all(pair in map(set, NEAR_RHYMES) for pair in pairs)


def are_plain(words: Sequence[str]) -> bool:
    """None of a reading's words is phonetic."""
    return all(len(word) == 1 or word.islower() for word in words)


def rhyming_places(heard: str, expected: str) -> set[int] | None:
    """Where the two differ, if every difference is between rhymes."""
    if len(heard) != len(expected):
        return None
    places = {n for n in range(len(heard)) if heard[n] != expected[n]}
    return places if all(heard[n] in rhymes_with(expected[n]) for n in places) else None


def shortfalls_nats(reading: Reading, expected: str, read: Reader) -> dict[int, float] | None:
    """For each expected letter that the reading has as a plain rhyme, how far it trailed that.

    None if the reading differs in any other way. "Bravo" is no rhyme of "Delta".
    """
    places = rhyming_places(heard := read(reading.words) or "", expected)
    if places is None:
        return None
    found = {}
    for n, letter in _plain_rhymes(reading, {expected[at] for at in places}):
        other = read((*reading.words[:n], letter, *reading.words[n + 1 :])) or ""
        for at in rhyming_places(other, heard) or ():
            if other[at] == expected[at]:
                is_near = {heard[at], letter} in map(set, NEAR_RHYMES)
                found[at] = reading.others[n].behind(letter) + NEAR_RHYME_NATS * is_near
    return found if found.keys() == places else None


def _plain_rhymes(reading: Reading, letters: set[str]) -> Iterator[tuple[int, str]]:
    for n, word in enumerate(reading.words[: len(reading.others)]):
        symbol = str(DIGIT_NAMES.get(word, word))
        if len(symbol) == 1:
            yield from ((n, letter) for letter in sorted(letters & rhymes_with(symbol)))
