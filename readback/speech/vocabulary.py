"""The words that a value of each sort can be made of, and what a run of them amounts to.

A vocabulary holds every value of its sort, so it cannot steer the search to the expected one.
"""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from readback.call import Sound
from readback.errors import ReadbackError
from readback.spoken import lexicon
from readback.spoken.by_ear import radio_words
from readback.spoken.tokens import tokenise
from readback.spoken.values.background import Background
from readback.spoken.values.parts import UNSURE
from readback.spoken.values.scan import find_values
from readback.spoken.values.symbols import read_symbols

SYMBOL_SOUNDS = (Sound.LETTERS, Sound.DIGITS, Sound.CODE)


def _as_themselves(words: Sequence[str] | Mapping[str, object]) -> dict[str, str]:
    return {word: word for word in words}


_DIGIT_NAMES = list(lexicon.DIGIT_NAMES)
_DIGITS = {w: _DIGIT_NAMES[n] for w, n in (lexicon.DIGITS | lexicon.DIGIT_HOMOPHONES).items()}
_NUMBERS = (
    _DIGITS
    | _as_themselves(lexicon.TEENS | lexicon.TENS | lexicon.SCALES | lexicon.REPEATS)
    | {"oh": "oh", "O": "oh"}
)
# Kept apart from the plain letters: once Whisper has written "L" for "Lima", it loses its way.
_PHONETIC = {name: name.capitalize() for name in lexicon.PHONETIC_NAMES} | {
    "alfa": "Alpha",
    "charley": "Charlie",
    "juliett": "Juliet",
    "juliette": "Juliet",
    "keelo": "Kilo",
    "kylo": "Kilo",
    "lema": "Lima",
    "mic": "Mike",
    "poppa": "Papa",
    "whisky": "Whiskey",
    "xray": "X-ray",
}
_LETTERS = (
    _as_themselves(ascii_uppercase)
    | lexicon.LETTER_NAMES
    | _PHONETIC
    | lexicon.LETTER_HOMOPHONES
    | _as_themselves(lexicon.REPEATS)
    | {"oh": "O"}
    | dict.fromkeys([*sorted(lexicon.SPELLING_CUES), "sell", "fell", "smell"], "spell")
)
_POINTS = {"point": "point", "decimal": "point"}
_DATES = _as_themselves(lexicon.ORDINALS | lexicon.MONTH_NAMES) | _as_themselves(["of", "the"])

VOCABULARIES: dict[Sound, dict[str, str]] = {
    Sound.LETTERS: _LETTERS,
    Sound.DIGITS: _NUMBERS,
    Sound.CODE: _NUMBERS | _LETTERS,
    Sound.TIME: _NUMBERS,
    Sound.MEASURE: _NUMBERS | _POINTS,
    Sound.DATE: _NUMBERS | _DATES,
}
"""Each way that Whisper writes a word, and the one word that stands for it."""

INTRUDERS: dict[Sound, dict[str, str]] = {Sound.LETTERS: _DIGITS, Sound.DIGITS: _LETTERS}
"""Unlikely, but the search must be able to hear them, or it would pass 9501V for 9501."""

HEARD_FOR_A_DIGIT = frozenset("I")
"""All that a codec leaves of "five" or "nine", and rare in a train or locomotive number."""

NEXT_WORDS = lexicon.word_set("at")
"""Words after a value that Whisper sometimes writes as one more symbol."""

HESITATIONS = lexicon.word_set("uh um")
"""They are sometimes written as A and M."""

PROCEDURE_WORDS = lexicon.word_set("I say again spell read back correction over for")
"""What may go with a value that is said alone."""


def likely_words(sound: Sound) -> set[str]:
    """Those that the search takes for what they are, with no handicap."""
    return set(VOCABULARIES[sound].values()) - (HEARD_FOR_A_DIGIT if sound is Sound.CODE else set())


def with_intruders(sound: Sound) -> dict[str, str]:
    return INTRUDERS.get(sound, {}) | VOCABULARIES[sound]


def other_words(
    written: Sequence[str], words: Sequence[str], sound: Sound, cues: frozenset[str]
) -> frozenset[str]:
    """What a search may read besides symbols. `words` are those `written`, as a reading has them.

    Words such as "uh" and "as in" may be read again. Words that garble the value may not.
    """
    value = read_value(written, sound, like="") or UNSURE
    has_no_letters = sound in (Sound.TIME, Sound.MEASURE)
    is_garbled = UNSURE in value or (has_no_letters and any(map(str.isalpha, value)))
    others = cues.union(() if is_garbled else words) - set(with_intruders(sound).values())
    others |= NEXT_WORDS | HESITATIONS
    return frozenset(word for word in others if len(word) > 1) if has_no_letters else others


def written_by_ear(written: Sequence[str], sound: Sound) -> tuple[tuple[str, str], ...]:
    """More ways to write this sort's words, from the transcript: Roma among letters is Romeo."""
    tokens, vocabulary = tokenise(written), VOCABULARIES[sound]
    fours = {n: "fower" for n, token in enumerate(tokens) if lexicon.FOWER.fullmatch(token.text)}
    found = ((tokens[n].written, word) for n, word in (radio_words(tokens) | fours).items())
    return tuple((way, vocabulary[word]) for way, word in found if word in vocabulary)


def read_value(words: Sequence[str], sound: Sound, like: str) -> str | None:
    """The canonical value, or None if the words are not one.

    `like` changes no symbol. It tells O from 0, and 1616 from a 16 that is said twice.
    """
    words = words[:-1] if words and words[-1] in NEXT_WORDS else words
    if sound in SYMBOL_SOUNDS:
        return read_symbols(words, sound.value, like)
    values = find_values(tokenise(words), background=Background(frozenset({like})))
    if len(values) != 1:
        return None
    if sound is Sound.DATE:
        return values[0].date()
    return values[0].time() if sound is Sound.TIME else values[0].measure()


def canonical_symbols(sound: Sound, expected: str) -> str:
    """Case, spaces, hyphens and apostrophes are not said."""
    symbols = "".join(c for c in str(expected).upper() if not c.isspace() and c not in "-'\u2019")
    fits = {Sound.LETTERS: str.isalpha, Sound.DIGITS: str.isdigit, Sound.CODE: str.isalnum}[sound]
    if not (symbols.isascii() and fits(symbols)):
        made_of = "letters and digits" if sound is Sound.CODE else sound.value
        raise ReadbackError(f"the expected value {expected!r} must be made of {made_of}")
    return symbols
