"""Gathers the garbled pieces of a number that the form's words have announced."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from readback.spoken.garbles.pieces import as_value, has_letters, is_strange
from readback.spoken.terms import Term
from readback.spoken.tokens import Token, pause_within
from readback.spoken.values import Value
from readback.spoken.vocabulary import Sense

_HEARD_FOR_AT = ("A", "F", "S", "X")


class Cues(Protocol):
    """The words with which a form announces its values, such as "locomotive"."""

    def announce_a_number(self, term: Term, tokens: Sequence[Token]) -> bool: ...

    def start_before(self, term: Term, tokens: Sequence[Token]) -> int | None:
        """The first token of the words that announce this term, if any do."""


@dataclass(frozen=True)
class Numbers:
    tokens: Sequence[Token]
    cues: Cues
    on_form: Collection[str]

    def starting(self, ahead: Sequence[Term]) -> Term | None:
        start = ahead[0]
        if not (_is_plain_number(start) or is_strange(start)) or self._is_on_form(start):
            return None
        if self._lacks_one_symbol(around := _with_link_as_a_word(ahead)[:3]):
            value = as_value(around, start.first)
            return replace(start, key=value.code(), last=value.last, value=value)
        any_number = Term(Sense.VALUE, "", start.first, start.last, value=Value(("0",), 0, 0))
        if not self.cues.announce_a_number(any_number, self.tokens):
            return None
        pieces = [start]
        for n, piece in enumerate(ahead[1:], 1):
            is_number = _is_plain_number(piece) or self._stands_for_a_digit(ahead[n - 1 : n + 2])
            broken = self._pause_between(pieces[-1], piece) and not has_letters(pieces[-1])
            ends = piece.link or broken or not (is_number or _may_be_garble(piece))
            own_cue = self.cues.start_before(piece, self.tokens)
            if own_cue is not None and (
                ends
                or not self._has_a_values_shape([*pieces, piece])
                or self._lacks_one_symbol(ahead[n : n + 3])
            ):
                pieces = [each for each in pieces if each.last < own_cue]
                break
            if ends:
                break
            pieces.append(piece)
        if not any(piece.value or piece.spelling for piece in pieces) or (
            len(pieces) == 1 and start.value
        ):
            return None
        value = as_value(pieces, start.first)
        return Term(Sense.VALUE, value.code(), start.first, value.last, start.link, value=value)

    def without_misheard_link(self, number: Term, place: Term) -> Term:
        """In "locomotive G five two eight, S Condah" the S stands where "at" must be."""
        value = number.value
        if not value or value.is_spelling or value.last + 1 != place.first:
            return number
        if value.groups[-1] not in _HEARD_FOR_AT or self._is_on_form(number):
            return number
        value = replace(value, groups=value.groups[:-1], last=value.last - 1)
        return replace(number, key=value.code(), last=value.last, value=value)

    def _stands_for_a_digit(self, around: Sequence[Term]) -> bool:
        """A short word among digits, as "or" in "six zero or eight"."""
        if len(around) < 3:
            return False
        before, word, after = around
        is_short = word.sense is Sense.QUALIFIER and len(word.key) <= len("or")
        follows_on = after.first == word.last + 1 and not self._pause_between(word, after)
        between_digits = before.value and after.value and not after.value.unit
        return is_short and follows_on and bool(between_digits)

    def _lacks_one_symbol(self, around: Sequence[Term]) -> bool:
        """Any word may be a misheard symbol, as in "three date five eight", if the rest fits."""
        if len(around) < 3 or not all(map(_is_plain_number, around[::2])):
            return False
        before, word, after = around
        if word.value or after.first != before.last + 2:
            return False
        return self._has_a_values_shape(around)

    def _has_a_values_shape(self, pieces: Sequence[Term]) -> bool:
        """With one symbol for each word among them."""
        shape = "".join(re.escape(each.key) if each.value else "." for each in pieces)
        fits = any(re.fullmatch(shape, value.replace(":", "")) for value in self.on_form)
        return fits and not self._is_on_form(pieces[-1])

    def _is_on_form(self, term: Term) -> bool:
        return any(term.key == value.replace(":", "") for value in self.on_form)

    def _pause_between(self, earlier: Term, later: Term) -> bool:
        return bool(pause_within(self.tokens, earlier.last, later.first))


def _with_link_as_a_word(terms: Sequence[Term]) -> Sequence[Term]:
    """The "by" of "one by four seven" is folded into the term after it."""
    if len(terms) < 2 or not terms[1].link or terms[1].first != terms[0].last + 2:
        return terms
    return [terms[0], Term(Sense.UNKNOWN, "", terms[0].last + 1, terms[0].last + 1), *terms[1:]]


def _may_be_garble(term: Term) -> bool:
    """Among symbols, a word that is only like a place is likelier one of them: Zula, not Ulan."""
    is_a_guess = term.name is not None and not (term.name.resolution.certain or term.spelling)
    return is_strange(term) or is_a_guess


def _is_plain_number(term: Term) -> bool:
    value = term.value
    return value is not None and not (value.calendar_date or value.again or value.contradiction)
