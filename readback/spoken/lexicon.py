"""The English words for digits, letters, numbers and months."""


def _numbered(words: str, first: int = 0, step: int = 1) -> dict[str, int]:
    return {word: first + n * step for n, word in enumerate(words.split())}


def _by_letter(spellings: str) -> dict[str, str]:
    pairs = (entry.split(":") for entry in spellings.split())
    return {word: letter for letter, words in pairs for word in words.split(",")}


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


DIGIT_NAMES = _numbered("zero one two three four five six seven eight nine")
DIGITS = DIGIT_NAMES | {"nought": 0, "naught": 0, "wun": 1, "fower": 4, "fife": 5, "niner": 9}
DIGIT_HOMOPHONES = {"won": 1, "to": 2, "too": 2, "tree": 3, "for": 4, "fore": 4, "ate": 8}
TEENS = _numbered(
    "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen", 10
)
TENS = _numbered("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10)
SCALES = {"hundred": 100, "thousand": 1000}
REPEATS = {"double": 2, "triple": 3, "treble": 3}
ORDINALS = _numbered(
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
    1,
) | {"thirtieth": 30}
MONTH_NAMES = _numbered(
    "january february march april may june july august september october november december", 1
)
MONTHS = MONTH_NAMES | {name[:3]: month for name, month in MONTH_NAMES.items()} | {"sept": 9}

PHONETIC_NAMES = tuple(
    _numbered(
        "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november"
        " oscar papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu"
    )
)
LETTER_NAMES = {word.replace("-", ""): word[0].upper() for word in PHONETIC_NAMES} | _by_letter(
    "A:alfa,ay C:cee,charley D:dee E:ee F:ef,eff H:aitch,haitch J:jay,juliett,juliette K:kay"
    " L:el,ell M:mic N:en P:pee,poppa Q:cue R:ar S:ess T:tee V:vee W:whisky X:ex Y:wye Z:zed,zee"
)
# Everyday words, which are letters only among other letters.
LETTER_HOMOPHONES = _by_letter(
    "A:a,eh B:be,bee C:see,sea G:gee I:i,eye M:em P:pea Q:queue R:are T:tea U:you Y:why"
)
OHS = word_set("oh o")
POINTS = word_set("point decimal dot")
BREAKS = word_set("slash stroke oblique : /")
HESITATIONS = word_set("uh uhh um umm uhm er err erm ah ahh hm hmm mm mmm")

UNITS = {
    word: unit
    for unit, words in {
        "km": "km kms kilometre kilometres kilometer kilometers kilometrage ks",
        "km/h": "kmh kph",
        "m": "metre metres meter meters",
        "miles": "mile miles",
        "mph": "mph",
        "hours": "hours hour hrs hr",
        "minutes": "minute minutes min mins",
        "seconds": "seconds secs",
        "tonnes": "tonne tonnes ton tons",
        "o'clock": "oclock",
        "am": "am",
        "pm": "pm",
    }.items()
    for word in words.split()
}
