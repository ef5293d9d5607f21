"""Decides by position alone whether "to", "for", "a", "oh" and the like are symbols."""

import re
from collections.abc import Container, Sequence

from readback.spoken import lexicon
from readback.spoken.tokens import Pause, Token
from readback.spoken.values.parts import Kind, Part

NUMBER_CUES = lexicon.word_set(
    "number no train locomotive loco engine authority order signal key platform road time issued"
    " date km kilometre kilometer length speed correction"
)
_PREPOSITIONS = lexicon.word_set("at from to of until by after before for")
# "To" and "for" cannot govern these, so before them they are the digits 2 and 4.
_NEVER_AN_OBJECT = frozenset(lexicon.UNITS) | lexicon.word_set(
    "to for at on in from and then date dated time issued locomotive loco over out after before"
    " until has is arrives correction i roger with lead leading"
)
_TIME_CUES = lexicon.word_set("time issued at")
_LABELLED = lexicon.word_set("signal key platform road track points frame")
_ADDRESSEES = ("rail traffic", "the rail", "the crew", "the driver", "crew of", "driver of")
_AFTER_PRONOUN_I = lexicon.word_set(
    "am will have had think can would do was read say spell mean hold repeat understand may must"
    " shall need want hope got"
)


class Stretch:
    """Neighbouring parts that may be one value, among the tokens around them."""

    def __init__(self, parts: Sequence[Part], tokens: Sequence[Token], places: Container[int]):
        self._parts, self._tokens, self._places = parts, tokens, places

    def pieces(self) -> list[list[Part]]:
        """The parts that are symbols, split wherever one is an ordinary word."""
        pieces: list[list[Part]] = [[]]
        for n, part in enumerate(self._parts):
            if self._is_symbol(part, pieces[-1], self._parts[n + 1 : n + 9]):
                pieces[-1].append(part)
            else:
                pieces.append([])
        for piece in pieces:
            while piece and piece[-1].kind in (Kind.POINT, Kind.BREAK, Kind.JOIN):
                piece.pop()
        return [
            piece for piece in pieces if any(part.sure or self._is_label(part) for part in piece)
        ]

    def _is_label(self, part: Part) -> bool:
        """The A of "road A"."""
        return self._tokens[part.first].written == "A" and self._text(part.first - 1) in _LABELLED

    def _is_symbol(self, part: Part, left: Sequence[Part], ahead: Sequence[Part]) -> bool:
        right = ahead if any(later.sure for later in ahead[:3]) else []
        if part.sure or self._is_label(part):
            return not self._is_misheard_preposition(part, left, right)
        if part.kind in (Kind.POINT, Kind.BREAK):
            return bool(left and ahead and _numeric(left[-1]) and _numeric(ahead[0]))
        if part.kind is Kind.JOIN:
            if self._text(part.first) == "and":
                return bool(left and right and left[-1].kind is Kind.SCALE)
            return bool(left and right)
        if part.kind is Kind.OH:
            exclaims = self._text(part.last + 1) == "sorry" or self._opens_sentence(left)
            return bool(right) or (bool(left) and not exclaims)
        if part.kind is Kind.LETTER:
            return self._is_letter(part, left, right)
        if self._text(part.last) in ("to", "too", "for"):
            return self._is_digit(part, left, right)
        return bool(left or right)

    def _opens_sentence(self, left: Sequence[Part]) -> bool:
        """After a full stop, unless the recogniser put one after every symbol."""
        return [self._pause(part) for part in left[-2:]] == [Pause.NONE, Pause.STOP]

    def _is_letter(self, part: Part, left: Sequence[Part], right: Sequence[Part]) -> bool:
        token = self._tokens[part.first]
        next_is_letter = bool(right) and right[0].kind in (Kind.LETTER, Kind.OH)
        if left and right and (not self._pause(left[-1]) or not left[-1].is_number):
            return True
        if len(token.text) > 1:
            ends_spelling = len(left) > 1 and not left[-1].is_number and self._ends_phrase(part)
            return ends_spelling or (next_is_letter and token.text != "you")
        if right:
            return next_is_letter or token.written.isupper() or self._cued(part)
        if not left:
            return False
        stands_apart = token.word != self._tokens[left[-1].last].word and not token.pause_after
        if token.text == "i" and stands_apart and self._text(part.last + 1) in _AFTER_PRONOUN_I:
            return False
        evenly_spaced = len(left) > 1 and bool(self._pause(left[-2]))
        return not self._pause(left[-1]) or self._ends_phrase(part) or evenly_spaced

    def _is_digit(self, part: Part, left: Sequence[Part], right: Sequence[Part]) -> bool:
        if left and left[-1].kind in (Kind.POINT, Kind.BREAK):
            return True
        if _is_spelling(left[-4:]) or any(map(_is_whole_number, (*left[-1:], *right[:1]))):
            return False
        if left and right:
            if self._closes_range(part, left) or _is_spelling(right):
                return False
            too_long = _length(left) >= 2 and _length(right) >= 4
            apart = too_long or _length(left) >= 3 or self._pause(left[-1]) is Pause.STOP
            in_decimal = any(later.kind is Kind.POINT for later in right[:2])
            return in_decimal or not apart or _length(right) < 3
        if left:
            return self._ends_phrase(part) or self._text(part.last + 1) in _NEVER_AN_OBJECT
        before = self._text(part.first - 1)
        if before == "authority":
            return 0 < _length(right) < 4
        if before == "train" and any(later.kind is Kind.POINT for later in right):
            return False
        return bool(right) and (self._cued(part) or before in _PREPOSITIONS)

    def _closes_range(self, part: Part, left: Sequence[Part]) -> bool:
        """The only "to" after "from one two" is the preposition."""
        opened = "from" in (self._text(left[0].first - 1), self._text(left[0].first - 2))
        later = [token.text for token in self._tokens[part.last + 1 : part.last + 10]]
        return opened and self._text(part.first) == "to" and "to" not in later

    def _is_misheard_preposition(
        self, part: Part, left: Sequence[Part], right: Sequence[Part]
    ) -> bool:
        """A written "two" or "four" where the sentence needs "to" or "for"."""
        text = self._text(part.first)
        if text not in ("two", "four") or (self._cued(part) and not left):
            return False
        if self._pause(part):
            between = part.first - 1 in self._places and part.last + 1 in self._places
            return text == "two" and between and self._pause(part) is Pause.COMMA
        following = f"{self._text(part.last + 1)} {self._text(part.last + 2)}"
        if text == "four":
            awaits = self._text(part.first - 1) == "wait" and not left
            return awaits and (_length(right) > 3 or following.startswith(("train", "the")))
        if following in _ADDRESSEES:
            return not self._lacks_a_minute(left)
        after_place = _is_spelling(left[-4:]) or (not left and part.first - 1 in self._places)
        if right:
            return after_place and _is_spelling(right)
        return after_place or (not left and part.last + 1 in self._places)

    def _lacks_a_minute(self, parts: Sequence[Part]) -> bool:
        """They are the first three digits of a time."""
        is_a_time = bool(parts) and self._text(parts[0].first - 1) in _TIME_CUES
        return is_a_time and bool(re.fullmatch(r"[0-2]\d[0-5]", "".join(p.symbols for p in parts)))

    def _text(self, index: int) -> str:
        return self._tokens[index].text if 0 <= index < len(self._tokens) else ""

    def _pause(self, part: Part) -> Pause:
        return self._tokens[part.last].pause_after

    def _ends_phrase(self, part: Part) -> bool:
        return bool(self._pause(part)) or part.last + 1 == len(self._tokens)

    def _cued(self, part: Part) -> bool:
        return self._text(part.first - 1) in NUMBER_CUES


def _numeric(part: Part) -> bool:
    return part.is_number or part.kind is Kind.OH


def _is_whole_number(part: Part) -> bool:
    return part.kind is Kind.WRITTEN and part.first == part.last and len(part.symbols) > 1


def _length(parts: Sequence[Part]) -> int:
    return sum(len(part.symbols) for part in parts if part.sure or part.kind is Kind.OH)


def _is_spelling(parts: Sequence[Part]) -> bool:
    letters = "".join(part.symbols for part in parts)[:4]
    return len(letters) == 4 and letters.isalpha()
