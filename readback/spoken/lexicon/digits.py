"""The words for digits and numbers. This is where "niner" becomes 9."""

import re

from readback.spoken.lexicon.tables import numbered, word_set

DIGIT_NAMES = numbered("zero one two three four five six seven eight nine")
DIGITS = DIGIT_NAMES | {"nought": 0, "naught": 0, "wun": 1, "fower": 4, "fife": 5, "niner": 9}
# Everyday words, which are digits only by their position.
DIGIT_HOMOPHONES = {"won": 1, "to": 2, "too": 2, "tree": 3, "for": 4, "fore": 4, "ate": 8}
FOWER = re.compile("fo[aew]+h?r?", re.IGNORECASE)
"""It is no English word, so a recogniser spells it by ear: foa, Fowar, Foehr."""
TEENS = numbered(
    "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen", 10
)
TENS = numbered("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10)
SCALES = {"hundred": 100, "thousand": 1000}
REPEATS = {"double": 2, "triple": 3, "treble": 3}
ORDINALS = numbered(
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
    1,
) | {"thirtieth": 30}
OHS = word_set("oh o")
POINTS = word_set("point decimal dot")
BREAKS = word_set("slash stroke oblique : /")
