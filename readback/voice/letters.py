# ruff: noqa: RUF001
"""How each voice is made to say each letter.

Piper swallows letters in a row and babbles on a letter alone. So each is said inside a short
sentence and cut out of it.
"""

from dataclasses import dataclass
from string import ascii_uppercase

_NAMES = (
    "ˈeɪ bˈiː sˈiː dˈiː ˈiː ˈɛf dʒˈiː ˈeɪtʃ ˈaɪ dʒˈeɪ kˈeɪ ˈɛl ˈɛm "
    "ˈɛn ˈəʊ pˈiː kjˈuː ˈɑːɹ ˈɛs tˈiː jˈuː vˈiː dˈʌbəljˌuː ˈɛks wˈaɪ zˈɛd"
)
LETTER_PHONEMES = dict(zip(ascii_uppercase, _NAMES.split(), strict=True))


@dataclass(frozen=True)
class Carrier:
    before: str
    stop: str
    after: str
    pace: float


_CARRIERS = (
    Carrier("ðə lˈɛtɚ, ", ".", "", 1.0),
    Carrier("ðə lˈɛtɚ, ", ",", " ðˈɛn stˈɑːp.", 1.0),
    Carrier("plˈiːz tˈaɪp ", ".", "", 0.85),
    Carrier("wˈʌn, tˈuː, ", ",", " tˈɛn.", 0.85),
    Carrier("ɪt ɪz nˈɑːt ", ",", " bˌʌt tˈuː.", 0.9),
    Carrier("wˈʌn, ", "!", "", 1.15),
    Carrier("ænd ðˈɛn, ", ",", " pˈiːtɚ sˈɛd.", 0.75),
    Carrier("hiː sˈɛd, ", "?", "", 0.9),
    Carrier("fˈɔːɹ, ", ";", " kˈʌm bˈæk.", 0.9),
    Carrier("ðə tˈaɪp ", "", " kˈɑːɹd.", 0.65),
)
# For A to Z, the carrier in which Whisper small heard the letter best, in shuffled alphabets
# through the radio channel. That makes these letters easier for Whisper than a person's are.
_BEST_CARRIERS = {
    "john": "37333640535419473155240055",
    "ljspeech": "23122644303358882035281355",
}


def carrier_for(voice: str, letter: str) -> Carrier:
    if voice not in _BEST_CARRIERS:
        return _CARRIERS[1]
    return _CARRIERS[int(_BEST_CARRIERS[voice][ascii_uppercase.index(letter)])]
