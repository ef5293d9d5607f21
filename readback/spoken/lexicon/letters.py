"""The words for letters, plain and phonetic. This is where "zed" and "Zulu" become Z."""

from readback.spoken.lexicon.tables import numbered, word_set


def _by_letter(spellings: str) -> dict[str, str]:
    pairs = (entry.split(":") for entry in spellings.split())
    return {word: letter for letter, words in pairs for word in words.split(",")}


PHONETIC_NAMES = tuple(
    numbered(
        "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november"
        " oscar papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu"
    )
)
PHONETIC_TOKENS = tuple(name.replace("-", "") for name in PHONETIC_NAMES)
LETTER_NAMES = {word: word[0].upper() for word in PHONETIC_TOKENS} | _by_letter(
    "A:alfa,ay C:cee,charley D:dee E:ee F:ef,eff H:aitch,haitch J:jay,juliett,juliette K:kay"
    " L:el,ell M:mic N:en P:pee,poppa Q:cue R:ar S:ess T:tee V:vee W:whisky X:ex Y:wye Z:zed,zee"
)
# Everyday words, which are letters only among other letters.
LETTER_HOMOPHONES = _by_letter(
    "A:a,eh B:be,bee C:see,sea G:gee I:i,eye M:em P:pea Q:queue R:are T:tea U:you Y:why"
)
LETTER_EXAMPLES = word_set(
    "able adam apple baker bob boy cat charles david dog easy edward egg elephant fox frank fred"
    " freddie george harry henry igloo ink item jack john king kite larry lion london love mary"
    " mother nancy nellie norman ocean orange paul peter queen robert roger sam sugar tom tommy"
    " umbrella uncle victoria william yellow zebra"
)
"""The usual words for showing a letter, as in "S for sugar". They mean nothing else there."""
SPELLING_CUES = word_set("spell spelt spelled")
