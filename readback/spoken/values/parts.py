"""Reads tokens as the parts of a value, and parts as a string of symbols."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from readback.spoken import lexicon
from readback.spoken.tokens import Pause, Token

OH = "o"
"""Stands for a spoken "oh", which is the letter O or the digit 0."""
UNSURE = "?"
"""Stands for a letter that was said two ways at once, as in "N for Mike"."""
CODE_CUES = lexicon.word_set("train locomotive loco engine number no signal")


class Kind(Enum):
    DIGIT = auto()
    GROUP = auto()
    SCALE = auto()
    WRITTEN = auto()
    LETTER = auto()
    OH = auto()
    POINT = auto()
    BREAK = auto()
    JOIN = auto()


@dataclass(frozen=True)
class Part:
    kind: Kind
    symbols: str
    first: int
    last: int
    """Indexes of its first and last token."""
    sure: bool = True
    """False for an everyday word, such as "to" or "a", that only its position makes a symbol."""

    @property
    def is_number(self) -> bool:
        return self.symbols[:1].isdigit() or self.symbols[-1:].isdigit()


def part_at(tokens: Sequence[Token], index: int) -> Part | None:
    """The part that starts at this token, if it could be one."""
    ahead = [token.text for token in tokens[index : index + 4]] + [""] * 3
    if ahead[0] in lexicon.REPEATS and ahead[1]:
        if ahead[0] == "double" and ahead[1] in ("u", "you"):
            return Part(Kind.LETTER, "W", index, index + 1)
        one = _illustrated(tokens, index + 1) or _single(tokens[index + 1], index + 1)
        if one is None or len(one.symbols) != 1 or one.kind in (Kind.POINT, Kind.BREAK):
            return None
        kind = Kind.WRITTEN if one.is_number else one.kind
        sure = one.sure or one.kind is not Kind.DIGIT
        return Part(kind, one.symbols * lexicon.REPEATS[ahead[0]], index, one.last, sure)
    if ahead[:2] in (["x", "ray"], ["fox", "trot"]):
        return Part(Kind.LETTER, ahead[0][0].upper(), index, index + 1)
    if ahead[:2] in (["new", "word"], ["next", "word"]):
        return Part(Kind.JOIN, "", index, index + 1, sure=False)
    if ahead[:2] == ["decimal", "point"]:
        return Part(Kind.POINT, ".", index, index + 1, sure=False)
    return _illustrated(tokens, index) or _single(tokens[index], index)


def is_number_at(tokens: Sequence[Token], index: int) -> bool:
    """A number starts here whatever its neighbours are, as it does not at "to" or "for"."""
    part = part_at(tokens, index) if 0 <= index < len(tokens) else None
    return part is not None and part.sure and part.is_number


def _illustrated(tokens: Sequence[Token], index: int) -> Part | None:
    """A letter with a word that shows it: "M for Mike", "B as in Bob"."""
    ahead = [token.text for token in tokens[index + 1 : index + 4]] + [""] * 3
    length = 2 if ahead[:2] == ["as", "in"] else int(ahead[0] in ("for", "four", "like"))
    letter = _single(tokens[index], index)
    example = ahead[length]
    if example in lexicon.UNITS or (ahead[0] == "four" and example not in lexicon.LETTER_NAMES):
        return None
    if not length or not letter or letter.kind not in (Kind.LETTER, Kind.OH) or len(example) < 3:
        return None
    symbol = letter.symbols.upper()
    is_phonetic = example in lexicon.LETTER_NAMES
    if not (is_phonetic or _may_be_an_example(tokens, index, index + length + 1)):
        return None
    if example[0].upper() == symbol and (is_phonetic or not _single(tokens[index + length + 1], 0)):
        return Part(Kind.LETTER, symbol, index, index + length + 1)
    if is_phonetic and ahead[0] != "four" and len(tokens[index].text) == 1:
        return Part(Kind.LETTER, UNSURE, index, index + length + 1)
    return None


def _may_be_an_example(tokens: Sequence[Token], letter: int, word: int) -> bool:
    """At a value's end the word may be meant: "eight one T, for train", "R A, for arrival"."""
    if word >= len(tokens) or tokens[letter].pause_after is Pause.STOP:
        return False
    example = tokens[word]
    is_a_name = example.written.istitle() and example.text not in CODE_CUES
    if is_a_name or example.text in lexicon.LETTER_EXAMPLES:
        return True
    after = _single(tokens[word + 1], word + 1) if word + 1 < len(tokens) else None
    if after and after.symbols.isalpha():
        return True
    follows_another = letter > 2 and tokens[letter - 2].text in ("for", "in", "like")
    stands_alone = bool(example.pause_after) or word + 1 == len(tokens)
    return stands_alone and (follows_another or bool(after and after.sure))


def _single(token: Token, index: int) -> Part | None:
    text = token.text

    def part(kind: Kind, symbols: object, sure: bool = True) -> Part:
        return Part(kind, str(symbols), index, index, sure)

    if text in lexicon.DIGITS:
        return part(Kind.DIGIT, lexicon.DIGITS[text])
    if text in lexicon.DIGIT_HOMOPHONES:
        return part(Kind.DIGIT, lexicon.DIGIT_HOMOPHONES[text], sure=False)
    if lexicon.FOWER.fullmatch(text):
        return part(Kind.DIGIT, 4, sure=False)
    if group := lexicon.TEENS.get(text) or lexicon.TENS.get(text):
        return part(Kind.GROUP, group)
    if text in lexicon.SCALES:
        return part(Kind.SCALE, lexicon.SCALES[text])
    if text in lexicon.OHS:
        return part(Kind.OH, OH, sure=text == "o")
    if text in lexicon.LETTER_HOMOPHONES:
        return part(Kind.LETTER, lexicon.LETTER_HOMOPHONES[text], sure=False)
    if text in lexicon.LETTER_NAMES:
        return part(Kind.LETTER, lexicon.LETTER_NAMES[text])
    if text in lexicon.POINTS:
        return part(Kind.POINT, ".", sure=False)
    if text in lexicon.BREAKS:
        return part(Kind.BREAK, "/", sure=False)
    if text in ("and", "space", "hyphen", "dash", "apostrophe"):
        return part(Kind.JOIN, "", sure=False)
    if re.fullmatch("[a-z]", text):
        return part(Kind.LETTER, text.upper())
    if re.fullmatch("[a-z]*[0-9][a-z0-9]*", text):
        return part(Kind.WRITTEN, text.upper())
    return None


def groups_of(parts: Sequence[Part]) -> list[str]:
    """The symbols in the groups they were said in: "eighty-three oh five" is 83, o, 5."""
    parts = [part for part in parts if part.kind is not Kind.JOIN]
    groups, index = [], 0
    while index < len(parts):
        value, end = _cardinal(parts, index, 1000)
        groups.append(str(value) if end > index + 1 else parts[index].symbols)
        index = max(end, index + 1)
    return groups


def _cardinal(parts: Sequence[Part], index: int, scale: int) -> tuple[int, int]:
    """The number at `index` that uses no scale word above `scale`, and where it ends."""
    if scale < 100:
        return _below_hundred(parts, index)
    value, end = _cardinal(parts, index, scale // 10)
    if end < len(parts) and parts[end].kind is Kind.SCALE and parts[end].symbols == str(scale):
        rest, rest_end = _cardinal(parts, end + 1, scale // 10)
        return (value or 1) * scale + rest, rest_end
    return value, end


def _below_hundred(parts: Sequence[Part], index: int) -> tuple[int, int]:
    if index >= len(parts) or not re.fullmatch("[1-9][0-9]?", parts[index].symbols):
        return 0, index
    value = int(parts[index].symbols)
    unit = parts[index + 1] if index + 1 < len(parts) else None
    takes_unit = parts[index].kind is Kind.GROUP and value >= 20
    if takes_unit and unit and unit.kind is Kind.DIGIT and unit.symbols != "0":
        return value + int(unit.symbols), index + 2
    return value, index + 1
