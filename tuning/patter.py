"""What a made-up talker says: parts of an exchange, with its wording often broken.

Words are swapped, dropped and added, so that the model never learns to trust a form's wording.
"""

import re
from functools import cache
from random import Random
from string import ascii_uppercase

from benchmarks.calls.wording import Wording
from readback.forms.grammar.library import load_grammars
from readback.forms.made_up.random_authority import draw_authority
from readback.forms.slots import expect
from readback.forms.territory import Place, Territory
from readback.spoken.lexicon import DIGIT_NAMES
from readback.spoken.wording import say_symbols
from tuning.made_up_names import MADE_UP_NAMES
from tuning.remarks.corpus import BATCHES, read_remarks
from tuning.sentences import NOT_SYMBOLS, SWAPS

HESITATIONS = ("uh,", "uh,", "ah,", "ah,", "er,", "um,", "erm,")
HESITATION_SHARE = 0.04
DROP_SHARE = 0.03
ADDITION_SHARE = 0.03
TEXT_WORDS = 34
HEADING_WORDS = 12
_CODE_CUES = ("train", "train number", "loco", "locomotive", "signal", "this is", "for train")
_CODE_SHAPES = ("LLDD", "LDDD", "DLLD", "DDDL", "LLDDD", "DLDD", "DDDD", "LLLDD")
_HARD_LETTERS = ascii_uppercase + "AABBDDEFFGHHMMNNPPRSSTTVVX"
_HARD_DIGITS = "0123456789" + "35889"
_AFTER_A_CODE = ("", "", "at {}", "at {}", "to {}", "and {}", "is at {}", "from {} to {}")
_BRIEF = ("over.", "over.", "i read back.", "say again.", "negative.", "that is correct.", "out.")
# The remarks are kept without apostrophes, which a transcript must have.
_UNSAYABLE = re.compile(
    r"<|\d|\b(do|does|did|is|are|was|were|has|have|had|ca|wo|could|would|should|must|need)nt\b|"
    r"\b(i|you|we|they|he|she|it|that|there|here|what|who|where|how|let)(m|re|ll|ve|d|s)\b"
)


def sentences_to_say(random: Random, *, phonetic: bool) -> list[str]:
    heading, text = _authority(random, phonetic=phonetic)
    start = random.randrange(len(heading))
    said = [
        _up_to(HEADING_WORDS, " ".join(heading[start:])),
        _up_to(TEXT_WORDS, " ".join(text)),
        " ".join(code_with_its_cue(random, phonetic=phonetic) for _ in range(2)),
    ]
    broken = (_broken(each, random) for each in said)
    return [*broken, f"{random.choice(_remarks())}.", random.choice(_BRIEF)]


def _authority(random: Random, *, phonetic: bool) -> tuple[list[str], list[str]]:
    """The phrases of a heading, and those of a text."""
    grammar = random.choice([each for each in _grammars() for _ in each.forms])
    form, names = random.choice(grammar.forms), random.sample(MADE_UP_NAMES, 3)
    territory = Territory(Place(name, random.uniform(5, 990)) for name in names)
    authority = draw_authority(grammar, form, random.choice(form.purposes), territory, 0.6, random)
    _, phrases = random.choice(
        Wording(expect(authority, territory), phonetic, random).exchange(None)[:2]
    )
    in_text = [n for n, phrase in enumerate(phrases) if phrase.field.startswith("text.")]
    ends = [n + 1 for n, phrase in enumerate(phrases[:-2]) if phrase.text.endswith(".")]
    end = max((n for n in ends if n <= min(in_text, default=len(phrases))), default=1)
    texts = [phrase.text for phrase in phrases]
    return texts[:end], texts[end:]


def code_with_its_cue(random: Random, *, phonetic: bool) -> str:
    pools = {"L": _HARD_LETTERS, "D": _HARD_DIGITS}
    code = "".join(random.choice(pools[each]) for each in random.choice(_CODE_SHAPES))
    said = say_symbols(code, phonetic=phonetic).replace("-", " ")
    after = random.choice(_AFTER_A_CODE).format(*random.sample(MADE_UP_NAMES, 2))
    cue, pause = random.choice(_CODE_CUES), random.choice(["", ","])
    return f"{cue} {said}{pause} {after}," if after else f"{cue} {said},"


def _up_to(words: int, text: str) -> str:
    return " ".join(text.split()[:words])


def _broken(text: str, random: Random) -> str:
    words: list[str] = []
    for word in text.split():
        bare = word.rstrip(",.")
        is_symbol = bare in DIGIT_NAMES or (bare[:1].isupper() and bare not in MADE_UP_NAMES)
        if random.random() < HESITATION_SHARE * (0.15 if is_symbol else 1.5):
            words.append(random.choice(HESITATIONS))
        if not is_symbol and random.random() < ADDITION_SHARE:
            words.append(random.choice(["not", random.choice(NOT_SYMBOLS.split())]))
        if is_symbol or word != bare or random.random() > DROP_SHARE:
            others = next((group for group in SWAPS if bare in group), [bare])
            words.append(random.choice(others) + word[len(bare) :])
    return " ".join(words).rstrip(",.") + "."


@cache
def _remarks() -> list[str]:
    remarks = (each.text for path in sorted(BATCHES.glob("*.txt")) for each in read_remarks(path))
    return [text for text in remarks if not _UNSAYABLE.search(text)]


_grammars = cache(load_grammars)
